#include "geometry/deviation/pockets.hpp"

#include <atomic>

#include "geometry/deviation/floors.hpp"
#include "solidspec/support/groups.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::deviation {
namespace {

/// Patches lie up to this many times as far from the origin as the surfaces do, and their errors grow with that.
constexpr double patch_error_factor = 4;
/// A pocket's deepest point lies among its contacts, and so within half the scene's diagonal of them.
constexpr double deepest_pocket = 1.75;

enum class Settled : std::uint8_t { same, different, too_coarse, gave_up };

/// The tiles round each vertex of the reference.
class TileStars {
 public:
  explicit TileStars(const ClosedPair& pair)
      : pair_(pair),
        corners_(3 * pair.reference.size(), vertex_count(pair), [&](std::size_t i) { return vertex_at(i); }) {}

  /// Corners are numbered three to a tile.
  VertexId vertex_at(std::size_t corner) const {
    return pair_.triangles[pair_.reference.source_of(corner / 3)][corner % 3];
  }
  const Vec3& place_of(std::size_t corner) const { return pair_.reference[corner / 3].corners[corner % 3]; }
  std::span<const std::uint32_t> round(std::size_t corner) const { return corners_[vertex_at(corner)]; }

  static std::size_t after(std::size_t corner) { return corner - corner % 3 + next(corner % 3); }

  /// Of each tile on the edge that starts at this corner, the corner opposite; in order of tile.
  std::vector<std::size_t> wings(std::size_t start) const {
    std::size_t end = after(start);
    if (round(end).size() < round(start).size()) std::swap(start, end);
    std::vector<std::size_t> found;
    for (const std::size_t corner : round(start)) {
      if (vertex_at(after(corner)) == vertex_at(end)) found.push_back(after(after(corner)));
      if (vertex_at(after(after(corner))) == vertex_at(end)) found.push_back(after(corner));
    }
    return found;
  }

 private:
  static std::size_t vertex_count(const ClosedPair& pair) {
    VertexId last = 0;
    for (const Triangle& t : pair.triangles) last = std::max({last, t[0], t[1], t[2]});
    return std::size_t{last} + 1;
  }

  const ClosedPair& pair_;
  Groups corners_;
};

/// Of the directions, keeps those that lead up and towards none of the neighbours, and some others.
bool keep_leading_away(Piece& directions, std::span<const Vec3> to_neighbours) {
  constexpr int most_clips = 24;
  const auto keep_behind = [&](const Vec3& way) {
    return directions.cuts() >= most_clips || directions.clip({way, {}, distance_error * sum_norm(way)});
  };
  return keep_behind(-upward) && std::ranges::all_of(to_neighbours, keep_behind);
}

class PatchSearch {
 public:
  PatchSearch(const ClosedPair& pair, double depth, std::atomic<std::ptrdiff_t>& budget)
      : pair_(pair), depth_(depth), level_(depth + rounding), budget_(budget) {}

  std::optional<Vec3> difference;

  /// An edge or a corner goes with the first of its tiles, if all of them may be floors.
  Settled search_tile(std::uint32_t index, const TileStars& stars, std::span<const std::uint8_t> floors) {
    const Tile& tile = pair_.reference[index];
    const auto is_mine = [&](const auto& corners) {
      return !corners.empty() && corners[0] / 3 == index &&
             std::ranges::all_of(corners, [&](std::size_t corner) { return floors[corner / 3] != 0; });
    };
    near_ = index;
    Settled settled = Settled::same;
    for (const Vec3& normal : {tile.normal, -tile.normal}) {
      if (settled == Settled::same && dot(normal, upward) > -distance_error)
        settled = settle(Piece(tile.corners).moved(normal * level_), normal, 0);
    }
    for (std::size_t i = 0; i < 3 && settled == Settled::same; ++i) {
      const std::size_t corner = 3 * std::size_t{index} + i;
      std::vector<Vec3> ways;
      if (const std::vector<std::size_t> wings = stars.wings(corner); is_mine(wings)) {
        for (const std::size_t wing : wings) ways.push_back(stars.place_of(wing) - tile.corners[i]);
        settled = settle_edge({tile.corners[i], tile.corners[next(i)]}, ways);
      }
      if (settled != Settled::same || !is_mine(stars.round(corner))) continue;
      ways.clear();
      for (const std::size_t other : stars.round(corner)) {
        for (const std::size_t neighbour : {TileStars::after(other), TileStars::after(TileStars::after(other))})
          ways.push_back(stars.place_of(neighbour) - tile.corners[i]);
      }
      settled = settle_corner(tile.corners[i], ways);
    }
    return settled;
  }

