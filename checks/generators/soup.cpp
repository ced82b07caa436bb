#include "checks/generators/soup.hpp"

#include <algorithm>
#include <map>

#include "geometry/mesh/merge_vertices.hpp"

namespace solidspec::shapes {

solid::Mesh to_mesh(const Soup& soup) {
  solid::Mesh mesh;
  Buffer<Vec3> points;
  std::vector<VertexId> corners;
  for (const Polygon& polygon : soup) {
    corners.clear();
    for (const Vec3& p : polygon) {
      corners.push_back(static_cast<VertexId>(points.size()));
      points.push_back(p);
    }
    mesh.add_facet(corners);
  }
  solid::merge_vertices(mesh, std::move(points));
  return mesh;
}

Soup operator+(Soup a, const Soup& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

Soup reversed(Soup soup) {
  for (Polygon& polygon : soup) std::ranges::reverse(polygon);
  return soup;
}

Soup mapped(Soup soup, const std::function<Vec3(const Vec3&)>& map) {
  for (Polygon& polygon : soup) std::ranges::transform(polygon, polygon.begin(), map);
  return soup;
}

Soup moved(Soup soup, const Vec3& by) {
  return mapped(std::move(soup), [&](const Vec3& p) { return p + by; });
}

Soup fanned(const Soup& soup) {
  Soup triangles;
  for (const Polygon& polygon : soup) {
    for (std::size_t i = 2; i < polygon.size(); ++i) triangles.push_back({polygon[0], polygon[i - 1], polygon[i]});
  }
  return triangles;
}

Soup tetrahedron(const Vec3& a, const Vec3& b, const Vec3& c, const Vec3& d) {
  const Soup facets{{a, c, b}, {a, b, d}, {a, d, c}, {b, c, d}};
  return orientation(a, b, c, d) < 0 ? reversed(facets) : facets;
}

Soup octahedron(const Vec3& centre, double radius) {
  Soup facets;
  for (const double x : {-radius, radius}) {
    for (const double y : {-radius, radius}) {
      for (const double z : {-radius, radius}) {
        facets.push_back({{x, 0, 0}, {0, y, 0}, {0, 0, z}});
        if (x * y * z < 0) std::ranges::reverse(facets.back());
      }
    }
  }
  return moved(facets, centre);
}

Soup prism(const Polygon& outline, double bottom, double top) {
  const auto at = [&](std::size_t i, double z) {
    return Vec3{outline[i % outline.size()][0], outline[i % outline.size()][1], z};
  };
  Soup facets(2);
  for (std::size_t i = 0; i < outline.size(); ++i) {
    facets[0].push_back(at(outline.size() - 1 - i, bottom));
    facets[1].push_back(at(i, top));
    facets.push_back({at(i, bottom), at(i + 1, bottom), at(i + 1, top), at(i, top)});
  }
  return facets;
}

Soup box(const Vec3& low, const Vec3& high) {
  return prism({low, {high[0], low[1], 0}, high, {low[0], high[1], 0}}, low[2], high[2]);
}

Soup polycube(const std::set<Cell>& cells) {
  const Soup cube = unit_cube();
  Soup facets;
  for (const auto& [x, y, z] : cells) {
    for (const Polygon& side : cube) {
      const Vec3 out = cross(side[1] - side[0], side[2] - side[1]);
      if (cells.contains({x + static_cast<int>(out[0]), y + static_cast<int>(out[1]), z + static_cast<int>(out[2])}))
        continue;
      facets.push_back(moved({side}, {1.0 * x, 1.0 * y, 1.0 * z})[0]);
    }
  }
  return facets;
}

Soup convex_hull(Polygon points) {
  std::ranges::sort(points);
  points.erase(std::ranges::unique(points).begin(), points.end());
  // An edge of a face has all points on or behind the face's plane, and those in the plane on or to the left of itself.
  const auto is_edge = [&](const Vec3& from, const Vec3& to, const Vec3& normal) {
    return std::ranges::all_of(points, [&](const Vec3& p) {
      const double height = dot(normal, p - from);
      const double left = dot(normal, cross(to - from, p - from));
      return height < 0 || (height == 0 && (left > 0 || (left == 0 && dot(p - from, p - to) <= 0)));
    });
  };
  std::map<Vec3, std::map<Vec3, Vec3>> next_by_normal;
  for (const Vec3& a : points) {
    for (const Vec3& b : points) {
      for (const Vec3& c : points) {
        const Vec3 normal = cross(b - a, c - a);
        if (normal != Vec3{} && is_edge(a, b, normal)) next_by_normal[normal / max_norm(normal)][a] = b;
      }
    }
  }
  Soup facets;
  for (const auto& [normal, next] : next_by_normal) {
    Polygon& facet = facets.emplace_back(1, next.begin()->first);
    while (facet.size() < next.size()) facet.push_back(next.at(facet.back()));
  }
  return facets.size() < 4 ? Soup() : facets;
}

}  // namespace solidspec::shapes
