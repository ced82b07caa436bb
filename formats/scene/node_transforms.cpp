#include "formats/scene/node_transforms.hpp"

#include <numbers>

namespace solidspec::formats {
namespace {

constexpr double radians_to_a_degree = std::numbers::pi / 180;

/// Exporters invert and multiply whole matrices in single precision, which leaves this much in the last row.
constexpr double last_row_tolerance = 1e-5;

std::optional<AffineMap> rotation_of_quaternion(const ExactPoint& v, const Rational& w) {
  const Rational norm = dot(v, v) + w * w;
  if (norm.sign() == 0) return std::nullopt;
  const Rational diagonal = w * w - dot(v, v);
  AffineMap map;
  for (std::size_t i = 0; i < 3; ++i) {
    ExactPoint row = v * (v[i] * 2);
    row[i] += diagonal;
    row[next(i)] -= w * v[previous(i)] * 2;
    row[previous(i)] += w * v[next(i)] * 2;
    map.rows[i] = row / norm;
  }
  return map;
}

double tangent_of_degrees(double degrees) {
  const double reduced = std::remainder(degrees, 180);
  return std::abs(reduced) == 45 ? reduced / 45 : std::tan(reduced * radians_to_a_degree);
}

bool is_null(const ExactPoint& v) { return v == ExactPoint{0, 0, 0}; }

/// Parallel to `v`, and of length 1 but for rounding.
ExactPoint nearly_unit(const ExactPoint& v) {
  const ExactPoint modest = v / std::max({abs(v[0]), abs(v[1]), abs(v[2])});
  return modest / Rational(length(nearest(modest)));
}

}  // namespace

AffineMap translation_by(const Vec3& shift) { return {.translation = exact(shift)}; }

AffineMap scaling_by(const ExactPoint& factors) {
  AffineMap map;
  for (std::size_t i = 0; i < 3; ++i) map.rows[i][i] = factors[i];
  return map;
}

std::optional<AffineMap> quaternion_rotation(const Vec3& vector, double scalar) {
  return rotation_of_quaternion(exact(vector), scalar);
}

std::optional<AffineMap> rotation_in_degrees(const Vec3& axis, double degrees) {
  const double reduced = std::remainder(degrees, 360);
  if (reduced == 0) return AffineMap();
  if (max_norm(axis) == 0) return std::nullopt;
  if (std::abs(reduced) == 180) return rotation_of_quaternion(exact(axis), 0);
  return rotation_of_quaternion(nearly_unit(exact(axis)) * Rational(tangent_of_degrees(reduced / 2)), 1);
}

std::optional<AffineMap> affine_matrix(std::span<const double> numbers, MatrixOrder order) {
  const auto entry = [&](std::size_t row, std::size_t column) {
    return numbers[order == MatrixOrder::by_rows ? 4 * row + column : 4 * column + row];
  };
  if (max_norm({entry(3, 0), entry(3, 1), entry(3, 2)}) > last_row_tolerance ||
      std::abs(entry(3, 3) - 1) > last_row_tolerance)
    return std::nullopt;
  AffineMap map;
  for (std::size_t i = 0; i < 3; ++i) {
    map.rows[i] = exact({entry(i, 0), entry(i, 1), entry(i, 2)});
    map.translation[i] = entry(i, 3);
  }
  return map;
}

std::optional<AffineMap> look_at(const Vec3& eye, const Vec3& interest, const Vec3& up) {
  const ExactPoint back = exact(eye) - exact(interest);
  const ExactPoint right = cross(exact(up), back);
  if (is_null(right)) return std::nullopt;
  const std::array columns{nearly_unit(right), nearly_unit(cross(back, right)), nearly_unit(back)};
  AffineMap map = translation_by(eye);
  for (std::size_t i = 0; i < 3; ++i) map.rows[i] = {columns[0][i], columns[1][i], columns[2][i]};
  return map;
}

std::optional<AffineMap> skew_in_degrees(double degrees, const Vec3& turned, const Vec3& along) {
  if (degrees == 0) return AffineMap();
  const ExactPoint across = cross(cross(exact(along), exact(turned)), exact(along));
  if (is_null(across)) return std::nullopt;
  const ExactPoint normal = nearly_unit(across);
  const ExactPoint shift = nearly_unit(exact(along));
  const double slope = (dot(exact(turned), shift) / dot(exact(turned), normal)).nearest();
  const double reached = std::atan(slope) / radians_to_a_degree + degrees;
  if (!std::isfinite(slope) || std::abs(reached) >= 90) return std::nullopt;
  const Rational rate = tangent_of_degrees(reached) - slope;
  AffineMap map;
  for (std::size_t i = 0; i < 3; ++i) map.rows[i] = map.rows[i] + normal * (shift[i] * rate);
  return map;
}

std::optional<AffineMap> inverse_of(const AffineMap& map) {
  const Rational determinant = map.determinant();
  if (determinant.sign() == 0) return std::nullopt;
  AffineMap inverse;
  for (std::size_t j = 0; j < 3; ++j) {
    const ExactPoint column = cross(map.rows[next(j)], map.rows[previous(j)]) / determinant;
    for (std::size_t i = 0; i < 3; ++i) inverse.rows[i][j] = column[i];
  }
  inverse.translation = -inverse.linear(map.translation);
  return inverse;
}

bool are_equal(const AffineMap& a, const AffineMap& b) { return a.rows == b.rows && a.translation == b.translation; }

}  // namespace solidspec::formats
