#include "model/kernels/occt/written_surface.hpp"

#include <numbers>

#include <Geom_ElementarySurface.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Precision.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <gp_Cone.hxx>
#include <gp_Lin.hxx>
#include <gp_Torus.hxx>

#include "model/kernels/occt/body.hpp"
#include "model/kernels/occt/written_curve.hpp"
#include "spec/brep/tolerances.hpp"

// How a surface is laid out as a chart. Its nearest points are in written_feet.cpp.

namespace solidspec::curved::occt::written {
namespace {

Handle(Geom_Surface) untrimmed(const Handle(Geom_Surface) & surface) {
  const auto trimmed = Handle(Geom_RectangularTrimmedSurface)::DownCast(surface);
  return trimmed.IsNull() ? surface : trimmed->BasisSurface();
}

std::vector<double> evenly(double low, double high, int spans) {
  std::vector<double> values;
  for (int i = 0; i <= spans; ++i) values.push_back(std::lerp(low, high, i / static_cast<double>(spans)));
  return values;
}

/// Where the profile of a surface of revolution meets the axis, between its ends.
std::vector<double> waists_of(const GeomAdaptor_Surface& surface, double low, double high) {
  const gp_Lin axis(surface.AxeOfRevolution());
  const auto radius = [&](double v) { return axis.Distance(surface.Value(0, v)); };
  const std::vector<double> places = evenly(low, high, 200);
  std::vector<double> radii(places.size());
  std::ranges::transform(places, radii.begin(), radius);
  std::vector<double> waists;
  for (std::size_t i = 1; i + 1 < places.size(); ++i) {
    if (radii[i] > radii[i - 1] || radii[i] >= radii[i + 1]) continue;
    const double v = least_between(places[i - 1], places[i + 1], 60, radius);
    if (radius(v) < 10 * brep::Tolerances::noise) waists.push_back(v);
  }
  return waists;
}

}  // namespace

Sheet::Sheet(const Handle(Geom_Surface) & surface, bool same_sense, bool is_lemon, const std::vector<Vec3>& probes)
    : surface_(untrimmed(surface)) {
  directions_[0] = {surface_.FirstUParameter(), surface_.LastUParameter()};
  directions_[1] = {surface_.FirstVParameter(), surface_.LastVParameter()};
  if (is_analytic()) {
    lay_out_analytic(is_lemon, probes);
  } else {
    lay_out_general(probes);
  }
  choose_chart(same_sense != (is_lemon && is_beyond_axis_));
}

void Sheet::lay_out_analytic(bool is_lemon, const std::vector<Vec3>& probes) {
  constexpr double turn = 2 * std::numbers::pi;
  if (is_plane()) return;
  directions_[0] = {0, turn, true, {}, evenly(0, turn, 8)};
  Direction& profile = directions_[1];
  const auto take_nearer = [&](const Direction& near, const Direction& beyond) {
    std::array<double, 2> misses{};
    for (const bool is_beyond : {true, false}) {
      is_beyond_axis_ = is_beyond;
      profile = is_beyond ? beyond : near;
      for (const Vec3& p : probes) misses[is_beyond ? 1 : 0] += length(point_at(by_formula(p)) - p);
    }
    is_beyond_axis_ = is_lemon || misses[1] < misses[0] - brep::Tolerances::noise;
    profile = is_beyond_axis_ ? beyond : near;
  };
  const auto between_poles = [](double low, double high) {
    return Direction{low, high, false, {true, true}, evenly(low, high, 4)};
  };
  if (surface_.GetType() == GeomAbs_Sphere) {
    profile = between_poles(profile.low, profile.high);
  } else if (surface_.GetType() == GeomAbs_Cone) {
    const double apex = -surface_.Cone().RefRadius() / std::sin(surface_.Cone().SemiAngle());
    std::array nappes{Direction{apex, profile.high, false, {true, false}},
                      Direction{profile.low, apex, false, {false, true}}};
    if (surface_.Cone().SemiAngle() < 0) std::swap(nappes[0], nappes[1]);
    take_nearer(nappes[0], nappes[1]);
  } else if (surface_.GetType() == GeomAbs_Torus) {
    const gp_Torus torus = surface_.Torus();
    profile = {0, turn, true, {}, evenly(0, turn, 8)};
    if (torus.MajorRadius() > torus.MinorRadius() + 10 * brep::Tolerances::noise) return;
    const double pole = std::acos(std::max(-1.0, -torus.MajorRadius() / torus.MinorRadius()));
    take_nearer(between_poles(-pole, pole), between_poles(pole, turn - pole));
  }
}

void Sheet::lay_out_general(const std::vector<Vec3>& probes) {
  const Pair centre{std::clamp(0.0, directions_[0].low, directions_[0].high),
                    std::clamp(0.0, directions_[1].low, directions_[1].high)};
  double reach = 1;
  for (const Vec3& p : probes) reach = std::max(reach, length(p - point_at(centre)));
  for (const std::size_t axis : {0U, 1U}) {
    Direction& it = directions_[axis];
    if (Precision::IsInfinite(it.low) || Precision::IsInfinite(it.high)) {
      Pair far = centre;
      far[axis] = 1e-3;
      while (far[axis] < 1e15 && length(point_at(far) - point_at(centre)) < 10 * reach) far[axis] *= 1.5;
      it = {-far[axis], far[axis]};
    }
    const int spans = axis == 0 ? surface_.NbUIntervals(GeomAbs_CN) : surface_.NbVIntervals(GeomAbs_CN);
    const bool is_spline = surface_.GetType() == GeomAbs_BSplineSurface;
    it.knots = evenly(it.low, it.high, is_spline ? 2 : 8);
    if (spans == 1) continue;
    TColStd_Array1OfReal knots(1, spans + 1);
    axis == 0 ? surface_.UIntervals(knots, GeomAbs_CN) : surface_.VIntervals(knots, GeomAbs_CN);
    it.knots.assign(knots.begin(), knots.end());
  }
  find_closure();
  if (surface_.GetType() != GeomAbs_SurfaceOfRevolution) return;
  const Direction& profile = directions_[1];
  std::vector<double> cuts = waists_of(surface_, profile.low, profile.high);
  if (cuts.empty()) return;
  if (surface_.IsVPeriodic() && !profile.has_pole[0]) {
    cuts.push_back(cuts[0] + profile.high - profile.low);
  } else {
    cuts.insert(cuts.begin(), profile.low);
    cuts.push_back(profile.high);
  }
  std::vector<Pair> ranges;
  for (std::size_t i = cuts.size() - 1; i > 0; --i) ranges.push_back({cuts[i - 1], cuts[i]});
  choose_among(ranges, probes);
}

void Sheet::choose_among(const std::vector<Pair>& ranges, const std::vector<Vec3>& probes) {
  const auto spans = std::max(8, static_cast<int>(directions_[1].knots.size()));
  Direction best;
  double least = Box::far;
  for (const auto& [low, high] : ranges) {
    directions_[1] = {low, high, false, {}, evenly(low, high, spans)};
    find_closure();
    choose_chart(true);
    double miss = 0;
    for (const Vec3& p : probes) miss += foot(p).distance;
    if (miss < least - 10 * brep::Tolerances::noise) std::tie(best, least) = std::tie(directions_[1], miss);
  }
  directions_[1] = best;
}

void Sheet::find_closure() {
  constexpr int count = 7;
  for (const std::size_t axis : {0U, 1U}) {
    Direction& it = directions_[axis];
    const Direction& other = directions_[1 - axis];
    const auto point = [&](double along, double across) {
      Pair own{};
      own[axis] = std::lerp(it.low, it.high, along);
      own[1 - axis] = std::lerp(other.low, other.high, across);
      return point_at(own);
    };
    double opening = 0;
    double girth = 0;
    std::array<double, 3> widths{};
    for (int i = 0; i <= count; ++i) {
      const double across = i / static_cast<double>(count);
      opening = std::max(opening, length(point(0, across) - point(1, across)));
      girth = std::max(girth, length(point(0, across) - point(0.45, across)));
      for (const std::size_t j : {0U, 1U, 2U}) {
        const double along = std::array{0.0, 1.0, 0.45}[j];
        widths[j] = std::max(widths[j], length(point(along, across) - point(along, 0)));
      }
    }
    const auto is_nothing = [](double distance, double size) {
      return distance < std::min(brep::Tolerances::usual_gap, brep::Tolerances::closure_share * size);
    };
    it.has_pole = {is_nothing(widths[0], widths[2]), is_nothing(widths[1], widths[2])};
    it.is_closed = is_nothing(opening, girth) && !it.has_pole[0];
  }
}

void Sheet::choose_chart(bool same_sense) {
  using chart::Form;
  nodes_.clear();
  // Integrals run along v, so that should have the fewer spans.
  const bool is_swapped = directions_[0].is_closed == directions_[1].is_closed
                              ? directions_[1].knots.size() > directions_[0].knots.size()
                              : directions_[1].is_closed;
  v_axis_ = is_swapped ? 0 : 1;
  Direction& u = directions_[1 - v_axis_];
  Direction& v = directions_[v_axis_];
  for (Direction& it : directions_) {
    it.origin = it.knots.empty() ? 0 : it.low;
    it.scale = it.knots.empty() ? 1 : it.high - it.low;
  }
  if (!u.is_closed) {
    form_ = Form::flat;
  } else if (v.is_closed) {
    form_ = Form::torus;
  } else if (v.has_pole[0] == v.has_pole[1]) {
    form_ = v.has_pole[0] ? Form::sphere : Form::tube;
  } else {
    form_ = Form::cap;
    v.origin = v.has_pole[0] ? v.low : v.high;
    if (v.has_pole[1]) v.scale = -v.scale;
  }
  if ((is_swapped != (v.scale < 0)) == same_sense) u.scale = -u.scale;
}

Vec3 Sheet::point_at(const Pair& own) const { return to_vec(surface_.Value(own[0], own[1]).XYZ()); }

Sheet::Pair Sheet::own_of(Uv p) const {
  Pair own{};
  for (const std::size_t axis : {0U, 1U})
    own[axis] = directions_[axis].origin + directions_[axis].scale * (axis == v_axis_ ? p.v : p.u);
  return own;
}

Uv Sheet::chart_of(const Pair& own) const {
  const auto along = [&](std::size_t axis) { return (own[axis] - directions_[axis].origin) / directions_[axis].scale; };
  return {along(1 - v_axis_), along(v_axis_)};
}

Frame Sheet::at(Uv p) const {
  Pair own = own_of(p);
  for (const std::size_t axis : {0U, 1U}) {
    const Direction& it = directions_[axis];
    if (it.is_closed) own[axis] -= (it.high - it.low) * std::floor((own[axis] - it.low) / (it.high - it.low));
  }
  gp_Pnt point;
  std::array<gp_Vec, 2> along;
  surface_.D1(own[0], own[1], point, along[0], along[1]);
  return {to_vec(point.XYZ()), to_vec(along[1 - v_axis_].XYZ()) * directions_[1 - v_axis_].scale,
          to_vec(along[v_axis_].XYZ()) * directions_[v_axis_].scale};
}

Uv Sheet::beside(Uv p, Uv other) const {
  if (form_ != chart::Form::flat) p.u -= std::round(p.u - other.u);
  if (form_ == chart::Form::torus) p.v -= std::round(p.v - other.v);
  return p;
}

Uv Sheet::spans_between(Uv a, Uv b) const {
  const auto place = [&](std::size_t axis, double t) {
    const std::vector<double>& knots = directions_[axis].knots;
    const double period = knots.back() - knots[0];
    const double turns = std::floor((t - knots[0]) / period);
    t -= turns * period;
    const auto after = std::upper_bound(knots.begin() + 1, knots.end() - 1, t);
    return turns * static_cast<double>(knots.size() - 1) + static_cast<double>(after - knots.begin()) +
           (t - after[-1]) / (*after - after[-1]);
  };
  const auto along = [&](std::size_t axis) {
    return directions_[axis].knots.empty() ? 0 : std::abs(place(axis, own_of(a)[axis]) - place(axis, own_of(b)[axis]));
  };
  return {along(1 - v_axis_), along(v_axis_)};
}

std::vector<double> Sheet::cuts_between(double from, double to) const {
  const Direction& it = directions_[v_axis_];
  const auto [low, high] = std::minmax(from, to);
  std::vector<double> cuts{from, to};
  for (std::size_t i = 0; i < it.knots.size(); i += it.knots.size() / 32 + 1) {
    const double knot = (it.knots[i] - it.origin) / it.scale;
    const double first = form_ == chart::Form::torus ? knot + std::ceil(low - knot) : knot;
    for (int turn = 0; first + turn < high && (turn == 0 || form_ == chart::Form::torus); ++turn) {
      if (first + turn > low) cuts.push_back(first + turn);
    }
  }
  std::ranges::sort(cuts);
  if (from > to) std::ranges::reverse(cuts);
  return cuts;
}

Handle(GeomAdaptor_Surface) Sheet::between(Uv a, Uv b) const {
  std::array<Pair, 2> ranges{};
  for (const std::size_t axis : {0U, 1U}) {
    const Direction& it = directions_[axis];
    const double first = own_of(a)[axis];
    const double second = own_of(b)[axis];
    ranges[axis] = !it.knots.empty() ? Pair{it.low, it.high}
                                     : Pair{std::max(it.low, std::min(first, second) - 1),
                                            std::min(it.high, std::max(first, second) + 1)};
  }
  return new GeomAdaptor_Surface(surface_.Surface(), ranges[0][0], ranges[0][1], ranges[1][0], ranges[1][1]);
}

}  // namespace solidspec::curved::occt::written
