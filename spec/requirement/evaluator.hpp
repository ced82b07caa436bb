#pragma once

#include "solidspec/support/function_ref.hpp"
#include "spec/requirement/expression.hpp"
#include "spec/requirement/value.hpp"

namespace solidspec::requirement {

/// Evaluates well-typed expressions in VDM's logic of partial functions: `false and x` is false and `true or x` is
/// true, in either order and whatever x is. Any other operator on an unknown value gives an unknown one.
class Evaluator {
 public:
  /// A step is an operator, a comparison of elements, or a machine word of a long number.
  static constexpr std::size_t most_steps = 1'000'000;
  static constexpr std::size_t most_elements = 100'000;

  /// Each fact has its name as its label.
  explicit Evaluator(std::vector<Value> facts) : scope_(std::move(facts)) {}

  /// Throws Undecided once all calls together have taken too many steps.
  Value value_of(const Expression& e);

  /// Runs `work` with the binder's variable standing for the value.
  void binding(const Expression& binder, const Value& value, FunctionRef<void()> work);

 private:
  void spend(std::size_t steps);
  /// The disjunction of `count` values if `decisive` is true, and otherwise their conjunction.
  Value folded(bool decisive, std::size_t count, FunctionRef<Value(std::size_t)> value_at);
  Value equality(const Value& a, const Value& b);
  Value membership(const Value& element, std::span<const Value> set);
  Value inclusion(const Value& a, const Value& b);
  Value set_of(std::span<const Value> elements);
  /// Unknown if two elements are too close to tell apart.
  Value count_of(std::span<const Value> set);

  Value of_logic(const Expression& e);
  Value of_binder(const Expression& e);
  Value of_comprehension(const Expression& e, const Value& range);
  Value of_operator(const Expression& e, const Value& a, const Value& b);
  Value of_sets(Op op, const Value& a, const Value& b);
  Value of_range(const vdm::Enclosure& first, const vdm::Enclosure& last);

  std::vector<Value> scope_;  ///< The innermost variable last.
  std::size_t steps_ = 0;
};

}  // namespace solidspec::requirement
