#pragma once

#include "spec/clearance/theorems.hpp"

// Bajaj and Kim, Theorems 3 to 5, at one point p of a face or of an edge. The convolution has the point p + q.

namespace solidspec::clearance {

/// The gradients at p of a face and of its neighbour, the length of the first, and the share s of a blend.
template <class Number>
struct AtAnEdge {
  BOOST_HANA_DEFINE_STRUCT(AtAnEdge, (Xyz<Number>, gradient), (Xyz<Number>, neighbour), (Xyz<Number>, q), (Number, r),
                           (Number, size), (Number, s));

  Triple<Number> tangent() const { return cross(triple(gradient), triple(neighbour)); }
  Triple<Number> blend() const { return normal_between(triple(gradient), triple(neighbour), s); }

  /// The parts of v along the two gradients, times the squared length of the tangent.
  Number along_gradient(const Triple<Number>& v) const { return dot(cross(v, triple(neighbour)), tangent()); }
  Number along_neighbour(const Triple<Number>& v) const { return dot(cross(triple(gradient), v), tangent()); }
  auto is_between(const Triple<Number>& v) const { return along_gradient(v) >= 0 && along_neighbour(v) >= 0; }

  /// Equations (2) to (4), which recur as (6) to (8) and as (14) to (16).
  auto solves_face(const Xyz<Number>& of_face) const {
    return squared_norm(triple(q)) == r * r && assembly::vanishes(cross(triple(of_face), triple(q))) &&
           dot(triple(of_face), triple(q)) > 0;
  }
  /// Equations (10) and (11).
  auto solves_edge() const { return squared_norm(triple(q)) == r * r && dot(triple(q), tangent()) == 0; }
  /// q = r ∇f / |∇f|.
  auto is_along_the_normal() const { return same_vector(triple(q) * size, triple(gradient) * r); }
};

inline auto at_a_face(vdm::Clause clause) {
  return vdm::theorem(std::move(clause))
      .given("r is positive, and so is size, the gradient's length", [](const auto& x) {
        return x.r > 0 && x.size > 0 && squared_norm(triple(x.gradient)) == x.size * x.size;
      });
}

inline auto at_an_edge(vdm::Clause clause) {
  return at_a_face(std::move(clause)).given("the faces are not tangent", [](const auto& x) {
    return !assembly::vanishes(x.tangent());
  });
}

inline auto theorem_3() {
  return at_a_face(also_citing("bajaj:Corollary-1",
                               as_printed("offset.theorem-3", "bajaj:Theorem-3", "IV-A",
                                          "the equations of a face's convolution have just one solution, r times the "
                                          "unit outward normal, whether the gradient is ∇f or F_u × F_v",
                                          "|q|² = r² ∧ ∇f × q = 0 ∧ ∇f·q > 0 ⇔ q = r ∇f / |∇f|")))
      .then([](const auto& x) {
        return vdm::implies(x.solves_face(x.gradient), [&] { return x.is_along_the_normal(); }) &&
               vdm::implies(x.is_along_the_normal(), [&] { return x.solves_face(x.gradient); });
      });
}

inline auto theorem_4_as_printed() {
  return at_an_edge(
             false_as_printed(
                 "offset.theorem-4", "bajaj:Theorem-4", "IV-A",
                 "every vector of the length r that is normal to a convex edge leads to a point of its convolution",
                 "|q|² = r² ∧ q·(∇f × ∇g) = 0 ⇒ q is between ∇f and ∇g",
                 a_reading(
                     "At an edge of a block whose faces have the normals (1, 0, 0) and (0, 1, 0), q = (−3, −4, 0) "
                     "solves the equations for r = 5, but points into the block. So they do not give the "
                     "convolution face itself; read as giving the whole tube on which it lies, to be cut off at "
                     "the two normals, they are right.",
                     "offset.theorem-4")))
      .given("q solves the equations", [](const auto& x) { return x.solves_edge(); })
      .then([](const auto& x) { return x.is_between(triple(x.q)); });
}

inline auto theorem_4() {
  vdm::Clause clause = repaired("offset.theorem-4", "bajaj:Theorem-4", "IV-A",
                                "the outward normals of a convex edge, which blend those of its faces, are just the "
                                "directions that are normal to the edge and lie between those two",
                                "(∃ λ ≥ 0, s ∈ [0, 1] · q = λ ((1 − s) ∇f + s ∇g)) ⇔ q·(∇f × ∇g) = 0 ∧ between(q)");
  clause.sources.push_back({"bajaj:V-B", "V-B"});
  return at_an_edge(std::move(clause))
      .given("s is a share", [](const auto& x) { return x.s >= 0 && x.s <= 1; })
      .then([](const auto& x) {
        const auto q = triple(x.q);
        const auto is_a_blend = [&] {
          return same_vector(q * squared_norm(x.tangent()),
                             triple(x.gradient) * x.along_gradient(q) + triple(x.neighbour) * x.along_neighbour(q));
        };
        return dot(x.blend(), x.tangent()) == 0 && x.is_between(x.blend()) &&
               vdm::implies(dot(q, x.tangent()) == 0, is_a_blend);
      });
}

inline auto on_the_convolution_edge(vdm::Clause clause) {
  return at_an_edge(std::move(clause)).given("q solves the equations of the face", [](const auto& x) {
    return x.solves_face(x.gradient);
  });
}

inline auto theorem_5_as_printed() {
  return on_the_convolution_edge(
             false_as_printed(
                 "offset.theorem-5", "bajaj:Theorem-5", "IV-B",
                 "an edge, moved by r along the normal of one face, is common to the convolutions of both its faces",
                 "|q|² = r² ∧ ∇f × q = 0 ∧ ∇f·q > 0 ⇒ p + q ∈ conv(F) ∩ conv(F̂)",
                 a_misprint("At an edge of a block whose faces have the normals (1, 0, 0) and (0, 1, 0), q = (1, 0, 0) "
                            "leads to the offset of the first face but not to that of the second: the two never meet. "
                            "With the edge E in the place of the second face, as the text before the theorem has it, "
                            "the claim is right.")))
      .then([](const auto& x) { return x.solves_face(x.neighbour); });
}

inline auto theorem_5() {
  return on_the_convolution_edge(
             repaired("offset.theorem-5", "bajaj:Theorem-5", "IV-B",
                      "a convex edge, moved by r along the normal of one face, is on the convolution of that face and "
                      "on the border of the edge's own",
                      "|q|² = r² ∧ ∇f × q = 0 ∧ ∇f·q > 0 ⇒ p + q ∈ conv(F) ∩ ∂conv(E)"))
      .then([](const auto& x) {
        return x.solves_edge() && x.along_neighbour(triple(x.q)) == 0 && x.along_gradient(triple(x.q)) >= 0;
      });
}

}  // namespace solidspec::clearance
