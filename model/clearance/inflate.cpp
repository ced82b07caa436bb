#include "model/clearance/inflate.hpp"

#include <map>

#include "geometry/mesh/merge_vertices.hpp"

namespace solidspec::clearance {
namespace {

/// Whether an arc is halved depends on that arc alone, so neighbours get the same points.
struct Sheet {
  double radius;
  double chord;
  solid::Mesh mesh = {};
  Buffer<Vec3> points = {};

  void add(const Piece& piece) {
    for (const Spoke& corner : piece) {
      mesh.corners.push_back(static_cast<VertexId>(points.size()));
      points.push_back(corner.at(radius));
    }
  }

  void add_spherical(const Piece& piece) {
    const auto arc = [&](std::size_t i) { return length(piece[i].direction - piece[next(i)].direction); };
    const std::size_t i = std::ranges::max(std::array<std::size_t, 3>{0, 1, 2}, {}, arc);
    if (arc(i) <= chord) return add(piece);
    const Spoke middle = halfway(piece[i], piece[next(i)]);
    add_spherical({piece[i], middle, piece[previous(i)]});
    add_spherical({middle, piece[next(i)], piece[previous(i)]});
  }

  void add_cylindrical(const Spoke& left, const Spoke& right, const Vec3& end) {
    if (length(left.direction - right.direction) > chord) {
      add_cylindrical(left, halfway(left, right), end);
      return add_cylindrical(halfway(left, right), right, end);
    }
    add({Spoke{end, left.direction}, left, right});
    add({right, {end, right.direction}, {end, left.direction}});
  }
};

}  // namespace

solid::Mesh inflated(const Convolution& convolution, double radius, double angle) {
  Sheet sheet{radius, angle};
  for (const Patch& face : std::span(convolution.patches).first(convolution.faceted().faces.size())) {
    for (const Piece& piece : face.pieces) sheet.add(piece);
  }
  std::map<Vec3, std::vector<std::array<Spoke, 2>>> arcs;
  for (const auto [forward, backward] : convolution.convex_hinges()) {
    for (const auto& [own, other] : {std::pair(forward, backward), std::pair(backward, forward)})
      arcs[convolution.spoke(own).foot].push_back({convolution.spoke(own), convolution.spoke(next_corner(other))});
    sheet.add_cylindrical(convolution.spoke(forward), convolution.spoke(next_corner(backward)),
                          convolution.spoke(backward).foot);
  }
  for (const auto& [apex, around] : arcs) {
    if (around.size() < 3) continue;
    Vec3 sum{};
    for (const auto& [left, right] : around) sum = sum + left.direction;
    for (const auto& [left, right] : around) sheet.add_spherical({right, left, {apex, assembly::unit(sum)}});
  }
  merge_vertices(sheet.mesh, std::move(sheet.points));
  return std::move(sheet.mesh);
}

}  // namespace solidspec::clearance
