#pragma once

#include "checks/campaigns.hpp"
#include "model/assembly/abstract_objects.hpp"
#include "model/assembly/assembly_search.hpp"
#include "model/assembly/patches.hpp"
#include "solidspec/campaign/suite.hpp"

namespace solidspec::checks {

inline assembly::Scene reference_scene(assembly::Parts parts) {
  return assembly::scene_of(std::move(parts), std::nullopt, true);
}

/// What the suite tests; by default the reference model.
struct AssemblySetting {
  assembly::FeatureOperations features = assembly::reference_feature_operations();
  assembly::abstract::ObjectOperations objects = assembly::abstract::reference_object_operations();
  std::function<assembly::Scene(assembly::Parts)> scene = reference_scene;
  decltype(&assembly::connectives_of) connectives = assembly::connectives_of;
  decltype(&assembly::participation_in_holes) holes = assembly::participation_in_holes;
  decltype(&assembly::same_dimensions) same_dimensions = assembly::same_dimensions;
  std::function<std::optional<assembly::Assembly>(const assembly::Scene&, std::span<const assembly::FeaturePair>)>
      assemble = nullptr;
};

/// Periyasamy, chapter 5. Of twelve cases, the first is a real peg and plate, three are objects in the thesis's types,
/// and the rest are exact features.
Suite assembly_suite(const AssemblySetting& setting);

// The exact kinds of case, each from its generator and from what it saved.
rc::Gen<Experiment> any_features(const AssemblySetting& setting);
Trial replay_features(const formats::Json& data, const AssemblySetting& setting);
rc::Gen<Experiment> any_objects(const AssemblySetting& setting);
Trial replay_objects(const formats::Json& data, const AssemblySetting& setting);

/// Clauses that only a campaign can judge, because it knows the answer from how it made the case.
std::vector<vdm::Clause> assembly_oracles();
SuiteEntry assembly_suite_entry();

}  // namespace solidspec::checks