 private:
  /// The directions across an edge are the sides of a square round it.
  Settled settle_edge(const std::array<Vec3, 2>& ends, std::span<const Vec3> ways) {
    const Vec3 along = unit_along(ends[1] - ends[0]);
    Vec3 from = perpendicular_to(along);
    Settled settled = Settled::same;
    for (int side = 0; side < 4 && settled == Settled::same && along != Vec3{}; ++side) {
      Piece directions(std::array{from, cross(along, from)});
      from = directions.corners()[1];
      if (keep_leading_away(directions, ways)) settled = settle_round(ends, directions);
    }
    return settled;
  }

  /// The directions from a corner are the faces of an octahedron round it.
  Settled settle_corner(const Vec3& corner, std::span<const Vec3> ways) {
    Settled settled = Settled::same;
    for (unsigned octant = 0; octant < 8 && settled == Settled::same; ++octant) {
      const auto sign = [&](unsigned bit) { return (octant & bit) == 0 ? 1.0 : -1.0; };
      Piece directions(std::array{Vec3{sign(1), 0, 0}, Vec3{0, sign(2), 0}, Vec3{0, 0, sign(4)}});
      if (keep_leading_away(directions, ways)) settled = settle_round(std::array{corner}, directions);
    }
    return settled;
  }

  /// A part of the cylinder round an edge, or of the sphere round a corner. A tangent polygon stands for it.
  Settled settle_round(std::span<const Vec3> ends, const Piece& directions) {
    const Vec3 middle = unit_along(directions.centre());
    double cosine = 1;
    for (const Vec3& way : directions.corners()) cosine = std::min(cosine, dot(middle, unit_along(way)));
    Settled settled = Settled::too_coarse;
    if (cosine > 0.9) {
      const auto lifted = [&](const Vec3& way) { return way * (level_ / dot(way, middle)); };
      Piece patch;
      for (const Vec3& way : directions.corners()) patch.add(ends[0] + lifted(way));
      for (std::size_t i = directions.corners().size(); ends.size() == 2 && i-- > 0;)
        patch.add(ends[1] + lifted(directions.corners()[i]));
      settled = settle(patch, middle, level_ * (1 / cosine - 1 + 2 * directions.error()));
    }
    if (settled != Settled::too_coarse) return settled;
    const auto halves = cosine < 1 - 0x1p-48 ? directions.halves() : std::nullopt;
    if (!halves) return Settled::gave_up;
    settled = settle_round(ends, (*halves)[0]);
    return settled == Settled::same ? settle_round(ends, (*halves)[1]) : settled;
  }

  /// The patch lies within `bulge` of the polygon.
  Settled settle(const Piece& polygon, const Vec3& normal, double bulge) {
    pending_.assign(1, polygon);
    while (!pending_.empty()) {
      const Piece piece = pending_.back();
      pending_.pop_back();
      if (budget_.fetch_sub(1, std::memory_order_relaxed) <= 0 || piece.cuts() >= most_cuts) return Settled::gave_up;
      const double margin = bulge + patch_error_factor * piece.error();
      const double reach = level_ - margin;
      if (pair_.reference[near_].farthest_of(piece).distance < reach) continue;
      const std::optional<Vec3> doubt = doubtful_point(piece, normal, margin);
      if (difference) return Settled::different;
      if (!doubt) continue;
      const TileTree::Nearest near = pair_.reference.nearest(*doubt, near_);
      near_ = near.tile;
      if (pair_.reference[near_].farthest_of(piece).distance < reach) continue;
      const auto parts = reach - near.distance > bulge ? peeled(piece, *doubt, reach) : std::nullopt;
      if (!parts) return Settled::too_coarse;
      pending_.insert(pending_.end(), {(*parts)[1], (*parts)[0]});
    }
    return Settled::same;
  }

