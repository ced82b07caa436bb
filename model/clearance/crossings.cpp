#include "model/clearance/crossings.hpp"

namespace solidspec::clearance {
namespace {

struct Walk {
  const Field& field;
  Vec3 origin;
  Vec3 direction;
  double deflection;
  std::vector<double> found = {};

  double place(const Probe& p) const { return dot(p.at - origin, direction); }
  double slope(const Probe& p) const { return dot(p.gradient, direction); }

  void divide(const Probe& a, const Probe& b, double share) {
    const Probe middle = field(a.at + (b.at - a.at) * std::clamp(share, 0.02, 0.98));
    search(a, middle);
    search(middle, b);
  }

  void search(const Probe& a, const Probe& b) {
    const double span = place(b) - place(a);
    const double bend = std::max(std::abs(a.tangent_at(b.at) - b.excess), std::abs(b.tangent_at(a.at) - a.excess));
    if (a.is_inside() != b.is_inside()) return close_in(a, b, span, bend);
    if (std::abs(a.excess + b.excess) >= span || span < deflection / 64) return;
    const double sign = a.is_inside() ? -1 : 1;
    if (sign * slope(a) < 0 && sign * slope(b) > 0) {
      const double to_peak = (b.excess - a.excess - slope(b) * span) / (slope(a) - slope(b));
      const double depth = -sign * (a.excess + slope(a) * to_peak);
      const bool is_sheet = dot(a.gradient, b.gradient) < -0.5;
      if (to_peak > 0 && to_peak < span && depth > (is_sheet ? 0 : deflection / 4)) return divide(a, b, to_peak / span);
      if (to_peak > 0 && to_peak < span) return;
    }
    if (bend > span / 4 && span > deflection) divide(a, b, 0.5);
  }

  void close_in(const Probe& a, const Probe& b, double span, double bend) {
    const double secant = a.excess / (a.excess - b.excess);
    const bool is_near_a = std::abs(a.excess) < std::abs(b.excess);
    const Probe& near = is_near_a ? a : b;
    if (span < deflection / 64 || bend < deflection / 64 ||
        (std::abs(near.excess) < deflection / 200 && bend < span / 4)) {
      found.push_back(place(a) + span * secant);
      return;
    }
    const double newton = (is_near_a ? 0 : 1) - near.excess / (slope(near) * span);
    divide(a, b, bend < span / 4 ? secant : newton > 0.1 && newton < 0.9 ? newton : 0.5);
  }
};

}  // namespace

std::vector<Vec3> crossings_between(const Field& field, const Probe& a, const Probe& b, double deflection) {
  const double span = length(b.at - a.at);
  const bool differ = a.is_inside() != b.is_inside();
  if (span <= deflection && !differ) return {};
  Walk walk{field, a.at, (b.at - a.at) / span, deflection};
  walk.search(a, b);
  std::vector<double>& places = walk.found;
  if (span <= deflection) places.resize(1);
  // The margin keeps every triangle apart from the others, even once it is rounded to single precision.
  const double margin = std::min(deflection / 50, span / (4.0 * static_cast<double>(places.size() + 1)));
  for (std::size_t i = 0; i < places.size(); ++i)
    places[i] = std::max(places[i], (i == 0 ? 0 : places[i - 1]) + margin);
  std::vector<Vec3> points(places.size());
  double limit = span;
  for (std::size_t i = places.size(); i-- > 0;) {
    limit = std::min(places[i], limit - margin);
    points[i] = a.at + walk.direction * limit;
  }
  return points;
}

bool add_discs(const Tetrahedron& cell, std::vector<Triangle>& triangles) {
  using Order = std::array<std::size_t, 4>;
  const auto count = [&](std::size_t i, std::size_t j) { return cell.runs[i][j].count; };
  const auto point = [&](std::size_t i, std::size_t j, int k) {
    return static_cast<VertexId>(cell.runs[i][j].first + k * cell.runs[i][j].step);
  };
  // Even permutations all, so that one sign gives the handedness of each.
  const auto uncut = [&](const Order& o) { return count(o[0], o[1]) + count(o[2], o[3]); };
  const auto [a, b, c, d] =
      std::ranges::min(std::array{Order{0, 1, 2, 3}, Order{0, 2, 3, 1}, Order{0, 3, 1, 2}}, {}, uncut);
  if (uncut({a, c, b, d}) != uncut({a, d, b, c})) return false;
  const int quads = (uncut({a, c, b, d}) - uncut({a, b, c, d})) / 2;
  const auto side = [&](std::size_t i) { return cell.corners[i]->at - cell.corners[0]->at; };
  const bool is_right_handed = dot(cross(side(1), side(2)), side(3)) > 0;
  const auto add = [&](std::size_t corner, int layer, Triangle t) {
    if ((cell.corners[corner]->is_inside() == (layer % 2 == 0)) != is_right_handed) std::swap(t[1], t[2]);
    triangles.push_back(t);
  };
  std::array<int, 4> caps{};
  for (const auto [i, j, k, l] : {Order{a, b, c, d}, Order{b, a, d, c}, Order{c, d, a, b}, Order{d, c, b, a}}) {
    caps[i] = (count(i, j) + count(i, k) - count(j, k)) / 2;
    if (caps[i] < 0) return false;
    for (int layer = 0; layer < caps[i]; ++layer)
      add(i, layer, {point(i, j, layer), point(i, k, layer), point(i, l, layer)});
  }
  for (int q = 0; q < quads; ++q) {
    add(a, caps[a] + q, {point(a, c, caps[a] + q), point(a, d, caps[a] + q), point(b, d, caps[b] + q)});
    add(a, caps[a] + q, {point(a, c, caps[a] + q), point(b, d, caps[b] + q), point(b, c, caps[b] + q)});
  }
  return true;
}

}  // namespace solidspec::clearance
