#pragma once

#include <numeric>

#include "geometry/collision/convex_piece.hpp"
#include "geometry/collision/relative_motion.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::collision {

/// Two bodies as they are searched: the first moves, in the frame of the second. Each is its shape or a core of that.
struct Matchup {
  std::size_t pair;
  bool is_swapped;  ///< The pair names them in the other order.
  std::array<const Body*, 2> bodies;
  std::array<const TriangleTree*, 2> trees;
  JointPath path;

  /// The body whose motion has the tighter bound becomes the first.
  static Matchup of(const Scene& scene, std::span<const Pair> pairs, std::size_t pair, const Shape& first,
                    const Shape& second);

  const Shape& shape(std::size_t side) const { return *bodies[side]->shape; }
  double error() const { return shape(0).error() + shape(1).error(); }
  /// Far more steps than a search needs, unless it runs along a near graze.
  std::int64_t effort() const;
  /// The points are in the second body's frame.
  Encounter encounter(Encounter::Kind kind, SegmentFrames& frames, double share, const std::array<Vec3, 2>& points,
                      double measure) const;
};

/// A part of a segment, with the first body's frame at its ends.
struct Stretch {
  double from;
  double to;
  std::array<Frame, 2> frames;
};

/// A leaf of each tree at one moment, in the second body's frame.
struct LeafPair {
  double share;
  const Frame& frame;
  std::array<ConvexPiece, 2> pieces;
  std::array<const OrientedBox*, 2> boxes;  ///< Each in its own body's frame.
};

struct Inspection {
  double distance;  ///< A lower bound on that of the leaves.
  bool goes_on;     ///< Whether their stretch is worth dividing.
};

/// Divides two trees and the time, until every part is shown to be farther apart than `goal.wanted()`. A point strays
/// from its chord by at most the sag, so a piece stays within that of the convex hull of its two end positions.
///
/// The goal also has `is_moot(stretch)`, which drops a part; `cleared(bound)`; `inspect(leaves, travel)`, which
/// gives an `Inspection`; and `gave_up(stretch, bound)`. With `Goal::is_in_time_order`, earlier
/// parts come first, and otherwise nearer ones.
template <class Goal>
class Descent {
 public:
  Descent(const Matchup& matchup, SegmentFrames& frames, const MotionBound<double>& bound, Goal& goal,
          std::int64_t effort, const std::atomic<bool>* interrupted)
      : matchup_(matchup), frames_(frames), bound_(bound), goal_(goal), effort_(effort), interrupted_(interrupted) {}

  void run(double from, double to) {
    const Stretch whole{from, to, {frame_at(from), frame_at(to)}};
    const Node& a = matchup_.trees[0]->root();
    const SweptBox swept = swept_of(a, whole);
    visit(part_of(a, swept, matchup_.trees[1]->root(), whole));
  }

 private:
  using Node = TriangleTree::Node;

  struct Part {
    const Node& a;
    const SweptBox& swept;
    const Node& b;
    const Stretch& stretch;
    double sag;
    double gap;  ///< Of the hull, without the sag.
  };

  Frame frame_at(double share) { return frames_.relative(*matchup_.bodies[0], *matchup_.bodies[1], share); }

  static SweptBox swept_of(const Node& a, const Stretch& stretch) {
    return {a.box().moved(stretch.frames[0]), a.box().moved(stretch.frames[1])};
  }

  Part part_of(const Node& a, const SweptBox& swept, const Node& b, const Stretch& stretch) const {
    const double sag = sag_of(bound_.acceleration, stretch.to - stretch.from);
    return {a, swept, b, stretch, sag, gap_between(swept, b.box(), goal_.wanted() + sag)};
  }

  bool is_cleared(const Part& part) {
    const bool is_apart = part.gap - part.sag > goal_.wanted();
    if (is_apart) goal_.cleared(part.gap - part.sag);
    return is_apart;
  }

