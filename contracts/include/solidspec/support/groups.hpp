#pragma once

#include <cstdint>
#include <functional>
#include <numeric>
#include <span>

#include "solidspec/support/buffer.hpp"

namespace solidspec {

/// The numbers below `item_count`, grouped by a key below `group_count` in linear time.
class Groups {
 public:
  template <class KeyOf>
  Groups(std::size_t item_count, std::size_t group_count, const KeyOf& key_of)
      : starts_(group_count + 2, 0), items_(item_count) {
    for (std::size_t i = 0; i < item_count; ++i) ++starts_[std::size_t{key_of(i)} + 2];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (std::size_t i = 0; i < item_count; ++i) {
      items_[starts_[std::size_t{key_of(i)} + 1]++] = static_cast<std::uint32_t>(i);
    }
  }

  std::size_t size() const { return starts_.size() - 2; }

  /// In increasing order.
  std::span<const std::uint32_t> operator[](std::size_t group) const {
    return {items_.data() + starts_[group], items_.data() + starts_[group + 1]};
  }

 private:
  Buffer<std::uint32_t> starts_;
  Buffer<std::uint32_t> items_;
};

/// Calls `visit` with each longest run of neighbouring items that have equal keys.
template <class Items, class KeyOf, class Visit>
void for_each_run(const Items& items, const KeyOf& key_of, const Visit& visit) {
  const std::span all(items);
  for (std::size_t begin = 0, end = 0; begin < all.size(); begin = end) {
    while (end < all.size() && std::invoke(key_of, all[end]) == std::invoke(key_of, all[begin])) ++end;
    visit(all.subspan(begin, end - begin));
  }
}

}  // namespace solidspec
