#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "solidspec/vdm/verdict.hpp"

namespace z3 {
class context;  // NOLINT(readability-identifier-naming): Z3's name
}

namespace solidspec::syntax {
struct ModuleText;
}

namespace solidspec::proofs {

struct Discharged;
struct Problem;
struct ProverOptions;

enum class Kind : std::uint8_t { theorem, refinement, existence, consistency, satisfiability, definedness };

std::string_view name(Kind kind);

/// Something to prove or, if its clause is known to be false, to refute.
struct Obligation {
  vdm::Clause clause;
  Kind kind = Kind::theorem;
  std::vector<std::string> premises = {};
  /// One problem, or one for each size up to the bound.
  std::vector<std::function<Problem(z3::context&)>> problems = {};
  std::optional<std::string> bound = {};  ///< In words. Whatever all the problems freeze is added to it.
  /// Ids of obligations that must be proved for the status to mean what the statement says.
  std::vector<std::string> uses = {};
  std::optional<std::string> omission = {};  ///< Why there are no problems.
  /// In place of problems, for an obligation of a module.
  std::function<Discharged(const Obligation&, const ProverOptions&)> method = {};
  /// Adds what it is about, as the prover evaluates it, to a VDM-SL module.
  std::function<void(syntax::ModuleText&)> describe = {};

  bool is_generated() const {
    return kind == Kind::consistency || kind == Kind::satisfiability || kind == Kind::definedness;
  }
};

/// What a generated obligation says of the operation that has this id and these sources and clauses.
vdm::Clause standard_clause(Kind kind, const std::string& id, const std::vector<vdm::Source>& sources,
                            const std::vector<vdm::Clause>& clauses);

struct Script {
  enum class Role : std::uint8_t { goal, premises, counterexample };

  Role role;
  std::string text;
};

struct Discharged {
  /// Either a verdict, or the reason why there is nothing to judge.
  std::optional<vdm::Verdict> verdict;
  std::string omission = {};
  std::vector<Script> scripts = {};
};

struct ProverOptions {
  unsigned budget = 5'000'000;  ///< The solver's steps for one query.
  bool keeps_scripts = false;
  std::optional<std::chrono::steady_clock::time_point> deadline = {};  ///< What is not settled by then is unknown.
};

/// Uses a solver of its own, so it may run on any thread, and the result depends on nothing else that was proved.
Discharged discharge(const Obligation& obligation, const ProverOptions& options = {});

/// As in "Z3 4.8.12".
std::string solver_version();

}  // namespace solidspec::proofs
