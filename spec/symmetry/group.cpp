#include "solidspec/spec/symmetry/group.hpp"

#include <fmt/core.h>

namespace solidspec::symmetry {
namespace {

using namespace assembly;
using std::numbers::pi;

double off_whole(double x) { return std::abs(std::remainder(x, 1.0)); }

/// Rounding does not show.
std::string in_words(const Vec3& v, double scale) {
  const auto clean = [&](double x) { return std::abs(x) < 1e-9 * scale ? 0 : x; };
  return fmt::format("({:.7g}, {:.7g}, {:.7g})", clean(v[0]), clean(v[1]), clean(v[2]));
}

}  // namespace

bool Group::contains(const Placement& motion, const Slack& slack) const {
  const Placement local = inverse(at) * motion * at;
  const auto within = [](double margin) { return [=](double a, double b) { return std::abs(a - b) <= margin; }; };
  if (!keeps_within(liberty_of(canon), local, within(slack.angle()), within(slack.length))) return false;
  const Axial<double> axial{std::atan2(local.rows[1][0], local.rows[0][0]) / (2 * pi), local.shift[2], 1};
  const double turn = slack.angle() / (2 * pi);
  if (canon == Canon::cyclic || canon == Canon::dihedral)
    return off_whole(axial.teeth_passed(order)) <= std::min(order * turn, 0.25);
  if (canon == Canon::screw)
    return off_whole(axial.threads_skipped(pitch)) <= std::min(slack.length / std::abs(pitch) + turn, 0.25);
  if (canon != Canon::steps) return true;
  const double count = std::round(axial.rise / pitch);
  return std::abs(axial.rise - count * pitch) <= slack.length && off_whole(axial.turns - count * twist) <= turn;
}

Placement Group::member(const std::array<double, 6>& parameters) const {
  const auto [spin, tilt, roll, x, y, z] = parameters;
  const Liberty liberty = liberty_of(canon);
  Placement local = about_z(liberty.turns == Range::none ? 0 : spin);
  if (liberty.turns == Range::any) local = local * seen_from(frame_at({}, {1, 0, 0}), about_z(tilt)) * about_z(roll);
  if (canon == Canon::cyclic || canon == Canon::dihedral) local = about_z(std::round(spin * order) / order);
  const bool goes_across = liberty.shifts == Range::across_z || liberty.shifts == Range::any;
  const bool goes_along = liberty.shifts == Range::along_z || liberty.shifts == Range::any;
  local.shift = {goes_across ? x : 0, goes_across ? y : 0, goes_along ? z : 0};
  if (canon == Canon::screw) local = about_z(z / pitch, z);
  if (canon == Canon::steps) local = about_z(std::round(z / pitch) * twist, std::round(z / pitch) * pitch);
  return seen_from(at, liberty.flips && roll > 0 ? local * half_turn_about_x : local);
}

std::string Group::name() const {
  const std::string_view plain = liberty_of(canon).name;
  if (canon == Canon::cyclic || canon == Canon::dihedral)
    return fmt::format("{}_{}", plain, canon == Canon::cyclic ? order : 2 * order);
  return pitch == 0 ? std::string(plain) : fmt::format("{}({:.7g})", plain, pitch);
}

Coset coset_of(const Group& group, const Placement& g) {
  const Liberty liberty = liberty_of(group.canon);
  const Group connected{liberty.connected, group.at, 1, group.pitch, group.twist};
  Coset pieces;
  for (int i = 0; i < group.order; ++i) {
    const Placement turn = about_z(1.0 * i / group.order);
    pieces.push_back({connected, i == 0 ? g : seen_from(group.at, turn) * g});
    if (liberty.flips) pieces.push_back({connected, seen_from(group.at, turn * half_turn_about_x) * g});
  }
  return pieces;
}

bool contains(const Coset& coset, const Placement& motion, const Slack& slack) {
  return std::ranges::any_of(coset, [&](const Piece& piece) { return piece.contains(motion, slack); });
}

std::string freedom_in_words(const Group& group) {
  const Vec3 z = z_of(group.at);
  const std::string direction = in_words(z[dominant_axis(z)] < 0 ? -z : z, 1);
  const std::string point = in_words(group.at.shift, std::max(1e-3, max_norm(group.at.shift)));
  const std::string axis = fmt::format("the axis through {} along {}", point, direction);
  switch (group.canon) {
    case Canon::identity:
      return "none";
    case Canon::t1:
      return "slides along " + direction;
    case Canon::t2:
      return "slides in the plane with the normal " + direction;
    case Canon::plane:
      return fmt::format("slides in the plane with the normal {}, and turns about that", direction);
    case Canon::so2:
      return "turns about " + axis;
    case Canon::directed_cylinder:
      return fmt::format("turns about {}, and slides along it", axis);
    case Canon::screw:
      return fmt::format("screws along {}, by {:.7g} to a turn", axis, std::abs(group.pitch));
    case Canon::steps:
      return fmt::format("none, but it may be put in steps of {:.7g} along {}", std::abs(group.pitch), direction);
    case Canon::so3:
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
