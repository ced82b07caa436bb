#pragma once

#include "checks/generators/choices.hpp"
#include "checks/generators/float_shapes.hpp"
#include "geometry/overlay/operation.hpp"

// Solids as floating-point modellers meet them. An arrangement is made where its coincidences are exact, and is then
// turned, scaled, moved and rounded, which leaves them wrong in the last place.

namespace solidspec::checks {

using Percentages = std::array<Choice<100>, 3>;

/// A solid, and its place beside the first operand. Each arrangement uses the fields that it needs.
struct PartRecipe {
  BOOST_HANA_DEFINE_STRUCT(PartRecipe, (Choice<8>, shape), (Choice<12>, way), (Choice<360>, degrees),
                           (Percentages, size), (Percentages, place), (Choice<1 << 20>, mesh));
};
using MoreParts = Few<PartRecipe, 4>;

/// Where the whole arrangement is put. With every choice 0 it stays where it is.
struct FrameRecipe {
  BOOST_HANA_DEFINE_STRUCT(FrameRecipe, (Choice<8>, distance), (Choice<8>, scale), (Choice<8>, tilt),
                           (Choice<179>, degrees), (Percentages, axis));
};

/// What makes a case large comes first, since shrinking starts there.
struct FloatRecipe {
  BOOST_HANA_DEFINE_STRUCT(FloatRecipe, (MoreParts, more), (Choice<16>, fineness), (FrameRecipe, frame),
                           (Choice<2>, swapped), (PartRecipe, a), (PartRecipe, b));
};

enum class FloatAim : std::uint8_t {
  shared_planes,
  nudged_copy,
  turned_copy,
  tangent_cylinders,
  tangent_spheres,
  flush_hole,
  overlap,
  drilled_chain,
  mixed_chain,
  tilted_grid,
};

/// Goes through the aims in turn. The period is prime, so each meets each operation.
FloatAim float_aim_of(std::size_t case_index);

/// Triangles for one Boolean, or for a chain in which each result is the next first operand.
struct FloatCase {
  struct Step {
    shapes::Soup tool;
    std::optional<solid::Operation> operation = {};  ///< If the arrangement calls for one.
  };

  shapes::Soup first;
  std::vector<Step> steps;
};

struct FloatSettings {
  bool is_double = false;
  /// One that the user gave. It is a length, so it limits the sizes that can be judged fairly.
  std::optional<double> tolerance = {};
  /// The user's solids, in triangles and in that precision. With none, all solids are generated.
  std::vector<solid::Mesh> meshes = {};
};

/// Rounding may spoil a solid. Each further attempt is tamer, and the last cannot fail.
constexpr int float_attempts = 4;

FloatCase build(const FloatRecipe& recipe, FloatAim aim, const FloatSettings& settings, int attempt = 0);

using FloatBuilder = std::function<FloatCase(int attempt)>;

/// The generator of a campaign's case. The settings must outlive its experiments.
rc::Gen<Experiment> float_experiments(std::size_t case_index, const FloatSettings& settings,
                                      const std::function<Trial(const FloatBuilder&)>& run);

}  // namespace solidspec::checks
