#pragma once

// Without the library's types, so that the worker for curved solids can share it. Lengths are in millimetres.

namespace solidspec::brep {

struct Tolerances {
  /// The default of `--gap`. Ordinary exports have gaps of up to 0.011.
  static constexpr double usual_gap = 0.02;
  /// It is at most this share of a solid's diagonal, so that it cannot swallow a tiny solid,
  static constexpr double greatest_gap_share = 1e-2;
  /// and at least this one, which coordinates with six digits may be off by.
  static constexpr double least_gap_share = 1e-5;
  /// Distances below this are the rounding of the searches that measure them.
  static constexpr double noise = 1e-6;
  /// Loops may overlap by this share of the gap, or by twice as much as their edges are off their faces. Exporters keep
  /// far better to a loop's order than to its surface.
  static constexpr double overlap_share = 0.25;
  /// An edge is traced on a surface by chords that stray at most this far,
  static constexpr double sag = 2e-3;
  static constexpr double spline_sag = 4e-4;
  /// but between these shares of its length, so that a circle has from 64 to 1,024 of them.
  static constexpr double greatest_sag_share = 2e-4;
  static constexpr double least_sag_share = 1e-6;
  /// A spline is closed, or its side is a pole, if it is so within `usual_gap` and this share of its size.
  static constexpr double closure_share = 1e-2;
  /// The kernel has read a solid as it is written if areas and volume agree to this share, beyond what gaps explain.
  /// That is more than either quadrature errs by, and less than the wrong side of a loop makes.
  static constexpr double reading_share = 0.02;
};

}  // namespace solidspec::brep
