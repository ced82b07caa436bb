#pragma once

#include <vector>

#include "solidspec/numbers/triple.hpp"

// The loops of a face, as polygons in the parameters of its surface. They wind once round the points of a sound face,
// and round no others. All is inline, so that the worker for curved solids can share it.

namespace solidspec::chart {

/// How the surface closes. Where it does, the period is 1.
enum class Form : std::uint8_t {
  flat,
  tube,    ///< Closed in u.
  cap,     ///< A tube with a pole at v = 0.
  sphere,  ///< A cap with another pole at v = 1.
  torus    ///< Closed in u and v.
};

struct Uv {
  double u = 0;
  double v = 0;
};

/// A corner of a polygon. `sag` and `edge` are of the step to the next.
struct Station {
  Uv at;
  Vec3 point;
  float u_scale;  ///< The length in space of a unit of u.
  float v_scale;
  float skew;  ///< The cosine of the angle between the two.
  float sag;   ///< How far the step may be from the edge, along the surface.
  std::uint64_t edge;
};

/// It runs on through seams, and ends with its first station, moved by whole periods.
using Trace = std::vector<Station>;

struct Chart {
  Form form = Form::flat;
  std::vector<Trace> traces = {};  ///< The face is on their left.
  int base = 0;                    ///< The winding number below them all.
};

inline int u_turns(const Trace& trace) {
  return trace.empty() ? 0 : static_cast<int>(std::lround(trace.back().at.u - trace.front().at.u));
}

inline int v_turns(const Trace& trace) {
  return trace.empty() ? 0 : static_cast<int>(std::lround(trace.back().at.v - trace.front().at.v));
}

inline int total(const Chart& chart, int (*turns)(const Trace&)) {
  int sum = 0;
  for (const Trace& trace : chart.traces) sum += turns(trace);
  return sum;
}

/// Whether the loops part the surface into a bounded side and another. One loop round a cylinder does not.
inline bool is_bounded(const Chart& chart) {
  return chart.form == Form::cap || chart.form == Form::sphere ||
         (total(chart, u_turns) == 0 && total(chart, v_turns) == 0);
}

/// Calls `visit(from, to, station)` for each step. A trace that turns in v is closed by two steps that cancel on the
/// torus, and have no station.
void for_each_step(const Trace& trace, const auto& visit) {
  for (std::size_t i = 1; i < trace.size(); ++i) visit(trace[i - 1].at, trace[i].at, &trace[i - 1]);
  if (v_turns(trace) == 0) return;
  const Uv end = trace.back().at;
  const double start = trace.front().at.v;
  visit(end, Uv{0, end.v}, static_cast<const Station*>(nullptr));
  visit(Uv{0, start}, Uv{end.u, start}, static_cast<const Station*>(nullptr));
}

/// Positive if it runs anticlockwise.
inline double signed_area(const Trace& trace) {
  double area = 0;
  for_each_step(trace, [&](Uv a, Uv b, const Station* /*from*/) { area -= (a.v + b.v) / 2 * (b.u - a.u); });
  return area;
}

/// An open end of a surface is outside the face. On a closed surface, the face takes more than none and at most all.
inline int base_winding(const Chart& chart, bool has_only_seams) {
  if (chart.form == Form::flat || chart.form == Form::tube) return 0;
  if (chart.form == Form::cap) return -total(chart, u_turns);
  double mean = total(chart, u_turns);
  for (const Trace& trace : chart.traces) mean += signed_area(trace);
  if (has_only_seams) return 1 - static_cast<int>(std::lround(mean));
  // Rounding must not turn a sliver into its complement.
  constexpr double sliver = 1e-9;
  return -static_cast<int>(std::floor(mean + sliver));
}

inline int winding_at(const Chart& chart, Uv p) {
  int winding = chart.base;
  const auto add = [&](Uv a, Uv b, const Station* /*from*/) {
    const double low = std::min(a.u, b.u);
    const double high = std::max(a.u, b.u);
    const double first = chart.form == Form::flat ? p.u : p.u + std::ceil(low - p.u);
    for (int turn = 0; first >= low && first + turn < high && (turn == 0 || chart.form != Form::flat); ++turn) {
      const double above = p.v - std::lerp(a.v, b.v, (first + turn - a.u) / (b.u - a.u));
      const int times = chart.form == Form::torus ? static_cast<int>(std::floor(above)) + 1 : int{above > 0};
      winding += b.u > a.u ? times : -times;
    }
  };
  for (const Trace& trace : chart.traces) for_each_step(trace, add);
  return winding;
}

}  // namespace solidspec::chart
