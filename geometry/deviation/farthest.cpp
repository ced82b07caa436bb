#include "geometry/deviation/farthest.hpp"

#include <utility>

#include "solidspec/support/parallel.hpp"

namespace solidspec::deviation {
namespace {

/// The least gap between the bounds that is sought, for it leaves room to tell a lid from the surface under it.
constexpr double least_gap = 8 * distance_error;
/// More than any distance in the scene.
constexpr double boundless = 4;

/// So many neighbouring tiles share the way down the target's tree.
constexpr std::size_t tiles_in_a_group = 16;

enum class Aim : std::uint8_t { value, verdict, nothing };

/// A part of a source tile that may still hold the farthest point.
struct Suspect {
  Piece piece;
  std::uint32_t source_tile = 0;
  std::uint32_t near_tile = 0;
  double bound = boundless;  ///< As computed, without the piece's error.
  int stalls = 0;            ///< Cuts in a row that did little for the bound.
  int trims = 0;             ///< Cuts in a row that were to free the lids.
  int lid_delay = 0;         ///< Cuts until lids are tried again.
};

struct Surfaces {
  const TileTree& source;
  const TileTree& target;
  const TileTree& rim;
};

/// One thread's share of a round. It learns of the others' farthest points only in the next.
class Refiner {
 public:
  Refiner(const Surfaces& surfaces, const FarthestGoal& goal, Aim aim, const FarPoint& start)
      : best(start), with_(&surfaces), goal_(goal), aim_(aim), last_near_(start.target_tile) {}

  FarPoint best;
  double upper = 0;
  std::size_t steps = 0;
  std::vector<Suspect> left;

  void refine(const Suspect& whole, std::size_t allowance) {
    const std::size_t floor = left.size();
    left.push_back(whole);
    for (; left.size() > floor && allowance > 0; --allowance, ++steps) {
      Suspect suspect = left.back();
      left.pop_back();
      examine(suspect);
    }
  }

  /// All tiles of a node of the source.
  void refine_node(std::uint32_t index, std::size_t allowance) {
    const TileTree::Node& group = with_->source.nodes()[index];
    if (group.children != 0 && group.end - group.begin > tiles_in_a_group) {
      refine_node(group.children, allowance);
      refine_node(group.children + 1, allowance);
      return;
    }
    root_reach_ = 1.25 * sufficient(Piece());
    with_->target.narrow(TileTree::whole, group.box, root_reach_ + rounding, group_roots_);
    for (std::uint32_t tile = group.begin; tile < group.end; ++tile) {
      const Tile& own = with_->source[tile];
      Suspect whole{Piece(own.corners), tile, last_near_};
      if (is_dropped_by(whole, with_->target[last_near_].farthest_of(whole.piece).distance)) continue;
      with_->target.narrow(group_roots_, TurnedBox::round(whole.piece, own.normal), root_reach_ + rounding, roots_);
      refine(whole, allowance);
    }
  }

 private:
  /// They hold all of the target that is this near to the piece in hand.
  TileTree::Roots roots_within(double reach) const {
    return reach <= root_reach_ ? TileTree::Roots(roots_) : TileTree::Roots(TileTree::whole);
  }

  /// The computed bound at which a piece may be dropped.
  double sufficient(const Piece& piece) const {
    if (aim_ == Aim::nothing) return boundless;
    const double found = best.distance;
    const bool is_beyond = found - best.error > goal_.tolerance;
    double wanted = std::max({found * (1 + relative_gap), found + least_gap, goal_.negligible});
    if (aim_ == Aim::verdict) wanted = is_beyond ? 2 * wanted : boundless;
    if (is_beyond) return wanted;
    const double limit = goal_.tolerance - 1.125 * piece.error();
    return limit > found + distance_error / 2 ? std::min(wanted, limit) : found + least_gap;
  }

  void drop(const Suspect& suspect) { upper = std::max(upper, suspect.bound + suspect.piece.error()); }

  bool is_dropped_by(Suspect& suspect, double bound) {
    suspect.bound = std::min(suspect.bound, bound);
    if (suspect.bound > sufficient(suspect.piece)) return false;
    drop(suspect);
    return true;
  }

  TileTree::Nearest measured(const Suspect& suspect, const Vec3& point, double enough) {
    TileTree::Nearest near = with_->target.nearest(point, suspect.near_tile, enough, roots_);
    if (near.distance > root_reach_ && !near.is_early) near = with_->target.nearest(point, near.tile, enough);
    if (near.distance > best.distance && !near.is_early)
      best = {near.distance, suspect.piece.error(), point, suspect.source_tile, near.tile};
    return near;
  }

  void push(Suspect suspect, const std::array<Piece, 2>& parts, const std::array<int, 2>& lid_delays) {
    for (std::size_t i = 0; i < 2; ++i) {
      suspect.piece = parts[i];
      suspect.lid_delay = lid_delays[i];
      left.push_back(suspect);
    }
  }

