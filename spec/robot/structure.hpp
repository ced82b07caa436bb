#pragma once

#include <algorithm>
#include <map>

#include "solidspec/support/spelling.hpp"
#include "solidspec/vdm/verdict.hpp"
#include "spec/robot/chain.hpp"

namespace solidspec::robot {

/// A description's links and joints by name. The description must outlive it.
class Structure {
 public:
  explicit Structure(const Description& description);

  const Description& description() const { return description_; }

  using Joints = std::vector<const JointEntry*>;

  /// Null if there is none. Of several with one name, the first.
  const LinkEntry* link(const std::string& name) const;
  const Joints& joints_named(const std::string& name) const { return lookup(named_, name); }
  const Joints& joints_above(const std::string& link) const { return lookup(above_, link); }
  const Joints& joints_below(const std::string& link) const { return lookup(below_, link); }

  /// The joint at the end of a line of mimics, and how the first follows from it.
  struct Driver {
    const JointEntry* joint;  ///< Null if there is none, for the reason given.
    double multiplier = 1;
    double offset = 0;
    std::string reason = {};
  };
  const Driver& driver_of(const JointEntry& joint) const { return drivers_.at(&joint); }

  /// The joints by which the links hang from the roots. Each comes after the one above it.
  Joints joints_downward() const;
  /// The frame of each link that hangs from a root, with every joint at zero.
  std::map<std::string, RealFrame> frames_at_zero() const;

 private:
  static const Joints& lookup(const std::map<std::string, Joints>& index, const std::string& key);
  void resolve(const JointEntry& first);

  const Description& description_;
  std::map<std::string, const LinkEntry*> links_;
  std::map<std::string, Joints> named_;
  std::map<std::string, Joints> above_;
  std::map<std::string, Joints> below_;
  std::map<const JointEntry*, Driver> drivers_;
};

/// Names, tree, axes, limits and mimics.
std::vector<vdm::Clause> structure_clauses();
std::vector<vdm::Verdict> judge_structure(const Structure& structure, const Tolerance& tolerance);

/// A witness in a joint or a link, at its line, whose message starts with its name.
vdm::Witness fault_at(const JointEntry& joint, std::string_view what);
vdm::Witness fault_at(const LinkEntry& link, std::string_view what);

/// As `suggestion_for`, among the names of these links, joints or groups.
template <class Entry>
std::string suggestion_among(const std::vector<Entry>& entries, std::string_view typed) {
  std::vector<std::string> names(entries.size());
  std::ranges::transform(entries, names.begin(), &Entry::name);
  return suggestion_for(typed, names);
}

}  // namespace solidspec::robot
