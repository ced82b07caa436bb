// The readers of paths and logs, of key matrices, and of bittings in JSON.

#include <cstdlib>
#include <utility>

#include <sys/mman.h>

#include "formats/synthesis/key_matrix.hpp"
#include "formats/table.hpp"
#include "solidspec/files/descriptor.hpp"
#include "solidspec/files/input_error.hpp"

namespace {

using namespace solidspec;

void read_columns(const std::string& path) {
  formats::Table table(path, {"x", "y"});
  while (table.next()) table.number(table.column("y").value_or(0));
  table.notes();
}

void read_matrix(const std::string& path) {
  std::vector<std::string> notes;
  const synthesis::Masterkeying problem = formats::read_key_matrix(path, notes);
  for (const synthesis::Locks& row : problem.matrix) {
    if (row.size() != problem.lock_count()) std::abort();
  }
}

void read_json(const std::string& path) { formats::read_bittings(path); }

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {  // NOLINT(*-naming)
  const formats::Descriptor file(memfd_create("table", 0));
  if (std::cmp_not_equal(write(file.number(), data, size), size)) std::abort();
  for (const auto read : {read_columns, read_matrix, read_json}) {
    try {
      read("/proc/self/fd/" + std::to_string(file.number()));
    } catch (const formats::InputError&) {
      continue;
    }
  }
  return 0;
}
