#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/solid/mesh_draft.hpp"
#include "geometry/affine_map.hpp"
#include "solidspec/vdm/verdict.hpp"

namespace solidspec::formats {

constexpr std::size_t most_unpacked_bytes = std::size_t{1} << 31;
constexpr std::uint64_t most_scene_instances = 1'000'000;
constexpr std::size_t deepest_scene_nesting = 100;
/// Why an object is skipped that leaves nothing unjudged.
constexpr const char* faceless_reason = "the object has no faces";

/// Meshes that a file keeps apart, each in its own coordinates, and where the file places them.
struct SceneDraft {
  struct Object {
    std::string name;
    MeshDraft draft;
  };
  /// A placement that mirrors keeps the object's inside as its inside.
  struct Instance {
    std::size_t object;
    std::string name;
    AffineMap placement;  ///< Into the file's own frame and unit.
  };

  std::vector<Object> objects;
  std::vector<Instance> instances;
  /// The file's unit in metres, if its coordinates are to be scaled where the unit matters, as in a robot.
  std::optional<Rational> unit = {};
  std::vector<std::string> notes = {};
  /// What the file holds that is no part of the shape. Objects without an instance are added to it later.
  std::vector<vdm::Skipped> skipped = {};
  /// After the placements, turns the up axis that the file states to +z.
  AffineMap upright = {};
};

/// A file's bytes, and its path for finding the files that it refers to. The path is empty if there is no file.
struct SceneSource {
  std::string_view bytes;
  std::string_view path = {};
};

// One reader to a format. Each throws InputError.
SceneDraft read_3mf(const SceneSource& source);
SceneDraft read_amf(const SceneSource& source);
/// The JSON form and the binary one.
SceneDraft read_gltf(const SceneSource& source);
SceneDraft read_collada(const SceneSource& source);

bool looks_like_3mf(std::string_view bytes);
bool looks_like_amf(std::string_view bytes);
bool looks_like_gltf(std::string_view bytes);
bool looks_like_collada(std::string_view bytes);

}  // namespace solidspec::formats
