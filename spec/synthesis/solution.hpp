#pragma once

#include "solidspec/vdm/clause_on.hpp"
#include "spec/synthesis/design.hpp"

namespace solidspec::synthesis {

using Corner = std::array<Rational, 2>;

/// An explicit component with all its values.
struct Instance {
  const Family* family;
  const Component* source;
  std::vector<Rational> parameters;
  Corner translation;

  Corner corner(std::size_t i) const;
  /// Clockwise, with no corner twice in a row. A disk is a polygon of 64 sides within it.
  std::vector<Corner> outline() const;
};

struct Operand {
  std::size_t instance;
  std::size_t terminal;
};

struct Application {
  const Operation* operation;
  std::vector<Operand> operands;
};

/// What is left when no rule applies. The program must outlive it.
struct Solution {
  std::vector<std::pair<std::string, std::string>> wires;  ///< Those of the query, with their terms.
  std::vector<Instance> instances;
  std::vector<Application> applications;  ///< In the order in which they were made.
  std::vector<std::string> undetermined = {};
};

/// Of what a search found, why it was given up if it was, and the failure that came latest.
vdm::Answer has_a_solution(const std::vector<Solution>& found, const std::string& doubt, const std::string& obstacle);
vdm::Truth is_determined(const Solution& solution);
vdm::Truth has_sound_outlines(const Solution& solution);
vdm::Truth meets_its_constraints(const Solution& solution);

/// synthesis.determined, synthesis.outline and synthesis.constraint, from the numbers alone.
std::vector<vdm::Verdict> judge_solution(const Solution& solution);

}  // namespace solidspec::synthesis
