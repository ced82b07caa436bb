#pragma once

#include <string>

#include "solidspec/vdm/clause.hpp"

// Clauses that come from a publication. An item is of Periyasamy's thesis, unless it names another, as "liu:Table-1".

namespace solidspec {

inline std::string key_of(const std::string& item) {
  return item.find(':') == std::string::npos ? "periyasamy:" + item : item;
}

inline vdm::Clause as_printed(std::string id, const std::string& item, std::string section, std::string statement,
                              std::string formula) {
  return {std::move(id),
          std::move(statement),
          std::move(formula),
          {{key_of(item), std::move(section)}},
          vdm::Reading::printed};
}

// Each takes the sentence that says why the counterexample refutes the claim.
inline vdm::Erratum an_error(std::string refutation) { return {vdm::Erratum::Kind::error, std::move(refutation)}; }
inline vdm::Erratum a_misprint(std::string refutation) { return {vdm::Erratum::Kind::misprint, std::move(refutation)}; }
/// `charitable` is the id of the clause that states the reading on which the claim is true.
inline vdm::Erratum a_reading(std::string refutation, std::string charitable) {
  return {vdm::Erratum::Kind::reading, std::move(refutation), std::move(charitable)};
}

/// Its id ends in ".printed", so that the plain id is left for the repair.
inline vdm::Clause false_as_printed(const std::string& id, const std::string& item, std::string section,
                                    std::string statement, std::string formula, vdm::Erratum erratum) {
  vdm::Clause clause = as_printed(id + ".printed", item, std::move(section), std::move(statement), std::move(formula));
  clause.is_known_false = true;
  clause.erratum = std::move(erratum);
  return clause;
}

inline vdm::Clause repaired(std::string id, const std::string& item, std::string section, std::string statement,
                            std::string formula) {
  vdm::Clause clause = as_printed(std::move(id), item, std::move(section), std::move(statement), std::move(formula));
  clause.reading = vdm::Reading::repaired;
  return clause;
}

inline vdm::Clause repaired_by(std::string id, vdm::Clause printed) {
  printed.repair = std::move(id);
  return printed;
}

/// Another item of the same section.
inline vdm::Clause also_citing(const std::string& item, vdm::Clause clause) {
  clause.sources.push_back({key_of(item), clause.sources.at(0).section});
  return clause;
}

}  // namespace solidspec
