#include "model/clearance/convolution.hpp"

#include <map>

#include "geometry/distance.hpp"
#include "solidspec/support/disjoint_sets.hpp"

namespace solidspec::clearance {
namespace {

using assembly::unit;

/// The unit vectors that make no acute angle with any of the edges, as spherical triangles.
std::vector<Piece> normal_cone(const Vec3& apex, const std::vector<Vec3>& edges) {
  std::vector<Piece> pieces;
  for (int octant = 0; octant < 8; ++octant) {
    const auto sign = [&](int bit) { return octant / bit % 2 == 0 ? 1.0 : -1.0; };
    std::vector<Vec3> polygon{{sign(1), 0, 0}, {0, sign(2), 0}, {0, 0, sign(4)}};
    for (const Vec3& edge : edges) {
      std::vector<Vec3> kept;
      for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Vec3& p = polygon[i];
        const Vec3& q = polygon[(i + 1) % polygon.size()];
        if (dot(p, edge) <= 0) kept.push_back(p);
        if (dot(p, edge) * dot(q, edge) < 0)
          kept.push_back(unit(p * std::abs(dot(q, edge)) + q * std::abs(dot(p, edge))));
      }
      polygon = std::move(kept);
    }
    for (std::size_t i = 2; i < polygon.size(); ++i) {
      if (length(cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0])) > 1e-13)
        pieces.push_back({Spoke{apex, polygon[0]}, {apex, polygon[i - 1]}, {apex, polygon[i]}});
    }
  }
  return pieces;
}

/// A line gives a cylinder, and a circle a torus.
SimpleSurface pipe_round(const std::vector<Piece>& pieces, double radius, bool is_curved) {
  std::vector<Vec3> points;
  for (const Piece& piece : pieces) points.insert(points.end(), {piece[0].foot, piece[1].foot});
  const Vec3 start = points[0];
  const Vec3 a = std::ranges::max(points, {}, [&](const Vec3& p) { return length(p - start); }) - start;
  const Vec3 b = std::ranges::max(points, {}, [&](const Vec3& p) { return length(cross(p - start, a)); }) - start;
  const Vec3 normal = cross(a, b);
  if (!is_curved || length(normal) <= 1e-6 * dot(a, a)) return {"cylinder", start, unit(a), radius};
  const Vec3 centre = start + cross(b * dot(a, a) - a * dot(b, b), normal) / (2 * dot(normal, normal));
  const double major = length(start - centre);
  const bool is_circle = std::ranges::all_of(points, [&](const Vec3& p) {
    return std::abs(length(p - centre) - major) + std::abs(dot(p - centre, unit(normal))) <= 1e-5 * major;
  });
  return is_circle ? SimpleSurface{"torus", centre, unit(normal), radius, major}
                   : SimpleSurface{.kind = "canal", .radius = radius};
}

}  // namespace

Spoke halfway(const Spoke& a, const Spoke& b) {
  return {(a.foot + b.foot) / 2,
          a.direction == b.direction ? a.direction : unit(normal_between(a.direction, b.direction, 0.5))};
}

Spoke centre_of(const Piece& piece) {
  const auto& [a, b, c] = piece;
  return {(a.foot + b.foot + c.foot) / 3, unit(a.direction + b.direction + c.direction)};
}

Convolution::Convolution(const Faceted& solid, double radius)
    : solid_(&solid), of_edge_(3 * solid.face_of.size()), of_vertex_(solid.vertices().size()) {
  for (std::uint32_t f = 0; f < solid.faces.size(); ++f)
    add(Patch::Origin::face, offset_of(solid.faces[f], radius)).faces = {f};
  for (std::uint32_t t = 0; t < solid.face_of.size(); ++t)
    patches[solid.face_of[t]].pieces.push_back({spoke(3 * t), spoke(3 * t + 1), spoke(3 * t + 2)});
  find_convex_hinges();
  add_edges(radius);
  add_vertices(radius);
}

Spoke Convolution::spoke(std::uint32_t corner) const {
  return {solid_->vertices()[vertex(corner)], solid_->normals[corner / 3][corner % 3]};
}

Patch& Convolution::add(Patch::Origin origin, const SimpleSurface& surface) {
  Patch& made = patches.emplace_back();
  made.origin = origin;
  made.surface = surface;
  return made;
}

void Convolution::link(std::uint32_t a, std::uint32_t b) {
  patches[a].neighbours.insert(b);
  patches[b].neighbours.insert(a);
}

void Convolution::find_convex_hinges() {
  for (const Hinge& hinge : hinges_of(solid_->solid.surface())) {
    const std::uint32_t first = solid_->face_of[hinge.forward / 3];
    const std::uint32_t second = solid_->face_of[hinge.backward / 3];
    if (first == second) continue;
    const Vec3 n = halfway(spoke(hinge.forward), spoke(next_corner(hinge.forward))).direction;
    const Vec3 other = halfway(spoke(hinge.backward), spoke(next_corner(hinge.backward))).direction;
    if (solid_->is_curved() && length(n - other) < 1e-3) {
      link(first, second);
    } else if (dot(cross(n, other), spoke(hinge.backward).foot - spoke(hinge.forward).foot) > 0) {
      convex_.push_back(hinge);
    } else {
      patches[first].dangles = patches[second].dangles = true;
    }
  }
}

