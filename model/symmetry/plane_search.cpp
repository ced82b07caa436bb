#include "model/symmetry/plane_search.hpp"

#include <deque>
#include <map>

#include "geometry/locate.hpp"
#include "geometry/segment.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

/// How far the true surface may be from the facet, in that direction.
double error_along(const Facets::Facet& facet, const Vec3& direction) {
  return facet.error * (facet.is_flat ? length(cross(facet.normal, direction)) : 1);
}

/// It is parallel to the plane, and deeper than the tolerance in its part.
struct Disc {
  Vec3 centre;
  double radius;
  Vec3 inward = {};  ///< Away from what limits it.
};

/// The largest round a point, all in the part's own frame.
Disc disc_round(const Facets& part, const Vec3& p, const Vec3& normal, double tolerance) {
  Disc disc{p, Box::far};
  part.index().for_each_along(
      p, p, [&] { return disc.radius + 2 * (part.error() + tolerance); },
      [&](TriangleId t) {
        const Facets::Facet& facet = part.all()[t];
        const double band = tolerance + error_along(facet, normal);
        std::array<Vec3, 3> to{};
        std::ranges::transform(facet.corners, to.begin(), [&](const Vec3& corner) { return corner - p; });
        // The corners of what the facet has within the band, laid flat.
        std::array<Vec3, 9> flat{};
        std::size_t count = 0;
        for (std::size_t k = 0; k < 3; ++k) {
          const double from = dot(to[k], normal);
          const double rise = dot(to[next(k)], normal) - from;
          if (std::abs(from) <= band) flat.at(count++) = to[k] - normal * from;
          for (const double level : {-band, band}) {
            if (const double share = (level - from) / rise; share > 0 && share < 1)
              flat.at(count++) = to[k] + (to[next(k)] - to[k]) * share - normal * level;
          }
        }
        for (std::size_t i = 0; i < count; ++i) {
          for (std::size_t j = i; j < count; ++j) {
            const Vec3 way = way_to_triangle({}, {flat[0], flat[i], flat[j]});
            if (const double room = length(way) - facet.error - tolerance; room < disc.radius)
              disc = {p, room, -unit(way)};
          }
        }
      });
  if (!std::isfinite(disc.radius)) disc.radius = 0;
  return disc;
}

/// A larger disc, that holds most of the first.
Disc widened(const Facets& part, Disc disc, const Vec3& normal, double tolerance) {
  for (int round = 0; round < 8 && disc.radius > 0; ++round) {
    const Disc next = disc_round(part, disc.centre + disc.inward * (0.9 * disc.radius), normal, tolerance);
    if (next.radius < 1.4 * disc.radius) break;
    disc = next;
  }
  return disc;
}

/// At least how far apart two triangles in the plane z = 0 are.
double gap_in_plane(const std::array<Vec3, 3>& a, const std::array<Vec3, 3>& b) {
  double gap = -Box::far;
  for (const auto& [own, other] : {std::pair(&a, &b), std::pair(&b, &a)}) {
    for (std::size_t k = 0; k < 3; ++k) {
      Vec3 out = cross((*own)[next(k)] - (*own)[k], Vec3{0, 0, 1});
      out = out / std::sqrt(std::max(dot(out, out), 1e-300));
      if (dot(out, (*own)[previous(k)] - (*own)[k]) > 0) out = -out;
      gap = std::max(
          gap, std::min({dot(out, (*other)[0]), dot(out, (*other)[1]), dot(out, (*other)[2])}) - dot(out, (*own)[k]));
    }
  }
  return gap;
}

/// It works in a frame on the plane, with its origin under the centre of the moving feature.
class PlaneDivision {
 public:
  PlaneDivision(const Posed& moving, const Posed& fixed, const FeaturePair& features, double tolerance)
      : moving_(moving),
        fixed_(fixed),
        tolerance_(tolerance),
        frame_(frame_at(moving.placement()(moving.component.object[features.second].centre),
                        fixed.component.object.carrier(features.first).axis)),
        faces_{face_of(fixed, features.first), face_of(moving, features.second)} {}

