#include "model/assembly/separation.hpp"

#include "geometry/locate.hpp"
#include "geometry/moved_box.hpp"
#include "geometry/segment.hpp"
#include "model/assembly/skin.hpp"
#include "solidspec/support/disjoint_sets.hpp"
#include "spec/assembly/tolerances.hpp"

namespace solidspec::assembly {
namespace {

using Corners = std::array<Vec3, 3>;

Box box_of_points(std::span<const Vec3> points) {
  Box box;
  for (const Vec3& p : points) box.add(p);
  return box;
}

/// The unit vector that leads most evenly behind all the faces with these normals, if it does lead behind each.
std::optional<Vec3> way_behind(std::span<const Vec3> normals) {
  // Least squares, damped so that faces which are nearly tangent count as one.
  constexpr double damping = 1e-3;
  Corners rows{{{damping, 0, 0}, {0, damping, 0}, {0, 0, damping}}};
  Vec3 sum{};
  for (const Vec3& normal : normals) {
    for (std::size_t i = 0; i < 3; ++i) rows[i] = rows[i] + normal * normal[i];
    sum = sum - normal;
  }
  const Vec3 way =
      unit(cross(rows[1], rows[2]) * sum[0] + cross(rows[2], rows[0]) * sum[1] + cross(rows[0], rows[1]) * sum[2]);
  return std::ranges::all_of(normals, [&](const Vec3& normal) { return dot(way, normal) < 0; }) ? std::optional(way)
                                                                                                : std::nullopt;
}

bool are_within(const Corners& a, const Corners& b, double distance) {
  for (std::size_t i = 0; i < 3; ++i) {
    if (!(approach_of(a[i], a[next(i)], b).squared() > distance * distance &&
          approach_of(b[i], b[next(i)], a).squared() > distance * distance))
      return true;
  }
  return false;
}

/// Seeks a point of one part's shrunk boundary in the other part. Boxes and points are in the other's frame.
class Intrusion {
 public:
  /// It goes on until it has so many suspects.
  Intrusion(Skin& own, Skin& other, const Placement& motion, double tolerance, std::size_t wanted)
      : own_(own), other_(other), motion_(motion), tolerance_(tolerance), wanted_(wanted) {
    const Box room = grown(other.box(), 2 * tolerance);
    const Box span = grown(moved_box(own.box(), motion), 2 * tolerance);
    for (std::size_t i = 0; i < own.features().size(); ++i) {
      if (moved_box(own.features()[i].box, motion).meets(room)) near_.push_back(i);
    }
    for (std::size_t i = 0; i < other.features().size(); ++i) {
      if (other.features()[i].box.meets(span)) targets_.push_back(i);
    }
  }

  bool is_ruled_out() {
    follow_edges();
    for (const std::size_t i : near_) {
      if (!is_over() && own_.features()[i].carrier.has_axis()) follow_rulings(i);
    }
    if (!is_doubtful_) is_doubtful_ = !other_faces_keep_clear();
    return !is_doubtful_;
  }

  std::vector<Vec3> suspects;

 private:
  struct Edge {
    const Border* border;
    std::vector<std::size_t> features = {};
  };

  struct Vertex {
    std::uint32_t number;
    std::vector<std::size_t> features = {};
  };

  bool is_over() const { return is_doubtful_ && suspects.size() >= wanted_; }

  /// Of the own part, moved into the material of these features.
  Vec3 inset(const Vec3& p, std::span<const std::size_t> features) {
    normals_.clear();
    for (const std::size_t i : features) {
      const Carrier& carrier = own_.features()[i].carrier;
      if (carrier.kind != Kind::other) normals_.push_back(carrier.normal(p));
    }
    const std::optional<Vec3> way = way_behind(normals_);
    is_doubtful_ = is_doubtful_ || !way;
    return motion_(p + way.value_or(Vec3()) * (Tolerances::inset * tolerance_));
  }

  std::vector<std::size_t> targets_near(const Box& box) const {
    std::vector<std::size_t> found;
    const Box near = grown(box, 2 * tolerance_);
    std::ranges::copy_if(targets_, std::back_inserter(found), [&](std::size_t i) {
      return other_.features()[i].carrier.kind != Kind::other && other_.features()[i].box.meets(near);
    });
    return found;
  }

  bool crosses(const Vec3& from, const Vec3& to, std::size_t target, FunctionRef<bool(const Vec3&)> counts) {
    const std::optional<Vec3> at = other_.meeting(target, from, to, counts);
    if (!at) return false;
    is_doubtful_ = true;
    const Vec3 along = unit(to - from);
    const double sense = dot(along, other_.features()[target].carrier.normal(*at)) < 0 ? 1 : -1;
    suspects.push_back(*at + along * (sense * tolerance_));
    return true;
  }

