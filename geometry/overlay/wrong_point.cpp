#include "geometry/overlay/wrong_point.hpp"

#include <numeric>

#include "geometry/locate.hpp"
#include "geometry/partition.hpp"

namespace solidspec::solid {
namespace {

struct IndexedChain {
  IndexedChain(const PointTable& points, const Chain& chain)
      : mesh(triangle_mesh(points.all(), chain)), index(mesh.vertices, mesh.corners) {}

  Mesh mesh;
  TriangleIndex index;
};

void add_walls(const TriangleScene& scene, std::vector<Wall>& walls) {
  for (std::size_t i = 0; i < scene.size(); ++i) {
    const Triangle t = scene.triangle(i);
    const Vertices& vertices = scene.vertices();
    if (vertices.collinear(t[0], t[1], t[2])) continue;
    walls.push_back({{{FilteredPoint(vertices, t[0]), FilteredPoint(vertices, t[1]), FilteredPoint(vertices, t[2])}},
                     std::make_shared<const Plane>(vertices.normal(t), vertices.exact(t[0]))});
  }
}

/// The walls' bounding box, with room for corners that were rounded.
Box box_round(const std::vector<Wall>& walls) {
  constexpr double largest = std::numeric_limits<double>::max();
  Box box;
  for (const Wall& wall : walls) {
    for (const FilteredPoint& corner : wall.shape.corners) box.add(corner.rough);
  }
  for (double& x : box.low.at) x = std::nextafter(x, -largest);
  for (double& x : box.high.at) x = std::nextafter(x, largest);
  return box;
}

class Hunter {
 public:
  Hunter(const Comparison& comparison, std::size_t budget)
      : with_(comparison), result_(with_.points, with_.result), budget_(budget) {}

  WrongPointSearch search(const Chain& surplus_chain) {
    const IndexedChain surplus(with_.points, surplus_chain);
    probe(surplus.index.scene());
    if (!search_.found) sweep(surplus.index);
    if (search_.found) deepen(*search_.found);
    return search_;
  }

 private:
  /// Straight from the three meshes, so a witness owes nothing to the reductions that led to it.
  std::optional<WrongPoint> judged(const FilteredPoint& query) const {
    const auto a = winding_number(with_.operands[0].index(), query);
    const auto b = winding_number(with_.operands[1].index(), query);
    const auto result = winding_number(result_.index, query);
    if (!a || !b || !result || contains(with_.operation, *a > 0, *b > 0) == (*result > 0)) return std::nullopt;
    return WrongPoint{query, *a > 0, *b > 0, *result > 0};
  }

  double clearance(const Vec3& point) const {
    const auto near = result_.index.nearest(point);
    return std::min(with_.band.clearance(point), near ? near->distance : Box::far);
  }

  bool improve(const Vec3& point) {
    if (!std::isfinite(sum_norm(point)) || !(with_.band.clearance(point) > with_.band.tolerance())) return false;
    const double room = clearance(point);
    if (!(room > search_.clearance) || with_.band.contains(FilteredPoint(point))) return false;
    auto wrong = judged(FilteredPoint(point));
    if (wrong) search_ = {std::move(wrong), room};
    return search_.clearance == room;
  }

  /// Most wrong results are plainly wrong next to some triangle of the surplus. This only saves time.
  void probe(const TriangleScene& surplus) {
    const auto doubled_area = [&](std::size_t i) {
      const Triangle t = surplus.triangle(i);
      return cross(surplus.point(t[1]) - surplus.point(t[0]), surplus.point(t[2]) - surplus.point(t[0]));
    };
    std::vector<std::size_t> order(surplus.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](std::size_t i) { return sum_norm(doubled_area(i)); });
    constexpr std::size_t largest = 24;
    for (std::size_t rank = 0; rank < order.size(); rank += rank < largest ? 1 : 1 + order.size() / 256) {
      if (search_.found && rank >= largest) return;
      const auto t = rough_corners(surplus.vertices(), surplus.triangle(order[rank]));
      const Vec3 normal = doubled_area(order[rank]);
      const double size = std::sqrt(length(normal)) / surplus.scale();
      for (const double height : {size / 4, size / 64, 1.5 * with_.band.tolerance()}) {
        for (const double side : {-1.0, 1.0})
          improve(t[0] / 3.0 + t[1] / 3.0 + t[2] / 3.0 + normal * (side / length(normal)) * height);
      }
    }
  }

  /// Visits the cells between the walls for which `is_suspect` holds, and in each looks for a point outside the band.
  /// Returns false if such a point is not wrong after all.
  template <class IsSuspect>
  bool search_cells(std::vector<Wall> walls, const IsSuspect& is_suspect) {
    bool is_conclusive = true;
    if (walls.empty()) return true;
    const ConvexPolyhedron box(box_round(walls));
    partition(box, std::move(walls), [&](const ConvexPolyhedron& cell) {
      search_.gave_up = search_.gave_up || budget_ == 0;
      if (budget_ == 0) return false;
      --budget_;
      if (!is_suspect(FilteredPoint(middle(cell.corners)))) return true;
      const Band::Escape escape = with_.band.escape_from(cell, budget_);
      search_.gave_up = search_.gave_up || escape.gave_up;
      if (!escape.point) return true;
      search_.found = judged(*escape.point);
      is_conclusive = search_.found.has_value();
      return false;
    });
    return is_conclusive;
  }

  void sweep(const TriangleIndex& surplus) {
    std::vector<Wall> walls;
    add_walls(surplus.scene(), walls);
    if (search_cells(std::move(walls), [&](const FilteredPoint& inner) { return winding_number(surplus, inner) != 0; }))
      return;
    // The result winds twice or backwards somewhere, so a surplus need not be a fault. Only all three meshes can tell.
    std::vector<Wall> all;
    for (const TriangleIndex* index : {&with_.operands[0].index(), &with_.operands[1].index(), &result_.index})
      add_walls(index->scene(), all);
    if (!search_cells(std::move(all), [&](const FilteredPoint& inner) { return judged(inner).has_value(); }))
      search_.gave_up = true;
  }

  /// Climbs away from the boundaries, so that the witness lies well inside the wrong region.
  void deepen(const WrongPoint& start) {
    Vec3 at = start.query.rough;
    search_.gave_up = false;
    search_.clearance = 0;
    improve(at);
    double step = std::max(search_.clearance, with_.band.tolerance());
    for (int round = 0; round < 80 && step > search_.clearance / 8; ++round) {
      const double before = search_.clearance;
      for (int i = 0; i < 27; ++i) {
        const auto offset = [&](int place) { return static_cast<double>(i / place % 3 - 1); };
        const Vec3 to = at + Vec3{offset(1), offset(3), offset(9)} * (0.55 * step);
        if (improve(to)) at = to;
      }
      step = search_.clearance > 1.02 * before ? std::max(step, search_.clearance) : step / 2;
    }
    if (search_.clearance == 0) return;
    // A point with few digits is easier to read and to type.
    const double best = search_.clearance;
    const double grid = std::exp2(std::floor(std::log2(best / 8)));
    search_.clearance = 0;
    if (!improve(Vec3{std::round(at[0] / grid), std::round(at[1] / grid), std::round(at[2] / grid)} * grid))
      search_.clearance = best;
  }

  const Comparison& with_;
  const IndexedChain result_;
  std::size_t budget_;
  WrongPointSearch search_;
};

}  // namespace

WrongPointSearch find_wrong_point(const Comparison& comparison, const Chain& surplus, std::size_t budget) {
  return surplus.empty() ? WrongPointSearch() : Hunter(comparison, budget).search(surplus);
}

}  // namespace solidspec::solid
