#include "spec/assembly/chart.hpp"

#include <numbers>

namespace solidspec::assembly {

Chart::Chart(const Carrier& carrier, const Vec3& near)
    : carrier_(carrier),
      x_(perpendicular_to(carrier.axis)),
      y_(cross(carrier.axis, x_)),
      radius_(carrier.radius + carrier.slope * carrier.height_of(near)),
      secant_(std::hypot(1, carrier.slope)) {
  if (carrier.kind == Kind::cone) carrier_.point = carrier.vertex();
}

double Chart::period() const { return carrier_.has_axis() ? 2 * std::numbers::pi * radius_ : 0; }

Flat Chart::flat(const Vec3& p) const {
  const Vec3 offset = p - carrier_.point;
  if (!carrier_.has_axis()) return {dot(offset, x_), dot(offset, y_)};
  return {radius_ * std::atan2(dot(offset, y_), dot(offset, x_)), secant_ * dot(offset, carrier_.axis)};
}

Vec3 Chart::point(const Flat& at) const {
  if (!carrier_.has_axis()) return carrier_.point + x_ * at.x + y_ * at.y;
  const Vec3 radial = x_ * std::cos(at.x / radius_) + y_ * std::sin(at.x / radius_);
  return carrier_.point + carrier_.axis * (at.y / secant_) + radial * (radius_ * stretch(at.y));
}

Region::Region(const Chart& chart, const Feature& feature, const Placement& placement, std::size_t most)
    : chart_(chart) {
  for (const Border& border : feature.borders) {
    const std::size_t last = border.points.size() - 1;
    Flat from = chart.flat(placement(border.points[0]));
    for (std::size_t i = 0; i < last;) {
      i = std::min(last, i + 1 + last / most);
      const Flat to = chart.flat(placement(border.points[i]));
      add(from, to);
      from = to;
    }
  }
}

void Region::add(Flat from, Flat to) {
  // A cone's vertex has no angle of its own, and what starts there is a ruling.
  if (chart_.stretch(from.y) < 1e-5) from.x = to.x;
  if (chart_.stretch(to.y) < 1e-5) to.x = from.x;
  const int weight = from.x < to.x ? 1 : -1;
  if (weight < 0) std::swap(from, to);
  const double half = chart_.period() / 2;
  if (half == 0 || to.x - from.x <= half) return segments.push_back({from, to, weight});
  // It goes the short way, across the seam.
  const double span = from.x + 2 * half - to.x;
  const double y = span > 0 ? to.y + (from.y - to.y) * ((half - to.x) / span) : to.y;
  segments.push_back({to, {half, y}, -weight});
  segments.push_back({{-half, y}, from, -weight});
}

bool Region::holds(const Flat& at, double margin) const {
  return winding_at(at, margin).value_or(0) != 0 && at.y > chart_.floor();
}

bool Region::avoids(const Flat& at, double margin) const {
  return winding_at(at, margin) == 0 && at.y > chart_.floor() + margin;
}

std::optional<int> Region::winding_at(const Flat& at, double margin) const {
  const double stretch = chart_.stretch(at.y);
  const double period = chart_.period();
  int winding = 0;
  for (const Segment& each : segments) {
    if (each.from.x <= at.x && at.x < each.to.x && each.y_at(at.x) > at.y) winding += each.weight;
    if (std::min(each.from.y, each.to.y) > at.y + margin || std::max(each.from.y, each.to.y) < at.y - margin) continue;
    const Vec3 span{(each.to.x - each.from.x) * stretch, each.to.y - each.from.y, 0};
    for (const double x : {at.x, at.x - period, at.x + period}) {
      const Vec3 offset{(x - each.from.x) * stretch, at.y - each.from.y, 0};
      const double share = span == Vec3{} ? 0 : std::clamp(dot(offset, span) / dot(span, span), 0.0, 1.0);
      if (length(offset - span * share) <= margin) return std::nullopt;
    }
  }
  return winding;
}

}  // namespace solidspec::assembly
