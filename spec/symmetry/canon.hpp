#pragma once

#include <string_view>

#include "solidspec/spec/product/primitive.hpp"

// The canonical groups of Liu and Popplestone, Table 2, for every number type. Their axis is z.

namespace solidspec::symmetry {

enum class Canon : std::uint8_t {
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
struct Liberty {
  std::string_view name;
  Range turns;
  Range shifts;
  bool flips;       ///< By half a turn about x.
  Canon connected;  ///< The part of it that is joined to the identity.
};

constexpr Liberty liberty_of(Canon canon) {
  using enum Range;
  constexpr std::array<Liberty, 16> table{{{"G_id", none, none, false, Canon::identity},
                                           {"T1", none, along_z, false, Canon::t1},
                                           {"T2", none, across_z, false, Canon::t2},
                                           {"T3", none, any, false, Canon::t3},
                                           {"SO(3)", any, none, false, Canon::so3},
                                           {"SO(2)", along_z, none, false, Canon::so2},
                                           {"O(2)", along_z, none, true, Canon::so2},
                                           {"G_cyl", along_z, along_z, true, Canon::directed_cylinder},
                                           {"G_dir_cyl", along_z, along_z, false, Canon::directed_cylinder},
                                           {"G_plane", along_z, across_z, false, Canon::plane},
                                           {"G_screw", along_z, along_z, false, Canon::screw},
                                           {"G_T1C2", none, along_z, true, Canon::t1},
                                           {"D", along_z, none, true, Canon::identity},
                                           {"C", along_z, none, false, Canon::identity},
                                           {"E+", any, any, false, Canon::euclidean},
                                           {"G_steps", along_z, along_z, false, Canon::steps}}};
  return table.at(static_cast<std::size_t>(canon));
}

/// Whether a rigid motion keeps within the liberty. The last two arguments say when cosines and lengths agree.
template <class Number>
auto keeps_within(const Liberty& liberty, const product::Placement<Number>& motion, const auto& same_cosine,
                  const auto& same_length) {
  const auto& [rows, shift] = motion;
  decltype(same_cosine(shift[0], shift[0])) all(true);
  if (liberty.turns != Range::any) {
    const auto is_upright = [&](int sign) {
      auto so_far = same_cosine(rows[2][2], Number(sign));
      if (liberty.turns == Range::none)
        so_far = so_far && same_cosine(rows[0][0], Number(1)) && same_cosine(rows[1][1], Number(sign)) &&
                 same_cosine(rows[0][1], Number(0)) && same_cosine(rows[1][0], Number(0));
      return so_far;
    };
    all = liberty.flips ? is_upright(1) || is_upright(-1) : is_upright(1);
    for (const std::size_t i : {0U, 1U})
      all = all && same_cosine(rows[2][i], Number(0)) && same_cosine(rows[i][2], Number(0));
  }
  if (liberty.shifts == Range::none || liberty.shifts == Range::along_z)
    all = all && same_length(shift[0], Number(0)) && same_length(shift[1], Number(0));
  if (liberty.shifts == Range::none || liberty.shifts == Range::across_z) all = all && same_length(shift[2], Number(0));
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
