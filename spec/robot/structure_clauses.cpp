#include <algorithm>
#include <cmath>
#include <limits>

#include "solidspec/vdm/rules.hpp"
#include "spec/robot/structure.hpp"

namespace solidspec::robot {
namespace {

using vdm::Truth;
using vdm::Witness;

template <class Entry>
Truth names_differ(const std::vector<Entry>& entries, std::string_view kind) {
  Truth all;
  std::map<std::string_view, std::uint64_t> first_lines;
  for (const Entry& entry : entries) {
    const auto [first, is_new] = first_lines.emplace(entry.name, entry.line);
    if (is_new) continue;
    all.add_fault([&, line = first->second] {
      return Witness{.message = fmt::format("two {}s are named '{}'; rename or remove one", kind, entry.name),
                     .lines = {line, entry.line},
                     .part = entry.name};
    });
  }
  return all;
}

Truth is_a_tree(const Structure& s, const Tolerance& /*tolerance*/) {
  Truth all;
  for (const JointEntry& joint : s.description().joints) {
    for (const std::string& end : {joint.parent, joint.child}) {
      if (s.link(end) != nullptr) continue;
      all.add_fault([&] {
        const std::string advice = suggestion_among(s.description().links, end);
        return fault_at(joint, fmt::format("joins '{}', which is no link{}", end,
                                           advice.empty() ? "; declare it with <link>" : advice));
      });
    }
    if (const JointEntry* first = s.joints_above(joint.child)[0]; first != &joint) {
      all.add_fault([&] {
        return fault_at(joint, fmt::format("gives '{}' a second parent, after joint '{}'; URDF has no closed loops",
                                           joint.child, first->name));
      });
    }
  }
  const bool has_loose_ends = !all;
  const auto reached = s.frames_at_zero();
  const LinkEntry* root = nullptr;
  for (const LinkEntry& link : s.description().links) {
    const auto add = [&](const std::string& what) { all.add_fault([&] { return fault_at(link, what); }); };
    if (s.link(link.name) != &link) continue;
    if (s.joints_above(link.name).empty()) {
      if (root != nullptr) add(fmt::format("is a second root, after '{}'; give it a joint, or remove it", root->name));
      if (root == nullptr) root = &link;
    } else if (!has_loose_ends && !reached.contains(link.name)) {
      add("is on or below a loop of joints; URDF has no closed loops");
    }
  }
  return all;
}

struct Complaint {
  std::string what = {};  ///< Empty where the clause holds.
  std::optional<double> measurement = {};
};

auto of_each_joint(auto complaint) {
  return [=](const Structure& s, const Tolerance& tolerance) {
    Truth all;
    for (const JointEntry& joint : s.description().joints) {
      const Complaint found = joint.flaw ? Complaint() : complaint(s, joint, tolerance);
      if (found.what.empty()) continue;
      all.add_fault([&] {
        Witness witness = fault_at(joint, found.what);
        witness.measurement = found.measurement;
        return witness;
      });
    }
    return all;
  };
}

Complaint overreach(const Structure& s, const JointEntry& joint, const Tolerance& tolerance) {
  const auto& [driver, multiplier, offset, reason] = s.driver_of(joint);
  if (driver == nullptr || driver == &joint || driver->flaw || !joint.is_limited()) return {};
  if (!driver->is_limited() && multiplier != 0)
    return {fmt::format("has limits, but follows '{}', which has none; limit both or neither", driver->name)};
  const auto [low, high] = std::minmax({multiplier * driver->low + offset, multiplier * driver->high + offset});
  const double excess = std::max(joint.low - low, high - joint.high);
  if (excess <= tolerance.of_joint(joint.turns())) return {};
  return {fmt::format("follows '{}' from {:.9g} to {:.9g}, but its own limits are {} to {}; widen them, or narrow "
                      "those of the joint that it follows",
                      driver->name, low, high, joint.low, joint.high),
          std::isfinite(excess) ? std::optional(excess) : std::nullopt};
}

auto rules() {
  return vdm::invariant()
      .with({"robot.unique-names", "no two links have one name, nor two joints",
             "∀ a ≠ b ∈ links, or ∈ joints · name(a) ≠ name(b)"},
            [](const Structure& s, const Tolerance&) {
              Truth all = names_differ(s.description().links, "link");
              return all &= names_differ(s.description().joints, "joint");
            })
      .with({"robot.tree", "the joints join the links into one tree",
             "∃! root · ∀ l ∈ links · ∃! path of joints from root to l"},
            is_a_tree)
      .with({"robot.usable-axes", "every joint that moves on an axis has one", "∀ j · axis(j) ≠ 0"},
            of_each_joint([](const Structure&, const JointEntry& joint, const Tolerance&) -> Complaint {
              if (!joint.has_one_value() || joint.has_usable_axis()) return {};
              return {"has an axis of length zero; give it a direction, or make the joint fixed"};
            }))
      .with({"robot.ordered-limits", "no joint's lower limit is above its upper one", "∀ j · min(j) ≤ max(j)"},
            of_each_joint([](const Structure&, const JointEntry& joint, const Tolerance&) -> Complaint {
              if (!joint.is_limited() || joint.low <= joint.high) return {};
              return {fmt::format("has the lower limit {} and the upper limit {}; swap them", joint.low, joint.high),
                      std::min(joint.low - joint.high, std::numeric_limits<double>::max())};
            }))
      .with({"robot.mimics-resolve", "every mimic joint follows, directly or through others, one free joint",
             "∀ m ∈ mimics · ∃! free j · m follows⁺ j"},
            of_each_joint([](const Structure& s, const JointEntry& joint, const Tolerance&) -> Complaint {
              if (s.driver_of(joint).joint != nullptr) return {};
              return {"follows no joint: " + s.driver_of(joint).reason + "; name a free joint in its <mimic>"};
            }))
      .with(with_basis(vdm::Basis::toleranced,
                       {"robot.mimics-within-limits",
                        "a mimic joint stays within its own limits over its driver's whole range",
                        "∀ m · ∀ v ∈ range(driver(m)) · min(m) − ε ≤ multiplier · v + offset ≤ max(m) + ε"}),
            of_each_joint(overreach));
}

}  // namespace

Witness fault_at(const JointEntry& joint, std::string_view what) {
  return {.message = fmt::format("joint '{}' {}", joint.name, what), .lines = {joint.line}, .part = joint.name};
}

Witness fault_at(const LinkEntry& link, std::string_view what) {
  return {.message = fmt::format("link '{}' {}", link.name, what), .lines = {link.line}, .part = link.name};
}

std::vector<vdm::Clause> structure_clauses() { return rules().clauses(); }

std::vector<vdm::Verdict> judge_structure(const Structure& structure, const Tolerance& tolerance) {
  std::vector<vdm::Verdict> verdicts = rules().judge(structure, tolerance);
  vdm::Verdict& of_mimics = verdict_for(verdicts, "robot.mimics-within-limits");
  of_mimics.tolerances = tolerance.listed();
  block(of_mimics, unmet({"robot.mimics-resolve"}, verdicts));
  return verdicts;
}

}  // namespace solidspec::robot
