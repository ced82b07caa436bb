#include "checks/trajectory/triangle_soup.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "geometry/mesh/surface.hpp"
#include "geometry/triangulation.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::checks {
namespace {

/// Cuts polygons into triangles, whatever their flaws.
class PolygonCutter {
 public:
  PolygonCutter(const Vertices& vertices, std::vector<Triangle>& triangles)
      : vertices_(vertices), triangles_(triangles) {}

  void cut(std::span<const VertexId> polygon) {
    if (polygon.size() == 3) return add_fan(polygon);
    const Vec3& origin = vertices_[polygon[0]];
    Vec3 normal{};
    for (std::size_t i = 2; i < polygon.size(); ++i)
      normal = normal + cross(vertices_[polygon[i - 1]] - origin, vertices_[polygon[i]] - origin);
    if (normal == Vec3{} || !std::isfinite(length(normal))) return add_fan(polygon);
    double warp = 0;
    double size = 0;
    for (const VertexId v : polygon) {
      warp = std::max(warp, std::abs(dot(vertices_[v] - origin, normal)) / length(normal));
      size = std::max(size, length(vertices_[v] - origin));
    }
    warped_ += static_cast<std::size_t>(warp > solid::Planarity::share_of_polygon * size);
    axis_ = dominant_axis(normal);
    sense_ = normal[axis_] > 0 ? 1 : -1;
    if (polygon.size() == 4 && turn(polygon[0], polygon[1], polygon[2]) > 0 &&
        turn(polygon[0], polygon[2], polygon[3]) > 0)
      return add_fan(polygon);
    if (triangulate(vertices_, polygon, axis_, triangles_)) clip_ears({polygon.begin(), polygon.end()});
  }

  void add_notes(std::vector<std::string>& notes) const {
    if (warped_ > 0) {
      notes.push_back(fmt::format("{} not flat, and other programs may cut them into other triangles",
                                  counted(warped_, "polygon is", "polygons are")));
    }
    if (tangled_ > 0) {
      notes.push_back(fmt::format("{} not simple, and taken as fans of triangles",
                                  counted(tangled_, "polygon is", "polygons are")));
    }
  }

 private:
  /// Clipping takes up to the cube of this.
  static constexpr std::size_t most_clipped_corners = 500;

  int turn(VertexId a, VertexId b, VertexId c) const { return sense_ * vertices_.orientation_2d(a, b, c, axis_); }

  void add_fan(std::span<const VertexId> polygon) {
    for (std::size_t i = 2; i < polygon.size(); ++i) triangles_.push_back({polygon[0], polygon[i - 1], polygon[i]});
  }

  /// For an outline that touches itself, as one does that reaches a hole by a slit.
  void clip_ears(std::vector<VertexId> left) {
    for (std::size_t i = 0, misses = 0;
         left.size() > 3 && left.size() <= most_clipped_corners && misses < left.size();) {
      i %= left.size();
      const Triangle ear{left[(i + left.size() - 1) % left.size()], left[i], left[(i + 1) % left.size()]};
      const auto is_in_ear = [&](VertexId v) {
        return std::ranges::count(ear, v) == 0 && turn(ear[0], ear[1], v) >= 0 && turn(ear[1], ear[2], v) >= 0 &&
               turn(ear[2], ear[0], v) >= 0;
      };
      const bool is_spike = ear[0] == ear[1] || ear[1] == ear[2] || ear[2] == ear[0];
      if (is_spike || (turn(ear[0], ear[1], ear[2]) > 0 && std::ranges::none_of(left, is_in_ear))) {
        triangles_.push_back(ear);
        left.erase(left.begin() + static_cast<std::ptrdiff_t>(i));
        misses = 0;
      } else {
        ++i;
        ++misses;
      }
    }
    tangled_ += static_cast<std::size_t>(left.size() > 3 || turn(left[0], left[1], left[2]) < 0);
    add_fan(left);
  }

  const Vertices& vertices_;
  std::vector<Triangle>& triangles_;
  std::size_t axis_ = 0;
  int sense_ = 1;
  std::size_t warped_ = 0;
  std::size_t tangled_ = 0;
};

}  // namespace

bool may_be_in_the_way(const vdm::Skipped& skipped) {
  constexpr std::array harmless{formats::faceless_reason, "places the object nowhere", "does not show the object",
                                "only marks a region", "taken for pictures"};
  return std::ranges::none_of(harmless,
                              [&](const char* words) { return skipped.reason.find(words) != std::string::npos; });
}

RoundedMap RoundedMap::of(const AffineMap& exact) {
  return {{{{nearest(exact.rows[0]), nearest(exact.rows[1]), nearest(exact.rows[2])}}, nearest(exact.translation)}};
}

RoundedMap RoundedMap::scaling(const Vec3& factors) {
  return {{{{Vec3{factors[0], 0, 0}, Vec3{0, factors[1], 0}, Vec3{0, 0, factors[2]}}}, {}}};
}

RoundedMap RoundedMap::upright() { return {{{{Vec3{1, 0, 0}, Vec3{0, 0, -1}, Vec3{0, 1, 0}}}, {}}}; }

TriangleSoup TriangleSoup::of(const solid::Mesh& mesh, std::vector<std::string>& notes) {
  TriangleSoup soup{{mesh.vertices.rounded().begin(), mesh.vertices.rounded().end()}};
  soup.triangles.reserve(mesh.corners.size() - 2 * mesh.facet_count());
  PolygonCutter cutter(mesh.vertices, soup.triangles);
  std::vector<VertexId> scratch;
  for (std::size_t f = 0; f < mesh.facet_count(); ++f) {
    const std::span<const VertexId> facet = mesh.facet(f);
    const std::span<const VertexId> outline = facet.size() == 3 ? facet : mesh.outline(f, scratch);
    cutter.cut(outline.empty() ? facet : outline);
  }
  cutter.add_notes(notes);
  return soup;
}

std::vector<TriangleSoup> TriangleSoup::of(const formats::MeshScene& scene, std::vector<std::string>& notes) {
  formats::require_placeable(scene);
  std::vector<TriangleSoup> all;
  all.reserve(scene.objects.size());
  std::vector<std::string> own;
  for (const formats::MeshScene::Object& object : scene.objects) {
    const bool is_first = own.empty();
    all.push_back(of(object.mesh, own));
    for (std::size_t i = 0; is_first && i < own.size(); ++i)
      notes.push_back(scene.is_plain ? own[i] : fmt::format("in '{}', {}", object.name, own[i]));
  }
  return all;
}

void TriangleSoup::add(const TriangleSoup& other, const RoundedMap& placement) {
  const auto& rows = placement.map.rotation.rows;
  const bool mirrors = dot(rows[0], cross(rows[1], rows[2])) < 0;
  const auto first = static_cast<VertexId>(points.size());
  if (first == 0) {
    points.reserve(other.points.size());
    triangles.reserve(other.triangles.size());
  }
  for (const Vec3& p : other.points) {
    if (!std::isfinite(sum_norm(points.emplace_back(placement.map(p)))))
      throw formats::InputError("a coordinate is too large to compute with");
  }
  for (const Triangle& t : other.triangles)
    triangles.push_back({first + t[0], first + t[mirrors ? 2 : 1], first + t[mirrors ? 1 : 2]});
  if (other.error > 0)
    error = std::max(error, other.error * std::max({length(rows[0]), length(rows[1]), length(rows[2])}));
}

std::shared_ptr<const collision::Shape> TriangleSoup::into_shape(collision::Filling filling) && {
  return std::make_shared<const collision::Shape>(std::move(points), std::move(triangles), error, filling);
}

}  // namespace solidspec::checks
