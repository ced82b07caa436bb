#include "spec/requirement/typing.hpp"

#include <algorithm>
#include <array>
#include <ranges>

#include <fmt/format.h>

#include "solidspec/files/input_error.hpp"
#include "solidspec/support/spelling.hpp"

namespace solidspec::requirement {
namespace {

using Sort = Type::Kind;

/// Values are compared and destroyed by recursion.
constexpr std::size_t deepest_collection = 16;

std::string noun_for(const Type& type, bool is_plural) {
  constexpr std::array nouns{"value", "truth value", "number", "text", "sequence", "set", "record"};
  std::string noun = std::string(nouns.at(static_cast<std::size_t>(type.kind))) + (is_plural ? "s" : "");
  if ((type.kind != Sort::sequence && type.kind != Sort::set) || type.parts.empty() || type.parts[0].kind == Sort::any)
    return noun;
  return noun + " of " + noun_for(type.parts[0], true);
}

/// The type that holds both, if values of the two can be equal.
std::optional<Type> common_type(const Type& a, const Type& b) {
  if (a.kind == Sort::any || b.kind == Sort::any) return a.kind == Sort::any ? b : a;
  if (a.kind != b.kind) return std::nullopt;
  if (a.kind == Sort::record)
    return std::ranges::equal(a.parts, b.parts, {}, &Type::label, &Type::label) ? std::optional(a) : std::nullopt;
  if (a.parts.empty()) return a;
  const auto element = common_type(a.parts[0], b.parts[0]);
  if (!element) return std::nullopt;
  return Type{a.kind, {*element}, a.length == b.length ? a.length : std::nullopt};
}

std::vector<std::string> labels_of(const std::vector<Type>& types) {
  std::vector<std::string> labels(types.size());
  std::ranges::transform(types, labels.begin(), &Type::label);
  return labels;
}

class TypeChecker {
 public:
  TypeChecker(const Formula& formula, const Type& facts) : formula_(formula), facts_(facts) {}

  Type expect(Sort wanted, const Expression& e, std::string_view advice = "") {
    Type type = type_of(e);
    if (type.kind == wanted) return type;
    if (type.kind == Sort::any && e.op != Op::nil)
      return wanted == Sort::sequence || wanted == Sort::set ? Type{wanted, {Type()}} : Type{wanted};
    if (type.kind == Sort::sequence && wanted == Sort::set) advice = "; 'elems' gives the set of its elements";
    if (type.kind == Sort::sequence && wanted == Sort::number) advice = "; take an element, as in size(1)";
    refuse(e, fmt::format("expected {}, but {} is {}{}", described({wanted}), quote(e),
                          e.op == Op::nil ? "no value" : described(type), advice));
  }

 private:
  [[noreturn]] void refuse(const Expression& e, const std::string& cause) const {
    refuse_at(formula_.text, e.begin, cause);
  }
  std::string quote(const Expression& e) const { return formats::quoted(formula_.words_of(e)); }

  Type shared_by(const Type& so_far, const Expression& e, const Type& type) const {
    if (const auto both = common_type(so_far, type)) return *both;
    refuse(e, fmt::format("expected {}, but {} is {}", described(so_far), quote(e), described(type)));
  }

  Type collection_of(Sort kind, const Type& element, const Expression& e) const {
    std::size_t depth = 1;
    for (const Type* each = &element; !each->parts.empty(); each = each->parts.data()) ++depth;
    if (depth > deepest_collection)
      refuse(e, fmt::format("sets and sequences are nested past the limit of {}", deepest_collection));
    return {kind, {element}};
  }

