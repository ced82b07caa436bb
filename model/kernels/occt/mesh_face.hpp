#pragma once

#include "model/kernels/occt/mesh_chart.hpp"
#include "model/kernels/occt/mesh_wireframe.hpp"

namespace solidspec::curved::meshing {

/// A triangle of a face, anticlockwise from outside.
struct Facet {
  std::array<PointId, 3> corners;
  Delaunay::Index cell;
  float deviation;  ///< From the face, if its corners were on that.
  float gap;        ///< How far its corners are from there.
};

/// The triangles of one face: a constrained Delaunay triangulation of its chart, in a metric that follows the
/// surface's curvature, refined until each triangle is measured to be near enough.
class FaceMesh {
 public:
  using Index = Delaunay::Index;

  FaceMesh(Wireframe& wireframe, std::size_t number);

  /// Triangulates it afresh from the wireframe, with the inner points that it had. It may find that edges need more
  /// points, and then it is stale again.
  void rebuild();

  /// A side to be halved. It stays valid while others are.
  struct Cut {
    Index from;
    Index to;
  };
  /// The side whose halving brings the facet nearest to the face.
  Cut worst_side(const Facet& facet) const;
  /// The side that joins two of the facet's corners, unless it is part of an edge.
  std::optional<Cut> inner_side(const Facet& facet, PointId a, PointId b) const;
  /// False if nothing could be done. Call `refine` afterwards.
  bool halve(const Cut& cut);
  /// Measures the triangles that have changed, refines them as needed, and lists the facets.
  void refine();

  const ModelFace& face() const { return face_; }
  bool is_whole() const { return is_whole_; }
  /// Its triangles cannot meet each other.
  bool is_embedded() const { return face_.form != ModelFace::Form::free && !has_folds_; }
  const std::vector<Facet>& facets() const { return facets_; }
  /// The weights are of the facet's corners.
  Vec2 parameters_in(const Facet& facet, const Vec3& weights) const;
  Vec3 outward(const Jet& jet) const { return face_.is_reversed ? -jet.normal() : jet.normal(); }
  /// Outward, at a corner. A pole has that of its side towards the facet.
  Vec3 normal_at(const Facet& facet, std::size_t corner) const;
  /// Whether the parameters are within its triangles.
  bool holds(const Vec2& uv) const { return plane_.is_inside(plane_.locate(chart_.from_parameters(uv))); }
  /// At least how far a point of its triangles is from its edges. If that is negative, it may be beyond them.
  double room_round(const Vec3& p) const;

 private:
  struct Node {
    Vec2 at;      ///< In the chart.
    Vec3 on;      ///< The surface.
    Vec3 normal;  ///< Along du × dv; zero where there is none.
    Metric metric;
    PointId point = 0;
    Index edge = Delaunay::none;  ///< If it is within one.
    double gap = 0;
  };

  /// A chord of the border, with the face on its left.
  struct Border {
    Wireframe::Link link;
    double sag;
    std::array<Index, 2> ends;
  };

  struct Measure {
    double deviation = 0;
    Index worst = 0;  ///< A side.
    bool is_good = true;
    bool is_folded = false;
    bool is_for_shape = false;  ///< It is near enough, whatever else is wrong with it.
  };
  struct SideMeasure;

  // mesh_outline.cpp
  Node node_at(const Vec2& uv) const;
  Node node_for(PointId point, const Vec2& uv) const;
  bool join_uses();
  void trace(std::vector<Node>& outline);
  /// False if the outline crosses itself. What may mend that has then been done, unless `is_whole_` is false.
  bool triangulate(const std::vector<Node>& outline);
  bool part(const Border& a, const Border& b);
  bool straighten(const Border& a, const Border& b, double most_sag);
  bool nudge(const Border& a, const Border& b);
  double leeway_of(const Border& a, const Border& b) const;
  double bend_of(const Border& border) const;
  bool has_face_on_the_left();

  // mesh_face.cpp
  const Node& node(Index point) const { return nodes_[point]; }
  Index corner_of(const Facet& facet, std::size_t corner) const;
  void restore(const Node& inner);
  SideMeasure measure_side(Index side, double aim) const;
  Measure measure(Index cell) const;
  double gap_of(Index cell) const;
  bool halve(Index side);
  void work_off();
  void probe();

  Wireframe& wireframe_;
  std::size_t number_;
  const ModelFace& face_;
  Chart chart_;
  /// For each use of an edge: where its two ends are among `corners_`.
  std::vector<std::array<Index, 2>> ends_;
  std::vector<std::pair<PointId, Vec2>> corners_;
  std::vector<Border> borders_;
  Delaunay plane_;
  std::vector<Node> nodes_;  ///< By the triangulation's points.
  Index first_inner_ = 0;
  std::vector<float> deviations_;  ///< By cell; negative until it is measured.
  std::vector<std::pair<Vec2, Vec3>> probes_;
  std::vector<Facet> facets_;
  bool is_whole_ = true;
  bool has_folds_ = false;
  int repairs_ = 0;
  std::size_t for_shape_ = 0;  ///< The sides that were halved although they were near enough.
};

}  // namespace solidspec::curved::meshing
