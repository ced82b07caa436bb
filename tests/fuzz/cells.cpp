// The reader of cells. What it accepts must survive being written and read again.

#include <cstdlib>

#include "formats/cell/cell_file.hpp"
#include "solidspec/files/input_error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {  // NOLINT(*-naming)
  using namespace solidspec::formats;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  try {
    looks_like_cell(bytes);
    const std::string written = cell_text(parse_cell(bytes));
    if (cell_text(parse_cell(written)) != written) std::abort();
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
