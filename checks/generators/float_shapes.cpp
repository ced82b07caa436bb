#include "checks/generators/float_shapes.hpp"

#include <numbers>

namespace solidspec::shapes {
namespace {

bool repeats_a_corner(const Polygon& t) { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0]; }

/// Without the volatile, g++ 12 vectorises the two conversions and then drops both.
double nearest_single(double x) {
  const volatile auto single = static_cast<float>(x);
  return single;
}

}  // namespace

Vec3 on_unit_circle(double turns) {
  const double angle = 2 * std::numbers::pi * (turns - std::round(turns));
  double cosine = 1;
  double sine_by_angle = 1;
  for (int n = 30; n > 0; n -= 2) {
    cosine = 1 - cosine * angle * angle / (n * (n - 1));
    sine_by_angle = 1 - sine_by_angle * angle * angle / (n * (n + 1));
  }
  return {cosine, sine_by_angle * angle, 0};
}

Turn turn_of(double w, const Vec3& v) {
  const auto turned = [&](const Vec3& p) { return p + cross(v, cross(v, p) + p * w) * (2 / (w * w + dot(v, v))); };
  return Turn{{turned({1, 0, 0}), turned({0, 1, 0}), turned({0, 0, 1})}}.inverse();
}

Turn turn_about(const Vec3& axis, double degrees) {
  const Vec3 half = on_unit_circle(degrees / 720);
  return turn_of(half[0], axis * (half[1] / std::sqrt(dot(axis, axis))));
}

Soup revolved(const std::vector<std::array<double, 2>>& outline, int segments) {
  Soup triangles;
  for (int j = 0; j < segments; ++j) {
    const std::array ways{on_unit_circle(1.0 * j / segments), on_unit_circle(1.0 * ((j + 1) % segments) / segments)};
    const auto at = [&](std::size_t i, std::size_t side) {
      const auto [radius, z] = outline[i % outline.size()];
      return ways[side] * radius + Vec3{0, 0, z};
    };
    for (std::size_t i = 0; i < outline.size(); ++i) {
      triangles.push_back({at(i, 0), at(i, 1), at(i + 1, 1)});
      triangles.push_back({at(i, 0), at(i + 1, 1), at(i + 1, 0)});
    }
  }
  std::erase_if(triangles, repeats_a_corner);
  return triangles;
}

Soup cylinder(double radius, double bottom, double top, int segments) {
  Polygon outline;
  for (int j = 0; j < segments; ++j) outline.push_back(on_unit_circle(1.0 * j / segments) * radius);
  return fanned(prism(outline, bottom, top));
}

Soup sphere(double radius, int rings) {
  std::vector<std::array<double, 2>> outline{{0, -radius}};
  for (int i = 1; i < rings; ++i) {
    const Vec3 p = on_unit_circle(0.5 * i / rings - 0.25) * radius;
    outline.push_back({p[0], p[1]});
  }
  outline.push_back({0, radius});
  return revolved(outline, 2 * rings);
}

Box bounds_of(const Soup& soup) {
  Box box;
  for (const Polygon& facet : soup) {
    for (const Vec3& p : facet) box.add(p);
  }
  return box;
}

double unit_in_last_place(double magnitude, bool is_double) {
  return magnitude == 0 ? 0 : std::ldexp(1.0, std::ilogb(magnitude) - (is_double ? 52 : 23));
}

Soup in_precision(Soup triangles, bool is_double) {
  // Some processors and libraries take a subnormal number for zero.
  const double least = is_double ? std::numeric_limits<double>::min() : std::numeric_limits<float>::min();
  for (Polygon& triangle : triangles) {
    for (Vec3& p : triangle) {
      for (double& x : p.at) {
        if (std::abs(x) < least) x = 0;
        if (!is_double) x = nearest_single(x);
      }
    }
  }
  std::erase_if(triangles, repeats_a_corner);
  return triangles;
}

}  // namespace solidspec::shapes
