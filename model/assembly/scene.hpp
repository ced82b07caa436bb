#pragma once

#include "model/assembly/component.hpp"
#include "model/product/evaluation.hpp"

namespace solidspec::assembly {

/// The parts of a file, before their features are known.
struct Parts {
  struct Instance {
    std::string name;
    std::size_t prototype;
    Placement placement = {};
  };

  std::vector<Prototype> prototypes = {};
  std::vector<Instance> instances = {};

  void append(const Parts& more);
};

Parts parts_of(std::span<const product::EvaluatedPart> evaluated);
struct Scene {
  std::vector<Component> components;
  double tolerance = 0;
  bool has_own_tolerance = false;  ///< The user gave it, so it applies to exact parts too.
  /// What reports show. `tolerance` is a millionth more, so that a clearance of just this does not fail by rounding.
  double stated_tolerance = tolerance;
};

/// By default the tolerance is a millionth of the largest part's diagonal. Throws InputError.
Scene scene_of(Parts parts, std::optional<double> tolerance, bool needs_facets);

}  // namespace solidspec::assembly
