#pragma once

// Without the library's types, so that the worker for curved solids can share it.

namespace solidspec::assembly {

/// All distances follow from one, which is `--tolerance`.
struct Tolerances {
  /// By default it is this share of the largest part's diagonal: more than exporters round by, less than any fit.
  static constexpr double default_share = 1e-6;
  /// It is widened by this share of itself, so that a gap of exactly the tolerance is within it despite rounding.
  static constexpr double allowance = 1e-6;
  /// A contact's point may be this many tolerances off a surface, for two surfaces may each be one off.
  static constexpr double on_surface = 2;
  /// A point shows an unlisted contact only this many tolerances from the borders, where no search could miss it.
  static constexpr double clear_of_borders = 4;
  /// The cosine of 26 degrees. Features on one surface have equal or opposite normals, and this tells which. It also
  /// keeps out a face that is so narrow that it lies within the tolerance of a surface which it crosses.
  static constexpr double least_cosine = 0.9;
  /// An edge is concave if its faces bend by more than this sine, which is above the rounding of unit normals.
  static constexpr double least_bend = 1e-9;
  /// The polygons of borders are within a quarter of the tolerance of their edges; this is that, and rounding.
  static constexpr double border_sag = 0.26;
  /// To show that parts only touch, their edges move inward by this share of it. With the sag, no point moves by more.
  static constexpr double inset = 0.74;
  /// A surface is taken to be within this many deflections of its facets, for a deflection is measured at samples.
  static constexpr double facet_safety = 2;
  /// Facets of faces in contact are opposite within 75 degrees, for each is turned from its face by less than half
  /// that.
  static constexpr double facing_cosine = 0.25;
  /// In millimetres. A solid's gaps widen the tolerance of interference up to this, about twice what exporters leave.
  static constexpr double widest_gap = 0.02;
  /// A point of a profile may be this share of the cylinder's length off it, for it comes from a square root.
  static constexpr double profile = 1e-9;
};

}  // namespace solidspec::assembly
