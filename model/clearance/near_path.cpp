#include "model/clearance/near_path.hpp"

#include <atomic>

#include "geometry/segment.hpp"
#include "model/product/curved.hpp"
#include "solidspec/support/errors.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::clearance {
namespace {

/// Visits the triangles that may come within `reach()` of a segment, each with its distance from that.
void walk_along(const solid::Solid& solid, const Path& path, std::size_t segment, FunctionRef<double()> reach,
                FunctionRef<bool(TriangleId)> is_wanted, FunctionRef<void(TriangleId, double)> visit) {
  const Vec3& from = path.points[segment];
  const Vec3& to = path.points[std::min(segment + 1, path.points.size() - 1)];
  const Segment line(from, to);
  solid.index().for_each_along(from, to, reach, [&](TriangleId t) {
    if (!is_wanted(t)) return;
    const auto corners = rough_corners(solid.mesh().vertices, solid.surface().triangle(t));
    if (line.gap(corners[0] - line.nearest_to(corners[0]), corners) <= reach())
      visit(t, length(approach_of(from, to, corners).way));
  });
}

class PartNearPath {
 public:
  PartNearPath(curved::Shape shape, double deflection)
      : shape_(std::move(shape)),
        request_{.deflection = std::max(deflection, length(shape_->bounds().size()) / 1000), .fine = deflection} {}

  void remesh() {
    if (!std::exchange(is_stale_, false)) return;
    mesh_ = shape_->mesh(request_);
    solid = solid::Solid(product::mesh_of(mesh_));
    if (mesh_.is_whole && solid.is_valid()) return;
    // Facets that cross only where their faces touch still tell what is inside.
    const auto is_harmful = [](const vdm::Verdict& each) {
      return each.status == vdm::Status::violated && each.clause.id != "solid.no-self-intersection";
    };
    if (!mesh_.is_whole || !mesh_.crossings.empty() || std::ranges::any_of(solid.verdicts(), is_harmful) ||
        solid.examination().volume.value_or(0).sign() <= 0)
      throw Undecided("its facets bound no solid; 'solidspec check' says what is wrong with its faces");
  }

  /// No less than the least distance of the path from the faces, nor more than `known`.
  double distance_at_most(const Path& path, double known) const {
    const auto walk = [&](std::size_t segment, double& least) {
      walk_along(
          solid, path, segment, [&] { return least; }, [](TriangleId /*any*/) { return true; },
          [&](TriangleId t, double distance) { least = std::min(least, distance + deviation_of(t).total()); });
    };
    const std::size_t count = segments_of(path);
    for (std::size_t i = 0; i < count; i += count / 16 + 1) walk(i, known);
    std::vector<double> leasts(chunk_count(count, chunk_size), known);
    for_chunks(count, chunk_size, [&](Chunk chunk) {
      for (std::size_t i = chunk.begin; i < chunk.end; ++i) walk(i, leasts[chunk.index]);
    });
    return std::ranges::min(leasts);
  }

  /// The greatest deviation of the triangles whose faces may be within reach. Those that are too coarse become foci.
  double focus(const Path& path, double reach) {
    std::vector<std::atomic<bool>> is_near(solid.surface().size());
    const auto walk = [&](std::size_t segment) {
      walk_along(
          solid, path, segment, [&] { return reach + mesh_.deviation; }, [&](TriangleId t) { return !is_near[t]; },
          [&](TriangleId t, double distance) {
            if (distance - deviation_of(t).total() <= reach * (1 + 1e-9)) is_near[t] = true;
          });
    };
    for_each_index(segments_of(path), walk, chunk_size);
    double most = 0;
    for (TriangleId t = 0; t < is_near.size(); ++t) {
      if (!is_near[t]) continue;
      const curved::Deviation& own = deviation_of(t);
      most = std::max(most, own.total());
      if (own.total() <= request_.fine || own.of_facet <= request_.fine / 2) continue;
      Box box;
      for (const Vec3& corner : rough_corners(solid.mesh().vertices, solid.surface().triangle(t))) box.add(corner);
      const Vec3 margin = Vec3{2, 2, 2} * own.total();
      request_.foci.push_back({box.low - margin, box.high + margin});
      is_stale_ = true;
    }
    return most;
  }

  bool is_planar() const {
    return std::ranges::all_of(mesh_.deviations, [](const curved::Deviation& each) { return each.of_facet < 1e-9F; });
  }
  bool is_stale() const { return is_stale_; }

  solid::Solid solid = solid::Solid();

 private:
  static constexpr std::size_t chunk_size = 256;

  static std::size_t segments_of(const Path& path) { return std::max<std::size_t>(path.points.size() - 1, 1); }
  const curved::Deviation& deviation_of(TriangleId t) const { return mesh_.deviations[solid.surface().facet_of(t)]; }

  curved::Shape shape_;
  curved::Meshing request_;
  curved::Tessellation mesh_;
  bool is_stale_ = true;
};

}  // namespace

FacetsNearPath facets_near(std::span<const curved::Shape> parts, const Path& path, double radius, double deflection) {
  constexpr int most_rounds = 6;
  std::vector<PartNearPath> all;
  for (const curved::Shape& part : parts) all.emplace_back(part, deflection);
  double deviation = 0;
  for (int round = 0; round < most_rounds && std::ranges::any_of(all, &PartNearPath::is_stale); ++round) {
    for_each_or_first_error(all.size(), [&](std::size_t i) { all[i].remesh(); });
    double distance = Box::far;
    for (const PartNearPath& each : all) distance = each.distance_at_most(path, distance);
    deviation = 0;
    for (PartNearPath& each : all) deviation = std::max(deviation, each.focus(path, std::max(radius, distance)));
  }
  const bool is_planar = std::ranges::all_of(all, &PartNearPath::is_planar);
  if (all.size() == 1) return {all[0].solid, deviation, is_planar};
  std::vector<solid::Mesh> meshes(all.size());
  std::ranges::transform(all, meshes.begin(), [](const PartNearPath& each) { return each.solid.mesh(); });
  return {solid::Solid(solid::joined(meshes)), deviation, is_planar};
}

}  // namespace solidspec::clearance
