#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>

#include "solidspec/prover/engine/syntax.hpp"
#include "solidspec/support/headroom.hpp"

namespace solidspec::proofs {

/// Formulas to satisfy together, with their denominators cleared: exactly what the solver is asked.
struct Query {
  Expressions assertions;

  bool is_cleared = true;

  explicit Query(const Expressions& formulas);
  /// For formulas that were not made of Terms.
  static Query as_given(Expressions formulas);

  /// A standalone script that prints only its answer.
  std::string as_smt2(const std::string& comment) const;
};

class OutOfTime : public std::runtime_error {
 public:
  OutOfTime() : std::runtime_error("the time ran out") {}
};

/// Its limit is on steps and not on time, so that an answer is the same on every machine.
class Solver {
 public:
  struct Answer {
    z3::check_result result;
    std::optional<z3::model> model;
  };

  using Deadline = std::optional<std::chrono::steady_clock::time_point>;

  explicit Solver(unsigned budget, Deadline deadline = {}) : budget_(budget), deadline_(deadline) {}

  z3::context& context() { return context_; }
  /// Throws OutOfTime.
  Answer ask(const Query& query);

  /// The steps of all queries so far, failed attempts included.
  std::uint64_t effort() const { return effort_; }
  /// Up, to one digit. Z3 orders some things by address, so its count varies in the fourth.
  std::uint64_t rounded_effort() const;

 private:
  Headroom headroom_;
  z3::context context_;
  unsigned budget_;
  Deadline deadline_;
  std::uint64_t effort_ = 0;
};

}  // namespace solidspec::proofs
