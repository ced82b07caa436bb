#pragma once

#include "solidspec/checks/assembly/assemble.hpp"
#include "solidspec/checks/campaign/suite.hpp"
#include "solidspec/model/assembly/patches.hpp"

namespace solidspec::checks {

/// What the suite tests; by default the reference model.
struct AssemblySetting {
  assembly::FeatureOperations features = assembly::reference_feature_operations();
  std::function<Scene(Parts)> scene = [](Parts parts) { return scene_of(std::move(parts), std::nullopt, true); };
  decltype(&assembly::connectives_of) connectives = assembly::connectives_of;
  decltype(&assembly::participation_in_holes) holes = assembly::participation_in_holes;
  decltype(&assembly::same_dimensions) same_dimensions = assembly::same_dimensions;
  std::function<std::optional<assembly::Assembly>(const Scene&, std::span<const assembly::FeaturePair>)> assemble =
      nullptr;
};

/// Periyasamy, chapter 5. Most cases are exact features; one in twelve is a peg and a plate.
Suite assembly_suite(const AssemblySetting& setting);

// The two kinds of case, each from its generator and from what it saved.
rc::Gen<Experiment> any_features(const AssemblySetting& setting);
Trial replay_features(const formats::Json& data, const AssemblySetting& setting);

}  // namespace solidspec::checks
