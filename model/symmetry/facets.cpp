#include "model/symmetry/facets.hpp"

#include "geometry/locate.hpp"
#include "model/assembly/interference.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

/// The equation of a product with more primitives takes longer than the facets.
constexpr std::size_t most_leaves = 24;

curved::Tessellation triangles_of(const solid::Solid& solid) {
  const auto points = solid.mesh().vertices.rounded();
  curved::Tessellation mesh{{points.begin(), points.end()}, {}};
  for (std::uint32_t t = 0; t < solid.surface().size(); ++t) {
    mesh.triangles.push_back(solid.surface().triangle(t));
    mesh.face_of.push_back(t);
  }
  return mesh;
}

/// Whether each side is used as often one way as the other.
bool has_no_boundary(std::span<const VertexId> corners) {
  std::array<std::vector<std::pair<VertexId, VertexId>>, 2> sides;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const VertexId from = corners[i];
    const VertexId to = corners[i - i % 3 + next(i % 3)];
    sides[from < to ? 0 : 1].emplace_back(std::min(from, to), std::max(from, to));
  }
  for (auto& each : sides) std::ranges::sort(each);
  return sides[0] == sides[1];
}

bool have_parallel_axes(const Surface& a, const Surface& b) {
  return length(cross(z_of(a.at), z_of(b.at))) <= FitTolerances::negligible_sine;
}

/// For a sphere or a torus: the least level that the whole of it has over the other surface, or a bound on that.
double least_level(const Surface& ball, const Surface& over) {
  const Vec3 centre = ball.at.translation;
  const double sine = length(cross(z_of(ball.at), z_of(over.at)));
  if (over.shape == Shape::plane) return over.level(centre) - ball.major * sine - ball.radius;
  if (ball.shape == Shape::sphere) return over.level(centre) - ball.radius;
  // Its centre line is this close to a circle about the other's axis.
  const double off = length(off_axis(over.at, centre));
  const Vec3 on_circle = centre - off_axis(over.at, centre) + x_of(over.at) * ball.major;
  return over.level(on_circle) - off - 2 * ball.major * sine - ball.radius;
}

}  // namespace

double Facets::Facet::radius() const {
  const Vec3 middle = centre();
  return std::max({length(corners[0] - middle), length(corners[1] - middle), length(corners[2] - middle)});
}

Facets::Facets(std::shared_ptr<const Prototype> part, double tolerance) : part_(std::move(part)) {
  const Features& features = *part_->features;
  const double deflection = part_->shape ? FitTolerances::deflection_share * length(part_->bounds().size()) : 0;
  const curved::Tessellation mesh =
      part_->shape ? part_->shape->tessellation(deflection, true) : triangles_of(part_->solid);
  surfaces_ = smooth_surfaces_of(features, mesh.faces, tolerance);
  by_feature_.resize(features.size());
  take(mesh, deflection);
  for (const Feature& feature : features) {
    std::vector<Ball>& balls = round_borders_.emplace_back();
    for (const Border& border : feature.borders) {
      Box box;
      for (const Vec3& p : border.points) box.add(p);
      balls.push_back({box.centre(), length(box.size()) / 2});
    }
  }
}