  PlaneSearch run(std::size_t effort) {
    constexpr std::size_t most_trials = 3;
    const Box& bounds = faces_[0].bounds;
    const double half = max_norm(bounds.size()) / 2 + faces_[1].reach;
    std::deque<Cell> open{{{bounds.centre()[0], bounds.centre()[1], 0},
                           half,
                           0,
                           moving_.freedom.canonical == CanonicalGroup::plane ? 0.5 : 0}};
    PlaneSearch found;
    for (std::size_t cells = 10 * effort; !open.empty(); open.pop_front()) {
      const Cell cell = open.front();
      if (--cells == 0 || effort == 0 || found.trials.size() == most_trials) return found;
      if (is_covered(cell, 1)) continue;
      const double gap = gap_at(cell);
      if (gap > cell.travel(faces_[1].reach)) continue;
      // Where they are apart, a collision is sought only once that has plainly become the way to settle the cell.
      if (!is_covered(cell, 0) && (gap < 0 || cell.half < faces_[1].reach / 4)) {
        --effort;
        const Posed moved = moving_.moved_by(seen_from(frame_, cell.motion()));
        if (!add_collisions(moved) && gap < -plain_overlap()) found.trials.push_back(moved.placement());
        if (is_covered(cell, 1)) continue;
      }
      divide(cell, open);
    }
    found.is_impossible = found.trials.empty();
    return found;
  }

 private:
  struct Cell {
    Vec3 shift;
    double half;
    double turns;
    double half_turns;

    Placement motion() const { return Placement{.translation = shift} * about_z(turns); }
    /// How far a point at this distance from the pivot moves, at most, between the middle of the cell and the rest.
    double travel(double arm) const {
      return half * std::numbers::sqrt2 + arm * std::min(2.0, 2 * std::numbers::pi * half_turns);
    }
  };

  struct FlatFace {
    std::vector<std::array<Vec3, 3>> triangles;
    Box bounds;
    double reach = 0;  ///< From the origin.
  };

  /// The parts collide while the two points are closer than this.
  struct Collision {
    Vec3 moving;
    Vec3 fixed;
    double within;
    double arm = std::hypot(moving[0], moving[1]);  ///< From the pivot.
  };

  FlatFace face_of(const Posed& part, std::size_t feature) const {
    FlatFace face;
    for (const TriangleId t : part.facets->of_feature(feature)) {
      std::array<Vec3, 3>& corners = face.triangles.emplace_back(part.facets->all()[t].corners);
      for (Vec3& p : corners) {
        p = frame_.apply_inverse(part.placement()(p));
        face.bounds.add(p);
        face.reach = std::max(face.reach, length(p) + part.facets->error());
      }
    }
    face.bounds = grown(face.bounds, part.facets->error());
    return face;
  }

  /// `share` is 1 for the whole cell, and 0 for its middle.
  bool is_covered(const Cell& cell, double share) const {
    const Placement motion = cell.motion();
    const double shift = share * cell.travel(0);
    const double per_arm = share * cell.travel(1) - shift;
    return std::ranges::any_of(collisions_, [&](const Collision& each) {
      const double spare = each.within - shift - per_arm * each.arm;
      if (spare <= 0) return false;
      const Vec3 way = motion(each.moving) - each.fixed;
      return dot(way, way) < spare * spare;
    });
  }

  /// Features whose facets overlap by this much share an area.
  double plain_overlap() const { return 2 * (moving_.facets->error() + fixed_.facets->error() + 2 * tolerance_); }

  /// At least how far apart the features are in the middle of the cell, unless they plainly overlap.
  double gap_at(const Cell& cell) const {
    const Placement motion = cell.motion();
    std::vector<std::array<Vec3, 3>> own = faces_[1].triangles;
    for (auto& corners : own) std::ranges::transform(corners, corners.begin(), motion);
    double least = Box::far;
    for (const auto& corners : faces_[0].triangles) {
      const double rough = length(way_to_triangle(cell.shift, corners)) - faces_[1].reach;
      if (least < -plain_overlap()) break;
      if (rough >= least) continue;
      if (rough > 0) least = rough;
      for (std::size_t i = 0; i < own.size() && rough <= 0; ++i) least = std::min(least, gap_in_plane(own[i], corners));
    }
    return least - moving_.facets->error() - fixed_.facets->error();
  }

  bool add_collisions(const Posed& moved) {
    std::vector<Vec3> points = points_in_both(moved, fixed_, tolerance_, 3);
    if (const auto p = points.empty() ? point_at_crossing(moved, fixed_, tolerance_) : std::nullopt) points = {*p};
    for (const Vec3& p : points) {
      std::array<std::array<Disc, 2>, 2> discs{};
      for (const std::size_t side : {0U, 1U}) {
        const Posed& part = side == 0 ? fixed_ : moved;
        const Vec3 normal = part.placement().rotation.apply_inverse(z_of(frame_));
        discs[side][0] = disc_round(*part.facets, part.placement().apply_inverse(p), normal, tolerance_);
        discs[side][1] = widened(*part.facets, discs[side][0], normal, tolerance_);
      }
      for (const std::size_t i : {0U, 1U})
        collisions_.push_back({frame_.apply_inverse(moving_.placement()(discs[1][i].centre)),
                               frame_.apply_inverse(fixed_.placement()(discs[0][i].centre)),
                               std::max(discs[0][i].radius, 0.0) + std::max(discs[1][i].radius, 0.0)});
    }
    return !points.empty();
  }

