#include "model/kernels/occt/written_face.hpp"

#include <map>

#include "spec/brep/tolerances.hpp"

namespace solidspec::curved::occt::written {
namespace {

using brep::Tolerances;

constexpr int deepest_halving = 16;
constexpr std::uint64_t most_samples = 200'000;

Uv halfway(Uv a, Uv b) { return {(a.u + b.u) / 2, (a.v + b.v) / 2}; }

/// Follows the edges of one loop.
class Tracer {
 public:
  Tracer(const Sheet& sheet, brep::Face& face) : sheet_(sheet), face_(face) {}

  void follow(const brep::Edge& edge, const Arc& arc, brep::EdgeUse& use) {
    arc_ = &arc;
    use_ = &use;
    entity_ = edge.entity;
    confirmed_ = 0;
    const double size = std::abs(edge.length);
    sag_ = std::clamp(arc.is_spline() ? Tolerances::spline_sag : Tolerances::sag, Tolerances::least_sag_share * size,
                      Tolerances::greatest_sag_share * size) +
           Tolerances::noise;
    std::vector<double> breaks = arc.breaks();
    if (arc.is_straight() && !sheet_.is_plane()) {
      const double first = breaks.front();
      const double last = breaks.back();
      breaks = {first, std::lerp(first, last, 0.3), std::lerp(first, last, 0.6), last};
    }
    if (!use.is_forward) std::ranges::reverse(breaks);
    Probe from = probe(breaks[0], trace_.empty() ? sheet_.foot(arc.at(breaks[0])).at : trace_.back().at, 0);
    jump_to(from.foot, from.point);
    for (std::size_t i = 1; i < breaks.size(); ++i) {
      const Probe to = probe(breaks[i], from.foot.at, std::abs(breaks[i] - breaks[i - 1]));
      refine(from, to, 0);
      from = to;
    }
    climb(std::min(breaks.front(), breaks.back()), std::max(breaks.front(), breaks.back()));
  }

  chart::Trace closed() {
    if (trace_.empty()) return {};
    const chart::Station first = trace_[0];
    jump_to({first.at, sheet_.at(first.at), 0}, first.point);
    return std::move(trace_);
  }

 private:
  struct Probe {
    double t;
    Vec3 point;
    Foot foot;
  };

  /// `spacing` is that of the samples round it.
  Probe probe(double t, Uv seed, double spacing) {
    const Vec3 p = arc_->at(t);
    Foot foot = sheet_.foot_from(p, seed);
    // A local search may stop short, so whatever would widen the gap is sought again on the whole surface.
    if (!sheet_.is_analytic() && foot.distance > 1.5 * confirmed_ + Tolerances::noise) {
      if (const Foot other = sheet_.foot(p); other.distance < 0.9 * foot.distance) foot = other;
      if (foot.distance > Tolerances::usual_gap / 2 && ++opinions_ <= 4) {
        if (const Foot other = sheet_.second_opinion(p); other.distance < 0.9 * foot.distance) foot = other;
      }
      confirmed_ = std::max(confirmed_, foot.distance);
    }
    if (!std::isfinite(foot.distance + foot.at.u + foot.at.v)) throw Standard_Failure("a point of it is not finite");
    foot.at = sheet_.beside(foot.at, seed);
    if (++use_->samples == 1 || foot.distance > use_->farthest.distance) {
      use_->farthest = {foot.distance, p, foot.frame.point};
      peak_ = {t, p, foot};
      peak_spacing_ = spacing > 0 ? spacing : std::abs(arc_->breaks().back() - arc_->breaks()[0]) / 8;
    }
    return {t, p, foot};
  }

  /// To the top of the highest peak, which lies between samples.
  void climb(double first, double last) {
    if (use_->farthest.distance < 10 * Tolerances::noise) return;
    const Probe peak = peak_;
    least_between(std::max(first, peak.t - peak_spacing_), std::min(last, peak.t + peak_spacing_), 8,
                  [&](double t) { return -probe(t, peak.foot.at, 0).foot.distance; });
    if (!sheet_.is_analytic())
      if (const Foot other = sheet_.foot(peak_.point); other.distance < use_->farthest.distance)
        use_->farthest = {other.distance, peak_.point, other.frame.point};
  }

  void refine(const Probe& a, Probe b, int depth) {
    if (use_->samples > most_samples) throw Standard_Failure("an edge is past the limit of 200000 samples");
    b.foot.at = sheet_.beside(b.foot.at, a.foot.at);
    const Probe middle = probe((a.t + b.t) / 2, halfway(a.foot.at, b.foot.at), std::abs(b.t - a.t) / 2);
    const auto in_space = [&](Uv p) {
      return middle.foot.frame.along_u * (p.u - a.foot.at.u) + middle.foot.frame.along_v * (p.v - a.foot.at.v);
    };
    const Vec3 chord = in_space(b.foot.at);
    const Vec3 way = in_space(middle.foot.at);
    const double sag =
        length(way - chord * (dot(chord, chord) > 0 ? std::clamp(dot(way, chord) / dot(chord, chord), 0.0, 1.0) : 0));
    const double bulge = std::abs(middle.foot.distance - (a.foot.distance + b.foot.distance) / 2);
    const Uv spans = sheet_.spans_between(a.foot.at, b.foot.at);
    const bool is_fine = sag <= std::max(sag_, middle.foot.distance / 4) && std::max(spans.u, spans.v) <= 0.55 &&
                         bulge <= std::max(10 * Tolerances::noise, use_->farthest.distance / 4);
    if (is_fine) return step_to(b.foot, b.point, 1.5 * sag);
    // At a pole the parameters leap, however short the step.
    if (depth == deepest_halving || length(a.point - middle.point) + length(b.point - middle.point) < sag_ / 4)
      return jump_to(b.foot, b.point);
    refine(a, middle, depth + 1);
    refine(middle, b, depth + 1);
  }

