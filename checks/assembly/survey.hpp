#pragma once

#include "checks/assembly/assembly_figure.hpp"
#include "checks/assembly/listing.hpp"
#include "model/assembly/part_pairs.hpp"

// The features, contacts and interference of a scene, as results.

namespace solidspec::checks {

/// The names of the features, the area and a point.
vdm::Fact::Record record_of(const assembly::Object& a, const assembly::Object& b, const assembly::AreaContact& contact);

/// Adds the features, closedness and interference to a result of `check`. `figure_budgets` is as for that.
void check_scene(const assembly::Scene& scene, bool may_touch, const std::array<std::size_t, 2>& figure_budgets,
                 vdm::Result& result);

/// Adds the measures of a product's parts to a result of `check`.
void measure_product(const assembly::Scene& scene, vdm::Result& result);

struct SceneRequest {
  std::string path;
  std::optional<double> tolerance = {};
  bool draws = false;
};

/// Bad input is a result with an error.
vdm::Result run_contacts(const SceneRequest& request);
vdm::Result run_features(const SceneRequest& request);

}  // namespace solidspec::checks
