#include "proofs/obligations.hpp"

#include <algorithm>
#include <set>

#include "solidspec/prover/prove.hpp"

namespace solidspec::proofs {

Obligations with_refutations(Obligations obligations, const std::vector<vdm::Clause>& clauses) {
  for (const vdm::Clause& clause : clauses) {
    const auto is_about_it = [&](const Obligation& each) { return each.clause.id == clause.id; };
    if (clause.is_known_false && std::ranges::none_of(obligations, is_about_it)) obligations.push_back({clause});
  }
  return obligations;
}

std::vector<std::string> trusted_beyond_the_prover() {
  return {"That each clause says what its publication says.",
          "That a claim about every point of a solid is one about all space, as it is for a polynomial identity.",
          "That the arithmetic behind the signs in 'check' is exact, and that its error bounds are right.",
          "That the searches of 'check' miss no pair, and its polygon sweep. They are tested, not proved.",
          "The principle of induction along a robot's chain. The step from one link to the next is proved.",
          "For a trajectory: the rules of differentiation, Taylor's theorem, and the allowance for rounding.",
          "CGAL, only as far as its results pass the clauses."};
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
