#include "geometry/collinear_triples.hpp"
#include "geometry/locate.hpp"
#include "geometry/overlay/flats.hpp"
#include "geometry/vector_filters.hpp"
#include "tests/support/property.hpp"

// Each fast path beside its definition, on points that often lie on one line or in one plane without being doubles.

namespace solidspec::testing {
namespace filters {

/// A small grid, scaled and moved so that rounding blurs it. Some points are then moved by far less than that.
std::vector<ExactPoint> blurred_grid_points(std::size_t count, int height = 2, int width = 2) {
  const Rational step = Rational(std::array{1.0, 0.1, 1e-17, 0x1p-1060, 1e290}.at(pick_below(5))) / pick(1, 3);
  const Rational origin = std::array{0.0, 0.7, 1e9}.at(pick_below(3));
  std::vector<ExactPoint> points;
  while (points.size() < count) {
    ExactPoint p =
        ExactPoint{pick(0, width), pick(0, width), pick(0, height)} * step + ExactPoint{origin, -origin, origin};
    if (one_in(8)) p[pick_below(2)] += step * 0x1p-80;
    if (std::ranges::count(points, p) == 0) points.push_back(p);
  }
  return points;
}

TEST_CASE("the filtered predicates on vectors are their definitions") {
  check_property(1500, [] {
    const std::vector<ExactPoint> points = blurred_grid_points(5, pick(0, 1));
    const auto any = [&] { return to_vector(points[pick_below(points.size())]); };
    const auto [a, b, c, d] = std::array{any(), any(), any(), any()};
    const auto is_flat = [](const Vector<Rational>& u, const Vector<Rational>& v) {
      return is_zero(exact_cross(u, v));
    };
    RC_ASSERT(parallel(b - a, d - c) == is_flat(b - a, d - c));
    RC_ASSERT(collinear(a, b, c) == is_flat(b - a, c - a));
    RC_ASSERT(is_convex_combination(a, b, c) == ((a - c).dot(b - c) <= 0 && is_flat(a - c, b - c)));
    RC_ASSERT(has_normal_along(a, b, c, normal_of(b, c, d)) == is_flat(normal_of(a, b, c), normal_of(b, c, d)));
  });
}

TEST_CASE("three collinear corners are found exactly when there are some") {
  check_property(600, [] {
    const Vertices corners(blurred_grid_points(static_cast<std::size_t>(pick(3, 7)), 0, 5));
    bool is_found = false;
    for (VertexId a = 0; a < corners.size(); ++a) {
      for (VertexId b = 0; b < a; ++b) {
        for (VertexId c = 0; c < b; ++c) is_found = is_found || corners.normal({a, b, c}) == ExactPoint{};
      }
    }
    RC_ASSERT(has_three_collinear_corners(corners, 2) == is_found);
  });
}

TEST_CASE("a triangle has a point of its plane exactly when it is at no distance") {
  check_property(600, [] {
    const Vertices points(blurred_grid_points(4, 0, 3));
    if (points.collinear(0, 1, 2)) return;
    const FilteredPoint query(points, 3);
    RC_ASSERT(may_be_in_plane(query.rough, points, {0, 1, 2}));
    RC_ASSERT(has_coplanar_point(points, {0, 1, 2}, query) ==
              (squared_distance(query.point, exact_corners(points, {0, 1, 2})) == 0));
  });
}

/// Whether the groups are those that an exact name of each flat gives.
template <class Simplex, class NameOf>
bool are_grouped_by(const std::vector<std::vector<Simplex>>& groups, const std::vector<Simplex>& all,
                    const NameOf& name_of) {
  std::map<std::array<ExactPoint, 2>, std::multiset<Simplex>> named;
  for (const Simplex& simplex : all) {
    if (const auto name = name_of(simplex)) named[*name].insert(simplex);
  }
  return groups.size() == named.size() && std::ranges::all_of(groups, [&](const std::vector<Simplex>& group) {
           return named.at(name_of(group.at(0)).value()) == std::multiset(group.begin(), group.end());
         });
}

TEST_CASE("triangles are grouped by their planes, and edges by their lines, exactly") {
  check_property(60, [] {
    PointTable points;
    for (const ExactPoint& p : blurred_grid_points(12, pick(0, 2))) points.add(FilteredPoint(p));
    const auto any = [] { return static_cast<VertexId>(pick_below(12)); };
    std::vector<Triangle> triangles(25);
    std::vector<VertexPair> edges(60);
    std::ranges::generate(triangles, [&] { return Triangle{any(), any(), any()}; });
    std::ranges::generate(edges, [&] { return VertexPair{any(), any()}; });
    using Name = std::optional<std::array<ExactPoint, 2>>;
    RC_ASSERT(are_grouped_by(solid::grouped_by_plane(points, triangles), triangles, [&](const Triangle& t) -> Name {
      const ExactPoint normal = cross(points[t[1]] - points[t[0]], points[t[2]] - points[t[0]]);
      if (normal == ExactPoint{}) return std::nullopt;
      return {{canonical_direction(normal), {dot(canonical_direction(normal), points[t[0]]), 0, 0}}};
    }));
    RC_ASSERT(are_grouped_by(solid::grouped_by_line(points, edges), edges, [&](const VertexPair& e) -> Name {
      if (e[0] == e[1]) return std::nullopt;
      const ExactPoint direction = canonical_direction(points[e[1]] - points[e[0]]);
      return {{direction, cross(points[e[0]], direction)}};
    }));
  });
}

}  // namespace filters
}  // namespace solidspec::testing
