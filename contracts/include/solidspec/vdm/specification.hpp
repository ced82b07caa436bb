#pragma once

#include <functional>

#include "solidspec/syntax/vdm_sl.hpp"
#include "solidspec/vdm/clause.hpp"
#include "solidspec/vdm/frame.hpp"

// A module with its C++ types erased. Campaigns, proofs and VDM-SL are all made from this.

namespace solidspec::vdm {

/// One piece of the user's code, on values and on syntax trees.
struct Code {
  const syntax::Type* result = nullptr;
  std::function<syntax::Value(std::span<const syntax::Value>)> run = {};
  std::function<syntax::Node(std::span<const syntax::Node>)> trace = {};  ///< Empty unless the code is generic.

  /// Down every path, in the current Trace. Throws Unmodelled, with the name, if the code is not generic.
  syntax::Node traced(const std::string& name, std::span<const syntax::Node> arguments) const;
};

struct Condition {
  Clause clause;
  Code holds;
  /// The same run, which also tells whether there was anything to check.
  std::function<Truth(std::span<const syntax::Value>)> judge = {};
};

struct Routine {
  /// A theorem has its premises as `pre`, and its conclusion as the one `post`. All take only the input.
  enum class Kind : std::uint8_t { operation, function, theorem };

  Kind kind;
  std::string id;
  const syntax::Type* input;
  const syntax::Type* result = nullptr;
  std::vector<Source> sources = {};
  Frame frame = {};
  std::vector<Condition> pre = {};
  std::vector<Condition> post = {};
  Code implementation = {};  ///< That of an operation gives the new state and the result, as a pair.

  Clause clause(const std::string& name, std::string statement) const {
    return {id + '.' + name, std::move(statement), "", sources};
  }
};

/// How a concrete state stands for the abstract one of which the contracts speak.
struct Reification {
  const syntax::Type* state = nullptr;
  syntax::Value initial = {};
  std::vector<std::string> operations = {};
  Code retrieve = {};
  Code represent = {};
};

struct Specification {
  std::string name;
  const syntax::Type* state;
  syntax::Value initial;
  std::vector<Routine> routines = {};
  Reification abstract = {};

  bool has_state() const { return state->kind == syntax::Type::Kind::record; }
  bool is_reification() const { return abstract.state != nullptr; }
  /// That of which the contracts speak.
  const syntax::Type& stated_type() const { return is_reification() ? *abstract.state : *state; }

  Clause initial_clause() const;
  /// Those of the abstract module's operations that have no implementation here.
  std::vector<std::string> unimplemented() const;
};

/// The types, invariants, operations and theorems as a VDM-SL module. Throws Unmodelled for code that is not generic.
std::string as_vdm(const Specification& specification);

}  // namespace solidspec::vdm
