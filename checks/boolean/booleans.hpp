#pragma once

#include <optional>
#include <string>
#include <vector>

#include "geometry/mesh/profile.hpp"
#include "geometry/overlay/operation.hpp"
#include "solidspec/vdm/verdict.hpp"

// Booleans on files. Bad input is a result with an error.

namespace solidspec::checks {

struct KnownFaults;

struct BooleanRequest {
  solid::Operation operation = solid::Operation::unite;
  std::vector<std::string> operands;  ///< Meshes or products. An empty path stands for the empty solid.
  solid::MeshOptions mesh = {solid::Profile::regular};
  std::optional<double> tolerance = {};
  std::optional<double> deflection = {};  ///< Of curved operands.
  bool draws = false;
  bool by_winding = false;  ///< Each mesh stands for its points of positive winding number, and need not be valid.
  std::optional<std::string> save_folder = {};  ///< Where a failure is saved as a case.
  const KnownFaults* known_faults = nullptr;    ///< What these excuse is not saved.
};

/// The reference model under its whole contract. The format of `output` is that of its extension.
vdm::Result run_boolean(const BooleanRequest& request, const std::optional<std::string>& output);

/// The precondition, the point set and the mesh clauses, on somebody else's result; by winding, the point set alone.
/// There may be any number of operands, which are taken from the left.
vdm::Result verify_boolean(const BooleanRequest& request, const std::string& result_path);

}  // namespace solidspec::checks
