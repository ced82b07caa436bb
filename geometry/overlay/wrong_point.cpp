#include "geometry/overlay/wrong_point.hpp"

#include <numeric>

#include "geometry/locate.hpp"
#include "geometry/partition.hpp"

namespace solidspec::solid {
namespace {

std::vector<Wall> walls_of(const TriangleScene& scene) {
  std::vector<Wall> walls;
  for (std::size_t i = 0; i < scene.size(); ++i) {
    const Triangle t = scene.triangle(i);
    const Vertices& vertices = scene.vertices();
    if (vertices.collinear(t[0], t[1], t[2])) continue;
    walls.push_back({{{FilteredPoint(vertices, t[0]), FilteredPoint(vertices, t[1]), FilteredPoint(vertices, t[2])}},
                     std::make_shared<const Plane>(vertices.normal(t), vertices.exact(t[0]))});
  }
  return walls;
}

/// With room for corners that were rounded.
Box box_round(const Vertices& vertices) {
  constexpr double largest = std::numeric_limits<double>::max();
  Box box = vertices.bounds();
  for (double& x : box.low.at) x = std::nextafter(x, -largest);
  for (double& x : box.high.at) x = std::nextafter(x, largest);
  return box;
}

/// Straight from the meshes, so a witness owes nothing to the reductions that led to it.
std::optional<WrongPoint> if_wrong(const Comparison& with, const FilteredPoint& query) {
  const auto result = winding_number(with.result.index(), query);
  if (!result) return std::nullopt;
  std::vector<bool> in_operands;
  for (const Polyhedron& operand : with.band.operands()) {
    const auto winding = winding_number(operand.index(), query);
    if (!winding) return std::nullopt;
    in_operands.push_back(*winding > 0);
  }
  const auto is_in = [&](std::size_t i) -> bool { return in_operands[i]; };
  if (contains_of_all(with.operation, in_operands.size(), is_in) == (*result > 0)) return std::nullopt;
  return WrongPoint{query, std::move(in_operands), *result > 0};
}

/// The best of the wrong points that it is offered.
class Climb {
 public:
  enum class Away : std::uint8_t { from_operands, from_all };

  Climb(const Comparison& comparison, Away away) : with_(comparison), away_(away) {}

  std::optional<WrongPoint> best;
  double height = 0;  ///< Its distance.

  bool offer(const Vec3& point) {
    if (!std::isfinite(sum_norm(point))) return false;
    // Being wrong is the cheaper to test: far from a curved surface, very many triangles are almost the nearest.
    auto wrong = if_wrong(with_, FilteredPoint(point));
    if (!wrong) return false;
    double room = with_.band.clearance(point);
    if (!(room > std::max(height, with_.band.tolerance()))) return false;
    if (const auto near = away_ == Away::from_all ? with_.result.index().nearest(point) : std::nullopt)
      room = std::min(room, near->distance);
    if (!(room > height) || with_.band.contains(FilteredPoint(point))) return false;
    best = std::move(wrong);
    height = room;
    return true;
  }

  /// By steps in all directions, until they are shorter than this share of the height.
  void ascend(Vec3 at, double least_share) {
    double step = std::max(height, with_.band.tolerance());
    for (int round = 0; round < 80 && step > height * least_share; ++round) {
      const double before = height;
      for (int i = 0; i < 27; ++i) {
        const auto offset = [&](int place) { return static_cast<double>(i / place % 3 - 1); };
        const Vec3 to = at + Vec3{offset(1), offset(3), offset(9)} * (0.55 * step);
        if (offer(to)) at = to;
      }
      step = height > 1.02 * before ? std::max(step, height) : step / 2;
    }
  }

 private:
  const Comparison& with_;
  Away away_;
};

/// A cell that is not cut any further once it is seen to lie in the band, or the budget is spent.
struct SweptCell {
  ConvexPolyhedron shape;
  const Band* band;
  std::size_t* budget;
  bool is_in_band = false;

