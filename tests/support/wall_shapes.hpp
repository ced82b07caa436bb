#pragma once

#include <cmath>
#include <numbers>

#include "tests/support/soup.hpp"

namespace solidspec::testing {

/// Anticlockwise round the z axis, from the x axis on.
inline Polygon regular_polygon(std::size_t corners, double radius, double z = 0) {
  Polygon ring;
  for (std::size_t i = 0; i < corners; ++i) {
    const double angle = 2 * std::numbers::pi * static_cast<double>(i) / static_cast<double>(corners);
    ring.push_back({radius * std::cos(angle), radius * std::sin(angle), z});
  }
  return ring;
}

/// A closed outline of radii and heights, anticlockwise, turned about the z axis. Its sides on the axis give nothing.
inline Soup turned(const std::vector<std::array<double, 2>>& outline, std::size_t steps) {
  Soup soup;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const auto& [r, z] = outline[i];
    const auto& [next_r, next_z] = outline[(i + 1) % outline.size()];
    const Polygon ring = regular_polygon(steps, r, z);
    const Polygon next_ring = regular_polygon(steps, next_r, next_z);
    for (std::size_t j = 0; j < steps; ++j) {
      const std::size_t k = (j + 1) % steps;
      if (r > 0) soup.push_back({ring[j], ring[k], next_ring[k]});
      if (next_r > 0) soup.push_back({ring[j], next_ring[k], next_ring[j]});
    }
  }
  return soup;
}

/// With about four times the square of `rings` triangles.
inline Soup globe(double radius, std::size_t rings) {
  std::vector<std::array<double, 2>> outline{{0, -radius}};
  for (std::size_t i = 1; i < rings; ++i) {
    const double angle = std::numbers::pi * static_cast<double>(i) / static_cast<double>(rings);
    outline.push_back({radius * std::sin(angle), -radius * std::cos(angle)});
  }
  outline.push_back({0, radius});
  return turned(outline, 2 * rings);
}

/// Each triangle in four.
inline Soup quartered(const Soup& triangles) {
  Soup soup;
  for (const Polygon& t : triangles) {
    const Polygon m{(t[0] + t[1]) / 2.0, (t[1] + t[2]) / 2.0, (t[2] + t[0]) / 2.0};
    soup.insert(soup.end(), {{t[0], m[0], m[2]}, {t[1], m[1], m[0]}, {t[2], m[2], m[1]}, m});
  }
  return soup;
}

inline Vec3 in_single_precision(const Vec3& p) {
  Vec3 rounded{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    // GCC 12 drops a conversion to float and back when it does two at once.
    const volatile auto single = static_cast<float>(p[axis]);
    rounded[axis] = single;
  }
  return rounded;
}

}  // namespace solidspec::testing
