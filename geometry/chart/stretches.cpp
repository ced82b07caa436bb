#include "geometry/chart/stretches.hpp"

namespace solidspec::chart {
namespace {

constexpr std::size_t most_crossings = 64;

/// From left to right, moved into the first period.
struct Step {
  Uv left;
  Uv right;
  int sign;             ///< 1 if the trace runs to the right.
  const Station* from;  ///< Null if it only closes a trace.
  std::size_t trace;

  double share_at(double u) const { return (u - left.u) / (right.u - left.u); }
  double v_at(double u) const { return left.v + (right.v - left.v) * share_at(u); }
  Vec3 point_at(double u) const {
    return from[0].point + (from[1].point - from[0].point) * (sign > 0 ? share_at(u) : 1 - share_at(u));
  }
};

/// Where a step meets a line of constant u.
struct Hit {
  double v;
  const Step* step;
};

class Sweep {
 public:
  Sweep(const Chart& chart, double enough) : chart_(chart), enough_(enough), sides_(chart.traces.size()) {
    for (std::size_t i = 0; i < chart.traces.size(); ++i)
      for_each_step(chart.traces[i], [&](Uv a, Uv b, const Station* from) { add(a, b, from, i); });
    std::ranges::sort(steps_, {}, [](const Step& each) { return each.left.u; });
  }

  std::vector<Sides> sides() {
    std::vector<double> cuts;
    for (const Step& step : steps_) {
      for (const double u : {step.left.u, step.right.u}) cuts.push_back(is_closed() ? std::clamp(u, 0.0, 1.0) : u);
    }
    if (cuts.empty()) return sides_;
    std::ranges::sort(cuts);
    narrowest_ =
        std::max(std::min(enough_ / 2 / widest_scale_, (cuts.back() - cuts[0]) / 64), (cuts.back() - cuts[0]) * 1e-6);
    double left = cuts[0];
    auto waiting = steps_.begin();
    for (const double right : cuts) {
      if (right - left <= narrowest_) continue;
      for (; waiting != steps_.end() && waiting->left.u < right; ++waiting) active_.push_back(&*waiting);
      std::erase_if(active_, [&](const Step* each) { return each->right.u <= left; });
      scan(left, right);
      left = right;
    }
    return sides_;
  }

 private:
  bool is_closed() const { return chart_.form != Form::flat; }

  void add(Uv a, Uv b, const Station* from, std::size_t trace) {
    if (from != nullptr) widest_scale_ = std::max<double>(widest_scale_, from->u_scale);
    if (a.u == b.u) return;
    const int sign = a.u < b.u ? 1 : -1;
    if (sign < 0) std::swap(a, b);
    if (!is_closed()) return steps_.push_back({a, b, sign, from, trace});
    for (auto turn = static_cast<long>(std::floor(a.u)); static_cast<double>(turn) < b.u; ++turn) {
      const auto shift = static_cast<double>(turn);
      steps_.push_back({{a.u - shift, a.v}, {b.u - shift, b.v}, sign, from, trace});
    }
  }

  /// From the step that starts at the station, by the surface's metric there, less the step's sag.
  double distance(Uv p, const Station* from) const {
    const Station& a = from[0];
    const Station& b = from[1];
    if (is_closed()) p.u -= std::round(p.u - (a.at.u + b.at.u) / 2);
    if (chart_.form == Form::torus) p.v -= std::round(p.v - (a.at.v + b.at.v) / 2);
    const double skew = (a.skew + b.skew) / 2;
    const auto flat = [&](Uv q) {
      const double along_v = (q.v - a.at.v) * (a.v_scale + b.v_scale) / 2;
      return Vec3{(q.u - a.at.u) * (a.u_scale + b.u_scale) / 2 + along_v * skew,
                  along_v * std::sqrt(std::max(0.0, 1 - skew * skew)), 0};
    };
    const Vec3 x = flat(p);
    const Vec3 step = flat(b.at);
    const Vec3 off = x - step * (dot(step, step) > 0 ? std::clamp(dot(x, step) / dot(step, step), 0.0, 1.0) : 0);
    return std::sqrt(dot(off, off)) - a.sag;
  }

  /// Stops once it is no more than `known`.
  double depth_of(Uv p, double at_most, double known) const {
    for (const Trace& trace : chart_.traces) {
      for (std::size_t i = 1; i < trace.size() && at_most > known; ++i)
        at_most = std::min(at_most, distance(p, &trace[i - 1]));
    }
    return at_most;
  }

  void try_trapezoid(Uv centre, int winding, const Step* below, const Step* above) {
    if (winding == 0) return;
    for (const Step* step : {below, above}) {
      if (step == nullptr) continue;
      const int left = (step == below) == (step->sign > 0) ? winding : winding + 1;
      if (winding == 1 && left != 1) continue;
      Stretch& known = sides_[step->trace].stretches[left];
      if (known.depth > enough_) continue;
      double depth = Box::far;
      for (const Step* each : {below, above}) {
        if (each != nullptr) depth = std::min(depth, distance(centre, each->from));
      }
      if (winding != 1) depth = depth_of(centre, depth, known.depth);
      if (depth > known.depth) known = {depth, step->point_at(centre.u), step->from->edge};
    }
  }

