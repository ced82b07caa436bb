#pragma once

#include <iosfwd>
#include <string>
#include <vector>

namespace solidspec::cli {

struct Console {
  std::ostream& out;
  std::ostream& err;
  bool colour = false;
};

/// The whole program. `arguments` are those after its name. Returns the exit code.
int run_program(const std::vector<std::string>& arguments, const Console& console);

}  // namespace solidspec::cli
