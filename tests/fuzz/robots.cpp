// The reader of URDF, on through the clauses of its structure.

#include "formats/robot/urdf.hpp"
#include "solidspec/files/input_error.hpp"
#include "spec/robot/structure.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {  // NOLINT(*-naming)
  using namespace solidspec;
  try {
    const robot::Description description = formats::parse_urdf({reinterpret_cast<const char*>(data), size});
    const robot::Structure structure(description);
    judge_structure(structure, robot::Tolerance::standard());
    structure.frames_at_zero();
  } catch (const formats::InputError&) {
    return 0;
  }
  return 0;
}