  /// No feature lies between the points, so one speaks for all.
  void require_outside(std::span<const Vec3> points) {
    constexpr std::size_t most_searches = 6;
    std::optional<bool> is_inside;
    for (std::size_t i = 0; !is_inside && i < points.size(); ++i) is_inside = other_.plainly_contains(points[i]);
    for (std::size_t i = 0; !is_inside && i < points.size(); i += points.size() / most_searches + 1)
      is_inside = other_.contains(points[i]);
    if (is_inside == false) return;
    is_doubtful_ = true;
    if (!points.empty()) suspects.push_back(points[0]);
  }

  std::vector<Vec3> inset_line(const Edge& edge, const std::map<Vec3, Vertex>& vertices) {
    const std::vector<Vec3>& points = edge.border->points;
    std::vector<Vec3> line(points.size());
    for (std::size_t i = 0; i < points.size(); ++i)
      line[i] = inset(points[i], i == 0 || i + 1 == points.size() ? vertices.at(points[i]).features : edge.features);
    return line;
  }

  void follow_edges() {
    std::map<std::size_t, Edge> edges;
    std::map<Vec3, Vertex> vertices;
    for (const std::size_t i : near_) {
      for (const Border& border : own_.features()[i].borders) {
        edges.try_emplace(border.edge, Edge{&border}).first->second.features.push_back(i);
        for (const Vec3& end : {border.points.front(), border.points.back()}) {
          const Vertex fresh{static_cast<std::uint32_t>(vertices.size())};
          std::vector<std::size_t>& round = vertices.try_emplace(end, fresh).first->second.features;
          if (round.empty() || round.back() != i) round.push_back(i);
        }
      }
    }
    DisjointSets wires(vertices.size());
    std::vector<std::pair<std::uint32_t, Vec3>> marks;
    for (const auto& [id, edge] : edges) {
      const auto is_other = [&](std::size_t i) { return own_.features()[i].carrier.kind == Kind::other; };
      // An edge with one of its features far from the other part is far itself.
      if (edge.features.size() == 1 || std::ranges::any_of(edge.features, is_other)) continue;
      const std::vector<Vec3> line = inset_line(edge, vertices);
      for (const std::size_t target : targets_near(box_of_points(line))) {
        for (std::size_t i = 1; i < line.size(); ++i) {
          if (crosses(line[i - 1], line[i], target, [](const Vec3& /*any*/) { return true; })) break;
        }
      }
      if (is_over()) return;
      const std::uint32_t first = vertices.at(edge.border->points.front()).number;
      wires.join(first, vertices.at(edge.border->points.back()).number);
      marks.insert(marks.end(), {{first, line[0]}, {first, (line[line.size() / 2 - 1] + line[line.size() / 2]) / 2}});
    }
    std::map<std::uint32_t, std::vector<Vec3>> by_wire;
    for (const auto& [vertex, point] : marks) by_wire[wires.find(vertex)].push_back(point);
    for (const auto& [wire, points] : by_wire) {
      if (!is_over()) require_outside(points);
    }
  }

  /// The ends, in the own frame, of the ruling that lies that way from the axis.
  std::array<Vec3, 2> ruling(std::size_t i, const Vec3& way) const {
    const Carrier& carrier = own_.features()[i].carrier;
    const Box& box = own_.features()[i].box;
    const double half = dot(abs(carrier.axis), box.size()) / 2;
    const double lowest = carrier.kind == Kind::cone ? carrier.height_of(carrier.vertex()) + tolerance_ : -Box::far;
    const auto at = [&](double height) {
      return carrier.point + carrier.axis * height + way * (carrier.radius + carrier.slope * height);
    };
    return {at(std::max(lowest, carrier.height_of(box.centre()) - half)), at(carrier.height_of(box.centre()) + half)};
  }

  /// A crossing at the feature's border is left to the edges.
  bool is_well_within(std::size_t i, const Vec3& p) { return own_.has(i, p, 2 * tolerance_); }

  void follow_ruling(std::size_t i, const Vec3& way, std::size_t target) {
    const auto [from, to] = ruling(i, way);
    crosses(inset(from, {&i, 1}), inset(to, {&i, 1}), target,
            [&](const Vec3& p) { return is_well_within(i, motion_.apply_inverse(p)); });
  }