  /// Where two neighbours on the line at `middle` change places between `left` and `right`.
  std::optional<double> crossing_of(const Hit& lower, const Hit& upper, double left, double middle, double right) {
    const Step& a = *lower.step;
    const Step& b = *upper.step;
    const double closing =
        (a.right.v - a.left.v) / (a.right.u - a.left.u) - (b.right.v - b.left.v) / (b.right.u - b.left.u);
    const double u = middle + (upper.v - lower.v) / closing;
    if (!(u > std::max({left, a.left.u, b.left.u}) && u < std::min({right, a.right.u, b.right.u}))) return std::nullopt;
    if (a.from->edge != b.from->edge || std::abs(upper.v - lower.v) * a.from->v_scale > enough_) {
      for (const std::size_t trace : {a.trace, b.trace}) {
        if (sides_[trace].crossings.size() < most_crossings)
          sides_[trace].crossings.push_back({a.point_at(u), {a.from->edge, b.from->edge}});
      }
    }
    return u - left > narrowest_ && right - u > narrowest_ ? std::optional(u) : std::nullopt;
  }

  void scan(double first, double last) {
    std::vector<std::pair<double, double>> slabs{{first, last}};
    while (!slabs.empty()) {
      const auto [left, right] = slabs.back();
      slabs.pop_back();
      if (const std::optional<double> cut = scan_middle(left, right))
        slabs.insert(slabs.end(), {{left, *cut}, {*cut, right}});
    }
  }

  /// Returns where the slab must be cut, if steps cross in it.
  std::optional<double> scan_middle(double left, double right) {
    const double u = (left + right) / 2;
    int winding = chart_.base;
    hits_.clear();
    for (const Step* step : active_) {
      if (step->left.u > u || step->right.u <= u) continue;
      const double v = step->v_at(u);
      const double period = chart_.form == Form::torus ? std::floor(v) : 0;
      winding -= step->sign * static_cast<int>(period);
      if (step->from != nullptr) hits_.push_back({v - period, step});
    }
    if (hits_.empty()) return std::nullopt;
    std::ranges::sort(hits_, {}, &Hit::v);
    if (chart_.form == Form::cap || chart_.form == Form::sphere)
      try_trapezoid({u, hits_[0].v / 2}, winding, nullptr, hits_[0].step);
    if (chart_.form == Form::torus) hits_.push_back({hits_[0].v + 1, hits_[0].step});
    std::optional<double> cut;
    for (std::size_t i = 1; i < hits_.size(); ++i) {
      winding += hits_[i - 1].step->sign;
      try_trapezoid({u, (hits_[i - 1].v + hits_[i].v) / 2}, winding, hits_[i - 1].step, hits_[i].step);
      if (const auto crossing = crossing_of(hits_[i - 1], hits_[i], left, u, right)) cut = crossing;
    }
    if (chart_.form == Form::sphere)
      try_trapezoid({u, (hits_.back().v + 1) / 2}, winding + hits_.back().step->sign, hits_.back().step, nullptr);
    return cut;
  }

  const Chart& chart_;
  double enough_;
  std::vector<Sides> sides_;
  std::vector<Step> steps_;
  std::vector<const Step*> active_;
  std::vector<Hit> hits_;
  double widest_scale_ = std::numeric_limits<double>::min();
  double narrowest_ = 0;  ///< Of a slab.
};

/// Roughly, in space: twice its area over its length.
double width_of(const Trace& trace) {
  double perimeter = 0;
  double scale = 0;
  for (std::size_t i = 1; i < trace.size(); ++i) {
    perimeter += length(trace[i].point - trace[i - 1].point);
    scale = std::max<double>(scale, trace[i].u_scale * trace[i].v_scale);
  }
  return perimeter > 0 ? 2 * signed_area(trace) * scale / perimeter : 0;
}

}  // namespace

std::vector<Sides> sides_of(const Chart& chart, double enough) { return Sweep(chart, enough).sides(); }

int count_regions(const Chart& chart, double thin) {
  // A region is inside an anticlockwise loop, or else has two ends, each a pole or a loop round the surface.
  int ends = 0;
  int outer_loops = 0;
  int base = chart.base;
  for (const Trace& trace : chart.traces) {
    if (u_turns(trace) != 0 || v_turns(trace) != 0) {
      ++ends;
    } else if (chart.form == Form::torus && std::abs(signed_area(trace)) > 1 - 1e-6) {
      // The seams round a whole torus cancel, in whichever order they are listed.
      base += signed_area(trace) > 0 ? 1 : -1;
    } else if (width_of(trace) > thin) {
      ++outer_loops;
    }
  }
  if (chart.form == Form::torus) return outer_loops + (ends > 0 ? ends / 2 : base);
  if (chart.form == Form::cap || chart.form == Form::sphere) ends += chart.base;
  if (chart.form == Form::sphere) ends += chart.base + total(chart, u_turns);
  return outer_loops + ends / 2;
}

}  // namespace solidspec::chart
