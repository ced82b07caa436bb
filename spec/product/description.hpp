#pragma once

#include "solidspec/vdm/clause_on.hpp"
#include "spec/product/part.hpp"

// What a product file says, and the contracts of reading and of expanding it ("Product Modelling", section 8.5.1).

namespace solidspec::product {

struct NamedSet {
  std::string name;
  bool is_main = false;
  std::optional<Expression> equation = {};
  Properties properties = {};  ///< All but the equation, as they are written.
};

using Description = std::vector<NamedSet>;

/// The equation of the main set, with equations substituted for names until only primitives are left. The description
/// must meet the invariants.
Expression substituted(const Description& description);

struct FormatClauses {
  /// The invariants of a description.
  vdm::ClauseOn<Description> one_main;
  vdm::ClauseOn<Description> names;
  vdm::ClauseOn<Description> no_recursion;
  /// The text of a file, and whether it was read.
  vdm::ClauseOn<std::string, bool> brackets;
  /// What was written, and what was read, if anything.
  vdm::ClauseOn<Description, std::optional<Description>> sets;
  vdm::ClauseOn<Description, Description> equations;
  /// What was written, and the parts that it was expanded to.
  vdm::ClauseOn<Description, std::vector<Part>> assembly;
  vdm::ClauseOn<Description, std::vector<Part>> expansion;
  vdm::ClauseOn<Description, std::vector<Part>> appended;

  std::vector<vdm::Clause> clauses() const {
    return {one_main, names, no_recursion, brackets, sets, equations, assembly, expansion, appended};
  }
};

const FormatClauses& format_clauses();

/// The verdicts on the three invariants.
std::vector<vdm::Verdict> judge_description(const Description& description);

}  // namespace solidspec::product