void Facets::take(const curved::Tessellation& mesh, double deflection) {
  const Features& features = *part_->features;
  std::vector<std::size_t> feature_of;
  for (std::size_t i = 0; i < features.size(); ++i) {
    for (const std::size_t face : features[i].faces) {
      feature_of.resize(std::max(feature_of.size(), face + 1));
      feature_of[face] = i;
    }
  }
  if (!mesh.is_whole || mesh.triangles.empty() || (part_->shape && mesh.faces.size() != feature_of.size())) return;
  const double error = std::max(deflection, FitTolerances::unmeasured_deviation * mesh.deviation);
  features_at_.resize(mesh.points.size());
  std::vector<bool> is_on_curve(mesh.points.size());
  for (TriangleId t = 0; t < mesh.triangles.size(); ++t) {
    const auto& ids = mesh.triangles[t];
    const std::array corners{mesh.points[ids[0]], mesh.points[ids[1]], mesh.points[ids[2]]};
    const std::size_t feature = feature_of.at(mesh.face_of[t]);
    Facet& facet =
        all_.emplace_back(Facet{corners, unit(cross(corners[1] - corners[0], corners[2] - corners[0])), feature});
    facet.is_flat = features[feature].carrier.kind == Kind::plane;
    if (part_->shape && facet.is_flat) facet.normal = features[feature].carrier.axis;
    if (!facet.is_flat) facet.normals = mesh.normals.at(t);
    by_feature_[feature].push_back(t);
    for (const VertexId v : ids) {
      corners_.push_back(v);
      is_on_curve[v] = is_on_curve[v] || !facet.is_flat;
      if (std::ranges::count(features_at_[v], feature) == 0) features_at_[v].push_back(feature);
    }
  }
  for (std::size_t i = 0; i < corners_.size(); ++i) {
    if (is_on_curve[corners_[i]]) all_[i / 3].error = error_ = error;
  }
  vertices_ = Vertices(Buffer<Vec3>(mesh.points.begin(), mesh.points.end()));
  index_ = std::make_unique<TriangleIndex>(vertices_, corners_);
  is_closed_ = has_no_boundary(corners_);
}

void Facets::add_features_round(TriangleId facet, std::vector<std::size_t>& features) const {
  features.assign(1, all_[facet].feature);
  for (const VertexId v : std::span(corners_).subspan(3 * std::size_t{facet}, 3)) {
    for (const std::size_t feature : features_at_[v]) {
      if (std::ranges::count(features, feature) == 0) features.push_back(feature);
    }
  }
}

double Facets::depth_by_facets(const Vec3& p) const {
  if (!vertices_.bounds().meets({p, p}) || winding_number(*index_, FilteredPoint(p)) != 1) return -1;
  const double nearest = index_->nearest(p).value_or(TriangleIndex::Nearest{}).distance;
  if (error_ == 0) return nearest;
  // A face is no nearer than its facets allow, nor than its whole surface.
  double least = nearest + error_;
  index_->for_each_along(
      p, p, [&] { return least + error_; },
      [&](TriangleId t) {
        const Facet& facet = all_[t];
        const std::optional<Surface>& surface = surfaces_[facet.feature];
        const double bound = length(way_to_triangle(p, facet.corners)) - facet.error;
        if (bound >= least) return;
        least = !facet.is_flat && bound <= 0
                    ? 0
                    : std::min(least, std::max(bound, surface ? std::abs(surface->level(p)) : 0));
      });
  return least;
}

double Facets::depth(const Vec3& p) const {
  const std::optional<product::Part>& equation = part_->part;
  const bool has_equation = part_->shape && equation;
  if (!is_closed_) return least_depth({part_, {}}, p);
  if (has_equation && equation->leaves.size() <= most_leaves) return equation->depth(equation->depths_at(p));
  const double found = depth_by_facets(p);
  return found == 0 && has_equation ? equation->depth(equation->depths_at(p)) : found;
}

Facets::Ball Facets::ball_under(const Facet& facet) const {
  const std::optional<Surface>& surface = surfaces_[facet.feature];
  Sample at{facet.centre(), facet.normal};
  if (surface) at = {at.point - surface->normal(at.point) * surface->level(at.point), surface->normal(at.point)};
  const double allowed = surface ? 0 : 2 * facet.error;
  Ball best{at.point, 0};
  double low = 0;
  double high = max_norm(vertices_.bounds().size());
  for (int round = 0; round < 16; ++round) {
    const double radius = (low + high) / 2;
    const Vec3 centre = at.point - at.normal * radius;
    // An equation knows of less room where two of its primitives meet.
    const double room = std::max(depth(centre), is_closed_ && part_->part ? depth_by_facets(centre) : 0);
    if (room > best.radius) best = {centre, room};
    (room > 0 && room >= 0.999 * radius - allowed ? low : high) = radius;
  }
  return best;
}

