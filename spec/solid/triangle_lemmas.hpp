#pragma once

#include "spec/solid/followed_points.hpp"

// The lemmas that tie the triangle-triangle test of `check` to the common part of two triangles as sets of points.
// Points 0 to 2 are the corners of the first triangle, 3 to 5 those of the second, and 6 is any point.

namespace solidspec::solid {

inline constexpr std::array<Triangle, 2> two_triangles{{{0, 1, 2}, {3, 4, 5}}};
inline constexpr std::array<VertexId, 6> six_corners{0, 1, 2, 3, 4, 5};
inline constexpr VertexId any_point = 6;

constexpr const Triangle& own_triangle(VertexId corner) { return two_triangles.at(corner / 3); }
constexpr const Triangle& other_triangle(VertexId corner) { return two_triangles.at(1 - corner / 3); }
constexpr VertexId next_corner(VertexId corner) { return own_triangle(corner).at((corner + 1) % 3); }

/// A point's place relative to a triangle.
template <class Number>
struct Barycentric {
  Number height;
  std::array<Number, 3> across;  ///< For each edge, the weight of the opposite corner times the normal's square.

  Barycentric(const SignedPoints<Number>& s, const Triangle& t, VertexId p) : height(s.volume(t[0], t[1], t[2], p)) {
    for (std::size_t i = 0; i < 3; ++i) across[i] = s.normal(t[i], t[next(i)], p).dot(s.normal(t[0], t[1], t[2]));
  }

  auto is_inside() const { return height == 0 && across[0] >= 0 && across[1] >= 0 && across[2] >= 0; }

  /// The part is an edge of the triangle, or one corner twice.
  auto is_on(const VertexPair& part) const {
    return is_inside() && vdm::for_all(own_triangle(part[0]), [&](VertexId corner) {
             return corner == part[0] || corner == part[1] || across[next(corner % 3)] == 0;
           });
  }
};

inline constexpr auto first_has_area = [](const auto& x) { return !is_zero(x.signs().normal(0, 1, 2)); };

inline const auto triangle_weights_refine =
    refinement("triangle-weights",
               "a point is a convex combination of a triangle's corners exactly when it is in their plane and on the "
               "inner side of each edge",
               "wᵢ(p) = (eᵢ × (p − aᵢ)) · n; p ∈ plane ⇒ |n|² p = Σ wᵢ(p) aᵢ₊₂, and these are its only weights")
        .given("the triangle has area", first_has_area)
        .then([](const auto& x) {
          auto s = x.signs();
          s.at.emplace_back(x.between(0, 1, x.weights[0]) + x.between(0, 2, x.weights[1]) - x.points[0]);
          const auto square = s.normal(0, 1, 2).dot(s.normal(0, 1, 2));
          const Barycentric any(s, {0, 1, 2}, 3);
          const Barycentric combined(s, {0, 1, 2}, 4);
          const auto& w = any.across;
          return square > 0 && w[0] + w[1] + w[2] == square &&
                 vdm::equal(s.at[3] * square,
                            s.at[0] * w[1] + s.at[1] * w[2] + s.at[2] * w[0] + s.normal(0, 1, 2) * any.height) &&
                 combined.height == 0 && combined.across[2] == x.weights[0] * square &&
                 combined.across[0] == x.weights[1] * square &&
                 combined.across[1] == (1 - x.weights[0] - x.weights[1]) * square;
        });

inline const auto planes_meet_in_a_line =
    refinement("plane-plane", "two planes that are not parallel have one common point at each position along a line",
               "d = n × m ≠ 0 ⇒ ∀ a, b, t · ∃! p · n · p = a ∧ m · p = b ∧ d · p = t")
        .given("the normals are not parallel", [](const auto& x) { return !is_zero(x.points[0].cross(x.points[1])); })
        .then([](const auto& x) {
          const auto& [n, m, p, w] = std::tie(x.points[0], x.points[1], x.points[2], x.weights);
          const auto d = n.cross(m);
          const auto square = d.dot(d);
          // The point with these three products, times the square.
          const auto solution = [&, &n = n, &m = m](const auto& a, const auto& b, const auto& t) {
            return m.cross(d) * a + d.cross(n) * b + d * t;
          };
          const auto found = solution(w[0], w[1], w[2]);
          return square > 0 && n.dot(found) == w[0] * square && m.dot(found) == w[1] * square &&
                 d.dot(found) == w[2] * square && vdm::equal(p * square, solution(n.dot(p), m.dot(p), d.dot(p)));
        });

/// Two triangles as seen from the line where their planes meet. Weight v is that at which the edge from corner v
/// passes the other's plane.
template <class Number>
struct AlongThePlanes {
  SignedPoints<Number> points;
  Vector<Number> direction;
  std::array<Number, 7> position;
  std::array<Number, 6> height;    ///< Of each corner, over the other's plane.
  std::array<Number, 6> residue;   ///< The height of each edge at its weight.
  std::array<Number, 6> crossing;  ///< Its position there.
  std::array<Barycentric<Number>, 2> place;

