#include "geometry/collision/evidence.hpp"

#include "geometry/collision/core.hpp"
#include "geometry/collision/interior.hpp"
#include "geometry/penetration.hpp"

namespace solidspec::collision {
namespace {

using Kind = Encounter::Kind;

/// How far off its body a witness's point may be. A fault exceeds what is allowed by several times this.
double point_slack(const Demand& demand) { return demand.graze / 8; }

Vertices corners_of_both(const std::array<ConvexPiece, 2>& triangles) {
  Buffer<Vec3> corners;
  for (const ConvexPiece& each : triangles) corners.insert(corners.end(), each.vectors.begin(), each.vectors.end());
  return Vertices(std::move(corners));
}

Vec3 in_own_frame(std::size_t side, const Frame& frame, const Vec3& p) {
  return side == 0 ? frame.apply_inverse(p) : p;
}

/// Questions about points, which are in the second body's frame.
struct Overlap {
  const Matchup& matchup;
  const Demand& demand;
  const Frame& frame;

  double depth(std::size_t side, const Vec3& p) const {
    return depth_in(matchup.shape(side), in_own_frame(side, frame, p));
  }

  /// The point as a fault, if it is in both bodies and deep enough. It is tried in `side` first.
  std::optional<Evidence> fault_at(const Vec3& p, std::size_t side, Kind kind) const {
    const double slack = point_slack(demand);
    std::array<double, 2> depths{};
    for (const std::size_t each : {side, 1 - side}) {
      depths[each] = depth(each, p);
      if (depths[each] < -slack) return std::nullopt;
    }
    const double measure = demand.cored ? depths[*demand.cored] : std::max(depths[0], depths[1]);
    const double excess = measure - demand.depth - matchup.error();
    if (!(excess > demand.graze)) return std::nullopt;
    return Evidence{demand.cored ? Kind::too_deep : kind,
                    {p, p},
                    measure - matchup.error(),
                    excess,
                    {depths[0] - slack, depths[1] - slack}};
  }

