#include "model/kernels/occt/written_curve.hpp"

#include <numbers>

#include <ElCLib.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <Precision.hxx>
#include <TColStd_Array1OfReal.hxx>

#include "model/kernels/occt/body.hpp"
#include "spec/brep/tolerances.hpp"

namespace solidspec::curved::occt::written {
namespace {

Handle(Geom_Curve) untrimmed(const Handle(Geom_Curve) & curve) {
  const auto trimmed = Handle(Geom_TrimmedCurve)::DownCast(curve);
  return trimmed.IsNull() ? curve : trimmed->BasisCurve();
}

/// Adds all but the last.
void add_evenly(std::vector<double>& values, double from, double to, int count) {
  for (int i = 0; i < count; ++i) values.push_back(std::lerp(from, to, i / static_cast<double>(count)));
}

double length_through(const Arc& arc, const std::vector<double>& breaks) {
  double sum = 0;
  Vec3 last = arc.at(breaks[0]);
  for (const double t : breaks) {
    const Vec3 next = arc.at(t);
    sum += length(next - last);
    last = next;
  }
  return sum;
}

}  // namespace

Arc::Arc(const Handle(Geom_Curve) & curve, bool same_sense, brep::Edge& edge) : curve_(untrimmed(curve)) {
  cut_up(edge);
  const auto [start, end] = range_of(edge, same_sense);
  const auto [low, high] = std::minmax(start, end);
  std::vector<double> within{low, high};
  for (const double t : breaks_) {
    const double turned = period_ > 0 ? t + period_ * std::ceil((low - t) / period_) : t;
    if (turned > low && turned < high) within.push_back(turned);
  }
  if (!is_straight() && within.size() < 8) add_evenly(within, low, high, 4);
  std::ranges::sort(within);
  within.erase(std::unique(within.begin(), within.end()), within.end());
  if (start > end) std::ranges::reverse(within);
  breaks_ = std::move(within);
  for (const std::size_t i : {0U, 1U}) {
    const Vec3 foot = at(i == 0 ? start : end);
    edge.offsets[i] = {length(foot - edge.ends[i].point), edge.ends[i].point, foot};
  }
  edge.length = length_through(*this, breaks_) * ((start <= end) == same_sense ? 1 : -1);
  edge.middle = at((start + end) / 2);
}

Vec3 Arc::at(double t) const {
  if (period_ > 0 && (t < low_ || t > low_ + period_)) t -= period_ * std::floor((t - low_) / period_);
  return to_vec(curve_.Value(t).XYZ());
}

void Arc::cut_up(const brep::Edge& edge) {
  const GeomAbs_CurveType type = curve_.GetType();
  if (type == GeomAbs_Line) return;
  double low = curve_.FirstParameter();
  double high = curve_.LastParameter();
  if (type == GeomAbs_Hyperbola || type == GeomAbs_Parabola) {
    const auto guess = [&](std::size_t i) {
      const gp_Pnt p = to_point(edge.ends[i].point);
      return type == GeomAbs_Parabola ? ElCLib::Parameter(curve_.Parabola(), p)
                                      : ElCLib::Parameter(curve_.Hyperbola(), p);
    };
    low = std::min(guess(0), guess(1)) - 1;
    high = std::max(guess(0), guess(1)) + 1;
  } else if (Precision::IsInfinite(low) || Precision::IsInfinite(high)) {
    throw Standard_Failure("it is an unbounded offset curve");
  }
  if (const int spans = curve_.NbIntervals(GeomAbs_CN); spans > 1) {
    TColStd_Array1OfReal knots(1, spans + 1);
    curve_.Intervals(knots, GeomAbs_CN);
    const int degree = type == GeomAbs_BSplineCurve ? curve_.Degree() : 3;
    for (int i = 0; i < spans; ++i) add_evenly(breaks_, knots(i + 1), knots(i + 2), std::max(degree, 16 / spans));
  } else {
    add_evenly(breaks_, low, high, 16);
  }
  breaks_.push_back(high);
  const bool is_closed =
      curve_.IsPeriodic() ||
      length(at(low) - at(high)) <
          std::min(brep::Tolerances::usual_gap, brep::Tolerances::closure_share * length_through(*this, breaks_));
  low_ = low;
  period_ = is_closed ? high - low : 0;
}

double Arc::nearest_to(const Vec3& p) const {
  if (is_straight()) return ElCLib::Parameter(curve_.Line(), to_point(p));
  if (curve_.GetType() == GeomAbs_Circle) return ElCLib::Parameter(curve_.Circle(), to_point(p));
  const auto distance = [&](double t) { return length(at(t) - p); };
  // Most edges take a whole spline.
  for (const double end : {breaks_.front(), breaks_.back()}) {
    if (distance(end) < brep::Tolerances::noise / 100) return end;
  }
  std::vector<std::pair<double, std::size_t>> chords;
  Vec3 from = at(breaks_[0]);
  for (std::size_t i = 1; i < breaks_.size(); ++i) {
    const Vec3 chord = at(breaks_[i]) - from;
    const double share = dot(chord, chord) > 0 ? std::clamp(dot(p - from, chord) / dot(chord, chord), 0.0, 1.0) : 0;
    chords.emplace_back(length(from + chord * share - p), i);
    from = from + chord;
  }
  std::ranges::sort(chords);
  double best = breaks_[0];
  for (std::size_t i = 0; i < std::min<std::size_t>(chords.size(), 4); ++i) {
    const double t = least_between(breaks_[chords[i].second - 1], breaks_[chords[i].second], 50, distance);
    if (distance(t) < distance(best)) best = t;
  }
  return best;
}

std::array<double, 2> Arc::range_of(const brep::Edge& edge, bool same_sense) const {
  const double sense = same_sense ? 1 : -1;
  const bool is_ring = edge.ends[0].point == edge.ends[1].point;
  const double start = nearest_to(edge.ends[0].point);
  const double end = is_ring ? start : nearest_to(edge.ends[1].point);
  if (period_ > 0) {
    const double ahead = sense * (end - start) - period_ * std::floor(sense * (end - start) / period_);
    return {start, start + sense * (ahead > 1e-12 * period_ ? ahead : period_)};
  }
  // A ring whose ends have come apart has a gap at one of them.
  if (is_ring && !breaks_.empty() &&
      length(at(breaks_.front()) - at(breaks_.back())) < length_through(*this, breaks_) / 2)
    return same_sense ? std::array{breaks_.front(), breaks_.back()} : std::array{breaks_.back(), breaks_.front()};
  return {start, end};
}

}  // namespace solidspec::curved::occt::written
