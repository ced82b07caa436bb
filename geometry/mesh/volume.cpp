#include "geometry/mesh/volume.hpp"

#include "geometry/integer_determinant.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {
namespace {

/// The denominator of a running total would grow with each term, and so would the cost of the next.
Rational sum_in_halves(std::span<const Rational> terms) {
  if (terms.size() <= 1) return terms.empty() ? Rational() : terms[0];
  return sum_in_halves(terms.first(terms.size() / 2)) + sum_in_halves(terms.subspan(terms.size() / 2));
}

/// Sums the prisms between the triangles and the plane z = 0: in machine words where the corners lie on a grid of 2^61
/// steps across the mesh, as nearly all do, and as rationals elsewhere.
class Summer {
 public:
  explicit Summer(const Surface& surface)
      : surface_(surface),
        exponent_(60 - std::ilogb(std::clamp(surface.vertices().bounds().magnitude(), 0x1p-960, 0x1p1023))),
        to_grid_(std::ldexp(1.0, exponent_)),
        is_on_grid_(surface.vertices().size(), 0) {
    const double from_grid = std::ldexp(1.0, -exponent_);
    for_each_index(is_on_grid_.size(), [&](std::size_t v) {
      bool fits = surface.vertices().are_doubles() || is_double(surface.vertices().exact(static_cast<VertexId>(v)));
      for (const double x : surface.vertices().rounded()[v].at) fits &= static_cast<double>(steps(x)) * from_grid == x;
      is_on_grid_[v] = static_cast<std::uint8_t>(fits);
    });
  }

  template <class TriangleAt>
  Rational volume(std::size_t count, const TriangleAt& triangle_at) const {
    std::vector<Rational> parts(chunk_count(count, default_chunk_size));
    for_chunks(count, default_chunk_size, [&](Chunk chunk) {
      DeterminantSum on_grid;
      std::vector<Rational> rest;
      const auto corners = surface_.corners();
      for (std::size_t i = chunk.begin; i < chunk.end; ++i) {
        const std::size_t first = 3 * std::size_t{triangle_at(i)};
        const Triangle t{corners[first], corners[first + 1], corners[first + 2]};
        if ((is_on_grid_[t[0]] & is_on_grid_[t[1]] & is_on_grid_[t[2]]) != 0) {
          add(t, on_grid);
        } else {
          rest.push_back(exact_prism(t));
        }
      }
      parts[chunk.index] = on_grid.value(-3L * exponent_) + sum_in_halves(rest);
    });
    return sum_in_halves(parts) / 6;
  }

 private:
  std::int64_t steps(double x) const { return static_cast<std::int64_t>(x * to_grid_); }

  void add(const Triangle& t, DeterminantSum& sum) const {
    const auto at = [&](std::size_t corner, std::size_t axis) { return steps(surface_.vertices()[t[corner]][axis]); };
    sum.add_prism({at(1, 0) - at(0, 0), at(1, 1) - at(0, 1)}, {at(2, 0) - at(0, 0), at(2, 1) - at(0, 1)},
                  at(0, 2) + at(1, 2) + at(2, 2));
  }

  Rational exact_prism(const Triangle& t) const {
    const Vertices& vertices = surface_.vertices();
    const auto [a, b, c] = std::array{vertices.exact(t[0]), vertices.exact(t[1]), vertices.exact(t[2])};
    return ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) * (a[2] + b[2] + c[2]);
  }

  const Surface& surface_;
  int exponent_;
  double to_grid_;
  Buffer<std::uint8_t> is_on_grid_;  ///< By vertex.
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
