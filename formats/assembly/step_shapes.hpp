#pragma once

#include "formats/assembly/step_frames.hpp"
#include "model/assembly/component.hpp"

namespace solidspec::formats::step {

/// An item of a file, to be made into parts.
struct Order {
  const Entity* item;
  Units units;
  std::vector<assembly::Prototype> made = {};  ///< The kernel may cut an item into several.
  std::string failure = {};                    ///< Why there is none.
};

/// Has the kernel build the items, of which none may come twice. One that it cannot build does not stop the others.
/// Adds what was passed over to `slips`. Throws InputError for a fault in an entity that an item depends on.
void build_shapes(const Exchange& file, std::vector<Order*> orders, std::vector<std::string>& slips);

}  // namespace solidspec::formats::step
