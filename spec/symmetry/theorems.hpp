#pragma once

#include "geometry/quaternion.hpp"
#include "solidspec/vdm/theorem.hpp"
#include "spec/assembly/frames.hpp"
#include "spec/assembly/primitives.hpp"
#include "spec/symmetry/canonical_groups.hpp"
#include "spec/thesis.hpp"

// Liu and Popplestone, sections 3, 4.2 and 6.3, on the membership tests and the products that the program uses.

namespace solidspec::symmetry {

using assembly::same_vector;
using assembly::triple;
using assembly::Xyz;

/// Any affine map. What is proved of these holds of rigid motions too.
template <class Number>
struct Affine {
  BOOST_HANA_DEFINE_STRUCT(Affine, (Xyz<Number>, x), (Xyz<Number>, y), (Xyz<Number>, z), (Xyz<Number>, shift));

  product::Placement<Number> operator*() const { return {{triple(x), triple(y), triple(z)}, triple(shift)}; }
};

template <class Number>
product::Placement<Number> as_placement(const Transformation<Number>& motion) {
  const auto column = [&](int x, int y, int z) {
    const Vector<Number> v = motion.rotation(Vector<Number>(Number(x), Number(y), Number(z)));
    return Triple<Number>{v.x(), v.y(), v.z()};
  };
  const product::Placement<Number> back{{column(1, 0, 0), column(0, 1, 0), column(0, 0, 1)}};
  return {back.rotation.inverse(), {motion.translation.x(), motion.translation.y(), motion.translation.z()}};
}

template <class Number>
auto is_member(CanonicalGroup canonical, const product::Placement<Number>& motion) {
  const auto same = [](const Number& a, const Number& b) { return a == b; };
  return keeps_within(allowed_motions(canonical), motion, same, same);
}

template <class Number>
struct TwoMaps {
  BOOST_HANA_DEFINE_STRUCT(TwoMaps, (Affine<Number>, g), (Affine<Number>, h));
};

/// A point, and a motion of a surface whose dimension is `size`.
template <class Number>
struct MovedPoint {
  BOOST_HANA_DEFINE_STRUCT(MovedPoint, (Affine<Number>, g), (Number, size), (Xyz<Number>, p));
};

/// Two motions about z, with the whole numbers j and k that make them members. `size` is n, or the pitch.
template <class Number>
struct TwoAxials {
  BOOST_HANA_DEFINE_STRUCT(TwoAxials, (Xyz<Number>, first), (Xyz<Number>, second), (Number, size), (Number, j),
                           (Number, k));

  Axial<Number> g() const { return {first[0], first[1], first[2]}; }
  /// It also stands for a point, at that angle and height.
  Axial<Number> h() const { return {second[0], second[1], second[2]}; }
};

/// A set is known only by its answers at four points, and the only law of those is that equal points get equal answers.
/// So what follows holds of every set. A point is in it if its answer is positive.
template <class Number>
struct OfAnySet {
  using Answers = std::array<Number, 4>;
  BOOST_HANA_DEFINE_STRUCT(OfAnySet, (Transformation<Number>, a), (Affine<Number>, g), (Xyz<Number>, p),
                           (Answers, answers));

