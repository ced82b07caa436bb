#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "formats/scene/object_graph.hpp"

namespace solidspec::formats {

/// What a slicer records of an object beside the model of its 3MF project.
struct SlicerObject {
  /// One of the meshes that the object is made of.
  struct Piece {
    std::string name;
    SlicerRole role = SlicerRole::part;
    std::int64_t first = 0;  ///< Of a volume, its first triangle; of a part, the id of the component's object.
    std::int64_t last = 0;
  };

  std::string name;
  std::vector<Piece> volumes;  ///< PrusaSlicer's: runs of the triangles of the object's one mesh.
  std::vector<Piece> parts;    ///< Bambu Studio's and OrcaSlicer's: the object's components, in order.
};

/// By the id of the object in the root model.
using SlicerProject = std::map<std::int64_t, SlicerObject>;

constexpr std::array<std::string_view, 3> slicer_project_parts{
    "Metadata/Slic3r_PE_model.config", "Metadata/SuperSlicer_model.config", "Metadata/model_settings.config"};

/// From one of those parts. Throws InputError.
SlicerProject read_slicer_project(std::string_view bytes);

}  // namespace solidspec::formats
