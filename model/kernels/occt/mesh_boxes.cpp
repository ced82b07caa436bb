#include "model/kernels/occt/mesh_boxes.hpp"

namespace solidspec::curved::meshing {

Boxes::Boxes(std::vector<Box> boxes) : boxes_(std::move(boxes)) {
  for (std::uint32_t i = 0; i < boxes_.size(); ++i) {
    if (!boxes_[i].empty()) order_.push_back(i);
  }
  if (order_.empty()) return;
  nodes_.push_back({{}, 0, static_cast<std::uint32_t>(order_.size())});
  divide(0);
}

void Boxes::divide(std::uint32_t index) {
  const std::uint32_t begin = nodes_[index].begin;
  const std::uint32_t end = nodes_[index].end;
  Box centres;
  for (std::uint32_t i = begin; i < end; ++i) {
    nodes_[index].box.add(boxes_[order_[i]]);
    centres.add(boxes_[order_[i]].low + boxes_[order_[i]].high);
  }
  if (end - begin <= 6) return;
  const std::size_t axis = dominant_axis(centres.size());
  const std::uint32_t middle = (begin + end) / 2;
  std::nth_element(order_.begin() + begin, order_.begin() + middle, order_.begin() + end,
                   [&](std::uint32_t a, std::uint32_t b) {
                     return boxes_[a].low[axis] + boxes_[a].high[axis] < boxes_[b].low[axis] + boxes_[b].high[axis];
                   });
  const auto children = static_cast<std::uint32_t>(nodes_.size());
  nodes_[index].children = children;
  nodes_.push_back({{}, begin, middle});
  nodes_.push_back({{}, middle, end});
  divide(children);
  divide(children + 1);
}

bool Boxes::any_meets(const Box& box, std::uint32_t index) const {
  const Node& node = nodes_[index];
  if (!node.box.meets(box)) return false;
  if (node.children != 0) return any_meets(box, node.children) || any_meets(box, node.children + 1);
  return std::any_of(order_.begin() + node.begin, order_.begin() + node.end,
                     [&](std::uint32_t i) { return boxes_[i].meets(box); });
}

void Boxes::pairs_with(const Boxes& other, const Visit& visit) const {
  if (!nodes_.empty() && !other.nodes_.empty()) descend(0, other, 0, visit);
}

void Boxes::descend(std::uint32_t own, const Boxes& other, std::uint32_t theirs, const Visit& visit) const {
  const Node& a = nodes_[own];
  const Node& b = other.nodes_[theirs];
  if (!a.box.meets(b.box)) return;
  if (a.children == 0 && b.children == 0) {
    for (std::uint32_t i = a.begin; i < a.end; ++i) {
      for (std::uint32_t j = &a == &b ? i + 1 : b.begin; j < b.end; ++j) {
        if (boxes_[order_[i]].meets(other.boxes_[other.order_[j]])) visit(order_[i], other.order_[j]);
      }
    }
  } else if (&a == &b) {
    descend(a.children, other, a.children, visit);
    descend(a.children, other, a.children + 1, visit);
    descend(a.children + 1, other, a.children + 1, visit);
  } else if (b.children == 0 || (a.children != 0 && sum_norm(a.box.size()) > sum_norm(b.box.size()))) {
    descend(a.children, other, theirs, visit);
    descend(a.children + 1, other, theirs, visit);
  } else {
    descend(own, other, b.children, visit);
    descend(own, other, b.children + 1, visit);
  }
}

}  // namespace solidspec::curved::meshing
