#pragma once

#include <memory>
#include <span>
#include <string>

#include "solidspec/vdm/verdict.hpp"

namespace solidspec::requirement {
struct Formula;
}  // namespace solidspec::requirement

namespace solidspec::checks {

/// A user's own invariant: a VDM-SL expression over the facts.
struct Requirement {
  std::string id;  ///< Of its clause.
  std::string text;
  std::shared_ptr<const requirement::Formula> formula = {};
};

/// Its clause is `require.NAME`. Throws InputError if the name cannot be part of an id, and, with the column, if the
/// text is no Boolean expression over facts.
Requirement parse_requirement(const std::string& name, const std::string& text);

/// Adds a verdict on each, unless the input could not be read. They must come from `parse_requirement`.
void judge_requirements(std::span<const Requirement> requirements, vdm::Result& result);

}  // namespace solidspec::checks
