#include "solidspec/model/curved/kernel.hpp"

#include "solidspec/model/modules.hpp"

namespace solidspec::curved {

const Kernel& kernel() {
  static const auto* const loaded = static_cast<const Kernel*>(load_module("curved"));
  return *loaded;
}

}  // namespace solidspec::curved
