#pragma once

#include <GeomAdaptor_Curve.hxx>

#include "spec/brep/boundary.hpp"

namespace solidspec::curved::occt::written {

/// Where a function with one dip between the bounds is least, by golden section.
double least_between(double low, double high, int rounds, const auto& value) {
  constexpr double ratio = 0.381966011250105;
  double best = std::lerp(low, high, ratio);
  double least = value(best);
  for (int round = 0; round < rounds; ++round) {
    const bool is_above = std::abs(high - best) > std::abs(best - low);
    const double next = best + ((is_above ? high : low) - best) * ratio;
    if (const double found = value(next); found < least) {
      (is_above ? low : high) = best;
      best = next;
      least = found;
    } else {
      (is_above ? high : low) = next;
    }
  }
  return best;
}

/// The part of a curve that an edge takes.
class Arc {
 public:
  /// Fills in the edge's offsets, length and middle.
  Arc(const Handle(Geom_Curve) & curve, bool same_sense, brep::Edge& edge);

  const Handle(Geom_Curve) & curve() const { return curve_.Curve(); }
  Vec3 at(double t) const;
  bool is_straight() const { return curve_.GetType() == GeomAbs_Line; }
  bool is_spline() const { return curve_.GetType() >= GeomAbs_BezierCurve; }
  /// From the edge's start to its end, with several to each span of a spline.
  const std::vector<double>& breaks() const { return breaks_; }

 private:
  void cut_up(const brep::Edge& edge);
  double nearest_to(const Vec3& p) const;
  std::array<double, 2> range_of(const brep::Edge& edge, bool same_sense) const;

  GeomAdaptor_Curve curve_;
  std::vector<double> breaks_;  ///< At first those of the whole curve.
  double low_ = 0;
  double period_ = 0;  ///< 0 unless it is closed.
};

}  // namespace solidspec::curved::occt::written
