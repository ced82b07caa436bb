#pragma once

#include <array>

#include "solidspec/numbers/vector.hpp"
#include "solidspec/vdm/quantifiers.hpp"
#include "solidspec/vdm/record.hpp"

namespace solidspec::lines {

/// Any two points.
template <class Number>
struct Segment {
  BOOST_HANA_DEFINE_STRUCT(Segment, (Point<Number>, from), (Point<Number>, to));

  Vector<Number> along() const { return to - from; }
  auto contains(const Point<Number>& p) const { return is_convex_combination(from, to, p); }
};

template <class Number>
struct TwoSegments {
  BOOST_HANA_DEFINE_STRUCT(TwoSegments, (Segment<Number>, first), (Segment<Number>, second));

  auto have_in_common(const Point<Number>& p) const { return first.contains(p) && second.contains(p); }

  /// The normals of the planes through s and each end of t, the second reversed.
  static std::array<Vector<Number>, 2> wings(const Segment<Number>& s, const Segment<Number>& t) {
    return {s.along().cross(t.from - s.from), (t.to - s.from).cross(s.along())};
  }

  /// The ends of t are on opposite sides of s, in one plane with it.
  static auto parts(const Segment<Number>& s, const Segment<Number>& t) {
    return vdm::named(
        "parts(s, t)",
        [](const Segment<Number>& s, const Segment<Number>& t) {
          const auto [one, other] = wings(s, t);
          return same_direction(one, other);
        },
        s, t);
  }

  /// Either an end of one is on the other, or each parts the other's ends.
  auto meet() const {
    return vdm::named(
        "meet(self)",
        [](const TwoSegments& self) {
          return self.first.contains(self.second.from) || self.first.contains(self.second.to) ||
                 self.second.contains(self.first.from) || self.second.contains(self.first.to) ||
                 (parts(self.first, self.second) && parts(self.second, self.first));
        },
        *this);
  }
};

}  // namespace solidspec::lines
