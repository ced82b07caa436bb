#include "geometry/overlay/operand_tree.hpp"

#include <algorithm>

namespace solidspec::solid {
namespace {

/// At most the distance between the boxes that these were rounded from.
double least_box_gap(const Box& a, const Box& b) {
  double gap = 0;
  for (std::size_t axis = 0; axis < 3; ++axis)
    gap = std::max({gap, a.low[axis] * 0.5 - b.high[axis] * 0.5, b.low[axis] * 0.5 - a.high[axis] * 0.5});
  return 2 * std::max(0.0, gap - 0x1p-50 * std::max(a.magnitude(), b.magnitude()) - underflow_margin);
}

}  // namespace

OperandTree::OperandTree(std::span<const Polyhedron> operands) {
  std::vector<Node> leaves;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    if (operands[i].surface().size() > 0) leaves.push_back({operands[i].mesh().vertices.bounds(), i});
  }
  if (!leaves.empty()) add(leaves);
}

void OperandTree::add(std::span<Node> leaves) {
  if (leaves.size() == 1) return nodes_.push_back(leaves[0]);
  Box all;
  Box centres;
  for (const Node& leaf : leaves) {
    all.add(leaf.box);
    centres.add(leaf.box.centre());
  }
  const std::size_t axis = dominant_axis(centres.size());
  std::ranges::sort(leaves, {}, [&](const Node& leaf) { return std::pair(leaf.box.centre()[axis], leaf.operand); });
  const std::size_t own = nodes_.size();
  nodes_.push_back({all});
  add(leaves.first(leaves.size() / 2));
  nodes_[own].second = nodes_.size();
  add(leaves.subspan(leaves.size() / 2));
}

void OperandTree::descend(std::size_t node, const Box& box, FunctionRef<double()> reach,
                          FunctionRef<void(std::size_t)> visit) const {
  if (least_box_gap(nodes_[node].box, box) > reach()) return;
  if (nodes_[node].second == 0) return visit(nodes_[node].operand);
  std::array children{node + 1, nodes_[node].second};
  if (least_box_gap(nodes_[children[1]].box, box) < least_box_gap(nodes_[children[0]].box, box))
    std::swap(children[0], children[1]);
  for (const std::size_t child : children) descend(child, box, reach, visit);
}

void OperandTree::for_each_near(const Box& box, FunctionRef<double()> reach,
                                FunctionRef<void(std::size_t)> visit) const {
  if (!nodes_.empty()) descend(0, box, reach, visit);
}

std::vector<std::size_t> OperandTree::meeting(const Box& box) const {
  std::vector<std::size_t> found;
  for_each_near(box, [] { return 0.0; }, [&](std::size_t operand) { found.push_back(operand); });
  std::ranges::sort(found);
  return found;
}

}  // namespace solidspec::solid
