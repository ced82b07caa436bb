#include "spec/cell/seating.hpp"

#include <numbers>

#include <fmt/core.h>

#include "geometry/grasp/facing.hpp"

namespace solidspec::cell {
namespace {

using assembly::AreaContact;

constexpr Vec3 world_up{0, 0, 1};

vdm::Witness misfit(const Insertion& found, const Fit& fit) {
  const std::string size = fit.walls.size() == 1 ? "radius" : "half width";
  const std::string names = found.names_of(fit.walls[0]);
  const bool is_large = fit.clearance < 0;
  return {
      .message = is_large
                     ? fmt::format("{}: the solid is {:.4g} m larger in {} than its hollow, and no play allows that",
                                   names, -fit.clearance, size)
                     : fmt::format("{}: the solid is {:.4g} m smaller in {} than its hollow, but the play is {:.4g} m",
                                   names, fit.clearance, size, found.seating.play),
      .points = {fit.point.at},
      .measurement = std::abs(fit.clearance),
      .tolerance = is_large ? found.size_tolerance : found.seating.play};
}

bool has_hollow(const assembly::Object& object) {
  return std::ranges::count(assembly::participation_in_holes(*object.features), true) > 0;
}

vdm::Answer sizes_are_within_play(const Insertion& found) {
  vdm::Truth truth;
  for (const Fit& fit : found.fits) {
    if (!found.is_within_play(fit) && (fit.is_named || fit.clearance < 0))
      truth.add_fault([&] { return misfit(found, fit); });
  }
  // To give a play is to ask for a fit.
  const auto is_snug = [&](const Fit& fit) { return found.is_within_play(fit); };
  if (truth && found.seating.play > 0 && std::ranges::none_of(found.fits, is_snug)) {
    if (!found.fits.empty()) {
      truth.add_fault([&] { return misfit(found, std::ranges::min(found.fits, {}, &Fit::clearance)); });
    } else if (found.mates.empty() && (has_hollow(found.target) || has_hollow(found.part))) {
      truth.add_fault([&] {
        return vdm::Witness{
            fmt::format(
                "neither of {} and {} is in a hollow of the other; insert it, or give no play if it is only set down",
                found.part.name, found.target.name),
            {found.part.box().centre().at}};
      });
    }
  }
  return {truth, {{"play", found.seating.play}, {"size", found.size_tolerance}}};
}

Vec3 normal_of_seat(const Insertion& found, const AreaContact& seat) {
  return found.target.carrier(seat.features.first).normal(seat.point);
}

/// The centre of the volume, in the shape's frame.
Vec3 centre_of(const collision::Shape& shape) {
  const Vec3 origin = shape.bounds().centre();
  Vec3 moment{};
  double volume = 0;
  for (TriangleId t = 0; t < shape.triangles().size(); ++t) {
    const auto [a, b, c] = shape.corners(t);
    const double own = dot(a - origin, cross(b - origin, c - origin));
    volume += own;
    moment = moment + (a + b + c - origin * 3) * (own / 4);
  }
  return volume > 0 ? origin + moment / volume : origin;
}

/// That its centre is over where the part comes down on the target, and not beyond an edge.
vdm::Truth does_not_tip(const Seating& seating) {
  const grasp::Gripped part(*seating.part.item.shape);
  const double within = seating.tolerance + seating.part.item.shape->error() + seating.target.item.shape->error();
  const auto target =
      grasp::facets_of(*seating.target.item.shape, seating.part.pose.inverse() * seating.target.pose, 0);
  grasp::Polygon points;
  for (const grasp::Patch& patch : part.patches(target, within)) {
    for (const Vec3& p : patch.corners) points.push_back(seating.part.pose(p));
  }
  const Vec3 centre = seating.part.pose(centre_of(*seating.part.item.shape));
  const grasp::Polygon base = grasp::outline_of(points, {centre, world_up});
  double beyond = 0;
  for (std::size_t i = 0; i < base.size(); ++i)
    beyond =
        std::max(beyond, dot(centre - base[i], assembly::unit(cross(base[(i + 1) % base.size()] - base[i], world_up))));
  return vdm::or_else(beyond <= within, [&] {
    return vdm::Witness{
        .message = fmt::format("{} would tip off {}, for its centre is {:.4g} m beyond where they touch; move it "
                               "farther on, or name the mates if something else holds it",
                               seating.part.item.name, seating.target.item.name, beyond),
        .points = {centre.at},
        .measurement = beyond,
        .tolerance = within};
  });
}

/// Without guides: the user says what it rests on, or else something must carry it.
vdm::Answer stands_on_target(const Insertion& found) {
  const auto carries = [&](const AreaContact& seat) {
    return dot(normal_of_seat(found, seat), world_up) >= SeatingTolerances::upward;
  };
  const Seating& seating = found.seating;
  if (!found.mates.empty()) return true;
  if (std::ranges::any_of(found.seats, carries)) return does_not_tip(seating);
  const Approach nearest = approach_of(seating.part, seating.target);
  vdm::Witness witness{
      .message = {}, .points = nearest.points, .measurement = nearest.distance, .tolerance = seating.tolerance};
  if (nearest.distance > seating.tolerance) {
    witness.message = fmt::format("{} is {:.4g} m from {}; move it onto its seat first", found.part.name,
                                  nearest.distance, found.target.name);
    return vdm::or_else(false, [&] { return witness; });
  }
  const auto has_free_form_near = [&](const assembly::Object& own, const Box& other) {
    for (std::size_t i = 0; i < own.size(); ++i) {
      if (own[i].carrier.kind == assembly::Kind::other && assembly::grown(own.box(i), seating.tolerance).meets(other))
        return true;
    }
    return false;
  };
  witness = {.message = {}, .points = {nearest.points.empty() ? found.part.box().centre().at : nearest.points[0]}};
  if (has_free_form_near(found.part, found.target.box()) && has_free_form_near(found.target, found.part.box())) {
    witness.message =
        fmt::format("{} and {} may touch on faces that are no planes, cylinders or cones, and those are not judged",
                    found.part.name, found.target.name);
    return vdm::Answer::undecided({witness});
  }
  witness.message = found.seats.empty()
                        ? fmt::format("{} touches {} only along a line or at a point; set it down flat",
                                      found.part.name, found.target.name)
                        : fmt::format("{} touch, but nothing carries the part from below; lower it, or name the mates",
                                      found.names_of(found.seats[0].features));
  return vdm::or_else(false, [&] { return witness; });
}

/// The one line along which the guides let the part slide; none if they lock it. In a slot it is the way down, or to a
/// named seat.
std::optional<Vec3> slide_of(const Insertion& found) {
  std::vector<Vec3> barred;
  for (const Fit& fit : found.fits) {
    for (std::size_t i = 0; fit.is_guide && i < fit.walls.size(); ++i) {
      const assembly::Carrier wall = found.target.carrier(fit.walls[i].first);
      const Vec3 across = assembly::perpendicular_to(wall.axis);
      barred.push_back(wall.has_axis() ? across : wall.axis);
      if (wall.has_axis()) barred.push_back(cross(wall.axis, across));
    }
  }
  const Vec3 widest = std::ranges::max(barred, {}, [&](const Vec3& each) { return length(cross(each, barred[0])); });
  Vec3 slide = cross(widest, barred[0]);
  if (length(slide) < SeatingTolerances::askew) {
    const auto named = std::ranges::find_if(
        found.seats, [&](const AreaContact& seat) { return std::ranges::count(found.mates, seat.features) > 0; });
    const Vec3 way = named == found.seats.end() ? world_up : normal_of_seat(found, *named);
    slide = way - barred[0] * dot(way, barred[0]);
    if (length(slide) < SeatingTolerances::askew) return std::nullopt;
  }
  slide = assembly::unit(slide);
  const auto bars = [&](const Vec3& each) { return std::abs(dot(each, slide)) > SeatingTolerances::askew; };
  return std::ranges::any_of(barred, bars) ? std::nullopt : std::optional(slide);
}

std::optional<grasp::Stop> nearest_stop(const Seating& seating, const Vec3& slide, double reach) {
  const auto sliding = grasp::facets_of(*seating.part.item.shape, seating.part.pose, 0);
  const auto fixed = grasp::facets_of(*seating.target.item.shape, seating.target.pose, 0);
  const auto ahead = grasp::first_stop(sliding, fixed, slide, seating.tolerance, reach);
  const auto behind = grasp::first_stop(sliding, fixed, -slide, seating.tolerance, ahead ? ahead->distance : reach);
  return behind ? behind : ahead;
}

/// With guides: it has slid to its seat, or where there is none, the shorter wall is wholly within the longer.
vdm::Answer is_fully_inserted(const Insertion& found) {
  const Seating& seating = found.seating;
  const std::optional<Vec3> slide = slide_of(found);
  const auto stops_it = [&](const AreaContact& seat) {
    return std::abs(dot(normal_of_seat(found, seat), *slide)) > SeatingTolerances::askew;
  };
  if (!slide || std::ranges::any_of(found.seats, stops_it)) return true;
  double reach = 0;
  double shortfall = Box::far;
  const Fit* deepest = nullptr;
  for (const Fit& fit : found.fits) {
    if (!fit.is_guide) continue;
    const auto [a_low, a_high] = span_along(found.target, fit.walls[0].first, *slide);
    const auto [b_low, b_high] = span_along(found.part, fit.walls[0].second, *slide);
    reach = std::max({reach, a_high - a_low, b_high - b_low});
    const double missing =
        std::min(a_high - a_low, b_high - b_low) - (std::min(a_high, b_high) - std::max(a_low, b_low));
    if (missing < shortfall) deepest = &fit;
    shortfall = std::min(shortfall, missing);
  }
  if (const std::optional<grasp::Stop> stop = nearest_stop(seating, *slide, reach)) {
    const double error = seating.part.item.shape->error() + seating.target.item.shape->error();
    if (stop->distance <= seating.tolerance - error) return true;
    const assembly::FeaturePair pair{(*seating.target.item.feature_of)[stop->triangles[1]],
                                     (*seating.part.item.feature_of)[stop->triangles[0]]};
    const vdm::Witness witness{
        .message =
            fmt::format("{} is not on its seat: it can slide {:.4g} m until {} meet; insert it that much farther",
                        found.part.name, stop->distance, found.names_of(pair)),
        .points = {stop->points[0].at, stop->points[1].at},
        .measurement = stop->distance,
        .tolerance = seating.tolerance};
    if (stop->distance <= seating.tolerance + error) return vdm::Answer::undecided({witness});
    return vdm::or_else(false, [&] { return witness; });
  }
  return vdm::or_else(shortfall <= seating.tolerance, [&] {
    return vdm::Witness{
        .message = fmt::format("{} are {:.4g} m short of meeting along their whole length; insert {} that much farther",
                               found.names_of(deepest->walls[0]), shortfall, found.part.name),
        .points = {deepest->point.at},
        .measurement = shortfall,
        .tolerance = seating.tolerance};
  });
}

vdm::Answer rests_on_its_seat(const Insertion& found) {
  vdm::Answer answer =
      std::ranges::any_of(found.fits, &Fit::is_guide) ? is_fully_inserted(found) : stands_on_target(found);
  answer.tolerances = {{"distance", found.seating.tolerance}};
  return answer;
}

vdm::Answer stays_out_of_target(const Seating& seating) {
  return keep_out_of_each_other(seating.part, seating.target, seating.tolerance, "play allows a gap, and no overlap");
}

}  // namespace

const SeatingClauses& seating_clauses() {
  using vdm::Basis;
  static const SeatingClauses clauses{
      vdm::rule(with_basis(Basis::toleranced,
                           {"cell.place.within-play",
                            "no solid feature is larger than its hollow; those that are mates are smaller by at most "
                            "the play; and if there is a play, some feature fits so",
                            "∀ fit · 0 ≤ clearance(fit) ∧ (fit ⊆ mates ⇒ clearance(fit) ≤ play) ∧ "
                            "(play > 0 ⇒ ∃ fit · clearance(fit) ≤ play)"}),
                sizes_are_within_play),
      vdm::rule(with_basis(Basis::toleranced,
                           {"cell.place.seated",
                            "a part that walls guide is inserted as far as it goes, and any other touches its mates or "
                            "is carried from below in an area, and does not tip",
                            "if guided then slide-to-seat ≤ tolerance else mates ≠ {} ∨ (∃ contact · N(contact) is up) "
                            "∧ centre is over hull(contacts)"}),
                rests_on_its_seat),
      vdm::rule(with_basis(Basis::toleranced,
                           {"cell.place.no-interference", "the part overlaps its target by no more than the tolerance",
                            "depth(part, target) ≤ tolerance"}),
                stays_out_of_target)};
  return clauses;
}

std::pair<double, double> span_along(const assembly::Object& object, std::size_t feature, const Vec3& direction) {
  const Vec3 own = object.placement.rotation.apply_inverse(direction);
  const double shift = dot(object.placement.translation, direction);
  std::pair span(Box::far, -Box::far);
  for (const assembly::Border& border : object[feature].borders) {
    for (const Vec3& p : border.points)
      span = {std::min(span.first, dot(p, own) + shift), std::max(span.second, dot(p, own) + shift)};
  }
  return span;
}

double degrees_between(const Vec3& a, const Vec3& b) {
  return std::atan2(length(cross(a, b)), dot(a, b)) * 180 / std::numbers::pi;
}

}  // namespace solidspec::cell
