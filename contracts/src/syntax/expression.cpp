#include "solidspec/syntax/expression.hpp"

#include <algorithm>

#include "solidspec/syntax/reflection.hpp"

namespace solidspec::syntax {
namespace {

void mix(std::uint64_t& hash, std::uint64_t more) {
  hash = (hash * 0xD6E8FEB86659FD93U + more + 1) * 0x9E3779B97F4A7C15U;
  hash ^= hash >> 29U;
}

std::uint64_t hash_of(const Value& value) {
  std::uint64_t hash = std::hash<std::string>()(to_string(value.number) + ' ' + value.text);
  for (const Value& part : value.parts) mix(hash, hash_of(part));
  return hash;
}

/// A hash may tell trees apart, but it does not show them equal.
bool are_same(const Node& a, const Node& b) {
  return a == b ||
         (a->hash == b->hash && a->op == b->op && a->type == b->type && a->place == b->place && a->name == b->name &&
          a->value == b->value && a->define == b->define && std::ranges::equal(a->operands, b->operands, are_same));
}

Node folded_choice(const Node& condition, const Node& yes, const Node& no) {
  if (condition->op == Op::literal) return is_truth(condition, true) ? yes : no;
  if (yes == no || (yes->op == Op::literal && are_same(yes, no))) return yes;
  if (is_truth(no, false)) return formula(Op::conjunction, {condition, yes});
  if (is_truth(yes, true)) return formula(Op::disjunction, {condition, no});
  if (is_truth(no, true)) return formula(Op::implication, {condition, yes});
  return is_truth(yes, false) ? formula(Op::conjunction, {formula(Op::negation, {condition}), no}) : nullptr;
}

Node folded_logic(Op op, const Node& a, const Node& b) {
  const bool decides = op == Op::disjunction;  // The value of `a` that settles the whole.
  if (is_truth(a, decides)) return truth(op != Op::conjunction);
  if (is_truth(a, !decides)) return b;
  if (op == Op::implication) return is_truth(b, true) ? b : nullptr;
  if (is_truth(b, !decides)) return a;
  return is_truth(b, decides) ? b : nullptr;
}

Node folded_numbers(const Expression& e) {
  const auto is_exact_number = [](const Node& each) {
    return each->op == Op::literal &&
           (each->type->kind == Type::Kind::integer || (each->type->kind == Type::Kind::real && each->type->bits == 0));
  };
  if (e.operands.empty() || !std::ranges::all_of(e.operands, is_exact_number)) return nullptr;
  const Rational& a = e.operands.front()->value.number;
  const Rational& b = e.operands.back()->value.number;
  if (e.op == Op::equal || e.op == Op::less || e.op == Op::at_most)
    return truth(a == b ? e.op != Op::less : e.op != Op::equal && a < b);
  if (e.op == Op::add || e.op == Op::subtract) return literal(*e.type, {e.op == Op::add ? a + b : a - b});
  return e.op == Op::convert ? literal(*e.type, {a}) : nullptr;
}

/// The whole of which the operands are the parts, in order.
Node reassembled(const Expression& e) {
  const bool is_array = e.type->length != Type::any_length;
  for (std::size_t i = 0; i < e.operands.size(); ++i) {
    const Expression& part = *e.operands[i];
    const bool is_its_part =
        is_array ? part.op == Op::apply && part.operands[1]->op == Op::literal && part.operands[1]->value.number == i
                 : part.op == Op::field && part.place == i && e.type->is_product();
    if (!is_its_part || part.operands[0]->type != e.type || !are_same(part.operands[0], e.operands[0]->operands[0]))
      return nullptr;
  }
  return e.operands.empty() ? nullptr : e.operands[0]->operands[0];
}

Node folded(const Expression& e) {
  const std::vector<Node>& of = e.operands;
  switch (e.op) {
    case Op::negation:
      if (of[0]->op == Op::literal) return truth(is_truth(of[0], false));
      return of[0]->op == Op::negation ? of[0]->operands[0] : nullptr;
    case Op::conjunction:
    case Op::disjunction:
    case Op::implication:
      return folded_logic(e.op, of[0], of[1]);
    case Op::if_then_else:
      return folded_choice(of[0], of[1], of[2]);
    case Op::for_all:
      return is_truth(of[2], true) ? of[2] : nullptr;
    case Op::make:
      return reassembled(e);
    case Op::field:
      if (of[0]->op == Op::literal) return literal(*e.type, of[0]->value.parts.at(e.place));
      return of[0]->op == Op::make ? of[0]->operands.at(e.place) : nullptr;
    case Op::size:
      return of[0]->type->length != Type::any_length ? literal(*e.type, {of[0]->type->length}) : nullptr;
    default:
      return folded_numbers(e);
  }
}

}  // namespace

Node finished(Expression expression) {
  if (Node simpler = folded(expression)) return simpler;
  std::uint64_t& hash = expression.hash = std::hash<std::string>()(expression.name);
  mix(hash, static_cast<std::uint64_t>(expression.op));
  mix(hash, expression.place);
  mix(hash, std::hash<const Type*>()(expression.type));
  mix(hash, std::hash<decltype(expression.define)>()(expression.define));
  if (expression.op == Op::literal) mix(hash, hash_of(expression.value));
  for (const Node& operand : expression.operands) mix(hash, operand->hash);
  return std::make_shared<const Expression>(std::move(expression));
}

Node node(Op op, const Type& type, std::vector<Node> operands, std::size_t place) {
  return finished({op, &type, std::move(operands), place});
}

Node literal(const Type& type, Value value) {
  return finished({.op = Op::literal, .type = &type, .value = std::move(value)});
}

Node variable(std::string name, const Type& type) {
  return finished({.op = Op::variable, .type = &type, .name = std::move(name)});
}

Node field(const Node& product, std::size_t place) {
  return node(Op::field, product->type->part(place), {product}, place);
}

Node formula(Op op, std::vector<Node> operands) { return node(op, type_of<bool>(), std::move(operands)); }
Node truth(bool value) { return literal(type_of<bool>(), {value}); }

bool is_truth(const Node& node, bool value) {
  return node->op == Op::literal && node->type->kind == Type::Kind::boolean && node->value.number == value;
}

}  // namespace solidspec::syntax
