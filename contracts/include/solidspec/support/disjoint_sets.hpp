#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>

#include "solidspec/support/buffer.hpp"

namespace solidspec {

/// Union-find. A set is named by its least member, whatever the order of the joins.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : parent_(count) { std::iota(parent_.begin(), parent_.end(), 0U); }

  std::uint32_t find(std::uint32_t member) {
    while (parent_[member] != member) {
      parent_[member] = parent_[parent_[member]];
      member = parent_[member];
    }
    return member;
  }

  void join(std::uint32_t a, std::uint32_t b) {
    a = find(a);
    b = find(b);
    parent_[std::max(a, b)] = std::min(a, b);
  }

 private:
  Buffer<std::uint32_t> parent_;
};

}  // namespace solidspec
