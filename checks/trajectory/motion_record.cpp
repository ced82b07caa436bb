#include "checks/trajectory/motion_record.hpp"

#include <map>

#include <fmt/core.h>

namespace solidspec::checks {
namespace {

vdm::Fact fact_of_point(const Vec3& p) { return {"", vdm::Fact::List{{{"", p[0]}, {"", p[1]}, {"", p[2]}}}}; }

class MotionDigest {
 public:
  std::uint64_t value() const { return value_; }

  void add(std::uint64_t word) { value_ = ((value_ ^ (value_ >> 29U)) + word) * 0x9E3779B97F4A7C15U; }
  void add(const Vec3& p) { add(hash_of(p)); }
  void add(const collision::Frame& frame) {
    for (const Vec3& row : frame.rotation.rows) add(row);
    add(frame.translation);
  }

 private:
  std::uint64_t value_ = 0;
};

/// The same in any order of the triangles.
std::uint64_t digest_of_shape(const collision::Shape& shape) {
  MotionDigest whole;
  if (const auto& primitive = shape.primitive()) {
    whole.add(static_cast<std::uint64_t>(primitive->form));
    whole.add(primitive->half);
  }
  std::uint64_t sum = 0;
  for (TriangleId t = 0; t < shape.triangles().size(); ++t) {
    MotionDigest own;
    for (const Vec3& corner : shape.corners(t)) own.add(corner);
    sum += own.value();
  }
  whole.add(sum);
  return whole.value();
}

}  // namespace

std::vector<vdm::Fact> facts_of_moment(const trajectory::Path& path, const collision::Moment& moment) {
  std::vector<vdm::Fact> facts{{"segment", std::uint64_t{moment.segment + 1}}, {"share", moment.share}};
  if (const auto time = path.time_at(moment)) facts.push_back({"time", *time});
  return facts;
}

std::vector<vdm::Fact> facts_of_encounter(const trajectory::PlanningScene& planning, const collision::Pair& pair,
                                          const trajectory::Path& path, const collision::Encounter& encounter) {
  const std::vector<collision::Body>& bodies = planning.scene.bodies;
  std::vector<vdm::Fact> facts = facts_of_moment(path, encounter.moment);
  facts.insert(facts.begin(),
               {"bodies", vdm::Fact::List{{{"", bodies[pair.first].name}, {"", bodies[pair.second].name}}}});
  vdm::Fact::Record values;
  for (std::size_t v = 0; v < planning.variables; ++v)
    values.fields.push_back({planning.joints[v].name, encounter.values.at(v)});
  facts.push_back({"joints", std::move(values)});
  facts.push_back(
      {"points", vdm::Fact::List{{fact_of_point(encounter.points[0]), fact_of_point(encounter.points[1])}}});
  return facts;
}

std::string digest_of_motion(const collision::Scene& scene, std::span<const collision::Pair> pairs,
                             const trajectory::Path& path) {
  MotionDigest digest;
  for (const collision::Link& link : scene.links) {
    for (const std::size_t number : {link.parent, static_cast<std::size_t>(link.joint), link.variable})
      digest.add(number);
    digest.add(link.mount);
    digest.add(link.axis);
    digest.add(Vec3{link.multiplier, link.offset, 0});
  }
  std::map<std::size_t, std::uint64_t> bodies;
  for (const collision::Pair& pair : pairs) {
    for (const std::size_t b : {pair.first, pair.second}) {
      const auto [place, is_new] = bodies.try_emplace(b);
      if (is_new) {
        MotionDigest own;
        own.add(scene.bodies[b].link);
        own.add(scene.bodies[b].pose);
        own.add(digest_of_shape(*scene.bodies[b].shape));
        place->second = own.value();
      }
      digest.add(place->second);
    }
    digest.add(Vec3{pair.margin, pair.depth.value_or(0), 0});
  }
  for (const collision::Configuration& waypoint : path.waypoints) {
    for (const double value : waypoint) digest.add(Vec3{value, 0, 0});
  }
  return fmt::format("{:016x}", digest.value());
}

}  // namespace solidspec::checks
