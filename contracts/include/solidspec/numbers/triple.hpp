#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <limits>

namespace solidspec {

/// Three coordinates as plain data, for the bulk of a mesh. Contracts use Eigen's vectors (see vector.hpp), which
/// cost too much to compile, and to run under sanitizers, in the inner loops. Ordered by x, then y, then z.
template <class Number>
struct Triple {
  std::array<Number, 3> at;

  Number& operator[](std::size_t axis) { return at[axis]; }
  const Number& operator[](std::size_t axis) const { return at[axis]; }

  auto operator<=>(const Triple&) const = default;

  friend Triple operator+(const Triple& a, const Triple& b) { return {a[0] + b[0], a[1] + b[1], a[2] + b[2]}; }
  friend Triple operator-(const Triple& a, const Triple& b) { return {a[0] - b[0], a[1] - b[1], a[2] - b[2]}; }
  friend Triple operator-(const Triple& a) { return {-a[0], -a[1], -a[2]}; }
  friend Triple operator*(const Triple& a, const Number& k) { return {a[0] * k, a[1] * k, a[2] * k}; }
  friend Triple operator/(const Triple& a, const Number& k) { return {a[0] / k, a[1] / k, a[2] / k}; }
  friend Number dot(const Triple& a, const Triple& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
  friend Triple cross(const Triple& a, const Triple& b) {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
  }
};

using Vec3 = Triple<double>;

/// The next axis, or the next corner of a triangle.
constexpr std::size_t next(std::size_t i) { return i == 2 ? 0 : i + 1; }
constexpr std::size_t previous(std::size_t i) { return i == 0 ? 2 : i - 1; }

inline Vec3 abs(const Vec3& v) { return {std::abs(v[0]), std::abs(v[1]), std::abs(v[2])}; }
inline double sum_norm(const Vec3& v) { return std::abs(v[0]) + std::abs(v[1]) + std::abs(v[2]); }
inline double max_norm(const Vec3& v) { return std::max({std::abs(v[0]), std::abs(v[1]), std::abs(v[2])}); }
inline double length(const Vec3& v) { return std::hypot(v[0], v[1], v[2]); }

inline std::size_t dominant_axis(const Vec3& v) {
  const Vec3 size = abs(v);
  if (size[0] >= size[1] && size[0] >= size[2]) return 0;
  return size[1] >= size[2] ? 1 : 2;
}

/// Equal points have equal hashes: -0 counts as 0.
inline std::uint64_t hash_of(const Vec3& p) {
  std::uint64_t hash = 0;
  for (const double x : p.at) {
    hash ^= std::bit_cast<std::uint64_t>(x + 0.0);
    hash = (hash ^ (hash >> 32U)) * 0x9E3779B97F4A7C15U;
  }
  return (hash ^ (hash >> 32U)) * 0xD6E8FEB86659FD93U;
}

/// A closed box with sides along the axes; empty at first.
struct Box {
  static constexpr double far = std::numeric_limits<double>::infinity();

  Vec3 low{far, far, far};
  Vec3 high{-far, -far, -far};

  void add(const Box& other) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      low[axis] = std::min(low[axis], other.low[axis]);
      high[axis] = std::max(high[axis], other.high[axis]);
    }
  }
  void add(const Vec3& point) { add(Box{point, point}); }

  bool empty() const { return low[0] > high[0]; }
  Vec3 size() const { return high - low; }
  Vec3 centre() const { return low * 0.5 + high * 0.5; }
  double magnitude() const { return std::max(max_norm(low), max_norm(high)); }

  bool meets(const Box& other) const {
    return low[0] <= other.high[0] && other.low[0] <= high[0] && low[1] <= other.high[1] && other.low[1] <= high[1] &&
           low[2] <= other.high[2] && other.low[2] <= high[2];
  }
};

/// A power of two that brings `magnitude` near 1, as far as a double factor can.
inline double unit_scale(double magnitude) {
  return magnitude == 0 ? 1 : std::ldexp(1.0, -std::clamp(std::ilogb(magnitude), -1023, 1021));
}

}  // namespace solidspec