  void examine(Suspect& suspect) {
    const double excess = suspect.bound - best.distance;
    if (is_dropped_by(suspect, with_->target[suspect.near_tile].farthest_of(suspect.piece).distance)) return;
    const Vec3 centre = suspect.piece.centre();
    const TileTree::Nearest near = measured(suspect, centre, 0);
    last_near_ = suspect.near_tile = near.tile;
    const Tile& tile = with_->target[near.tile];
    const Tile::Corner worst = tile.farthest_of(suspect.piece);
    if (is_dropped_by(suspect, worst.distance)) return;
    if (suspect.piece.cuts() >= most_cuts) return drop(suspect);
    if (suspect.lid_delay == 0 && is_dealt_with_by_lids(suspect, near)) return;

    suspect.trims = 0;
    suspect.stalls = suspect.bound - best.distance > excess / 2 ? suspect.stalls + 1 : 0;
    const bool is_stalled = suspect.stalls > 4;
    auto parts = !is_stalled && tile.faces(centre) ? tile.split_by_side(suspect.piece, worst.at) : std::nullopt;
    if (!parts) {
      const Tile& rival = with_->target[measured(suspect, worst.at, best.distance).tile];
      if (is_dropped_by(suspect, rival.farthest_of(suspect.piece).distance)) return;
      if (!is_stalled) parts = suspect.piece.split(bisector(tile, rival, worst.at));
    }
    if (!parts) {
      suspect.stalls = 0;
      parts = suspect.piece.halves();
    }
    const int delay = suspect.lid_delay == 0 ? 3 : suspect.lid_delay - 1;
    parts ? push(suspect, *parts, {delay, delay}) : drop(suspect);
  }

  /// Where the two are equally far, by a step of Newton's method from the point. It is exact between two planes.
  static Cut bisector(const Tile& first, const Tile& second, const Vec3& point) {
    const Vec3 one = first.way_to(point);
    const Vec3 other = second.way_to(point);
    return {unit_along(one) - unit_along(other), point, norm(other) - norm(one)};
  }

  /// Two copies of the piece, moved along its normal, are the lids of a prism. If the target meets neither lid and has
  /// no rim in the prism, then all lines from lid to lid cross it an odd number of times if one does. That bounds the
  /// distance without a look at each tile under the piece, which in a fan may be thousands.
  bool is_dealt_with_by_lids(Suspect& suspect, const TileTree::Nearest& near) {
    const Piece& piece = suspect.piece;
    double reach = sufficient(piece);
    // A lower prism may keep out the other side of a thin wall.
    if (piece.cuts() > 0 && suspect.trims == 0 && reach > 64 * (near.distance + least_gap)) reach /= 16;
    Vec3 up = with_->source[suspect.source_tile].normal;
    if (dot(up, with_->target[near.tile].way_to(piece.centre())) > 0) up = -up;
    const double bottom = near.distance > 0.9 * reach ? reach / 2 : -reach;
    const double trim = 4 * (reach - near.distance) + 8 * piece.error();
    for (const double height : {reach, bottom}) {
      const auto contact = with_->target.contact_with(piece.moved(up * height), up, piece.error(), roots_within(reach));
      if (!contact) continue;
      const Vec3& normal = with_->target[contact->tile].normal;
      return is_trimmed(suspect, contact->at, normal - up * dot(up, normal), trim);
    }
    if (const auto contact = with_->rim.contact_with(piece, up, reach + piece.error()))
      return is_trimmed(suspect, contact->at, cross(up, unit_along(with_->rim[contact->tile].edge(0))), 6 * reach);
    const auto crossings =
        with_->target.crossings(piece.odd_point() + up * bottom, up, reach - bottom, roots_within(reach));
    return crossings.value_or(0) % 2 != 0 && is_dropped_by(suspect, reach);
  }

  /// Cuts off the end of the piece at which a lid meets a steep wall, so that the rest can be tried again.
  bool is_trimmed(Suspect& suspect, const Vec3& contact, const Vec3& across, double width) {
    if (norm(across) < 0.3 || suspect.trims >= 6) return false;
    const Vec3 centre = suspect.piece.centre();
    const Cut cut{unit_along(dot(across, centre - contact) < 0 ? -across : across), contact, width};
    const auto parts = cut.height(centre) > 0 ? suspect.piece.split(cut) : std::nullopt;
    if (!parts) return false;
    ++suspect.trims;
    push(suspect, *parts, {4, 0});
    return true;
  }

  const Surfaces* with_;
  FarthestGoal goal_;
  Aim aim_;
  std::uint32_t last_near_;
  double root_reach_ = -1;
  std::vector<std::uint32_t> group_roots_;
  std::vector<std::uint32_t> roots_;
};

/// Each tile gets a short try. What is left of them is taken up in rounds, the greatest bounds first.
class Rounds {
 public:
  Rounds(const Surfaces& surfaces, const FarPoint& start, const FarthestGoal& goal)
      : surfaces_(surfaces), goal_(goal), found_{start} {}

