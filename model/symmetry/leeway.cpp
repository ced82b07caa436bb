#include "model/symmetry/leeway.hpp"

#include "model/assembly/placements.hpp"
#include "model/symmetry/seats.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

/// No turn moves a point by more than twice its lever.
constexpr double any_turn = 2;

/// How far the part can shift across its walls.
double shift_within(const Match& way, const Slack& slack) {
  double shift = 0;
  for (const Mate& mate : way.mates) {
    if (mate.is_seat) continue;
    const double gap = std::clamp(mate.clearance(way.piece.through), 0.0, slack.play);
    // A prism goes farthest into a corner, and a pin that is off centre towards the far side.
    const double farthest = mate.fixed.shape == Shape::plane || mate.fixed.shape == Shape::cone
                                ? 2 * gap
                                : 2 * std::abs(mate.fixed.radius - mate.moving.radius) - gap;
    shift = std::max(shift, farthest);
  }
  return shift;
}

/// The middle and the length of the stretch on which two walls guide each other.
std::pair<double, double> guided_along(const Object& base, const Object& part, const Mate& mate, const Vec3& direction,
                                       bool slides) {
  const auto [low, high] = extent_along(base, mate.features.first, direction);
  const auto [own_low, own_high] = extent_along(part, mate.features.second, direction);
  const double from = std::max(low, own_low);
  const double to = std::min(high, own_high);
  if (low > high || own_low > own_high) return {dot(base.placement(mate.fixed.at.translation), direction), 0};
  return {(from + to) / 2, slides ? std::min(high - low, own_high - own_low) : to - from};
}

}  // namespace

Leeway leeway_of(const Fit& fit, const Posed& base, const Posed& part, const Slack& slack) {
  const std::vector<Mate>& mates = fit.ways[0].mates;
  Leeway made{.shift = slack.play > 0 ? shift_within(fit.ways[0], slack) : 0};
  if (made.shift <= slack.length) return made;
  const Object& fixed = base.component.object;
  const Object& moving = part.component.object;
  const AllowedMotions allowed = allowed_motions(fit.piece.group.canonical);
  const bool slides = allowed.translations != Range::none;
  const auto seat =
      std::ranges::find_if(mates, [](const Mate& m) { return m.is_seat && m.fixed.shape == Shape::plane; });
  const auto round = std::ranges::find_if(mates, [](const Mate& m) { return m.fixed.shape != Shape::plane; });
  const auto upright = seat != mates.end() ? seat : round;
  made.axis = upright != mates.end() ? fixed.placement.rotation(z_of(upright->fixed.at)) : z_of(fit.piece.group.at);
  // The longest stretches over which the walls hold it against turning, and against tilting.
  double width = 0;
  double height = 0;
  double least_flat_height = Box::far;
  std::vector<Vec3> middles;
  for (const Mate& mate : mates) {
    if (mate.is_seat && mate.fixed.shape == Shape::plane) continue;
    const Placement at = fixed.placement * mate.fixed.at;
    Vec3 middle = at.translation;
    const auto guided = [&](const Vec3& direction) {
      const auto [place, stretch] = guided_along(fixed, moving, mate, direction, slides);
      middle = middle + direction * (place - dot(middle, direction));
      return stretch;
    };
    if (mate.fixed.shape == Shape::plane) {
      const Vec3 across = cross(z_of(at), made.axis);
      if (length(across) > slack.angle()) width = std::max(width, guided(unit(across)));
      least_flat_height = std::min(least_flat_height, guided(made.axis));
    } else {
      if (mate.fixed.shape != Shape::sphere) height = std::max({height, guided(made.axis), mate.fixed.major});
      if (mate.fixed.shape == Shape::gear) width = std::max(width, mate.fixed.radius);
    }
    middles.push_back(middle);
    if (mate.fixed.shape != Shape::plane)
      width = std::max(width, length(cross(at.translation - fixed.placement(round->fixed.at.translation), made.axis)));
  }
  for (const Vec3& middle : middles) made.centre = made.centre + middle / static_cast<double>(middles.size());
  if (least_flat_height < Box::far) height = std::max(height, least_flat_height);
  const auto angle_over = [&](double stretch) { return stretch > made.shift ? 2 * made.shift / stretch : any_turn; };
  const bool spins =
      allowed.rotations != Range::none || is_round_about(moving, {Kind::cylinder, made.centre, made.axis});
  if (!spins) made.turn = angle_over(width);
  if (seat == mates.end() && allowed.rotations != Range::any) made.tilt = angle_over(height);
  return made;
}

}  // namespace solidspec::symmetry
