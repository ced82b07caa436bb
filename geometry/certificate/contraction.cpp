#include <deque>

#include "geometry/certificate/remainder.hpp"
#include "geometry/certificate/welder.hpp"

// To move a vertex is to add to each home the triangles that its edges there sweep. They cancel between the homes,
// because the whole is closed. A tube is convex, and holds them if it holds the new place.

namespace solidspec::certificate {
namespace {

class Contraction {
 public:
  Contraction(Remainder& remainder, double radius)
      : remainder_(remainder), outlines_(remainder.outlines), radius_(radius), is_queued_(remainder.points.size()) {}

  void run() {
    join_close_vertices();
    std::vector<VertexId> order;
    for (auto v = static_cast<VertexId>(remainder_.points.size()); v-- > 0;) {
      if (!outlines_.at(v).empty()) order.push_back(v);
    }
    // In order along a crease, one edge would grow and have to be covered anew at each step.
    if (std::ranges::count(remainder_.homes, Home::Kind::sheet, &Home::kind) > 0)
      std::ranges::sort(order, {}, [](VertexId v) { return v * 0x9E3779B1U; });
    for (const VertexId v : order) enqueue(v);
    do {
      while (!queue_.empty() && !remainder_.is_exhausted()) {
        const VertexId v = queue_.front();
        queue_.pop_front();
        is_queued_[v] = false;
        move_anywhere(v);
      }
    } while (!outlines_.empty() && !remainder_.is_exhausted() && merge_homes());
  }

 private:
  /// Farther ones seldom serve where the nearest do not.
  static constexpr std::size_t most_targets = 20;

  void enqueue(VertexId v) {
    if (is_queued_[v]) return;
    is_queued_[v] = true;
    queue_.push_back(v);
  }

  /// The vertices come as the operands', the result's and the crossings, and the later go to the earlier.
  void join_close_vertices() {
    Welder welder(remainder_.points.size(), remainder_.radii.tube);
    std::vector<VertexId> leaders;
    for (VertexId v = 0; v < remainder_.points.size(); ++v) {
      if (outlines_.at(v).empty()) continue;
      const VertexId number = welder.add(remainder_.points[v]);
      if (number == leaders.size()) {
        leaders.push_back(v);
      } else if (find_homes(v) && may_move(v, leaders[number])) {
        outlines_.move(v, leaders[number]);
      }
    }
  }

  /// False if the vertex is gone, or must stay.
  bool find_homes(VertexId v) {
    homes_.clear();
    for (const Outlines::EdgeId e : outlines_.at(v)) homes_.push_back(outlines_[e].home);
    std::ranges::sort(homes_);
    homes_.erase(std::ranges::unique(homes_).begin(), homes_.end());
    return !homes_.empty() &&
           std::ranges::none_of(homes_, [&](HomeId h) { return remainder_.homes[h].kind == Home::Kind::stray; });
  }

  bool admits(const Home& home, const Vec3& point) const {
    if (home.kind == Home::Kind::sheet) return home.slab.holds(point, remainder_.radii);
    return home.kind == Home::Kind::tube && remainder_.tubes->holds(home.tube, point, radius_);
  }

  bool may_move(VertexId from, VertexId to) {
    bool has_sheet = false;
    for (HomeId& h : homes_) {
      remainder_.budget -= 4;
      has_sheet = has_sheet || remainder_.homes[h].kind == Home::Kind::sheet;
      if (admits(remainder_.homes[h], remainder_.points[to])) continue;
      std::swap(h, homes_[0]);  // It is likely to refuse the next too.
      return false;
    }
    return !has_sheet || are_sweeps_near(from, to);
  }

