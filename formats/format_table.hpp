#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace solidspec::formats {

struct MeshDraft;
struct SceneDraft;
struct SceneSource;

/// What a file of geometry describes, and so which checks it goes to.
enum class FileKind : std::uint8_t { robot, step, product, mesh, cell };

/// The unit in which the facts of a scene are given: that of printing, or that of graphics and robots.
enum class StandardUnit : std::uint8_t { millimetre, metre };

struct Content {
  std::string_view bytes;  ///< Decoded, if they are text.
  bool is_text = false;
  std::string_view first_word = {};
};

/// A row of the table of formats. That of a mesh has `read_mesh`, or `read_scene` if its files keep objects apart. The
/// other kinds have one format each.
struct Format {
  FileKind kind;
  std::array<std::string_view, 3> extensions;
  /// Whether the content is of this format. A format with `read_mesh` goes by `first_word`, and the others get only
  /// `bytes`.
  bool (*is_shown_by)(const Content& content);
  MeshDraft (*read_mesh)(const Content& content) = nullptr;
  SceneDraft (*read_scene)(const SceneSource& source) = nullptr;
  StandardUnit standard_unit = StandardUnit::millimetre;

  std::string_view name() const { return extensions[0].substr(1); }
};

/// In the order in which they are tried.
std::span<const Format> format_table();

/// In any letter case, and also before ".gz". Null if no format has it.
const Format* format_with_extension(std::string_view path);
std::optional<FileKind> kind_by_extension(std::string_view path);
/// As in ".stl, .obj or .urdf".
std::string extensions_in_words();

/// The format of scenes that the bytes are in, or null.
const Format* scene_format_shown_by(std::string_view bytes);

/// The first of the wanted kinds, in the order of the table, that the extension or the content shows, also through
/// gzip. Failing that, a mesh.
FileKind kind_among(std::initializer_list<FileKind> wanted, std::string_view path, std::string_view bytes);

}  // namespace solidspec::formats
