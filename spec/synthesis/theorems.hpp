#pragma once

#include "geometry/overlay/operation.hpp"
#include "solidspec/vdm/theorem.hpp"
#include "spec/synthesis/animation.hpp"
#include "spec/synthesis/bitting.hpp"
#include "spec/synthesis/bonding.hpp"
#include "spec/thesis.hpp"

namespace solidspec::synthesis {

/// Any keys, any lock as the list of its cuts, and any one cut.
template <class Cuts, class One>
struct KeysAndLock {
  BOOST_HANA_DEFINE_STRUCT(KeysAndLock, (Cuts, keys), (Cuts, lock), (One, some));
};

/// Any keys, any lock, and one more key.
template <class Cuts, class Number>
struct Outsider {
  BOOST_HANA_DEFINE_STRUCT(Outsider, (Cuts, keys), (Cuts, lock), (Cuts, other), (Number, key));
};

/// A variable that is to go from x to y within a duration.
template <class Number>
struct Times {
  BOOST_HANA_DEFINE_STRUCT(Times, (Number, x), (Number, y), (Number, start), (Number, duration));

  Number finish() const { return start + duration; }
  Number linear(const Number& t) const { return on_its_way(x, y, linear_share<Number>(t - start, duration)); }
  Number snap(const Number& t) const { return on_its_way(x, y, snap_share<Number>(t - start, duration)); }
};

/// Two moments of an animation, counted from its start, and a length of time.
template <class Number>
struct Moments {
  BOOST_HANA_DEFINE_STRUCT(Moments, (Number, earlier), (Number, later), (Number, duration), (Number, interval));
};

/// The open edges of two solids, a point, and the share of its way that an animation has gone.
template <class Number>
struct TwoEdges {
  using Edge = OpenEdge<Number>;
  BOOST_HANA_DEFINE_STRUCT(TwoEdges, (Edge, a), (Edge, b), (Number, x), (Number, y), (Number, share));

  /// Positive if the point is to its right.
  Number side_of(const Edge& edge) const {
    return (x - edge.x1) * (edge.y2 - edge.y1) - (y - edge.y1) * (edge.x2 - edge.x1);
  }

  /// In the paper's example, each end goes half way to that of the other edge with which it is to coincide.
  static Edge moved(const Edge& own, const Edge& other, const Number& gone) {
    const auto towards = [&](const Number& from, const Number& to) {
      return on_its_way<Number>(from, (from + to) / Number(2), gone);
    };
    return {towards(own.x1, other.x2), towards(own.y1, other.y2), towards(own.x2, other.x1), towards(own.y2, other.y1)};
  }

  /// The dot product of their directions.
  static Number agreement(const Edge& p, const Edge& q) {
    return (p.x2 - p.x1) * (q.x2 - q.x1) + (p.y2 - p.y1) * (q.y2 - q.y1);
  }
};

/// Two disks, each by its centre and radius, and a point.
template <class Number>
struct Disks {
  BOOST_HANA_DEFINE_STRUCT(Disks, (Number, b1), (Number, c1), (Number, r1), (Number, b2), (Number, c2), (Number, r2),
                           (Number, x), (Number, y));