  void step_to(const Foot& foot, const Vec3& point, double sag) {
    const double u_scale = length(foot.frame.along_u);
    const double v_scale = length(foot.frame.along_v);
    const double skew = u_scale * v_scale > 0 ? dot(foot.frame.along_u, foot.frame.along_v) / (u_scale * v_scale) : 0;
    if (!trace_.empty()) trace_.back().sag = static_cast<float>(sag);
    trace_.push_back({trace_.empty() ? foot.at : sheet_.beside(foot.at, trace_.back().at), point,
                      static_cast<float>(u_scale), static_cast<float>(v_scale), static_cast<float>(skew), 0, entity_});
  }

  /// To a point that is near in space. If it is not so on the surface, that overlaps itself.
  void jump_to(const Foot& foot, const Vec3& point) {
    if (trace_.empty()) return step_to(foot, point, 0);
    const Uv from = trace_.back().at;
    const Uv to = sheet_.beside(foot.at, from);
    const double stray = length(sheet_.at(halfway(from, to)).point - foot.frame.point);
    if (stray > 4 * (length(point - trace_.back().point) + foot.distance) + 2 * Tolerances::usual_gap)
      face_.chart_doubt = "its surface meets itself at edge #" + std::to_string(entity_);
    step_to(foot, point, 2 * stray);
  }

  const Sheet& sheet_;
  brep::Face& face_;
  chart::Trace trace_;
  int opinions_ = 0;

  // Of the edge in hand.
  const Arc* arc_ = nullptr;
  brep::EdgeUse* use_ = nullptr;
  brep::Entity entity_ = 0;
  double sag_ = 0;
  double confirmed_ = 0;  ///< The greatest distance that a search of the whole surface has given.
  Probe peak_{};
  double peak_spacing_ = 0;
};

/// Calls `visit(share, weight)` for the three Gauss points of each of several equal pieces of the range from 0 to 1.
void for_gauss_points(double spans, const auto& visit) {
  const int pieces = static_cast<int>(std::clamp(std::ceil(1.8 * spans), 1.0, 64.0));
  for (int i = 0; i < pieces; ++i) {
    visit((i + 0.1127016653792583) / pieces, 5.0 / 18 / pieces);
    visit((i + 0.5) / pieces, 8.0 / 18 / pieces);
    visit((i + 0.8872983346207417) / pieces, 5.0 / 18 / pieces);
  }
}

}  // namespace

void trace(const Sheet& sheet, const std::vector<brep::Edge>& edges, const std::vector<std::optional<Arc>>& arcs,
           brep::Face& face) {
  face.chart.form = sheet.form();
  std::map<std::size_t, int> net_uses;
  for (brep::Loop& loop : face.loops) {
    if (loop.vertex) {
      const Foot foot = sheet.foot(loop.vertex->point);
      loop.offset = {foot.distance, loop.vertex->point, foot.frame.point};
    }
    Tracer tracer(sheet, face);
    for (brep::EdgeUse& use : loop.uses) {
      if (const std::optional<Arc>& arc = arcs[use.edge]) tracer.follow(edges[use.edge], *arc, use);
      if (std::abs(edges[use.edge].length) > Tolerances::noise) net_uses[use.edge] += use.is_forward ? 1 : -1;
    }
    face.chart.traces.push_back(tracer.closed());
  }
  face.chart.base =
      base_winding(face.chart, std::ranges::all_of(net_uses, [](const auto& each) { return each.second == 0; }));
}

Moments moments_of(const Sheet& sheet, const brep::Face& face) {
  // By Green's theorem: each step takes away the strip between itself and a line of constant v.
  const int turns = total(face.chart, chart::u_turns);
  Moments sum;
  const auto add_strip = [&](Uv a, Uv b, double floor, double times) {
    if (std::abs(b.u - a.u) < 1e-13) return;
    const Uv spans = sheet.spans_between(a, b);
    // A long step, as along a pole, runs over knots.
    const double reach = std::max(spans.u, spans.v);
    for_gauss_points(reach > 0.55 ? 8 * reach : reach, [&](double along, double outer_weight) {
      const Uv top{a.u + (b.u - a.u) * along, a.v + (b.v - a.v) * along};
      const std::vector<double> cuts = sheet.cuts_between(floor, top.v);
      for (std::size_t i = 1; i < cuts.size(); ++i) {
        const double height = cuts[i] - cuts[i - 1];
        for_gauss_points(sheet.is_analytic() || cuts.size() > 8 ? 0 : 1, [&](double up, double weight) {
          const Frame frame = sheet.at({top.u, cuts[i - 1] + height * up});
          const Vec3 normal = cross(frame.along_u, frame.along_v);
          weight *= outer_weight * (b.u - a.u) * height * times;
          sum.area += std::sqrt(dot(normal, normal)) * weight;
          sum.normal = sum.normal + normal * weight;
          sum.flux += dot(frame.point - face.point, normal) * weight;
        });
      }
    });
  };
  if (!is_bounded(face.chart)) return sum;
  std::optional<double> floor = turns == 0 ? std::nullopt : std::optional(0.0);
  for (const chart::Trace& each : face.chart.traces) {
    for_each_step(each, [&](Uv a, Uv b, const chart::Station* /*from*/) {
      floor = floor.value_or(a.v);
      add_strip(a, b, *floor, -1);
    });
  }
  if (const int at_top = face.chart.base + turns; at_top != 0) add_strip({0, 1}, {1, 1}, 0, at_top);
  return sum;
}

}  // namespace solidspec::curved::occt::written
