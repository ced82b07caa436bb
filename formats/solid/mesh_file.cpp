#include "formats/solid/mesh_file.hpp"

#include "formats/compression.hpp"
#include "formats/format_table.hpp"
#include "formats/scanner.hpp"
#include "formats/scene/scene.hpp"
#include "formats/solid/mesh_draft.hpp"
#include "solidspec/files/encoding.hpp"

namespace solidspec::formats {
namespace {

constexpr std::array<std::string_view, 6> format_names{"stl", "obj", "off", "ply", "exact", "3mf"};

/// Files that often carry a mesh's name without being one.
void refuse_impostors(std::string_view start) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> signs{{
      {"version https://git-lfs", "a Git LFS pointer; fetch the mesh with 'git lfs pull'"},
      {"<!doctype", "a web page, not a mesh; the download may have failed"},
      {"<html", "a web page, not a mesh; the download may have failed"},
      {"pk\x03\x04", "a ZIP archive, but no whole 3MF or AMF file; unpack it"},
      {"\x1F\x8B", "compressed with gzip twice, or damaged; unpack it"},
      {"iso-10303-21", "a STEP file, not a mesh; export it as STL or 3MF"},
  }};
  for (const auto& [sign, what] : signs) {
    if (is_keyword(start.substr(0, sign.size()), sign)) throw InputError::at_line(1, fmt::format("this is {}", what));
  }
}

const Format* mesh_format_of(std::string_view path) {
  const Format* const format = format_with_extension(path);
  return format != nullptr && format->kind == FileKind::mesh ? format : nullptr;
}

/// A scene or a plain mesh, whose vertices are yet to be merged.
struct AnyDraft {
  const Format* format;
  MeshDraft mesh = {};
  SceneDraft scene = {};
};

AnyDraft read_draft(SceneSource source, const Format* by_extension) {
  Buffer<char> unpacked;
  source.bytes = without_gzip(source.bytes, unpacking_limit(source.bytes.size(), most_unpacked_bytes), unpacked);
  const std::string_view bytes = source.bytes;
  if (bytes.empty()) throw InputError("the file is empty");
  // The header of a binary STL may hold anything, "solid" included, so its size speaks first.
  if (has_binary_stl_size(bytes)) return {mesh_format_of(".stl"), read_binary_stl(bytes)};
  if (const Format* const format = scene_format_shown_by(bytes)) return {format, {}, format->read_scene(source)};
  // The reader can say what is wrong with an archive.
  if (!is_zip(bytes) || by_extension == nullptr || by_extension->read_scene == nullptr) refuse_impostors(bytes);
  // Some exporters write zeros after the name of a solid, or after its end.
  const bool is_text = looks_like_text(bytes) ||
                       (bytes.starts_with("solid") && bytes.substr(0, 1024).find("endfacet") != std::string_view::npos);
  std::string storage;
  const std::string_view text = is_text ? decoded(bytes, storage) : bytes;
  const std::string_view first_word =
      Scanner(text.substr(0, is_text ? text.size() : 4096), {.hash_comments = true}).any_word();
  const Content content{text, is_text, first_word};
  const auto shown = std::ranges::find_if(
      format_table(), [&](const Format& each) { return each.read_mesh != nullptr && each.is_shown_by(content); });
  const Format* const format = shown != format_table().end() ? &*shown : by_extension;
  if (format == nullptr)
    throw InputError::at_line(
        1, fmt::format("this is no STL, OBJ, OFF, PLY, 3MF, AMF, glTF or COLLADA file: it starts with {}",
                       quoted(first_word)));
  if (format->read_scene != nullptr) return {format, {}, format->read_scene(source)};
  return {format, format->read_mesh(content)};
}

MeshScene finished(AnyDraft draft, const Format* by_extension) {
  const std::string_view format = draft.format->name();
  const std::string_view expected = by_extension != nullptr ? by_extension->name() : "";
  // Nearly any scrap of text is an OBJ file with no faces, and must not pass for the empty solid.
  if (format == name(MeshFormat::obj) && expected != format && draft.mesh.mesh.facet_count() == 0)
    throw InputError("the file has no faces");
  MeshScene scene;
  if (draft.format->read_scene != nullptr) {
    scene = finished_scene(std::move(draft.scene), format, draft.format->standard_unit);
  } else {
    scene = {{}, {{0, "", {}}}, format, true, {}, {}, std::move(draft.mesh.notes)};
    scene.objects.push_back({"mesh", draft.mesh.finish()});
  }
  if (!expected.empty() && expected != format) {
    scene.notes.push_back(
        fmt::format("the extension says .{}, but the content is that of a .{} file", expected, format));
  }
  return scene;
}

}  // namespace

std::string_view name(MeshFormat format) { return format_names.at(static_cast<std::size_t>(format)); }

std::optional<MeshFormat> format_by_extension(std::string_view path) {
  const std::size_t dot = path.rfind('.');
  for (std::size_t i = 0; dot != std::string_view::npos && i < format_names.size(); ++i) {
    if (is_keyword(path.substr(dot + 1), format_names[i])) return static_cast<MeshFormat>(i);
  }
  return std::nullopt;
}

MeshScene parse_scene(std::string_view bytes, std::optional<MeshFormat> by_extension) {
  const Format* const expected = by_extension ? mesh_format_of(fmt::format(".{}", name(*by_extension))) : nullptr;
  return finished(read_draft({bytes}, expected), expected);
}

MeshScene read_scene(const std::string& path, UpAxis up) {
  return read_scene(path, std::make_unique<InputFile>(path), up);
}

MeshScene read_scene(const std::string& path, std::unique_ptr<InputFile> file, UpAxis up) {
  const Format* const by_extension = mesh_format_of(path);
  AnyDraft draft = read_draft({file->bytes(), path == "-" ? std::string_view() : path}, by_extension);
  file.reset();  // Its memory is released before the merge.
  if (up == UpAxis::ignored) draft.scene.upright = {};
  return finished(std::move(draft), by_extension);
}

MeshFile parse_mesh(std::string_view bytes, std::optional<MeshFormat> by_extension) {
  return as_one_mesh(parse_scene(bytes, by_extension));
}

MeshFile read_mesh(const std::string& path) { return as_one_mesh(read_scene(path)); }

MeshFile read_mesh(const std::string& path, std::unique_ptr<InputFile> file) {
  return as_one_mesh(read_scene(path, std::move(file)));
}

}  // namespace solidspec::formats