  Type type_of(const Expression& e) {
    if (is_binder(e.op)) return of_binder(e);
    if (is_arithmetic(e.op) || (Op::less <= e.op && e.op <= Op::at_least) || e.op == Op::range) {
      for (const Expression& each : e.operands) expect(Sort::number, each);
      if (e.op == Op::range) return {Sort::set, {{Sort::number}}};
      return {is_arithmetic(e.op) ? Sort::number : Sort::boolean};
    }
    if (Op::negation <= e.op && e.op <= Op::equivalence) {
      for (const Expression& each : e.operands) expect(Sort::boolean, each);
      return {Sort::boolean};
    }
    switch (e.op) {
      case Op::number:
        return {Sort::number};
      case Op::text:
        return {Sort::text};
      case Op::truth:
        return {Sort::boolean};
      case Op::nil:
        return {};
      case Op::name:
        return of_name(e);
      case Op::equal:
      case Op::unequal: {
        const Type left = type_of(e.operands[0]);
        shared_by(left, e.operands[1], type_of(e.operands[1]));
        return {Sort::boolean};
      }
      case Op::if_then_else: {
        expect(Sort::boolean, e.operands[0]);
        const Type first = type_of(e.operands[1]);
        return shared_by(first, e.operands[2], type_of(e.operands[2]));
      }
      case Op::field:
        return of_field(e);
      case Op::apply:
        return of_element(e);
      default:
        return of_collections(e);
    }
  }

  Type of_name(const Expression& e) const {
    for (const Type& each : variables_ | std::views::reverse) {
      if (each.label == e.name) return each;
    }
    if (const Type* const fact = facts_.field(e.name)) return *fact;
    std::vector<std::string> known = labels_of(variables_);
    for (const Type& each : facts_.parts) known.push_back(each.label);
    known.insert(known.end(), {"true", "false", "nil", "abs", "floor", "len", "forall", "exists"});
    std::string lower = e.name;
    for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    std::string advice = suggestion_for(lower, known);
    if (lower == "sqrt") advice = "; write x ** 0.5";
    if (lower == "null" || lower == "none") advice = "; write nil";
    if (lower == "min" || lower == "max" || lower == "all" || lower == "any")
      advice = "; use a quantifier, as in 'forall x in seq size & x <= 250'";
    if (advice.empty())
      advice =
          fmt::format("; a text goes in double quotes, and the facts are {}", fmt::join(labels_of(facts_.parts), ", "));
    refuse(e, fmt::format("there is no fact {}{}", formats::quoted(e.name), advice));
  }

  Type of_field(const Expression& e) {
    const Type whole = type_of(e.operands[0]);
    const std::size_t place = e.end - e.name.size();
    const std::string owner = formula_.words_of(e.operands[0]);
    if (whole.kind == Sort::any) return {};
    if (whole.kind == Sort::record && whole.parts.empty()) return {Sort::text};
    if (whole.kind == Sort::record) {
      if (const Type* const field = whole.field(e.name)) return *field;
      const std::string advice = suggestion_for(e.name, labels_of(whole.parts));
      refuse_at(
          formula_.text, place,
          fmt::format("{} has no field {}{}", quote(e.operands[0]), formats::quoted(e.name),
                      advice.empty() ? fmt::format("; it has {}", fmt::join(labels_of(whole.parts), ", ")) : advice));
    }
    const std::size_t axis = e.name.size() == 1 ? std::string_view("xyz").find(e.name) : std::string_view::npos;
    const std::size_t index = axis != std::string_view::npos ? axis + 1 : e.name == "max" ? 2 : 1;
    refuse_at(formula_.text, place,
              fmt::format("{} is {}, which has no fields{}", quote(e.operands[0]), described(whole),
                          whole.kind == Sort::sequence
                              ? "; take an element, as in " + formats::quoted(fmt::format("{}({})", owner, index))
                              : ""));
  }

  Type of_element(const Expression& e) {
    const Type whole = expect(Sort::sequence, e.operands[0]);
    const Expression& index = e.operands[1];
    expect(Sort::number, index);
    const bool is_negative = index.op == Op::minus && index.operands[0].op == Op::number;
    if (is_negative || (index.op == Op::number && index.number < 1)) refuse(index, "sequences count from 1");
    if (index.op == Op::number && whole.length && index.number > *whole.length)
      refuse(index, fmt::format("{} has only {} elements", quote(e.operands[0]), *whole.length));
    return whole.parts[0];
  }

