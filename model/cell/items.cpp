#include "model/cell/items.hpp"

#include <unordered_map>

#include <fmt/core.h>

#include "geometry/collision/core.hpp"
#include "model/assembly/features.hpp"
#include "model/cell/rings.hpp"
#include "solidspec/files/input_error.hpp"
#include "spec/assembly/tolerances.hpp"

namespace solidspec::cell {
namespace {

/// As for the parts of an assembly.
constexpr std::size_t most_triangles_with_features = 200'000;

std::size_t edge_between(VertexId a, VertexId b) { return std::size_t{std::min(a, b)} << 32U | std::max(a, b); }

assembly::Face face_of_triangle(const Piece& piece, const Triangle& t) {
  const std::array corners{piece.points[t[0]], piece.points[t[1]], piece.points[t[2]]};
  const Vec3 normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
  const Vec3 centre = (corners[0] + corners[1] + corners[2]) / 3;
  const Vec3 outward = assembly::unit(normal);
  assembly::Face face{"plane", {assembly::Kind::plane, centre, outward}, {{centre, outward}}, {}, length(normal) / 2,
                      centre};
  for (std::size_t i = 0; i < 3; ++i) {
    face.borders.push_back({edge_between(t[i], t[next(i)]), {corners[i], corners[next(i)]}});
    face.box.add(corners[i]);
  }
  return face;
}

/// Contacts go by normals, so neighbours must agree on them, and they must not point inward.
void require_turned_outward(const Piece& piece, const Box& bounds) {
  constexpr double rounding_share = 1e-6;  // A flat sheet encloses nothing, give or take this share of a cube.
  std::unordered_map<std::size_t, std::pair<int, int>> uses;  // How many, and how many more run up than down.
  double volume = 0;
  for (const Triangle& t : piece.triangles) {
    const auto corner = [&](std::size_t i) { return piece.points[t[i]] - bounds.centre(); };
    volume += dot(corner(0), cross(corner(1), corner(2))) / 6;
    for (std::size_t i = 0; i < 3; ++i) {
      auto& [count, excess] = uses[edge_between(t[i], t[next(i)])];
      ++count;
      excess += t[i] < t[next(i)] ? 1 : -1;
    }
  }
  const bool disagree =
      std::ranges::any_of(uses, [](const auto& each) { return each.second.first == 2 && each.second.second != 0; });
  // An open mesh may be the inner skin of a bin.
  const bool is_closed = std::ranges::all_of(uses, [](const auto& each) { return each.second.second == 0; });
  if (disagree || (is_closed && volume < -rounding_share * std::pow(length(bounds.size()), 3))) {
    throw formats::InputError(
        fmt::format("{} of its faces are turned inward, so it cannot be gripped or mated; 'solidspec check' says where",
                    disagree ? "some" : "all"));
  }
}

assembly::Feature in_metres(assembly::Feature feature, const collision::Frame& placement, double unit) {
  const auto moved = [&](const Vec3& p) { return placement(p) * unit; };
  feature.carrier = feature.carrier.placed(placement);
  feature.carrier.point = feature.carrier.point * unit;
  feature.carrier.radius *= unit;
  for (assembly::Sample& sample : feature.samples) sample = {moved(sample.point), placement.rotation(sample.normal)};
  for (assembly::Border& border : feature.borders) std::ranges::transform(border.points, border.points.begin(), moved);
  feature.area *= unit * unit;
  feature.centre = moved(feature.centre);
  const Box own = std::exchange(feature.box, {});
  for (unsigned corner = 0; corner < 8 && !own.empty(); ++corner) {
    const auto side = [&](unsigned axis) { return ((corner >> axis) & 1U) == 0 ? own.low[axis] : own.high[axis]; };
    feature.box.add(moved({side(0), side(1), side(2)}));
  }
  return feature;
}

void add_features_of(std::span<const PlacedPiece> pieces, double unit, Item& item) {
  assembly::Features features;
  std::vector<std::uint32_t> feature_of;
  std::size_t edges = 0;
  for (const auto& [name, piece, placement] : pieces) {
    std::unordered_map<std::size_t, std::size_t> edge_numbers;
    std::unordered_map<std::size_t, std::uint32_t> owners;
    for (const assembly::Feature& own : *piece->features) {
      for (const std::size_t face : own.faces) owners[face] = static_cast<std::uint32_t>(features.size());
      assembly::Feature& feature = features.emplace_back(in_metres(own, placement, unit));
      if (pieces.size() > 1) feature.name = name + '.' + own.name;
      for (assembly::Border& border : feature.borders)
        border.edge = edge_numbers.try_emplace(border.edge, edges + edge_numbers.size()).first->second;
    }
    edges += edge_numbers.size();
    for (std::size_t t = 0; t < piece->triangles.size(); ++t)
      feature_of.push_back(owners.at(piece->face_of.empty() ? t : piece->face_of[t]));
  }
  add_rings(features);
  item.features = std::make_shared<const assembly::Features>(std::move(features));
  item.feature_of = std::make_shared<const std::vector<std::uint32_t>>(std::move(feature_of));
}

}  // namespace

Piece with_features(std::vector<Vec3> points, std::vector<Triangle> triangles) {
  if (triangles.size() > most_triangles_with_features) {
    throw formats::InputError(
        fmt::format("a part is past the limit of {} triangles for finding features", most_triangles_with_features));
  }
  const solid::Mesh mesh = collision::welded_mesh(collision::Shape(std::move(points), std::move(triangles)));
  Piece piece{{mesh.vertices.rounded().begin(), mesh.vertices.rounded().end()}, {}};
  std::vector<assembly::Face> faces;
  for (std::size_t f = 0; f < mesh.facet_count(); ++f) {
    const Triangle t{mesh.facet(f)[0], mesh.facet(f)[1], mesh.facet(f)[2]};
    if (t[0] != t[1] && t[1] != t[2] && t[2] != t[0])
      faces.push_back(face_of_triangle(piece, piece.triangles.emplace_back(t)));
  }
  const Box bounds = mesh.vertices.bounds();
  require_turned_outward(piece, bounds);
  using assembly::Tolerances;
  const double tolerance = Tolerances::default_share * length(bounds.size()) * (1 + Tolerances::allowance);
  piece.features = std::make_shared<const assembly::Features>(features_of(std::move(faces), tolerance));
  return piece;
}

Item item_of(std::string name, std::span<const PlacedPiece> pieces, double unit) {
  std::vector<Vec3> points;
  std::vector<Triangle> triangles;
  double error = 0;
  for (const PlacedPiece& each : pieces) {
    const auto first = static_cast<VertexId>(points.size());
    for (const Vec3& p : each.piece->points) points.push_back(each.placement(p) * unit);
    for (const Triangle& t : each.piece->triangles) triangles.push_back({first + t[0], first + t[1], first + t[2]});
    error = std::max(error, each.piece->error * unit);
  }
  Item item{std::move(name), std::make_shared<const collision::Shape>(std::move(points), std::move(triangles), error)};
  if (std::ranges::all_of(pieces, [](const PlacedPiece& each) { return each.piece->features != nullptr; }))
    add_features_of(pieces, unit, item);
  return item;
}

}  // namespace solidspec::cell
