#include "formats/assembly/step_tessellation.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "geometry/mesh/merge_vertices.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::formats::step {
namespace {

/// In all bodies together, which may use the same faces over and over.
constexpr std::size_t most_triangles = 10'000'000;

/// From 0. The file counts from 1.
std::vector<std::size_t> indices_in(const Exchange& file, const Entity& face, const Value& list, std::size_t count) {
  if (!list.is_list() && !list.is_unset()) file.fail(face, "expected a list of indices, not " + quoted(list.source()));
  std::vector<std::size_t> indices;
  for (const Value& each : list.items()) {
    const double index = each.number().value_or(0);
    if (!(index >= 1 && index <= static_cast<double>(count)) || index != std::floor(index))
      file.fail(face, fmt::format("it has the index {}, but there are {} points, counted from 1", quoted(each.source()),
                                  count));
    indices.push_back(static_cast<std::size_t>(index) - 1);
  }
  return indices;
}

}  // namespace

struct Tessellations::Triangles {
  Buffer<Vec3> corners;
  Buffer<std::uint32_t> lines;

  solid::Mesh mesh(double unit) const {
    solid::Mesh made;
    made.lines = lines;
    made.corners.resize(corners.size());
    for (VertexId v = 0; v < corners.size(); ++v) made.corners[v] = v;
    solid::merge_vertices(made, corners);
    if (unit == 1) return made;
    // Rounding could move a vertex off a face, or through it.
    std::vector<ExactPoint> points(made.vertices.size());
    for (VertexId v = 0; v < points.size(); ++v) points[v] = made.vertices.exact(v) * Rational(unit);
    solid::merge_vertices(made, points);
    return made;
  }
};

const std::vector<Vec3>& Tessellations::points_of(const Exchange& file, const Entity& list) {
  if (const auto known = points_.find(&list); known != points_.end()) return known->second;
  if (list.type != "COORDINATES_LIST") file.fail(list, "expected a COORDINATES_LIST");
  std::vector<Vec3> points;
  for (const Value& each : list.parameters()[2].items()) points.push_back(coordinates_of(file, list, each));
  return points_[&list] = std::move(points);
}

void Tessellations::add_face(const Exchange& file, const Entity& face, Triangles& all) {
  const bool has_strips = face.type.starts_with("COMPLEX_");
  const std::string_view type = face.type.substr(has_strips ? 8 : 0);
  if (type != "TRIANGULATED_FACE" && type != "TRIANGULATED_SURFACE_SET")
    throw Undecided(fmt::format("its face #{} is a {}, which is not read", face.number, face.type));
  // The name, the coordinates, their count, the normals; and in a face, the exact face that it stands for.
  const std::size_t first = type == "TRIANGULATED_FACE" ? 5 : 4;
  const Parameters given = face.parameters();
  if (const std::size_t wanted = first + (has_strips ? 3 : 2); given.values.size() != wanted)
    file.fail(face, fmt::format("expected {} parameters, not {}", wanted, given.values.size()));
  const std::vector<Vec3>& points = points_of(file, file.follow(face, given[1], "a list of coordinates"));
  const std::vector<std::size_t> pnindex = indices_in(file, face, given[first], points.size());
  const auto add = [&](std::size_t a, std::size_t b, std::size_t c) {
    if (++count_ > most_triangles) file.fail(face, fmt::format("it is past the limit of {} triangles", most_triangles));
    for (const std::size_t each : {a, b, c}) all.corners.push_back(points[each]);
    all.lines.push_back(face.line);
  };
  for (std::size_t place = first + 1; place < given.values.size(); ++place) {
    if (!given[place].is_list() && !given[place].is_unset()) file.fail(face, "expected lists of indices at its end");
    for (const Value& list : given[place].items()) {
      std::vector<std::size_t> v = indices_in(file, face, list, pnindex.empty() ? points.size() : pnindex.size());
      if (v.size() < 3 || (!has_strips && v.size() > 3))
        file.fail(face, fmt::format("{} is no {}", quoted(list.source()), has_strips ? "strip or fan" : "triangle"));
      for (std::size_t& each : v) each = pnindex.empty() ? each : pnindex[each];
      for (std::size_t i = 2; i < v.size(); ++i) {
        const bool is_strip = has_strips && place == first + 1;
        const std::size_t a = is_strip ? v[i - 2 + i % 2] : v[0];
        const std::size_t b = is_strip ? v[i - 1 - i % 2] : v[i - 1];
        // A strip or a fan repeats a vertex to turn a corner, and that makes no triangle.
        if (!has_strips || (a != b && a != v[i] && b != v[i])) add(a, b, v[i]);
      }
    }
  }
}

std::vector<solid::Mesh> Tessellations::meshes_of(const Body& body, double unit) {
  const Exchange& file = *body.file;
  const Entity& whole = file.sound(body.entity());
  std::vector<solid::Mesh> meshes;
  Triangles joined;
  if (whole.is_complex()) throw Undecided(fmt::format("it is a {}, which is not read", whole.type));
  if (whole.type.starts_with("TESSELLATED_")) {
    for (const Value& each : whole.parameters()[1].items()) {
      const Entity& item = file.follow(whole, each, "a face");
      if (!item.ends_in("_EDGE") && !item.ends_in("_VERTEX")) add_face(file, item, joined);
    }
  } else {
    for (const Entity* face : body.items) {
      Triangles own;
      add_face(file, file.sound(*face), own);
      if (own.corners.empty()) continue;
      if (solid::Mesh mesh = own.mesh(unit); is_watertight(mesh)) {
        meshes.push_back(std::move(mesh));
        continue;
      }
      joined.corners.insert(joined.corners.end(), own.corners.begin(), own.corners.end());
      joined.lines.insert(joined.lines.end(), own.lines.begin(), own.lines.end());
    }
  }
  if (!joined.corners.empty()) meshes.push_back(joined.mesh(unit));
  if (meshes.empty()) throw Undecided("it has no triangles");
  return meshes;
}

bool is_watertight(const solid::Mesh& mesh) {
  std::vector<std::pair<VertexId, VertexId>> there;
  std::vector<std::pair<VertexId, VertexId>> back;
  for (std::size_t f = 0; f < mesh.facet_count(); ++f) {
    const std::span<const VertexId> facet = mesh.facet(f);
    for (std::size_t i = 0; i < facet.size(); ++i) {
      there.emplace_back(facet[i], facet[(i + 1) % facet.size()]);
      back.emplace_back(there.back().second, there.back().first);
    }
  }
  std::ranges::sort(there);
  std::ranges::sort(back);
  return there == back;
}

}  // namespace solidspec::formats::step
