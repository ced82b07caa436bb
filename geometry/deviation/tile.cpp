#include "geometry/deviation/tile.hpp"

namespace solidspec::deviation {
namespace {

/// A triple product of two differences and a unit vector is off by less than this share of their sizes.
constexpr double product_error = 0x1p-48;

/// Kahan's way to a·b − c·d, which is right to two roundings however much cancels.
double difference_of_products(double a, double b, double c, double d) {
  const double product = c * d;
  return std::fma(a, b, -product) + std::fma(-c, d, product);
}

/// What rounding took from `difference`, which is a − b (Knuth's two-sum).
Vec3 lost_from(const Vec3& difference, const Vec3& a, const Vec3& b) {
  const Vec3 minus_b = difference - a;
  return (a - (difference - minus_b)) - (b + minus_b);
}

int certain_sign(double value, double error) {
  return static_cast<int>(value > error) - static_cast<int>(value < -error);
}

}  // namespace

Tile::Tile(const std::array<Vec3, 3>& given) : corners(given) {
  const Vec3 u = corners[1] - corners[0];
  const Vec3 v = corners[2] - corners[0];
  for (std::size_t i = 0; i < 3; ++i)
    normal[i] = difference_of_products(u[next(i)], v[previous(i)], u[previous(i)], v[next(i)]);
  normal = normal + (cross(u, lost_from(v, corners[2], corners[0])) + cross(lost_from(u, corners[1], corners[0]), v));
  normal = max_norm(normal) > 0x1p-500 ? unit_along(normal) : perpendicular_to(longest_edge());
}

Vec3 Tile::longest_edge() const {
  return std::ranges::max({edge(0), edge(1), edge(2)}, {}, [](const Vec3& e) { return dot(e, e); });
}

bool Tile::faces(const Vec3& p) const {
  const auto is_below = [&](const Cut& cut) { return cut.height(p) <= distance_error * sum_norm(cut.normal); };
  return is_below(side(0)) && is_below(side(1)) && is_below(side(2));
}

Vec3 Tile::way_to(const Vec3& p) const {
  Vec3 best = normal * dot(normal, p - corners[0]);
  double least = Box::far;
  for (std::size_t i = 0; i < 3; ++i) {
    const Vec3 along = edge(i);
    const Vec3 offset = p - corners[i];
    // A point that only seems to be within both sides of a sharp tip can be far beyond it, so doubt means the edge.
    if (dot(cross(normal, along), offset) > product_error * sum_norm(along) * sum_norm(offset)) continue;
    const double part = dot(offset, along);
    const double whole = dot(along, along);
    const Vec3 way = part <= 0 ? offset : offset - along * (part < whole ? part / whole : 1);
    if (dot(way, way) >= least) continue;
    least = dot(way, way);
    best = way;
  }
  return best;
}

Tile::Corner Tile::farthest_of(const Piece& piece) const {
  Corner farthest{{}, -1};
  for (const Vec3& corner : piece.corners()) {
    const Vec3 way = way_to(corner);
    if (dot(way, way) > farthest.distance) farthest = {corner, dot(way, way)};
  }
  return {farthest.at, std::sqrt(farthest.distance)};
}

std::optional<std::array<Piece, 2>> Tile::split_by_side(const Piece& piece, const Vec3& corner) const {
  std::array sides{side(0), side(1), side(2)};
  for (Cut& cut : sides) cut.normal = unit_along(cut.normal);
  std::ranges::sort(sides, std::greater(), [&](const Cut& cut) { return cut.height(corner); });
  for (const Cut& cut : sides) {
    if (cut.height(corner) <= distance_error / 4) break;
    if (auto parts = piece.split(cut)) return parts;
  }
  return std::nullopt;
}

std::optional<Vec3> Tile::contact_with(const Piece& piece, double margin) const {
  const auto shuts_out = [&](const Cut& cut) {
    return std::ranges::all_of(piece.corners(), [&](const Vec3& p) { return cut.height(p) > 0; });
  };
  std::array<Cut, 7> walls{Cut{normal, corners[0], margin}, Cut{-normal, corners[0], margin}};
  if (shuts_out(walls[0]) || shuts_out(walls[1])) return std::nullopt;
  for (std::size_t i = 0; i < 3; ++i) {
    Cut& wall = walls[2 + i] = side(i);
    wall.lift = margin * sum_norm(wall.normal);
    if (shuts_out(wall)) return std::nullopt;
  }
  // Sides that are moved out meet far beyond a sharp tip.
  const Vec3 along = unit_along(longest_edge());
  const auto [first, last] = std::ranges::minmax(corners, {}, [&](const Vec3& p) { return dot(along, p); });
  walls[5] = {along, last, margin};
  walls[6] = {-along, first, margin};
  Piece near = piece;
  if (!std::ranges::all_of(walls, [&](const Cut& wall) { return near.clip(wall); })) return std::nullopt;
  return near.centre();
}

std::optional<int> Tile::crossing(const Vec3& from, const Vec3& direction, double length) const {
  // The 1 keeps the segment out of the cracks that rounding opens at a T-junction.
  const auto error_at = [](const Vec3& offset) { return product_error * (1 + sum_norm(offset)); };
  const auto level_of = [&](const Vec3& offset) { return certain_sign(dot(normal, offset), error_at(offset)); };
  const int start = level_of(from - corners[0]);
  const int end = level_of(from - corners[0] + direction * length);
  if (start * end > 0) return 0;
  std::array<int, 3> turns{};
  for (std::size_t i = 0; i < 3; ++i) {
    const Vec3 offset = corners[i] - from;
    turns[i] = certain_sign(dot(cross(offset, edge(i)), direction), error_at(offset) * sum_norm(edge(i)));
  }
  const auto [least, most] = std::ranges::minmax(turns);
  if (least < 0 && most > 0) return 0;
  if (least != most || most == 0 || start == 0 || end == 0) return std::nullopt;
  return most;
}

}  // namespace solidspec::deviation
