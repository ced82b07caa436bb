#pragma once

#include <cmath>
#include <string>
#include <vector>

#include <fmt/core.h>

#include "geometry/mesh/merge_vertices.hpp"

namespace solidspec::formats {

constexpr std::uint64_t most_facets = 100'000'000;
constexpr std::uint64_t most_vertices = 300'000'000;
constexpr std::uint64_t most_corners = 400'000'000;

/// A mesh as it is being read: its corners index `points`, which may repeat or go unused.
/// A `Place` is a Scanner or a ByteReader; it says where the input went wrong.
struct MeshDraft {
  Buffer<Vec3> points;
  std::vector<ExactPoint> exact_points;  ///< Instead, in the exact format.
  solid::Mesh mesh;
  std::vector<std::string> notes;

  /// Gives up the mesh, with its vertices merged.
  solid::Mesh finish() {
    if (exact_points.empty()) {
      solid::merge_vertices(mesh, std::move(points));
    } else {
      solid::merge_vertices(mesh, exact_points);
    }
    return std::move(mesh);
  }

  template <class Place>
  static void require_within(std::uint64_t count, std::uint64_t limit, std::string_view what, const Place& place) {
    if (count > limit) place.fail(fmt::format("the count of {}, {}, is past the limit of {}", what, count, limit));
  }

  template <class Place>
  VertexId add_point(const Vec3& point, const Place& place) {
    if (!std::isfinite(point[0]) || !std::isfinite(point[1]) || !std::isfinite(point[2])) {
      place.fail("a vertex has a coordinate that is NaN or infinite");
    }
    require_within(points.size() + 1, most_vertices, "vertices", place);
    points.push_back(point);
    return static_cast<VertexId>(points.size() - 1);
  }

  /// `line` is 0 in a binary file.
  template <class Place>
  void add_facet(std::span<const VertexId> corners, std::size_t line, const Place& place) {
    if (corners.size() < 3) {
      place.fail(fmt::format("facet {} needs at least 3 corners, but has {}", mesh.facet_count() + 1, corners.size()));
    }
    require_within(mesh.facet_count() + 1, most_facets, "facets", place);
    require_within(mesh.corners.size() + corners.size(), most_corners, "corners", place);
    require_within(line, UINT32_MAX, "lines", place);
    mesh.add_facet(corners);
    if (line > 0) mesh.lines.push_back(static_cast<std::uint32_t>(line));
  }

  /// For formats that count vertices from 0 and say beforehand how many there are.
  template <class Place>
  VertexId checked_index(std::int64_t index, std::uint64_t vertex_count, const Place& place) const {
    if (index < 0 || static_cast<std::uint64_t>(index) >= vertex_count) {
      place.fail(fmt::format("facet {} has the vertex index {}, but there are {} vertices, counted from 0",
                             mesh.facet_count() + 1, index, vertex_count));
    }
    return static_cast<VertexId>(index);
  }
};

// One reader to a format. Each throws InputError. Text must be decoded; OFF and PLY may go on in binary.
MeshDraft read_binary_stl(std::string_view bytes);
MeshDraft read_ascii_stl(std::string_view text);
MeshDraft read_obj(std::string_view text);
MeshDraft read_off(std::string_view text);
MeshDraft read_ply(std::string_view text);
MeshDraft read_exact(std::string_view text);

constexpr std::string_view exact_keyword = "solidspec-exact";
constexpr int exact_version = 1;

/// Whether the size is what the facet count of a binary STL file calls for.
bool has_binary_stl_size(std::string_view bytes);
/// Whether a file's first word is the OFF keyword in one of its variants.
bool is_off_keyword(std::string_view word);
bool is_obj_keyword(std::string_view word);

}  // namespace solidspec::formats
