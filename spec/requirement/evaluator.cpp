#include "spec/requirement/evaluator.hpp"

#include <algorithm>
#include <optional>
#include <ranges>
#include <set>

#include <fmt/core.h>

#include "solidspec/support/errors.hpp"
#include "spec/requirement/arithmetic.hpp"

namespace solidspec::requirement {
namespace {

using Kind = Value::Kind;

Value negated(const Value& value) { return value.is_usable() ? Value::of_truth(!value.truth) : value.as_unknown(); }

bool is_exact_number(const Value& value) { return value.kind == Kind::number && value.number.is_exact(); }

Value too_many_elements() {
  return Value::undefined(fmt::format("a set or sequence is past the limit of {} elements", Evaluator::most_elements));
}

Value element_at(std::span<const Value> items, const vdm::Enclosure& index) {
  if (!index.is_exact()) return Value::undefined("an index is not known exactly");
  if (floor_of(index.low) != index.low || index.low < 1 || index.low > items.size()) {
    return Value::undefined(fmt::format("a sequence of length {} has no element {}", items.size(),
                                        in_decimal(index.low, std::numeric_limits<double>::max_digits10)));
  }
  return items[static_cast<std::size_t>(index.low.nearest()) - 1];
}

Value field_of(const Value& record, const std::string& name) {
  const auto found = std::ranges::find(record.items(), name, &Value::label);
  return found != record.items().end() ? *found : Value{.kind = Kind::missing, .text = "a record has no " + name};
}

std::size_t characters_in(const std::string& text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80; }));
}

std::vector<Value> one_after_the_other(const Value& a, const Value& b) {
  std::vector<Value> both(a.items().begin(), a.items().end());
  both.insert(both.end(), b.items().begin(), b.items().end());
  return both;
}

}  // namespace

void Evaluator::spend(std::size_t steps) {
  steps_ += steps;
  if (steps_ > most_steps) throw Undecided(fmt::format("it is past the limit of {} steps", most_steps));
}

void Evaluator::binding(const Expression& binder, const Value& value, FunctionRef<void()> work) {
  scope_.emplace_back(value).label = binder.name;
  work();
  scope_.pop_back();
}

Value Evaluator::folded(bool decisive, std::size_t count, FunctionRef<Value(std::size_t)> value_at) {
  Value all = Value::of_truth(!decisive);
  for (std::size_t i = 0; i < count; ++i) {
    spend(1);
    Value each = value_at(i);
    if (each.is(decisive)) return each;
    if (!each.is_usable() && all.is_usable()) all = each.as_unknown();
  }
  return all;
}

Value Evaluator::equality(const Value& a, const Value& b) {
  if (a.kind == Kind::unknown || b.kind == Kind::unknown) return a.kind == Kind::unknown ? a : b;
  if (a.kind == Kind::nil || b.kind == Kind::nil) return Value::of_truth(!a.is_usable() && !b.is_usable());
  if (!a.is_usable() || !b.is_usable()) return (a.is_usable() ? b : a).as_unknown();
  if (a.kind == Kind::number) return compared(Op::equal, a.number, b.number);
  if (a.kind == Kind::set)
    return folded(false, 2, [&](std::size_t i) { return i == 0 ? inclusion(a, b) : inclusion(b, a); });
  spend(a.text.size() / 64);
  if (!a.parts) return Value::of_truth(a.truth == b.truth && a.text == b.text);
  if (a.items().size() != b.items().size() ||
      (a.kind == Kind::record && !std::ranges::equal(a.items(), b.items(), {}, &Value::label, &Value::label)))
    return Value::of_truth(false);
  return folded(false, a.items().size(), [&](std::size_t i) { return equality(a.items()[i], b.items()[i]); });
}

Value Evaluator::membership(const Value& element, std::span<const Value> set) {
  return folded(true, set.size(), [&](std::size_t i) { return equality(element, set[i]); });
}

Value Evaluator::inclusion(const Value& a, const Value& b) {
  return folded(false, a.items().size(), [&](std::size_t i) { return membership(a.items()[i], b.items()); });
}

