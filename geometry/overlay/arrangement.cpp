#include "geometry/overlay/arrangement.hpp"

#include <algorithm>
#include <atomic>
#include <unordered_map>

#include "geometry/contact.hpp"
#include "geometry/locate.hpp"
#include "geometry/overlay/operand_tree.hpp"
#include "geometry/overlay/own_sheets.hpp"
#include "geometry/overlay/winding_beside.hpp"
#include "geometry/partition.hpp"
#include "solidspec/support/disjoint_sets.hpp"
#include "solidspec/support/parallel.hpp"

// Each operation is a conjunction with one term to an operand, "is in it" or "is not", or for a union the negation of
// one. So a piece of an operand's boundary counts only on the side where its own term is true, and is dropped as soon
// as any other term is known to be false there.

namespace solidspec::solid {
namespace {

/// What the work on all triangles shares.
class ArrangementTask {
 public:
  // In steps, by their times.
  static constexpr std::size_t cost_of_wall = 100;
  static constexpr std::size_t cost_of_cut = 400;
  static constexpr std::size_t cost_of_sorting_a_wall = 4;

  ArrangementTask(Operation operation, std::span<const Polyhedron> its_operands, std::size_t budget)
      : operands(its_operands), tree_(its_operands), operation_(operation), limit_(static_cast<double>(budget)) {
    for (const Polyhedron& each : operands)
      limit_ += static_cast<double>(budget) * static_cast<double>(each.surface().size()) / 100'000;
  }

  std::span<const Polyhedron> operands;

  bool term(std::size_t operand, int winding) const { return (winding > 0) == wants_inside(operand); }

  bool wants_inside(std::size_t operand) const {
    return operation_ == Operation::intersect || (operation_ == Operation::subtract && operand == 0);
  }

  /// Of a piece that has the conjunction true on one side only.
  int sense(bool is_true_behind) const { return is_true_behind == (operation_ == Operation::unite) ? -1 : 1; }

  /// The operands that may hold some of the box; none if the term of one that is farther off is false.
  std::optional<std::vector<std::size_t>> deciding(const Box& box) const {
    std::vector<std::size_t> near = tree_.meeting(box);
    if (operation_ == Operation::intersect && near.size() < operands.size()) return std::nullopt;
    if (operation_ == Operation::subtract && (near.empty() || near[0] != 0)) return std::nullopt;
    return near;
  }

  void spend(std::size_t steps) { spent_.fetch_add(steps, std::memory_order_relaxed); }
  bool is_spent() const { return static_cast<double>(spent_.load(std::memory_order_relaxed)) > limit_; }

 private:
  OperandTree tree_;
  Operation operation_;
  double limit_;
  std::atomic<std::size_t> spent_ = 0;
};

/// The corners of two triangles, each of its own mesh, as the points 0 to 5 of the sign tests.
class SixCorners {
 public:
  static constexpr Triangle first{0, 1, 2};
  static constexpr Triangle second{3, 4, 5};

  SixCorners(const Vertices& own, const Triangle& t, const Vertices& other, const Triangle& u)
      : own_(own), other_(other), ids_{t[0], t[1], t[2], u[0], u[1], u[2]} {}

  int orientation(VertexId a, VertexId b, VertexId c, VertexId d) const {
    const auto& [p, q, r, s] = std::array{rough(a), rough(b), rough(c), rough(d)};
    if (own_.are_doubles() && other_.are_doubles())
      return s == p || s == q || s == r || r == p || r == q ? 0 : solidspec::orientation(p, q, r, s);
    const Estimate estimate =
        estimate_determinant(RoughVector::between(p, q), RoughVector::between(p, r), RoughVector::between(p, s));
    if (estimate.is_certain()) return estimate.sign();
    const ExactPoint from = point(a);
    return dot(cross(point(b) - from, point(c) - from), point(d) - from).sign();
  }

 private:
  const Vec3& rough(VertexId i) const { return (i < 3 ? own_ : other_)[ids_[i]]; }
  ExactPoint point(VertexId i) const { return (i < 3 ? own_ : other_).exact(ids_[i]); }

  const Vertices& own_;
  const Vertices& other_;
  std::array<VertexId, 6> ids_;
};

/// Cuts one triangle until every term is constant on each piece, or one is false.
class PieceCutter {
 public:
  PieceCutter(ArrangementTask& task, std::size_t operand, TriangleId id, bool is_tangled)
      : task_(task),
        operand_(operand),
        id_(id),
        vertices_(task.operands[operand].mesh().vertices),
        triangle_(task.operands[operand].surface().triangle(id)),
        is_tangled_(is_tangled) {}

