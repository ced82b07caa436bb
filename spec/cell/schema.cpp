#include "spec/cell/schema.hpp"

#include "spec/cell/operations.hpp"

namespace solidspec::design {

template <>
inline constexpr std::string_view class_name<cell::Thing> = "Thing";
template <>
inline constexpr std::string_view class_name<cell::Spot> = "Spot";
template <>
inline constexpr std::string_view class_name<cell::Clash> = "Clash";

Schema cell_schema() {
  return Schema::of<cell::CellState>()
      .operation(cell::move_contract())
      .operation(cell::pick_contract())
      .operation(cell::place_contract())
      .invariant("cell.state.no-interference", {"clashes"})
      .invariant("cell.state.only-parts", {"fixtures", "spots", "held", "supports"})
      .invariant("cell.state.held-or-at-rest", {"spots", "held", "supports"})
      .invariant("cell.state.grounded", {"fixtures", "supports.on", "supports.level"});
}

}  // namespace solidspec::design
