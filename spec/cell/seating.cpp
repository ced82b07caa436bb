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
    // A wall that it only brushes carries nothing.
    if (dot(seating.part.pose.rotation(patch.normal), world_up) > -SeatingTolerances::askew) continue;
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

/// How the guides let the part move.
struct Freedom {
  std::optional<Vec3> slide = {};   ///< The way in. In a slot it is the way down, or to a named seat.
  std::vector<Vec3> sideways = {};  ///< In a slot, the other ways along its walls.
};

Vec3 longest_edge_of(const assembly::Object& object, std::size_t feature) {
  Vec3 longest{};
  for (const assembly::Border& border : object[feature].borders) {
    for (std::size_t i = 1; i < border.points.size(); ++i) {
      const Vec3 edge = border.points[i] - border.points[i - 1];
      if (length(edge) > length(longest)) longest = edge;
    }
  }
  return object.placement.rotation(assembly::unit(longest));
}

Freedom freedom_in_slot(const Insertion& found, std::size_t wall) {
  const Vec3 across = found.target.carrier(wall).axis;
  const auto along_walls = [&](const Vec3& way) {
    const Vec3 slide = way - across * dot(way, across);
    return length(slide) < SeatingTolerances::upward ? std::nullopt : std::optional(assembly::unit(slide));
  };
  std::optional<Vec3> slide = along_walls(world_up);
  for (const AreaContact& seat : found.seats) {
    const std::optional<Vec3> own = along_walls(normal_of_seat(found, seat));
    const bool is_named = std::ranges::count(found.mates, seat.features) > 0;
    if (own && (is_named || dot(*own, world_up) >= SeatingTolerances::upward)) slide = own;
    if (own && is_named) break;
  }
  if (slide) return {slide, {cross(across, *slide)}};
  const Vec3 edge = longest_edge_of(found.target, wall);
  return {std::nullopt, {edge, cross(across, edge)}};
}

Freedom freedom_of(const Insertion& found) {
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
  if (length(cross(widest, barred[0])) < SeatingTolerances::askew)
    return freedom_in_slot(found, std::ranges::find_if(found.fits, &Fit::is_guide)->walls[0].first);
  const Vec3 slide = assembly::unit(cross(widest, barred[0]));
  const auto bars = [&](const Vec3& each) { return std::abs(dot(each, slide)) > SeatingTolerances::askew; };
  return std::ranges::any_of(barred, bars) ? Freedom() : Freedom{slide};
}

/// How the two walls of a guide lie along a direction.
struct Engagement {
  const Fit* fit;
  double longer;     ///< The length of the longer wall.
  double shortfall;  ///< By how much the shorter is not within it.
};

Engagement engagement_of(const Insertion& found, const Fit& fit, const Vec3& direction) {
  using Span = std::pair<double, double>;
  const auto size = [](const Span& span) { return span.second - span.first; };
  const auto missing = [&](const Span& a, const Span& b) {
    return std::min(size(a), size(b)) - (std::min(a.second, b.second) - std::max(a.first, b.first));
  };
  const auto with_other_pieces = [&](const assembly::Object& object, std::size_t feature) {
    Span whole(Box::far, -Box::far);
    for (const std::size_t piece : pieces_of_wall(*object.features, feature)) {
      const auto [low, high] = span_along(object, piece, direction);
      whole = {std::min(whole.first, low), std::max(whole.second, high)};
    }
    return whole;
  };
  const auto [first, second] = fit.walls[0];
  const Span a = span_along(found.target, first, direction);
  const Span b = span_along(found.part, second, direction);
  double shortfall = missing(a, b);
  // A pin that is long enough for both ears of a clevis is meant for both.
  for (const auto& [ears, pin] :
       {std::pair(with_other_pieces(found.target, first), b), std::pair(with_other_pieces(found.part, second), a)}) {
    if (size(ears) <= size(pin) + found.seating.tolerance) shortfall = std::max(shortfall, missing(ears, pin));
  }
  return {&fit, std::max(size(a), size(b)), shortfall};
}

/// That of the guide that is most nearly engaged, but with the longest wall of any.
Engagement best_engagement(const Insertion& found, const Vec3& direction) {
  Engagement best{nullptr, 0, Box::far};
  for (const Fit& fit : found.fits) {
    if (!fit.is_guide) continue;
    const Engagement own = engagement_of(found, fit, direction);
    const double longer = std::max(best.longer, own.longer);
    if (best.fit == nullptr || own.shortfall < best.shortfall) best = own;
    best.longer = longer;
  }
  return best;
}

vdm::Truth walls_meet(const Insertion& found, const Engagement& engaged) {
  return vdm::or_else(engaged.shortfall <= found.seating.tolerance, [&] {
    return vdm::Witness{
        .message = fmt::format("{} are {:.4g} m short of meeting along their whole length; insert {} that much farther",
                               found.names_of(engaged.fit->walls[0]), engaged.shortfall, found.part.name),
        .points = {engaged.fit->point.at},
        .measurement = engaged.shortfall,
        .tolerance = found.seating.tolerance};
  });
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
  const Freedom freedom = freedom_of(found);
  const auto is_stopped = [&](const Vec3& way) {
    return std::ranges::any_of(found.seats, [&](const AreaContact& seat) {
      return std::abs(dot(normal_of_seat(found, seat), way)) > SeatingTolerances::askew;
    });
  };
  vdm::Truth sideways;
  for (const Vec3& way : freedom.sideways) {
    if (!is_stopped(way)) sideways &= walls_meet(found, best_engagement(found, way));
  }
  if (!sideways || !freedom.slide || is_stopped(*freedom.slide)) return sideways;
  const Engagement engaged = best_engagement(found, *freedom.slide);
  if (const std::optional<grasp::Stop> stop = nearest_stop(seating, *freedom.slide, engaged.longer)) {
    const double error = seating.part.item.shape->error() + seating.target.item.shape->error();
    if (stop->distance <= seating.tolerance - error) return true;
    const assembly::FeaturePair pair{(*seating.target.item.feature_of)[stop->triangles[1]],
                                     (*seating.part.item.feature_of)[stop->triangles[0]]};
    vdm::Witness witness{.message = fmt::format(
                             "{} is not on its seat: it can slide {:.4g} m until {} meet; insert it that much farther",
                             found.part.name, stop->distance, found.names_of(pair)),
                         .points = {stop->points[0].at, stop->points[1].at},
                         .measurement = stop->distance,
                         .tolerance = seating.tolerance};
    if (stop->distance <= seating.tolerance + error) return vdm::Answer::undecided({witness});
    return vdm::or_else(false, [&] { return witness; });
  }
  return walls_meet(found, engaged);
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
