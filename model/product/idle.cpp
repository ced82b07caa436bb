#include "model/product/idle.hpp"

#include "model/product/curved.hpp"
#include "model/product/planar.hpp"
#include "solidspec/support/errors.hpp"
#include "spec/product/depth_index.hpp"
#include "spec/product/membership.hpp"

namespace solidspec::product {
namespace {

constexpr std::size_t most_suspects = 16;

/// Whether a point was found at which the part changes if the leaf becomes `constant`.
bool is_seen_to_matter(const Part& part, const DepthIndex& equation, std::size_t leaf, Sign constant,
                       double tolerance) {
  const auto shows_it = [&](const Vec3& p) {
    if ((part.leaves[leaf].depth(p) > 0) == (constant == Sign::universal)) return false;
    const double before = equation.depth(p);
    const double after = equation.depth_with(leaf, constant, p);
    return (before > 0) != (after > 0) && std::min(std::abs(before), std::abs(after)) > tolerance;
  };
  if (std::ranges::any_of(points_round(part.leaves[leaf], 60, tolerance), shows_it)) return true;
  // A large leaf may matter only where it meets a small one.
  return part.leaves.size() <= 100 && std::ranges::any_of(part.leaves, [&](const Leaf& other) {
           return std::ranges::any_of(points_round(other, 30, tolerance), shows_it);
         });
}

bool makes_no_difference(const Part& part, std::size_t leaf, Sign constant) {
  Part changed = part;
  for (Part::Node& node : changed.nodes) {
    if (node.sign == Sign::symbol && node.leaf == leaf) node = {constant};
  }
  if (!changed.is_bounded()) return false;
  Part difference = part;
  const std::size_t before = part.nodes.size() - 1;
  const std::size_t after = difference.append(changed);
  difference.nodes.insert(difference.nodes.end(), {{Sign::complement, {before}},
                                                   {Sign::complement, {after}},
                                                   {Sign::intersect, {after, after + 1}},
                                                   {Sign::intersect, {before, after + 2}},
                                                   {Sign::unite, {after + 3, after + 4}}});
  if (part.is_planar()) return evaluate_planar(difference).is_empty();
  // The kernel's word that nothing is there must stand up to the equation.
  const auto is_inside = [](const Vec3& /*p*/, double depth) { return depth > 0; };
  return judge_membership(difference, {}, is_inside).status == vdm::Status::holds &&
         evaluate_curved(difference) == nullptr;
}

}  // namespace

IdleLeaves idle_leaves(const Part& part) {
  const DepthIndex equation(part);
  const double tolerance = membership_tolerance(part);
  IdleLeaves found;
  std::size_t suspects = 0;
  for (std::size_t leaf = 0; leaf < part.leaves.size(); ++leaf) {
    std::vector constants{Sign::empty, Sign::universal};
    std::erase_if(constants,
                  [&](Sign constant) { return is_seen_to_matter(part, equation, leaf, constant, tolerance); });
    if (constants.empty()) continue;
    if (++suspects > most_suspects) {
      ++found.unexamined;
      continue;
    }
    try {
      if (std::ranges::any_of(constants, [&](Sign constant) { return makes_no_difference(part, leaf, constant); }))
        found.idle.push_back(leaf);
    } catch (const Undecided&) {
      ++found.unexamined;  // The kernel failed on a question that the user did not ask.
    }
  }
  return found;
}

}  // namespace solidspec::product
