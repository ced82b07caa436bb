#include <fmt/format.h>

#include "checks/symmetry/mate.hpp"
#include "solidspec/support/words.hpp"
#include "spec/symmetry/contract.hpp"

namespace solidspec::checks {
namespace {

using namespace symmetry;

vdm::Witness obstacle_to(const Fit& fit, const Fitting& part) {
  vdm::Witness witness = fit.obstacle;
  std::vector<std::string> names = part.names_of(fit.ways[0].mates);
  if (names.size() > 8) names.back() = names[7] = "...";
  names.resize(std::min<std::size_t>(names.size(), 8));
  witness.message = fmt::format("with {}: {}", fmt::join(names, ", "), witness.message);
  return witness;
}

vdm::Witness why_not(const Fitting& part) {
  const std::string& name = part.part().component.object.name;
  if (part.fits().empty()) {
    const std::string& near_miss = part.matches().near_miss;
    return {fmt::format("no feature of {} matches one of the base{}{}", name, near_miss.empty() ? "" : "; closest are ",
                        near_miss)};
  }
  const Fit& closest = closest_of(part);
  vdm::Witness witness = obstacle_to(closest, part);
  witness.message = fmt::format(
      "{} has {} of its highest degree, {}, but no fit, and lower degrees are not tried; it comes closest {}", name,
      counted(part.fits().size(), "match", "matches"), part.matches().degree, witness.message);
  return witness;
}

MatingSearch::Outcome outcome_for(const Fitting& part) {
  MatingSearch::Outcome made;
  if (!part.matches().are_all)
    made.doubts.push_back({"the search for matches of " + part.part().component.object.name + " reached its limit"});
  for (const Fit& fit : part.fits()) {
    if (fit.outcome == Fit::Outcome::undecided && made.doubts.size() < vdm::Truth::max_witnesses)
      made.doubts.emplace_back(obstacle_to(fit, part)).message.insert(0, "no placement that was tried will do ");
  }
  if (!has_a_fit(part)) made.obstacle = why_not(part);
  return made;
}

MatingSearch::Outcome outcome_for_all(const Mating& mating) {
  const Configurations& configurations = mating.configurations;
  MatingSearch::Outcome made;
  if (mating.overlooked) made.doubts.push_back({*mating.overlooked});
  if (configurations.undecided > 0)
    made.doubts.push_back({fmt::format("for {} of fits, no placements were found that keep the parts apart",
                                       counted(configurations.undecided, "choice"))});
  if (!configurations.are_all)
    made.doubts.push_back({"the search for configurations reached its limit, so there may be more"});
  if (configurations.count == 0)
    made.obstacle.emplace(configurations.obstacle)
        .message.insert(0, "each part fits by itself, but not all together; in the closest configuration ");
  return made;
}

}  // namespace

std::vector<vdm::Verdict> judge_mating(const Mating& mating) {
  MatingSearch search{.together = outcome_for_all(mating), .may_have_overlooked = mating.overlooked.has_value()};
  for (const Fitting& part : mating.fittings) {
    search.parts.push_back(outcome_for(part));
    // As given, a part may fit in a way that none of its matches shows.
    if (mating.configurations.count > 0) search.parts.back().obstacle.reset();
    search.tolerances = part.slack().listed();
  }
  std::vector all{symmetry_clauses().fits.judge(search), symmetry_clauses().all_decided.judge(search)};
  for (const Fitting& part : mating.fittings) {
    for (const Fit& fit : part.fits()) {
      for (const vdm::Verdict& verdict : fit.verdicts) accumulate(all, verdict);
    }
  }
  for (const Fit& fit : mating.given.fits) {
    for (const vdm::Verdict& verdict : fit.verdicts) accumulate(all, verdict);
  }
  return all;
}

}  // namespace solidspec::checks