  void divide(const Cell& cell, std::deque<Cell>& open) const {
    if (cell.travel(faces_[1].reach) > 2 * cell.travel(0)) {
      for (const double sign : {-0.5, 0.5})
        open.push_back({cell.shift, cell.half, cell.turns + sign * cell.half_turns, cell.half_turns / 2});
      return;
    }
    for (const Vec3& way : {Vec3{1, 1, 0}, Vec3{1, -1, 0}, Vec3{-1, 1, 0}, Vec3{-1, -1, 0}})
      open.push_back({cell.shift + way * (cell.half / 2), cell.half / 2, cell.turns, cell.half_turns});
  }

  const Posed& moving_;
  const Posed& fixed_;
  double tolerance_;
  Placement frame_;
  std::array<FlatFace, 2> faces_;  ///< The fixed one first.
  std::vector<Collision> collisions_;
};

bool are_within(const std::array<Vec3, 3>& a, const std::array<Vec3, 3>& b, double distance) {
  for (std::size_t k = 0; k < 3; ++k) {
    if (!(length(approach_of(a[k], a[next(k)], b).way) > distance &&
          length(approach_of(b[k], b[next(k)], a).way) > distance))
      return true;
  }
  return false;
}

/// Whether each feature of the first has a point outside the second, but for those that lie on the plane.
bool has_no_feature_inside(const Posed& a, const Posed& b, const Surface& plane, double tolerance) {
  const Placement relative = b.placement().inverse() * a.placement();
  for (std::size_t feature = 0; feature < a.component.object.size(); ++feature) {
    const auto is_off_plane = [&](TriangleId t) {
      return std::abs(plane.level(a.placement()(a.facets->all()[t].centre()))) > tolerance;
    };
    const auto facets = a.facets->of_feature(feature);
    if (const auto t = std::ranges::find_if(facets, is_off_plane);
        t != facets.end() &&
        winding_number(b.facets->index(), FilteredPoint(relative(a.facets->all()[*t].centre()))) != 0)
      return false;
  }
  return true;
}

}  // namespace

PlaneSearch search_plane(const Posed& moving, const Posed& fixed, const FeaturePair& features, double tolerance,
                         std::size_t effort) {
  if (!moving.facets->is_closed() || !fixed.facets->is_closed() || effort == 0) return {};
  return PlaneDivision(moving, fixed, features, tolerance).run(effort);
}

bool meet_only_on_plane(const Posed& moving, const Posed& fixed, std::size_t feature, double tolerance) {
  const std::optional<Surface>& plane = fixed.facets->surfaces()[feature];
  if (!plane || plane->shape != Shape::plane || !moving.facets->is_closed() || !fixed.facets->is_closed()) return false;
  const Placement relative = fixed.placement().inverse() * moving.placement();
  std::map<std::pair<const Surface*, std::size_t>, bool> features_out;
  // `surface` is in the part's own frame. A wall that stands on the plane keeps to its side by its borders.
  const auto keeps_out = [&](const Facets& part, const Facets::Facet& facet, const Surface& surface) {
    const double least =
        std::min({surface.level(facet.corners[0]), surface.level(facet.corners[1]), surface.level(facet.corners[2])});
    if (least < -tolerance) return false;
    if (least - error_along(facet, z_of(surface.at)) >= -tolerance) return true;
    const auto [known, is_new] = features_out.try_emplace({&surface, facet.feature});
    if (is_new) known->second = part.is_outside(facet.feature, surface, tolerance);
    return known->second;
  };
  const Surface above = plane->placed(relative.inverse());
  const Surface below = plane->complement();
  bool is_apart = true;
  for (const Facets::Facet& facet : moving.facets->all()) {
    const std::array own{relative(facet.corners[0]), relative(facet.corners[1]), relative(facet.corners[2])};
    const bool is_above = keeps_out(*moving.facets, facet, above);
    fixed.facets->index().for_each_near(own, facet.error + fixed.facets->error() + tolerance, [&](TriangleId t) {
      const Facets::Facet& other = fixed.facets->all()[t];
      is_apart = is_apart && ((is_above && keeps_out(*fixed.facets, other, below)) ||
                              !are_within(own, other.corners, facet.error + other.error + tolerance));
    });
    if (!is_apart) return false;
  }
  const Surface placed = plane->placed(fixed.placement());
  return has_no_feature_inside(moving, fixed, placed, tolerance) &&
         has_no_feature_inside(fixed, moving, placed, tolerance);
}

}  // namespace solidspec::symmetry
