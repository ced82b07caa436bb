#include "model/symmetry/textures.hpp"

#include <fmt/core.h>

#include "model/assembly/contacts.hpp"
#include "model/symmetry/compound.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

bool has_texture(const std::optional<Surface>& surface) {
  return surface && (surface->shape == Shape::screw || surface->shape == Shape::gear);
}

/// A shaft and a bore of about one size, at least one of them with a thread or teeth. Each is in its part's frame.
struct TexturedPair {
  FeaturePair features;
  Surface fixed;
  Surface moving;
  double gap;  ///< Up to which they reach each other.

  bool touches(const Posed& a, const Posed& b) const {
    return grown(a.component.object.box(features.first), 2 * gap).meets(b.component.object.box(features.second)) &&
           contact_of(a.component.object, b.component.object, features, gap);
  }

  /// The placements of the second part in which the two mesh. Teeth do at any height.
  Coset in_mesh(const Posed& a, const Posed& b, const Slack& slack) const {
    // The play is in the radius, and excuses no difference of pitch.
    if (obstacle_to_fitting(fixed, moving, slack)) return {};
    Surface there = fixed.placed(a.placement());
    if (there.shape == Shape::gear)
      there.at = there.at * about_z(0, there.at.apply_inverse(b.placement()(moving.at.translation))[2]);
    return carrying(moving.complement(), there, slack.with_play(), Threads::reversible);
  }
};

std::vector<TexturedPair> textured_pairs(const Posed& fixed, const Posed& moving, const Slack& slack) {
  std::vector<TexturedPair> pairs;
  if (fixed.textured == nullptr || moving.textured == nullptr) return pairs;
  const Surfaces& theirs = *fixed.textured;
  const Surfaces& own = *moving.textured;
  if (std::ranges::none_of(theirs, has_texture) && std::ranges::none_of(own, has_texture)) return pairs;
  for (std::size_t j = 0; j < own.size(); ++j) {
    const std::optional<Surface>& b = own[j];
    if (!b || smoothed(*b).shape != Shape::cylinder) continue;
    for (std::size_t i = 0; i < theirs.size(); ++i) {
      const std::optional<Surface>& a = theirs[i];
      if (!a || !(has_texture(a) || has_texture(b)) || smoothed(*a).shape != Shape::cylinder) continue;
      const double gap = has_texture(a) && has_texture(b) ? slack.with_play().length : slack.length;
      if (a->is_concave != b->is_concave && std::abs(a->radius - b->radius) <= gap)
        pairs.push_back({{i, j}, *a, *b, gap});
    }
  }
  return pairs;
}

}  // namespace

Surface smoothed(Surface surface) {
  if (!has_texture(surface)) return surface;
  return {.shape = Shape::cylinder, .at = surface.at, .radius = surface.radius, .is_concave = surface.is_concave};
}

bool Clash::outlasts(const Group& freedom, const Slack& slack) const {
  // Play may let a part turn into mesh.
  if (freedom.canonical == CanonicalGroup::identity) return in_mesh.empty() || slack.play == 0;
  return freedom.canonical == CanonicalGroup::so2 && in_mesh.empty() && goes_round &&
         length(cross(z_of(freedom.at), z_of(axis))) <= slack.angle() &&
         length(off_axis(freedom.at, axis.translation)) <= slack.with_play().length;
}

std::optional<Clash> clash_between(const Posed& fixed, const Posed& moving, const Slack& slack) {
  const Object& a = fixed.component.object;
  const Object& b = moving.component.object;
  std::optional<Clash> found;
  for (const TexturedPair& pair : textured_pairs(fixed, moving, slack)) {
    if (!pair.touches(fixed, moving)) continue;
    Coset ways = pair.in_mesh(fixed, moving, slack);
    if (contains(ways, b.placement, slack.with_play())) continue;
    const auto [first, second] = pair.features;
    const std::string reason = obstacle_to_fitting(pair.moving, pair.fixed, slack).value_or("they are out of phase");
    found = Clash{{fmt::format("{} and {} do not mesh: {}", b.name_of(second), a.name_of(first), reason),
                   {b.placement(pair.moving.at(Vec3{pair.moving.radius, 0, 0})).at}},
                  a.placement * pair.fixed.at,
                  a[first].goes_round() || b[second].goes_round(),
                  std::move(ways)};
    if (found->in_mesh.empty()) break;
  }
  return found;
}

std::optional<FeaturePair> engaged_threads(const Posed& fixed, const Posed& moving, const Slack& slack) {
  for (const TexturedPair& pair : textured_pairs(fixed, moving, slack)) {
    if (pair.fixed.shape == Shape::screw && pair.moving.shape == Shape::screw && pair.touches(fixed, moving))
      return pair.features;
  }
  return std::nullopt;
}

std::optional<FeaturePair> caught_along(const Posed& fixed, const Posed& moving, const Vec3& direction,
                                        const Slack& slack) {
  for (const TexturedPair& pair : textured_pairs(fixed, moving, slack)) {
    const double travel =
        dot(fixed.placement()(pair.fixed.at.translation) - moving.placement()(pair.moving.at.translation), direction);
    if (travel <= 0) continue;
    const Posed abreast = moving.moved_by({.translation = direction * travel});
    if (pair.touches(fixed, abreast) &&
        (pair.fixed.shape != Shape::gear ||
         !contains(pair.in_mesh(fixed, abreast, slack), abreast.placement(), slack.with_play())))
      return pair.features;
  }
  return std::nullopt;
}

}  // namespace solidspec::symmetry
