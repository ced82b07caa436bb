#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/solid/mesh_draft.hpp"
#include "geometry/affine_map.hpp"

namespace solidspec::formats {

/// One model part of a 3MF file, as it is written.
struct ThreeMfModel {
  /// A component or a build item.
  struct Reference {
    std::int64_t id;
    std::string path;  ///< Of the model part that has the object; empty for this one.
    AffineMap placement;
  };
  struct Object {
    std::int64_t id = 0;
    std::string name;
    std::string type;
    std::optional<MeshDraft> mesh;
    std::vector<Reference> components;
    bool is_modifier = false;                ///< By Cura's settings.
    std::optional<std::string> unsupported;  ///< What of its shape is not read, as in "a beam lattice".
  };

  Rational unit;  ///< In metres.
  std::vector<Object> objects;
  std::vector<Reference> build;
};

/// From the part's XML. Throws InputError.
ThreeMfModel read_3mf_model(std::string_view bytes);

/// In metres, for the names of units in 3MF and AMF.
std::optional<Rational> unit_named(std::string_view name);

}  // namespace solidspec::formats
