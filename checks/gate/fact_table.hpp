#pragma once

#include <string>
#include <vector>

#include "solidspec/vdm/verdict.hpp"
#include "spec/requirement/typing.hpp"
#include "spec/requirement/value.hpp"

namespace solidspec::checks {

/// A record with a field for each fact that `check` gives on some kind of input.
const requirement::Type& fact_types();

/// A fact as a requirement sees it.
struct KnownFact {
  requirement::Value value;
  bool is_toleranced = false;
  std::vector<vdm::Tolerance> tolerances = {};
  std::vector<std::string> blocked_by = {};  ///< The clauses without which it has no value.
};

/// The name must be among `fact_types`.
KnownFact known_fact(const std::string& name, const vdm::Result& result);

}  // namespace solidspec::checks