/// An edge is a chain of hinges between the same two faces.
void Convolution::add_edges(double radius) {
  const auto faces_at = [&](const Hinge& hinge) {
    return std::set{solid_->face_of[hinge.forward / 3], solid_->face_of[hinge.backward / 3]};
  };
  const auto direction_of = [&](const Hinge& hinge) {
    return unit(spoke(hinge.backward).foot - spoke(hinge.forward).foot);
  };
  DisjointSets chains(convex_.size());
  std::map<std::tuple<VertexId, std::uint32_t, std::uint32_t>, std::uint32_t> first_at;
  for (std::uint32_t i = 0; i < convex_.size(); ++i) {
    const std::set faces = faces_at(convex_[i]);
    for (const std::uint32_t end : {convex_[i].forward, convex_[i].backward}) {
      const std::uint32_t first = first_at.try_emplace({vertex(end), *faces.begin(), *faces.rbegin()}, i).first->second;
      // Two faces that are each nearly flat can meet along a bent rim.
      if (solid_->is_curved() || length(cross(direction_of(convex_[i]), direction_of(convex_[first]))) < 1e-3)
        chains.join(i, first);
    }
  }
  std::vector<std::uint32_t> numbers(convex_.size());
  for (std::uint32_t i = 0; i < convex_.size(); ++i) {
    const auto [forward, backward] = convex_[i];
    numbers[i] = chains.find(i) == i ? static_cast<std::uint32_t>(patches.size()) : numbers[chains.find(i)];
    if (numbers[i] == patches.size()) add(Patch::Origin::edge, {}).faces = faces_at(convex_[i]);
    Patch& patch = patches[numbers[i]];
    patch.pieces.push_back({spoke(next_corner(forward)), spoke(forward), spoke(next_corner(backward))});
    patch.pieces.push_back({spoke(next_corner(backward)), spoke(backward), spoke(next_corner(forward))});
    of_edge_[forward] = of_edge_[backward] = of_vertex_[vertex(forward)] = of_vertex_[vertex(backward)] = numbers[i];
    for (const std::uint32_t face : patch.faces) link(numbers[i], face);
  }
  for (Patch& patch : std::span(patches).subspan(solid_->faces.size()))
    patch.surface = pipe_round(patch.pieces, radius, solid_->is_curved());
}

void Convolution::add_vertices(double radius) {
  std::map<VertexId, std::vector<std::uint32_t>> leaving;
  for (const auto [forward, backward] : convex_) {
    leaving[vertex(forward)].push_back(forward);
    leaving[vertex(backward)].push_back(backward);
  }
  // A cone's apex is a vertex with no edges of its own.
  for (std::uint32_t corner = 0; corner < of_edge_.size(); ++corner) {
    const SimpleSurface& face = solid_->faces[solid_->face_of[corner / 3]];
    if (face.kind == "cone" && face.sense > 0 &&
        length(spoke(corner).foot - face.point + face.axis * (face.radius / face.slope)) <= solid_->deviation)
      leaving[vertex(corner)].push_back(corner);
  }
  for (const auto& [v, corners] : leaving) {
    const auto is_knife_edge = [&](std::uint32_t corner) {
      const Piece& piece = patches[of_edge_[corner].value_or(0)].pieces.at(0);
      return dot(piece[0].direction, piece[2].direction) < -1 + 1e-8;
    };
    const bool is_bent_rim =
        corners.size() == 2 && of_edge_[corners[0]] != of_edge_[corners[1]] && is_knife_edge(corners[0]);
    if (corners.size() < 3 && !is_bent_rim) continue;
    const Vec3& apex = solid_->vertices()[v];
    std::vector<Vec3> edges(corners.size());
    std::ranges::transform(corners, edges.begin(),
                           [&](std::uint32_t c) { return unit(spoke(next_corner(c)).foot - apex); });
    std::vector<Piece> pieces = normal_cone(apex, edges);
    if (pieces.empty()) continue;
    const auto number = static_cast<std::uint32_t>(patches.size());
    add(Patch::Origin::vertex, {"sphere", apex, {}, radius}).pieces = std::move(pieces);
    of_vertex_[v] = number;
    for (const std::uint32_t corner : corners) {
      patches[number].faces.insert(solid_->face_of[corner / 3]);
      link(number, of_edge_[corner].value_or(solid_->face_of[corner / 3]));
    }
  }
}

std::uint32_t Convolution::patch_at(const Field& field, const Probe& probe) const {
  const Vec3 foot = field.foot_of(probe);
  const std::uint32_t first = 3 * probe.triangle;
  std::uint32_t found = solid_->face_of[probe.triangle];
  for (std::uint32_t corner = first; corner < first + 3; ++corner) {
    const Vec3 from = spoke(corner).foot;
    if (length(foot - from) <= 100 * field.rounding_margin && of_vertex_[vertex(corner)])
      return of_vertex_[vertex(corner)].value_or(0);
    if (length(cross(foot - from, unit(spoke(next_corner(corner)).foot - from))) <= 100 * field.rounding_margin)
      found = of_edge_[corner].value_or(found);
  }
  return found;
}

}  // namespace solidspec::clearance
