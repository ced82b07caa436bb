#pragma once

#include "formats/product/expand.hpp"
#include "model/assembly/scene.hpp"
#include "tests/support/soup.hpp"

namespace solidspec::testing {

/// Planar parts, named a, b, c and so on.
inline assembly::Scene scene_of_meshes(const std::vector<Soup>& soups) {
  assembly::Parts parts;
  for (const Soup& soup : soups) {
    parts.instances.push_back(
        {std::string(1, static_cast<char>('a' + parts.instances.size())), parts.prototypes.size()});
    parts.prototypes.push_back({.solid = solid::Solid(to_mesh(soup)), .is_exact = true});
  }
  return scene_of(parts, std::nullopt, true);
}

inline assembly::Scene scene_of_product(std::string_view text) {
  return scene_of(assembly::parts_of(evaluated(product::expanded(formats::parse_product(text)).parts, {})),
                  std::nullopt, true);
}

/// The first feature that is a plane with this outward normal, or else the number of features.
inline std::size_t face_towards(const assembly::Object& object, const Vec3& normal) {
  std::size_t i = 0;
  while (i < object.size() &&
         (object.carrier(i).kind != assembly::Kind::plane || length(object.carrier(i).axis - normal) > 1e-9))
    ++i;
  return i;
}

}  // namespace solidspec::testing
