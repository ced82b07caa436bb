#include "tests/support/stress_shapes.hpp"

#include <cmath>
#include <numbers>

namespace solidspec::testing {
namespace {

double real(std::size_t n) { return static_cast<double>(n); }
double angle(std::size_t i, std::size_t n) { return 2 * std::numbers::pi * real(i % n) / real(n); }

Polygon circle(std::size_t corners, double z = 0, double phase = 0) {
  Polygon ring;
  for (std::size_t i = 0; i < corners; ++i)
    ring.push_back({std::cos(angle(i, corners) + phase), std::sin(angle(i, corners) + phase), z});
  return ring;
}

Soup fan(const Vec3& apex, const Polygon& ring) {
  Soup facets;
  for (std::size_t i = 0; i < ring.size(); ++i) facets.push_back({apex, ring[i], ring[(i + 1) % ring.size()]});
  return facets;
}

Soup band(const Polygon& lower, const Polygon& upper) {
  Soup quads;
  for (std::size_t i = 0, n = lower.size(); i < n; ++i)
    quads.push_back({lower[i], lower[(i + 1) % n], upper[(i + 1) % n], upper[i]});
  return fanned(quads);
}

Soup spindle(const Polygon& ring, double top, double bottom) {
  return fan({0, 0, top}, ring) + reversed(fan({0, 0, bottom}, ring));
}

Soup double_cone(std::size_t n) { return mapped(spindle(circle(n / 2), 1, -1), tilted); }

Soup hourglass(std::size_t n) {
  return mapped(spindle(circle(n / 4, 1), 1.001, 1e-7) + spindle(circle(n / 4, -1), -1e-7, -1.001), tilted);
}

Soup pleated_cone(std::size_t n) {
  Polygon star = circle(n / 4 * 2);
  for (std::size_t i = 0; i < star.size(); i += 2) star[i] = star[i] * 0.5;
  return mapped(spindle(star, 1, -1), tilted);
}

Soup slanted_cylinder(std::size_t n) { return mapped(fanned(prism(circle(n / 4), 0, 30)), tilted); }

/// The two caps are fans from opposite ends of the rim, so nearly all their triangles pass over each other.
Soup thin_disc(std::size_t n) {
  Soup disc = prism(circle(n / 4), 0, 1e-4);
  std::ranges::rotate(disc[0], disc[0].begin() + static_cast<std::ptrdiff_t>(n / 8));
  return mapped(fanned(disc), tilted);
}

Soup twisted_tube(std::size_t n) {
  const Polygon lower = circle(n / 4, 0);
  const Polygon upper = circle(n / 4, 3, 2);
  return band(lower, upper) + fan({0, 0, 3}, upper) + reversed(fan({0, 0, 0}, lower));
}

Soup slanted_rods(std::size_t n) {
  const auto side = static_cast<std::size_t>(std::sqrt(real(n) / 12));
  Soup rods;
  for (std::size_t i = 0; i < side * side; ++i) {
    const auto [row, column] = std::pair(i / side, i % side);
    rods = std::move(rods) + box({real(row), real(column), 0}, {real(row) + 0.5, real(column) + 0.5, 20 * real(side)});
  }
  return mapped(fanned(rods), tilted);
}

Soup wire_screen(std::size_t n) {
  const std::size_t count = n / 56;
  const Soup rod = fanned(prism(circle(8, 0, 0.3), 0, 3 * real(count)));
  Soup screen;
  for (std::size_t i = 0; i < count; ++i) {
    screen = std::move(screen) + moved(rod, {3 * real(i), 0, 0});
    screen =
        std::move(screen) + mapped(rod, [&](const Vec3& p) { return Vec3{p[2], p[1] + 2.01, 3 * real(i) - p[0]}; });
  }
  return mapped(screen, tilted);
}

Soup coplanar_grid(std::size_t n) {
  const auto side = static_cast<int>(std::sqrt(real(n) / 4));
  std::set<Cell> cells;
  for (int i = 0; i < side * side; ++i) cells.insert({i / side, i % side, 0});
  return mapped(fanned(polycube(cells)), sheared);
}

Soup comb(std::size_t n) {
  Polygon outline{{0, -1, 0}, {real(n / 16 * 2), -1, 0}};
  for (std::size_t tooth = n / 16; tooth > 0; --tooth) {
    const double x = 2 * real(tooth);
    outline.insert(outline.end(), {{x, real(n), 0}, {x - 1, real(n), 0}, {x - 1, 0, 0}, {x - 2, 0, 0}});
  }
  return mapped(prism(outline, 0, 1), sheared);
}

template <class Shell>
Soup shells(std::size_t n, const Shell& shell) {
  Soup all;
  for (std::size_t i = 0; i < n / 12; ++i) all = std::move(all) + shell(i);
  return fanned(all);
}

Soup row_of_cavities(std::size_t n) {
  return fanned(box({-1, -1, -1}, {real(n), 2, 2})) +
         shells(n, [](std::size_t i) { return reversed(moved(unit_cube(), {2 * real(i), 0, 0})); });
}

Soup stacked_plates(std::size_t n) {
  return mapped(shells(n, [&](std::size_t i) { return box({0, 0, 2 * real(i)}, {real(n), real(n), 2 * real(i) + 1}); }),
                tilted);
}

Soup nested_shells(std::size_t n) {
  const auto shell = [&](std::size_t i) {
    const double r = real(n - i);
    return i % 2 == 0 ? box({-r, -r, -r}, {r, r, r}) : reversed(box({-r, -r, -r}, {r, r, r}));
  };
  return mapped(shells(n, shell), tilted);
}

Vec3 on_circle(double turn, double radius, double z) {
  return {radius * std::cos(2 * std::numbers::pi * turn), radius * std::sin(2 * std::numbers::pi * turn), z};
}

/// From 0 to 1, evenly but in no order.
double scattered(std::size_t i, double step = std::numbers::phi) { return std::fmod(real(i) * step, 1.0); }

/// Tetrahedra of many sizes, like the pages of a book that is open all the way round.
Soup wedges_on_an_edge(std::size_t n) {
  Soup all;
  for (std::size_t i = 0, count = n / 4; i < count; ++i) {
    const auto corner = [&](double part) {
      return on_circle((real(i) + part) / real(count), 1 + scattered(i), scattered(i, std::numbers::sqrt2));
    };
    all = std::move(all) + tetrahedron({0, 0, 0}, {0, 0, 1}, corner(0), corner(0.5));
  }
  return all;
}

Soup prisms_on_an_edge(std::size_t n) {
  Soup all;
  for (std::size_t i = 0, count = n / 8; i < count; ++i) {
    const auto corner = [&](double part) { return on_circle((real(i) + part) / real(count), 1, 0); };
    all = std::move(all) + prism({{0, 0, 0}, corner(0), corner(0.5)}, 0, 3);
  }
  return fanned(all);
}

/// Tetrahedra of many lengths, in all directions.
Soup needles_at_a_vertex(std::size_t n) {
  Soup all;
  for (std::size_t i = 0, count = n / 4; i < count; ++i) {
    const double z = (2 * real(i) + 1) / real(count) - 1;
    const Vec3 along = on_circle(scattered(i), std::sqrt(1 - z * z), z);
    const Vec3 u = on_circle(scattered(i) + 0.25, 0.7 / std::sqrt(real(count)), 0);
    const Vec3 v = cross(along, u);
    const double reach = 1 + 3 * scattered(i, std::numbers::sqrt2);
    all = std::move(all) + tetrahedron({0, 0, 0}, (along + u) * reach, (along + v) * reach, (along - u - v) * reach);
  }
  return all;
}

/// Like a wheel's: so close that each is far thinner than it is high.
Soup spokes_at_a_vertex(std::size_t n) {
  Soup all;
  for (std::size_t i = 0, count = n / 4; i < count; ++i) {
    const auto corner = [&](double part, double z) { return on_circle((real(i) + part) / real(count), 1, z); };
    all = std::move(all) + tetrahedron({0, 0, 0}, corner(0, 0), corner(0.5, 0), corner(0.25, 0.1));
  }
  return all;
}

template <Soup (*make)(std::size_t)>
Soup askew(std::size_t n) {
  return mapped(make(n), tilted);
}

}  // namespace

const std::vector<StressShape>& touching_shapes() {
  static const std::vector<StressShape> all{{"wedges on an edge", wedges_on_an_edge},
                                            {"tilted wedges on an edge", askew<wedges_on_an_edge>},
                                            {"tilted prisms on an edge", askew<prisms_on_an_edge>},
                                            {"needles at a vertex", needles_at_a_vertex},
                                            {"spokes at a vertex", spokes_at_a_vertex},
                                            {"tilted spokes at a vertex", askew<spokes_at_a_vertex>}};
  return all;
}

const std::vector<StressShape>& stress_shapes() {
  static const std::vector<StressShape> all{{"double cone", double_cone},       {"two cones tip to tip", hourglass},
                                            {"pleated cone", pleated_cone},     {"slanted cylinder", slanted_cylinder},
                                            {"thin disc", thin_disc},           {"twisted tube", twisted_tube},
                                            {"slanted rods", slanted_rods},     {"coplanar grid", coplanar_grid},
                                            {"comb of polygons", comb},         {"row of cavities", row_of_cavities},
                                            {"stacked plates", stacked_plates}, {"nested shells", nested_shells},
                                            {"wire screen", wire_screen}};
  return all;
}

Soup knotted_tube(std::size_t triangles) {
  const auto around = static_cast<std::size_t>(std::max(8.0, std::sqrt(real(triangles) / 25)));
  const std::size_t along = triangles / 2 / around;
  const auto ring = [&](std::size_t i) {
    const double t = angle(i, along);
    const Vec3 centre{std::sin(t) + 2 * std::sin(2 * t), std::cos(t) - 2 * std::cos(2 * t), -std::sin(3 * t)};
    const Vec3 tangent{std::cos(t) + 4 * std::cos(2 * t), 4 * std::sin(2 * t) - std::sin(t), -3 * std::cos(3 * t)};
    const Vec3 u = cross(tangent, {0, 0, 1});
    const Vec3 v = cross(tangent, u);
    Polygon points = circle(around);
    for (std::size_t j = 0; j < around; ++j) {
      const double radius = 0.36 + 0.04 * std::sin(37 * t) * std::cos(4 * angle(j, around));
      points[j] = centre + (u * (points[j][0] / length(u)) + v * (points[j][1] / length(v))) * radius;
    }
    return points;
  };
  Soup tube;
  for (std::size_t i = 0; i < along; ++i) tube = std::move(tube) + band(ring(i), ring(i + 1));
  return tube;
}

}  // namespace solidspec::testing
