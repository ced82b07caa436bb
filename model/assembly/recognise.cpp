#include "model/assembly/features.hpp"

namespace solidspec::assembly {
namespace {

/// A symmetric matrix, summed from outer products.
struct Moments {
  std::array<Vec3, 3> rows{};

  void add(const Vec3& v) {
    for (std::size_t i = 0; i < 3; ++i) rows[i] = rows[i] + v * v[i];
  }

  Vec3 adjugate_times(const Vec3& v) const {
    return cross(rows[1], rows[2]) * v[0] + cross(rows[2], rows[0]) * v[1] + cross(rows[0], rows[1]) * v[2];
  }
  Vec3 solved(const Vec3& v) const { return adjugate_times(v) / dot(rows[0], cross(rows[1], rows[2])); }

  /// The direction in which the vectors spread least, by inverse iteration.
  Vec3 flattest() const {
    Vec3 direction = std::ranges::max({adjugate_times({1, 0, 0}), adjugate_times({0, 1, 0}), adjugate_times({0, 0, 1})},
                                      {}, sum_norm);
    for (int round = 0; round < 8; ++round) direction = unit(adjugate_times(unit(direction)));
    return direction;
  }
};

Vec3 mean_of(const std::vector<Sample>& samples, Vec3 Sample::* part) {
  Vec3 sum{};
  for (const Sample& sample : samples) sum = sum + sample.*part;
  return sum / static_cast<double>(samples.size());
}

/// The normals of a cylinder or a cone keep one angle to its axis, and their lines all meet it.
Carrier revolved(const std::vector<Sample>& samples, Kind kind) {
  const Vec3 middle = mean_of(samples, &Sample::point);
  const Vec3 mean_normal = kind == Kind::cone ? mean_of(samples, &Sample::normal) : Vec3{};
  Moments of_normals;
  for (const Sample& sample : samples) of_normals.add(sample.normal - mean_normal);
  Carrier carrier{kind, {}, of_normals.flattest()};

  Moments of_sides;
  of_sides.add(carrier.axis);
  Vec3 sum{};
  for (const Sample& sample : samples) {
    const Vec3 side = unit(cross(carrier.axis, sample.normal));
    of_sides.add(side);
    sum = sum + side * dot(side, sample.point - middle);
  }
  carrier.point = middle + of_sides.solved(sum);

  double spread = 0;
  for (const Sample& sample : samples) {
    const double height = carrier.height_of(sample.point);
    carrier.radius += length(carrier.radial(sample.point)) / static_cast<double>(samples.size());
    carrier.slope += height * length(carrier.radial(sample.point));
    spread += height * height;
  }
  carrier.slope = kind == Kind::cone ? carrier.slope / spread : 0;
  if (carrier.slope < 0) carrier = {kind, carrier.point, -carrier.axis, carrier.radius, -carrier.slope};
  carrier.is_concave = dot(carrier.radial(samples[0].point), samples[0].normal) < 0;
  return carrier;
}

}  // namespace

Carrier recognised(const std::vector<Sample>& samples, double tolerance) {
  if (samples.size() < 25) return {};
  const Carrier plane{Kind::plane, mean_of(samples, &Sample::point), unit(mean_of(samples, &Sample::normal))};
  for (const Carrier& carrier : {plane, revolved(samples, Kind::cylinder), revolved(samples, Kind::cone)}) {
    const auto fits = [&](const Sample& each) {
      return carrier.distance(each.point) <= tolerance && dot(carrier.normal(each.point), each.normal) > 0.999;
    };
    if (std::ranges::all_of(samples, fits)) return carrier;
  }
  return {};
}

}  // namespace solidspec::assembly
