#pragma once

#include "model/clearance/offset.hpp"

// A ball among solids from files. Bad input is a result with an error.

namespace solidspec::checks {

struct BallRequest {
  std::string solid;
  double radius = 0;
  std::optional<double> tolerance = {};  ///< For `run offset`, the deflection.
  std::optional<std::string> path = {};
  std::optional<std::string> output = {};
  bool draws = false;
};

vdm::Result run_clearance(const BallRequest& request);
vdm::Result run_offset(const BallRequest& request);
vdm::Result verify_offset(const BallRequest& request, const std::string& result_path);

/// One surface, or two that meet in an edge.
vdm::Result run_implicit_offset(const std::vector<std::string>& surfaces, const std::string& radius);

/// A mesh, or all the parts of a product or a STEP file as one solid.
struct GivenSolid {
  solid::Solid polyhedron = solid::Solid();
  std::vector<curved::Shape> parts = {};  ///< If it is curved: each where it stands. They may overlap.
  curved::Shape shape = {};               ///< Their union, once it is made.

  /// Throws InputError, naming the file.
  static GivenSolid read(const std::string& path, vdm::Result& result, bool may_be_empty = false);
  /// The same, without making the union.
  static GivenSolid read_apart(const std::string& path, vdm::Result& result, bool may_be_empty = false);

  /// Throws Undecided.
  void unite();
  bool is_curved() const { return !parts.empty(); }
  Box bounds() const;
};

/// The obstacle, a body for each kind of patch, with the part inside it.
void add_obstacle(const clearance::Offset& offset, vdm::Figure& figure);
/// `patches`, `removed` and `patch`.
void list_patches(const clearance::Convolution& convolution, vdm::Result& result);

}  // namespace solidspec::checks
