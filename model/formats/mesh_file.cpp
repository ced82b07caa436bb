#include "solidspec/model/formats/mesh_file.hpp"

#include "solidspec/model/formats/encoding.hpp"
#include "solidspec/model/formats/mesh_draft.hpp"
#include "solidspec/model/formats/scanner.hpp"

namespace solidspec::formats {
namespace {

constexpr std::array<std::string_view, 5> format_names{"stl", "obj", "off", "ply", "exact"};

/// Files that often carry a mesh's name without being one.
void refuse_impostors(std::string_view start) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> signs{{
      {"version https://git-lfs", "a Git LFS pointer; fetch the mesh with 'git lfs pull'"},
      {"<!doctype", "a web page, not a mesh; the download may have failed"},
      {"<html", "a web page, not a mesh; the download may have failed"},
      {"pk\x03\x04", "a ZIP archive (or a 3MF file); unpack or convert it"},
      {"\x1F\x8B", "compressed with gzip; unpack it"},
      {"iso-10303-21", "a STEP file, not a mesh; export it as STL, OBJ, OFF or PLY"},
  }};
  for (const auto& [sign, what] : signs) {
    if (is_keyword(start.substr(0, sign.size()), sign)) throw InputError::at_line(1, fmt::format("this is {}", what));
  }
}

std::optional<MeshFormat> format_by_content(std::string_view first_word) {
  if (is_keyword(first_word, exact_keyword)) return MeshFormat::exact;
  if (is_keyword(first_word, "ply")) return MeshFormat::ply;
  if (is_off_keyword(first_word)) return MeshFormat::off;
  if (is_keyword(first_word.substr(0, 5), "solid")) return MeshFormat::stl;
  if (is_obj_keyword(first_word)) return MeshFormat::obj;
  return std::nullopt;
}

std::pair<MeshDraft, MeshFormat> read_draft(std::string_view bytes, std::optional<MeshFormat> by_extension) {
  if (bytes.empty()) throw InputError("the file is empty");
  // The header of a binary STL may hold anything, "solid" included, so its size speaks first.
  if (has_binary_stl_size(bytes)) return {read_binary_stl(bytes), MeshFormat::stl};
  refuse_impostors(bytes);
  // Some exporters write zeros after the name of a solid, or after its end.
  const bool is_text = looks_like_text(bytes) ||
                       (bytes.starts_with("solid") && bytes.substr(0, 1024).find("endfacet") != std::string_view::npos);
  std::string storage;
  const std::string_view text = is_text ? decoded(bytes, storage) : bytes;
  const std::string_view first_word =
      Scanner(text.substr(0, is_text ? text.size() : 4096), {.hash_comments = true}).any_word();
  std::optional<MeshFormat> format = format_by_content(first_word);
  if (!format || (!is_text && format == MeshFormat::obj)) format = by_extension;
  if (!format)
    throw InputError::at_line(
        1, fmt::format("this is no STL, OBJ, OFF or PLY file: it starts with {}", quoted(first_word)));
  switch (*format) {
    case MeshFormat::stl:
      return {is_text ? read_ascii_stl(text) : read_binary_stl(bytes), *format};
    case MeshFormat::obj:
      return {read_obj(text), *format};
    case MeshFormat::off:
      return {read_off(text), *format};
    case MeshFormat::exact:
      return {read_exact(text), *format};
    case MeshFormat::ply:
      break;
  }
  return {read_ply(text), *format};
}

MeshFile finished(std::pair<MeshDraft, MeshFormat> read, std::optional<MeshFormat> by_extension) {
  auto& [draft, format] = read;
  // Nearly any scrap of text is an OBJ file with no faces, and must not pass for the empty solid.
  if (format == MeshFormat::obj && by_extension != format && draft.mesh.facet_count() == 0)
    throw InputError("the file has no faces");
  if (by_extension && by_extension != format) {
    draft.notes.push_back(fmt::format("the extension says .{}, but the content is that of a .{} file",
                                      name(*by_extension), name(format)));
  }
  return {draft.finish(), format, std::move(draft.notes)};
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

MeshFile parse_mesh(std::string_view bytes, std::optional<MeshFormat> by_extension) {
  return finished(read_draft(bytes, by_extension), by_extension);
}

MeshFile read_mesh(const std::string& path) { return read_mesh(path, std::make_unique<InputFile>(path)); }

MeshFile read_mesh(const std::string& path, std::unique_ptr<InputFile> file) {
  const auto by_extension = format_by_extension(path);
  auto draft = read_draft(file->bytes(), by_extension);
  file.reset();  // Its memory is released before the merge.
  return finished(std::move(draft), by_extension);
}

}  // namespace solidspec::formats
