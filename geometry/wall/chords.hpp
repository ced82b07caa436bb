#pragma once

#include <optional>
#include <span>

#include "geometry/wall/skin.hpp"

// The chords that can cross a wall between two pieces, if nothing is in their way. They leave the first piece at right
// angles, which must be a face if either is, and else an edge if either is. Lengths are in the skin's scale.

namespace solidspec::solid::wall {

template <class Number>
struct Chord {
  Triple<Number> from;
  Triple<Number> to;

  Number squared() const { return dot(to - from, to - from); }
  /// A share of the way to another.
  Chord towards(const Chord& other, const Number& share) const {
    return {from + (other.from - from) * share, to + (other.to - to) * share};
  }
};

/// Of the chords between two, the share of the way at which the shortest lies.
template <class Number>
Number share_of_shortest(const Chord<Number>& first, const Chord<Number>& last) {
  const Triple<Number> way = first.to - first.from;
  const Triple<Number> change = last.to - last.from - way;
  const Number part = -dot(way, change);
  if (part <= 0) return 0;
  return part >= dot(change, change) ? 1 : part / dot(change, change);
}

/// A convex set of chords, by those at its corners. The shortest of all is among them.
struct Bundle {
  std::array<Chord<double>, 12> corners;
  std::size_t count = 0;

  std::span<const Chord<double>> chords() const { return {corners.data(), count}; }
  Chord<double> centre() const;
};

/// In doubles, with each condition eased by a length. With `slack` the bundle holds every true chord. With `-slack` it
/// holds only true ones, and they start and end within the material.
Bundle bundle_between(const Skin& skin, Piece a, Piece b, double ease);

/// Exactly, the first and the last chord, which may be the same. The pieces are not both faces.
std::optional<std::array<Chord<Rational>, 2>> ribbon_between(const Skin& skin, Piece a, Piece b);

/// A direction that no ordinary face is square to. Of equally thin places, the first along it is reported.
constexpr Vec3 first_direction{0.8101, 0.4973, 0.3107};

inline double rank_of(const Chord<double>& chord) { return dot(chord.from + chord.to, first_direction); }

/// Whether the chords only skim the surface from the side of a ledge. They must not be none.
bool skims_a_ledge(const Skin& skin, Piece a, Piece b, const Bundle& bundle, double rounding);

}  // namespace solidspec::solid::wall
