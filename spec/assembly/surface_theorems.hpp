#pragma once

#include "solidspec/vdm/theorem.hpp"
#include "spec/assembly/primitives.hpp"
#include "spec/thesis.hpp"

// Periyasamy, sections 5.2.1 to 5.2.4. As there, the axis is z and a cone's vertex is the origin.

namespace solidspec::assembly {

/// Points and a direction on the cylinder x² + y² = r². Each theorem uses those that it needs.
template <class Number>
struct OnCylinder {
  BOOST_HANA_DEFINE_STRUCT(OnCylinder, (Number, r), (Xyz<Number>, p), (Xyz<Number>, q), (Xyz<Number>, v), (Number, t));

  Quadric<Number> surface() const { return Quadric<Number>::cylinder({0, 0, 0}, {0, 0, 1}, r); }
  Number gradient_length() const { return Number(2) * r; }
  auto has(const Xyz<Number>& point) const { return r > Number(0) && surface()(triple(point)) == Number(0); }
  auto has_tangent_at(const Xyz<Number>& point) const {
    return has(point) && is_tangent(surface(), triple(point), triple(v));
  }
  Triple<Number> shape_at(const Xyz<Number>& point, int sense = 1) const {
    return shape_operator(surface().scaled(sense), triple(point), triple(v), gradient_length());
  }
  /// The cylinder of radius t r that touches this one from within, along the ruling through p.
  Quadric<Number> touching() const { return Quadric<Number>::cylinder(triple(p) + to_axis() * t, {0, 0, 1}, r * t); }
  Triple<Number> shape_of_touching() const {
    return shape_operator(touching(), triple(p), triple(v), gradient_length() * t);
  }
  /// The vector from p straight to the axis.
  Triple<Number> to_axis() const { return {-p[0], -p[1], 0}; }
};

/// A point p of the cone x² + y² = λz², and the point k p on its ruling.
template <class Number>
struct OnCone {
  BOOST_HANA_DEFINE_STRUCT(OnCone, (Number, lambda), (Number, mu), (Xyz<Number>, p), (Number, k));

  Quadric<Number> surface() const { return Quadric<Number>::cone({0, 0, 0}, {0, 0, 1}, lambda); }
  Number gradient_length() const { return Number(2) * mu * p[2]; }
  Triple<Number> ruling() const { return triple(p); }
  Triple<Number> round() const { return {p[1], -p[0], 0}; }
  Triple<Number> to_axis() const { return {-p[0], -p[1], 0}; }
  Triple<Number> shape_at_p(const Triple<Number>& v) const {
    return shape_operator(surface(), triple(p), v, gradient_length());
  }
  Triple<Number> shape_at_kp(const Triple<Number>& v) const {
    return shape_operator(surface(), triple(p) * k, v, gradient_length() * k);
  }
};

template <class Number>
struct OnPlane {
  BOOST_HANA_DEFINE_STRUCT(OnPlane, (Xyz<Number>, point), (Xyz<Number>, normal), (Number, length), (Xyz<Number>, p),
                           (Xyz<Number>, v));

  Quadric<Number> surface() const { return Quadric<Number>::plane(triple(point), triple(normal)); }
};

/// Any plane, cylinder or cone about z, and the same with its equation multiplied by k.
template <class Number>
struct OnOneSurface {
  BOOST_HANA_DEFINE_STRUCT(OnOneSurface, (Number, round), (Number, along), (Number, linear), (Number, constant),
                           (Number, k), (Xyz<Number>, p), (Xyz<Number>, v), (Number, length));

  Quadric<Number> surface() const { return {{0, 0, 0}, {0, 0, 1}, round, along, linear, constant}; }
};

/// The same, with a second vector and two coefficients.
template <class Number>
struct TwoTangents {
  BOOST_HANA_DEFINE_STRUCT(TwoTangents, (OnOneSurface<Number>, at), (Xyz<Number>, w), (Number, a), (Number, b));

  Triple<Number> shape(const Triple<Number>& v) const {
    return shape_operator(at.surface(), triple(at.p), v, at.length);
  }
};

/// Vectors of a tangent plane, in its own coordinates.
template <class Number>
struct Combination {
  using Pair = std::array<Number, 2>;
  BOOST_HANA_DEFINE_STRUCT(Combination, (Pair, v1), (Pair, v2), (Pair, v), (Number, a), (Number, b));

