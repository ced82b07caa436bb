#pragma once

#include <functional>

#include "geometry/overlay/operation.hpp"
#include "spec/product/part.hpp"

namespace solidspec::product {

/// Evaluates a bounded part with a modeller that has only bounded solids. `Shape()` is the empty one.
template <class Shape>
class Fold {
 public:
  using Shapes = std::vector<Shape>;

  struct Modeller {
    std::function<Shape(const Leaf&)> primitive;
    /// The first operand with all the others, of which there is at least one.
    std::function<Shape(solid::Operation, const Shapes&)> combine;
    /// Whether nested terms of one sign may be done at once. If not, the brackets are followed to the letter.
    bool may_regroup = true;
  };

  static Shape evaluate(const Part& part, const Modeller& modeller) {
    return Fold(part, modeller).of(part.nodes.size() - 1).shape;
  }

 private:
  /// A bounded solid, or all but it.
  struct Region {
    Shape shape;
    bool is_complement;
  };

  Fold(const Part& part, const Modeller& modeller)
      : part_(part), modeller_(modeller), uses_(part.nodes.size()), done_(part.nodes.size()) {
    for (const Part::Node& node : part.nodes) {
      for (const std::size_t operand : node.operands) ++uses_[operand];
    }
  }

  Region of(std::size_t id) {
    std::optional<Region>& done = done_[id];
    if (done) return *done;
    Region region = computed(part_.nodes[id]);
    if (uses_[id] > 1) done = region;
    return region;
  }

  Region computed(const Part::Node& node) {
    using solid::Operation;
    if (node.sign == Sign::symbol) return {modeller_.primitive(part_.leaves[node.leaf]), false};
    if (node.operands.empty()) return {Shape(), node.sign == Sign::universal};
    if (node.sign == Sign::complement) {
      const Region inner = of(node.operands[0]);
      return {inner.shape, !inner.is_complement};
    }
    // A union is the complement of the intersection of the complements.
    const bool is_union = node.sign == Sign::unite;
    std::vector<std::size_t> operands;
    gather(node, operands);
    Shapes kept;
    Shapes removed;
    for (const std::size_t operand : operands) {
      Region region = of(operand);
      (region.is_complement == is_union ? kept : removed).push_back(std::move(region.shape));
    }
    if (kept.empty()) return {combined(Operation::unite, removed), !is_union};
    removed.insert(removed.begin(), combined(Operation::intersect, kept));
    return {combined(Operation::subtract, removed), is_union};
  }

  void gather(const Part::Node& node, std::vector<std::size_t>& operands) const {
    for (const std::size_t id : node.operands) {
      if (modeller_.may_regroup && part_.nodes[id].sign == node.sign && uses_[id] == 1) {
        gather(part_.nodes[id], operands);
      } else if (!modeller_.may_regroup || std::ranges::count(operands, id) == 0) {
        operands.push_back(id);
      }
    }
  }

  Shape combined(solid::Operation operation, const Shapes& shapes) const {
    return shapes.size() == 1 ? shapes[0] : modeller_.combine(operation, shapes);
  }

  const Part& part_;
  const Modeller& modeller_;
  std::vector<std::size_t> uses_;
  std::vector<std::optional<Region>> done_;
};

}  // namespace solidspec::product
