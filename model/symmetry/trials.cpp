#include "model/symmetry/trials.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

/// Its middle, and half its extent.
std::pair<double, double> span_of(const Feature& feature, const Placement& placement, const Vec3& direction) {
  const Vec3 local = placement.rotation.apply_inverse(direction);
  double low = dot(feature.centre, local);
  double high = low;
  for (const Border& border : feature.borders) {
    for (const Vec3& p : border.points) {
      low = std::min(low, dot(p, local));
      high = std::max(high, dot(p, local));
    }
  }
  return {(low + high) / 2 + dot(placement.translation, direction), (high - low) / 2};
}

/// Centred, then flush at either end, then ever farther out.
std::vector<double> translations_along(const Vec3& direction, const Feature& fixed, const Placement& of_fixed,
                                       const Feature& moving, const Placement& of_moving, int steps) {
  const auto [middle, half] = span_of(fixed, of_fixed, direction);
  const auto [own_middle, own_half] = span_of(moving, of_moving, direction);
  const double centred = middle - own_middle;
  std::vector translations{centred, centred + half - own_half, centred - half + own_half};
  for (int i = 1; i <= steps; ++i) {
    const double out = (half + own_half) * (i - 0.2) / steps;
    translations.insert(translations.end(), {centred + out, centred - out});
  }
  return translations;
}

/// Angles to try, as fractions of a full circle, the coarsest first.
std::vector<double> spins(std::size_t count) {
  std::vector<double> turns;
  for (const int parts : {1, 2, 4, 8, 12, 24, 72}) {
    for (int i = 0; i < parts; ++i) {
      if (std::ranges::count(turns, 1.0 * i / parts) == 0) turns.push_back(1.0 * i / parts);
    }
  }
  turns.resize(count);
  return turns;
}

std::vector<Placement> swivels(const Piece& piece, const Vec3& fixed, const Vec3& moving) {
  const Vec3 centre = piece.group.at.translation;
  const Aim aim{unit(piece.through(moving) - centre), unit(fixed - centre)};
  std::vector<Placement> trials = some_members(piece.group, 200, 1);
  trials.insert(trials.begin(), Placement());
  if (aim.from != Vec3{} && aim.to != Vec3{})
    trials.insert(trials.begin(), frame_at(centre, aim.to) * frame_at(centre, aim.from).inverse());
  for (Placement& each : trials) each = each * piece.through;
  return trials;
}

}  // namespace

std::vector<Placement> trials_in(const Piece& piece, const Object& base, const Object& part,
                                 const FeaturePair& features) {
  const Group& group = piece.group;
  const Feature& fixed = base[features.first];
  const Feature& moving = part[features.second];
  if (group.canonical == CanonicalGroup::so3) return swivels(piece, base.placement(fixed.centre), moving.centre);
  const AllowedMotions allowed = allowed_motions(group.canonical);
  const bool is_wound = group.pitch != 0;
  const std::size_t count = allowed.rotations == Range::none || is_wound ? 1
                            : allowed.translations == Range::none        ? 72
                                                                         : 8;
  std::vector<Placement> trials;
  for (const double spin : spins(count)) {
    const Placement spun = spin == 0 ? piece.through : group.member({spin}) * piece.through;
    const auto translations = [&](const Vec3& direction, Range range, int steps) {
      return allowed.translations == range
                 ? translations_along(group.at.rotation(direction), fixed, base.placement, moving, spun, steps)
                 : std::vector{0.0};
    };
    const std::vector<double> ys = translations({0, 1, 0}, Range::across_z, 2);
    for (const double z : translations({0, 0, 1}, Range::along_z, is_wound ? 30 : 10)) {
      for (const double x : translations({1, 0, 0}, Range::across_z, 2)) {
        for (const double y : ys) trials.push_back(group.member({0, 0, 0, x, y, z}) * spun);
      }
    }
  }
  return trials;
}

Placement tidied(Placement placement, double size) {
  const auto snap = [](Vec3& v, double steps, double margin) {
    for (double& x : v.at) {
      if (const double near = std::round(x * steps) / steps; std::abs(near - x) <= margin) x = near + 0.0;
    }
  };
  for (Vec3& row : placement.rotation.rows) snap(row, 1, 1e-13);
  snap(placement.translation, std::pow(10, 6 - std::ceil(std::log10(size))), 1e-13 * size);
  return placement;
}

}  // namespace solidspec::symmetry
