#include "checks/solid/stretch.hpp"

#include <algorithm>
#include <cmath>

namespace solidspec::checks {
namespace {

/// The factor of four digits that was most likely meant, so that a wall which is just thick enough stays so.
double without_rounding(double factor) {
  const double step = std::pow(10, 3 - std::floor(std::log10(factor)));
  const double meant = std::round(factor * step) / step;
  return std::abs(meant - factor) <= placement_rounding * factor ? meant : factor;
}

}  // namespace

Stretch stretch_of(const AffineMap& map, double unit) {
  std::array rows{nearest(map.rows[0]), nearest(map.rows[1]), nearest(map.rows[2])};
  const double into_range = unit_scale(std::max({max_norm(rows[0]), max_norm(rows[1]), max_norm(rows[2])}));
  for (Vec3& row : rows) row = row * into_range;
  // The squares of the factors are the eigenvalues of the rows' products, which Gershgorin's discs enclose.
  double least = Box::far;
  double most = 0;
  for (std::size_t i = 0; i < 3; ++i) {
    const Vec3& row = rows.at(i);
    const double radius = std::abs(dot(row, rows.at((i + 1) % 3))) + std::abs(dot(row, rows.at((i + 2) % 3)));
    least = std::min(least, dot(row, row) - radius);
    most = std::max(most, dot(row, row) + radius);
  }
  const double greatest = std::sqrt(most) / into_range;
  if (least <= 0 || most - least > 2 * placement_rounding * most) return {greatest, std::nullopt};
  const auto is_along_an_axis = [](const Vec3& row) { return std::ranges::count(row.at, 0.0) == 2; };
  const double even = unit * without_rounding(std::sqrt((least + most) / 2) / into_range / unit);
  // A factor in single precision was rounded too. One that differs only by the arithmetic here was not.
  const bool is_as_meant = std::abs(even - greatest) <= 0x1p-48 * greatest;
  if (is_as_meant && least == most && std::ranges::all_of(rows, is_along_an_axis)) return {greatest, greatest};
  return {even, even, true};
}

}  // namespace solidspec::checks
