#include <cstdint>

#include "formats/gate/config_file.hpp"
#include "solidspec/files/input_error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {  // NOLINT(*-naming)
  try {
    const auto config = solidspec::formats::parse_config({reinterpret_cast<const char*>(data), size}, {"min-wall"});
    for (const auto& section : config.sections) section.files.include("printed/deep/lid.stl");
  } catch (const solidspec::formats::InputError&) {
    return 0;
  }
  return 0;
}
