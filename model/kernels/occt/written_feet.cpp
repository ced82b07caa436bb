#include <numbers>

#include <Geom_ElementarySurface.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <gp_Cone.hxx>
#include <gp_Torus.hxx>

#include "model/kernels/occt/body.hpp"
#include "model/kernels/occt/written_surface.hpp"
#include "spec/brep/tolerances.hpp"

// The nearest points of a sheet.

namespace solidspec::curved::occt::written {
namespace {

/// The step within the bounds that brings the tangent plane's point nearest to `p`.
Uv step_towards(const Vec3& p, const Frame& frame, Uv low, Uv high) {
  const double uu = dot(frame.along_u, frame.along_u);
  const double uv = dot(frame.along_u, frame.along_v);
  const double vv = dot(frame.along_v, frame.along_v);
  const double pu = dot(p - frame.point, frame.along_u);
  const double pv = dot(p - frame.point, frame.along_v);
  const double determinant = uu * vv - uv * uv;
  Uv step;
  if (determinant > 1e-12 * uu * vv) step.u = std::clamp((pu * vv - pv * uv) / determinant, low.u, high.u);
  if (vv > 0) step.v = std::clamp((pv - uv * step.u) / vv, low.v, high.v);
  if (uu > 0) step.u = std::clamp((pu - uv * step.v) / uu, low.u, high.u);
  return step;
}

}  // namespace

Sheet::Pair Sheet::by_formula(const Vec3& p) const {
  using std::numbers::pi;
  const gp_Ax3& frame = static_cast<const Geom_ElementarySurface&>(*surface_.Surface()).Position();
  const gp_XYZ local = to_point(p).XYZ() - frame.Location().XYZ();
  const double x = local.Dot(frame.XDirection().XYZ());
  const double y = local.Dot(frame.YDirection().XYZ());
  const double z = local.Dot(frame.Direction().XYZ());
  if (is_plane()) return {x, y};
  const double radius = std::sqrt(x * x + y * y) * (is_beyond_axis_ ? -1 : 1);
  const double angle = std::atan2(y, x) + (is_beyond_axis_ ? pi : 0);
  double v = z;
  if (surface_.GetType() == GeomAbs_Cone) {
    const gp_Cone cone = surface_.Cone();
    v = (radius - cone.RefRadius()) * std::sin(cone.SemiAngle()) + z * std::cos(cone.SemiAngle());
  } else if (surface_.GetType() == GeomAbs_Sphere) {
    v = std::atan2(z, radius);
  } else if (surface_.GetType() == GeomAbs_Torus) {
    v = std::atan2(z, radius - surface_.Torus().MajorRadius());
    if (v < 0 && directions_[1].low >= 0) v += 2 * pi;
  }
  return {angle, std::clamp(v, directions_[1].low, directions_[1].high)};
}

Foot Sheet::foot_at(const Vec3& p, Uv at) const {
  const Frame frame = this->at(at);
  return {at, frame, std::sqrt(dot(p - frame.point, p - frame.point))};
}

Foot Sheet::foot_from(const Vec3& p, Uv seed) const {
  if (is_analytic()) return foot(p);
  const Uv first = chart_of({directions_[0].low, directions_[1].low});
  const Uv last = chart_of({directions_[0].high, directions_[1].high});
  const auto range = [](double from, double a, double b, bool is_closed) {
    constexpr double longest = 0.25;
    return is_closed ? Pair{-longest, longest}
                     : Pair{std::clamp(std::min(a, b) - from, -longest, 0.0),
                            std::clamp(std::max(a, b) - from, 0.0, longest)};
  };
  Foot best = foot_at(p, seed);
  for (int round = 0; round < 40; ++round) {
    const Pair in_u = range(best.at.u, first.u, last.u, form_ != chart::Form::flat);
    const Pair in_v = range(best.at.v, first.v, last.v, form_ == chart::Form::torus);
    Uv step = step_towards(p, best.frame, {in_u[0], in_v[0]}, {in_u[1], in_v[1]});
    if (length(best.frame.along_u * step.u + best.frame.along_v * step.v) < 1e-9 + 1e-3 * best.distance) break;
    Foot next = foot_at(p, {best.at.u + step.u, best.at.v + step.v});
    for (int halving = 0; halving < 8 && next.distance >= best.distance; ++halving) {
      step = {step.u / 3, step.v / 3};
      next = foot_at(p, {best.at.u + step.u, best.at.v + step.v});
    }
    if (!(next.distance < best.distance)) break;
    best = next;
  }
  return best;
}

/// In the middle of cells, so that none is on a pole.
const std::vector<Sheet::Node>& Sheet::nodes() const {
  if (!nodes_.empty()) return nodes_;
  std::array<std::vector<double>, 2> cuts;
  for (const std::size_t axis : {0U, 1U}) {
    const std::vector<double>& knots = directions_[axis].knots;
    const std::size_t spans = knots.size() - 1;
    const std::size_t cells = std::clamp<std::size_t>(spans, 6, axis == v_axis_ ? 40 : 400);
    for (std::size_t i = 0; i < cells; ++i) {
      const std::size_t span = i * spans / cells;
      cuts[axis].push_back(
          std::lerp(knots[span], knots[span + 1], static_cast<double>(i * spans % cells) / static_cast<double>(cells)));
    }
    cuts[axis].push_back(knots.back());
  }
  for (std::size_t i = 1; i < cuts[0].size(); ++i) {
    for (std::size_t j = 1; j < cuts[1].size(); ++j) {
      const Uv a = chart_of({cuts[0][i - 1], cuts[1][j - 1]});
      const Uv b = chart_of({cuts[0][i], cuts[1][j]});
      const Uv middle{(a.u + b.u) / 2, (a.v + b.v) / 2};
      nodes_.push_back({middle, at(middle), {std::abs(b.u - a.u) / 2, std::abs(b.v - a.v) / 2}});
    }
  }
  return nodes_;
}

Foot Sheet::foot(const Vec3& p) const {
  if (is_analytic()) return foot_at(p, chart_of(by_formula(p)));
  std::vector<std::pair<double, Uv>> seeds;
  for (const auto& [at, frame, reach] : nodes()) {
    const Uv step = step_towards(p, frame, {-reach.u, -reach.v}, reach);
    const Vec3 miss = frame.point + frame.along_u * step.u + frame.along_v * step.v - p;
    seeds.emplace_back(dot(miss, miss), Uv{at.u + 0.9 * step.u, at.v + 0.9 * step.v});
  }
  constexpr int tried = 4;
  std::ranges::partial_sort(seeds, seeds.begin() + tried, {}, &std::pair<double, Uv>::first);
  Foot best = foot_from(p, seeds[0].second);
  for (std::size_t i = 1; i < tried && best.distance > brep::Tolerances::noise; ++i) {
    if (const Foot other = foot_from(p, seeds[i].second); other.distance < best.distance) best = other;
  }
  return best;
}

Foot Sheet::second_opinion(const Vec3& p) const {
  const gp_Pnt2d own = ShapeAnalysis_Surface(surface_.Surface()).ValueOfUV(to_point(p), brep::Tolerances::noise);
  return foot_from(p, chart_of({std::clamp(own.X(), directions_[0].low, directions_[0].high),
                                std::clamp(own.Y(), directions_[1].low, directions_[1].high)}));
}

}  // namespace solidspec::curved::occt::written
