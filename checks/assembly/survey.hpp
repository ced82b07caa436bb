#pragma once

#include "solidspec/checks/assembly/scene.hpp"

// How the parts of a scene stand to each other. Only parts whose boxes meet are compared.

namespace solidspec::checks {

struct Touching {
  std::size_t first;
  std::size_t second;
  std::vector<assembly::AreaContact> contacts;
};

/// The pairs of parts in area contact, in order. The verdicts on them are added.
std::vector<Touching> find_contacts(const Scene& scene, std::vector<vdm::Verdict>& verdicts);

/// assembly.closed and assembly.no-interference are added. Returns what the parts share, for a picture.
std::vector<solid::Mesh> judge_parts(const Scene& scene, bool may_touch, std::vector<vdm::Verdict>& verdicts);

/// The names of the features, the area and a point.
vdm::Fact::Record record_of(const assembly::Object& a, const assembly::Object& b, const assembly::AreaContact& contact);

/// The parts, with their contacts and the volumes that they share.
vdm::Figure figure_of(const Scene& scene, const std::vector<Touching>& touching, const std::vector<solid::Mesh>& shared,
                      std::size_t budget);

/// Adds the features, closedness and interference to a result of `check`. `figure_budgets` is as for that.
void check_scene(const Scene& scene, bool may_touch, const std::array<std::size_t, 2>& figure_budgets,
                 vdm::Result& result);

struct SceneRequest {
  std::string path;
  std::optional<double> tolerance = {};
  bool draws = false;
};

/// Bad input is a result with an error.
vdm::Result run_contacts(const SceneRequest& request);
vdm::Result run_features(const SceneRequest& request);

}  // namespace solidspec::checks