  /// Returns false, and adds nothing, if no other triangle comes near it.
  bool cut(std::vector<ArrangedPiece>& out) {
    Box box;
    for (const VertexId v : triangle_) box.add(vertices_[v]);
    const auto near = task_.deciding(box);
    if (!near) {
      out.push_back({id_, 0, {}});
      return true;
    }
    for (const std::size_t operand : *near) {
      if (operand != operand_ || is_tangled_) meet(operand);
    }
    if (!is_touched_ && !is_tangled_) return false;

    const std::size_t before = out.size();
    divide(out);
    const auto own = std::span(out).subspan(before);
    if (!own.empty() && std::ranges::count(own, own[0].sense, &ArrangedPiece::sense) == std::ssize(own)) {
      out.resize(before + 1);
      out.back().part = {};
    }
    return true;
  }

 private:
  /// An operand whose term may be true or false on the triangle.
  struct Neighbour {
    std::size_t operand;
    std::vector<TriangleId> crossing = {};
    std::vector<TriangleId> coplanar = {};
    std::vector<TriangleId> rivals =
        {};  ///< Earlier triangles of its own mesh that overlap it, and stand for it there.
  };

  struct Part {
    ConvexPolygon shape;
    std::vector<Wall> walls;        ///< In order of neighbour.
    std::vector<std::size_t> open;  ///< The neighbours that are still to be asked.
    bool may_be_true_behind;
    bool may_be_true_in_front;

    bool is_dropped() const { return !may_be_true_behind && !may_be_true_in_front; }
  };

  static ConvexPolygon shape_of(const Vertices& vertices, const Triangle& t) {
    return {{FilteredPoint(vertices, t[0]), FilteredPoint(vertices, t[1]), FilteredPoint(vertices, t[2])}};
  }

  void meet(std::size_t operand) {
    const Polyhedron& other = task_.operands[operand];
    Neighbour met{operand};
    std::size_t tested = 0;
    other.index().for_each_near(rough_corners(vertices_, triangle_), 0, [&](TriangleId id) {
      ++tested;
      const Triangle u = other.surface().triangle(id);
      const SixCorners six(vertices_, triangle_, other.mesh().vertices, u);
      const Signs of_other = sides(six, SixCorners::first, SixCorners::second);
      if (all_on_one_side(of_other)) return;
      if (of_other == Signs{}) {
        // Where a coplanar region of a closed mesh ends, some triangle leaves the plane and makes the wall.
        is_touched_ = true;
        met.coplanar.push_back(id);
        if (operand == operand_ && id < id_ && contact(vertices_, triangle_, u).kind == Contact::Kind::area)
          met.rivals.push_back(id);
        return;
      }
      const Signs of_own = sides(six, SixCorners::second, SixCorners::first);
      if (all_on_one_side(of_own)) return;
      const Contact how =
          transversal_contact(six, PlaneCut(SixCorners::first, of_own), PlaneCut(SixCorners::second, of_other));
      is_touched_ = is_touched_ || how.kind != Contact::Kind::none;
      if (how.kind == Contact::Kind::segment && !how.first_edge) met.crossing.push_back(id);
    });
    if (tested > 0) task_.spend(tested);
    for (auto* const ids : {&met.crossing, &met.coplanar, &met.rivals}) std::ranges::sort(*ids);
    neighbours_.push_back(std::move(met));
  }

  /// Through an edge of a polygon in the triangle's plane. What lies to the edge's left is above it.
  Plane fence(const FilteredPoint& from, const FilteredPoint& to) const {
    ExactPoint up{};
    up[view_.axis] = view_.facing;
    return {cross(up, to.point - from.point), from.point};
  }

  void add_walls(Part& whole) {
    const std::vector<FilteredPoint>& own = whole.shape.corners;
    const Plane own_plane(vertices_.normal(triangle_), own[0].point);
    for (const std::size_t n : whole.open) {
      const Polyhedron& other = task_.operands[neighbours_[n].operand];
      const auto add = [&](ConvexPolygon segment, Plane plane) {
        whole.walls.push_back({std::move(segment), std::make_shared<const Plane>(std::move(plane))});
        owners_.emplace(whole.walls.back().plane.get(), n);
      };
      for (const TriangleId id : neighbours_[n].crossing) {
        const Triangle u = other.surface().triangle(id);
        const std::vector<FilteredPoint> corners = shape_of(other.mesh().vertices, u).corners;
        const Signs side{own_plane.side(corners[0]), own_plane.side(corners[1]), own_plane.side(corners[2])};
        ConvexPolygon segment;
        for (std::size_t i = 0; i < 3; ++i) {
          if (side[i] == 0) segment.corners.push_back(corners[i]);
          if (side[i] * side[next(i)] < 0) segment.corners.push_back(own_plane.crossing(corners[i], corners[next(i)]));
        }
        add(std::move(segment), Plane(other.mesh().vertices.normal(u), corners[0].point));
      }
      for (const TriangleId id : neighbours_[n].rivals) {
        const std::vector<FilteredPoint> corners = shape_of(vertices_, other.surface().triangle(id)).corners;
        for (std::size_t i = 0; i < 3; ++i) add({{corners[i], corners[next(i)]}}, fence(corners[i], corners[next(i)]));
      }
    }
    task_.spend(whole.walls.size() * ArrangementTask::cost_of_wall);
    // Of many walls only the parts within the triangle are kept, so that they cut no more than they must.
    for (std::size_t i = 0; i < 3 && whole.walls.size() >= 12; ++i)
      whole.walls = std::move(split(whole.walls, fence(own[i], own[next(i)]))[1]);
  }

