#pragma once

#include <span>
#include <string>

#include "solidspec/vdm/verdict.hpp"

namespace solidspec::checks {

/// A user's own invariant: a VDM-SL expression over the facts.
struct Requirement {
  std::string id;  ///< Of its clause.
  std::string text;
};

/// Its clause is `require.NAME`. Throws InputError, with the column, if the text is no Boolean expression over facts.
Requirement parse_requirement(const std::string& name, const std::string& text);

/// Adds a verdict on each.
void judge_requirements(std::span<const Requirement> requirements, vdm::Result& result);

}  // namespace solidspec::checks
