#include "model/kernels/modules.hpp"

#include <filesystem>

#include <dlfcn.h>
#include <fmt/core.h>

#include "solidspec/support/errors.hpp"

namespace solidspec {

std::string companion_path(const std::string& file) {
  const std::filesystem::path folder = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  return exists(folder / file) ? folder / file : folder / "../lib/solidspec" / file;
}

const void* load_module(const std::string& name) {
  const std::string file = fmt::format("solidspec-{}.so", name);
  void* const library = dlopen(companion_path(file).c_str(), RTLD_LAZY | RTLD_LOCAL);
  void* const entry = library == nullptr ? nullptr : dlsym(library, "solidspec_module");
  if (entry == nullptr)
    throw Undecided(fmt::format("this needs {}, beside the program or in ../lib/solidspec: {}", file, dlerror()));
  return reinterpret_cast<const void* (*)()>(entry)();
}

}  // namespace solidspec
