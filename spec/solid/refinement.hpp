#pragma once

#include "geometry/sign_tests.hpp"
#include "solidspec/vdm/quantifiers.hpp"
#include "solidspec/vdm/theorem.hpp"
#include "spec/boolean/edge_functions.hpp"

// The lemmas that tie the sign tests of `check` to the definitions for which they stand.

namespace solidspec::solid {

/// The signs that `Vertices` computes, by their definitions.
template <class Number>
struct SignedPoints {
  std::vector<Point<Number>> at;

  Vector<Number> normal(VertexId a, VertexId b, VertexId c) const { return (at[b] - at[a]).cross(at[c] - at[a]); }
  Number area(VertexId a, VertexId b, VertexId c, std::size_t axis) const {
    return normal(a, b, c)[Eigen::Index(axis)];
  }
  Number volume(VertexId a, VertexId b, VertexId c, VertexId d) const { return normal(a, b, c).dot(at[d] - at[a]); }

  static int sign(const Number& x) { return vdm::decide(x > 0) ? 1 : -static_cast<int>(vdm::decide(x < 0)); }

  int orientation_2d(VertexId a, VertexId b, VertexId c, std::size_t axis) const { return sign(area(a, b, c, axis)); }
  int orientation(VertexId a, VertexId b, VertexId c, VertexId d) const { return sign(volume(a, b, c, d)); }
  int orientation_from(VertexId a, VertexId b, VertexId c, const Vector<Number>& direction) const {
    return sign(normal(a, b, c).dot(direction));
  }
  auto precedes(VertexId a, VertexId b) const {
    const auto in_order = [](const Point<Number>& p, const Point<Number>& q) {
      return p.x() < q.x() || (p.x() == q.x() && (p.y() < q.y() || (p.y() == q.y() && p.z() < q.z())));
    };
    return vdm::named("precedes(p, q)", in_order, at[a], at[b]);
  }
  bool is_before(VertexId a, VertexId b) const { return vdm::decide(precedes(a, b)); }
};

/// Some points, and the weights that place others among them.
template <class Number>
struct Constellation {
  BOOST_HANA_DEFINE_STRUCT(Constellation, (std::vector<Point<Number>>, points), (std::vector<Number>, weights));

  SignedPoints<Number> signs() const { return {points}; }

  /// Weight 0 gives the first and 1 the second.
  Point<Number> between(VertexId a, VertexId b, const Number& weight) const {
    return points[a] + (points[b] - points[a]) * weight;
  }

  /// The points that the weights give on the line through the first two.
  SignedPoints<Number> on_a_line() const {
    SignedPoints<Number> line;
    for (const Number& weight : weights) line.at.push_back(between(0, 1, weight));
    return line;
  }

  /// The weight of point 2's foot on that line.
  Number foot() const {
    const Vector<Number> along = points[1] - points[0];
    return (points[2] - points[0]).dot(along) / along.dot(along);
  }
};

/// Where the lines through points 0, 1 and through 2, 3 cross as seen along an axis, by Cramer's rule.
template <class Number>
struct LineCrossing {
  std::size_t axis;
  Number divisor;
  std::array<Number, 2> dividends;

  LineCrossing(const std::vector<Point<Number>>& p, std::size_t along) : axis(along) {
    const auto area = [&](const Vector<Number>& u, const Vector<Number>& v) {
      return Number(u.cross(v)[Eigen::Index(axis)]);
    };
    divisor = area(p[1] - p[0], p[3] - p[2]);
    dividends = {area(p[2] - p[0], p[3] - p[2]), area(p[2] - p[0], p[1] - p[0])};
  }

  Number weight(std::size_t i) const { return dividends[i] / divisor; }

  auto is_common_point(const Constellation<Number>& x) const {
    return vdm::implies(divisor != 0, [&] {
      const Vector<Number> gap = x.between(0, 1, weight(0)) - x.between(2, 3, weight(1));
      return gap[Eigen::Index(next(axis))] == 0 && gap[Eigen::Index(previous(axis))] == 0;
    });
  }

  /// No other weights give a common point.
  auto is_only_one(const Constellation<Number>& x) const {
    const Vector<Number> gap = x.between(0, 1, x.weights[0]) - x.between(2, 3, x.weights[1]);
    return vdm::implies(divisor != 0 && gap[Eigen::Index(next(axis))] == 0 && gap[Eigen::Index(previous(axis))] == 0,
                        [&] { return x.weights[0] == weight(0) && x.weights[1] == weight(1); });
  }

  auto is_inside_both() const {
    return divisor != 0 &&
           vdm::implies(divisor != 0, [&] { return weight(0) > 0 && weight(0) < 1 && weight(1) > 0 && weight(1) < 1; });
  }
};

/// Where the line through points 3, 4 meets the plane of 0, 1, 2: its weight on the line, then those of corners 1, 2.
template <class Number>
struct PlaneCrossing {
  Number divisor;
  std::array<Number, 3> dividends;

