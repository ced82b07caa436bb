#pragma once

#include "geometry/wall/chords.hpp"

// Which of the chords between two pieces run through the material alone.

namespace solidspec::solid::wall {

/// True only if no triangle but the pieces' own comes within `slack` of the chord.
bool is_plainly_clear(const Skin& skin, Piece a, Piece b, const Chord<double>& chord);

/// The triangles that a chord of the bundle can meet, and some others.
std::vector<TriangleId> obstacles_to(const Skin& skin, const Bundle& bundle);

/// The shortest of the chords that meet no obstacle and lie in the material, if it is shorter than `limit`. It may be
/// only the limit of such chords, at a rim. The arithmetic is exact; but where an obstacle's shadow on a ribbon of
/// chords ends at an irrational place, that place is rounded.
std::optional<Chord<Rational>> shortest_clear_chord(const Skin& skin, Piece a, Piece b, const Rational& limit,
                                                    std::span<const TriangleId> obstacles);

}  // namespace solidspec::solid::wall