  Number squared_distance(const Number& b, const Number& c) const { return (x - b) * (x - b) + (y - c) * (y - c); }
};

inline auto induced_array_opens() {
  return vdm::theorem(as_printed("masterkey.induced.opens", "banyasad:masterkeying", "3.1",
                                 "every key opens the lock that the keys induce", "∀ j · opens(Bⱼ, induced(B))"))
      .then([](const auto& x) { return opens(x.keys, x.some.key, induced_by(x.keys)); });
}

inline auto induced_array_is_least() {
  return vdm::theorem({"masterkey.induced.least",
                       "a lock that all the keys open has every cut of the induced one",
                       "(∀ j · opens(Bⱼ, A)) ⇒ ∀ i · induced(B)ᵢ ⊆ Aᵢ",
                       {{"banyasad:masterkeying", "3.1"}}})
      .given("every key opens the lock",
             [](const auto& x) {
               return vdm::for_all(x.keys, [&](const auto& cut) { return opens(x.keys, cut.key, induced_by(x.lock)); });
             })
      .given("the cut is induced", [](const auto& x) { return induced_by(x.keys)(x.some.chamber, x.some.level); })
      .then([](const auto& x) { return induced_by(x.lock)(x.some.chamber, x.some.level); });
}

inline auto induced_array_suffices() {
  return vdm::theorem({"masterkey.induced.suffices",
                       "a key that some lock of the keys excludes is excluded by the induced one, so a solver need try "
                       "no other",
                       "(∀ j · opens(Bⱼ, A)) ∧ ¬opens(b, A) ⇒ ¬opens(b, induced(B))",
                       {{"banyasad:masterkeying", "3.1"}}})
      .given("every key opens the lock",
             [](const auto& x) {
               return vdm::for_all(x.keys, [&](const auto& cut) { return opens(x.keys, cut.key, induced_by(x.lock)); });
             })
      .given("the other key does not", [](const auto& x) { return !opens(x.other, x.key, induced_by(x.lock)); })
      .then([](const auto& x) { return !opens(x.other, x.key, induced_by(x.keys)); });
}

inline auto are_animations() {
  return vdm::theorem(
             as_printed("animation.ends", "banyasad:animation", "4",
                        "the linear and the snapping function are both animations, by Definition 1: a variable "
                        "starts at x and ends at y",
                        "tₛ < tₑ ⇒ f(tₛ) = x ∧ f(tₑ) = y"))
      .given("the start is before the end", [](const auto& x) { return x.duration > 0; })
      .then([](const auto& x) {
        return x.linear(x.start) == x.x && x.linear(x.finish()) == x.y && x.snap(x.start) == x.x &&
               x.snap(x.finish()) == x.y;
      });
}

inline auto moments_in_order() {
  return vdm::theorem().given("two moments are in order within the duration", [](const auto& x) {
    return x.earlier >= 0 && x.earlier < x.later && x.later <= x.duration;
  });
}

inline auto animations_are_steady() {
  return moments_in_order()
      .for_claim({"animation.steady", "neither animation ever stops or turns back, and the snap is never ahead",
                  "t < u ⇒ share(t) < share(u) ∧ snap(u) ≤ linear(u)"})
      .then([](const auto& x) {
        return linear_share(x.earlier, x.duration) < linear_share(x.later, x.duration) &&
               snap_share(x.earlier, x.duration) < snap_share(x.later, x.duration) &&
               snap_share(x.later, x.duration) <= linear_share(x.later, x.duration);
      });
}

inline auto snap_speeds_up() {
  return moments_in_order()
      .for_claim(
          as_printed("animation.snap", "banyasad:animation", "4",
                     "with the snapping function the edges move faster as they get closer: in the same length of "
                     "time, they go farther later",
                     "t < u ∧ h > 0 ⇒ snap(t + h) − snap(t) < snap(u + h) − snap(u)"))
      .given("the interval is not empty", [](const auto& x) { return x.interval > 0; })
      .then([](const auto& x) {
        const auto gone_from = [&](const auto& time) {
          return snap_share(time + x.interval, x.duration) - snap_share(time, x.duration);
        };
        return gone_from(x.earlier) < gone_from(x.later);
      });
}

inline auto bonding_is_animated() {
  return vdm::theorem(as_printed("animation.bonding", "banyasad:animation", "4",
                                 "the example animates a bonding, by Definition 2: two edges that face each other end "
                                 "by meeting the constraint, and neither shrinks to a point on the way",
                                 "a · b < 0 ∧ 0 ≤ s ≤ 1 ⇒ C(a(1), b(1)) ∧ a(s) · a > 0 ∧ b(s) · b > 0"))
      .given("the edges face each other, as in the paper's figure",
             [](const auto& x) { return x.agreement(x.a, x.b) < 0; })
      .given("the moment is within the duration", [](const auto& x) { return x.share >= 0 && x.share <= 1; })
      .then([](const auto& x) {
        return are_bonded(x.moved(x.a, x.b, 1), x.moved(x.b, x.a, 1)) &&
               x.agreement(x.moved(x.a, x.b, x.share), x.a) > 0 && x.agreement(x.moved(x.b, x.a, x.share), x.b) > 0;
      });
}

inline auto bonded_edges_share_a_line() {
  return vdm::theorem(as_printed("synthesis.bonding.same-line", "banyasad:bonding", "4",
                                 "the constraint of bonding puts both edges on one line, with their solids on opposite "
                                 "sides of it",
                                 "C(a, b) ⇒ ∀ p · side(a, p) = −side(b, p)"))
      .given("the constraint holds", [](const auto& x) { return are_bonded(x.a, x.b); })
      .then([](const auto& x) { return x.side_of(x.a) + x.side_of(x.b) == 0; });
}

inline auto punch_by(solid::Operation function, vdm::Clause clause) {
  return vdm::theorem(std::move(clause))
      .given("the constraint holds", [](const auto& x) { return x.b1 == x.b2 && x.c1 == x.c2 && x.r2 <= x.r1; })
      .then([=](const auto& x) {
        const bool is_kept = contains(function, vdm::decide(x.squared_distance(x.b1, x.c1) <= x.r1 * x.r1),
                                      vdm::decide(x.squared_distance(x.b2, x.c2) <= x.r2 * x.r2));
        const auto squared = x.squared_distance(x.b1, x.c1);
        const auto in_ring = x.r2 * x.r2 < squared && squared <= x.r1 * x.r1;
        return is_kept ? in_ring : !in_ring;
      });
}

inline auto punch_as_printed() {
  return punch_by(
      solid::Operation::unite,
      false_as_printed("synthesis.punch", "banyasad:Punch", "4", "Punch, whose function is the union, makes a ring",
                       "C ⇒ ((x, y) ∈ Disk(b₁, c₁, r₁) ∪ Disk(b₂, c₂, r₂) ⇔ r₂² < (x − b₁)² + (y − c₁)² ≤ r₁²)",
                       a_misprint("The common centre of two disks of radii 2 and 1 is in their union but not in the "
                                  "ring between them; the paper writes ∪ in Punch, where its own Ring has −.")));
}

inline auto punch() {
  return punch_by(
      solid::Operation::subtract,
      repaired("synthesis.punch", "banyasad:Punch", "4", "Punch, whose function is the difference, makes a ring",
               "C ⇒ ((x, y) ∈ Disk(b₁, c₁, r₁) ∖ Disk(b₂, c₂, r₂) ⇔ r₂² < (x − b₁)² + (y − c₁)² ≤ r₁²)"));
}

}  // namespace solidspec::synthesis
