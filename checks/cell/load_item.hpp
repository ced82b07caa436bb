#pragma once

#include "solidspec/vdm/verdict.hpp"
#include "spec/cell/item.hpp"

namespace solidspec::checks {

struct ItemFile {
  std::string path;
  std::optional<std::string> part = {};   ///< Which to take from a file that has several; otherwise all, as one.
  std::optional<double> unit = {};        ///< In metres. A file that states its own needs none, and must not differ.
  std::optional<double> deflection = {};  ///< In metres: how far the facets of a curved solid may be from it, at most.
  bool needs_features = false;
};

/// From a mesh, STEP or a product. Throws InputError with the file's name, and adds to the result's notes.
cell::Item load_item(const std::string& name, const ItemFile& file, vdm::Result& result);

}  // namespace solidspec::checks
