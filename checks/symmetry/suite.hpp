#pragma once

#include "checks/campaigns.hpp"
#include "model/symmetry/compound.hpp"
#include "model/symmetry/cosets.hpp"
#include "model/symmetry/fits.hpp"
#include "solidspec/campaign/suite.hpp"

namespace solidspec::checks {

/// What the suite tests; by default the reference model.
struct SymmetrySetting {
  using Coset = symmetry::Coset;
  using Slack = symmetry::Slack;
  using Surface = symmetry::Surface;

  std::function<symmetry::Group(const Surface&)> group = [](const Surface& each) { return group_of(each); };
  std::function<Coset(const Coset&, const Coset&, const Slack&)> intersection =
      [](const Coset& a, const Coset& b, const Slack& slack) { return symmetry::intersection(a, b, slack); };
  std::function<Coset(const std::vector<Surface>&, const Slack&)> compound =
      [](const std::vector<Surface>& surfaces, const Slack& slack) { return group_of(surfaces, slack); };
  std::function<Coset(const Surface&, const Surface&, const Slack&)> carrying =
      [](const Surface& from, const Surface& to, const Slack& slack) { return symmetry::carrying(from, to, slack); };
  std::function<std::vector<symmetry::Compound>(const symmetry::Catalogued&)> compounds =
      [](const symmetry::Catalogued& part) { return part.compounds; };
  decltype(&symmetry::congruence_of) congruence = symmetry::congruence_of;
  decltype(&symmetry::census_of) census = symmetry::census_of;
  std::function<std::vector<symmetry::Fit>(const symmetry::Fitting&)> fits = [](const symmetry::Fitting& fitting) {
    return fitting.fits();
  };
};

/// Liu and Popplestone. Most cases are groups and surfaces; one in fifty is a part and its mould.
Suite symmetry_suite(const SymmetrySetting& setting);

std::vector<vdm::Clause> mould_oracles();
rc::Gen<Experiment> any_mould(const SymmetrySetting& setting);
Trial replay_mould(const formats::Json& data, const SymmetrySetting& setting);

/// Clauses that only a campaign can judge, because it knows the answer from how it made the case.
std::vector<vdm::Clause> symmetry_oracles();
SuiteEntry symmetry_suite_entry();

}  // namespace solidspec::checks
