#pragma once

#include "checks/cell/generated/bodies.hpp"
#include "checks/cell/judge_cell.hpp"
#include "checks/generators/choices.hpp"

namespace solidspec::checks::generated {

/// What is done to a right programme. The first two leave it right.
enum class Flaw : std::uint8_t {
  none,
  near_miss,
  start_in_post,
  start_past_limit,
  floating_part,
  post_in_arms_way,
  post_in_parts_way,
  within_margin,
  past_limit,
  folded_arm,
  out_of_reach,
  squeezed_too_hard,
  pressed_at_pick,
  loose_grip,
  one_sided_grip,
  covered_part,
  full_tool,
  opened_in_flight,
  empty_tool,
  inserted_too_deep,
  hole_too_small,
  hole_too_wide,
  half_inserted,
  above_hole,
  beside_hole,
  left_closed
};

/// By their numbers, as in "post-in-arms-way".
std::span<const std::string_view> flaw_names();

/// An arm takes one peg or two from their trays, and inserts each in a plate.
struct CellRecipe {
  BOOST_HANA_DEFINE_STRUCT(CellRecipe, (Choice<3>, tool), (Choice<4>, section), (Choice<3>, width),
                           (Choice<3>, clearance), (Choice<3>, mates), (Choice<5>, pegs), (Choice<4>, straight_moves),
                           (Choice<5>, tray_reach), (Choice<5>, plate_reach), (Choice<7>, tray_roll),
                           (Choice<7>, plate_roll), (Choice<5>, base), (Choice<3>, severity), (Choice<5>, post_place));
};

/// What a flaw must be caught as.
struct Expectation {
  std::string clause;
  std::size_t step;                      ///< From 1; the start is 0.
  std::vector<std::string> bodies = {};  ///< That one of its witnesses must name.
  std::vector<std::string> beside = {};  ///< Clauses that the flaw may violate too.
};

struct GeneratedCell {
  LoadedCell cell;
  std::optional<Expectation> expected;  ///< None if it is right.
  Tool tool;
  std::map<std::string, Prism> solids;  ///< By the names of their files.

  /// Those from which `check` judges the same.
  std::map<std::string, std::string> files() const;
};

/// The flaw is in the work on the last peg.
GeneratedCell cell_of(const CellRecipe& recipe, Flaw flaw);

}  // namespace solidspec::checks::generated