  explicit AlongThePlanes(const Constellation<Number>& x)
      : points(x.signs()),
        direction(points.normal(0, 1, 2).cross(points.normal(3, 4, 5))),
        place{{{points, two_triangles[0], any_point}, {points, two_triangles[1], any_point}}} {
    for (std::size_t v = 0; v < position.size(); ++v) position[v] = x.points[v].dot(direction);
    for (const VertexId v : six_corners) {
      const Triangle& plane = other_triangle(v);
      height[v] = points.volume(plane[0], plane[1], plane[2], v);
    }
    for (const VertexId v : six_corners) {
      residue[v] = height[v] + x.weights[v] * (height[next_corner(v)] - height[v]);
      crossing[v] = position[v] + x.weights[v] * (position[next_corner(v)] - position[v]);
    }
  }

  auto has_right_weights() const {
    return vdm::for_all(six_corners,
                        [&](VertexId v) { return height[v] == height[next_corner(v)] || residue[v] == 0; });
  }

  auto is_on_the_line() const { return place[0].height == 0 && place[1].height == 0; }

  const Number& crossing_of(const VertexPair& edge) const {
    return crossing[next_corner(edge[0]) == edge[1] ? edge[0] : edge[1]];
  }
};

/// The common part is the stretch of the line that is past both starts and before both ends.
template <class Number>
auto is_the_stretch(const Contact& found, const AlongThePlanes<Number>& line, const std::array<Number, 2>& starts,
                    const std::array<Number, 2>& ends) {
  const auto in_order = [](const auto& lower, const auto& upper, const auto& is_before) {
    return vdm::for_all(
        lower, [&](const Number& a) { return vdm::for_all(upper, [&](const Number& b) { return is_before(a, b); }); });
  };
  const std::array here{line.position[any_point]};
  const auto holds_it = [&](const auto& is_before) {
    return line.is_on_the_line() && in_order(starts, here, is_before) && in_order(here, ends, is_before);
  };
  const auto names_its_edges = [&] {
    return vdm::for_all(six_corners, [&](VertexId v) {
      return vdm::iff((v < 3 ? found.first_edge : found.second_edge) == v % 3, line.place[v / 3].across[v % 3] == 0);
    });
  };
  const bool is_segment = found.kind == ContactKind::segment;
  return (is_segment || found.kind == ContactKind::point) && in_order(starts, ends, std::less_equal()) &&
         vdm::iff(is_segment, in_order(starts, ends, std::less())) &&
         vdm::iff(line.place[0].is_inside() && line.place[1].is_inside(), holds_it(std::less_equal())) &&
         vdm::implies(is_segment && holds_it(std::less()), names_its_edges);
}

inline const auto transversal_contact_refines =
    refinement("triangles-in-two-planes",
               "the triangle-triangle test tells whether triangles of different planes share nothing, a point or a "
               "segment, and the edges on which that segment lies",
               "contact(A, B) = none ⇒ A ∩ B = {}; else A ∩ B = [s, t] on the planes' line, where s = t for a point "
               "and s < t for a segment, whose inner points lie on just the edges named")
        .given("both triangles have area",
               [](const auto& x) { return first_has_area(x) && !is_zero(x.signs().normal(3, 4, 5)); })
        .given("each weight is that at which an edge passes the other's plane, unless it is parallel to that",
               [](const auto& x) { return AlongThePlanes(x).has_right_weights(); })
        .given("the first is not in the plane of the second",
               [](const auto& x) {
                 return vdm::exists(two_triangles[0], [&](VertexId v) { return x.signs().volume(3, 4, 5, v) != 0; });
               })
        .then([](const auto& x) {
          const AlongThePlanes line(x);
          const FollowedPoints points(line.points);
          using Truth = typename decltype(points)::Truth;
          Truth is_apart = !(line.place[0].is_inside() && line.place[1].is_inside());
          const Truth has_line = line.direction.dot(line.direction) > 0;
          return vdm::on_every_path([&]() -> Truth {
            const auto& [a, b] = two_triangles;
            if (sides(points, b, a) == Signs{}) return false;
            const Contact found = triangle_contact(points, a, b);
            if (found.kind == ContactKind::none) return is_apart;
            const PlaneCut first(a, sides(points, b, a));
            const PlaneCut second(b, sides(points, a, b));
            return has_line && is_the_stretch(found, line, {line.crossing_of(first.up), line.crossing_of(second.down)},
                                              {line.crossing_of(first.down), line.crossing_of(second.up)});
          });
        });

/// Two triangles and a point in the plane of the first. Each pair of weights gives a point's coordinates along the
/// first's edges from corner 0.
template <class Number>
struct InOnePlane {
  SignedPoints<Number> in_space;
  SignedPoints<Number> flat{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}};

