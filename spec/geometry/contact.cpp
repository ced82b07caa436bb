#include "solidspec/spec/geometry/contact.hpp"

#include <algorithm>

namespace solidspec {
namespace {

using Kind = Contact::Kind;

/// Where a triangle meets a plane that does not contain it: an interval, between the places where its boundary goes
/// down and where it comes up. Each place is given as an edge, from its higher end to its lower.
struct Cut {
  VertexPair down{};
  VertexPair up{};
  bool is_point = false;
  Contact::Edge along_edge;

  Cut(const Triangle& t, const Signs& side) {
    for (std::size_t i = 0; i < 3; ++i) {
      const int here = side[i];
      const int there = side[next(i)];
      if (here == 0 && there == 0) along_edge = i;
      if (here == 0 && there == side[previous(i)]) is_point = true;
      if (here > there) down = {t[i], t[next(i)]};
      if (here < there) up = {t[next(i)], t[i]};
    }
  }
};

/// Both cuts lie on the line where the planes meet, and one orientation orders any two of their ends along it.
Contact transversal_contact(const Vertices& vertices, const Cut& first, const Cut& second) {
  const int past_start = order_of_cuts(vertices, first.up, second.up);
  if (past_start < 0) return {};
  const int before_end = -order_of_cuts(vertices, first.down, second.down);
  if (before_end < 0) return {};
  if (past_start == 0 || before_end == 0 || first.is_point || second.is_point) return {Kind::point};
  return {Kind::segment, first.along_edge, second.along_edge};
}

/// The contact of coplanar triangles, if the line of one of the first's edges has the second wholly on its far side.
std::optional<Contact> contact_across_an_edge(const Vertices& vertices, const Triangle& first, const Triangle& second,
                                              std::size_t axis) {
  const int inward = vertices.turn(first[0], first[1], first[2], axis);
  for (std::size_t i = 0; i < 3; ++i) {
    const std::array edge{first[i], first[next(i)]};
    Signs side{};
    bool separates = true;
    for (std::size_t j = 0; j < 3 && separates; ++j) {
      side[j] = vertices.turn(edge[0], edge[1], second[j], axis);
      separates = side[j] != inward;
    }
    if (!separates) continue;
    for (std::size_t j = 0; j < 3; ++j) {
      if (side[j] != 0 || side[previous(j)] == 0) continue;
      const Kind kind = collinear_contact(vertices, edge, {second[j], second[side[next(j)] == 0 ? next(j) : j]});
      return kind == Kind::segment ? Contact{kind, i, j} : Contact{kind};
    }
    return Contact{};
  }
  return std::nullopt;
}

Contact coplanar_contact(const Vertices& vertices, const Triangle& a, const Triangle& b) {
  const std::size_t axis = vertices.facing_axis(a).value_or(0);
  if (const auto found = contact_across_an_edge(vertices, a, b, axis)) return *found;
  if (const auto found = contact_across_an_edge(vertices, b, a, axis)) {
    return {found->kind, found->second_edge, found->first_edge};
  }
  return {Kind::area};
}

/// A triangle's shadow along an axis.
struct Shadow {
  std::array<double, 3> x;
  std::array<double, 3> y;

  Shadow(const Vertices& vertices, const Triangle& t, std::size_t axis)
      : x{vertices[t[0]][next(axis)], vertices[t[1]][next(axis)], vertices[t[2]][next(axis)]},
        y{vertices[t[0]][previous(axis)], vertices[t[1]][previous(axis)], vertices[t[2]][previous(axis)]} {}

  Estimate side(std::size_t edge, double px, double py) const {
    return estimate_cross({x[next(edge)] - x[edge], y[next(edge)] - y[edge], 0}, {px - x[edge], py - y[edge], 0}, 2);
  }

  bool has_edge_that_shuts_out(const Shadow& other) const {
    const Estimate area = side(0, x[2], y[2]);
    if (!area.is_certain()) return false;
    const double outward = -area.sign();
    for (std::size_t edge = 0; edge < 3; ++edge) {
      unsigned outside = 0;
      for (std::size_t corner = 0; corner < 3; ++corner) {
        const Estimate estimate = side(edge, other.x[corner], other.y[corner]);
        outside += static_cast<unsigned>(outward * estimate.value > estimate.error);
      }
      if (outside == 3) return true;
    }
    return false;
  }
};

}  // namespace

Contact contact(const Vertices& vertices, const Triangle& first, const Triangle& second) {
  const Signs of_first = sides(vertices, second, first);
  if (all_on_one_side(of_first)) return {};
  if (of_first == Signs{}) return coplanar_contact(vertices, first, second);
  const Signs of_second = sides(vertices, first, second);
  if (all_on_one_side(of_second)) return {};
  return transversal_contact(vertices, Cut(first, of_first), Cut(second, of_second));
}

bool are_plainly_apart(const Vertices& vertices, const Triangle& first, const Triangle& second) {
  if (!vertices.are_doubles()) return false;
  const Vec3& origin = vertices[first[0]];
  const std::size_t axis = dominant_axis(cross(vertices[first[1]] - origin, vertices[first[2]] - origin));
  const Shadow a(vertices, first, axis);
  const Shadow b(vertices, second, axis);
  return a.has_edge_that_shuts_out(b) || b.has_edge_that_shuts_out(a);
}

std::vector<ExactPoint> clipped(const std::vector<ExactPoint>& convex, const ExactPoint& origin,
                                const ExactPoint& normal) {
  std::vector<Rational> heights;
  heights.reserve(convex.size());
  for (const ExactPoint& p : convex) heights.push_back(dot(p - origin, normal));
  std::vector<ExactPoint> kept;
  const auto keep = [&](const ExactPoint& p) {
    if (std::ranges::find(kept, p) == kept.end()) kept.push_back(p);
  };
  for (std::size_t i = 0; i < convex.size(); ++i) {
    const std::size_t j = (i + 1) % convex.size();
    if (heights[i].sign() >= 0) keep(convex[i]);
    if (heights[i].sign() * heights[j].sign() < 0) {
      keep(convex[i] + (convex[j] - convex[i]) * (heights[i] / (heights[i] - heights[j])));
    }
  }
  return kept;
}

std::vector<ExactPoint> clipped(std::vector<ExactPoint> convex, const Vertices& vertices, const Triangle& triangle) {
  const ExactPoint normal = vertices.normal(triangle);
  convex = clipped(clipped(convex, vertices.exact(triangle[0]), normal), vertices.exact(triangle[0]), -normal);
  for (std::size_t i = 0; i < 3 && !convex.empty(); ++i) {
    const ExactPoint corner = vertices.exact(triangle[i]);
    convex = clipped(convex, corner, cross(normal, vertices.exact(triangle[next(i)]) - corner));
  }
  return convex;
}

std::vector<ExactPoint> common_part(const Vertices& vertices, const Triangle& first, const Triangle& second) {
  return clipped({vertices.exact(first[0]), vertices.exact(first[1]), vertices.exact(first[2])}, vertices, second);
}

ExactPoint mean(const std::vector<ExactPoint>& points) {
  ExactPoint sum{};
  for (const ExactPoint& p : points) sum = sum + p;
  return sum / Rational(static_cast<double>(points.size()));
}

}  // namespace solidspec
