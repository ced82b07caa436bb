#include "spec/requirement/judge.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "solidspec/support/errors.hpp"
#include "spec/requirement/evaluator.hpp"

namespace solidspec::requirement {
namespace {

constexpr int usual_digits = 9;
constexpr int most_digits = 60;
/// A miss by less than this share may come from nothing but coordinates in single precision, which keeps 2^-24.
constexpr double rounding_share = 0x1p-20;

/// A fact or variable, or an element, a field or the length of one.
bool is_reference(const Expression& e) {
  const bool selects = e.op == Op::apply || e.op == Op::field || e.op == Op::length || e.op == Op::head;
  return e.op == Op::name || (selects && is_reference(e.operands[0]));
}

/// Finds the smallest parts of a formula that make it false, or unknown.
class Explainer {
 public:
  Explainer(const Formula& formula, const std::vector<Value>& facts, bool is_false)
      : formula_(formula), evaluator_(facts), is_false_(is_false) {}

  vdm::Truth faults;
  std::set<std::string> open_for;

  /// The expression must not be true.
  void explain(const Expression& e) {
    const auto& of = e.operands;
    const bool has_cases = e.op == Op::for_all || e.op == Op::implication || e.op == Op::if_then_else;
    if (e.op == Op::conjunction) {
      for (const Expression& each : of) explain_if_to_blame(each);
    } else if (e.op == Op::let) {
      evaluator_.binding(e, evaluator_.value_of(of[0]), [&] { explain(of[1]); });
    } else if (const Value first = has_cases ? evaluator_.value_of(of[0]) : Value(); !has_cases || !first.is_usable()) {
      blame(e);
    } else if (e.op == Op::for_all) {
      for (const Value& each : first.items()) {
        cases_.emplace_back(e.name, &each);
        evaluator_.binding(e, each, [&] { explain_if_to_blame(of[1]); });
        cases_.pop_back();
      }
    } else {
      explain(of[first.truth ? 1 : 2]);
    }
  }

 private:
  void explain_if_to_blame(const Expression& e) {
    const Value value = evaluator_.value_of(e);
    if (!value.is(true)) explain(e);
  }

  /// The expression is false or unknown.
  void blame(const Expression& e) {
    const Value value = evaluator_.value_of(e);
    if (!value.is_usable()) open_for.insert(value.cause);
    if (value.is(false) == is_false_) faults.add_fault([&] { return witness_for(e); });
  }

  /// `inner` has the variables that are bound within the part that is being described.
  void add_references(const Expression& e, std::vector<std::string> inner,
                      std::vector<const Expression*>& found) const {
    const auto is_inner = [&](const std::string& name) { return std::ranges::count(inner, name) > 0; };
    if (is_reference(e) && std::ranges::none_of(free_names(e), is_inner)) {
      found.push_back(&e);
      return;
    }
    for (const Expression& each : e.operands) {
      add_references(each, inner, found);
      if (is_binder(e.op)) inner.push_back(e.name);
    }
  }

  /// As in "size(1) = 5, volume = 13".
  std::string values_in(const Expression& e, int digits) {
    constexpr std::size_t most_values = 8;
    std::vector<const Expression*> parts;
    for (const Expression& side : e.operands) {
      const bool is_computed = side.op > Op::name && !free_names(side).empty();
      if (is_comparison(e.op) && is_computed) parts.push_back(&side);
    }
    add_references(e, {}, parts);
    std::vector<std::string> seen;
    seen.reserve(cases_.size());
    for (const auto& [name, value] : cases_) seen.push_back(name);
    std::vector<std::string> values;
    for (const Expression* part : parts) {
      const std::string words = formula_.words_of(*part);
      if (std::ranges::count(seen, words) > 0 || values.size() == most_values) continue;
      seen.push_back(words);
      if (const Value value = evaluator_.value_of(*part); value.is_usable() || is_false_)
        values.push_back(fmt::format("{} = {}", words, shown(value, digits)));
    }
    return fmt::format("{}", fmt::join(values, ", "));
  }

  vdm::Witness witness_for(const Expression& e) {
    vdm::Witness witness;
    int digits = usual_digits;
    std::string advice;
    if (is_comparison(e.op)) {
      const Value a = evaluator_.value_of(e.operands[0]);
      const Value b = evaluator_.value_of(e.operands[1]);
      if (a.kind == Value::Kind::number && b.kind == Value::Kind::number) {
        const Rational miss = abs(a.number.middle() - b.number.middle());
        const Rational size = std::max(abs(a.number.middle()), abs(b.number.middle()));
        witness.measurement = (free_names(e.operands[0]).empty() ? b : a).number.middle().nearest();
        if (is_false_ && miss.sign() != 0 && miss < size * rounding_share) {
          digits = static_cast<int>(std::clamp<double>(4 + std::log10((size / miss).nearest()), digits, most_digits));
          advice = fmt::format("; the two sides differ by only {:.2g}, which the rounding of coordinates can cause",
                               miss.nearest());
        }
      }
    }
    const Value whole = evaluator_.value_of(e);
    const std::string values = values_in(e, digits);
    std::string& message = witness.message;
    for (const auto& [name, value] : cases_) message += fmt::format("for {} = {}, ", name, shown(*value, digits));
    message += formula_.words_of(e);
    if (is_false_) {
      message += " is false";
    } else if (whole.is_usable() || whole.as_unknown().text.empty()) {
      message += " is too close to call";
      advice = "; leave a margin greater than the error";
    } else {
      message += " is not decided, since " + whole.as_unknown().text;
    }
    message += (values.empty() ? "" : ": ") + values + advice;
    return witness;
  }

  const Formula& formula_;
  Evaluator evaluator_;
  bool is_false_;
  std::vector<std::pair<std::string, const Value*>> cases_;  ///< The variables of the enclosing `forall`s.
};

}  // namespace

Judgement judge(const Formula& formula, const std::vector<Value>& facts) {
  const std::string words = formula.words_of(formula.root);
  Value value;
  try {
    value = Evaluator(facts).value_of(formula.root);
  } catch (const Undecided& error) {
    return {vdm::Answer::undecided({{fmt::format("{} is not decided, since {}", words, error.what())}})};
  }
  if (value.is(true)) return {true};
  Explainer explainer(formula, facts, value.is(false));
  try {
    explainer.explain(formula.root);
  } catch (const Undecided&) {
    // The value stands, although there are not steps enough to find all its causes.
    explainer.open_for.emplace();
    if (explainer.faults.witnesses().empty()) {
      explainer.faults = true;
      explainer.faults.add_fault(
          [&] { return vdm::Witness{words + (value.is(false) ? " is false" : " is not decided")}; });
    }
  }
  if (value.is(false)) return {explainer.faults, explainer.open_for};
  return {vdm::Answer::undecided(explainer.faults.witnesses()), explainer.open_for};
}

}  // namespace solidspec::requirement
