#pragma once

#include "spec/assembly/surface_theorems.hpp"

// Which way normals point, what is a hole, and which side Chopping keeps (Periyasamy, sections 5.2.3, 5.2.4 and 5.2.7).
// The thesis writes all three with vector(a, b), which it does not define. Its chapter 4 needs b − a. With a − b, all
// three formulas agree with their prose.

namespace solidspec::assembly {

/// Two flat features in a section across their common edge, which is the origin. The first runs along (1, 0) and has
/// the normal (0, 1). The second runs along (cosine, sine), with its normal towards the same exterior.
template <class Number>
struct AtAnEdge {
  BOOST_HANA_DEFINE_STRUCT(AtAnEdge, (Number, cosine), (Number, sine), (Number, x), (Number, y), (Number, a),
                           (Number, b));

  /// The normals at these distances from the edge reach one point after these lengths.
  auto normals_meet(const Number& on_first, const Number& on_second, const Number& first, const Number& second) const {
    return on_first == on_second * cosine + second * sine && first == on_second * sine - second * cosine;
  }
};

template <class Number>
struct NearAPlane {
  BOOST_HANA_DEFINE_STRUCT(NearAPlane, (Xyz<Number>, in_plane), (Xyz<Number>, normal), (Xyz<Number>, p),
                           (Xyz<Number>, q), (Number, k));

