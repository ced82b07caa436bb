#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "geometry/vertices.hpp"
#include "solidspec/vdm/truth.hpp"

namespace solidspec::solid {

using FacetId = std::uint32_t;

/// Polygons as a file gives them. The vertices are distinct and all in use; nothing else is taken for granted.
struct Mesh {
  Vertices vertices;
  Buffer<VertexId> corners;       ///< Facet after facet, at least three to each.
  Buffer<std::uint32_t> starts;   ///< Where each facet starts in `corners`, and the end; empty if all are triangles.
  Buffer<std::uint32_t> numbers;  ///< Each facet's number in the input; empty if they are 1, 2, 3, ...
  Buffer<std::uint32_t> lines;    ///< Each facet's line in the input; empty if that was no text.

  bool has_only_triangles() const { return starts.empty(); }
  std::size_t facet_count() const { return has_only_triangles() ? corners.size() / 3 : starts.size() - 1; }
  std::uint64_t number(std::size_t facet) const { return numbers.empty() ? facet + 1 : numbers[facet]; }

  std::span<const VertexId> facet(std::size_t f) const {
    if (has_only_triangles()) return {corners.data() + 3 * f, 3};
    return {corners.data() + starts[f], corners.data() + starts[f + 1]};
  }

  void add_facet(std::span<const VertexId> facet);

  /// The facet without corners that repeat their neighbour; empty if fewer than three remain.
  /// The answer may lie in `scratch`.
  std::span<const VertexId> outline(std::size_t f, std::vector<VertexId>& scratch) const;

  /// "facet 7", "facets 2 and 7", or the first few of many.
  std::string named(std::span<const FacetId> facets) const;

  vdm::Witness witness(std::string message, std::span<const VertexId> at, std::span<const FacetId> facets) const;
};

/// The triangles, with those of the points that they use. The points must be distinct.
Mesh triangle_mesh(std::span<const ExactPoint> points, std::span<const Triangle> triangles);

/// An undirected edge: the lower id first.
struct EdgeKey {
  VertexId low;
  VertexId high;

  static EdgeKey of(VertexId a, VertexId b) { return a < b ? EdgeKey{a, b} : EdgeKey{b, a}; }
  auto operator<=>(const EdgeKey&) const = default;
};

}  // namespace solidspec::solid