  static Number area(const Pair& x, const Pair& y) { return x[0] * y[1] - x[1] * y[0]; }
  auto gives(const Number& first, const Number& second, const Pair& wanted) const {
    return first * v1[0] + second * v2[0] == wanted[0] && first * v1[1] + second * v2[1] == wanted[1];
  }
};

inline auto on_cylinder(vdm::Clause clause) {
  return vdm::theorem(std::move(clause)).given("p is on a cylinder of radius r > 0", [](const auto& x) {
    return x.has(x.p);
  });
}

inline auto tangent_to_cylinder(vdm::Clause clause) {
  return vdm::theorem(std::move(clause)).given("v is tangent to a cylinder of radius r > 0 at p", [](const auto& x) {
    return x.has_tangent_at(x.p);
  });
}

inline auto on_cone(vdm::Clause clause) {
  return vdm::theorem(std::move(clause))
      .given("λ > 0, μ > 0 and μ² = λ + λ²",
             [](const auto& x) { return x.lambda > 0 && x.mu > 0 && x.mu * x.mu == x.lambda + x.lambda * x.lambda; })
      .given("p is on the cone, above its vertex",
             [](const auto& x) { return x.p[2] > 0 && x.surface()(triple(x.p)) == 0; });
}

inline auto on_ruling(vdm::Clause clause) {
  return on_cone(std::move(clause)).given("k > 0 and k ≠ 1", [](const auto& x) { return x.k > 0 && x.k != 1; });
}

inline auto spanning(vdm::Clause clause) {
  return vdm::theorem(also_citing("Finter", also_citing("Fdiff", std::move(clause))))
      .given("v₁ and v₂ are independent", [](const auto& x) { return x.area(x.v1, x.v2) != 0; });
}

inline auto shape_of_plane() {
  return vdm::theorem(as_printed("shape.plane", "shape-of-plane", "5.2.2",
                                 "a plane has one normal everywhere, and its shape operator is zero",
                                 "|∇F| = |n| ∧ S(p, v) = 0"))
      .given(
          "the normal has this length, which is not 0",
          [](const auto& x) { return x.length > 0 && x.length * x.length == dot(triple(x.normal), triple(x.normal)); })
      .then([](const auto& x) {
        return vanishes(shape_operator(x.surface(), triple(x.p), triple(x.v), x.length)) &&
               is_gradient_length(x.surface(), triple(x.p) + triple(x.v), x.length) &&
               x.surface()(triple(x.p) + triple(x.v)) - x.surface()(triple(x.p)) == dot(triple(x.normal), triple(x.v));
      });
}

inline auto shape_of_cylinder() {
  return tangent_to_cylinder(
             as_printed("shape.cylinder", "shape-of-cylinder", "5.2.2",
                        "a cylinder's shape operator is zero along a ruling, and divides by the radius round the axis",
                        "|∇F| = 2r ∧ S(p, v) = (vx, vy, 0) / r"))
      .then([](const auto& x) {
        return is_gradient_length(x.surface(), triple(x.p), x.gradient_length()) &&
               same_vector(x.shape_at(x.p) * x.r, {x.v[0], x.v[1], 0});
      });
}

inline auto shape_of_cone() {
  return on_cone(as_printed("shape.cone", "shape-of-cone", "5.2.2",
                            "a cone's shape operator is zero along a ruling, and divides by μz round the axis",
                            "|∇F| = 2μz ∧ S(p, p) = 0 ∧ S(p, (y, −x, 0)) = (y, −x, 0) / μz"))
      .then([](const auto& x) {
        return is_gradient_length(x.surface(), triple(x.p), x.gradient_length()) &&
               vanishes(x.shape_at_p(x.ruling())) && same_vector(x.shape_at_p(x.round()) * (x.mu * x.p[2]), x.round());
      });
}

inline auto definition_3_as_printed() {
  vdm::Clause clause = false_as_printed(
      "feature.definition-3", "Definition-3", "5.2.1",
      "a cone is a feature: its shape operator along one direction is the same at any two points", "S(p, v) = S(kp, v)",
      an_error(
          "At two points of one line of a cone, one twice as far from the vertex as the other, the shape operators "
          "round the axis differ by a factor of 2, as section 5.2.2 itself derives. So by the second condition a "
          "cone is no feature, though it is listed as a primitive one."));
  clause.sources.push_back({key_of("Shape-operator"), "5.2.3"});
  return on_ruling(std::move(clause)).then([](const auto& x) {
    return same_vector(x.shape_at_p(x.round()), x.shape_at_kp(x.round()));
  });
}

inline auto definition_3() {
  return on_ruling(
             repaired("feature.definition-3", "Definition-3", "5.2.1",
                      "at two points of a cone with one normal, the shape operators differ only by a positive factor",
                      "S(p, v) = k · S(kp, v), for v along the ruling and round the axis"))
      .then([](const auto& x) {
        return same_vector(x.shape_at_p(x.round()), x.shape_at_kp(x.round()) * x.k) &&
               same_vector(x.shape_at_p(x.ruling()), x.shape_at_kp(x.ruling()) * x.k);
      });
}

inline auto tangent_as_printed() {
  return tangent_to_cylinder(
             false_as_printed("feature.tangent", "Tangent-vector", "5.2.3",
                              "no point of a tangent lies on the feature, even if the point of contact is excepted",
                              "∀ t ≠ 0 · ¬on(p + tv, f)",
                              an_error("A line of a cylinder that is parallel to its axis is a tangent, and section "
                                       "5.2.2 uses it as one, yet it lies on the cylinder. The postcondition would "
                                       "likewise deny every tangent of a plane.")))
      .given("t ≠ 0 and v ≠ 0", [](const auto& x) { return x.t != 0 && !vanishes(triple(x.v)); })
      .then([](const auto& x) { return x.surface()(triple(x.p) + triple(x.v) * x.t) != 0; });
}

inline auto tangent() {
  return tangent_to_cylinder(repaired("feature.tangent", "Tangent-vector", "5.2.3",
                                      "a vector is tangent where it is perpendicular to the normal; on a cylinder its "
                                      "line then never enters the material",
                                      "∇F(p) · v = 0 ⇒ ∀ t · F(p + tv) ≥ 0"))
      .then([](const auto& x) { return x.surface()(triple(x.p) + triple(x.v) * x.t) >= 0; });
}

inline auto span_as_printed() {
  return spanning(
             false_as_printed(
                 "feature.span", "Funion", "5.2.3", "every tangent is a combination of two with natural coefficients",
                 "v = a v₁ + b v₂ ⇒ a ≥ 0 ∧ b ≥ 0",
                 a_misprint("The opposite of the first tangent needs the coefficient −1, whichever two are chosen, and "
                            "that is no natural number. The formulas have Nat where they need the reals.")))
      .given("v = a v₁ + b v₂", [](const auto& x) { return x.gives(x.a, x.b, x.v); })
      .then([](const auto& x) { return x.a >= 0 && x.b >= 0; });
}

inline auto no_natural_span() {
  vdm::Clause clause =
      repaired("feature.no-natural-span", "Funion", "5.2.3",
               "whichever two tangents are chosen, the opposite of the first needs a negative coefficient",
               "−v₁ = a v₁ + b v₂ ⇒ a < 0");
  clause.reading = vdm::Reading::added;
  return spanning(clause)
      .given("−v₁ = a v₁ + b v₂", [](const auto& x) { return x.gives(-x.a, -x.b, x.v1); })
      .then([](const auto& x) { return x.a < 0; });
}

inline auto span() {
  return spanning(repaired("feature.span", "Funion", "5.2.3",
                           "every tangent is a combination of two independent ones with real coefficients",
                           "v = (|v v₂| v₁ + |v₁ v| v₂) / |v₁ v₂|"))
      .then([](const auto& x) {
        return x.gives(x.area(x.v, x.v2) / x.area(x.v1, x.v2), x.area(x.v1, x.v) / x.area(x.v1, x.v2), x.v);
      });
}

inline auto with_gradient_length(vdm::Clause clause) {
  return vdm::theorem(std::move(clause)).given("the gradient has this length at p", [](const auto& x) {
    return is_gradient_length(x.at.surface(), triple(x.at.p), x.at.length);
  });
}

inline auto two_tangents() {
  return with_gradient_length({"feature.two-tangents",
                               "the shape operator is linear in the vector, so two that agree along two tangents agree "
                               "along all their combinations",
                               "S(p, a v + b w) = a S(p, v) + b S(p, w)"})
      .then([](const auto& x) {
        return same_vector(x.shape(triple(x.at.v) * x.a + triple(x.w) * x.b),
                           x.shape(triple(x.at.v)) * x.a + x.shape(triple(x.w)) * x.b);
      });
}

inline auto shape_is_symmetric() {
  return with_gradient_length(
             {"shape.symmetric", "the shape operator is symmetric on tangents", "S(p, v) · w = S(p, w) · v"})
      .given("v and w are tangent at p",
             [](const auto& x) {
               return is_tangent(x.at.surface(), triple(x.at.p), triple(x.at.v)) &&
                      is_tangent(x.at.surface(), triple(x.at.p), triple(x.w));
             })
      .then([](const auto& x) {
        return dot(x.shape(triple(x.at.v)), triple(x.w)) == dot(x.shape(triple(x.w)), triple(x.at.v));
      });
}

inline auto lemma_1() {
  return vdm::theorem(repaired("feature.lemma-1", "Lemma-5.1", "5.2.3",
                               "features that may be composed agree in shape operator at every point, so that of a "
                               "composite is well defined",
                               "F₂ = k F₁ ∧ k > 0 ⇒ S₂(p, v) = S₁(p, v)"))
      .given("their equations differ by a positive factor", [](const auto& x) { return x.k > 0; })
      .given("the first gradient has this length at p",
             [](const auto& x) { return is_gradient_length(x.surface(), triple(x.p), x.length); })
      .then([](const auto& x) {
        const auto second = x.surface().scaled(x.k);
        return is_gradient_length(second, triple(x.p), x.length * x.k) &&
               same_vector(shape_operator(second, triple(x.p), triple(x.v), x.length * x.k),
                           shape_operator(x.surface(), triple(x.p), triple(x.v), x.length));
      });
}

inline auto lemma_2_as_printed() {
  return on_cone(false_as_printed(
                     "feature.lemma-2", "Lemma-5.2", "5.2.3",
                     "case 3: a cone's shape operator never has a value that a cylinder's has, such as zero",
                     "v ≠ 0 ⇒ S(p, v) ≠ 0",
                     a_reading("One sentence of the proof says that cylinders and cones share no value of the shape "
                               "operator, but both have the value zero along their straight lines. Read of the "
                               "operator over a whole area, the sentence is true, and the lemma stands.",
                               "feature.lemma-2")))
      .then([](const auto& x) { return !vanishes(x.shape_at_p(x.ruling())); });
}

inline auto lemma_2_for_cylinder() {
  return tangent_to_cylinder(
             also_citing("Definition-3", repaired("feature.lemma-2.cylinder", "Lemma-5.2", "5.2.3",
                                                  "off its rulings a cylinder's shape operator is not zero, as a "
                                                  "plane's is, and it is the same wherever the direction is tangent",
                                                  "S(p, v) ≠ 0 ∧ S(p, v) = S(q, v)")))
      .given("v is tangent at q too, and not along the axis",
             [](const auto& x) { return x.has_tangent_at(x.q) && (x.v[0] != 0 || x.v[1] != 0); })
      .then([](const auto& x) { return !vanishes(x.shape_at(x.p)) && same_vector(x.shape_at(x.p), x.shape_at(x.q)); });
}

inline auto lemma_2() {
  return on_ruling(repaired("feature.lemma-2", "Lemma-5.2", "5.2.3",
                            "round its axis a cone's shape operator is not "
                            "zero, as a plane's is, and changes along a ruling, as a cylinder's does not",
                            "S(p, v) ≠ 0 ∧ S(p, v) ≠ S(kp, v)"))
      .then([](const auto& x) {
        return !vanishes(x.shape_at_p(x.round())) && !same_vector(x.shape_at_p(x.round()), x.shape_at_kp(x.round()));
      });
}

}  // namespace solidspec::assembly