  std::optional<Halves<SweptCell>> split(const Plane& plane) const {
    auto halves = is_in_band || *budget == 0 ? std::nullopt : shape.split(plane);
    if (!halves) return std::nullopt;
    const auto half = [&](ConvexPolyhedron& part) {
      const bool is_excused = band->tolerance() > 0 && band->has_tube_round(part.corners);
      return SweptCell{std::move(part), band, budget, is_excused};
    };
    return Halves<SweptCell>{half((*halves)[0]), half((*halves)[1])};
  }
};

class Hunter {
 public:
  Hunter(const Comparison& comparison, const Mesh& surplus, bool is_membership)
      : with_(comparison), surplus_(surplus.vertices, surplus.corners), is_membership_(is_membership) {}

  WrongPointSearch search(std::size_t& budget) {
    probe(surplus_.scene());
    if (!search_.found && !search_.winds_otherwise) sweep(budget);
    if (search_.found) search_.gave_up = search_.winds_otherwise = false;
    return search_;
  }

 private:
  bool winds_otherwise_at(const FilteredPoint& query) const {
    const int winding = winding_number(with_.result.index(), query).value_or(0);
    return !is_membership_ && (winding < 0 || winding > 1) && !with_.band.contains(query);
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
    Climb climb(with_, Climb::Away::from_all);
    for (std::size_t rank = 0; rank < order.size(); rank += rank < largest ? 1 : 1 + order.size() / 256) {
      if (climb.best && rank >= largest) break;
      const auto t = rough_corners(surplus.vertices(), surplus.triangle(order[rank]));
      const Vec3 normal = doubled_area(order[rank]);
      const double size = std::sqrt(length(normal)) / surplus.scale();
      for (const double height : {size / 4, size / 64, 1.5 * with_.band.tolerance()}) {
        for (const double side : {-1.0, 1.0}) {
          const Vec3 point = t[0] / 3.0 + t[1] / 3.0 + t[2] / 3.0 + normal * (side / length(normal)) * height;
          if (climb.offer(point) || climb.best || rank >= largest || !std::isfinite(sum_norm(point))) continue;
          search_.winds_otherwise = search_.winds_otherwise || winds_otherwise_at(FilteredPoint(point));
        }
      }
    }
    search_.found = std::move(climb.best);
  }

  /// A point may lie on triangles of the result that cancel each other. Then one beside it in the cell serves.
  FilteredPoint off_the_result(FilteredPoint point, const ConvexPolyhedron& cell) const {
    for (std::size_t i = 0; i < 4 * cell.corners.size() && !winding_number(with_.result.index(), point); ++i) {
      const ExactPoint way = cell.corners[i % cell.corners.size()].point - point.point;
      const int halvings = 4 << (2 * (i / cell.corners.size()));
      FilteredPoint beside(point.point + way * Rational(std::ldexp(1.0, -halvings)));
      if (!with_.band.contains(beside)) point = std::move(beside);
    }
    return point;
  }

  /// Visits the cells between the surplus's triangles, and where it winds looks for a point outside the band.
  void sweep(std::size_t& budget) {
    std::vector<Wall> walls = walls_of(surplus_.scene());
    if (walls.empty()) return;
    with_.band.forget_queries();
    const SweptCell whole{ConvexPolyhedron(box_round(surplus_.scene().vertices())), &with_.band, &budget};
    partition(whole, std::move(walls), [&](const SweptCell& cell) {
      if (!with_.band.charge(budget)) {
        search_.gave_up = true;
        return false;
      }
      if (cell.is_in_band || winding_number(surplus_, FilteredPoint(middle(cell.shape.corners))) == 0) return true;
      const Band::Escape escape = with_.band.escape_from(cell.shape, budget);
      search_.gave_up = search_.gave_up || escape.gave_up;
      if (!escape.point) return true;
      const FilteredPoint point = off_the_result(*escape.point, cell.shape);
      search_.found = if_wrong(with_, point);
      search_.winds_otherwise = winds_otherwise_at(point);
      search_.gave_up = true;
      return false;
    });
  }

