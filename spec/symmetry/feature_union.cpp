#include "spec/symmetry/feature_union.hpp"

namespace solidspec::symmetry {

FeatureUnion::FeatureUnion(const Surface& first, const Surface& second, const Slack& slack)
    : first_(first), second_(second), slack_(slack) {
  for (int i = 1; i <= 6; ++i) {
    const double height = 0.1 + std::fmod(i * std::sqrt(3.0), 1.0);
    const Vec3 radial = assembly::x_of(assembly::about_z(i * std::sqrt(2.0)));
    for (const Surface* const surface : {&first_, &second_}) {
      const Vec3 start = radial * (1 + height) + Vec3{0, 0, height * height};
      const Vec3 local_way = surface->shape == Shape::plane    ? Vec3{0, 0, 1}
                             : surface->shape == Shape::sphere ? assembly::unit(start)
                                                               : radial;
      const Vec3 p = surface->at(start);
      const Vec3 way = surface->at.rotation(local_way);
      // Along that way the level is linear.
      const Vec3 step = way / (surface->level(p + way) - surface->level(p));
      const Vec3 on = p - step * surface->level(p);
      samples_.push_back({on, on + step * (100 * slack.length)});
    }
  }
}

bool FeatureUnion::is_kept_by(const Placement& motion) const {
  return std::ranges::all_of(samples_, [&](const Sample& sample) {
    const auto lands_on = [&](const Surface& surface) {
      return std::abs(surface.level(motion(sample.on))) <= 4 * slack_.length &&
             surface.level(motion(sample.just_outside)) > 0;
    };
    return lands_on(first_) || lands_on(second_);
  });
}

bool FeatureUnion::is_known_to_be_separated() const {
  if (first_.shape != second_.shape) return false;
  const Vec3 axis = assembly::z_of(first_.at);
  const Vec3 other_axis = assembly::z_of(second_.at);
  const Vec3 between = second_.at.translation - first_.at.translation;
  const bool are_parallel = length(cross(axis, other_axis)) <= slack_.angle();
  const double off_axis = length(cross(between, axis));
  const double radii = first_.radius + second_.radius + slack_.length;
  switch (first_.shape) {
    case Shape::plane:
      return are_parallel && std::abs(dot(between, axis)) > slack_.length;
    case Shape::cylinder:
      return (are_parallel ? off_axis : std::abs(dot(between, assembly::unit(cross(axis, other_axis))))) > radii;
    case Shape::sphere:
      return length(between) > radii;
    case Shape::cone:
      return are_parallel && dot(axis, other_axis) > 0 && first_.slope == second_.slope && off_axis <= slack_.length &&
             length(between) > 2 * slack_.length;
    default:
      return false;
  }
}

}  // namespace solidspec::symmetry
