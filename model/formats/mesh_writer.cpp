#include "solidspec/model/formats/mesh_writer.hpp"

#include <bit>
#include <iterator>
#include <limits>
#include <stdexcept>

#include <fmt/core.h>

namespace solidspec::formats {
namespace {

void append_word(std::string& bytes, std::uint32_t word) {
  for (unsigned shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(word >> shift);
}

void append_floats(std::string& bytes, const Vec3& v) {
  for (const double x : v.at) append_word(bytes, std::bit_cast<std::uint32_t>(static_cast<float>(x)));
}

std::string as_stl(const solid::Mesh& mesh) {
  if (!mesh.has_only_triangles()) throw std::invalid_argument("STL holds only triangles");
  if (mesh.vertices.size() > 0 && mesh.vertices.bounds().magnitude() > std::numeric_limits<float>::max()) {
    throw std::invalid_argument("a coordinate is too large for STL's single precision");
  }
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
  if (format == MeshFormat::off) return fmt::format("OFF\n{} {} 0\n", mesh.vertices.size(), mesh.facet_count());
  return fmt::format(
      "ply\nformat ascii 1.0\nelement vertex {}\nproperty double x\nproperty double y\nproperty double z\n"
      "element face {}\nproperty list int int vertex_indices\nend_header\n",
      mesh.vertices.size(), mesh.facet_count());
}

}  // namespace

std::string mesh_bytes(const solid::Mesh& mesh, MeshFormat format) {
  if (format == MeshFormat::stl) return as_stl(mesh);
  const bool is_obj = format == MeshFormat::obj;
  std::string text = header(mesh, format);
  const auto out = std::back_inserter(text);
  for (const Vec3& p : mesh.vertices.rounded())
    fmt::format_to(out, "{}{} {} {}\n", is_obj ? "v " : "", p[0], p[1], p[2]);
  for (std::size_t f = 0; f < mesh.facet_count(); ++f) {
    text += is_obj ? "f" : std::to_string(mesh.facet(f).size());
    for (const VertexId v : mesh.facet(f)) fmt::format_to(out, " {}", is_obj ? v + 1 : v);
    text += '\n';
  }
  return text;
}

}  // namespace solidspec::formats