  /// None if the two agree all over the piece and its margin.
  std::optional<Vec3> doubtful_point(const Piece& piece, const Vec3& normal, double margin) {
    for (const TileTree* surface : {&pair_.reference, &pair_.other}) {
      if (const auto contact = surface->contact_with(piece, normal, margin)) return contact->at;
    }
    const Vec3 centre = piece.centre();
    const std::optional<bool> differs = pair_.differs_at(centre);
    if (differs == false) return std::nullopt;
    const auto try_point = [&](const Vec3& point) {
      const double least = depth_ + rounding / 4;
      if (differs && !difference && pair_.reference.nearest(point, near_, least).distance > least * (1 + 0x1p-48))
        difference = point;
    };
    try_point(centre);
    std::ranges::for_each(piece.corners(), try_point);
    return centre;
  }

  /// Parts the piece so that the first part, which has the point, is nearer to lying within reach of the near tile.
  std::optional<std::array<Piece, 2>> peeled(const Piece& piece, const Vec3& point, double reach) const {
    const Tile& tile = pair_.reference[near_];
    const Vec3 worst = tile.farthest_of(piece).at;
    const double radius = reach - (reach - norm(tile.way_to(point))) / 4;
    const auto across = [&](const Vec3& way) -> std::optional<std::array<Piece, 2>> {
      const auto height = [&](const Vec3& p) { return dot(way, p); };
      const Cut cut{way, std::ranges::max(tile.corners, {}, height), radius};
      if (cut.height(std::ranges::max(piece.corners(), {}, height)) < (reach - radius) / 2) return std::nullopt;
      return piece.split(cut);
    };
    const bool is_facing = tile.faces(point);
    auto parts = across(is_facing ? tile.normal : unit_along(tile.way_to(point)));
    if (!parts && is_facing) parts = across(-tile.normal);
    if (!parts && is_facing) parts = tile.split_by_side(piece, worst);
    return parts ? parts : across(unit_along(tile.way_to(worst)));
  }

  const ClosedPair& pair_;
  double depth_;
  double level_;
  std::atomic<std::ptrdiff_t>& budget_;
  std::uint32_t near_ = 0;
  std::vector<Piece> pending_;
};

}  // namespace

std::optional<bool> ClosedPair::differs_at(const Vec3& point) const {
  bool is_certain = true;
  const auto holds_it = [&](const TileTree& surface) {
    const std::optional<int> winding = surface.winding_number(point);
    is_certain = is_certain && winding;
    return winding.value_or(0) > 0;
  };
  const bool is_expected = operands.empty() ? holds_it(reference)
                                            : contains_of_all(operation, operands.size(),
                                                              [&](std::size_t i) { return holds_it(operands[i]); });
  const bool is_given = holds_it(other);
  return is_certain ? std::optional(is_expected != is_given) : std::nullopt;
}

