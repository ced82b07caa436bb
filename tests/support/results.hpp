#pragma once

#include <algorithm>
#include <map>
#include <stdexcept>

#include "spec/solid/check_mesh.hpp"
#include "tests/support/soup.hpp"

namespace solidspec::testing {

/// The violated clauses and their counts.
using Faults = std::map<std::string, std::uint64_t>;

inline vdm::Result checked(const Soup& soup, solid::Profile profile = solid::Profile::manifold) {
  return solid::check_mesh(to_mesh(soup), {profile});
}

inline Faults faults(const std::vector<vdm::Verdict>& verdicts) {
  Faults found;
  for (const vdm::Verdict& verdict : verdicts) {
    if (verdict.status == vdm::Status::violated) found[verdict.clause.id] = verdict.count;
  }
  return found;
}

inline Faults faults(const vdm::Result& result) { return faults(result.verdicts); }

inline vdm::Verdict verdict_on(const std::vector<vdm::Verdict>& verdicts, const std::string& id) {
  const auto found = std::ranges::find(verdicts, id, [](const vdm::Verdict& verdict) { return verdict.clause.id; });
  if (found == verdicts.end()) throw std::out_of_range("no verdict on " + id);
  return *found;
}

inline vdm::Verdict verdict_on(const vdm::Result& result, const std::string& id) {
  return verdict_on(result.verdicts, id);
}

template <class T>
std::optional<T> fact(const vdm::Result& result, const std::string& name) {
  const auto found = std::ranges::find(result.facts, name, &vdm::Fact::name);
  if (found == result.facts.end() || !std::holds_alternative<T>(found->value)) return std::nullopt;
  return std::get<T>(found->value);
}

inline bool holds(const vdm::Result& result) { return outcome(result) == vdm::Outcome::holds; }

}  // namespace solidspec::testing