  auto agree(std::size_t i, std::size_t j) const { return vdm::iff(answers[i] > Number(0), answers[j] > Number(0)); }
  /// The points, in order.
  std::array<Triple<Number>, 4> by_product() const {
    const auto rigid = as_placement(a);
    return {triple(p), (*g)(triple(p)), rigid((*g)(triple(p))), (rigid * *g)(triple(p))};
  }
  std::array<Triple<Number>, 4> by_inverse() const {
    const auto rigid = as_placement(a);
    return {triple(p), rigid.inverse()(triple(p)), rigid(rigid.inverse()(triple(p))),
            product::Placement<Number>()(triple(p))};
  }
  /// A point q is in a(S) if a⁻¹ q is in S. The second and the fourth are for q = a p and for its image under a g a⁻¹.
  std::array<Triple<Number>, 4> by_conjugate() const {
    const auto rigid = as_placement(a);
    const auto q = rigid(triple(p));
    return {triple(p), rigid.inverse()(q), (*g)(triple(p)), rigid.inverse()((rigid * *g * rigid.inverse())(q))};
  }
  auto is_a_set(const std::array<Triple<Number>, 4>& at) const {
    const auto law = [&](std::size_t i, std::size_t j) { return !same_vector(at[i], at[j]) || agree(i, j); };
    return law(0, 1) && law(0, 2) && law(0, 3) && law(1, 2) && law(1, 3) && law(2, 3);
  }
};

inline auto closure() {
  return vdm::theorem(as_printed("group.closed", "liu:Table-2", "4.2",
                                 "each canonical group has the identity, and the products and inverses of its members, "
                                 "but for its condition on the angle",
                                 "1 ∈ G ∧ (g, h ∈ G ⇒ g h ∈ G ∧ g⁻¹ ∈ G)"))
      .then([](const auto& x) {
        decltype(is_member(CanonicalGroup::t1, *x.g)) all(true);
        for (int i = 0; i <= static_cast<int>(CanonicalGroup::euclidean); ++i) {
          const auto has = [&](const auto& motion) { return is_member(static_cast<CanonicalGroup>(i), motion); };
          all = all && has(decltype (*x.g)()) &&
                (!(has(*x.g) && has(*x.h)) || (has(*x.g * *x.h) && has((*x.g).inverse())));
        }
        return all;
      });
}

inline auto with_flips(vdm::Clause clause) {
  return vdm::theorem(std::move(clause)).given("each sign is 1 or -1", [](const auto& x) {
    return x.g().sign * x.g().sign == 1 && x.h().sign * x.h().sign == 1;
  });
}

inline auto of_screws(vdm::Clause clause) {
  return vdm::theorem(std::move(clause))
      .given("the pitch is not 0, and nothing is flipped",
             [](const auto& x) { return x.size != 0 && x.g().sign == 1 && x.h().sign == 1; })
      .given("g skips j threads", [](const auto& x) { return x.g().threads_skipped(x.size) == x.j; });
}

inline auto closure_of_teeth() {
  return with_flips(as_printed("group.closed.finite", "liu:Table-2", "4.2",
                               "in C_n and D_2n, for every n, products and inverses turn by whole n-ths of a turn",
                               "n θ(g) = j ∧ n θ(h) = k ⇒ n θ(g h) = j ± k ∧ n θ(g⁻¹) = ∓j"))
      .given("g and h pass j and k teeth",
             [](const auto& x) { return x.g().teeth_passed(x.size) == x.j && x.h().teeth_passed(x.size) == x.k; })
      .then([](const auto& x) {
        return (x.g() * x.h()).teeth_passed(x.size) == x.j + x.g().sign * x.k &&
               x.g().inverse().teeth_passed(x.size) == -x.g().sign * x.j;
      });
}

inline auto closure_of_screws() {
  return of_screws(as_printed("group.closed.screw", "liu:Table-2", "4.2",
                              "in G_screw(p), for every p, products and inverses rise by p to a turn",
                              "z(g)/p − θ(g) = j ∧ z(h)/p − θ(h) = k ⇒ z(g h)/p − θ(g h) = j + k"))
      .given("h skips k threads", [](const auto& x) { return x.h().threads_skipped(x.size) == x.k; })
      .then([](const auto& x) {
        return (x.g() * x.h()).threads_skipped(x.size) == x.j + x.k && x.g().inverse().threads_skipped(x.size) == -x.j;
      });
}

/// `surface(size)` gives the quadric.
inline auto invariance(const std::string& name, CanonicalGroup canonical, const auto& surface) {
  return vdm::theorem(as_printed("symmetry." + name, "liu:Table-1", "3",
                                 fmt::format("every member of {} maps the {} onto itself",
                                             allowed_motions(canonical).name, name),
                                 "g ∈ G ⇒ f(g p) = f(p)"))
      .given("g keeps lengths",
             [](const auto& x) {
               const auto [u, v, w] = (*x.g).inverse().rotation.rows;
               return dot(u, u) == 1 && dot(v, v) == 1 && dot(w, w) == 1 && dot(u, v) == 0 && dot(v, w) == 0 &&
                      dot(w, u) == 0;
             })
      .given("g is in the group", [=](const auto& x) { return is_member(canonical, *x.g); })
      .then([=](const auto& x) { return surface(x.size)((*x.g)(triple(x.p))) == surface(x.size)(triple(x.p)); });
}

inline auto of_plane() {
  return invariance("plane", CanonicalGroup::plane,
                    []<class N>(const N& /*size*/) { return assembly::Quadric<N>::plane({0, 0, 0}, {0, 0, 1}); });
}

inline auto of_cylinder() {
  return invariance("cylinder", CanonicalGroup::cylinder, []<class N>(const N& radius) {
    return assembly::Quadric<N>::cylinder({0, 0, 0}, {0, 0, 1}, radius);
  });
}

inline auto of_sphere() {
  return invariance("sphere", CanonicalGroup::so3,
                    []<class N>(const N& radius) { return assembly::Quadric<N>::ball({0, 0, 0}, radius); });
}

inline auto of_cone() {
  return invariance("cone", CanonicalGroup::so2,
                    []<class N>(const N& lambda) { return assembly::Quadric<N>::cone({0, 0, 0}, {0, 0, 1}, lambda); });
}

inline auto of_thread() {
  return of_screws(as_printed("symmetry.thread", "liu:Table-1", "3",
                              "every member of G_screw(p) moves each point by whole pitches along the profile of a "
                              "thread, whatever that profile is",
                              "g ∈ G_screw(p) ⇒ (z − p θ)(g x) = (z − p θ)(x) + j p"))
      .then([](const auto& x) {
        const auto along_profile = [&](const auto& point) { return point.rise - x.size * point.turns; };
        return along_profile(x.g() * x.h()) == along_profile(x.h()) + x.j * x.size;
      });
}

inline auto of_gear() {
  return with_flips(
             as_printed("symmetry.gear", "liu:Table-1", "3",
                        "every member of D_2n moves each point by whole teeth, or to its mirror image on a tooth, "
                        "and keeps its distance from the middle plane",
                        "g ∈ D_2n ⇒ n θ(g x) = j ± n θ(x) ∧ z(g x)² = z(x)²"))
      .given("g passes j teeth, and does not rise",
             [](const auto& x) { return x.g().teeth_passed(x.size) == x.j && x.g().rise == 0; })
      .then([](const auto& x) {
        const auto moved = x.g() * x.h();
        return x.size * moved.turns == x.j + x.g().sign * x.size * x.h().turns &&
               moved.rise * moved.rise == x.h().rise * x.h().rise;
      });
}

inline auto with_a_motion(vdm::Clause clause) {
  return vdm::theorem(std::move(clause)).given("a is a rigid motion", [](const auto& x) {
    return invariant_of(x.a.rotation);
  });
}

inline auto products_are_symmetries() {
  return with_a_motion(as_printed("symmetry.proposition-1.product", "liu:Proposition-1", "4.2",
                                  "the product of two symmetries of any set is one", "a S = S ∧ g S = S ⇒ (a g) S = S"))
      .given("S is a set", [](const auto& x) { return x.is_a_set(x.by_product()); })
      .given("g keeps S at p, and a keeps it at g p", [](const auto& x) { return x.agree(0, 1) && x.agree(1, 2); })
      .then([](const auto& x) { return x.agree(0, 3); });
}

inline auto inverses_are_symmetries() {
  return with_a_motion(as_printed("symmetry.proposition-1.inverse", "liu:Proposition-1", "4.2",
                                  "the identity is a symmetry of any set, and so is the inverse of a symmetry",
                                  "1 S = S ∧ (a S = S ⇒ a⁻¹ S = S)"))
      .given("S is a set", [](const auto& x) { return x.is_a_set(x.by_inverse()); })
      .given("a keeps S at a⁻¹ p", [](const auto& x) { return x.agree(1, 2); })
      .then([](const auto& x) { return x.agree(0, 1) && x.agree(0, 3); });
}

inline auto conjugates_are_symmetries() {
  return with_a_motion(as_printed("symmetry.proposition-2", "liu:Proposition-2", "4.2",
                                  "the group of a set that was moved is the conjugate of its group",
                                  "g S = S ⇔ (a g a⁻¹)(a S) = a S"))
      .given("S is a set", [](const auto& x) { return x.is_a_set(x.by_conjugate()); })
      .then([](const auto& x) { return vdm::iff(x.agree(0, 2), x.agree(1, 3)); });
}

template <class Number>
struct TwoSided {
  BOOST_HANA_DEFINE_STRUCT(TwoSided, (Transformation<Number>, a), (Affine<Number>, h), (Affine<Number>, b));
};

inline auto one_sided() {
  return with_a_motion(as_printed("symmetry.equation-4", "liu:Equation-6", "6.3",
                                  "a two-sided coset is a one-sided coset of the "
                                  "conjugate group",
                                  "a h b = (a h a⁻¹)(a b)"))
      .then([](const auto& x) {
        const auto a = as_placement(x.a);
        const auto left = a * *x.h * *x.b;
        const auto right = (a * *x.h * a.inverse()) * (a * *x.b);
        return same_vector(left.rotation.rows[0], right.rotation.rows[0]) &&
               same_vector(left.rotation.rows[1], right.rotation.rows[1]) &&
               same_vector(left.rotation.rows[2], right.rotation.rows[2]) &&
               same_vector(left.translation, right.translation);
      });
}

}  // namespace solidspec::symmetry