  /// Asks the neighbours for which `is_constant` holds, in their order, until the part is dropped.
  template <class IsConstant>
  void settle(Part& part, const IsConstant& is_constant) {
    std::erase_if(part.open, [&](std::size_t n) {
      if (part.is_dropped()) return true;
      if (!is_constant(n)) return false;
      ask(neighbours_[n], part);
      return true;
    });
  }

  void ask(const Neighbour& neighbour, Part& part) {
    const WindingsBeside found =
        windings_beside(task_.operands[neighbour.operand].index(), part.shape.corners, view_, neighbour.coplanar);
    task_.spend(8 + found.tested);
    bool behind = task_.term(neighbour.operand, found.behind);
    bool in_front = task_.term(neighbour.operand, found.in_front);
    // Where boundaries coincide, the first triangle of the first operand stands for all.
    if (neighbour.operand < operand_) behind = in_front = behind && in_front;
    if (neighbour.operand == operand_ && (behind == in_front || found.first_cover != id_)) behind = in_front = false;
    part.may_be_true_behind = part.may_be_true_behind && behind;
    part.may_be_true_in_front = part.may_be_true_in_front && in_front;
  }

  std::size_t owner(const Wall& wall) const { return owners_.at(wall.plane.get()); }

  /// The walls of the first neighbour that has any are used up first, since its term may drop the rest.
  std::optional<Halves<Part>> halves_of(Part& part) {
    std::optional<Plane> plane = balancing_plane(part.walls);
    auto shapes = plane ? part.shape.split(*plane) : std::nullopt;
    while (!shapes && !part.walls.empty()) {
      const auto last = std::ranges::partition_point(
          part.walls, [&, first = owner(part.walls[0])](const Wall& wall) { return owner(wall) == first; });
      const auto chosen = part.walls.begin() + (last - part.walls.begin()) / 2;
      plane = *chosen->plane;
      part.walls.erase(chosen);
      shapes = part.shape.split(*plane);
    }
    if (!shapes || !plane) return std::nullopt;
    task_.spend(ArrangementTask::cost_of_cut + part.walls.size() * ArrangementTask::cost_of_sorting_a_wall);
    auto walls = split(part.walls, *plane);
    const auto half = [&](std::size_t side) {
      return Part{std::move((*shapes)[side]), std::move(walls[side]), part.open, part.may_be_true_behind,
                  part.may_be_true_in_front};
    };
    return Halves<Part>{half(0), half(1)};
  }

  void divide(std::vector<ArrangedPiece>& out) {
    view_ = PlaneView::of(vertices_, triangle_);
    const bool inside = task_.wants_inside(operand_);
    std::vector<Part> pending{{shape_of(vertices_, triangle_), {}, {}, is_tangled_ || inside, is_tangled_ || !inside}};
    for (std::size_t n = 0; n < neighbours_.size(); ++n) pending[0].open.push_back(n);
    settle(pending[0], [&](std::size_t n) { return neighbours_[n].crossing.empty() && neighbours_[n].rivals.empty(); });
    if (!pending[0].open.empty()) add_walls(pending[0]);

    while (!pending.empty() && !task_.is_spent()) {
      Part part = std::move(pending.back());
      pending.pop_back();
      settle(part, [&](std::size_t n) {
        return !std::ranges::binary_search(part.walls, n, {}, [&](const Wall& wall) { return owner(wall); });
      });
      if (auto halves = part.is_dropped() ? std::nullopt : halves_of(part)) {
        std::ranges::move(*halves, std::back_inserter(pending));
        continue;
      }
      settle(part, [](std::size_t /*any*/) { return true; });
      out.push_back({id_, part.is_dropped() ? 0 : task_.sense(part.may_be_true_behind), std::move(part.shape)});
    }
  }

