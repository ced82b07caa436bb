#pragma once

#include <optional>

#include "solidspec/syntax/expression.hpp"

// VDM-SL, in its ASCII notation.

namespace solidspec::syntax {

/// A clause, or any other function.
struct Statement {
  std::string id;
  std::vector<Node> parameters;
  Node body;
  std::string remark = {};
};

/// Its statements take the variables `input` and `result`, and with a state also `old` and `now`.
struct OperationText {
  std::string id;
  const Type* input = nullptr;
  const Type* result = nullptr;
  const Type* state = nullptr;
  std::vector<std::string> reads = {};
  std::vector<std::string> writes = {};
  std::vector<Statement> pre = {};
  std::vector<Statement> post = {};
};

struct ModuleText {
  std::string name;
  std::vector<Statement> functions = {};
  std::vector<OperationText> operations = {};  ///< Those that have a state all have the same.
  Node initial = {};
};

struct PrintedStatement {
  std::string function;
  std::string definitions;  ///< Of the types and functions that it uses, each once.
};

std::string as_vdm(const Type& type, const Value& value);
PrintedStatement as_vdm(const Statement& statement);
std::string as_vdm(const ModuleText& module);

}  // namespace solidspec::syntax
