#pragma once

#include "tests/support/property.hpp"
#include "tests/support/soup.hpp"

// Generators on a grid so small that faces touch in every degenerate way. Only within a property.

namespace solidspec::testing {

inline Vec3 grid_point(int size) { return {1.0 * pick(0, size), 1.0 * pick(0, size), 1.0 * pick(0, size)}; }

inline Soup grid_tetrahedron(int size) {
  const std::array p{grid_point(size), grid_point(size), grid_point(size), grid_point(size)};
  return orientation(p[0], p[1], p[2], p[3]) == 0 ? moved(unit_tetrahedron(), p[0])
                                                  : tetrahedron(p[0], p[1], p[2], p[3]);
}

inline Soup grid_shell() {
  switch (pick(0, 5)) {
    case 0:
      return moved(box({0, 0, 0}, grid_point(2) + Vec3{1, 1, 1}), grid_point(2));
    case 1:
      return octahedron(grid_point(4), pick(1, 2));
    case 2: {
      std::set<Cell> cells;
      for (int i = pick(1, 4); i > 0; --i) cells.insert({pick(0, 1), pick(0, 1), pick(0, 1)});
      return moved(polycube(cells), grid_point(2));
    }
    case 3:
      return moved(grid_tetrahedron(2), grid_point(2));
    default:
      return grid_tetrahedron(4);
  }
}

/// Up to three shells, some inside out, often within a box that they may touch.
inline Soup grid_shells() {
  const bool is_boxed = one_in(3);
  Soup soup = is_boxed ? box(Vec3{} - grid_point(1), Vec3{4, 4, 4} + grid_point(2)) : Soup();
  for (int i = pick(1, 3); i > 0; --i) soup = soup + (is_boxed != one_in(5) ? reversed(grid_shell()) : grid_shell());
  return one_in(3) ? mapped(soup, sheared) : soup;
}

inline Soup damaged(Soup soup) {
  const std::size_t f = pick_below(soup.size());
  const Vec3 corner = soup[f][0];
  const Vec3 elsewhere = corner + grid_point(2) - Vec3{1, 1, 1};
  switch (pick(0, 5)) {
    case 0:
      soup.erase(soup.begin() + static_cast<std::ptrdiff_t>(f));
      break;
    case 1:
      std::ranges::reverse(soup[f]);
      break;
    case 2:
      soup = soup + Soup{soup[f]};
      break;
    case 3:
      std::swap(soup[f][0], soup[f][1]);
      break;
    case 4:
      soup.push_back({corner, soup[f][1], elsewhere});
      break;
    default:
      return mapped(soup, [&](const Vec3& p) { return p == corner ? elsewhere : p; });
  }
  return soup;
}

inline Soup grid_mesh() {
  const Soup soup = one_in(2) ? fanned(grid_shells()) : grid_shells();
  return one_in(3) ? damaged(soup) : soup;
}

}  // namespace solidspec::testing
