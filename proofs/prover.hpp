#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "solidspec/proofs/term.hpp"
#include "solidspec/spec/vdm/record.hpp"

namespace solidspec::proofs {

enum class ProofStatus : std::uint8_t { proved, refuted, unknown, vacuous };

/// Asks Z3 about formulas over the reals. Terms must not outlive the prover that made them.
class Prover {
 public:
  /// `shape` with each number in it replaced by a variable that is named by its path, as in "edge.vertices[0][2]".
  template <class T>
  T unknown(const std::string& name, T shape = {}) {
    if constexpr (std::same_as<T, Term>) {
      return Term(context_.real_const(name.c_str()));
    } else if constexpr (vdm::Record<T>) {
      vdm::for_each_field<T>([&](auto field_name, auto field) {
        field(shape) = unknown(fmt::format("{}.{}", name, field_name), field(shape));
      });
    } else if constexpr (vdm::Sequence<T>) {
      std::size_t index = 0;
      for (auto& element : shape) element = unknown(fmt::format("{}[{}]", name, index++), element);
    }
    return shape;
  }

  /// Whether the premises imply the conclusion for all values of the variables. Premises that nothing satisfies prove
  /// nothing. The limit is on the solver's steps and not on time, so that the answer is the same on every machine.
  ProofStatus prove(const Formula& premises, const Formula& conclusion);

  /// The term's value in the last counterexample; none if that is irrational.
  std::optional<Rational> counterexample(const Term& term);

 private:
  z3::check_result satisfy(const Formula& formula);

  z3::context context_;
  std::optional<z3::model> model_;
};

}  // namespace solidspec::proofs
