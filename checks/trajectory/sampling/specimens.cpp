#include "checks/trajectory/sampling/specimens.hpp"

#include <map>
#include <numbers>
#include <stdexcept>

#include "checks/generators/soup.hpp"

namespace solidspec::sampling {
namespace {

using shapes::Polygon;
using shapes::Soup;
using shapes::operator+;

Convex hull_of(const Soup& soup) {
  Convex hull;
  for (const Polygon& facet : soup) {
    for (const Vec3& corner : facet) {
      if (std::ranges::count(hull.corners, widened(corner)) == 0) hull.corners.push_back(widened(corner));
    }
  }
  return hull;
}

std::shared_ptr<const collision::Shape> triangles_of(const Soup& soup) {
  std::vector<Vec3> points;
  std::vector<Triangle> triangles;
  std::map<Vec3, VertexId> numbers;
  for (const Polygon& corners : shapes::fanned(soup)) {
    Triangle& triangle = triangles.emplace_back();
    for (std::size_t i = 0; i < 3; ++i) {
      const auto [found, is_new] = numbers.try_emplace(corners[i], static_cast<VertexId>(points.size()));
      if (is_new) points.push_back(corners[i]);
      triangle[i] = found->second;
    }
  }
  return std::make_shared<const collision::Shape>(std::move(points), std::move(triangles));
}

Specimen union_of(const std::vector<Soup>& convex_parts) {
  Soup all;
  std::vector<Convex> pieces;
  for (const Soup& part : convex_parts) {
    all = std::move(all) + part;
    pieces.push_back(hull_of(part));
  }
  return {triangles_of(all), pieces};
}

/// Each quadrilateral in four.
Soup quartered(const Soup& soup) {
  Soup parts;
  for (const Polygon& p : soup) {
    for (std::size_t i = 0; i < 4; ++i)
      parts.push_back({p[i], (p[i] + p[(i + 1) % 4]) / 2.0, (p[0] + p[2]) / 2.0, (p[i] + p[(i + 3) % 4]) / 2.0});
  }
  return parts;
}

Specimen prism_in(const Vec3& half) {
  Polygon outline;
  for (int i = 0; i < 10; ++i)
    outline.push_back({half[0] * std::cos(i * std::numbers::pi / 5), half[1] * std::sin(i * std::numbers::pi / 5), 0});
  return union_of({shapes::prism(outline, -half[2], half[2])});
}

/// With a cavity, whose walls are the pieces.
Specimen hollow_in(const Vec3& half) {
  const Vec3 inner = half * 0.75;
  Specimen made{triangles_of(shapes::box(-half, half) + shapes::reversed(shapes::box(-inner, inner))), {}};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    Vec3 low = -half;
    low[axis] = inner[axis];
    made.pieces.insert(made.pieces.end(), {hull_of(shapes::box(low, half)), hull_of(shapes::box(-half, -low))});
  }
  return made;
}

/// A box without its bottom.
Specimen cup_in(const Vec3& half) {
  const Soup box = shapes::box(-half, half);
  Specimen made = union_of({{box[1]}, {box[2]}, {box[3]}, {box[4]}, {box[5]}});
  made.surrounded = {hull_of(box)};
  return made;
}

Specimen mesh_in(std::string_view form, const Vec3& half) {
  const auto& [x, y, z] = half.at;
  const Soup box = shapes::box(-half, half);
  const auto for_a_box = [&](const Soup& soup) { return Specimen{triangles_of(soup), {hull_of(box)}}; };
  const Polygon line{-half, half, {0, 0, 0}};
  if (form == "box-mesh") return for_a_box(quartered(box));
  if (form == "tetrahedron") return union_of({shapes::tetrahedron(half, {x, -y, -z}, {-x, y, -z}, {-x, -y, z})});
  if (form == "prism") return prism_in(half);
  if (form == "inside-out") return for_a_box(shapes::reversed(box));
  if (form == "crossing") return union_of({box, shapes::box({-x / 2, -y * 2, -z / 2}, {x * 2, y / 2, z})});
  if (form == "two-boxes") return union_of({shapes::moved(box, {x * 4, y, 0}), box});
  if (form == "hollow") return hollow_in(half);
  // Triangles without area: a point, an edge and three points in line.
  if (form == "flawed") return for_a_box(Soup{{half, half, half}, {box[0][0], box[0][0], box[0][1]}, line} + box);
  if (form == "sheet") return union_of({{{{-x, -y, 0}, {x, -y, 0}, {x, y, 0}, {-x, y, 0}}}});
  if (form == "wire") return union_of({{line}});
  if (form == "cup") return cup_in(half);
  // The top is finer than its neighbours, so its edges match none of theirs.
  if (form == "cracked") return for_a_box(quartered({box[1]}) + Soup{box[0], box[2], box[3], box[4], box[5]});
  throw std::invalid_argument("no such form");
}

}  // namespace

Vector3 Specimen::extreme(const Vector3& direction) const {
  Vector3 best = pieces[0].extreme(direction);
  for (const Convex& piece : pieces) {
    if (const Vector3 point = piece.extreme(direction); dot(point - best, direction) > 0) best = point;
  }
  return best;
}

Specimen specimen_of(std::string_view form, const Vec3& half, double error) {
  using Form = collision::Primitive::Form;
  const auto primitive = [](Form kind, const Vec3& sizes, const Convex& piece) {
    return Specimen{std::make_shared<const collision::Shape>(collision::Primitive{kind, sizes}), {piece}};
  };
  const double radius = half[0];
  const std::vector<Vector3> ends{{0, 0, -half[2]}, {0, 0, half[2]}};
  if (form == "box") return primitive(Form::box, half, hull_of(shapes::box(-half, half)));
  if (form == "sphere") return primitive(Form::sphere, {radius, radius, 0}, {{Vector3{}}, 0, radius});
  if (form == "capsule") return primitive(Form::capsule, {radius, radius, half[2]}, {ends, 0, radius});
  if (form == "cylinder") return primitive(Form::cylinder, {radius, radius, half[2]}, {ends, radius, 0});
  Specimen made = mesh_in(form, half);
  if (error > 0) {
    const auto copy = [](const auto& span) { return std::vector(span.begin(), span.end()); };
    made.shape =
        std::make_shared<const collision::Shape>(copy(made.shape->points()), copy(made.shape->triangles()), error);
  }
  return made;
}

}  // namespace solidspec::sampling
