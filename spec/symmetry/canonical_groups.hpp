#pragma once

#include <string_view>

#include "spec/product/primitive.hpp"

// The canonical groups of Liu and Popplestone, Table 2, for every number type. Their axis is z.

namespace solidspec::symmetry {

enum class CanonicalGroup : std::uint8_t {
  identity,
  t1,
  t2,
  t3,
  so3,
  so2,
  o2,
  cylinder,
  directed_cylinder,
  plane,
  screw,
  t1_c2,
  dihedral,
  cyclic,
  euclidean,
  steps  ///< The powers of one screw motion. Table 2 lacks it, but a screw group meets others in it.
};

enum class Range : std::uint8_t { none, along_z, across_z, any };

/// What a group's members may do. Screws, steps, and the cyclic and dihedral groups limit the angle besides.
struct AllowedMotions {
  std::string_view name;
  Range rotations;
  Range translations;
  bool flips;                ///< By half a turn about x.
  CanonicalGroup connected;  ///< The part of it that is joined to the identity.
};

constexpr AllowedMotions allowed_motions(CanonicalGroup canonical) {
  using enum Range;
  constexpr std::array<AllowedMotions, 16> table{
      {{"G_id", none, none, false, CanonicalGroup::identity},
       {"T1", none, along_z, false, CanonicalGroup::t1},
       {"T2", none, across_z, false, CanonicalGroup::t2},
       {"T3", none, any, false, CanonicalGroup::t3},
       {"SO(3)", any, none, false, CanonicalGroup::so3},
       {"SO(2)", along_z, none, false, CanonicalGroup::so2},
       {"O(2)", along_z, none, true, CanonicalGroup::so2},
       {"G_cyl", along_z, along_z, true, CanonicalGroup::directed_cylinder},
       {"G_dir_cyl", along_z, along_z, false, CanonicalGroup::directed_cylinder},
       {"G_plane", along_z, across_z, false, CanonicalGroup::plane},
       {"G_screw", along_z, along_z, false, CanonicalGroup::screw},
       {"G_T1C2", none, along_z, true, CanonicalGroup::t1},
       {"D", along_z, none, true, CanonicalGroup::identity},
       {"C", along_z, none, false, CanonicalGroup::identity},
       {"E+", any, any, false, CanonicalGroup::euclidean},
       {"G_steps", along_z, along_z, false, CanonicalGroup::steps}}};
  return table.at(static_cast<std::size_t>(canonical));
}

/// Whether a rigid motion is one of those allowed. The last two arguments say when cosines and lengths agree.
template <class Number>
auto keeps_within(const AllowedMotions& allowed, const product::Placement<Number>& motion, const auto& same_cosine,
                  const auto& same_length) {
  const auto& rows = motion.rotation.rows;
  const auto& translation = motion.translation;
  decltype(same_cosine(translation[0], translation[0])) all(true);
  if (allowed.rotations != Range::any) {
    const auto is_upright = [&](int sign) {
      auto so_far = same_cosine(rows[2][2], Number(sign));
      if (allowed.rotations == Range::none)
        so_far = so_far && same_cosine(rows[0][0], Number(1)) && same_cosine(rows[1][1], Number(sign)) &&
                 same_cosine(rows[0][1], Number(0)) && same_cosine(rows[1][0], Number(0));
      return so_far;
    };
    all = allowed.flips ? is_upright(1) || is_upright(-1) : is_upright(1);
    for (const std::size_t i : {0U, 1U})
      all = all && same_cosine(rows[2][i], Number(0)) && same_cosine(rows[i][2], Number(0));
  }
  if (allowed.translations == Range::none || allowed.translations == Range::along_z)
    all = all && same_length(translation[0], Number(0)) && same_length(translation[1], Number(0));
  if (allowed.translations == Range::none || allowed.translations == Range::across_z)
    all = all && same_length(translation[2], Number(0));
  return all;
}

/// A motion that keeps the axis z: perhaps the flip, then an angle in whole turns and a rise.
template <class Number>
struct Axial {
  Number turns;
  Number rise;
  Number sign;  ///< -1 with the flip.

  friend Axial operator*(const Axial& a, const Axial& b) {
    return {a.turns + a.sign * b.turns, a.rise + a.sign * b.rise, a.sign * b.sign};
  }
  Axial inverse() const { return {-sign * turns, -sign * rise, sign}; }

  /// These are whole numbers for the members of C_n and D_2n, and of G_screw(p).
  Number teeth_passed(const Number& n) const { return n * turns; }
  Number threads_skipped(const Number& pitch) const { return rise / pitch - turns; }
};

}  // namespace solidspec::symmetry
