#pragma once

#include "solidspec/spec/synthesis/design.hpp"
#include "solidspec/spec/vdm/verdict.hpp"

namespace solidspec::synthesis {

using Corner = std::array<Rational, 2>;

/// An explicit component with all its values.
struct Instance {
  const Family* family;
  const Component* source;
  std::vector<Rational> parameters;
  Corner shift;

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

/// synthesis.determined, synthesis.outline and synthesis.constraint, from the numbers alone.
std::vector<vdm::Verdict> judge_solution(const Solution& solution);

}  // namespace solidspec::synthesis