  void follow_rulings(std::size_t i) {
    const Feature& feature = own_.features()[i];
    const Carrier& carrier = feature.carrier;
    const std::vector<std::size_t> targets = targets_near(moved_box(feature.box, motion_));
    for (const std::size_t target : targets) {
      const Carrier theirs = other_.features()[target].carrier.placed(motion_.inverse());
      if (!theirs.has_axis()) continue;
      const Vec3 across = cross(carrier.axis, theirs.axis);
      const bool are_parallel = length(across) * length(feature.box.size()) < tolerance_ / 16;
      if (!are_parallel && (carrier.kind == Kind::cone || theirs.kind == Kind::cone)) {
        // No ruling is known to meet every loop.
        skew_[i].add(other_.features()[target].box);
        continue;
      }
      const Vec3 way =
          are_parallel ? -theirs.radial(carrier.point + carrier.axis * carrier.height_of(feature.centre)) : across;
      if (are_parallel && length(way) < tolerance_ / 16) continue;
      for (const double sense : {-1.0, 1.0})
        follow_ruling(i, unit(carrier.radial(carrier.point + way)) * sense, target);
    }
    if (targets.empty() || !feature.goes_round()) return;
    const Vec3 x = perpendicular_to(carrier.axis);
    std::vector<Vec3> points;
    for (const double angle : {0.3, 2.4, 4.5}) {
      const Vec3 way = x * std::cos(angle) + cross(carrier.axis, x) * std::sin(angle);
      for (const std::size_t target : targets) follow_ruling(i, way, target);
      const auto [from, to] = ruling(i, way);
      for (const double share : {0.5, 0.25, 0.75, 0.375, 0.625, 0.125, 0.875}) {
        const Vec3 p = from + (to - from) * share;
        if (!is_well_within(i, p)) continue;
        points.push_back(inset(p, {&i, 1}));
        break;
      }
    }
    require_outside(points);
  }

  bool is_near_the_other(const Corners& facet) const {
    const Corners moved{motion_(facet[0]), motion_(facet[1]), motion_(facet[2])};
    const double distance = own_.reach() + other_.reach();
    if (!grown(other_.box(), distance).meets(box_of_points(moved))) return false;
    const solid::Surface& surface = other_.facets().surface();
    bool is_near = false;
    other_.facets().index().for_each_near(moved, distance, [&](TriangleId t) {
      is_near = is_near || are_within(moved, rough_corners(surface.vertices(), surface.triangle(t)), distance);
    });
    return is_near || other_.plainly_contains(moved[0]) != false;
  }

  /// Of faces that are no planes, cylinders or cones, and of those that may cross a cone at a slant.
  bool other_faces_keep_clear() {
    const solid::Surface& surface = own_.facets().surface();
    std::vector<bool> is_cleared(surface.size());
    for (const std::size_t i : near_) {
      const Feature& feature = own_.features()[i];
      const bool is_skew = skew_.contains(i);
      if (feature.carrier.kind != Kind::other && !is_skew) continue;
      if (!has_closed_facets(own_.prototype()) || !has_closed_facets(other_.prototype())) return false;
      const Box box = grown(feature.box, own_.reach());
      bool is_clear = true;
      own_.facets().index().for_each_near(
          {box.centre(), box.centre(), box.centre()}, max_norm(box.size()) / 2, [&](TriangleId t) {
            const Corners facet = rough_corners(surface.vertices(), surface.triangle(t));
            const auto may_be_its = [&](const Vec3& p) {
              return box.meets({p, p}) && (!is_skew || feature.carrier.distance(p) <= own_.reach());
            };
            if (!is_clear || is_cleared[t] || !std::ranges::all_of(facet, may_be_its)) return;
            if (is_skew && !grown(moved_box(box_of_points(facet), motion_), own_.reach()).meets(skew_.at(i))) return;
            is_cleared[t] = !is_near_the_other(facet);
            is_clear = is_cleared[t] || (!is_skew && own_.is_ruled(facet));
          });
      if (!is_clear) return false;
    }
    return true;
  }

