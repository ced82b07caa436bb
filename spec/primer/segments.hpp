#pragma once

#include <vector>

#include "solidspec/numbers/vector.hpp"
#include "solidspec/vdm/operation.hpp"
#include "solidspec/vdm/quantifiers.hpp"
#include "spec/line_segment.hpp"
#include "spec/thesis.hpp"

// Periyasamy, sections 2.1.1 and 2.1.3: records, an invariant, and operations without a state.

namespace solidspec::primer {

using lines::Segment;
using lines::TwoSegments;

inline const auto segment_invariant =
    vdm::invariant().with(as_printed("segment.distinct-ends", "inv-Line-segment", "2.1.1",
                                     "the ends of a line segment differ", "from(l) ≠ to(l)"),
                          [](const auto& segment) { return !vdm::equal(segment.from, segment.to); });

/// A square root is seldom rational, so a length is given by bounds. Over the reals they can coincide.
template <class Number>
struct Length {
  BOOST_HANA_DEFINE_STRUCT(Length, (Number, low), (Number, high));
};

inline constexpr auto is_length_of = []<class Number>(const Segment<Number>& ends, const Length<Number>& d) {
  const Number square = ends.along().dot(ends.along());
  return Number(0) <= d.low && d.low <= d.high && d.low * d.low <= square && square <= d.high * d.high &&
         (d.high - d.low) * Number(Rational(0x1p50)) <= d.high;
};

/// The only natural number that can be the root is the one that the bounds hold.
inline bool has_natural_length(const Segment<Rational>& ends, const Length<Rational>& d) {
  const Rational whole(std::floor(d.high.nearest()));
  return whole * whole == ends.along().dot(ends.along());
}

inline const auto distance =
    vdm::operation("distance")
        .post(false_as_printed(
                  "root", "Distance", "2.1.1",
                  "the distance is a natural number whose square is the sum of the squared differences",
                  "d ∈ ℕ ∧ d² = |q − p|²",
                  a_misprint("The starts of the two segments, (0, 0, 0) and (0, 1, 1), are √2 apart, which is no "
                             "natural number; with Real for Nat0 as the type of the result, the formula is right.")),
              has_natural_length)
        .post(
            with_basis(vdm::Basis::toleranced,
                       repaired("root", "Distance", "2.1.1",
                                "the distance is the real root of the sum of the squared differences, here to 50 bits",
                                "0 ≤ low ≤ √|q − p|² ≤ high ∧ high − low ≤ 2⁻⁵⁰ high")),
            is_length_of);

inline const auto line_length =
    vdm::operation("line-length")
        .post(with_basis(vdm::Basis::toleranced, repaired("is-distance", "Line-length", "2.1.1",
                                                          "a segment's length is the distance between its ends",
                                                          "length(l) = distance(from(l), to(l))")),
              is_length_of);

template <class Number>
struct Weighted {
  BOOST_HANA_DEFINE_STRUCT(Weighted, (Segment<Number>, ends), (Number, weight));
};

inline const auto convex_comb =
    vdm::operation("convex-comb")
        .pre({"weight", "the weight, which we make an argument, is from 0 to 1", "0 ≤ λ ≤ 1"},
             [](const auto& in) { return in.weight >= 0 && in.weight <= 1; })
        .post(as_printed("between", "Convex-comb", "2.1.3", "the result lies between the two points",
                         "∃ λ ∈ [0, 1] · r = λp + (1 − λ)q"),
              [](const auto& in, const auto& r) { return in.ends.contains(r); });

/// The result is a list of no point or one.
inline const auto intersect =
    vdm::operation("intersect")
        .post(false_as_printed("common-point", "Intersect", "2.1.3",
                               "any two segments have a point in common, which is the result", "p ∈ l₁ ∧ p ∈ l₂",
                               a_reading("These two segments miss each other, so no result meets the postcondition, "
                                         "and no precondition rules them out. If the function is only for segments "
                                         "that intersect, as the sentence before it suggests, it is right.",
                                         "intersect.one-point")),
              [](const auto& in, const auto& out) {
                return vdm::exists(out, [&](const auto& p) { return in.have_in_common(p); });
              })
        .post(repaired("common-point", "Intersect", "2.1.3",
                       "if the segments meet, the result is a point of both; if not, there is none",
                       "if meet(l₁, l₂) then p ∈ l₁ ∧ p ∈ l₂ else p = nil"),
              [](const auto& in, const auto& out) {
                return vdm::implies(in.meet(), [&] { return out.size() == 1; }) &&
                       vdm::for_all(out, [&](const auto& p) { return in.have_in_common(p); });
              });

}  // namespace solidspec::primer
