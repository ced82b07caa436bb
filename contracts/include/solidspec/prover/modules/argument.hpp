#pragma once

#include "solidspec/prover/obligation.hpp"
#include "solidspec/syntax/trace.hpp"
#include "solidspec/vdm/specification.hpp"

// An obligation of a module is written once, against a Stage. One stage traces it for the solver, and another runs it
// on a counterexample.

namespace solidspec::proofs {

class Stage {
 public:
  /// It has a node or a value, by the stage.
  struct Datum {
    const syntax::Type* type;
    syntax::Node node = {};
    syntax::Value value = {};
  };

  virtual ~Stage() = default;

  virtual Datum any(const std::string& name, const syntax::Type& type) = 0;
  virtual Datum constant(const syntax::Type& type, const syntax::Value& value) = 0;
  virtual Datum call(const std::string& name, const vdm::Code& code, const std::vector<Datum>& arguments) = 0;
  virtual Datum part(const Datum& whole, std::size_t place) = 0;
  virtual Datum is_valid(const Datum& datum) = 0;
  virtual Datum equal(const Datum& a, const Datum& b) = 0;

  virtual void assume(const std::string& statement, const Datum& truth) = 0;
  /// What comes after it may rely on it.
  virtual void claim(const std::string& statement, const Datum& truth) = 0;
};

using Argument = std::function<void(Stage&)>;

/// An argument as the solver gets it.
struct Sequent {
  struct Line {
    enum class Role : std::uint8_t { premise, requirement, claim };

    Role role;
    syntax::Node condition;
    std::string statement;
    syntax::Requirement requirement = {};

    bool is_about(syntax::Requirement::Kind kind) const {
      return role == Role::requirement && requirement.kind == kind;
    }
  };

  std::vector<syntax::Node> variables = {};
  std::vector<Line> lines = {};  ///< In the order of a run.
  std::size_t longest_path = 0;
  bool rounds = false;
};

/// Throws Unmodelled.
Sequent traced(const Argument& argument);

struct Run {
  enum class Outcome : std::uint8_t { outside_premises, holds, fails, throws };

  Outcome outcome;
  std::string reason = {};
};

/// Runs the user's own code.
Run run_on(const Argument& argument, const std::vector<syntax::Value>& values);

/// Of the whole sequent, or of only one kind of requirement, for which the other requirements are taken for granted.
Discharged decide(const Obligation& obligation, const Argument& argument, const Sequent& sequent,
                  std::optional<syntax::Requirement::Kind> only, const ProverOptions& options);

/// What a kind of requirement is called in ids, and what it says.
std::pair<std::string_view, std::string_view> words_for(syntax::Requirement::Kind kind);

}  // namespace solidspec::proofs