PocketSearch search_pockets(const ClosedPair& pair, double depth, std::size_t budget) {
  const std::size_t size = pair.reference.size();
  if (size == 0 || depth >= deepest_pocket) return {};
  const std::vector<std::uint8_t> floors = possible_floors(pair.reference, pair.is_valid, depth + rounding);
  const TileStars stars(pair);
  constexpr std::size_t chunk_size = 256;
  std::vector<PocketSearch> found(chunk_count(size, chunk_size));
  std::atomic<std::ptrdiff_t> steps_left = static_cast<std::ptrdiff_t>(budget);
  // Only later chunks stop for it, so that the answer does not depend on the threads.
  std::atomic<std::size_t> has_difference = found.size();
  for_chunks(size, chunk_size, [&](Chunk chunk) {
    PatchSearch search(pair, depth, steps_left);
    PocketSearch& own = found[chunk.index];
    for (std::size_t tile = chunk.begin; tile < chunk.end && chunk.index < has_difference && !own.difference; ++tile) {
      if (floors[tile] == 0) continue;
      const Settled settled = search.search_tile(static_cast<std::uint32_t>(tile), stars, floors);
      own = {search.difference, own.gave_up || settled != Settled::same};
      if (own.difference) has_difference = chunk.index;
    }
  });
  const auto first = std::ranges::find_if(found, [](const PocketSearch& each) { return each.difference.has_value(); });
  return first != found.end() ? PocketSearch{first->difference}
                              : PocketSearch{std::nullopt, std::ranges::any_of(found, &PocketSearch::gave_up)};
}

PocketSearch search_beyond(const ClosedPair& pair, double stray, double depth, std::size_t budget) {
  if (const double shallow = std::max(3 * stray, 0x1p10 * rounding); shallow < depth) {
    const PocketSearch first = search_pockets(pair, shallow, budget / 4);
    if (!first.difference && !first.gave_up) return first;
    if (first.difference) {
      const Vec3 deep = deepened(pair, *first.difference, depth);
      if (pair.reference.nearest(deep).distance > depth + rounding) return {deep};
    }
  }
  return search_pockets(pair, depth, budget);
}

std::optional<Vec3> probe_beside(const ClosedPair& pair, double depth, std::uint32_t tile, const Vec3& farthest) {
  const auto probe = [&](const Tile& own, const Vec3& from) -> std::optional<Vec3> {
    const double room = std::min(pair.reference.nearest(from, 0, depth).distance - depth - rounding, 1.0);
    if (room <= 0) return std::nullopt;
    const Vec3 inward = Piece(own.corners).centre() - from;
    const Vec3 foot = from + unit_along(inward) * std::min(norm(inward), room / 2);
    for (const double share : {0x1p-2, 0x1p-6, 0x1p-12, 0x1p-20}) {
      for (const Vec3& point : {foot - own.normal * (share * room), foot + own.normal * (share * room)}) {
        if (pair.differs_at(point) == true) return point;
      }
    }
    return std::nullopt;
  };
  std::optional<Vec3> found = probe(pair.other[tile], farthest);
  for (std::size_t i = 0; !found && i < pair.other.size(); i += 1 + pair.other.size() / 4096)
    found = probe(pair.other[i], Piece(pair.other[i].corners).centre());
  return found;
}

Vec3 deepened(const ClosedPair& pair, Vec3 point, double depth) {
  // Any deeper, and a ruler needs no more help, while the nearest tile gets ever harder to find.
  constexpr double deep_enough = 0.05;
  const auto room_at = [&](const Vec3& p) {
    return std::min(pair.reference.nearest(p).distance - depth, pair.other.nearest(p).distance);
  };
  double room = room_at(point);
  double step = std::min({pair.reference.nearest(point).distance, pair.other.nearest(point).distance, 1.0});
  for (int round = 0, failures = 0; round < 120 && failures < 6 && room < deep_enough; ++round) {
    std::vector<Vec3> ways;
    for (const TileTree* surface : {&pair.reference, &pair.other}) {
      if (!surface->empty()) ways.push_back(unit_along((*surface)[surface->nearest(point).tile].way_to(point)));
    }
    for (int i = 0; i < 27; ++i) {
      const auto offset = [&](int place) { return static_cast<double>(i / place % 3 - 1); };
      ways.push_back(unit_along({offset(1), offset(3), offset(9)}));
    }
    const auto better = std::ranges::find_if(ways, [&](const Vec3& way) {
      return room_at(point + way * step) > room + step / 16 && pair.differs_at(point + way * step) == true;
    });
    if (better != ways.end()) room = room_at(point = point + *better * step);
    failures = better == ways.end() ? failures + 1 : 0;
    step *= better == ways.end() ? 0.5 : 2;
  }
  return point;
}

}  // namespace solidspec::deviation