  Number height_of(const Triple<Number>& point) const { return dot(point - triple(in_plane), triple(normal)); }
};

inline auto normal_as_printed() {
  return on_cylinder(
             false_as_printed("feature.normal", "Normal", "5.2.4",
                              "a cylinder's normal, vector(p, q) with q on the axis, points to the exterior",
                              "0 < t < 1 ⇒ F(p + t (q − p)) > 0",
                              a_reading("If vector(p, q) runs from p to q, as in the thesis's chapter 4, the normal of "
                                        "a solid cylinder points at its axis, and half a radius along it is inside the "
                                        "material. If it runs from q to p, the normal points out, as the prose says.",
                                        "feature.normal.from-axis")))
      .given("0 < t < 1", [](const auto& x) { return x.t > 0 && x.t < 1; })
      .then([](const auto& x) { return x.surface()(triple(x.p) + x.to_axis() * x.t) > 0; });
}

inline auto normal_from_axis() {
  return on_cylinder(as_printed("feature.normal.from-axis", "Normal", "5.2.4",
                                "if vector(p, q) is p − q, a solid cylinder's normal is along the gradient, and points "
                                "to the exterior",
                                "∇F(p) = 2 (p − q) ∧ (t > 0 ⇒ F(p + t (p − q)) > 0)"))
      .given("q is the foot of the perpendicular from p to the axis",
             [](const auto& x) { return x.q[0] == 0 && x.q[1] == 0 && x.q[2] == x.p[2]; })
      .given("t > 0", [](const auto& x) { return x.t > 0; })
      .then([](const auto& x) {
        const auto from_axis = triple(x.p) - triple(x.q);
        return same_vector(gradient(x.surface(), triple(x.p)), from_axis * 2) &&
               x.surface()(triple(x.p) + from_axis * x.t) > 0;
      });
}

inline auto normal() {
  return on_cylinder(repaired("feature.normal", "Normal", "5.2.4",
                              "a cylinder's normal is along the gradient: a small step along it leaves the material, "
                              "and one against it enters",
                              "0 < t < 1 ⇒ F(p + t ∇F) > 0 ∧ F(p − t ∇F) < 0"))
      .given("0 < t < 1", [](const auto& x) { return x.t > 0 && x.t < 1; })
      .then([](const auto& x) {
        const auto step = gradient(x.surface(), triple(x.p)) * x.t;
        return x.surface()(triple(x.p) + step) > 0 && x.surface()(triple(x.p) - step) < 0;
      });
}

inline auto normal_of_cone() {
  return on_cone(as_printed("feature.normal.cone", "Normal", "5.2.4",
                            "a solid cone's normal is perpendicular to the line to its vertex, and leads away from its "
                            "axis",
                            "∇F(p) · (p − vertex) = 0 ∧ ∇F(p) · (x, y, 0) > 0"))
      .then([](const auto& x) {
        const auto g = gradient(x.surface(), triple(x.p));
        return dot(g, x.ruling()) == 0 && dot(g, x.to_axis()) < 0;
      });
}

inline auto hole_as_printed() {
  return on_cylinder(false_as_printed(
                         "feature.hole", "Participate-in-hole", "5.2.7",
                         "a cylinder whose outward normal at q is vector(p, q), with p on the axis, is a hole",
                         "N · (q − p) > 0 ⇒ the axis is outside the material",
                         a_reading("If vector(p, q) runs from p to q, as in the thesis's chapter 4, the rule asks "
                                   "for a normal that points away from the axis, and a solid pin passes for a "
                                   "hole. If it runs from q to p, the normal points at the axis, as the prose says.",
                                   "feature.hole")))
      .given("the normal points away from the axis",
             [](const auto& x) { return dot(gradient(x.surface().scaled(x.t), triple(x.p)), x.to_axis()) < 0; })
      .then([](const auto& x) { return x.surface().scaled(x.t)(triple(x.p) + x.to_axis()) > 0; });
}

inline auto hole() {
  return on_cylinder(repaired("feature.hole", "Participate-in-hole", "5.2.7",
                              "a cylinder is a hole exactly when its outward normal points at its axis",
                              "N · (p − q) > 0 ⇔ the axis is outside the material"))
      .then([](const auto& x) {
        const auto either_side = x.surface().scaled(x.t);
        return vdm::iff(dot(gradient(either_side, triple(x.p)), x.to_axis()) > 0,
                        either_side(triple(x.p) + x.to_axis()) > 0);
      });
}

inline auto conical_hole() {
  return on_cone(repaired("feature.hole.cone", "Participate-in-hole", "5.2.7",
                          "a cone is a hole exactly when its outward normal leans towards its axis",
                          "N · (p − q) > 0 ⇔ the axis is outside the material"))
      .then([](const auto& x) {
        const auto either_side = x.surface().scaled(x.k);
        return vdm::iff(dot(gradient(either_side, triple(x.p)), x.to_axis()) > 0,
                        either_side(triple(x.p) + x.to_axis()) > 0);
      });
}

inline auto at_an_edge(const std::string& id, std::string statement, std::string formula) {
  return vdm::theorem(repaired(id, "Participate-in-hole", "5.2.7", std::move(statement), std::move(formula)))
      .given("cosine² + sine² = 1", [](const auto& it) { return it.cosine * it.cosine + it.sine * it.sine == 1; });
}

inline auto concave_edge() {
  return at_an_edge(
             "feature.hole.concave-edge",
             "if one flat feature rises in front of another, their normals at equal distances from the edge meet",
             "sine > 0 ∧ x > 0 ⇒ the normals at x meet after x (1 − cosine) / sine > 0")
      .given("the second rises in front of the first, and x > 0",
             [](const auto& it) { return it.sine > 0 && it.x > 0; })
      .then([](const auto& it) {
        const auto reach = (it.x - it.x * it.cosine) / it.sine;
        return reach > 0 && it.normals_meet(it.x, it.x, reach, reach);
      });
}

inline auto convex_edge() {
  return at_an_edge("feature.hole.convex-edge",
                    "no normals of two half planes meet in the exterior unless one rises in front of the other",
                    "x, y, a, b > 0 ∧ (x, 0) + a N₁ = y (cosine, sine) + b N₂ ⇒ sine > 0")
      .given("the normals at two points off the edge meet in the exterior",
             [](const auto& it) {
               return it.x > 0 && it.y > 0 && it.a > 0 && it.b > 0 && it.normals_meet(it.x, it.y, it.a, it.b);
             })
      .then([](const auto& it) { return it.sine > 0; });
}

inline auto chopping_keeps_behind() {
  return vdm::theorem(as_printed("feature.chopping.behind", "Chopping", "5.2.3",
                                 "if vector(q, p) is q − p, the formula keeps just the points behind the plane, as the "
                                 "prose does",
                                 "same-direction(q − p, N) ⇔ (p − Pl) · N < 0"))
      .given("q = p + k N is in the plane",
             [](const auto& x) {
               return same_vector(triple(x.q), triple(x.p) + triple(x.normal) * x.k) && x.height_of(triple(x.q)) == 0;
             })
      .then([](const auto& x) {
        return vdm::iff(dot(triple(x.q) - triple(x.p), triple(x.normal)) > 0, x.height_of(triple(x.p)) < 0);
      });
}

inline auto chopping_crosses_between() {
  return vdm::theorem(as_printed("feature.chopping.between", "Chopping", "5.2.3",
                                 "the line pq crosses the plane strictly between p and q exactly when they are on "
                                 "opposite sides",
                                 "0 < k < 1 ⇔ height(p) · height(q) < 0"))
      .given("p + k (q − p) is in the plane, and p is not",
             [](const auto& x) {
               return x.height_of(triple(x.p) + (triple(x.q) - triple(x.p)) * x.k) == 0 &&
                      x.height_of(triple(x.p)) != 0;
             })
      .then([](const auto& x) {
        return vdm::iff(x.k > 0 && x.k < 1, x.height_of(triple(x.p)) * x.height_of(triple(x.q)) < 0);
      });
}

}  // namespace solidspec::assembly