  /// A slab reaches beyond the operands, so what an edge sweeps in one needs a proof of its own.
  bool are_sweeps_near(VertexId from, VertexId to) {
    ends_.clear();
    for (const Outlines::EdgeId e : outlines_.at(from)) ends_.emplace_back(outlines_[e].other(from), e);
    std::ranges::sort(ends_);
    for (std::size_t i = 0; i < ends_.size();) {
      const VertexId end = ends_[i].first;
      const Corners swept = remainder_.corners({from, to, end});
      bool is_in_sheet = false;
      bool is_near = end == to;
      for (; i < ends_.size() && ends_[i].first == end; ++i) {
        const Outlines::Edge& edge = outlines_[ends_[i].second];
        is_in_sheet = is_in_sheet || remainder_.homes[edge.home].kind == Home::Kind::sheet;
        is_near =
            is_near || (edge.hint != none && remainder_.tubes->holds_all(edge.hint, swept, remainder_.radii.near()));
      }
      if (is_in_sheet && !is_near && !remainder_.is_near(swept)) return false;
    }
    return true;
  }

  /// Tries its neighbours, and the vertices of its smallest home, nearest first.
  void move_anywhere(VertexId v) {
    if (!find_homes(v)) return;
    targets_.clear();
    const auto offer = [&](VertexId to) {
      const Vec3 way = remainder_.points[to] - remainder_.points[v];
      if (to != v) targets_.emplace_back(dot(way, way), to);
    };
    for (const Outlines::EdgeId e : outlines_.at(v)) offer(outlines_[e].other(v));
    const HomeId smallest = std::ranges::min(homes_, {}, [&](HomeId h) { return outlines_.size_of(h); });
    for (const Outlines::EdgeId e : outlines_.of(smallest)) offer(outlines_[e].head());
    if (targets_.size() > 4 * most_targets) {
      std::ranges::nth_element(targets_, targets_.begin() + 4 * most_targets);
      targets_.resize(4 * most_targets);
    }
    std::ranges::sort(targets_);
    targets_.erase(std::ranges::unique(targets_).begin(), targets_.end());
    for (const auto& [square, to] : std::span(targets_).first(std::min(targets_.size(), most_targets))) {
      if (!may_move(v, to)) continue;
      for (const Outlines::EdgeId e : outlines_.at(v)) enqueue(outlines_[e].other(v));
      enqueue(to);
      outlines_.move(v, to);
      return;
    }
  }

  /// Within its tube, an outline may be filled by a fan over its own vertices, which lies in any home that has them.
  bool merge_into_neighbour(HomeId own) {
    const std::vector<VertexId> vertices = remainder_.vertices_of(own);
    if (vertices.empty()) return false;
    const auto all_vertices = [&](const auto& holds) {
      return std::ranges::all_of(vertices, [&](VertexId v) {
        remainder_.budget -= 4;
        return holds(remainder_.points[v]);
      });
    };
    const auto is_near = [&](const Vec3& p) {
      return remainder_.tubes->holds(remainder_.homes[own].tube, p, remainder_.radii.near());
    };
    find_homes(std::ranges::min(vertices, {}, [&](VertexId v) { return outlines_.degree_of(v); }));
    for (const HomeId into : homes_) {
      const Home& home = remainder_.homes[into];
      if (into == own || !all_vertices([&](const Vec3& p) { return admits(home, p); })) continue;
      if (home.kind == Home::Kind::sheet && !all_vertices(is_near)) continue;
      outlines_.merge(own, into);
      for (const VertexId v : vertices) enqueue(v);
      return true;
    }
    return false;
  }

  bool merge_homes() {
    bool has_merged = false;
    remainder_.budget -= std::ssize(remainder_.homes);
    for (HomeId h = 0; h < remainder_.homes.size() && !remainder_.is_exhausted(); ++h) {
      if (remainder_.homes[h].kind == Home::Kind::tube && merge_into_neighbour(h)) has_merged = true;
    }
    return has_merged;
  }

  Remainder& remainder_;
  Outlines& outlines_;
  double radius_;
  std::deque<VertexId> queue_;
  std::vector<bool> is_queued_;
  std::vector<HomeId> homes_;  ///< Of the vertex at hand.
  std::vector<std::pair<double, VertexId>> targets_;
  std::vector<std::pair<VertexId, Outlines::EdgeId>> ends_;
};

}  // namespace

void contract(Remainder& remainder, double radius) {
  if (!remainder.outlines.empty()) Contraction(remainder, radius).run();
}

}  // namespace solidspec::certificate