  explicit PlaneCrossing(const std::vector<Point<Number>>& p) {
    const std::array<Vector<Number>, 4> v{p[3] - p[4], p[1] - p[0], p[2] - p[0], p[3] - p[0]};
    const auto volume = [&](std::size_t i, std::size_t j, std::size_t k) { return Number(v[i].cross(v[j]).dot(v[k])); };
    divisor = volume(0, 1, 2);
    dividends = {volume(3, 1, 2), volume(0, 3, 2), volume(0, 1, 3)};
  }

  Number weight(std::size_t i) const { return dividends[i] / divisor; }

  static Vector<Number> gap(const Constellation<Number>& x, const Number& t, const Number& u, const Number& v) {
    return x.between(3, 4, t) - x.between(0, 1, u) - x.between(0, 2, v) + x.points[0];
  }

  auto is_common_point(const Constellation<Number>& x) const {
    return vdm::implies(divisor != 0, [&] { return is_zero(gap(x, weight(0), weight(1), weight(2))); });
  }

  auto is_only_one(const Constellation<Number>& x) const {
    const auto& w = x.weights;
    return vdm::implies(divisor != 0 && is_zero(gap(x, w[0], w[1], w[2])),
                        [&] { return w[0] == weight(0) && w[1] == weight(1) && w[2] == weight(2); });
  }

  auto is_inside_both() const {
    return divisor != 0 && vdm::implies(divisor != 0, [&] {
             return weight(0) > 0 && weight(0) < 1 && weight(1) > 0 && weight(2) > 0 && weight(1) + weight(2) < 1;
           });
  }
};

inline constexpr std::array<std::size_t, 3> three_axes{0, 1, 2};

/// Only a lemma that compares a test with a definition of the thesis has a source.
inline vdm::Hypotheses<> refinement(const std::string& name, std::string statement, std::string formula,
                                    std::vector<vdm::Source> sources = {}) {
  return vdm::theorem({"predicate." + name, std::move(statement), std::move(formula), std::move(sources)});
}

inline constexpr auto has_a_line = [](const auto& x) { return !vdm::equal(x.points[0], x.points[1]); };

inline const auto convex_combination_is_sound =
    refinement("convex-combination", "a point that passes the test without λ is a convex combination for some λ",
               "(p − r) · (q − r) ≤ 0 ∧ (p − r) ∥ (q − r) ⇒ ∃ λ ∈ [0, 1] · r = p + λ(q − p)",
               {{"periyasamy:Convex-comb", "2.1.3"}})
        .given("p and q differ", has_a_line)
        .given("r passes the test",
               [](const auto& x) { return is_convex_combination(x.points[0], x.points[1], x.points[2]); })
        .then([](const auto& x) {
          return x.foot() >= 0 && x.foot() <= 1 && vdm::equal(x.points[2], x.between(0, 1, x.foot()));
        });

inline const auto collinearity_refines =
    refinement("collinear", "three points are edge-on along every axis exactly when one lies between the others",
               "first-facing-axis(p, q, r) = nil ⇔ Collinear(p, q, r)", {{"periyasamy:Collinear", "3.3"}})
        .then([](const auto& x) {
          return vdm::for_all(three_axes, [&](std::size_t start) {
            return vdm::iff(!first_facing_axis(x.signs(), {0, 1, 2}, start),
                            one_lies_between(x.points[0], x.points[1], x.points[2]));
          });
        });

inline const auto point_on_segment_refines =
    refinement(
        "point-on-segment",
        "a point is on a segment exactly when it is collinear with the ends and between them in coordinate order",
        "first-facing-axis(p, q, r) = nil ∧ collinear-contact(pq, rr) ≠ none ⇔ r = convex-comb(p, q)",
        {{"periyasamy:Convex-comb", "2.1.3"}})
        .then([](const auto& x) {
          const bool is_on = !first_facing_axis(x.signs(), {0, 1, 2}, 0) &&
                             collinear_contact(x.signs(), {0, 1}, {2, 2}) != ContactKind::none;
          return vdm::iff(is_on, is_convex_combination(x.points[0], x.points[1], x.points[2]));
        });

inline const auto collinear_contact_refines =
    refinement("collinear-segments",
               "coordinate order tells whether two segments of a line share nothing, one point or more",
               "collinear-contact(ab, cd) = none, point or segment ⇔ card (ab ∩ cd) = 0, 1 or ∞")
        .given("the line is one, and the ends have any weights on it", has_a_line)
        .then([](const auto& x) {
          const auto& w = x.weights;
          const auto is_shared = [&](const auto& t) {
            const auto is_between = [&](const auto& a, const auto& b) {
              return (a <= t && t <= b) || (b <= t && t <= a);
            };
            return is_between(w[0], w[1]) && is_between(w[2], w[3]);
          };
          // The common part is an interval, whose ends are among the four.
          const auto some = vdm::exists(w, is_shared);
          const auto several = vdm::exists(w, [&](const auto& s) {
            return vdm::exists(w, [&](const auto& t) { return s != t && is_shared(s) && is_shared(t); });
          });
          const ContactKind kind = collinear_contact(x.on_a_line(), {0, 1}, {2, 3});
          return vdm::iff(kind != ContactKind::none, some) && vdm::iff(kind == ContactKind::segment, several);
        });

auto crosses_as_defined(const auto& x, std::size_t axis) {
  const LineCrossing lines(x.points, axis);
  const auto is_inside = lines.is_inside_both();
  return lines.is_common_point(x) && lines.is_only_one(x) &&
         vdm::on_every_path([&] { return vdm::iff(segments_cross(x.signs(), {0, 1}, {2, 3}, axis), is_inside); });
}

inline const auto segment_crossing_refines =
    refinement("segment-segment", "four turns tell whether two segments, seen along an axis, cross at one inner point",
               "segments-cross(ab, cd) ⇔ ab ∦ cd ∧ ∃ s, t ∈ (0, 1) · a + s(b − a) = c + t(d − c)")
        .then([](const auto& x) {
          return vdm::for_all(three_axes, [&](std::size_t axis) { return crosses_as_defined(x, axis); });
        });

inline const auto one_side_refines =
    refinement("plane-side", "a triangle whose corners are all on one side of a plane has no point in it",
               "all-on-one-side(plane, abc) ⇒ ∀ α, β, γ ≥ 0 · α + β + γ = 1 ⇒ αa + βb + γc ∉ plane")
        .given("the weights are those of a point of the triangle",
               [](const auto& x) { return x.weights[0] >= 0 && x.weights[1] >= 0 && x.weights[0] + x.weights[1] <= 1; })
        .given("the three signs agree",
               [](const auto& x) { return all_on_one_side(sides(x.signs(), {0, 1, 2}, {3, 4, 5})); })
        .then([](const auto& x) {
          auto more = x.signs();
          more.at.push_back(x.between(3, 4, x.weights[0]) + x.between(3, 5, x.weights[1]) - x.points[3]);
          return more.volume(0, 1, 2, 6) != 0;
        });

/// Two triangles, 0 1 2 and 3 4 5, of which the edges 0 1 and 3 4 go down through the other's plane.
template <class Number>
struct Cuts {
  std::array<Number, 4> heights;
  Vector<Number> line;