  Skin& own_;
  Skin& other_;
  Placement motion_;
  double tolerance_;
  std::size_t wanted_;
  std::vector<std::size_t> near_;     ///< The own features that come near the other part.
  std::vector<std::size_t> targets_;  ///< And the other way about.
  std::map<std::size_t, Box> skew_;   ///< By own feature: where it may cross a round face at a slant.
  std::vector<Vec3> normals_;
  bool is_doubtful_ = false;
};

/// For small polyhedra: whether they overlap by no more than the tolerance along the normal of a face of the first.
bool are_parted_by_a_face(const Object& a, const Object& b, double tolerance) {
  constexpr std::size_t most_features = 12;
  const auto is_small = [](const Object& object) {
    return object.size() <= most_features && std::ranges::all_of(*object.features, [](const Feature& each) {
             return each.carrier.kind == Kind::plane && each.borders.size() <= most_features;
           });
  };
  const auto farthest = [](const Object& object, const Vec3& direction) {
    const Vec3 local = object.placement.rotation.apply_inverse(direction);
    double most = -Box::far;
    for (const Feature& feature : *object.features) {
      for (const Border& border : feature.borders) {
        for (const Vec3& p : border.points) most = std::max(most, dot(p, local));
      }
    }
    return most + dot(object.placement.translation, direction);
  };
  return is_small(a) && is_small(b) && std::ranges::any_of(*a.features, [&](const Feature& face) {
           const Vec3 normal = a.placement.rotation(face.carrier.axis);
           return normal != Vec3{} && farthest(a, normal) + farthest(b, -normal) <= tolerance;
         });
}

/// Where the segment passes through the triangle, as a share of its length.
std::optional<double> piercing(const Vec3& from, const Vec3& to, const Corners& t) {
  const Vec3 normal = cross(t[1] - t[0], t[2] - t[0]);
  const double share = dot(t[0] - from, normal) / dot(to - from, normal);
  if (!(share > 0 && share < 1)) return std::nullopt;
  const Vec3 p = from + (to - from) * share;
  for (std::size_t i = 0; i < 3; ++i) {
    if (dot(cross(t[next(i)] - t[i], p - t[i]), normal) < -1e-9 * dot(normal, normal)) return std::nullopt;
  }
  return share;
}

}  // namespace

bool are_separate(const Component& a, const Component& b, double tolerance) {
  if (are_parted_by_a_face(a.object, b.object, tolerance) || are_parted_by_a_face(b.object, a.object, tolerance))
    return true;
  Skin first(*a.prototype, *a.object.features, tolerance);
  Skin second(*b.prototype, *b.object.features, tolerance);
  const Placement motion = b.object.placement.inverse() * a.object.placement;
  return Intrusion(first, second, motion, tolerance, 0).is_ruled_out() &&
         Intrusion(second, first, motion.inverse(), tolerance, 0).is_ruled_out();
}

std::vector<Vec3> points_past_crossings(const Component& a, const Component& b, double tolerance) {
  constexpr std::size_t most_suspects = 6;
  // Even in a corner, an edge then lies deeper than the tolerance in its own part.
  const double wide = 4 * tolerance;
  std::vector<Vec3> points;
  for (const auto& [own, other] : {std::pair(&a, &b), std::pair(&b, &a)}) {
    Skin first(*own->prototype, *own->object.features, wide);
    Skin second(*other->prototype, *other->object.features, wide);
    Intrusion intrusion(first, second, other->object.placement.inverse() * own->object.placement, wide, most_suspects);
    intrusion.is_ruled_out();
    for (const Vec3& p : intrusion.suspects) {
      if (second.contains(p) != false) points.push_back(other->object.placement(p));
    }
  }
  return points;
}

std::vector<Vec3> points_behind_facets(const Component& a, const Component& b) {
  constexpr std::size_t most_places = 6;
  if (!has_closed_facets(*b.prototype)) return {};
  const Placement motion = b.object.placement.inverse() * a.object.placement;
  const solid::Surface& own = a.prototype->solid.surface();
  const solid::Solid& other = b.prototype->solid;
  std::multimap<double, Sample, std::greater<>> by_depth;
  std::vector<double> cuts;
  for (std::size_t t = 0; t < own.size(); ++t) {
    Corners facet = rough_corners(own.vertices(), own.triangle(t));
    for (Vec3& p : facet) p = motion(p);
    if (!box_of_points(facet).meets(other.mesh().vertices.bounds())) continue;
    for (std::size_t i = 0; i < 3; ++i) {
      if (own.triangle(t)[i] > own.triangle(t)[next(i)]) continue;
      const Vec3& from = facet[i];
      const Vec3& to = facet[next(i)];
      cuts = {0, 1};
      other.index().for_each_near({from, to, to}, 0, [&](TriangleId u) {
        if (const auto share = piercing(from, to, rough_corners(other.mesh().vertices, other.surface().triangle(u))))
          cuts.push_back(*share);
      });
      std::ranges::sort(cuts);
      for (std::size_t k = 1; k < cuts.size(); ++k) {
        const Vec3 p = from + (to - from) * ((cuts[k - 1] + cuts[k]) / 2);
        const auto nearest = other.index().nearest(p);
        const double least = by_depth.size() < most_places ? b.prototype->deflection : by_depth.rbegin()->first;
        if (!nearest || nearest->distance <= least || winding_number(other.index(), FilteredPoint(p)) != 1) continue;
        // A little way into the facet, so that its normal leads into the part.
        const Vec3 inward = facet[previous(i)] - p;
        by_depth.emplace(nearest->distance, Sample{p + inward * std::min(0.3, nearest->distance / 2 / length(inward)),
                                                   unit(cross(facet[1] - facet[0], facet[2] - facet[0]))});
        if (by_depth.size() > most_places) by_depth.erase(std::prev(by_depth.end()));
      }
    }
  }
  std::vector<Vec3> points;
  for (const auto& [depth, sample] : by_depth) {
    for (const double share : {0.4, 0.05})
      points.push_back(b.object.placement(sample.point - sample.normal * (share * depth)));
  }
  return points;
}

}  // namespace solidspec::assembly
