#pragma once

#include "checks/generators/choices.hpp"
#include "checks/trajectory/sampling/sweep_case.hpp"

namespace solidspec::sampling {

using checks::Choice;
using checks::Few;

/// Where the obstacle is put, given the motion of the first body.
enum class Arrangement : std::uint8_t {
  near,       ///< Just short of the farthest that the body goes in some direction, or just within it.
  across,     ///< Thin, in the way of a body that is thin too.
  buried,     ///< Round the body, or inside it.
  grid,       ///< Flush with it, and all in numbers that doubles hold exactly.
  floor,      ///< Pressed into by about the depth that is allowed.
  scattered,  ///< Somewhere beside its way.
};

using ThreeSteps = std::array<Choice<9>, 3>;

struct PoseRecipe {
  BOOST_HANA_DEFINE_STRUCT(PoseRecipe, (ThreeSteps, position), (ThreeSteps, turn));
};

struct LinkRecipe {
  BOOST_HANA_DEFINE_STRUCT(LinkRecipe, (Choice<6>, parent), (PoseRecipe, mount), (Choice<8>, joint), (ThreeSteps, axis),
                           (Choice<6>, gear));
};

struct BodyRecipe {
  using Sizes = std::array<Choice<6>, 3>;
  BOOST_HANA_DEFINE_STRUCT(BodyRecipe, (Choice<6>, link), (PoseRecipe, pose), (Choice<20>, form), (Sizes, sizes));
};

struct SweepRecipe {
  using Links = Few<LinkRecipe, 4>;
  using Bodies = Few<BodyRecipe, 2>;
  using Values = std::array<std::array<Choice<33>, 5>, 3>;
  BOOST_HANA_DEFINE_STRUCT(SweepRecipe, (LinkRecipe, first_link), (Links, links), (BodyRecipe, body),
                           (BodyRecipe, obstacle), (Bodies, bystanders), (Values, values), (Choice<12>, waypoints),
                           (Choice<97>, moment), (Choice<15>, gap), (Choice<8>, allowance), (Choice<6>, facing),
                           (Choice<2>, is_swapped), (Choice<10>, remoteness));
};

SweepCase case_of(const SweepRecipe& recipe, Arrangement arrangement);

}  // namespace solidspec::sampling