  explicit Cuts(const SignedPoints<Number>& s)
      : heights{s.volume(3, 4, 5, 0), s.volume(3, 4, 5, 1), s.volume(0, 1, 2, 3), s.volume(0, 1, 2, 4)},
        line(s.normal(0, 1, 2).cross(s.normal(3, 4, 5))) {}

  /// How much further along the line the second edge passes.
  Number lead(const Constellation<Number>& x) const {
    return (x.between(3, 4, heights[2] / (heights[2] - heights[3])) -
            x.between(0, 1, heights[0] / (heights[0] - heights[1])))
        .dot(line);
  }
};

inline const auto cut_order_refines =
    refinement("cut-order",
               "where an edge of each of two triangles passes the other's plane, one orientation orders the two places",
               "order-of-cuts(ab, de) = sign((de ∩ plane(abc) − ab ∩ plane(def)) · (n₁ × n₂))")
        .given("each edge goes down relative to the other triangle's plane",
               [](const auto& x) {
                 const Cuts cuts(x.signs());
                 return cuts.heights[0] > cuts.heights[1] && cuts.heights[2] > cuts.heights[3];
               })
        .then([](const auto& x) {
          const int order = order_of_cuts(x.signs(), {0, 1}, {3, 4});
          const auto lead = Cuts(x.signs()).lead(x);
          return vdm::iff(order > 0, lead > 0) && vdm::iff(order < 0, lead < 0);
        });

inline const auto segment_triangle_refines =
    refinement("segment-triangle",
               "the rays from each end towards the other both pierce a triangle exactly when the segment crosses it at "
               "a point inside both",
               "ray-pierces(p, q − p) ∧ ray-pierces(q, p − q) ⇔ pq ∦ abc ∧ ∃ t ∈ (0, 1), α, β, γ > 0 · α + β + γ = 1 ∧ "
               "p + t(q − p) = αa + βb + γc")
        .then([](const auto& x) {
          const auto pierces = [&](VertexId from, VertexId to) {
            const auto direction = (x.points[to] - x.points[from]).eval();
            return ray_pierces(x.signs(), {0, 1, 2}, direction, [&](const auto& sign) { return sign(from); });
          };
          const PlaneCrossing crossing(x.points);
          const auto is_inside = crossing.is_inside_both();
          return crossing.is_common_point(x) && crossing.is_only_one(x) &&
                 vdm::on_every_path([&] { return vdm::iff(pierces(3, 4) && pierces(4, 3), is_inside); });
        });

}  // namespace solidspec::solid