  ArrangementTask& task_;
  std::size_t operand_;
  TriangleId id_;
  const Vertices& vertices_;
  Triangle triangle_;
  bool is_tangled_;
  bool is_touched_ = false;
  PlaneView view_{};
  std::vector<Neighbour> neighbours_;
  std::unordered_map<const Plane*, std::size_t> owners_;  ///< The neighbour that each wall comes from.
};

/// Triangles that no other operand touches are on the same side of each as their untouched neighbours.
void place_lone_triangles(const ArrangementTask& task, std::size_t operand, const std::vector<std::uint8_t>& is_lone,
                          std::vector<ArrangedPiece>& pieces) {
  const Surface& surface = task.operands[operand].surface();
  const Vertices& vertices = surface.vertices();
  DisjointSets patches(vertices.size());
  for (std::size_t t = 0; t < surface.size(); ++t) {
    for (std::size_t i = 1; i < 3 && is_lone[t] != 0; ++i) patches.join(surface.triangle(t)[0], surface.triangle(t)[i]);
  }
  const auto sense_at = [&](VertexId v) {
    const auto near = task.deciding({vertices[v], vertices[v]});
    const auto is_true = [&](std::size_t other) {
      return other == operand ||
             task.term(other, winding_number(task.operands[other].index(), FilteredPoint(vertices, v)).value_or(0));
    };
    return near && std::ranges::all_of(*near, is_true) ? task.sense(task.wants_inside(operand)) : 0;
  };
  std::unordered_map<VertexId, int> senses;
  for (ArrangedPiece& piece : pieces) {
    if (is_lone[piece.triangle] == 0) continue;
    const auto [entry, is_new] = senses.try_emplace(patches.find(surface.triangle(piece.triangle)[0]));
    if (is_new) entry->second = sense_at(entry->first);
    piece.sense = entry->second;
  }
}

std::vector<ArrangedPiece> arranged_operand(ArrangementTask& task, std::size_t operand) {
  if (task.is_spent()) return {};
  const std::vector<SheetRole> roles = sheet_roles(task.operands[operand]);
  std::vector<std::uint8_t> is_lone(roles.size());
  const auto cut = [&](std::size_t t, std::vector<ArrangedPiece>& out) {
    if (task.is_spent()) return;
    const auto id = static_cast<TriangleId>(t);
    if (roles[t] != SheetRole::idle) {
      if (PieceCutter(task, operand, id, roles[t] == SheetRole::tangled).cut(out)) return;
      is_lone[t] = 1;
    }
    out.push_back({id, 0, {}});
  };
  std::vector<ArrangedPiece> pieces = collect<ArrangedPiece>(roles.size(), cut, 64);
  if (!task.is_spent()) place_lone_triangles(task, operand, is_lone, pieces);
  return pieces;
}

}  // namespace

std::optional<Arrangement> arranged(Operation operation, std::span<const Polyhedron> operands, std::size_t budget) {
  ArrangementTask task(operation, operands, budget);
  Arrangement all(operands.size());
  for_each_index(all.size(), [&](std::size_t operand) { all[operand] = arranged_operand(task, operand); }, 1);
  if (task.is_spent()) return std::nullopt;
  return all;
}

Arrangement arranged(Operation operation, const Overlay& overlay) {
  Arrangement both(2);
  for (const std::size_t operand : {0U, 1U}) {
    both[operand].reserve(overlay.pieces[operand].size());
    for (const Piece& piece : overlay.pieces[operand]) {
      const int sense = is_double(operand, piece.location) ? 0 : role(operation, operand, piece.location);
      both[operand].push_back({piece.triangle, sense, piece.part});
    }
  }
  return both;
}

Chain boundary_chain(const Arrangement& arrangement, std::span<const Polyhedron> operands, PointTable& points) {
  Chain chain;
  std::vector<VertexId> polygon;
  for (std::size_t operand = 0; operand < operands.size(); ++operand) {
    const std::vector<VertexId> ids = points.add(operands[operand].mesh().vertices);
    for (const ArrangedPiece& piece : arrangement[operand]) {
      if (piece.sense == 0) continue;
      polygon.clear();
      for (const FilteredPoint& corner : piece.part.corners) polygon.push_back(points.add(corner));
      if (polygon.empty())
        std::ranges::transform(operands[operand].surface().triangle(piece.triangle), std::back_inserter(polygon),
                               [&](VertexId v) { return ids[v]; });
      if (piece.sense < 0) std::reverse(polygon.begin() + 1, polygon.end());
      for (std::size_t i = 2; i < polygon.size(); ++i) chain.push_back({polygon[0], polygon[i - 1], polygon[i]});
    }
  }
  return chain;
}

}  // namespace solidspec::solid