  explicit InOnePlane(const Constellation<Number>& x) : in_space(x.signs()) {
    for (std::size_t i = 0; i < x.weights.size(); i += 2) {
      in_space.at.emplace_back(x.between(0, 1, x.weights[i]) + x.between(0, 2, x.weights[i + 1]) - x.points[0]);
      flat.at.emplace_back(x.weights[i], x.weights[i + 1], 0);
    }
  }

  Number area(VertexId a, VertexId b, VertexId c) const { return flat.area(a, b, c, 2); }

  auto has_crossing_edges() const {
    using Truth = typename FollowedPoints<Number>::Truth;
    return vdm::exists(two_triangles[0], [&](VertexId a) {
      return vdm::exists(two_triangles[1], [&](VertexId b) {
        return vdm::on_every_path(
            [&] { return Truth(segments_cross(flat, {a, next_corner(a)}, {b, next_corner(b)}, 2)); });
      });
    });
  }

  auto has_common_corners_off_a_line() const {
    const auto is_common = [&](VertexId v) { return Barycentric(flat, other_triangle(v), v).is_inside(); };
    std::vector<Triangle> triples;
    for (VertexId a = 0; a < 6; ++a) {
      for (VertexId b = a + 1; b < 6; ++b) {
        for (VertexId c = b + 1; c < 6; ++c) triples.push_back({a, b, c});
      }
    }
    return vdm::exists(triples,
                       [&](const Triangle& t) { return area(t[0], t[1], t[2]) != 0 && vdm::for_all(t, is_common); });
  }

  /// The common part is that of an edge of one triangle and a corner or edge of the other, which lie on one line.
  auto is_common_part(const VertexPair& edge, const VertexPair& part) const {
    const Barycentric own(flat, own_triangle(edge[0]), any_point);
    const Barycentric other(flat, other_triangle(edge[0]), any_point);
    return area(edge[0], edge[1], part[0]) == 0 && area(edge[0], edge[1], part[1]) == 0 &&
           vdm::iff(own.is_inside() && other.is_inside(), own.is_on(edge) && other.is_on(part));
  }
};

/// Whatever `collinear_contact` answers, the test passes that on, with the edges about which it asked.
template <class Number>
bool passes_on_the_answer(FollowedPoints<Number>& points) {
  return std::ranges::all_of(std::array{ContactKind::none, ContactKind::point, ContactKind::segment}, [&](auto answer) {
    points.collinear_answer = answer;
    const Contact found = triangle_contact(points, two_triangles[0], two_triangles[1]);
    const auto is_named = [&](const VertexPair& part) {
      return part[0] == part[1] ||
             (part[1] == next_corner(part[0]) && (part[0] < 3 ? found.first_edge : found.second_edge) == part[0] % 3);
    };
    return found.kind == answer && points.collinear_question &&
           (answer != ContactKind::segment || std::ranges::all_of(*points.collinear_question, is_named));
  });
}

inline const auto coplanar_contact_refines =
    refinement("triangles-in-one-plane",
               "of triangles in one plane, the triangle-triangle test says 'area' only if two edges cross or three "
               "corners off a line are common; else they share nothing, or what two collinear segments share",
               "contact(A, B) = area ∧ (edges cross ∨ A ∩ B holds three corners off a line) ∨ contact(A, B) = none ∧ "
               "A ∩ B = {} ∨ contact(A, B) = collinear-contact(e, s) ∧ A ∩ B = e ∩ s")
        .given("both triangles have area",
               [](const auto& x) { return first_has_area(x) && InOnePlane(x).area(3, 4, 5) != 0; })
        .then([](const auto& x) {
          const InOnePlane plane(x);
          FollowedPoints points(plane.in_space);
          using Truth = typename decltype(points)::Truth;
          Truth overlaps = plane.has_crossing_edges() || plane.has_common_corners_off_a_line();
          const Truth is_apart = !(Barycentric(plane.flat, two_triangles[0], any_point).is_inside() &&
                                   Barycentric(plane.flat, two_triangles[1], any_point).is_inside());
          const auto is_right = [&]() -> Truth {
            if (sides(points, two_triangles[1], two_triangles[0]) != Signs{}) return false;
            if (!points.facing_axis(two_triangles[0])) return false;
            points.collinear_question.reset();
            const Contact found = triangle_contact(points, two_triangles[0], two_triangles[1]);
            if (const auto asked = points.collinear_question)
              return passes_on_the_answer(points) && plane.is_common_part((*asked)[0], (*asked)[1]);
            if (found.kind == ContactKind::area) return overlaps;
            return found.kind == ContactKind::none && is_apart;
          };
          return vdm::for_all(three_axes, [&](std::size_t axis) {
            points.first_axis = axis;
            return vdm::on_every_path(is_right);
          });
        });

