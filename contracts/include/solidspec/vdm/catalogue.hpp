#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "solidspec/vdm/clause.hpp"

namespace solidspec::vdm {

struct Domain {
  std::string name;
  std::vector<Clause> clauses;
};

/// Every clause, by domain. Listings, explanations and reports all read from here.
class Catalogue {
 public:
  /// Throws std::logic_error if an id is taken.
  void add(const std::string& domain, const std::vector<Clause>& clauses);

  const std::vector<Domain>& domains() const { return domains_; }

  /// The clause with this id, or else all that cite this source key, by domain.
  std::vector<Domain> find(std::string_view id_or_source) const;

 private:
  std::vector<Domain> domains_;
};

}  // namespace solidspec::vdm
