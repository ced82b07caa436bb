#include "solidspec/vdm/catalogue.hpp"

#include <algorithm>
#include <stdexcept>

namespace solidspec::vdm {

void Catalogue::add(const std::string& domain, const std::vector<Clause>& clauses) {
  auto home = std::ranges::find(domains_, domain, &Domain::name);
  if (home == domains_.end()) home = domains_.insert(home, Domain{domain, {}});
  for (const Clause& clause : clauses) {
    if (!find(clause.id).empty()) throw std::logic_error("two clauses have the id " + clause.id);
    home->clauses.push_back(clause);
  }
}

std::vector<Domain> Catalogue::find(std::string_view id_or_source) const {
  std::vector<Domain> found;
  for (const Domain& domain : domains_) {
    Domain matches{domain.name, {}};
    for (const Clause& clause : domain.clauses) {
      if (clause.id == id_or_source || std::ranges::count(clause.sources, id_or_source, &Source::key) > 0) {
        matches.clauses.push_back(clause);
      }
    }
    if (!matches.clauses.empty()) found.push_back(std::move(matches));
  }
  return found;
}

}  // namespace solidspec::vdm