/// A level changes no faster than the distance, so a side is walked in steps of the room that is left. Between the
/// shortest steps, a curved surface cannot rise by more than the tolerance.
bool Facets::has_borders_outside(std::size_t feature, const Surface& surface, double tolerance) const {
  const bool needs_only_ends = surface.shape == Shape::plane || surface.is_concave;
  const double least_step = std::sqrt(std::max(surface.radius, tolerance) * tolerance);
  const auto is_clear = [&](const Vec3& from, const Vec3& to) {
    if (needs_only_ends) return surface.level(from) >= -tolerance;
    const double whole = std::sqrt(dot(to - from, to - from));
    double gone = 0;
    for (int step = 0; step < 20'000; ++step) {
      const double level = surface.level(gone > 0 ? from + (to - from) * (gone / whole) : from);
      if (level < -tolerance) return false;
      gone += std::max(level, least_step);
      if (gone >= whole) return true;
    }
    return false;
  };
  const std::vector<Border>& borders = (*part_->features)[feature].borders;
  for (std::size_t i = 0; i < borders.size(); ++i) {
    const std::vector<Vec3>& points = borders[i].points;
    if (surface.level(round_borders_[feature][i].centre) >= round_borders_[feature][i].radius) continue;
    for (std::size_t k = 0; k < points.size(); ++k) {
      if (!is_clear(points[k], points[std::min(k + 1, points.size() - 1)])) return false;
    }
  }
  return true;
}

/// What a convex surface cuts out of the plane of a flat feature, whose borders are clear of it, is wholly in the
/// feature or wholly not. Its deepest point tells which.
bool Facets::is_pierced(std::size_t feature, const Surface& surface, double tolerance) const {
  const Carrier& plane = (*part_->features)[feature].carrier;
  const Vec3 axis = z_of(surface.at);
  const double cosine = dot(axis, plane.axis);
  const bool is_upright = length(cross(axis, plane.axis)) <= FitTolerances::negligible_sine;
  Vec3 p = surface.at.translation + x_of(surface.at) * surface.major;
  if (surface.shape == Shape::cylinder && std::abs(cosine) <= FitTolerances::negligible_sine) return false;
  if (surface.shape != Shape::cylinder && surface.shape != Shape::sphere && !is_upright) return true;
  p = p - (surface.shape == Shape::cylinder ? axis / cosine : plane.axis) * plane.height_of(p);
  if (surface.level(p) >= -tolerance) return false;
  bool is_in_it = false;
  index_->for_each_along(
      p, p, [&] { return tolerance; },
      [&](TriangleId t) {
        is_in_it = is_in_it || (all_[t].feature == feature && length(way_to_triangle(p, all_[t].corners)) <= tolerance);
      });
  return is_in_it;
}

bool Facets::is_outside(std::size_t feature, const Surface& surface, double tolerance) const {
  const std::optional<Surface>& own = surfaces_[feature];
  if (!own) return false;
  if (own->shape == Shape::sphere || own->shape == Shape::torus) {
    if (least_level(*own, surface) >= -tolerance) return true;
    // Or it is the hollow round the other.
    return own->is_concave && !surface.is_concave && own->shape == surface.shape &&
           least_level(surface, *own) >= -tolerance;
  }
  // The other features are ruled. Their lowest points are on their borders if the level cannot dip along a ruling.
  if (own->shape == Shape::cone && surface.level(own->at.translation) < -tolerance) {
    const auto has_vertex = [&](TriangleId t) {
      return length(way_to_triangle(own->at.translation, all_[t].corners)) <= error_;
    };
    if (std::ranges::any_of(by_feature_[feature], has_vertex)) return false;
  }
  if (surface.shape == Shape::plane || (surface.is_concave && surface.shape != Shape::torus))
    return has_borders_outside(feature, surface, tolerance);
  if (surface.is_concave) return false;
  if (own->shape == Shape::plane)
    return has_borders_outside(feature, surface, tolerance) && !is_pierced(feature, surface, tolerance);
  const bool are_cylinders = own->shape == Shape::cylinder && surface.shape == Shape::cylinder;
  return (surface.shape == Shape::cylinder || surface.shape == Shape::cone) && have_parallel_axes(*own, surface) &&
         (are_cylinders || length(off_axis(surface.at, own->at.translation)) <= tolerance) &&
         has_borders_outside(feature, surface, tolerance);
}

}  // namespace solidspec::symmetry
