#include "geometry/deviation/floors.hpp"

#include "solidspec/support/parallel.hpp"

namespace solidspec::deviation {
namespace {

/// Between cosines. It is far more than their rounding, even through a square root.
constexpr double cosine_margin = 1e-3;

double sine_of(double cosine) { return std::sqrt(std::max(0.0, 1 - cosine * cosine)); }

/// The normals of a node's tiles.
struct NormalCone {
  Vec3 axis{};
  double cosine = 1;

  /// Whether all have a greater cosine than `least`, which is positive, with the unit vector.
  bool is_round(const Vec3& direction, double least) const {
    const double between = dot(axis, direction);
    return cosine > 0 && between * cosine - sine_of(between) * sine_of(cosine) > least;
  }
};

std::vector<NormalCone> normal_cones(const TileTree& surface) {
  std::vector<NormalCone> cones(surface.nodes().size());
  const auto fit_cone = [&](std::size_t index) {
    const TileTree::Node& node = surface.nodes()[index];
    Box extent;
    for (std::uint32_t tile = node.begin; tile < node.end; ++tile) extent.add(surface[tile].normal);
    NormalCone& cone = cones[index] = {unit_along(extent.centre())};
    for (std::uint32_t tile = node.begin; tile < node.end && cone.cosine > 0; ++tile)
      cone.cosine = std::min(cone.cosine, dot(cone.axis, surface[tile].normal));
  };
  for_each_index(cones.size(), fit_cone, 2048);
  return cones;
}

class Slopes {
 public:
  Slopes(const TileTree& surface, bool is_valid, double radius)
      : surface_(surface), cones_(normal_cones(surface)), is_valid_(is_valid), reach_(2 * radius + rounding) {}

  bool has_node(std::uint32_t index) const { return has(surface_.nodes()[index].box, cones_[index]); }
  bool has_tile(const Tile& tile) const {
    return has(TurnedBox::round(Piece(tile.corners), tile.normal), {tile.normal});
  }

 private:
  /// Whether a ball rolls off whatever it touches in the box.
  bool has(TurnedBox box, const NormalCone& own) const {
    Vec3 axis = own.axis;
    if (!is_valid_) {
      axis = dot(axis, box.axes[0]) < 0 ? -box.axes[0] : box.axes[0];
      // High enough for a curved sheet to leave through the sides.
      box.half[0] = 4 * box.half[0] + reach_ + (box.half[1] + box.half[2]) / 256;
    }
    const double least = std::abs(dot(axis, upward)) + cosine_margin;
    if (!own.is_round(axis, least)) return false;
    const auto may_differ = [&](std::uint32_t other) {
      const TurnedBox& theirs = surface_.nodes()[other].box;
      return !cones_[other].is_round(axis, least) && !box.shuts_out(theirs, reach_) && !theirs.shuts_out(box, reach_);
    };
    const auto differs = [&](std::uint32_t tile) {
      return dot(surface_[tile].normal, axis) <= least && !box.shuts_out(surface_[tile].corners, reach_);
    };
    return !surface_.any_of(may_differ, differs) && (is_valid_ || is_one_sheet(box));
  }

  /// If the surface misses the top and the bottom of the widened box, all lines between them cross it equally often.
  bool is_one_sheet(const TurnedBox& box) const {
    const auto& [up, across, along] = box.axes;
    const double widening = reach_ - rounding / 2;
    const Vec3 half = box.half + Vec3{widening, widening, widening};
    if (max_norm(half) > 1) return false;
    Piece bottom;
    for (const auto& [i, j] : {std::pair(-1, -1), {1, -1}, {1, 1}, {-1, 1}}) {
      bottom.add(up * (box.middle[0] - half[0]) + across * (box.middle[1] + i * half[1]) +
                 along * (box.middle[2] + j * half[2]));
    }
    return !surface_.contact_with(bottom, up, rounding / 8) &&
           !surface_.contact_with(bottom.moved(up * (2 * half[0])), up, rounding / 8) &&
           std::abs(surface_.crossings(bottom.odd_point(), up, 2 * half[0]).value_or(0)) == 1;
  }

  const TileTree& surface_;
  std::vector<NormalCone> cones_;
  bool is_valid_;
  double reach_;
};

}  // namespace

std::vector<std::uint8_t> possible_floors(const TileTree& surface, bool is_valid, double radius) {
  const Slopes slopes(surface, is_valid, radius);
  std::vector<std::uint8_t> floors(surface.size(), 0);
  surface.any_of([&](std::uint32_t index) { return !slopes.has_node(index); },
                 [&](std::uint32_t tile) {
                   floors[tile] = 1;
                   return false;
                 });
  const auto try_alone = [&](std::size_t tile) {
    if (floors[tile] != 0 && slopes.has_tile(surface[tile])) floors[tile] = 0;
  };
  for_each_index(floors.size(), try_alone, 1024);
  return floors;
}

}  // namespace solidspec::deviation