  Farthest run() {
    constexpr std::size_t tiles_in_a_task = 256;
    constexpr std::size_t tasks_in_a_round = 64;
    constexpr std::size_t suspects_in_a_round = 256;
    std::vector<std::uint32_t> tasks;
    const auto is_large = [&](std::uint32_t index) {
      const TileTree::Node& node = surfaces_.source.nodes()[index];
      if (node.end - node.begin <= tiles_in_a_task) tasks.push_back(index);
      return node.end - node.begin > tiles_in_a_task;
    };
    surfaces_.source.any_of(is_large, [](std::uint32_t /*tile*/) { return false; });
    for (std::size_t first = 0; first < tasks.size(); first += tasks_in_a_round) {
      round(std::min(tasks_in_a_round, tasks.size() - first), 1,
            [&](Refiner& refiner, std::size_t i) { refiner.refine_node(tasks[first + i], 256); });
    }
    while (!waiting_.empty()) {
      std::vector<Suspect> taken;
      for (; !waiting_.empty() && taken.size() < suspects_in_a_round; waiting_.pop_back()) {
        std::ranges::pop_heap(waiting_, {}, &Suspect::bound);
        taken.push_back(waiting_.back());
      }
      round(taken.size(), 8, [&](Refiner& refiner, std::size_t i) { refiner.refine(taken[i], 1024); });
    }
    found_.upper = std::max(found_.upper, found_.point.distance + found_.point.error);
    return found_;
  }

 private:
  void round(std::size_t count, std::size_t chunk_size, FunctionRef<void(Refiner&, std::size_t)> work) {
    Aim aim = Aim::value;
    if (steps_ >= goal_.budget) aim = steps_ >= 2 * goal_.budget ? Aim::nothing : Aim::verdict;
    found_.is_within_budget = aim == Aim::value;
    std::vector<Refiner> refiners(chunk_count(count, chunk_size), Refiner(surfaces_, goal_, aim, found_.point));
    for_chunks(count, chunk_size, [&](Chunk chunk) {
      for (std::size_t i = chunk.begin; i < chunk.end; ++i) work(refiners[chunk.index], i);
    });
    for (const Refiner& refiner : refiners) {
      if (refiner.best.distance > found_.point.distance) found_.point = refiner.best;
      found_.upper = std::max(found_.upper, refiner.upper);
      steps_ += refiner.steps;
      for (const Suspect& suspect : refiner.left) {
        waiting_.push_back(suspect);
        std::ranges::push_heap(waiting_, {}, &Suspect::bound);
      }
    }
  }

  Surfaces surfaces_;
  FarthestGoal goal_;
  Farthest found_;
  std::vector<Suspect> waiting_;
  std::size_t steps_ = 0;
};

}  // namespace

FarPoint farthest_sample(const TileTree& source, const TileTree& target) {
  const auto sample = [&](FarPoint& best, std::uint32_t& hint, std::size_t tile, const Vec3& point) {
    const TileTree::Nearest near = target.nearest(point, hint, std::max(best.distance, 0.0));
    hint = near.tile;
    if (near.distance > best.distance && !near.is_early)
      best = {near.distance, distance_error, point, static_cast<std::uint32_t>(tile), near.tile};
  };
  // A few from all over come first, so that most of the other searches end early.
  FarPoint first;
  std::uint32_t first_hint = 0;
  for (std::size_t tile = 0; tile < source.size(); tile += 1 + source.size() / 1024) {
    for (const Vec3& corner : source[tile].corners) sample(first, first_hint, tile, corner);
    sample(first, first_hint, tile, Piece(source[tile].corners).centre());
  }
  constexpr std::size_t chunk_size = 4096;
  std::vector<FarPoint> bests(chunk_count(source.size(), chunk_size), first);
  for_chunks(source.size(), chunk_size, [&](Chunk chunk) {
    std::uint32_t hint = 0;
    std::vector<Vec3> recent(1024, Vec3{boundless, 0, 0});
    for (std::size_t tile = chunk.begin; tile < chunk.end; ++tile) {
      for (const Vec3& corner : source[tile].corners) {
        if (std::exchange(recent[hash_of(corner) >> 54U], corner) != corner)
          sample(bests[chunk.index], hint, tile, corner);
      }
    }
  });
  return std::ranges::max(bests, {}, &FarPoint::distance);
}

Farthest farthest_point(const TileTree& source, const TileTree& target, const TileTree& rim, const FarPoint& start,
                        const FarthestGoal& goal) {
  return Rounds({source, target, rim}, start, goal).run();
}

}  // namespace solidspec::deviation
