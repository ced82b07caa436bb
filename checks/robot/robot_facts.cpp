#include "checks/robot/robot_facts.hpp"

#include "formats/requirement/tokens.hpp"
#include "spec/solid/measures.hpp"

namespace solidspec::checks {
namespace {

/// A joint that mimics another adds none, and nor does a root that is free to move.
vdm::Fact degrees_of_freedom(const robot::Description& description) {
  using enum robot::JointType;
  std::uint64_t count = 0;
  for (const robot::JointEntry& joint : description.joints) {
    if (joint.flaw) return {"degrees_of_freedom", {}};
    if (joint.has_one_value() && !joint.mimic) count += 1;
    if (joint.type == planar || joint.type == spherical) count += 3;
    if (joint.type == floating) count += 6;
  }
  return {"degrees_of_freedom", count};
}

/// The masses are summed as the decimals that were written, so that 0.1 and 0.2 make 0.3.
std::optional<vdm::Enclosure> total_mass(const robot::Description& description) {
  std::optional<vdm::Enclosure> total;
  for (const robot::LinkEntry& link : description.links) {
    if (link.flaw) return std::nullopt;
    if (!link.inertial) continue;
    if (link.inertial->flaw) return std::nullopt;
    total =
        total.value_or(vdm::Enclosure()) + vdm::Enclosure::exactly(formats::formula::as_written(link.inertial->mass));
  }
  return total;
}

}  // namespace

void add_robot_facts(const robot::Description& description, vdm::Result& result) {
  result.facts.push_back(degrees_of_freedom(description));
  solid::add_measure("mass", total_mass(description), result);
}

}  // namespace solidspec::checks
