#include "geometry/mesh/area.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>

#include "solidspec/numbers/rational_gmp.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {
namespace {

std::optional<Rational> rational_length(const ExactPoint& v) {
  const mpq_class square = dot(v, v).big().value;
  if (mpz_perfect_square_p(square.get_num_mpz_t()) == 0 || mpz_perfect_square_p(square.get_den_mpz_t()) == 0)
    return std::nullopt;
  return Rational(Rational::Big{mpq_class(sqrt(square.get_num()), sqrt(square.get_den()))});
}

/// Sums the triangles that face along an axis, in machine words, on a grid of 2^61 steps across the mesh.
class AxialAreas {
 public:
  explicit AxialAreas(const Vertices& vertices)
      : vertices_(vertices),
        exponent_(60 - std::ilogb(std::clamp(vertices.bounds().magnitude(), 0x1p-960, 0x1p1023))),
        to_grid_(std::ldexp(1.0, exponent_)),
        from_grid_(std::ldexp(1.0, -exponent_)) {}

  /// False if the triangle is askew or off the grid.
  bool add(const Triangle& t) {
    if (!vertices_.are_doubles()) return false;
    const Vec3& a = vertices_[t[0]];
    std::size_t axis = 0;
    while (axis < 3 && (a[axis] != vertices_[t[1]][axis] || a[axis] != vertices_[t[2]][axis])) ++axis;
    if (axis == 3) return false;
    bool fits = true;
    const auto on_grid = [&](std::size_t corner, std::size_t along) {
      const double x = vertices_[t[corner]][along];
      const auto steps = static_cast<std::int64_t>(x * to_grid_);
      fits &= static_cast<double>(steps) * from_grid_ == x;
      return steps;
    };
    const auto side = [&](std::size_t corner, std::size_t along) { return on_grid(corner, along) - on_grid(0, along); };
    const Wide twice =
        Wide{side(1, next(axis))} * side(2, previous(axis)) - Wide{side(1, previous(axis))} * side(2, next(axis));
    if (!fits) return false;
    const Wide size = twice < 0 ? -twice : twice;
    low_words_[axis] += static_cast<std::uint64_t>(size);
    high_words_[axis] += size >> 64;
    return true;
  }

  Rational twice_the_sum(std::size_t axis) const {
    const auto whole = [](Wide sum) -> mpz_class {
      return (mpz_class(static_cast<std::uint64_t>(sum >> 64)) << 64) + static_cast<std::uint64_t>(sum);
    };
    return scaled_integer((whole(high_words_[axis]) << 64) + whole(low_words_[axis]), -2L * exponent_);
  }

 private:
  __extension__ using Wide = __int128;

