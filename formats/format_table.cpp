#include "formats/format_table.hpp"

#include <algorithm>
#include <array>

#include "formats/cell/cell_file.hpp"
#include "formats/compression.hpp"
#include "formats/product/product.hpp"
#include "formats/robot/urdf.hpp"
#include "formats/scene/scene_draft.hpp"
#include "formats/solid/mesh_draft.hpp"
#include "solidspec/files/encoding.hpp"
#include "solidspec/support/keyword.hpp"

namespace solidspec::formats {
namespace {

bool looks_like_step(std::string_view bytes) {
  std::string storage;
  std::string_view start =
      looks_like_text(bytes) ? decoded(bytes.substr(0, std::min<std::size_t>(bytes.size() / 4 * 4, 256)), storage) : "";
  start.remove_prefix(std::min(start.size(), start.find_first_not_of(" \t\r\n")));
  return start.starts_with("ISO-10303-21");
}

bool has_extension(const Format& format, std::string_view path) {
  if (path.size() > 3 && is_keyword(path.substr(path.size() - 3), ".gz")) path.remove_suffix(3);
  const std::size_t dot = path.rfind('.');
  return dot != std::string_view::npos && std::ranges::any_of(format.extensions, [&](std::string_view each) {
           return is_keyword(path.substr(dot), each);
         });
}

constexpr std::array rows{
    Format{FileKind::robot, {".urdf", ".xacro"}, [](const Content& it) { return looks_like_urdf(it.bytes); }},
    Format{FileKind::step, {".step", ".stp", ".stpz"}, [](const Content& it) { return looks_like_step(it.bytes); }},
    Format{FileKind::cell, {".cell"}, [](const Content& it) { return looks_like_cell(it.bytes); }},
    Format{FileKind::product, {".product"}, [](const Content& it) { return looks_like_product(it.bytes); }},
    Format{FileKind::mesh,
           {".dae"},
           [](const Content& it) { return looks_like_collada(it.bytes); },
           nullptr,
           read_collada,
           StandardUnit::metre},
    Format{FileKind::mesh,
           {".glb"},
           [](const Content& it) { return it.bytes.starts_with("glTF") && looks_like_gltf(it.bytes); },
           nullptr,
           read_gltf,
           StandardUnit::metre},
    Format{FileKind::mesh,
           {".gltf"},
           [](const Content& it) { return looks_like_gltf(it.bytes); },
           nullptr,
           read_gltf,
           StandardUnit::metre},
    Format{FileKind::mesh, {".amf"}, [](const Content& it) { return looks_like_amf(it.bytes); }, nullptr, read_amf},
    Format{FileKind::mesh, {".3mf"}, [](const Content& it) { return looks_like_3mf(it.bytes); }, nullptr, read_3mf},
    Format{FileKind::mesh,
           {".exact"},
           [](const Content& it) { return is_keyword(it.first_word, exact_keyword); },
           [](const Content& it) { return read_exact(it.bytes); }},
    Format{FileKind::mesh,
           {".ply"},
           [](const Content& it) { return is_keyword(it.first_word, "ply"); },
           [](const Content& it) { return read_ply(it.bytes); }},
    Format{FileKind::mesh,
           {".off"},
           [](const Content& it) { return is_off_keyword(it.first_word); },
           [](const Content& it) { return read_off(it.bytes); }},
    Format{FileKind::mesh,
           {".obj"},
           [](const Content& it) { return it.is_text && is_obj_keyword(it.first_word); },
           [](const Content& it) { return read_obj(it.bytes); }},
    Format{FileKind::mesh,
           {".stl"},
           [](const Content& it) { return is_keyword(it.first_word.substr(0, 5), "solid"); },
           [](const Content& it) { return it.is_text ? read_ascii_stl(it.bytes) : read_binary_stl(it.bytes); }},
};

}  // namespace

std::span<const Format> format_table() { return rows; }

const Format* format_with_extension(std::string_view path) {
  const auto* const found = std::ranges::find_if(rows, [&](const Format& each) { return has_extension(each, path); });
  return found == rows.end() ? nullptr : found;
}

std::optional<FileKind> kind_by_extension(std::string_view path) {
  const Format* const format = format_with_extension(path);
  return format != nullptr ? std::optional(format->kind) : std::nullopt;
}

std::string extensions_in_words() {
  std::string words;
  for (std::size_t i = rows.size(); i-- > 0;)
    words.append(rows[i].extensions[0]).append(i > 1 ? ", " : i == 1 ? " or " : "");
  return words;
}

const Format* scene_format_shown_by(std::string_view bytes) {
  const auto* const found = std::ranges::find_if(
      rows, [&](const Format& each) { return each.read_scene != nullptr && each.is_shown_by({bytes}); });
  return found == rows.end() ? nullptr : found;
}

FileKind kind_among(std::initializer_list<FileKind> wanted, std::string_view path, std::string_view bytes) {
  const std::string unpacked = is_gzip(bytes) ? gunzipped_start(bytes, 1U << 16U) : "";
  if (!unpacked.empty()) bytes = unpacked;
  for (const Format& each : rows) {
    if (std::ranges::count(wanted, each.kind) == 0) continue;
    // A COLLADA file may have an element <robot> of some exporter's own.
    if (has_extension(each, path) || (each.is_shown_by({bytes}) && scene_format_shown_by(bytes) == nullptr))
      return each.kind;
  }
  return FileKind::mesh;
}

}  // namespace solidspec::formats
