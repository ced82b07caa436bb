#pragma once

#include "solidspec/checks/assembly/scene.hpp"

namespace solidspec::checks {

struct Assembled {
  std::vector<vdm::Verdict> verdicts;
  std::optional<assembly::Assembly> assembly = {};  ///< None if the precondition fails.
  std::vector<solid::Mesh> shared = {};
};

/// The reference model of Assembly, under its contract. The scene has two parts, of which the second moves.
Assembled assembled(const Scene& scene, std::span<const assembly::FeaturePair> mates);

struct AssemblyRequest {
  std::array<std::string, 2> paths;
  std::array<std::optional<std::string>, 2> parts = {};  ///< Which to take from a file that has several.
  std::vector<std::pair<std::string, std::string>> mates = {};
  std::optional<double> tolerance = {};
  std::optional<std::string> output = {};
  bool draws = false;
};

/// Bad input is a result with an error.
vdm::Result run_assemble(const AssemblyRequest& request);
/// `motion` is a table with one row of x y z qx qy qz qw, which moves the second part from where its file has it;
/// or a STEP or product file of both parts, assembled.
vdm::Result verify_assemble(const AssemblyRequest& request, const std::string& motion);

}  // namespace solidspec::checks
