#pragma once

#include "spec/trajectory/planning_scene.hpp"

// Where joints are past their limits of position or velocity.

namespace solidspec::trajectory {

/// Waypoints or segments in a row at which one joint is past a limit. A dense table has hundreds for one fault.
struct Excursion {
  std::size_t joint;
  std::size_t first;
  std::size_t last;
  std::size_t worst;
  double measure;  ///< At the worst: how far the joint is outside, or its speed.
};

class Excursions {
 public:
  explicit Excursions(std::size_t joints) : latest_(joints) {}

  /// In the order in which they start.
  const std::vector<Excursion>& all() const { return all_; }
  /// Whether the joint was past its limit at the step before this.
  bool is_under_way(std::size_t joint, std::size_t step) const {
    return latest_[joint] > 0 && all_[latest_[joint] - 1].last + 1 == step;
  }
  /// The steps must come in order.
  void add(std::size_t joint, std::size_t step, double measure);

 private:
  std::vector<Excursion> all_;
  std::vector<std::size_t> latest_;  ///< By joint, counted from 1.
};

double way_in_segment(const robot::ChainJoint& joint, const Path& path, std::size_t from);
/// Infinite if the joint has none.
double velocity_limit_of(const PlanningScene& planning, std::size_t joint);
/// Of so many waypoints; none if the path is from no file.
std::vector<std::uint64_t> lines_from(const Path& path, std::size_t waypoint, std::size_t count);

vdm::Witness trespass_of(const PlanningScene& planning, const Path& path, const Excursion& excursion,
                         const robot::Tolerance& tolerance);
vdm::Witness speeding_of(const PlanningScene& planning, const Path& path, const Excursion& excursion);

}  // namespace solidspec::trajectory
