#include "solidspec/proofs/obligations/obligations.hpp"

#include <algorithm>
#include <set>

#include "solidspec/proofs/prove.hpp"
#include "solidspec/spec/catalogue.hpp"

namespace solidspec::proofs {
namespace {

Obligations of_the_booleans() {
  Obligations all;
  for (const Kind kind : {Kind::consistency, Kind::satisfiability, Kind::definedness}) {
    all.push_back(
        {.clause = standard_clause(kind, "boolean", {{"periyasamy:BOOLEAN-SOLIDS", "3.3"}}, {}),
         .kind = kind,
         .omission =
             "its clauses and its reference model search meshes of any size, which cannot be run on symbolic values"});
  }
  return all;
}

}  // namespace

std::vector<DomainObligations> all_obligations() {
  std::vector<DomainObligations> domains{
      {"primer", joined({segment_obligations(), book_obligations()})},
      {"solid", refinement_obligations()},
      {"boolean", joined({edge_obligations(), of_the_booleans()})},
      {"motion", joined({placement_obligations(), translation_obligations(), rotation_obligations()})},
      {"robot", robot_obligations()},
      {"product", algebra_obligations()},
      {"assembly", feature_obligations()},
      {"symmetry", symmetry_obligations()},
      {"clearance", clearance_obligations()},
      {"synthesis", synthesis_obligations()},
      {"design", design_obligations()}};
  for (const vdm::Domain& listed : catalogue().domains()) {
    Obligations& own = std::ranges::find(domains, listed.name, &DomainObligations::name)->obligations;
    for (const vdm::Clause& clause : listed.clauses) {
      const auto is_about_it = [&](const Obligation& each) { return each.clause.id == clause.id; };
      if (clause.is_known_false && std::ranges::none_of(own, is_about_it)) own.push_back({clause});
    }
  }
  return domains;
}

std::vector<DomainObligations> selected(std::vector<DomainObligations> domains,
                                        const std::vector<std::string>& prefixes) {
  std::set<std::string> wanted;
  for (std::size_t before = 1; before != wanted.size();) {
    before = wanted.size();
    for (const DomainObligations& domain : domains) {
      for (const Obligation& each : domain.obligations) {
        const auto matches = [&](const std::string& prefix) {
          return each.clause.id.starts_with(prefix) || prefix == domain.name ||
                 std::ranges::count(each.clause.sources, prefix, &vdm::Source::key) > 0;
        };
        if (!wanted.contains(each.clause.id) && std::ranges::none_of(prefixes, matches)) continue;
        wanted.insert(each.clause.id);
        wanted.insert(each.uses.begin(), each.uses.end());
      }
    }
  }
  for (DomainObligations& domain : domains)
    std::erase_if(domain.obligations, [&](const Obligation& each) { return !wanted.contains(each.clause.id); });
  std::erase_if(domains, [](const DomainObligations& domain) { return domain.obligations.empty(); });
  return domains;
}

}  // namespace solidspec::proofs
