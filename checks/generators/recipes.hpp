#pragma once

#include "checks/generators/choices.hpp"
#include "geometry/mesh/mesh.hpp"
#include "geometry/overlay/operation.hpp"

// Solids on so small a grid that they touch in every degenerate way. Every recipe gives valid solids whose coordinates
// are integers that single precision holds.

namespace solidspec::checks {

using GridPoint = std::array<Choice<4>, 3>;
using SmallOffset = std::array<Choice<3>, 3>;
using FourPoints = std::array<GridPoint, 4>;
using MorePoints = Few<GridPoint, 3>;

/// A box, wedge, tetrahedron, prism, convex hull or polycube. Each kind uses the fields that it needs.
struct ShapeRecipe {
  BOOST_HANA_DEFINE_STRUCT(ShapeRecipe, (Choice<6>, kind), (SmallOffset, size), (FourPoints, points),
                           (MorePoints, more));
};

struct StepRecipe {
  BOOST_HANA_DEFINE_STRUCT(StepRecipe, (Choice<3>, operation), (ShapeRecipe, shape), (SmallOffset, offset));
};
using Steps = Few<StepRecipe, 2>;
using Quaternion = std::array<Choice<3>, 4>;

/// Nothing, a shear, a rotation, or both. The rotation is rational, and is scaled by its denominator.
struct MotionRecipe {
  BOOST_HANA_DEFINE_STRUCT(MotionRecipe, (Choice<4>, kind), (SmallOffset, shear), (Quaternion, rotation));
};

/// A shape, then Booleans with further shapes, then a motion. It is never empty.
struct SolidRecipe {
  BOOST_HANA_DEFINE_STRUCT(SolidRecipe, (ShapeRecipe, shape), (Steps, steps), (MotionRecipe, motion));
};

solid::Mesh build(const SolidRecipe& recipe);
/// Whether the solid is convex by construction.
bool is_convex(const SolidRecipe& recipe);

/// The trouble that a pair of operands is arranged to cause.
enum class Aim : std::uint8_t {
  overlap,
  equal,
  shifted_boxes,
  touching_boxes,
  abutting,
  vertex_to_vertex,
  contained,
  touching_within,
  pierced,
  sliver,
  near_miss,
  empty,
  turned,
  nested,
  tangled,
  kindred,
};

struct PairRecipe {
  BOOST_HANA_DEFINE_STRUCT(PairRecipe, (SolidRecipe, a), (ShapeRecipe, b), (SmallOffset, offset), (Choice<3>, axis),
                           (Choice<2>, swapped), (Quaternion, rotation));
};

struct BooleanInput {
  solid::Operation operation;
  std::array<solid::Mesh, 2> operands;
};

BooleanInput build(const PairRecipe& recipe, Aim aim, solid::Operation operation);

/// Goes through every aim with every operation in turn, so that even a short campaign meets them all.
std::pair<Aim, solid::Operation> target_of(std::size_t case_index);

/// Likewise, but half are pointed solids on one grid, often with corners in common. Their chance coincidences in skew
/// planes trouble floating-point modellers most.
Aim aim_at_modeller(std::size_t case_index);

/// With any aim, the operands are then manifold.
void make_convex(PairRecipe& recipe);

}  // namespace solidspec::checks
