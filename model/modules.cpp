#include "solidspec/model/modules.hpp"

#include <filesystem>

#include <dlfcn.h>
#include <fmt/core.h>

namespace solidspec {

const void* load_module(const std::string& name) {
  const std::string file = fmt::format("solidspec-{}.so", name);
  const std::filesystem::path folder = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  const std::filesystem::path module = exists(folder / file) ? folder / file : folder / "../lib/solidspec" / file;
  void* const library = dlopen(module.c_str(), RTLD_LAZY | RTLD_LOCAL);
  void* const entry = library == nullptr ? nullptr : dlsym(library, "solidspec_module");
  if (entry == nullptr)
    throw std::runtime_error(
        fmt::format("this needs {}, beside the program or in ../lib/solidspec: {}", file, dlerror()));
  return reinterpret_cast<const void* (*)()>(entry)();
}

}  // namespace solidspec
