#include "model/symmetry/seats.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

bool lies_along(const Surface& surface, const Vec3& direction, const Slack& slack) {
  return length(cross(z_of(surface.at), direction)) <= slack.angle();
}

bool guides_along(const Surface& wall, const Vec3& direction, const Slack& slack) {
  if (wall.shape == Shape::plane) return std::abs(dot(z_of(wall.at), direction)) <= slack.angle();
  return wall.shape == Shape::cylinder && lies_along(wall, direction, slack);
}

/// The planes and cones that stand across the direction.
std::vector<std::size_t> seats_across(const Catalogued& part, const Vec3& direction, const Slack& slack) {
  std::vector<std::size_t> seats;
  for (std::size_t i = 0; i < part.surfaces.size(); ++i) {
    const std::optional<Surface>& each = part.surfaces[i];
    if (each && (each->shape == Shape::plane || each->shape == Shape::cone) && lies_along(*each, direction, slack))
      seats.push_back(i);
  }
  return seats;
}

/// Whether a shift along their axis puts the two on one surface, which the group then keeps.
bool can_seat(const Surface& fixed, const Surface& moving, const Group& group, const Slack& slack) {
  const double sense = dot(z_of(fixed.at), z_of(moving.at));
  if (obstacle_to_fitting(fixed, moving, slack)) return false;
  if (fixed.shape == Shape::plane) return sense < 0;
  const auto is_on_axis = [&](const Placement& other) {
    return length(off_axis(fixed.at, other.translation)) <= slack.length;
  };
  return sense > 0 && is_on_axis(moving.at) &&
         (group.canonical == CanonicalGroup::identity ||
          (group.canonical == CanonicalGroup::so2 && is_on_axis(group.at)));
}

/// The box of a feature, wherever the group may spin it.
Box box_with_spin(const Box& box, const Group& group) {
  if (group.canonical != CanonicalGroup::so2) return box;
  const Vec3 off = off_axis(group.at, box.centre());
  return grown({box.centre() - off, box.centre() - off}, length(off) + length(box.size()) / 2);
}

}  // namespace

std::pair<double, double> extent_along(const Object& object, std::size_t feature, const Vec3& direction) {
  std::pair<double, double> ends{Box::far, -Box::far};
  for (const Border& border : object[feature].borders) {
    for (const Vec3& p : border.points) {
      const double height = dot(object.placement(p), direction);
      ends = {std::min(ends.first, height), std::max(ends.second, height)};
    }
  }
  return ends;
}

std::pair<double, double> abreast_between(const Object& fixed, const Object& moving, const FeaturePair& features,
                                          const Vec3& direction) {
  const auto [low, high] = extent_along(fixed, features.first, direction);
  const auto [own_low, own_high] = extent_along(moving, features.second, direction);
  return {low - own_high, high - own_low};
}

std::vector<Match> on_other_seats(const Match& match, const Placement& at, const Party& base, const Party& part,
                                  const Slack& slack) {
  const auto seat = std::ranges::find_if(match.mates, &Mate::is_seat);
  if (seat == match.mates.end()) return {};
  const Vec3 direction = z_of(seat->fixed.at);
  const Object fixed{"", base.object->features};
  const Object moving{"", part.object->features, at};
  std::vector<Mate> walls;
  double least = -Box::far;
  double most = Box::far;
  for (const Mate& mate : match.mates) {
    if (mate.is_seat) continue;
    if (!guides_along(mate.fixed, direction, slack)) return {};
    walls.push_back(mate);
    const auto [low, high] = abreast_between(fixed, moving, mate.features, direction);
    least = std::max(least, low + slack.length);
    most = std::min(most, high - slack.length);
  }
  std::vector<Match> found;
  if (walls.empty()) return found;
  const std::vector<std::size_t> seats = seats_across(*base.catalogue, direction, slack);
  for (const std::size_t j : seats_across(*part.catalogue, at.rotation.apply_inverse(direction), slack)) {
    const Surface own = part.catalogue->surface(j).placed(at);
    const Box reach = grown(box_with_spin(moving.box(j), match.piece.group), 2 * slack.length);
    for (const std::size_t i : seats) {
      const Surface& other = base.catalogue->surface(i);
      const double travel = dot(other.at.translation - own.at.translation, direction);
      const Placement shift{.translation = direction * travel};
      if (std::abs(travel) <= slack.length || travel <= least || travel >= most ||
          !fixed[i].box.meets({shift(reach.low), shift(reach.high)}) || !can_seat(other, own, match.piece.group, slack))
        continue;
      Match& made = found.emplace_back(Match{match.kind,
                                             {{{i, j}, other, part.catalogue->surface(j), true}},
                                             {match.piece.group.conjugated(shift), shift * match.piece.through}});
      made.mates.insert(made.mates.end(), walls.begin(), walls.end());
    }
  }
  return found;
}

}  // namespace solidspec::symmetry
