// The reader of designs, on through their execution; and that of surfaces.

#include "formats/clearance/polynomial_text.hpp"
#include "formats/synthesis/lsd.hpp"
#include "model/synthesis/engine.hpp"
#include "solidspec/files/input_error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {  // NOLINT(*-naming)
  using namespace solidspec;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  try {
    if (bytes.starts_with('x')) return formats::parse_quotients(bytes.substr(0, 200)).empty() ? -1 : 0;
    const synthesis::Program program = formats::parse_design(bytes);
    int heard = 0;
    const auto observer = [&](const synthesis::Step& step) {
      return step.caption().size() + step.state().nodes.size() > 0 && ++heard < 20;
    };
    for (const synthesis::Solution& each : execute(program, {2, 300, observer}).solutions) judge_solution(each);
  } catch (const formats::InputError&) {
    return 0;
  }
  return 0;
}
