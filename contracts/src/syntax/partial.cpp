#include "solidspec/syntax/partial.hpp"

#include <mutex>

#include "solidspec/syntax/reflection.hpp"

namespace solidspec::syntax {
namespace {

using Need = Requirement::Kind;

Node whole(const Rational& value) { return literal(type_of<vdm::Int>(), {value}); }

void require_fit(const Node& number, const Type& type, bool may_be_low, bool may_be_high, Failure failure) {
  if (type.kind != Type::Kind::integer) return;
  Trace& trace = Trace::current();
  if (may_be_low && (type.is_natural || type.bits > 0))
    trace.require(type.is_natural ? Need::natural : Need::overflow, type.bits == 0 ? Failure::throws : failure,
                  formula(Op::at_most, {whole(type.least()), number}));
  if (may_be_high && type.bits > 0)
    trace.require(Need::overflow, failure, formula(Op::at_most, {number, whole(type.greatest())}));
}

bool may_be_negative(const Node& number) {
  return number->op == Op::literal ? number->value.number.sign() < 0 : !number->type->is_natural;
}

void require_elements(const Node& sequence, Failure failure) {
  Trace::current().require(Need::nonempty, failure, formula(Op::less, {whole(0), size_of(sequence)}));
}

Node last_index(const Node& sequence) {
  return node(Op::subtract, type_of<std::size_t>(), {size_of(sequence), whole(1)});
}

/// Its domain or its range.
Node part_of_map(Op op, const Node& map) {
  static std::mutex guard;
  static std::map<const Type*, Type> sets;
  const std::scoped_lock lock(guard);
  const auto element = map->type->parts.at(op == Op::dom ? 0 : 1);
  return node(op, sets.try_emplace(&element(), Type{.kind = Type::Kind::set, .parts = {element}}).first->second, {map});
}

Node validity_of_parts(const Node& value) {
  Trace& trace = Trace::current();
  const Type& type = *value->type;
  Node all = truth(true);
  for (std::size_t i = 0; i < type.parts.size(); ++i) {
    if (!is_constrained(type.part(i))) continue;
    Node part;
    if (type.is_product()) {
      part = validity(field(value, i));
    } else if (type.is_choice()) {
      const Node is_it = holds_alternative(value, i);
      const auto inner = [&] { return validity(node(Op::unwrap, type.part(i), {value}, i)); };
      part = formula(Op::implication, {is_it, trace.assuming(is_it, inner)});
    } else {
      const Node range = type.kind != Type::Kind::map ? value
                         : i == 0                     ? part_of_map(Op::dom, value)
                                                      : part_of_map(Op::rng, value);
      part = trace.binding(Op::for_all, type_of<bool>(), range, type_of<bool>(),
                           [](const Node& each) { return validity(each); });
    }
    all = formula(Op::conjunction, {all, part});
  }
  return all;
}

}  // namespace

Node arithmetic(Op op, const Type& type, std::vector<Node> operands) {
  const bool is_real = type.kind == Type::Kind::real;
  if (is_real && type.bits > 0 && op != Op::minus) Trace::current().note_rounding();
  if (op == Op::divide && !is_real) op = Op::quotient;
  const bool divides = op == Op::divide || op == Op::quotient || op == Op::remainder;
  if (divides)
    Trace::current().require(Need::divisor,
                             type.bits == 0 ? Failure::throws
                             : is_real      ? Failure::goes_on
                                            : Failure::is_undefined,
                             formula(Op::negation, {formula(Op::equal, {operands[1], whole(0)})}));
  const bool is_signed = may_be_negative(operands.front()) || may_be_negative(operands.back());
  const bool reduces = op == Op::subtract || op == Op::minus;
  const Failure failure = type.is_natural ? Failure::goes_on : Failure::is_undefined;
  // The least integer divided by -1 overflows, and then its remainder is not defined either.
  if (divides && may_be_negative(operands[1]))
    require_fit(node(Op::quotient, type, operands), type, false, true, failure);
  Node result = node(op, type, std::move(operands));
  require_fit(result, type, divides ? type.is_natural && is_signed : is_signed || reduces,
              !divides && (is_signed || !reduces), failure);
  return result;
}

Node converted(const Node& number, const Type& type) {
  const Type& from = *number->type;
  if (&from == &type) return number;
  // A double has 53 bits for its digits and a float 24, so half the bits always fit.
  if (type.kind == Type::Kind::real && type.bits > 0 && (from.bits == 0 || 2 * from.bits > type.bits))
    Trace::current().note_rounding();
  if (type.kind == Type::Kind::integer) {
    const bool is_unbounded = from.bits == 0;
    require_fit(number, type, !from.is_natural && (type.is_natural || is_unbounded || from.bits > type.bits),
                is_unbounded || (type.bits > 0 && from.greatest() > type.greatest()), Failure::goes_on);
  }
  return node(Op::convert, type, {number});
}

Node size_of(const Node& collection) { return node(Op::size, type_of<std::size_t>(), {collection}); }

Node is_empty(const Node& collection) {
  if (collection->type->length != Type::any_length) return truth(collection->type->length == 0);
  return formula(Op::equal, {collection, literal(*collection->type, {})});
}

void require_key(const Node& collection, const Node& key, Failure failure) {
  const bool is_map = collection->type->kind == Type::Kind::map;
  Trace::current().require(is_map ? Need::map : Need::index, failure,
                           is_map ? formula(Op::member, {key, part_of_map(Op::dom, collection)})
                                  : formula(Op::less, {key, size_of(collection)}));
}

Node with_element(const Node& collection, const Node& key, const Node& element) {
  const Type& type = *collection->type;
  if (type.kind != Type::Kind::map) return node(Op::update, type, {collection, key, element});
  return node(Op::override, type, {collection, node(Op::make, type, {key, element})});
}

Node index_of_end(const Node& sequence, bool is_last, Failure failure) {
  require_elements(sequence, failure);
  return is_last ? last_index(sequence) : whole(0);
}

Node without_end(const Node& sequence, const Type& type, bool is_last, Failure failure) {
  require_elements(sequence, failure);
  return node(Op::slice, type, {sequence, whole(is_last ? 0 : 1), is_last ? last_index(sequence) : size_of(sequence)});
}

Node sliced(const Node& sequence, const Type& type, const Node& first, const Node& end, Failure failure) {
  Trace::current().require(
      Need::index, failure,
      formula(Op::conjunction, {formula(Op::at_most, {first, end}), formula(Op::at_most, {end, size_of(sequence)})}));
  return node(Op::slice, type, {sequence, first, end});
}

Node holds_alternative(const Node& choice, std::size_t place) {
  return node(Op::is_alternative, type_of<bool>(), {choice}, place);
}

void require_alternative(const Node& choice, std::size_t place, Failure failure) {
  Trace::current().require(Need::alternative, failure, holds_alternative(choice, place));
}

Node alternative_of(const Node& choice, std::size_t place, Failure failure) {
  require_alternative(choice, place, failure);
  return node(Op::unwrap, choice->type->part(place), {choice}, place);
}

Node validity(const Node& value) {
  const Type& type = *value->type;
  if (is_recursive(type)) Trace::refuse("a type holds itself, which the prover cannot model");
  Node parts = validity_of_parts(value);
  if (type.meets_invariant == nullptr) return parts;
  if (type.state_invariant == nullptr)
    Trace::refuse("an invariant_of is not generic; let it take a `const vdm::Is<T> auto&` of a record T");
  const Node own = Trace::current().assuming(parts, [&] { return type.state_invariant(value); });
  return formula(Op::conjunction,
                 {parts, finished({.op = Op::invariant, .type = own->type, .operands = {value}, .expansion = own})});
}

}  // namespace solidspec::syntax
