#include <cstdlib>
#include <iostream>
#include <string_view>

#include <unistd.h>

#include "solidspec/cli/program.hpp"

namespace {

std::string_view environment(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace

int main(int argc, char** argv) {
  const bool colour = isatty(STDOUT_FILENO) != 0 && environment("NO_COLOR").empty() && environment("TERM") != "dumb";
  return solidspec::cli::run_program({argv + 1, argv + argc}, {std::cout, std::cerr, colour});
}
