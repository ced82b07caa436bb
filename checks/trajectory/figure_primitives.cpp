#include "checks/trajectory/figure_primitives.hpp"

#include <numbers>

namespace solidspec::checks::drawn {
namespace {

using PrimitiveForm = collision::Primitive::Form;

/// A section across z.
struct Ring {
  double size;  ///< As a share of the widest.
  double z;
};

/// From the bottom up, without the poles.
std::vector<Ring> rings_of(const collision::Primitive& primitive, std::uint32_t sides) {
  const Vec3& half = primitive.half;
  if (primitive.form == PrimitiveForm::box || primitive.form == PrimitiveForm::cylinder)
    return {{1, -half[2]}, {1, half[2]}};
  std::vector<Ring> rings;
  for (std::uint32_t i = 1; i < sides / 2; ++i) {
    const double angle = 2 * std::numbers::pi * i / sides;
    const double z = -half[0] * std::cos(angle);
    if (i <= sides / 4) rings.push_back({std::sin(angle), z - half[2]});
    if (i > sides / 4 || (i == sides / 4 && half[2] > 0)) rings.push_back({std::sin(angle), z + half[2]});
  }
  return rings;
}

/// The widest section, anticlockwise.
std::vector<std::array<double, 2>> section_of(const collision::Primitive& primitive, std::uint32_t sides) {
  const double x = primitive.half[0];
  const double y = primitive.half[1];
  if (primitive.form == PrimitiveForm::box) return {{x, y}, {-x, y}, {-x, -y}, {x, -y}};
  std::vector<std::array<double, 2>> corners;
  for (std::uint32_t i = 0; i < sides; ++i) {
    const double angle = 2 * std::numbers::pi * i / sides;
    corners.push_back({x * std::cos(angle), x * std::sin(angle)});
  }
  return corners;
}

}  // namespace

Facets tessellated(const collision::Primitive& primitive, std::uint32_t sides) {
  const std::vector<Ring> rings = rings_of(primitive, sides);
  const auto section = section_of(primitive, sides);
  const bool is_domed = primitive.form == PrimitiveForm::sphere || primitive.form == PrimitiveForm::capsule;
  const double pole = primitive.half[2] + (is_domed ? primitive.half[0] : 0);
  Facets facets{{{0, 0, -pole}, {0, 0, pole}}, {}};
  for (const auto& [size, z] : rings) {
    for (const auto& [x, y] : section) facets.points.push_back({size * x, size * y, z});
  }
  const auto at = [&](std::size_t ring, std::size_t i) {
    return static_cast<VertexId>(2 + ring * section.size() + i % section.size());
  };
  const std::size_t top = rings.size() - 1;
  for (std::size_t i = 0; i < section.size(); ++i) {
    facets.triangles.push_back({0, at(0, i + 1), at(0, i)});
    facets.triangles.push_back({1, at(top, i), at(top, i + 1)});
    for (std::size_t ring = 0; ring < top; ++ring) {
      facets.triangles.push_back({at(ring, i), at(ring, i + 1), at(ring + 1, i + 1)});
      facets.triangles.push_back({at(ring, i), at(ring + 1, i + 1), at(ring + 1, i)});
    }
  }
  return facets;
}

std::size_t triangle_count(const collision::Primitive& primitive, std::uint32_t sides) {
  return 2 * rings_of(primitive, sides).size() * section_of(primitive, sides).size();
}

}  // namespace solidspec::checks::drawn
