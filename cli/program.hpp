#pragma once

#include <iosfwd>
#include <map>
#include <string>
#include <vector>

namespace solidspec::cli {

struct Command;

struct Console {
  std::ostream& out;
  std::ostream& err;
  bool colour = false;
};

/// The whole program. `arguments` are those after its name. Returns the exit code.
int run_program(const std::vector<std::string>& arguments, const Console& console);

/// The values that a whole command line gives, by the name of their argument. The command is not told of them. Throws
/// std::runtime_error.
std::map<std::string, std::vector<std::string>> settings_in(const Command& command,
                                                            const std::vector<std::string>& arguments);

}  // namespace solidspec::cli
