#include "solidspec/model/curved/kernel.hpp"

#include <filesystem>

#include <dlfcn.h>

namespace solidspec::curved {

const Kernel& kernel() {
  static const Kernel* const loaded = [] {
    const std::filesystem::path module =
        std::filesystem::read_symlink("/proc/self/exe").replace_filename("solidspec-curved.so");
    void* const library = dlopen(module.c_str(), RTLD_LAZY | RTLD_LOCAL);
    void* const entry = library == nullptr ? nullptr : dlsym(library, "solidspec_curved_kernel");
    if (entry == nullptr)
      throw std::runtime_error(std::string("curved solids need a module beside the program: ") + dlerror());
    return reinterpret_cast<const Kernel* (*)()>(entry)();
  }();
  return *loaded;
}

}  // namespace solidspec::curved