Value Evaluator::set_of(std::span<const Value> elements) {
  if (elements.size() > most_elements) return too_many_elements();
  spend(elements.size());
  // Sorting finds the repeats among plain values. Repeats among the others matter only to `count_of`.
  std::set<std::pair<Rational, std::string_view>> seen;
  std::vector<Value> kept;
  for (const Value& each : elements) {
    const bool is_plain = is_exact_number(each) || each.kind == Kind::text;
    if (!is_plain || seen.emplace(each.number.low, each.text).second) kept.push_back(each);
  }
  return Value::holding(Kind::set, std::move(kept));
}

Value Evaluator::count_of(std::span<const Value> set) {
  spend(set.size());
  if (std::ranges::all_of(set, [](const Value& each) { return is_exact_number(each) || each.kind == Kind::text; }))
    return Value::exactly(set.size());
  std::size_t count = 0;
  for (std::size_t i = 0; i < set.size(); ++i) {
    Value is_repeat = membership(set[i], set.first(i));
    if (!is_repeat.is_usable()) return is_repeat;
    count += is_repeat.truth ? 0 : 1;
  }
  return Value::exactly(count);
}

Value Evaluator::value_of(const Expression& e) {
  spend(1);
  if (e.op == Op::number) return Value::exactly(e.number);
  if (e.op == Op::text) return Value::of_text(e.name);
  if (e.op == Op::truth) return Value::of_truth(e.number.sign() != 0);
  if (e.op == Op::nil) return {};
  if (e.op == Op::name) {
    const auto found = std::ranges::find(scope_.rbegin(), scope_.rend(), e.name, &Value::label);
    if (found == scope_.rend()) throw InternalError("a requirement has the unbound name " + e.name);
    spend(found->text.size() / 64);
    return *found;
  }
  if (is_binder(e.op)) return of_binder(e);
  if ((Op::negation <= e.op && e.op <= Op::equivalence) || e.op == Op::if_then_else) return of_logic(e);
  std::vector<Value> operands;
  operands.reserve(e.operands.size());
  for (const Expression& each : e.operands) operands.push_back(value_of(each));
  if (e.op == Op::sequence) return Value::holding(Kind::sequence, std::move(operands));
  if (e.op == Op::set) return set_of(operands);
  const Value& a = operands.front();
  const Value& b = operands.back();
  if (e.op == Op::equal) return equality(a, b);
  if (e.op == Op::unequal) return negated(equality(a, b));
  if (!b.is_usable()) return (a.is_usable() ? b : a).as_unknown();
  if (e.op == Op::member || e.op == Op::no_member) {
    const Value is_member = membership(a, b.items());
    return e.op == Op::member ? is_member : negated(is_member);
  }
  return a.is_usable() ? of_operator(e, a, b) : a.as_unknown();
}

Value Evaluator::of_logic(const Expression& e) {
  const auto operand = [&](std::size_t i) { return value_of(e.operands[i]); };
  if (e.op == Op::conjunction || e.op == Op::disjunction)
    return folded(e.op == Op::disjunction, e.operands.size(), operand);
  if (e.op == Op::implication)
    return folded(true, 2, [&](std::size_t i) { return i == 0 ? negated(operand(0)) : operand(1); });
  const Value first = operand(0);
  if (e.op == Op::negation) return negated(first);
  if (!first.is_usable()) return first.as_unknown();
  if (e.op == Op::if_then_else) return operand(first.truth ? 1 : 2);
  const Value second = operand(1);
  return second.is_usable() ? Value::of_truth(first.truth == second.truth) : second.as_unknown();
}

Value Evaluator::of_binder(const Expression& e) {
  const Value first = value_of(e.operands[0]);
  const auto body_for = [&](const Value& value) {
    Value body;
    binding(e, value, [&] { body = value_of(e.operands[1]); });
    return body;
  };
  if (e.op == Op::let) return body_for(first);
  if (!first.is_usable()) return first.as_unknown();
  const auto items = first.items();
  if (e.op == Op::for_all || e.op == Op::exists)
    return folded(e.op == Op::exists, items.size(), [&](std::size_t i) { return body_for(items[i]); });
  if (e.op != Op::exists_one) return of_comprehension(e, first);
  std::vector<Value> found;
  for (const Value& each : items) {
    const Value holds = body_for(each);
    if (!holds.is_usable()) return holds.as_unknown();
    if (holds.truth) found.push_back(each);
  }
  const Value distinct = set_of(found);
  return distinct.is_usable() ? equality(count_of(distinct.items()), Value::exactly(1)) : distinct;
}