  /// Goes deeper into `side` by pattern search. `within` leads from a trial point to one of the other body, if it can.
  Vec3 climbed(Vec3 p, std::size_t side, std::span<const Vec3> directions,
               FunctionRef<std::optional<Vec3>(const Vec3&)> within) const {
    constexpr int most_rounds = 24;
    double best = depth(side, p);
    double step = std::max(demand.depth, 8 * demand.graze);
    const double finest = step / 256;
    for (int round = 0; round < most_rounds && step > finest; ++round) {
      const Vec3 start = p;
      for (const Vec3& direction : directions) {
        const std::optional<Vec3> trial = within(start + direction * step);
        if (!trial) continue;
        if (const double found = depth(side, *trial); found > best + finest / 16) {
          best = found;
          p = *trial;
        }
      }
      step *= p == start ? 0.25 : 2;
    }
    return p;
  }
};

/// The point of the other leaf that is deepest in the primitive on this side, nearly, if any is deeper than `least`.
std::optional<Vec3> deepest_in_primitive(const Primitive& primitive, std::size_t side, const LeafPair& leaves,
                                         double least, double slack) {
  const auto meets_at = [&](double depth) -> std::optional<Vec3> {
    const ConvexPiece core = ConvexPiece::of(shrunk(primitive, depth));
    const std::array placed{side == 0 ? core.moved(leaves.frame) : core};
    const DistanceBounds near = distance_bounds(placed, leaves.pieces[1 - side], slack, slack);
    return near.upper <= slack ? std::optional(near.points[1]) : std::nullopt;
  };
  const bool is_round = primitive.form == Primitive::Form::sphere || primitive.form == Primitive::Form::capsule;
  double most = is_round ? primitive.half[0] : std::ranges::min(primitive.half.at);
  std::optional<Vec3> point = least < most ? meets_at(least) : std::nullopt;
  while (point && most > 1.02 * least) {
    const double middle = std::sqrt(least * most);
    const std::optional<Vec3> deeper = meets_at(middle);
    (deeper ? least : most) = middle;
    if (deeper) point = deeper;
  }
  return point;
}

std::vector<Vec3> lattice_directions() {
  std::vector<Vec3> directions;
  for (const double x : {-1, 0, 1}) {
    for (const double y : {-1, 0, 1}) {
      for (const double z : {-1, 0, 1}) directions.push_back({x, y, z});
    }
  }
  return directions;
}

OrientedBox placed_box_of(const LeafPair& leaves, std::size_t side) {
  return side == 0 ? leaves.boxes[0]->moved(leaves.frame) : *leaves.boxes[1];
}

}  // namespace

std::optional<Evidence> fault_of(const Matchup& matchup, const Demand& demand, const LeafPair& leaves,
                                 const DistanceBounds& near) {
  const double slack = point_slack(demand);
  const double distance = std::max(near.upper, 0.0);
  if (const double excess = demand.margin - matchup.error() - distance; excess > demand.graze)
    return Evidence{Kind::too_near, near.points, distance, excess, {-slack, -slack}};
  if (near.lower > slack) return std::nullopt;
  const double allowed = demand.depth + matchup.error();
  if (!matchup.shape(0).primitive() && !matchup.shape(1).primitive()) {
    if (demand.cored || near.upper > slack) return std::nullopt;
    const double depth = rough_penetration_depth(corners_of_both(leaves.pieces), {0, 1, 2}, {3, 4, 5});
    if (!(depth - allowed > demand.graze)) return std::nullopt;
    return Evidence{Kind::crossing, near.points, depth - matchup.error(), depth - allowed, {}, leaves.pieces};
  }
  std::optional<Evidence> best;
  for (const std::size_t side : {0U, 1U}) {
    const auto& primitive = matchup.shape(side).primitive();
    if (!primitive || demand.cored == 1 - side) continue;
    const auto point = deepest_in_primitive(*primitive, side, leaves, allowed + demand.graze + slack, slack / 2);
    const auto found =
        point ? Overlap{matchup, demand, leaves.frame}.fault_at(*point, side, Kind::crossing) : std::nullopt;
    if (found && (!best || found->excess > best->excess)) best = found;
  }
  return best;
}

std::optional<Evidence> fault_near(const Matchup& matchup, const Demand& demand, const LeafPair& leaves,
                                   const DistanceBounds& near) {
  if (near.lower > demand.graze) return std::nullopt;
  const Overlap overlap{matchup, demand, leaves.frame};
  if (demand.cored) {
    const std::size_t side = *demand.cored;
    if (matchup.shape(side).primitive()) return std::nullopt;
    std::vector<Vec3> directions;
    for (const std::size_t each : {0U, 1U}) {
      for (const Vec3& axis : placed_box_of(leaves, each).axes) directions.insert(directions.end(), {axis, -axis});
    }
    const Vec3 deepest = overlap.climbed(near.points[1 - side], side, directions, [&](const Vec3& p) {
      return std::optional(distance_bounds(std::array{ConvexPiece::of(p)}, leaves.pieces[1 - side]).points[1]);
    });
    return overlap.fault_at(deepest, side, Kind::too_deep);
  }
  // Bodies can overlap while their faces only lie on each other, as two boxes do that share their sides.
  for (const std::size_t side : {0U, 1U}) {
    const OrientedBox box = placed_box_of(leaves, side);
    const auto& corners = leaves.pieces[side].vectors;
    const Vec3 centre = matchup.shape(side).primitive() ? box.centre : (corners[0] + corners[1] + corners[2]) / 3.0;
    const Vec3 step = box.axes[2] * std::max(4 * (matchup.error() + demand.graze), box.half[1] / 16);
    std::vector<Vec3> probes{centre, centre - step, centre + step};
    // A triangle without area crosses nothing by any depth, but goes on into the other body.
    for (double way = box.half[0] / 16; box.half[1] < demand.graze && way > 4 * demand.graze; way /= 8)
      probes.insert(probes.end(), {near.points[side] - box.axes[0] * way, near.points[side] + box.axes[0] * way});
    for (const Vec3& p : probes) {
      if (auto found = overlap.fault_at(p, 1 - side, Kind::crossing)) return found;
    }
  }
  return std::nullopt;
}

std::optional<Evidence> containment(const Matchup& matchup, const Demand& demand, const Frame& frame,
                                    FunctionRef<bool(std::size_t, const Vec3&)> came_through) {
  const Overlap overlap{matchup, demand, frame};
  std::optional<Evidence> doubt;
  for (const std::size_t side : {0U, 1U}) {
    const Shape& outer = matchup.trees[side]->shape();
    if (outer.primitive()) continue;
    for (const Vec3& seed : matchup.trees[1 - side]->shape().interior().seeds()) {
      Vec3 p = side == 0 ? seed : frame(seed);
      if (!outer.bounds().meets({in_own_frame(side, frame, p), in_own_frame(side, frame, p)})) continue;
      const auto [kind, share] = outer.interior().enclosure_of(in_own_frame(side, frame, p));
      const bool may_be_bin = kind == Enclosure::Kind::mostly || kind == Enclosure::Kind::enclosed;
      if (kind == Enclosure::Kind::outside || (may_be_bin && came_through(side, seed))) continue;
      if (kind == Enclosure::Kind::inside) {
        if (demand.cored) {
          p = overlap.climbed(p, *demand.cored, lattice_directions(), [&](const Vec3& trial) {
            return overlap.depth(1 - *demand.cored, trial) >= 0 ? std::optional(trial) : std::nullopt;
          });
        }
        if (auto found = overlap.fault_at(p, side, Kind::inside)) return found;
      }
      const bool is_deep = std::abs(overlap.depth(side, p)) > demand.depth + matchup.error() + demand.graze;
      if (kind == Enclosure::Kind::enclosed && is_deep) return Evidence{Kind::enclosed, {p, p}, share};
      if (!doubt)
        doubt = {kind != Enclosure::Kind::inside && is_deep ? Kind::half_enclosed : Kind::graze, {p, p}, share};
    }
  }
  if (doubt && doubt->kind == Kind::graze) doubt->measure = 0;
  return doubt;
}

bool is_confirmed(const Matchup& matchup, const Demand& demand, const Frame& frame, const Evidence& evidence) {
  if (evidence.kind == Kind::enclosed) return true;
  if (evidence.triangles) {
    return penetration_depth(corners_of_both(*evidence.triangles), {0, 1, 2}, {3, 4, 5}) >
           demand.depth + matchup.error() + demand.graze / 2;
  }
  for (const std::size_t side : {0U, 1U}) {
    if (!is_as_deep(matchup.shape(side), in_own_frame(side, frame, evidence.points[side]), evidence.depths[side]))
      return false;
  }
  return evidence.kind != Kind::too_near ||
         is_within(evidence.points[0], evidence.points[1], demand.margin - matchup.error() - demand.graze / 2);
}

}  // namespace solidspec::collision
