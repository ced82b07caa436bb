#include "checks/assembly/listing.hpp"

#include <map>
#include <numbers>
#include <ranges>
#include <set>

#include <fmt/core.h>

#include "model/assembly/features.hpp"

namespace solidspec::checks {
namespace {

using namespace assembly;
using vdm::Fact;

double volume_of(const Prototype& prototype) {
  return prototype.shape ? prototype.shape->volume() : prototype.solid.examination().volume.value_or(0).nearest();
}

}  // namespace

Fact::List rounded(const Vec3& v, double scale) {
  const double steps = std::pow(10, 9 - std::ceil(std::log10(scale)));
  Fact::List list;
  for (const double x : v.at) list.items.push_back({"", std::round(x * steps) / steps + 0.0});
  return list;
}

void list_parts(const Scene& scene, vdm::Result& result) {
  std::map<const Prototype*, std::pair<std::string, double>> firsts;
  Fact::List parts;
  double total = 0;
  for (const auto& [prototype, object] : scene.components) {
    if (!firsts.contains(prototype.get()))
      firsts[prototype.get()] = {object.name, is_closed(object, true) ? volume_of(*prototype) : 0};
    const auto& [first, volume] = firsts[prototype.get()];
    total += volume;
    Fact::Record part{{{"name", object.name}, {"volume", rounded(volume)}}};
    if (first != object.name) part.fields.push_back({"instance_of", first});
    parts.items.push_back({"", part});
  }
  result.facts.insert(result.facts.end(), {{"volume", total}, {"part", parts}});
}

void list_features(const Scene& scene, vdm::Result& result) {
  Fact::List features;
  Fact::List holes;
  std::set<const Prototype*> seen;
  for (const auto& [prototype, object] : scene.components) {
    if (!seen.insert(prototype.get()).second) continue;
    const std::vector<bool> in_hole = participation_in_holes(*object.features);
    const double scale = object.box().magnitude();
    for (std::size_t i = 0; i < object.size(); ++i) {
      const Feature& feature = object[i];
      const Carrier carrier = object.carrier(i);
      Fact::Record record{{{"part", object.name},
                           {"name", feature.name},
                           {"shape", shape_of(feature, scene.tolerance)},
                           {"area", rounded(feature.area)},
                           {"centre", rounded(object.placement(feature.centre), scale)}}};
      if (carrier.kind != Kind::other)
        record.fields.push_back({carrier.has_axis() ? "axis" : "normal", rounded(carrier.axis, 1)});
      if (carrier.kind == Kind::cylinder) record.fields.push_back({"radius", rounded(carrier.radius)});
      if (carrier.kind == Kind::cone)
        record.fields.push_back({"half_angle", rounded(std::atan(carrier.slope) * 180 / std::numbers::pi)});
      if (carrier.has_axis()) record.fields.push_back({"height", rounded(feature.height())});
      if (carrier.is_concave && feature.goes_round()) holes.items.push_back({"", record});
      record.fields.push_back({"in_hole", in_hole[i] ? "yes" : "no"});
      features.items.push_back({"", record});
    }
  }
  result.facts.insert(result.facts.end(), {{"features", std::uint64_t{features.items.size()}},
                                           {"holes", std::uint64_t{holes.items.size()}},
                                           {"tolerance", scene.stated_tolerance},
                                           {"hole", holes},
                                           {"feature", features}});
}

std::array<double, 4> quaternion_of(const Placement& motion) {
  const auto& r = motion.rotation.rows;
  // Each row is the quaternion times four times one of its components. The largest is the surest.
  const std::array<std::array<double, 4>, 4> rows{
      {{1 + r[0][0] - r[1][1] - r[2][2], r[0][1] + r[1][0], r[0][2] + r[2][0], r[2][1] - r[1][2]},
       {r[0][1] + r[1][0], 1 - r[0][0] + r[1][1] - r[2][2], r[1][2] + r[2][1], r[0][2] - r[2][0]},
       {r[0][2] + r[2][0], r[1][2] + r[2][1], 1 - r[0][0] - r[1][1] + r[2][2], r[1][0] - r[0][1]},
       {r[2][1] - r[1][2], r[0][2] - r[2][0], r[1][0] - r[0][1], 1 + r[0][0] + r[1][1] + r[2][2]}}};
  const std::size_t best = std::ranges::max(std::views::iota(0UL, 4UL), {}, [&](std::size_t i) { return rows[i][i]; });
  std::array<double, 4> quaternion = rows[best];
  for (double& x : quaternion) x = x / std::copysign(2 * std::sqrt(rows[best][best]), rows[best][3]) + 0.0;
  return quaternion;
}

std::vector<Fact> facts_of(const Placement& motion) {
  Fact::List position;
  Fact::List quaternion;
  for (const double x : motion.translation.at) position.items.push_back({"", x + 0.0});
  for (const double x : quaternion_of(motion)) quaternion.items.push_back({"", x});
  return {{"position", position}, {"quaternion_xyzw", quaternion}};
}

double rounded(double measure) { return std::stod(fmt::format("{:.9g}", measure)); }

}  // namespace solidspec::checks
