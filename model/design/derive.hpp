#pragma once

#include "spec/design/design.hpp"

// The transformation of Periyasamy, section 6.4.

namespace solidspec::design {

Design derived(const Schema& schema, const std::vector<OpInheritance>& op_inheritances);

/// What the thesis leaves to a person. Classes that get one name are merged, and so are operations.
struct Renaming {
  std::map<std::string, std::string> classes = {};
  /// By the class's old name, and then the operation's. An empty new name drops the operation.
  std::map<std::string, std::map<std::string, std::string>> operations = {};
};

/// Throws InputError for a name that the design lacks.
Design renamed(const Design& design, const Renaming& renaming);

/// What a prover made of each pair of contracts that can be compared.
struct OpInheritances {
  std::vector<OpInheritance> proved = {};
  std::uint64_t refuted = 0;
  std::uint64_t unknown = 0;
};

}  // namespace solidspec::design
