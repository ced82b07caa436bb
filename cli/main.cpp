#include <cstdlib>
#include <iostream>
#include <string_view>

#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

#include "cli/program.hpp"

namespace {

std::string_view environment(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace

int main(int argc, char** argv) {
  // A thread that cannot reserve its own heap would ask the system again at every allocation.
  if (rlimit space{}; getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur < (rlim_t{1} << 30U)) mallopt(M_ARENA_MAX, 1);
  const bool colour = isatty(STDOUT_FILENO) != 0 && environment("NO_COLOR").empty() && environment("TERM") != "dumb";
  return solidspec::cli::run_program({argv + 1, argv + argc}, {std::cout, std::cerr, colour});
}