  const Vertices& vertices_;
  int exponent_;
  double to_grid_;
  double from_grid_;
  std::array<Wide, 3> low_words_{};
  std::array<Wide, 3> high_words_{};
};

std::optional<std::vector<ExactPoint>> rational_normals(const Surface& surface) {
  struct Part {
    std::array<Rational, 3> axial;
    std::vector<ExactPoint> askew;
  };
  std::vector<Part> parts(chunk_count(surface.size(), default_chunk_size));
  std::atomic<std::size_t> askew = 0;
  std::atomic<bool> has_failed = false;
  for_chunks(surface.size(), default_chunk_size, [&](Chunk chunk) {
    AxialAreas axial(surface.vertices());
    Part& part = parts[chunk.index];
    for (std::size_t t = chunk.begin; t < chunk.end; ++t) {
      if (has_failed.load(std::memory_order_relaxed)) return;
      if (axial.add(surface.triangle(t))) continue;
      part.askew.push_back(surface.vertices().normal(surface.triangle(t)));
      if (++askew > SurfaceArea::most_askew || !rational_length(part.askew.back())) has_failed = true;
    }
    for (std::size_t axis = 0; axis < 3; ++axis) part.axial[axis] = axial.twice_the_sum(axis);
  });
  if (has_failed) return std::nullopt;
  std::vector<ExactPoint> normals(3);
  for (const Part& part : parts) {
    for (std::size_t axis = 0; axis < 3; ++axis) normals[axis][axis] += part.axial[axis];
    normals.insert(normals.end(), part.askew.begin(), part.askew.end());
  }
  return normals;
}

/// What the map does to area vectors: its matrix of cofactors.
AffineMap map_of_normals(const AffineMap& map) {
  const auto& [x, y, z] = map.rows;
  return {.rows = {cross(y, z), cross(z, x), cross(x, y)}};
}

/// With coordinates and matrix scaled to about 1, nothing overflows, and underflow costs a triangle less than 2^-520.
vdm::Enclosure floating_area(const Surface& surface, const AffineMap& of_normals) {
  Rational greatest;
  for (const ExactPoint& row : of_normals.rows) greatest = std::max({greatest, abs(row[0]), abs(row[1]), abs(row[2])});
  if (greatest.sign() == 0) return {};
  std::array<Vec3, 3> rows{};
  for (std::size_t i = 0; i < 3; ++i) rows[i] = nearest(of_normals.rows[i] / greatest);
  const Vec3 weights = abs(rows[0]) + abs(rows[1]) + abs(rows[2]);
  const bool is_mapped = of_normals.rows != AffineMap().rows;
  const Vertices& vertices = surface.vertices();
  const bool are_rounded = !vertices.are_doubles();
  const double scale = unit_scale(vertices.bounds().magnitude());

  std::vector<vdm::Enclosure> parts(chunk_count(surface.size(), default_chunk_size));
  for_chunks(surface.size(), default_chunk_size, [&](Chunk chunk) {
    double sum = 0;
    double lost = 0;      // By rounding in `sum`.
    double products = 0;  // The sizes of the terms, before they cancel.
    double sides = 0;
    const Vec3* const points = vertices.rounded().data();
    const VertexId* const corners = surface.corners().data();
    for (std::size_t i = 3 * chunk.begin; i < 3 * chunk.end; i += 3) {
      const Vec3 a = points[corners[i]] * scale;
      const Vec3 u = points[corners[i + 1]] * scale - a;
      const Vec3 v = points[corners[i + 2]] * scale - a;
      const Vec3 plus{u[1] * v[2], u[2] * v[0], u[0] * v[1]};
      const Vec3 minus{u[2] * v[1], u[0] * v[2], u[1] * v[0]};
      Vec3 normal = plus - minus;
      if (is_mapped) normal = {dot(rows[0], normal), dot(rows[1], normal), dot(rows[2], normal)};
      const double term = std::sqrt(dot(normal, normal));
      const double total = sum + term;
      const double added = total - sum;
      lost += (sum - (total - added)) + (term - added);
      sum = total;
      products += dot(weights, abs(plus) + abs(minus));
      if (are_rounded) sides += sum_norm(u) + sum_norm(v) + 0x1p-40;
    }
    // A term passes through 4 roundings in the cross product, 4 in the matrix and 3 in the length; 16 are allowed for.
    // Rounding exact fractions moves a side by less than 2^-50 along each axis, and no weight is above 3.
    const double error = products * 0x1p-49 + sides * 0x1p-46 + static_cast<double>(chunk.end - chunk.begin) * 0x1p-520;
    parts[chunk.index] = vdm::Enclosure::within(error, Rational(sum) + lost);
  });
  vdm::Enclosure all;
  for (const vdm::Enclosure& part : parts) all = all + part;
  const Rational factor = greatest / scale / scale / 2;
  return {std::max(all.low, Rational()) * factor, all.high * factor};
}

}  // namespace

SurfaceArea::SurfaceArea(const Surface& surface)
    : surface_(surface), normals_(rational_normals(surface)), own_(measured({})) {}

vdm::Enclosure SurfaceArea::under(const AffineMap& map) const {
  const auto& [x, y, z] = map.rows;
  const Rational factor = dot(x, x);
  const bool keeps_angles = dot(y, y) == factor && dot(z, z) == factor && dot(x, y).sign() == 0 &&
                            dot(y, z).sign() == 0 && dot(z, x).sign() == 0;
  return keeps_angles ? vdm::Enclosure{own_.low * factor, own_.high * factor} : measured(map);
}

vdm::Enclosure SurfaceArea::measured(const AffineMap& map) const {
  const AffineMap of_normals = map_of_normals(map);
  if (!normals_) return floating_area(surface_, of_normals);
  Rational twice;
  for (const ExactPoint& normal : *normals_) {
    const auto length = rational_length(of_normals.linear(normal));
    if (!length) return floating_area(surface_, of_normals);
    twice += *length;
  }
  return vdm::Enclosure::exactly(twice / 2);
}

}  // namespace solidspec::solid
