#pragma once

#include <ranges>

#include "solidspec/vdm/verdict.hpp"

namespace solidspec::checks {

/// Texts, numbers or lists of them, as the value of a fact. Whole numbers are counted from `first`.
template <class Items>
vdm::Fact::List listed(const Items& items, std::uint64_t first = 0) {
  using Item = std::ranges::range_value_t<Items>;
  vdm::Fact::List list;
  for (const Item& item : items) {
    if constexpr (std::integral<Item>) {
      list.items.push_back({"", static_cast<std::uint64_t>(item) + first});
    } else if constexpr (std::same_as<Item, std::string> || std::same_as<Item, double>) {
      list.items.push_back({"", item});
    } else {
      list.items.push_back({"", listed(item, first)});
    }
  }
  return list;
}

}  // namespace solidspec::checks
