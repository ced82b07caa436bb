#pragma once

#include "solidspec/spec/solid/boolean/operation.hpp"
#include "solidspec/spec/synthesis/animation.hpp"
#include "solidspec/spec/synthesis/bitting.hpp"
#include "solidspec/spec/thesis.hpp"
#include "solidspec/spec/vdm/theorem.hpp"

namespace solidspec::synthesis {

/// Any keys, any lock as the list of its cuts, and any one cut.
template <class Cuts, class One>
struct KeysAndLock {
  BOOST_HANA_DEFINE_STRUCT(KeysAndLock, (Cuts, keys), (Cuts, lock), (One, some));
};

template <class Number>
struct Times {
  BOOST_HANA_DEFINE_STRUCT(Times, (Number, earlier), (Number, later), (Number, duration));
};

/// Two disks with one centre, and the distance of a point from that.
template <class Number>
struct Disks {
  BOOST_HANA_DEFINE_STRUCT(Disks, (Number, outer), (Number, inner), (Number, distance));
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

inline auto are_animations() {
  return vdm::theorem(as_printed("animation.ends", "banyasad:animation", "4",
                                 "both animations go steadily from the start to the end, and the snap lags behind",
                                 "f(tₛ) = x ∧ f(tₑ) = y ∧ (t < u ⇒ f(t) < f(u)) ∧ snap(t) ≤ linear(t)"))
      .given("two times are in order within the duration",
             [](const auto& x) { return x.earlier >= 0 && x.earlier < x.later && x.later <= x.duration; })
      .then([](const auto& x) {
        const auto is_one = [&](const auto& share) {
          return share(x.later - x.later, x.duration) == 0 && share(x.duration, x.duration) == 1 &&
                 share(x.earlier, x.duration) < share(x.later, x.duration);
        };
        return is_one(linear_share<decltype(x.later)>) && is_one(snap_share<decltype(x.later)>) &&
               snap_share(x.later, x.duration) <= linear_share(x.later, x.duration);
      });
}

inline auto punch_by(solid::Operation function, vdm::Clause clause) {
  return vdm::theorem(std::move(clause))
      .given("the constraint holds", [](const auto& x) { return x.inner > 0 && x.inner <= x.outer && x.distance >= 0; })
      .then([=](const auto& x) {
        const bool is_kept = contains(function, vdm::decide(x.distance <= x.outer), vdm::decide(x.distance <= x.inner));
        const auto in_ring =
            x.inner * x.inner < x.distance * x.distance && x.distance * x.distance <= x.outer * x.outer;
        return is_kept ? in_ring : !in_ring;
      });
}

inline auto punch_as_printed() {
  return punch_by(solid::Operation::unite, false_as_printed("synthesis.punch", "banyasad:Punch", "4",
                                                            "Punch, whose function is the union, makes a ring",
                                                            "p ∈ Disk(r₁) ∪ Disk(r₂) ⇔ r₂² < |p|² ≤ r₁²"));
}

inline auto punch() {
  return punch_by(solid::Operation::subtract, repaired("synthesis.punch", "banyasad:Punch", "4",
                                                       "Punch, whose function is the difference, makes a ring",
                                                       "p ∈ Disk(r₁) ∖ Disk(r₂) ⇔ r₂² < |p|² ≤ r₁²"));
}

}  // namespace solidspec::synthesis