  const Comparison& with_;
  const TriangleIndex surplus_;
  bool is_membership_;
  WrongPointSearch search_;
};

/// A place on a triangle of the surplus.
struct SurplusSpot {
  double distance;  ///< From the operands' boundaries.
  Vec3 at;
  std::array<Vec3, 3> triangle;
};

/// Of some triangles' corners and the middles of their edges, those farthest from the operands, the farthest first.
std::vector<SurplusSpot> far_spots(const Band& band, const Mesh& surplus, double beyond) {
  constexpr std::size_t most_triangles = 1000;
  constexpr std::size_t most_kept = 200;
  std::vector<SurplusSpot> spots;
  for (std::size_t f = 0; f < surplus.facet_count(); f += 1 + surplus.facet_count() / most_triangles) {
    const std::span<const VertexId> ids = surplus.facet(f);
    const auto t = rough_corners(surplus.vertices, {ids[0], ids[1], ids[2]});
    for (std::size_t i = 0; i < 3; ++i) {
      for (const Vec3& at : {t[i], t[i] * 0.5 + t[next(i)] * 0.5}) {
        if (const double distance = band.clearance(at); distance > beyond) spots.push_back({distance, at, t});
      }
    }
  }
  std::ranges::stable_sort(spots, std::greater(), &SurplusSpot::distance);
  spots.resize(std::min(spots.size(), most_kept));
  return spots;
}

}  // namespace

WrongPointSearch find_wrong_point(const Comparison& comparison, const Mesh& surplus, bool is_membership,
                                  std::size_t& budget) {
  return surplus.facet_count() == 0 ? WrongPointSearch() : Hunter(comparison, surplus, is_membership).search(budget);
}

void move_well_inside(const Comparison& comparison, WrongPointSearch& search) {
  if (!search.found) return;
  Climb climb(comparison, Climb::Away::from_all);
  climb.offer(search.found->query.rough);
  climb.ascend(search.found->query.rough, 1.0 / 8);
  if (!climb.best) return;
  // A point with few digits is easier to read and to type.
  const Vec3 at = climb.best->query.rough;
  const double grid = std::exp2(std::floor(std::log2(climb.height / 8)));
  Climb plain(comparison, Climb::Away::from_all);
  plain.offer(Vec3{std::round(at[0] / grid), std::round(at[1] / grid), std::round(at[2] / grid)} * grid);
  search.found = (plain.best ? plain : climb).best;
  search.clearance = (plain.best ? plain : climb).height;
}

FilteredPoint far_wrong_point(const Comparison& comparison, const Mesh& surplus, const FilteredPoint& start) {
  Climb climb(comparison, Climb::Away::from_operands);
  climb.height = comparison.band.fine_clearance(start);
  // The farthest point may be in another wrong region, or in a wedge too sharp to climb into.
  for (const auto& [distance, at, t] : far_spots(comparison.band, surplus, climb.height)) {
    if (!(distance > 1.005 * climb.height)) break;
    const Vec3 normal = cross((t[1] - t[0]) / length(t[1] - t[0]), (t[2] - t[0]) / length(t[2] - t[0]));
    const Vec3 inward = t[0] / 3.0 + t[1] / 3.0 + t[2] / 3.0 - at;
    const double step = std::min(distance / 512, length(inward));
    const Vec3 inner = at + inward * (step / length(inward));
    for (const double height : {step / 2, step / 256, 0x1p-50 * max_norm(at)}) {
      for (const double side : {-1.0, 1.0}) climb.offer(inner + normal * (side / length(normal)) * height);
    }
  }
  climb.ascend(climb.best ? climb.best->query.rough : start.rough, 1.0 / 128);
  return climb.best ? climb.best->query : start;
}

}  // namespace solidspec::solid