Value Evaluator::of_comprehension(const Expression& e, const Value& range) {
  std::vector<Value> items(range.items().begin(), range.items().end());
  spend(items.size());
  if (e.op == Op::sequence_comprehension && !e.runs_through_sequence) {
    if (!std::ranges::all_of(items, is_exact_number))
      return Value::undefined("a set is put in order only if its numbers are known exactly");
    std::ranges::sort(items, {}, [](const Value& each) { return each.number.low; });
  }
  std::vector<Value> made;
  for (const Value& each : items) {
    Value is_wanted;
    binding(e, each, [&] {
      is_wanted = value_of(e.operands[2]);
      if (is_wanted.is(true)) made.push_back(value_of(e.operands[1]));
    });
    if (!is_wanted.is_usable()) return is_wanted.as_unknown();
  }
  return e.op == Op::set_comprehension ? set_of(made) : Value::holding(Kind::sequence, std::move(made));
}

Value Evaluator::of_operator(const Expression& e, const Value& a, const Value& b) {
  if (is_comparison(e.op)) return compared(e.op, a.number, b.number);
  if (is_arithmetic(e.op)) {
    Value result = calculated(e.op, a.number, b.number);
    // A root, or a result that is refused, costs more than its length tells.
    const bool is_costly = !result.is_usable() || (e.op == Op::power && floor_of(b.number.low) != b.number.low);
    spend(is_costly ? most_bits / 64 : (bits_in(a.number) + bits_in(b.number) + bits_in(result.number)) / 64);
    return result;
  }
  const auto items = a.items();
  switch (e.op) {
    case Op::field:
      return field_of(a, e.name);
    case Op::apply:
      return element_at(items, b.number);
    case Op::range:
      return of_range(a.number, b.number);
    case Op::length:
      return Value::exactly(a.kind == Kind::text ? characters_in(a.text) : items.size());
    case Op::elements:
      return set_of(items);
    case Op::indices:
      return of_range({1, 1}, vdm::Enclosure::exactly(items.size()));
    case Op::head:
      return items.empty() ? Value::undefined("hd of an empty sequence") : items.front();
    case Op::tail:
      spend(items.size());
      if (items.empty()) return Value::undefined("tl of an empty sequence");
      return Value::holding(Kind::sequence, {items.begin() + 1, items.end()});
    case Op::concatenation: {
      const std::size_t length = items.size() + b.items().size() + a.text.size() + b.text.size();
      if (length > most_elements) return too_many_elements();
      spend(length);
      return a.kind == Kind::text ? Value::of_text(a.text + b.text)
                                  : Value::holding(Kind::sequence, one_after_the_other(a, b));
    }
    default:
      return of_sets(e.op, a, b);
  }
}

Value Evaluator::of_sets(Op op, const Value& a, const Value& b) {
  if (op == Op::cardinality) return count_of(a.items());
  if (op == Op::set_union) return set_of(one_after_the_other(a, b));
  if (op == Op::subset) return inclusion(a, b);
  if (op == Op::proper_subset)
    return folded(false, 2, [&](std::size_t i) { return i == 0 ? inclusion(a, b) : negated(inclusion(b, a)); });
  std::vector<Value> kept;
  spend(a.items().size());
  for (const Value& each : a.items()) {
    Value is_in_both = membership(each, b.items());
    if (!is_in_both.is_usable()) return is_in_both;
    if (is_in_both.truth == (op == Op::intersection)) kept.push_back(each);
  }
  return Value::holding(Kind::set, std::move(kept));
}

Value Evaluator::of_range(const vdm::Enclosure& first, const vdm::Enclosure& last) {
  const Rational low = -floor_of(-first.low);
  const Rational high = floor_of(last.low);
  if (low != -floor_of(-first.high) || high != floor_of(last.high)) return Value::too_close();
  if (high - low >= most_elements) return too_many_elements();
  std::vector<Value> all;
  const std::size_t cost = 1 + bits_in({low, high}) / 64;
  for (Rational each = low; each <= high; each += 1) {
    spend(cost);
    all.push_back(Value::exactly(each));
  }
  return Value::holding(Kind::set, std::move(all));
}

}  // namespace solidspec::requirement
