#pragma once

#include "checks/subjects/promise.hpp"

namespace solidspec::checks {

/// The user's solids, from which a campaign draws operands.
struct InputMeshes {
  static constexpr std::size_t most_facets = 100'000;
  static constexpr std::size_t most_facets_in_all = 5'000'000;
  static constexpr std::uintmax_t largest_file = std::uintmax_t{64} << 20U;

  std::vector<solid::Mesh> meshes;  ///< In triangles, rounded to the promised precision, and valid in its profile.
  std::vector<std::string> paths;   ///< Of all files that were found.
  std::vector<vdm::Skipped> left_out;
};

/// Finds the files as `check` does. Throws InputError if none is usable.
InputMeshes read_input_meshes(const std::string& folder, const Promise& promise);

}  // namespace solidspec::checks
