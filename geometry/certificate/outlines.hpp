#pragma once

#include "geometry/certificate/shifted_chain.hpp"

namespace solidspec::certificate {

/// A convex region in which a closed sum of triangles does no harm: a tube, or the slab of a sheet.
using HomeId = std::uint32_t;

/// A sum of triangles, each in a home, of which only the outline in each home is kept. Opposite edges cancel there.
class Outlines {
 public:
  using EdgeId = std::uint32_t;

  struct Edge {
    VertexId from;
    VertexId to;
    HomeId home;
    int count;    ///< 0 once it has cancelled.
    TubeId hint;  ///< A tube that it is likely to lie in, or `none`.

    VertexId head() const { return count > 0 ? to : from; }
    VertexId other(VertexId v) const { return v == from ? to : from; }
  };

  /// No two of the edges may have the same ends and the same home.
  Outlines(std::vector<Edge> edges, std::size_t vertex_count, std::size_t home_count);

  bool empty() const { return live_ == 0; }
  std::size_t size() const { return live_; }
  const Edge& operator[](EdgeId e) const { return edges_[e]; }

  /// The edges that have not cancelled. A span lasts until the next change.
  std::span<const EdgeId> at(VertexId v);
  std::span<const EdgeId> of(HomeId home);
  /// At least their sizes, in constant time.
  std::size_t degree_of(VertexId v) const { return by_vertex_[v].size(); }
  std::size_t size_of(HomeId home) const { return by_home_[home].size(); }

  /// Whether every edge cancels when homes are ignored, as it does if the whole sum is closed.
  bool is_closed();

  void move(VertexId from, VertexId to);
  void merge(HomeId from, HomeId into);

  /// How many edges have been looked at so far.
  std::int64_t work() const { return work_; }

 private:
  std::span<const EdgeId> tidied(std::vector<EdgeId>& list);
  /// Adds the edge to another with the same ends and home, if there is one.
  bool cancel(EdgeId e);

  std::vector<Edge> edges_;
  std::vector<std::vector<EdgeId>> by_vertex_;
  std::vector<std::vector<EdgeId>> by_home_;
  std::size_t live_;
  std::int64_t work_ = 0;
};

}  // namespace solidspec::certificate
