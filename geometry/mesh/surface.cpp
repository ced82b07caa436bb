#include "geometry/mesh/surface.hpp"

#include <algorithm>
#include <atomic>

#include "geometry/digits.hpp"
#include "geometry/flatness.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {
namespace {

bool all_triangles_have_area(const Mesh& mesh) {
  std::atomic<bool> all = true;
  const Vertices& vertices = mesh.vertices;
  for_each_index(mesh.facet_count(), [&](std::size_t f) {
    const VertexId* const t = &mesh.corners[3 * f];
    const Vec3& origin = vertices[t[0]];
    // Most have area as seen from above, which is quicker to try than the best view is to find.
    if (vertices.are_doubles() && estimate_cross(vertices[t[1]] - origin, vertices[t[2]] - origin, 2).is_certain())
      return;
    if (vertices.collinear(t[0], t[1], t[2])) all.store(false, std::memory_order_relaxed);
  });
  return all;
}

}  // namespace

Planarity::Planarity(const Mesh& mesh, std::optional<double> given)
    : greatest_(given.value_or(0)), is_default_(!given) {
  if (given || mesh.has_only_triangles() || !mesh.vertices.are_doubles()) return;
  const Box box = mesh.vertices.bounds();
  greatest_ = 4 * share_of_diagonal * length(box.high * 0.25 - box.low * 0.25);
  // Away from the origin, the sixth digit is a larger share. The planes that are tried need not be the best.
  const DecimalRounding rounding = decimal_rounding(mesh.vertices);
  if (rounding.is_beyond_chance && rounding.digits >= DecimalRounding::usual_digits)
    greatest_ = std::max(greatest_, 2 * rounding.error);
}

double Planarity::of(const Vertices& vertices, std::span<const VertexId> polygon) const {
  return is_default_ ? std::min(greatest_, share_of_polygon * extent(vertices, polygon)) : greatest_;
}

/// Judges and cuts a run of facets.
class Surface::Cutter {
 public:
  std::vector<Triangle> triangles;
  std::vector<Piece> pieces;
  std::vector<FacetFlaws> flaws;
  std::size_t tolerated = 0;
  double tolerated_deviation = 0;

  void cut(const Mesh& mesh, FacetId facet, const Planarity& planarity) {
    FacetFlaws found{.facet = facet, .repeated = repeated_vertex(mesh.facet(facet))};
    const auto outline = mesh.outline(facet, outline_);
    if (outline.size() > 3) {
      cut_polygon(mesh.vertices, outline, planarity.of(mesh.vertices, outline), found);
    } else if (outline.empty() || mesh.vertices.collinear(outline[0], outline[1], outline[2])) {
      found.has_no_area = true;
    } else {
      triangles.push_back({outline[0], outline[1], outline[2]});
      pieces.push_back({facet, {}});
    }
    if (found.any()) flaws.push_back(found);
  }

 private:
  std::optional<VertexId> repeated_vertex(std::span<const VertexId> facet) {
    sorted_.assign(facet.begin(), facet.end());
    std::ranges::sort(sorted_);
    const auto twice = std::ranges::adjacent_find(sorted_);
    return twice == sorted_.end() ? std::nullopt : std::optional(*twice);
  }

  void cut_polygon(const Vertices& vertices, std::span<const VertexId> outline, double tolerance, FacetFlaws& found) {
    const auto flat = flatness(vertices, outline, tolerance);
    found.has_no_area = !flat;
    if (!flat) return;
    found.deviation = flat->deviation;
    found.is_warped = !flat->is_within_tolerance;
    if (found.is_warped) return;
    const std::size_t first = triangles.size();
    found.clash = triangulate(vertices, outline, flat->axis, triangles);
    const auto cut = std::span(triangles).subspan(first);
    if (!flat->is_exact) {
      ++tolerated;
      tolerated_deviation = std::max(tolerated_deviation, flat->deviation);
      flip_away_caps(vertices, flat->axis, cut);
    }
    edges_.clear();
    for (std::size_t i = 0; i < outline.size(); ++i) edges_.emplace_back(outline[i], outline[(i + 1) % outline.size()]);
    std::ranges::sort(edges_);
    for (const Triangle& t : cut) {
      const auto is_diagonal = [&](std::size_t i) {
        return !std::ranges::binary_search(edges_, std::pair(t[i], t[next(i)]));
      };
      pieces.push_back({found.facet, {is_diagonal(0), is_diagonal(1), is_diagonal(2)}});
    }
  }

  std::vector<VertexId> outline_;
  std::vector<VertexId> sorted_;
  std::vector<std::pair<VertexId, VertexId>> edges_;
};

Surface::Surface(const Mesh& mesh, const Planarity& planarity)
    : mesh_(&mesh), is_the_mesh_(mesh.has_only_triangles() && all_triangles_have_area(mesh)) {
  if (is_the_mesh_) return;
  constexpr std::size_t chunk_size = 4096;
  std::vector<Cutter> cutters(chunk_count(mesh.facet_count(), chunk_size));
  for_chunks(mesh.facet_count(), chunk_size, [&](Chunk chunk) {
    Cutter cutter;
    for (std::size_t f = chunk.begin; f < chunk.end; ++f) cutter.cut(mesh, static_cast<FacetId>(f), planarity);
    cutters[chunk.index] = std::move(cutter);
  });
  pieces_.reserve(mesh.corners.size() - 2 * mesh.facet_count());
  corners_.reserve(3 * pieces_.capacity());
  for (Cutter& cutter : cutters) {
    for (const Triangle& t : cutter.triangles) {
      for (const VertexId v : t) corners_.push_back(v);
    }
    pieces_.insert(pieces_.end(), cutter.pieces.begin(), cutter.pieces.end());
    flaws_.insert(flaws_.end(), cutter.flaws.begin(), cutter.flaws.end());
    tolerated_ += cutter.tolerated;
    tolerated_deviation_ = std::max(tolerated_deviation_, cutter.tolerated_deviation);
    cutter = Cutter();
  }
}

}  // namespace solidspec::solid
