#include "checks/robot/drawing.hpp"

#include <algorithm>

namespace solidspec::checks {
namespace {

using namespace robot;

bool is_finite(const vdm::Polyline& line) {
  return std::ranges::all_of(line, [](const vdm::Place& p) { return std::isfinite(p[0] + p[1] + p[2]); });
}

vdm::Polyline skeleton(const Chain& chain, const Values& values) {
  vdm::Polyline line{{0, 0, 0}};
  for (const RealFrame& frame : frames_along(chain, values)) line.push_back(robot::place_of(frame.translation));
  return line;
}

double size_of(const Chain& chain) {
  const vdm::Polyline line = skeleton(chain, chain.home());
  double total = 0;
  for (std::size_t i = 1; i < line.size(); ++i) total += length(Vec3{line[i]} - Vec3{line[i - 1]});
  return total > 0 ? total : 1;
}

/// x is the longest and z the shortest.
std::vector<vdm::Polyline> axes_of(const RealFrame& frame, double size) {
  std::vector<vdm::Polyline> axes;
  for (const Eigen::Index axis : {0, 1, 2}) {
    const Vector<Real> tip = Vector<Real>::Unit(axis) * (size * 0.04 * static_cast<double>(4 - axis));
    axes.push_back({robot::place_of(frame.translation), robot::place_of(frame(tip))});
  }
  return axes;
}

}  // namespace

vdm::Figure::Body rods(std::string name, const std::vector<vdm::Polyline>& lines, double radius) {
  constexpr std::uint32_t sides = 4;
  vdm::Figure::Body body{std::move(name)};
  for (const vdm::Polyline& line : lines) {
    for (std::size_t i = 1; i < line.size() && is_finite(line); ++i) {
      const Vec3 along = Vec3{line[i]} - Vec3{line[i - 1]};
      if (length(along) == 0) continue;
      Vec3 helper{};
      helper[next(dominant_axis(along))] = 1;
      const Vec3 u = Vec3{unit(cross(along, helper).at)} * radius;
      const Vec3 v = cross(along / length(along), u);
      const auto first = static_cast<std::uint32_t>(body.points.size());
      for (const Vec3& offset : {u, v, -u, -v})
        body.points.insert(body.points.end(), {(Vec3{line[i - 1]} + offset).at, (Vec3{line[i]} + offset).at});
      const auto at = [&](std::uint32_t side, std::uint32_t end) { return first + 2 * (side % sides) + end; };
      for (std::uint32_t s = 0; s < sides; ++s)
        body.triangles.insert(body.triangles.end(),
                              {{at(s, 0), at(s + 1, 0), at(s + 1, 1)}, {at(s, 0), at(s + 1, 1), at(s, 1)}});
      for (const std::uint32_t s : {1U, 2U})
        body.triangles.insert(body.triangles.end(),
                              {{at(0, 0), at(s + 1, 0), at(s, 0)}, {at(0, 1), at(s, 1), at(s + 1, 1)}});
    }
  }
  return body;
}

vdm::Figure figure_of(const Chain& chain, const std::optional<Values>& values, const std::optional<Pose>& wanted) {
  const double size = size_of(chain);
  vdm::Figure figure{
      {rods(values ? "arm" : "arm at rest", {skeleton(chain, values.value_or(chain.home()))}, size / 70)},
      "Of a pose's axes, x is the longest and z the shortest. "};
  if (wanted) figure.bodies.push_back(rods("wanted pose", axes_of(frame_of(*wanted), size), size / 110));
  if (values) figure.bodies.push_back(rods("reached pose", axes_of(tip_of(chain, *values), size), size / 250));
  return figure;
}

void outline(std::span<vdm::Witness> witnesses, const Chain& chain, const Values& values, const Pose& wanted) {
  std::vector<vdm::Polyline> lines{skeleton(chain, values)};
  for (const RealFrame& frame : {frame_of(wanted), tip_of(chain, values)})
    std::ranges::move(axes_of(frame, size_of(chain)), std::back_inserter(lines));
  std::erase_if(lines, [](const vdm::Polyline& line) { return !is_finite(line); });
  for (vdm::Witness& witness : witnesses) witness.outlines = lines;
}

}  // namespace solidspec::checks
