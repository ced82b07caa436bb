#include "spec/symmetry/surface.hpp"

#include <fmt/core.h>

namespace solidspec::symmetry {

using namespace assembly;
using std::numbers::pi;

Surface Surface::complement() const {
  if (shape == Shape::plane) return {shape, at * half_turn_about_x};
  return {shape, at, radius, slope, pitch, teeth, !is_concave, major};
}

double Surface::level(const Vec3& p) const {
  const auto [x, y, z] = at.apply_inverse(p).at;
  const double off = std::sqrt(x * x + y * y);
  const double out = off - radius;
  const double sense = is_concave ? -1 : 1;
  switch (shape) {
    case Shape::plane:
      return z;
    case Shape::cylinder:
      return sense * out;
    case Shape::sphere:
    case Shape::torus:
      return sense * (std::sqrt((off - major) * (off - major) + z * z) - radius);
    case Shape::screw: {
      const double phase = 2 * pi * z / pitch - std::atan2(y, x);
      return sense * (out - std::abs(pitch) / 20 * (std::cos(phase) + std::sin(2 * phase) / 2));
    }
    case Shape::gear:
      return sense * (out - radius / teeth / 4 * std::cos(teeth * std::atan2(y, x)) + std::abs(z) / 8);
    case Shape::cone:
      break;
  }
  return sense * (out - slope * z) / std::hypot(1, slope);
}

Vec3 Surface::normal(const Vec3& p) const {
  if (shape == Shape::plane) return z_of(at);
  const Vec3 radial = unit(off_axis(at, p));
  const bool is_ball = shape == Shape::sphere || shape == Shape::torus;
  return unit(is_ball ? p - at.translation - radial * major : radial - z_of(at) * slope) * (is_concave ? -1 : 1);
}

std::string_view name(Shape shape) {
  constexpr std::array names{"plane", "cylinder", "sphere", "thread", "gear", "cone", "torus"};
  return names.at(static_cast<std::size_t>(shape));
}

Group group_of(const Surface& surface) {
  constexpr std::array table{CanonicalGroup::plane, CanonicalGroup::cylinder, CanonicalGroup::so3,
                             CanonicalGroup::screw, CanonicalGroup::dihedral, CanonicalGroup::so2,
                             CanonicalGroup::o2};
  return {table.at(static_cast<std::size_t>(surface.shape)), surface.at, std::max(surface.teeth, 1), surface.pitch};
}

double difference_between(const Surface& a, const Surface& b, const Slack& slack) {
  if (a.shape != b.shape || a.is_concave != b.is_concave || a.teeth != b.teeth) return Box::far;
  // An error in the pitch adds up from turn to turn.
  const double drift = a.pitch == b.pitch ? 0 : std::abs(a.pitch / b.pitch - 1) * slack.reach;
  return std::max({std::abs(a.radius - b.radius), std::abs(a.major - b.major),
                   std::abs(std::atan(a.slope) - std::atan(b.slope)) * slack.reach, drift});
}

std::optional<std::string> obstacle_to_fitting(const Surface& a, const Surface& b, const Slack& slack) {
  // The hollow one, with as much of the play taken up as there is room for.
  Surface hollow = a.is_concave ? a : b;
  const Surface& solid = a.is_concave ? b : a;
  const double room = std::clamp(hollow.radius - solid.radius, 0.0, slack.play);
  hollow.radius -= room;
  hollow.major -= std::clamp(hollow.major - solid.major, -room, room);
  if (difference_between(hollow.complement(), solid, slack) <= slack.length) return std::nullopt;
  if (a.shape != b.shape || a.teeth != b.teeth)
    return fmt::format("their groups are {} and {}", group_of(a).name(), group_of(b).name());
  if (a.is_concave == b.is_concave) return a.is_concave ? "both are concave" : "both are convex";
  if (const double spare = hollow.radius + room - solid.radius; std::abs(spare - room) > slack.length)
    return fmt::format("their radii are {:.9g} and {:.9g}, {} of {:.6g}", a.radius, b.radius,
                       spare > 0 ? "a play" : "an overlap", std::abs(spare));
  if (a.shape == Shape::torus) return fmt::format("their major radii are {:.9g} and {:.9g}", a.major, b.major);
  if (a.shape == Shape::screw) return fmt::format("their pitches are {:.9g} and {:.9g}", a.pitch, b.pitch);
  return fmt::format("their half angles are {:.9g} and {:.9g} degrees", std::atan(a.slope) * 180 / pi,
                     std::atan(b.slope) * 180 / pi);
}

double clearance_between(const Surface& a, const Surface& b) {
  const double rise = a.at.apply_inverse(b.at.translation)[2];
  if (a.shape == Shape::plane) return rise;
  const double sense = a.is_concave ? 1 : -1;
  const double aside = length(off_axis(a.at, b.at.translation)) + std::abs(a.major - b.major);
  if (a.shape == Shape::cone) return (sense * rise * a.slope - aside) / std::hypot(1, a.slope);
  const bool has_centre = a.shape == Shape::sphere || a.shape == Shape::torus;
  return sense * (a.radius - b.radius) - (has_centre ? std::hypot(aside, rise) : aside);
}

bool coincide(const Surface& a, const Surface& b, const Slack& slack) {
  return std::ranges::all_of(some_members({CanonicalGroup::t3}, 12, slack.reach / 2), [&](const Placement& step) {
    const Vec3 p = a.at(step.translation);
    return std::abs(a.level(p) - b.level(p)) <= 4 * slack.length + 2 * slack.play;
  });
}

}  // namespace solidspec::symmetry
