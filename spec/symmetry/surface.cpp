#include "solidspec/spec/symmetry/surface.hpp"

#include <fmt/core.h>

namespace solidspec::symmetry {

using namespace assembly;
using std::numbers::pi;

Surface Surface::complement() const {
  if (shape == Shape::plane) return {shape, at * half_turn_about_x};
  return {shape, at, radius, slope, pitch, teeth, !is_concave};
}

double Surface::level(const Vec3& p) const {
  const auto [x, y, z] = at.undone(p).at;
  const double angle = std::atan2(y, x);
  const double out = std::hypot(x, y) - radius;
  const double sense = is_concave ? -1 : 1;
  switch (shape) {
    case Shape::plane:
      return z;
    case Shape::cylinder:
      return sense * out;
    case Shape::sphere:
      return sense * (std::hypot(x, y, z) - radius);
    case Shape::screw: {
      const double phase = 2 * pi * z / pitch - angle;
      return sense * (out - std::abs(pitch) / 20 * (std::cos(phase) + std::sin(2 * phase) / 2));
    }
    case Shape::gear:
      return sense * (out - radius / teeth / 4 * std::cos(teeth * angle) + std::abs(z) / 8);
    case Shape::cone:
      break;
  }
  return sense * (out - slope * z) / std::hypot(1, slope);
}

std::string_view name(Shape shape) {
  constexpr std::array names{"plane", "cylinder", "sphere", "thread", "gear", "cone"};
  return names.at(static_cast<std::size_t>(shape));
}

Group group_of(const Surface& surface) {
  constexpr std::array table{Canon::plane, Canon::cylinder, Canon::so3, Canon::screw, Canon::dihedral, Canon::so2};
  return {table.at(static_cast<std::size_t>(surface.shape)), surface.at, std::max(surface.teeth, 1), surface.pitch};
}

double difference_between(const Surface& a, const Surface& b, const Slack& slack) {
  if (a.shape != b.shape || a.is_concave != b.is_concave || a.teeth != b.teeth) return Box::far;
  // An error in the pitch adds up from turn to turn.
  const double drift = a.pitch == b.pitch ? 0 : std::abs(a.pitch / b.pitch - 1) * slack.reach;
  return std::max(
      {std::abs(a.radius - b.radius), std::abs(std::atan(a.slope) - std::atan(b.slope)) * slack.reach, drift});
}

std::optional<std::string> obstacle_to_fitting(const Surface& a, const Surface& b, const Slack& slack) {
  if (difference_between(a.complement(), b, slack) <= slack.length) return std::nullopt;
  if (a.shape != b.shape || a.teeth != b.teeth)
    return fmt::format("their groups are {} and {}", group_of(a).name(), group_of(b).name());
  if (a.is_concave == b.is_concave) return a.is_concave ? "both are concave" : "both are convex";
  if (std::abs(a.radius - b.radius) > slack.length)
    return fmt::format("their radii are {:.9g} and {:.9g}", a.radius, b.radius);
  if (a.shape == Shape::screw) return fmt::format("their pitches are {:.9g} and {:.9g}", a.pitch, b.pitch);
  return fmt::format("their half angles are {:.9g} and {:.9g} degrees", std::atan(a.slope) * 180 / pi,
                     std::atan(b.slope) * 180 / pi);
}

bool coincide(const Surface& a, const Surface& b, const Slack& slack) {
  return std::ranges::all_of(some_members({Canon::t3}, 12, slack.reach / 2), [&](const Placement& step) {
    const Vec3 p = a.at(step.shift);
    return std::abs(a.level(p) - b.level(p)) <= 4 * slack.length;
  });
}

}  // namespace solidspec::symmetry
