#pragma once

#include <GeomAdaptor_Surface.hxx>

#include "spec/brep/boundary.hpp"

namespace solidspec::curved::occt::written {

using chart::Uv;

/// A point of a surface, with the derivatives by the chart's u and v.
struct Frame {
  Vec3 point;
  Vec3 along_u;
  Vec3 along_v;
};

struct Foot {
  Uv at;
  Frame frame;
  double distance;
};

/// A surface, or where it passes through its own axis the part that a face is on, in the coordinates of a chart.
/// `along_u` × `along_v` is the face's normal.
class Sheet {
 public:
  /// `probes` are points of the face's boundary. `is_lemon` says that the inner part of a torus is meant, facing out.
  Sheet(const Handle(Geom_Surface) & surface, bool same_sense, bool is_lemon, const std::vector<Vec3>& probes);

  chart::Form form() const { return form_; }
  bool is_plane() const { return surface_.GetType() == GeomAbs_Plane; }
  /// Its feet are found by a formula, and so are the nearest.
  bool is_analytic() const { return surface_.GetType() <= GeomAbs_Torus; }

  Frame at(Uv p) const;
  /// The nearest point of all.
  Foot foot(const Vec3& p) const;
  /// The same by OpenCASCADE's own search, which is slow.
  Foot second_opinion(const Vec3& p) const;
  /// The nearest point downhill from the seed.
  Foot foot_from(const Vec3& p, Uv seed) const;
  /// The point moved by whole periods to be next to the other.
  Uv beside(Uv p, Uv other) const;
  /// How many spans of a spline, or eighths of a turn, lie between two points, in u and in v.
  Uv spans_between(Uv a, Uv b) const;
  /// The values of v from one to the other, with those between where a span ends.
  std::vector<double> cuts_between(double from, double to) const;
  /// The part between two corners, for the kernel.
  Handle(GeomAdaptor_Surface) between(Uv a, Uv b) const;

 private:
  using Pair = std::array<double, 2>;  ///< The surface's own parameters.

  struct Direction {
    double low = 0;
    double high = 0;
    bool is_closed = false;
    std::array<bool, 2> has_pole = {};
    std::vector<double> knots = {};  ///< None if it is straight.
    /// The parameter is `origin` plus `scale` times the chart's coordinate.
    double origin = 0;
    double scale = 1;
  };

  struct Node {
    Uv at;
    Frame frame;
    Uv reach;
  };

  void lay_out_analytic(bool is_lemon, const std::vector<Vec3>& probes);
  void lay_out_general(const std::vector<Vec3>& probes);
  void choose_among(const std::vector<Pair>& ranges, const std::vector<Vec3>& probes);
  void find_closure();
  void choose_chart(bool same_sense);
  Vec3 point_at(const Pair& own) const;
  Pair own_of(Uv p) const;
  Uv chart_of(const Pair& own) const;
  Pair by_formula(const Vec3& p) const;
  Foot foot_at(const Vec3& p, Uv at) const;
  const std::vector<Node>& nodes() const;

  GeomAdaptor_Surface surface_;
  std::array<Direction, 2> directions_;
  std::size_t v_axis_ = 1;  ///< Which of them is the chart's v.
  chart::Form form_ = chart::Form::flat;
  bool is_beyond_axis_ = false;  ///< The second nappe of a cone, or the inner part of a torus.
  mutable std::vector<Node> nodes_;
};

}  // namespace solidspec::curved::occt::written