  Type of_binder(const Expression& e) {
    Type variable = e.op == Op::let ? type_of(e.operands[0])
                    : e.runs_through_sequence
                        ? expect(Sort::sequence, e.operands[0], "; for a set write 'in set'").parts[0]
                        : expect(Sort::set, e.operands[0]).parts[0];
    variable.label = e.name;
    variables_.push_back(variable);
    Type result =
        e.op == Op::let || e.operands.size() == 3 ? type_of(e.operands[1]) : expect(Sort::boolean, e.operands[1]);
    if (e.operands.size() == 3) {
      expect(Sort::boolean, e.operands[2]);
      result = collection_of(e.op == Op::set_comprehension ? Sort::set : Sort::sequence, result, e);
    }
    if (e.op == Op::sequence_comprehension && !e.runs_through_sequence && !common_type(variable, {Sort::number}))
      refuse(e.operands[0], "only a set of numbers has an order in which to make a sequence");
    variables_.pop_back();
    return result;
  }

  Type of_enumeration(const Expression& e) {
    Type element;
    for (const Expression& each : e.operands) element = shared_by(element, each, type_of(each));
    Type whole = collection_of(e.op == Op::set ? Sort::set : Sort::sequence, element, e);
    if (e.op == Op::sequence) whole.length = e.operands.size();
    return whole;
  }

  /// The operand of `len` or `^`.
  Type of_sequence_or_text(const Expression& e, std::string_view advice) {
    Type type = type_of(e);
    if (type.kind != Sort::text && type.kind != Sort::sequence)
      refuse(e, fmt::format("expected a sequence or a text, but {} is {}{}", quote(e), described(type),
                            type.kind == Sort::set ? "; for sets there are 'card' and 'union'" : advice));
    type.length.reset();
    return type;
  }

  Type of_collections(const Expression& e) {
    if (e.op == Op::set || e.op == Op::sequence) return of_enumeration(e);
    const Expression& first = e.operands.front();
    const Expression& last = e.operands.back();
    switch (e.op) {
      case Op::member:
      case Op::no_member: {
        const Type element = type_of(first);
        shared_by(expect(Sort::set, last).parts[0], first, element);
        return {Sort::boolean};
      }
      case Op::length:
        of_sequence_or_text(first, "");
        return {Sort::number};
      case Op::concatenation: {
        const Type left = of_sequence_or_text(first, "; a power is written **");
        return shared_by(left, last, of_sequence_or_text(last, ""));
      }
      case Op::cardinality:
        expect(Sort::set, first);
        return {Sort::number};
      case Op::elements:
        return {Sort::set, expect(Sort::sequence, first).parts};
      case Op::indices:
        expect(Sort::sequence, first);
        return {Sort::set, {{Sort::number}}};
      case Op::head:
        return expect(Sort::sequence, first).parts[0];
      case Op::tail:
        return {Sort::sequence, expect(Sort::sequence, first).parts};
      default: {
        const Type left = expect(Sort::set, first);
        const Type both = shared_by(left, last, expect(Sort::set, last));
        return e.op == Op::subset || e.op == Op::proper_subset ? Type{Sort::boolean} : both;
      }
    }
  }

  const Formula& formula_;
  const Type& facts_;
  std::vector<Type> variables_;
};

}  // namespace

const Type* Type::field(std::string_view name) const {
  const auto found = std::ranges::find(parts, name, &Type::label);
  return found == parts.end() ? nullptr : &*found;
}

std::string described(const Type& type) { return "a " + noun_for(type, false); }

void require_well_typed(const Formula& formula, const Type& facts) {
  TypeChecker(formula, facts).expect(Sort::boolean, formula.root, "; compare it with something");
}

}  // namespace solidspec::requirement
