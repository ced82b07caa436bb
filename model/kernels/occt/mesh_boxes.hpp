#pragma once

#include "model/kernels/occt/mesh_model.hpp"

namespace solidspec::curved::meshing {

/// A tree of boxes, each halved at the median of its longest side.
class Boxes {
 public:
  using Visit = std::function<void(std::uint32_t, std::uint32_t)>;

  explicit Boxes(std::vector<Box> boxes = {});

  bool any_meets(const Box& box) const { return !nodes_.empty() && any_meets(box, 0); }
  void for_each_meeting(const Box& box, const std::function<void(std::uint32_t)>& visit) const {
    pairs_with(Boxes({box}), [&](std::uint32_t own, std::uint32_t /*other*/) { visit(own); });
  }
  /// Visits the pairs of boxes that meet, one of each tree; each pair once, if the trees are the same.
  void pairs_with(const Boxes& other, const Visit& visit) const;

 private:
  struct Node {
    Box box;
    std::uint32_t begin;
    std::uint32_t end;
    std::uint32_t children = 0;
  };

  void divide(std::uint32_t index);
  bool any_meets(const Box& box, std::uint32_t index) const;
  void descend(std::uint32_t own, const Boxes& other, std::uint32_t theirs, const Visit& visit) const;

  std::vector<Box> boxes_;
  std::vector<std::uint32_t> order_;
  std::vector<Node> nodes_;
};

}  // namespace solidspec::curved::meshing
