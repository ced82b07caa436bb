#pragma once

#include "solidspec/spec/design/design.hpp"

// The transformation of Periyasamy, section 6.4.

namespace solidspec::design {

/// An operation as one class has it.
struct Image {
  std::string owner;
  std::string operation;
};

struct OpInheritance {
  Image special;
  Image general;
};

Design derived(const Schema& schema, const std::vector<OpInheritance>& op_inheritances);

/// What the thesis leaves to a person. Classes that get one name are merged, and so are operations.
struct Renaming {
  std::map<std::string, std::string> classes = {};
  /// By the class's old name, and then the operation's. An empty new name drops the operation.
  std::map<std::string, std::map<std::string, std::string>> operations = {};
};

/// Throws InputError for a name that the design lacks.
Design renamed(const Design& design, const Renaming& renaming);

/// Throws InputError.
Renaming read_renaming(const std::string& path);

}  // namespace solidspec::design