  void visit(Part part) {
    if (is_cleared(part) || goal_.is_moot(part.stretch)) return;
    if (--effort_ % 4096 == 0 && interrupted_ != nullptr && *interrupted_) effort_ = -1;
    if (effort_ < 0) return goal_.gave_up(part.stretch, part.gap - part.sag);
    const double first = part.a.is_leaf() ? 0 : part.a.size();
    const double second = part.b.is_leaf() ? 0 : part.b.size();
    const bool are_leaves = part.a.is_leaf() && part.b.is_leaf();
    // A leaf cannot be divided, so where its box is what is loose, the leaf itself is measured.
    if (are_leaves || std::max(part.a.size(), part.b.size()) > 2 * std::max(first, second)) {
      const ConvexPiece piece = ConvexPiece::of(*matchup_.trees[0], part.a);
      const std::array ends{piece.moved(part.stretch.frames[0]), piece.moved(part.stretch.frames[1])};
      const ConvexPiece other = ConvexPiece::of(*matchup_.trees[1], part.b);
      const double wanted = goal_.wanted();
      part.gap = std::max(part.gap, distance_bounds(ends, other, wanted + part.sag, wanted).lower);
      if (is_cleared(part)) return;
      if (are_leaves) return visit_leaves(part, piece, other);
    }
    if (can_divide(part.stretch) && is_time_looser(part, std::max(first, second)))
      return divide_time(part, frame_at(std::midpoint(part.stretch.from, part.stretch.to)));
    if (part.b.is_leaf() || (!part.a.is_leaf() && first >= second)) {
      const auto& children = matchup_.trees[0]->children(part.a);
      const std::array swept{swept_of(children[0], part.stretch), swept_of(children[1], part.stretch)};
      return visit_nearer_first(part_of(children[0], swept[0], part.b, part.stretch),
                                part_of(children[1], swept[1], part.b, part.stretch));
    }
    const auto& children = matchup_.trees[1]->children(part.b);
    visit_nearer_first(part_of(part.a, part.swept, children[0], part.stretch),
                       part_of(part.a, part.swept, children[1], part.stretch));
  }

  void visit_leaves(Part part, const ConvexPiece& piece, const ConvexPiece& other) {
    const double middle = std::midpoint(part.stretch.from, part.stretch.to);
    const Frame frame = frame_at(middle);
    const LeafPair leaves{middle, frame, {piece.moved(frame), other}, {&part.a.box(), &part.b.box()}};
    const double travel = bound_.speed * (part.stretch.to - part.stretch.from);
    const auto [distance, goes_on] = goal_.inspect(leaves, travel);
    if (travel == 0) part.gap = std::max(part.gap, distance);
    if (is_cleared(part)) return;
    if (goes_on && can_divide(part.stretch)) return divide_time(part, frame);
    goal_.gave_up(part.stretch, part.gap - part.sag);
  }

  static bool can_divide(const Stretch& stretch) { return stretch.to - stretch.from > 0x1p-48; }

  bool is_time_looser(const Part& part, double size) const {
    if (part.gap > goal_.wanted() || part.sag > size / 2) return true;
    const auto& [start, end] = part.swept;
    const double turn = norm(end.axes[0] - start.axes[0]) * start.half[0];
    return norm(end.centre - start.centre) + turn > 4 * size;
  }

  void divide_time(const Part& part, const Frame& frame) {
    const auto& [from, to, frames] = part.stretch;
    const std::array halves{Stretch{from, std::midpoint(from, to), {frames[0], frame}},
                            Stretch{std::midpoint(from, to), to, {frame, frames[1]}}};
    const OrientedBox box = part.a.box().moved(frame);
    const std::array swept{SweptBox{part.swept[0], box}, SweptBox{box, part.swept[1]}};
    const Part earlier = part_of(part.a, swept[0], part.b, halves[0]);
    const Part later = part_of(part.a, swept[1], part.b, halves[1]);
    if (!Goal::is_in_time_order) return visit_nearer_first(earlier, later);
    visit(earlier);
    visit(later);
  }

  void visit_nearer_first(const Part& one, const Part& other) {
    visit(other.gap < one.gap ? other : one);
    visit(other.gap < one.gap ? one : other);
  }

  const Matchup& matchup_;
  SegmentFrames& frames_;
  MotionBound<double> bound_;
  Goal& goal_;
  std::int64_t effort_;
  const std::atomic<bool>* interrupted_;
};

/// Calls `search(first, end)` on runs of segments in parallel, and then `merge(result)` in their order. It goes in
/// waves that grow, so later searches can use what earlier ones found, and still no result depends on the threads.
template <class Search, class Merge>
void in_waves(std::size_t segments, const Search& search, const Merge& merge) {
  constexpr std::size_t run = 4;
  constexpr std::size_t widest = 512;
  for (std::size_t start = 0, width = 2 * run; start < segments; start += width, width = std::min(2 * width, widest)) {
    const std::size_t count = std::min(width, segments - start);
    std::vector<decltype(search(start, start))> results(chunk_count(count, run));
    const auto search_one = [&](Chunk chunk) { results[chunk.index] = search(start + chunk.begin, start + chunk.end); };
    if (results.size() == 1) {
      search_one({0, 0, count});
    } else {
      for_chunks(count, run, search_one);
    }
    for (auto& result : results) merge(std::move(result));
  }
}

}  // namespace solidspec::collision
