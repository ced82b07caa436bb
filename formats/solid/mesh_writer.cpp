#include "formats/solid/mesh_writer.hpp"

#include <bit>
#include <limits>
#include <stdexcept>

#include <fmt/core.h>

#include "formats/compression.hpp"
#include "formats/solid/mesh_draft.hpp"
#include "geometry/mesh/merge_vertices.hpp"
#include "geometry/mesh/surface.hpp"
#include "solidspec/files/encoding.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {
namespace {

void append_word(std::string& bytes, std::uint32_t word) {
  for (unsigned shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(word >> shift);
}

void append_floats(std::string& bytes, const Vec3& v) {
  for (const double x : v.at) append_word(bytes, std::bit_cast<std::uint32_t>(static_cast<float>(x)));
}

/// Without the volatile, g++ 12 vectorises the two conversions and then drops both.
double in_single_precision(double x) {
  const volatile auto single = static_cast<float>(x);
  return single;
}

void require_single_range(const solid::Mesh& mesh) {
  if (mesh.vertices.size() > 0 && mesh.vertices.bounds().magnitude() > std::numeric_limits<float>::max()) {
    throw InputError("a coordinate is too large for STL's single precision; choose another format");
  }
}

solid::Mesh in_triangles(const solid::Mesh& mesh) {
  const solid::Surface surface(mesh, solid::Planarity(mesh, std::nullopt));
  return {mesh.vertices, {surface.corners().begin(), surface.corners().end()}, {}, {}, {}};
}

std::string as_xml_value(std::string_view text) {
  std::string value;
  for (const char c : as_utf8(text)) {
    if (c == '&' || c == '<' || c == '>' || c == '"') {
      value += fmt::format("&#{};", static_cast<int>(c));
    } else {
      value += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
  }
  return value;
}

/// 3MF has no empty mesh, so the empty solid is a model that builds nothing.
std::string model_of_3mf(std::span<const WrittenObject> objects) {
  std::string text =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<model unit=\"millimeter\" xmlns=\"http://schemas.microsoft.com/3dmanufacturing/core/2015/02\">\n<resources>\n";
  std::string build;
  for (std::size_t i = 0; i < objects.size(); ++i) {
    const solid::Mesh& given = *objects[i].mesh;
    if (given.facet_count() == 0) continue;
    const solid::Mesh cut = given.has_only_triangles() ? solid::Mesh() : in_triangles(given);
    const solid::Mesh& mesh = given.has_only_triangles() ? given : cut;
    const std::string name = objects[i].name.empty() ? "" : fmt::format(" name=\"{}\"", as_xml_value(objects[i].name));
    text += fmt::format("<object id=\"{}\" type=\"model\"{}>\n<mesh>\n<vertices>\n", i + 1, name);
    for (const Vec3& p : mesh.vertices.rounded())
      text += fmt::format("<vertex x=\"{}\" y=\"{}\" z=\"{}\"/>\n", p[0], p[1], p[2]);
    text += "</vertices>\n<triangles>\n";
    for (std::size_t f = 0; f < mesh.facet_count(); ++f) {
      const auto t = mesh.facet(f);
      text += fmt::format("<triangle v1=\"{}\" v2=\"{}\" v3=\"{}\"/>\n", t[0], t[1], t[2]);
    }
    text += "</triangles>\n</mesh>\n</object>\n";
    build += fmt::format("<item objectid=\"{}\"/>\n", i + 1);
  }
  text += "</resources>\n<build>\n" + build + "</build>\n</model>\n";
  return text;
}

std::string as_stl(const solid::Mesh& mesh) {
  require_single_range(mesh);
  if (!mesh.has_only_triangles()) return as_stl(in_triangles(mesh));
  std::string bytes = fmt::format("{:80}", "solidspec");
  bytes.reserve(84 + 50 * mesh.facet_count());
  append_word(bytes, static_cast<std::uint32_t>(mesh.facet_count()));
  for (std::size_t f = 0; f < mesh.facet_count(); ++f) {
    const auto corner = [&](std::size_t i) { return mesh.vertices[mesh.facet(f)[i]]; };
    const Vec3 normal = cross(corner(1) - corner(0), corner(2) - corner(0));
    append_floats(bytes, normal == Vec3{} ? normal : normal / length(normal));
    for (std::size_t i = 0; i < 3; ++i) append_floats(bytes, corner(i));
    bytes.append(2, '\0');
  }
  return bytes;
}

std::string header(const solid::Mesh& mesh, MeshFormat format) {
  if (format == MeshFormat::obj) return "# solidspec\n";
  if (format == MeshFormat::exact)
    return fmt::format("{} {}\n{} {}\n", exact_keyword, exact_version, mesh.vertices.size(), mesh.facet_count());
  if (format == MeshFormat::off) return fmt::format("OFF\n{} {} 0\n", mesh.vertices.size(), mesh.facet_count());
  return fmt::format(
      "ply\nformat ascii 1.0\nelement vertex {}\nproperty double x\nproperty double y\nproperty double z\n"
      "element face {}\nproperty list int int vertex_indices\nend_header\n",
      mesh.vertices.size(), mesh.facet_count());
}

}  // namespace

std::string three_mf_bytes(std::span<const WrittenObject> objects) {
  std::vector<std::pair<std::string, std::string>> members{
      {"[Content_Types].xml", R"(<?xml version="1.0" encoding="UTF-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>
)"},
      {"_rels/.rels", R"(<?xml version="1.0" encoding="UTF-8"?>
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/3D/3dmodel.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
)"}};
  members.emplace_back("3D/3dmodel.model", model_of_3mf(objects));
  return zip_archive_of(members);
}

std::string mesh_bytes(const solid::Mesh& mesh, MeshFormat format) {
  if (format == MeshFormat::three_mf) return three_mf_bytes(std::array{WrittenObject{"", &mesh}});
  if (format == MeshFormat::stl) return as_stl(mesh);
  const bool is_obj = format == MeshFormat::obj;
  std::string text = header(mesh, format);
  // Not fmt::format_to, which Clang cannot link against a libfmt 9 that g++ built.
  for (VertexId v = 0; v < mesh.vertices.size(); ++v) {
    if (format == MeshFormat::exact) {
      const ExactPoint p = mesh.vertices.exact(v);
      text += fmt::format("{} {} {}\n", to_string(p[0]), to_string(p[1]), to_string(p[2]));
    } else {
      const Vec3& p = mesh.vertices[v];
      text += fmt::format("{}{} {} {}\n", is_obj ? "v " : "", p[0], p[1], p[2]);
    }
  }
  for (std::size_t f = 0; f < mesh.facet_count(); ++f) {
    text += is_obj ? "f" : std::to_string(mesh.facet(f).size());
    for (const VertexId v : mesh.facet(f)) text += fmt::format(" {}", is_obj ? v + 1 : v);
    text += '\n';
  }
  return format == MeshFormat::exact ? text + "end\n" : text;
}

Rounded rounded_for(const solid::Mesh& mesh, MeshFormat format) {
  Rounded rounded{mesh};
  if (format == MeshFormat::exact) return rounded;
  if (format == MeshFormat::stl) require_single_range(mesh);
  Buffer<Vec3> points(mesh.vertices.rounded().begin(), mesh.vertices.rounded().end());
  for (VertexId v = 0; v < points.size(); ++v) {
    for (double& x : points[v].at) x = format == MeshFormat::stl ? in_single_precision(x) : x;
    if (exact(points[v]) != mesh.vertices.exact(v)) ++rounded.moved;
  }
  rounded.mesh = {};
  for (std::size_t f = 0; f < mesh.facet_count(); ++f) {
    const auto t = mesh.facet(f);
    if (points[t[0]] == points[t[1]] || points[t[1]] == points[t[2]] || points[t[2]] == points[t[0]]) {
      ++rounded.collapsed;
    } else {
      rounded.mesh.add_facet(t);
    }
  }
  solid::merge_vertices(rounded.mesh, std::move(points));
  return rounded;
}

}  // namespace solidspec::formats
