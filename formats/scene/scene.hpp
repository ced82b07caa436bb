#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "formats/format_table.hpp"
#include "formats/scene/scene_draft.hpp"
#include "formats/solid/mesh_file.hpp"

namespace solidspec::formats {

/// What a mesh file of any format holds. One that keeps no objects apart is a single object, placed once as it is.
struct MeshScene {
  struct Object {
    std::string name;  ///< No two are equal.
    solid::Mesh mesh;  ///< In its own coordinates. Each has facets and an instance, unless the scene `is_plain`.
  };
  using Instance = SceneDraft::Instance;

  std::vector<Object> objects;
  std::vector<Instance> instances;
  std::string_view format;  ///< Its name in the table of formats.
  bool is_plain = false;    ///< The format has no objects, placements or unit.
  /// The file's unit in metres. The placements lead into it.
  std::optional<Rational> unit = {};
  /// The unit in which files of this format are measured and compared, whatever their own.
  std::optional<StandardUnit> standard_unit = {};
  std::vector<std::string> notes = {};
  std::vector<vdm::Skipped> skipped = {};  ///< Objects that are no part of the shape, and why.

  /// How many of the standard unit the file's unit is.
  Rational scale() const;
};

/// "millimetre" or "metre".
std::string_view name(StandardUnit unit);

/// A scene that states its up axis is turned so that z is up. A robot's meshes are not, since ROS does not turn them.
enum class UpAxis : std::uint8_t { to_z, ignored };

// The format is found as for `parse_mesh`. Each throws InputError.
MeshScene parse_scene(std::string_view bytes, std::optional<MeshFormat> by_extension);
MeshScene read_scene(const std::string& path, UpAxis up = UpAxis::to_z);
/// From that path's open file, which is closed as early as can be.
MeshScene read_scene(const std::string& path, std::unique_ptr<InputFile> file, UpAxis up = UpAxis::to_z);

/// Merges the vertices of the objects that are placed, and names the others as skipped.
MeshScene finished_scene(SceneDraft draft, std::string_view format, StandardUnit standard_unit);

/// Multiplies the placements by `scale()`, with a note if that is not 1.
void convert_to_standard_unit(MeshScene& scene);

/// Instances may be expanded to this many facets, or to as many as the objects have.
constexpr std::uint64_t most_placed_facets = 10'000'000;

/// Throws InputError if expanding the instances would go past that limit.
void require_placeable(const MeshScene& scene);

/// The mesh moved without rounding, with its facets reversed if the map mirrors. Fractions have no tolerance by
/// default, so if the coordinates become fractions and no `planarity` is given, polygons are first cut into triangles.
/// Throws InputError if a coordinate leaves the range of doubles.
solid::Mesh placed_mesh(const solid::Mesh& mesh, const AffineMap& placement, std::optional<double> planarity = {});

/// All instances placed so, as one mesh in which equal points are one vertex. What is skipped becomes a note.
/// Throws InputError if the file has faces, but all are skipped.
MeshFile as_one_mesh(MeshScene scene, std::optional<double> planarity = {});

}  // namespace solidspec::formats
