#pragma once

#include "solidspec/checks/campaign/suite.hpp"
#include "solidspec/checks/mating/fits.hpp"
#include "solidspec/model/symmetry/compound.hpp"
#include "solidspec/model/symmetry/cosets.hpp"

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
  decltype(&symmetry::congruence_of) congruence = symmetry::congruence_of;
  decltype(&symmetry::census_of) census = symmetry::census_of;
  std::function<std::vector<Fit>(const Fitting&)> fits = [](const Fitting& fitting) { return fitting.fits(); };
};

/// Liu and Popplestone. Most cases are groups and surfaces; one in fifty is a part and its mould.
Suite symmetry_suite(const SymmetrySetting& setting);

rc::Gen<Experiment> any_mould(const SymmetrySetting& setting);
Trial replay_mould(const formats::Json& data, const SymmetrySetting& setting);

}  // namespace solidspec::checks
