#pragma once

#include "checks/generators/float_recipes.hpp"

// The solids of a floating-point case, before they are put in their frame and rounded. Where the aim is a near copy,
// the second solid is an exact one so far.

namespace solidspec::checks {

/// About the origin, and of about unit size.
FloatCase generated_arrangement(const FloatRecipe& recipe, FloatAim aim);

/// The first solid is one of the meshes, where it lies. The others are seated on its facets.
FloatCase arrangement_of(std::span<const solid::Mesh> meshes, const FloatRecipe& recipe, FloatAim aim);

/// The solid, and a box over one corner of its bounds. Both are valid once rounded, if the solid was before.
FloatCase plainest_arrangement(shapes::Soup first);

shapes::Soup triangle_soup(const solid::Mesh& mesh);

/// From `low`, where the choice is 0, to nearly `high`.
inline double between(double low, double high, Choice<100> choice) { return low + (high - low) * choice / 100; }
/// It is never zero, and shrinks towards the z axis.
Vec3 axis_of(const Percentages& choices);

// By a recipe's fineness. Most are small, since one large case costs as much as a hundred of those.
int coarse_segments(const FloatRecipe& recipe);
int fine_segments(const FloatRecipe& recipe);
int fine_rings(const FloatRecipe& recipe);

}  // namespace solidspec::checks
