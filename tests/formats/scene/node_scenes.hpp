#pragma once

#include <catch2/catch.hpp>

#include "formats/scene/scene_draft.hpp"

// Measures of what the glTF and COLLADA readers give.

namespace solidspec::testing {

inline Rational placed_volume(const formats::SceneDraft& scene) {
  Rational sum;
  for (const auto& instance : scene.instances) {
    const formats::MeshDraft& draft = scene.objects.at(instance.object).draft;
    for (std::size_t f = 0; f < draft.mesh.facet_count(); ++f) {
      const auto corner = [&](std::size_t i) { return exact(draft.points.at(draft.mesh.facet(f)[i])); };
      for (std::size_t i = 2; i < draft.mesh.facet(f).size(); ++i)
        sum += dot(corner(0), cross(corner(i - 1), corner(i))) * abs(instance.placement.determinant()) / 6;
    }
  }
  return sum;
}

/// The least x, y and z, and then the greatest.
inline std::vector<double> placed_bounds(const formats::SceneDraft& scene) {
  Box box;
  for (const auto& instance : scene.instances) {
    const formats::MeshDraft& draft = scene.objects.at(instance.object).draft;
    for (const VertexId corner : draft.mesh.corners) box.add(nearest(instance.placement(exact(draft.points[corner]))));
  }
  return {box.low[0], box.low[1], box.low[2], box.high[0], box.high[1], box.high[2]};
}

inline bool has_note(const formats::SceneDraft& scene, std::string_view words) {
  return std::ranges::any_of(scene.notes,
                             [&](const std::string& note) { return note.find(words) != std::string::npos; });
}

}  // namespace solidspec::testing
