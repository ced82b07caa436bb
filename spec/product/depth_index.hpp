#pragma once

#include <map>
#include <optional>
#include <set>

#include "geometry/search/point_tree.hpp"
#include "spec/product/part.hpp"

namespace solidspec::product {

/// A part's equation, for asking about many points. It looks only at the primitives near each.
class DepthIndex {
 public:
  /// The part must outlive it.
  explicit DepthIndex(const Part& part);

  /// It has the sign of `Part::depth`, and is at least as large. The equation is the same within this distance.
  double depth(const Vec3& p) const;
  /// The same, if the leaf were everything or nothing.
  double depth_with(std::size_t leaf, Sign constant, const Vec3& p) const;

 private:
  /// Nested terms of one sign are one term.
  struct Term {
    Box box;  ///< Outside it the term is the same everywhere.
    bool holds_outside = false;
    std::vector<std::size_t> users = {};
    std::vector<std::size_t> everywhere = {};  ///< The operands that can decide it anywhere.
    std::vector<std::size_t> local = {};       ///< Those that can only within their boxes.
    std::optional<PointTree> tree = {};        ///< Over the centres of those.
    std::vector<Box> boxes = {};               ///< Of the tree's nodes.
  };

  struct Query {
    Vec3 point;
    std::map<std::size_t, double> known = {};
    /// For each term, the operands that a changed leaf is in. Their boxes say nothing.
    std::set<std::pair<std::size_t, std::size_t>> changed = {};
  };

  void add_operands(std::size_t id, std::size_t inner, const std::vector<bool>& is_absorbed);
  Box fit(Term& term, const PointTree& tree, std::uint32_t index);
  double value_of(std::size_t id, Query& query) const;
  void raise(std::size_t id, const PointTree& tree, std::uint32_t index, Query& query, double& best) const;

  const Part& part_;
  std::vector<Term> terms_;
  std::multimap<std::size_t, std::size_t> symbols_;  ///< By leaf.
};

}  // namespace solidspec::product