/// Two triangles in the plane z = 0, whose edges 0 1 and 3 4 pass through point 6 at the two weights. The
/// constellation gives that point, the two edges as vectors, and the third corners.
template <class Number>
struct CrossingEdges {
  SignedPoints<Number> points;
  Number turn;  ///< From the first edge to the second.

  explicit CrossingEdges(const Constellation<Number>& x) {
    const auto flat = [&](std::size_t i) { return Point<Number>(x.points[i].x(), x.points[i].y(), 0); };
    for (std::size_t i = 0; i < 2; ++i) {
      points.at.insert(points.at.end(),
                       {flat(0) - flat(1 + i) * x.weights[i], flat(0) + flat(1 + i) * (1 - x.weights[i]), flat(3 + i)});
    }
    turn = flat(1).cross(flat(2)).z();
    points.at.push_back(flat(0));
    // Point 7 is a step along each edge towards the inside of the other's triangle.
    points.at.emplace_back(flat(0) + flat(2) * (turn * area(0)) - flat(1) * (turn * area(1)));
  }

  Number area(std::size_t triangle) const {
    const Triangle& t = two_triangles.at(triangle);
    return points.area(t[0], t[1], t[2], 2);
  }
};

inline const auto crossing_edges_overlap =
    refinement("crossing-edges",
               "where edges of two triangles in one plane cross, some direction leads into the inside of both",
               "p inside an edge of each, which are not parallel ⇒ ∃ v · ∀ i · wᵢ(p) > 0 ∨ wᵢ(p) = 0 ∧ wᵢ(p + v) > 0")
        .given("the point is inside both edges",
               [](const auto& x) { return vdm::for_all(x.weights, [](const auto& w) { return w > 0 && 1 - w > 0; }); })
        .given("the edges are not parallel, and both triangles have area",
               [](const auto& x) {
                 const CrossingEdges edges(x);
                 return edges.turn != 0 && edges.area(0) != 0 && edges.area(1) != 0;
               })
        .then([](const auto& x) {
          const CrossingEdges edges(x);
          return vdm::for_all(two_triangles, [&](const Triangle& t) {
            const Barycentric here(edges.points, t, 6);
            return here.across[0] == 0 && Barycentric(edges.points, t, 7).across[0] > 0 && here.across[1] > 0 &&
                   here.across[2] > 0;
          });
        });

/// Point 6 has the first two weights in the first triangle, and point 7 the last two in the second.
template <class Number>
SignedPoints<Number> with_a_point_of_each(const Constellation<Number>& x) {
  SignedPoints<Number> s = x.signs();
  for (std::size_t i = 0; i < 2; ++i) {
    const Triangle& t = two_triangles.at(i);
    s.at.emplace_back(x.between(t[0], t[1], x.weights[2 * i]) + x.between(t[0], t[2], x.weights[2 * i + 1]) -
                      x.points[t[0]]);
  }
  return s;
}

inline const auto shadows_apart_refines =
    refinement("shadows-apart",
               "triangles share no point if, seen along an axis, all corners of one are strictly outside an edge of "
               "the other; the quick test in floating point looks for that",
               "(∀ b ∈ corners(B) · area(e, b) · area(A) < 0) ⇒ ∀ p ∈ A, q ∈ B · area(e, p) ≠ area(e, q)")
        .given("the weights are those of a point of each triangle",
               [](const auto& x) {
                 const auto& w = x.weights;
                 return vdm::for_all(w, [](const auto& each) { return each >= 0; }) && w[0] + w[1] <= 1 &&
                        w[2] + w[3] <= 1;
               })
        .then([](const auto& x) {
          const auto s = with_a_point_of_each(x);
          return vdm::for_all(three_axes, [&](std::size_t axis) {
            return vdm::for_all(two_triangles[0], [&](VertexId from) {
              const auto side = [&](VertexId v) { return s.area(from, next_corner(from), v, axis); };
              const auto is_outside = [&](VertexId v) { return side(v) * s.area(0, 1, 2, axis) < 0; };
              return vdm::implies(vdm::for_all(two_triangles[1], is_outside), [&] { return side(6) != side(7); });
            });
          });
        });

}  // namespace solidspec::solid
