#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "solidspec/proofs/engine/syntax.hpp"

namespace solidspec::proofs {

/// Formulas to satisfy together, with their denominators cleared: exactly what the solver is asked.
struct Query {
  Expressions assertions;

  explicit Query(const Expressions& formulas);

  /// A standalone script that prints only its answer.
  std::string as_smt2(const std::string& comment) const;
};

/// Its limit is on steps and not on time, so that an answer is the same on every machine.
class Solver {
 public:
  struct Answer {
    z3::check_result result;
    std::optional<z3::model> model;
  };

  explicit Solver(unsigned budget) : budget_(budget) {}

  z3::context& context() { return context_; }
  Answer ask(const Query& query);

  /// The steps of all queries so far, failed attempts included.
  std::uint64_t effort() const { return effort_; }

 private:
  z3::context context_;
  unsigned budget_;
  std::uint64_t effort_ = 0;
};

}  // namespace solidspec::proofs
