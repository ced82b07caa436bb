#include "spec/symmetry/group.hpp"

#include <fmt/core.h>

namespace solidspec::symmetry {
namespace {

using namespace assembly;
using std::numbers::pi;

double off_whole(double x) { return std::abs(std::remainder(x, 1.0)); }

}  // namespace

std::string in_words(const Vec3& v, double scale) {
  const auto clean = [&](double x) { return std::abs(x) < 1e-9 * scale ? 0 : x; };
  return fmt::format("({:.7g}, {:.7g}, {:.7g})", clean(v[0]), clean(v[1]), clean(v[2]));
}

bool Group::contains(const Placement& motion, const Slack& slack) const {
  const Placement local = at.inverse() * motion * at;
  const auto within = [](double margin) { return [=](double a, double b) { return std::abs(a - b) <= margin; }; };
  if (!keeps_within(allowed_motions(canonical), local, within(slack.angle()), within(slack.length))) return false;
  const Axial<double> axial{std::atan2(local.rotation.rows[1][0], local.rotation.rows[0][0]) / (2 * pi),
                            local.translation[2], 1};
  const double slack_turns = slack.angle() / (2 * pi);
  if (canonical == CanonicalGroup::cyclic || canonical == CanonicalGroup::dihedral)
    return off_whole(axial.teeth_passed(order)) <= std::min(order * slack_turns, 0.25);
  if (canonical == CanonicalGroup::screw)
    return off_whole(axial.threads_skipped(pitch)) <= std::min(slack.length / std::abs(pitch) + slack_turns, 0.25);
  if (canonical != CanonicalGroup::steps) return true;
  const double count = std::round(axial.rise / pitch);
  return std::abs(axial.rise - count * pitch) <= slack.length && off_whole(axial.turns - count * twist) <= slack_turns;
}

Placement Group::member(const std::array<double, 6>& parameters) const {
  const auto [spin, tilt, roll, x, y, z] = parameters;
  const AllowedMotions allowed = allowed_motions(canonical);
  Placement local = about_z(allowed.rotations == Range::none ? 0 : spin);
  if (allowed.rotations == Range::any)
    local = local * seen_from(frame_at({}, {1, 0, 0}), about_z(tilt)) * about_z(roll);
  if (canonical == CanonicalGroup::cyclic || canonical == CanonicalGroup::dihedral)
    local = about_z(std::round(spin * order) / order);
  const bool goes_across = allowed.translations == Range::across_z || allowed.translations == Range::any;
  const bool goes_along = allowed.translations == Range::along_z || allowed.translations == Range::any;
  local.translation = {goes_across ? x : 0, goes_across ? y : 0, goes_along ? z : 0};
  if (canonical == CanonicalGroup::screw) local = about_z(z / pitch, z);
  if (canonical == CanonicalGroup::steps) local = about_z(std::round(z / pitch) * twist, std::round(z / pitch) * pitch);
  return seen_from(at, allowed.flips && roll > 0 ? local * half_turn_about_x : local);
}

std::string Group::name() const {
  const std::string_view plain = allowed_motions(canonical).name;
  if (canonical == CanonicalGroup::cyclic || canonical == CanonicalGroup::dihedral)
    return fmt::format("{}_{}", plain, canonical == CanonicalGroup::cyclic ? order : 2 * order);
  return pitch == 0 ? std::string(plain) : fmt::format("{}({:.7g})", plain, pitch);
}

Coset coset_of(const Group& group, const Placement& g) {
  const AllowedMotions allowed = allowed_motions(group.canonical);
  const Group connected{allowed.connected, group.at, 1, group.pitch, group.twist};
  Coset pieces;
  for (int i = 0; i < group.order; ++i) {
    const Placement rotation = about_z(1.0 * i / group.order);
    pieces.push_back({connected, i == 0 ? g : seen_from(group.at, rotation) * g});
    if (allowed.flips) pieces.push_back({connected, seen_from(group.at, rotation * half_turn_about_x) * g});
  }
  return pieces;
}

bool contains(const Coset& coset, const Placement& motion, const Slack& slack) {
  return std::ranges::any_of(coset, [&](const Piece& piece) { return piece.contains(motion, slack); });
}

std::string freedom_in_words(const Group& group) {
  const Vec3 z = z_of(group.at);
  const std::string direction = in_words(z[dominant_axis(z)] < 0 ? -z : z, 1);
  const std::string point = in_words(group.at.translation, std::max(1e-3, max_norm(group.at.translation)));
  const std::string axis = fmt::format("the axis through {} along {}", point, direction);
  switch (group.canonical) {
    case CanonicalGroup::identity:
      return "none";
    case CanonicalGroup::t1:
      return "slides along " + direction;
    case CanonicalGroup::t2:
      return "slides in the plane with the normal " + direction;
    case CanonicalGroup::plane:
      return fmt::format("slides in the plane with the normal {}, and turns about that", direction);
    case CanonicalGroup::so2:
      return "turns about " + axis;
    case CanonicalGroup::directed_cylinder:
      return fmt::format("turns about {}, and slides along it", axis);
    case CanonicalGroup::screw:
      return fmt::format("screws along {}, by {:.7g} to a turn", axis, std::abs(group.pitch));
    case CanonicalGroup::steps:
      return fmt::format("none, but it may be put in steps of {:.7g} along {}", std::abs(group.pitch), direction);
    case CanonicalGroup::so3:
      return "swivels about the point " + point;
    default:
      return "moves by " + group.name();
  }
}

std::vector<Placement> some_members(const Group& group, std::size_t count, double reach) {
  std::vector<Placement> members(count);
  for (std::size_t i = 0; i < count; ++i) {
    // Multiples of independent roots fill a cube evenly.
    const auto spread = [&](double prime) {
      return std::remainder(static_cast<double>(i + 1) * std::sqrt(prime), 1.0);
    };
    members[i] = group.member(
        {spread(2), spread(3), spread(5), 2 * reach * spread(7), 2 * reach * spread(11), 2 * reach * spread(13)});
  }
  return members;
}

}  // namespace solidspec::symmetry
