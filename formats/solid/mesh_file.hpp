#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "geometry/mesh/mesh.hpp"
#include "solidspec/files/input_file.hpp"

namespace solidspec::formats {

/// Those that can be written too.
enum class MeshFormat : std::uint8_t { stl, obj, off, ply, exact, three_mf };

std::string_view name(MeshFormat format);

/// By the path's extension, in any letter case.
std::optional<MeshFormat> format_by_extension(std::string_view path);

struct MeshFile {
  solid::Mesh mesh;
  std::string_view format;            ///< Its name in the table of formats.
  std::vector<std::string> notes;     ///< What the reader assumed or passed over.
  std::optional<Rational> unit = {};  ///< Of the coordinates, in metres, if the format has one.
};

/// The mesh as written, with equal corners made one vertex and nothing else changed. It may have no facets.
/// The instances of a scene are placed without rounding, in the file's own unit. Gzip is unpacked.
/// The format is found from the content, and only failing that is `by_extension`. Throws InputError.
MeshFile parse_mesh(std::string_view bytes, std::optional<MeshFormat> by_extension);

MeshFile read_mesh(const std::string& path);
/// From that path's open file, which is closed as early as can be.
MeshFile read_mesh(const std::string& path, std::unique_ptr<InputFile> file);

}  // namespace solidspec::formats
