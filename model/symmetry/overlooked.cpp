#include "model/symmetry/overlooked.hpp"

#include <fmt/core.h>

#include "model/assembly/contacts.hpp"
#include "model/assembly/interference.hpp"
#include "model/assembly/part_pairs.hpp"
#include "model/symmetry/mating.hpp"
#include "model/symmetry/seats.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

constexpr double negligible_sine = FitTolerances::negligible_sine;

/// Whether their facets come within their own error of each other, as at a contact in a point or a line.
bool come_close(const Component& a, const Component& b, double tolerance) {
  const double reach = tolerance + a.prototype->deflection + b.prototype->deflection;
  const solid::Solid& facets = a.prototype->solid;
  const auto gap_at = [&](const Vec3& p) {
    const auto nearest = b.prototype->solid.index().nearest(b.object.placement.apply_inverse(a.object.placement(p)));
    return nearest ? nearest->distance : Box::far;
  };
  // No point within the gap of one is nearer, so an edge is walked in steps of that length.
  const auto edge_comes_close = [&](const Vec3& from, const Vec3& to) {
    const double whole = length(to - from);
    double gone = 0;
    for (int step = 0; step < 1000; ++step) {
      const double gap = gap_at(from + (to - from) * (whole > 0 ? gone / whole : 0));
      if (gap <= 2 * reach) return true;
      gone += gap - reach;
      if (gone > whole) return false;
    }
    return true;
  };
  for (std::size_t t = 0; t < facets.surface().size(); ++t) {
    const auto corner = [&](std::size_t k) { return facets.mesh().vertices[facets.surface().triangle(t)[k]]; };
    for (std::size_t k = 0; k < 3; ++k) {
      if (edge_comes_close(corner(k), corner(next(k)))) return true;
    }
  }
  return false;
}

bool fit_as_given(const Scene& scene) {
  const auto touches_another = [&](const Component& a) {
    return std::ranges::any_of(scene.components, [&](const Component& b) {
      return &a != &b && grown(a.object.box(), 2 * scene.tolerance).meets(b.object.box()) &&
             (come_close(a, b, scene.tolerance) || come_close(b, a, scene.tolerance) ||
              !contacts_between(a, b, scene.tolerance).empty());
    });
  };
  if (!std::ranges::all_of(scene.components, touches_another)) return false;
  std::vector<vdm::Verdict> verdicts;
  judge_parts({scene.components, scene.tolerance, true}, true, verdicts);
  return outcome(verdicts) != vdm::Outcome::violated;
}

bool clash_as_given(const PreparedPart& base, const std::vector<Fitting>& parts) {
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      if (clash_between((j == i ? base : parts[j].part()).posed(), parts[i].part().posed(), parts[i].slack()))
        return true;
    }
  }
  return false;
}

/// The name of a feature that has no group, and so matches nothing.
std::optional<std::string> unmatched_surface(const PreparedPart& part) {
  const Surfaces& surfaces = part.catalogue.surfaces;
  const auto none = std::ranges::find_if(surfaces, [](const auto& each) { return !each; });
  if (none == surfaces.end()) return std::nullopt;
  return part.component.object.name_of(static_cast<std::size_t>(none - surfaces.begin()));
}

/// Slides a refused match along its walls: to each other pair of planes that could seat it, and to where it is only
/// part of the way in, as it is on a cone, a fillet or an edge.
class SeatSearch {
 public:
  SeatSearch(const PreparedPart& base, const Fitting& part)
      : base_(base), part_(part), tolerance_(part.slack().length) {}

  bool may_seat_elsewhere(const Fit& fit) {
    const Object& base = base_.component.object;
    std::vector<Vec3> tried;
    for (const Mate& any : fit.ways[0].mates) {
      const Carrier guide = base.carrier(any.features.first);
      const auto is_along = [&](const Vec3& each) { return are_parallel(each, guide.axis); };
      if (guide.kind == Kind::other || std::ranges::any_of(tried, is_along)) continue;
      tried.push_back(guide.axis);
      std::vector<FeaturePair> walls;
      for (const Mate& mate : fit.ways[0].mates) {
        const Carrier wall = base.carrier(mate.features.first);
        if (wall.kind == Kind::plane ? std::abs(dot(wall.axis, guide.axis)) < negligible_sine
                                     : wall.kind == Kind::cylinder && is_along(wall.axis))
          walls.push_back(mate.features);
      }
      // With no wall, or along the only plane, it is another match and no other seat.
      if (walls.empty() ||
          (guide.kind == Kind::plane && walls.size() == 1 && base.carrier(walls[0].first).kind == Kind::plane))
        continue;
      for (const double travel : stops_along(fit, guide.axis, walls[0])) {
        if (may_stop_at(fit, guide.axis * travel, walls)) return true;
      }
    }
    return false;
  }

