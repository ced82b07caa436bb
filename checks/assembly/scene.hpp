#pragma once

#include "solidspec/checks/product/parts.hpp"
#include "solidspec/model/assembly/component.hpp"

namespace solidspec::checks {

/// The parts of a file, before their features are known.
struct Parts {
  struct Instance {
    std::string name;
    std::size_t prototype;
    assembly::Placement placement = {};
  };

  std::vector<assembly::Prototype> prototypes = {};
  std::vector<Instance> instances = {};

  void append(const Parts& more);
};

bool looks_like_step(std::string_view bytes);

Parts parts_of(std::span<const EvaluatedPart> evaluated);
/// Lengths become millimetres. The result gets the facts. Throws InputError.
Parts read_step_parts(std::string_view bytes, vdm::Result& result);
/// From STEP, a product, or a mesh, which is one part. Throws InputError, naming the file.
Parts read_parts(const std::string& path, vdm::Result& result);

struct Scene {
  std::vector<assembly::Component> components;
  double tolerance = 0;
  bool has_own_tolerance = false;  ///< The user gave it, so it applies to exact parts too.
  /// What reports show. `tolerance` is a millionth more, so that a clearance of just this does not fail by rounding.
  double stated_tolerance = tolerance;
};

/// By default the tolerance is a millionth of the largest part's diagonal. Throws InputError.
Scene scene_of(Parts parts, std::optional<double> tolerance, bool needs_facets);

/// The facts `volume` and `part`, of parts that the kernel holds.
void list_parts(const Scene& scene, vdm::Result& result);

/// The facts `feature` and `hole`, for the first instance of each part.
void list_features(const Scene& scene, vdm::Result& result);

/// `position` and `quaternion_xyzw`.
std::vector<vdm::Fact> facts_of(const assembly::Placement& motion);

/// The parts where they are, as `write_parts` does it.
void write_scene(const Scene& scene, const std::string& path, vdm::Result& result);

/// To nine digits, past which the kernel shows its rounding.
double rounded(double measure);
/// Likewise, of the scale.
vdm::Fact::List rounded(const Vec3& v, double scale);

}  // namespace solidspec::checks
