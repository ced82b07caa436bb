#include "geometry/mesh/volume.hpp"

#include <numeric>

#include "geometry/integer_determinant.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {
namespace {

/// Sums the tetrahedra from the origin to the triangles: in machine words where the corners lie on a grid of 2^61
/// steps across the mesh, as nearly all do, and as rationals elsewhere.
class Summer {
 public:
  explicit Summer(const Surface& surface)
      : surface_(surface),
        exponent_(60 - std::ilogb(std::clamp(surface.vertices().bounds().magnitude(), 0x1p-960, 0x1p1023))),
        to_grid_(std::ldexp(1.0, exponent_)),
        from_grid_(std::ldexp(1.0, -exponent_)) {}

  template <class TriangleAt>
  Rational volume(std::size_t count, const TriangleAt& triangle_at) const {
    std::vector<Rational> parts(chunk_count(count, default_chunk_size));
    for_chunks(count, default_chunk_size, [&](Chunk chunk) {
      DeterminantSum on_grid;
      Rational rest;
      for (std::size_t i = chunk.begin; i < chunk.end; ++i) add(surface_.triangle(triangle_at(i)), on_grid, rest);
      parts[chunk.index] = on_grid.value(-3L * exponent_) + rest;
    });
    return std::accumulate(parts.begin(), parts.end(), Rational()) / 6;
  }

 private:
  void add(const Triangle& t, DeterminantSum& on_grid, Rational& rest) const {
    const Vertices& vertices = surface_.vertices();
    std::array<DeterminantSum::Row, 3> rows{};
    bool fits = vertices.are_doubles();
    for (std::size_t corner = 0; corner < 3; ++corner) {
      for (std::size_t axis = 0; axis < 3; ++axis) {
        const double x = vertices[t[corner]][axis];
        rows[corner][axis] = static_cast<std::int64_t>(x * to_grid_);
        fits &= static_cast<double>(rows[corner][axis]) * from_grid_ == x;
      }
    }
    if (fits) {
      on_grid.add(rows[0], rows[1], rows[2]);
    } else {
      rest += dot(cross(vertices.exact(t[0]), vertices.exact(t[1])), vertices.exact(t[2]));
    }
  }

  const Surface& surface_;
  int exponent_;
  double to_grid_;
  double from_grid_;
};

}  // namespace

std::vector<Rational> signed_volumes(const Surface& surface, const Groups& groups) {
  const Summer summer(surface);
  std::vector<Rational> volumes(groups.size());
  const auto sum = [&](std::size_t g) {
    const auto group = groups[g];
    volumes[g] = summer.volume(group.size(), [&](std::size_t i) { return group[i]; });
  };
  for_each_index(groups.size(), sum, 64);
  return volumes;
}

Rational signed_volume(const Surface& surface) { return Summer(surface).volume(surface.size(), std::identity()); }

}  // namespace solidspec::solid