 private:
  static bool are_parallel(const Vec3& a, const Vec3& b) { return length(cross(a, b)) < negligible_sine; }

  std::vector<double> stops_along(const Fit& fit, const Vec3& direction, const FeaturePair& wall) const {
    const Object& base = base_.component.object;
    const Object part = part_.part().component.moved_to(fit.placement).object;
    const auto [least, most] = abreast_between(base, part, wall, direction);
    std::vector<double> stops;
    if (!(least < most)) return stops;
    for (const double share : {0.01, 0.99, 0.1, 0.9, 0.3, 0.7, 0.5}) stops.push_back(std::lerp(least, most, share));
    for (std::size_t j = 0; j < part.size(); ++j) {
      const Carrier own = part.carrier(j);
      if (own.kind != Kind::plane || !are_parallel(own.axis, direction)) continue;
      for (std::size_t i = 0; i < base.size(); ++i) {
        const Carrier seat = base.carrier(i);
        const double travel = dot(seat.point - own.point, direction);
        const auto is_known = [&](double each) { return std::abs(each - travel) <= tolerance_; };
        if (seat.kind == Kind::plane && are_parallel(seat.axis, direction) && dot(seat.axis, own.axis) < 0 &&
            least < travel && travel < most && std::ranges::none_of(stops, is_known))
          stops.push_back(travel);
      }
    }
    return stops;
  }

  bool may_stop_at(const Fit& fit, const Vec3& travel, const std::vector<FeaturePair>& walls) {
    Placement placement = fit.placement;
    placement.translation = placement.translation + travel;
    const Posed moved = part_.posed(fit, placement);
    const auto touch = [&](const FeaturePair& pair) {
      return contact_of(base_.component.object, moved.component.object, pair, part_.slack().with_play().length)
          .has_value();
    };
    return std::ranges::any_of(walls, touch) && !must_collide(fit, moved);
  }

  bool must_collide(const Fit& fit, const Posed& moved) {
    constexpr std::size_t most_booleans = 50;
    const Posed fixed = base_.posed();
    const std::optional<Clash> clash = clash_between(fixed, moved, part_.slack());
    if (clash && clash->in_mesh.empty() && clash->outlasts(fit.piece.group, part_.slack())) return true;
    const auto is_proof = [&](const Vec3& p) { return part_.shows_refusal(fit, moved, p); };
    if (std::ranges::any_of(points_in_both(moved, fixed, tolerance_, 64), is_proof)) return true;
    if (++booleans_ > most_booleans) return false;
    const vdm::Verdict verdict = interference_of(fixed.component, moved.component, tolerance_, false).verdict;
    return verdict.status == vdm::Status::violated && is_proof({verdict.witnesses.at(0).points.at(0)});
  }

  const PreparedPart& base_;
  const Fitting& part_;
  double tolerance_;
  std::size_t booleans_ = 0;
};

}  // namespace

std::optional<std::string> overlooked_fit(const Scene& scene, const PreparedPart& base,
                                          const std::vector<Fitting>& parts) {
  if (!clash_as_given(base, parts) && fit_as_given(scene))
    return "as given, the parts may be in contact and none is found to interfere, but that fit could not be confirmed";
  const auto of_base = unmatched_surface(base);
  for (const Fitting& part : parts) {
    if (const auto own = of_base ? unmatched_surface(part.part()) : std::nullopt)
      return fmt::format("{} and {} are surfaces for which there is no pattern, so they were not tried", *own,
                         *of_base);
    SeatSearch seats(base, part);
    if (!has_a_fit(part) &&
        std::ranges::any_of(part.fits(), [&](const Fit& fit) { return seats.may_seat_elsewhere(fit); }))
      return fmt::format("{} may rest on another seat than those of its matches", part.part().component.object.name);
  }
  return std::nullopt;
}

}  // namespace solidspec::symmetry
