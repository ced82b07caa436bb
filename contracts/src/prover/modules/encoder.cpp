#include "solidspec/prover/modules/encoder.hpp"

#include "solidspec/support/errors.hpp"
#include "solidspec/syntax/reflection.hpp"

namespace solidspec::proofs {
namespace {

using syntax::Op;
using syntax::Type;

z3::expr folded(const z3::expr& e) { return e.arg(0).is_numeral() && e.arg(1).is_numeral() ? e.simplify() : e; }

/// Z3 rounds so that the remainder is not negative, and C++ towards zero.
z3::expr truncated_quotient(const z3::expr& a, const z3::expr& b) { return z3::ite(a >= 0, a / b, -(-a / b)); }

std::size_t limit_of_sum(std::size_t a, std::size_t b) {
  return std::max(a, b) == Encoding::unlimited ? std::max(a, b) : a + b;
}

}  // namespace

z3::expr both(const z3::expr& a, const z3::expr& b) {
  return a.is_true() || b.is_false() ? b : b.is_true() || a.is_false() ? a : a && b;
}
z3::expr negated(const z3::expr& a) {
  return a.is_true() || a.is_false() ? a.ctx().bool_val(a.is_false()) : a.is_not() ? a.arg(0) : !a;
}
z3::expr any_of(const z3::expr& a, const z3::expr& b) {
  return a.is_false() || b.is_true() ? b : b.is_false() || a.is_true() ? a : a || b;
}
z3::expr implying(const z3::expr& a, const z3::expr& b) { return any_of(negated(a), b); }

Encoded Encoder::made(Encoding encoding) {
  constexpr std::size_t most_work = 400'000;
  if (++work_ > most_work) throw Unmodelled("the formula is too large");
  return std::make_shared<const Encoding>(std::move(encoding));
}

Encoded Encoder::scalar(const Type& type, const z3::expr& term, std::size_t most) {
  return made({.type = &type, .term = term, .most = most});
}
Encoded Encoder::integer(const z3::expr& term, std::size_t most) {
  return scalar(syntax::type_of<vdm::Int>(), term, most);
}
Encoded Encoder::boolean(const z3::expr& term) { return scalar(syntax::type_of<bool>(), term); }

bool Encoder::is_atomic(const Type& type) const {
  return type.kind == Type::Kind::text ? limit_ == Encoding::unlimited : type.kind <= Type::Kind::token;
}

const Type& Encoder::element_of(const Type& type) {
  return type.kind == Type::Kind::text ? syntax::type_of<unsigned char>() : type.part(0);
}

Encoded Encoder::constant(const Type& type, const syntax::Value& value) {
  if (type.kind == Type::Kind::boolean) return boolean(context_.bool_val(value.number == 1));
  if (type.kind == Type::Kind::text && is_atomic(type)) {
    const auto place = static_cast<std::uint64_t>(std::ranges::find(texts_, value.text) - texts_.begin());
    const z3::expr text = context_.int_val(place);
    if (place == texts_.size()) {
      texts_.push_back(value.text);
      axioms_.push_back(length_of_text(text) == context_.int_val(std::uint64_t{value.text.size()}));
    }
    return scalar(type, text);
  }
  if (is_atomic(type)) {
    const std::string digits = to_string(value.number);
    if (type.kind == Type::Kind::real) return scalar(type, context_.real_val(digits.c_str()));
    constexpr int longest_unfolded = 256;
    const bool is_small = value.number <= longest_unfolded;
    return scalar(type, context_.int_val(digits.c_str()),
                  is_small ? static_cast<std::size_t>(std::max(value.number.nearest(), 0.0)) : Encoding::unlimited);
  }
  const auto place = static_cast<std::size_t>(value.number.nearest());
  if (type.is_choice()) return wrapped(type, place, constant(type.part(place), value.parts[0]));
  std::vector<Encoded> parts;
  for (const char c : value.text) parts.push_back(constant(element_of(type), {static_cast<unsigned char>(c)}));
  for (const syntax::Value& each : value.parts) {
    if (type.kind == Type::Kind::map) parts.push_back(constant(type.part(0), each.parts[0]));
    parts.push_back(type.kind == Type::Kind::map ? constant(type.part(1), each.parts[1])
                                                 : constant(type.part(type.is_product() ? parts.size() : 0), each));
  }
  return composed(type, parts);
}

Encoded Encoder::composed(const Type& type, const std::vector<Encoded>& parts) {
  if (type.is_product()) return made({&type, context_.int_val(0), parts});
  if (type.kind != Type::Kind::set && type.kind != Type::Kind::map)
    return sequence(type, context_.int_val(std::uint64_t{parts.size()}), parts);
  std::vector<Encoding::Slot> slots;
  for (std::size_t i = 0; i < parts.size(); i += type.parts.size())
    slots.push_back({context_.bool_val(true), parts[i]});
  if (type.kind == Type::Kind::set) return listed(std::move(slots));
  return map(type, listed(std::move(slots)), [=, this, &type](const Encoded& key) {
    Encoded value = parts.empty() ? constant(type.part(1), default_of(type.part(1))) : parts.back();
    for (std::size_t i = parts.size(); i > 2; i -= 2) value = either(equal(key, parts[i - 4]), parts[i - 3], value);
    return value;
  });
}

Encoded Encoder::wrapped(const Type& type, std::size_t place, const Encoded& alternative) {
  std::vector<Encoded> parts;
  parts.reserve(type.parts.size());
  for (const auto part : type.parts)
    parts.push_back(parts.size() == place ? alternative : constant(part(), default_of(part())));
  return made({&type, index(place)->term, parts});
}

Encoded Encoder::either(const z3::expr& condition, const Encoded& yes, const Encoded& no) {
  if (condition.is_true() || condition.is_false() || yes == no) return condition.is_false() ? no : yes;
  if (yes->is_listed && no->is_listed) {
    std::vector<Encoding::Slot> slots;
    for (const auto& [guard, element] : yes->slots) slots.push_back({both(condition, guard), element});
    for (const auto& [guard, element] : no->slots) {
      const auto same = std::ranges::find(slots, element, &Encoding::Slot::element);
      if (same != slots.end()) same->guard = any_of(same->guard, both(!condition, guard));
      if (same == slots.end()) slots.push_back({both(!condition, guard), element});
    }
    return listed(std::move(slots));
  }
  if (yes->has) {
    const auto split = [=](const z3::expr& a, const z3::expr& b) {
      return both(implying(condition, a), any_of(condition, b));
    };
    return unlisted([=](const Encoded& x) { return split(yes->has(x), no->has(x)); },
                    [=](const Test& holds) { return split(yes->all(holds), no->all(holds)); },
                    z3::ite(condition, cardinality(yes), cardinality(no)));
  }
  Encoding chosen{.type = yes->type,
                  .term = z3::eq(yes->term, no->term) ? yes->term : z3::ite(condition, yes->term, no->term),
                  .most = std::max(yes->most, no->most)};
  for (std::size_t i = 0; i < yes->parts.size(); ++i)
    chosen.parts.push_back(either(condition, yes->parts[i], no->parts[i]));
  if (yes->at) chosen.at = [=, this](const Encoded& key) { return either(condition, yes->at(key), no->at(key)); };
  return made(std::move(chosen));
}

z3::expr Encoder::equal(const Encoded& a, const Encoded& b) {
  if (a == b) return context_.bool_val(true);
  if (a->has) return both(subset(a, b), subset(b, a));
  z3::expr same = z3::eq(a->term, b->term) ? context_.bool_val(true) : folded(a->term == b->term);
  for (std::size_t i = 0; i < a->parts.size() && !same.is_false(); ++i) {
    const z3::expr counts = a->type->is_choice() ? folded(a->term == index(i)->term) : context_.bool_val(true);
    if (!counts.is_false()) same = both(same, implying(counts, equal(a->parts[i], b->parts[i])));
  }
  if (!a->at || same.is_false()) return same;
  const Encoded keys = a->type->kind == Type::Kind::map ? (b->parts[0]->is_listed ? b : a)->parts[0]
                                                        : indices(a->most < b->most ? a : b);
  return both(same, keys->all([&](const Encoded& key) { return equal(a->at(key), b->at(key)); }));
}

Encoded Encoder::encode(const syntax::Node& node, const std::shared_ptr<Scope>& scope) {
  for (const Scope* each = scope.get(); each != nullptr; each = each->outer.get()) {
    if (const auto found = each->known.find(node.get()); found != each->known.end()) return found->second;
  }
  const syntax::Expression& e = *node;
  if (e.op == Op::variable) throw Unmodelled("a value from inside a quantifier is used outside it");
  Encoded result;
  if (e.op == Op::literal) {
    result = constant(*e.type, e.value);
  } else if (e.expansion) {
    result = encode(e.expansion, scope);
  } else if (is_binder(e.op)) {
    result = encode_binder(node, scope);
  } else {
    std::vector<Encoded> operands;
    operands.reserve(e.operands.size());
    for (const syntax::Node& each : e.operands) operands.push_back(encode(each, scope));
    result = e.op <= Op::convert  ? encode_scalar(e, operands)
             : e.op <= Op::unwrap ? encode_structure(e, operands)
                                  : encode_collection(e, operands);
  }
  return scope->known[node.get()] = result;
}

Encoded Encoder::encode_binder(const syntax::Node& node, const std::shared_ptr<Scope>& scope) {
  const Encoded all = encode(node->operands[1], scope);
  // A copy, for the scope itself will hold this function.
  const auto outer = std::make_shared<const Scope>(*scope);
  const Function body = [=, this](const Encoded& element) {
    return encode(node->operands[2], std::make_shared<Scope>(Scope{outer, {{node->operands[0].get(), element}}}));
  };
  const Test holds = [=](const Encoded& element) { return body(element)->term; };
  if (node->op == Op::filter) return all->has ? filtered(all, holds) : filtered_sequence(*node->type, all, holds);
  if (node->op == Op::tabulate) return map(*node->type, all, body);
  if (node->op == Op::image)
    return all->has ? mapped(all, body)
                    : sequence(*node->type, all->term, all->most, [=](const Encoded& i) { return body(all->at(i)); });
  const auto for_all = [&](const Test& test) {
    return all->has ? all->all(test) : indices(all)->all([&](const Encoded& i) { return test(all->at(i)); });
  };
  if (node->op == Op::for_all) return boolean(for_all(holds));
  const z3::expr some = negated(for_all([&](const Encoded& x) { return negated(holds(x)); }));
  if (node->op == Op::exists) return boolean(some);
  return boolean(both(some, for_all([&](const Encoded& x) {
                        return implying(holds(x),
                                        for_all([&](const Encoded& y) { return implying(holds(y), equal(x, y)); }));
                      })));
}

Encoded Encoder::encode_scalar(const syntax::Expression& e, const std::vector<Encoded>& of) {
  if (e.op == Op::if_then_else) return either(of[0]->term, of[1], of[2]);
  z3::expr a = of.front()->term;
  z3::expr b = of.back()->term;
  if (a.is_int() && (b.is_real() || e.type->kind == Type::Kind::real)) a = z3::to_real(a).simplify();
  if (b.is_int() && a.is_real()) b = z3::to_real(b).simplify();
  switch (e.op) {
    case Op::negation:
      return boolean(negated(a));
    case Op::conjunction:
      return boolean(both(a, b));
    case Op::disjunction:
      return boolean(any_of(a, b));
    case Op::implication:
      return boolean(implying(a, b));
    case Op::equal:
      return boolean(a.is_real() ? folded(a == b) : equal(of[0], of[1]));
    case Op::less:
      return boolean(folded(a < b));
    case Op::at_most:
      return boolean(folded(a <= b));
    case Op::add:
      return scalar(*e.type, folded(a + b), limit_of_sum(of[0]->most, of[1]->most));
    case Op::subtract:
      return scalar(*e.type, folded(a - b),
                    b.is_numeral() && folded(b >= 0).is_true() ? of[0]->most : Encoding::unlimited);
    case Op::multiply:
      return scalar(*e.type, folded(a * b));
    case Op::divide:
      return scalar(*e.type, folded(a / b));
    case Op::quotient:
      return scalar(*e.type, truncated_quotient(a, b));
    case Op::remainder:
      return scalar(*e.type, z3::ite(a >= 0, z3::mod(a, b), -z3::mod(-a, b)));
    case Op::minus:
      return scalar(*e.type, -a);
    default:
      return scalar(*e.type, a, of[0]->most);
  }
}

Encoded Encoder::encode_structure(const syntax::Expression& e, const std::vector<Encoded>& of) {
  if (e.op == Op::make) return composed(*e.type, of);
  if (e.op == Op::wrap) return wrapped(*e.type, e.place, of[0]);
  if (e.op == Op::is_alternative) return boolean(folded(of[0]->term == index(e.place)->term));
  return of[0]->parts.at(e.place);
}

Encoded Encoder::encode_collection(const syntax::Expression& e, const std::vector<Encoded>& of) {
  const Encoded& a = of.front();
  const Encoded& b = of.back();
  const Type& type = *e.type;
  const Type& first = *e.operands[0]->type;
  switch (e.op) {
    case Op::range:
      return range(a);
    case Op::member:
      return boolean(b->has(a));
    case Op::subset:
      return boolean(subset(a, b));
    case Op::set_union:
      return united(a, b);
    case Op::intersection:
      return intersected(a, b);
    case Op::difference:
      return subtracted(a, b);
    case Op::size:
      if (first.kind == Type::Kind::set || first.kind == Type::Kind::map) {
        const Encoded& set = a->has ? a : a->parts[0];
        return integer(asked_cardinality(set, first.part(0)), set->is_listed ? set->slots.size() : Encoding::unlimited);
      }
      return is_atomic(first) ? integer(length_of_text(a->term)) : integer(a->term, a->most);
    case Op::dom:
      return a->parts[0];
    case Op::rng:
      return mapped(a->parts[0], a->at);
    case Op::elems:
      return mapped(indices(a), a->at);
    case Op::apply:
      return a->at(b);
    case Op::override:
      return map(type, united(a->parts[0], b->parts[0]),
                 [=, this](const Encoded& key) { return either(b->parts[0]->has(key), b->at(key), a->at(key)); });
    case Op::update:
      return sequence(type, a->term, a->most,
                      [=, this, place = of[1]](const Encoded& i) { return either(equal(i, place), b, a->at(i)); });
    case Op::domain_to:
      return map(type, intersected(b->parts[0], a), b->at);
    case Op::domain_by:
      return map(type, subtracted(b->parts[0], a), b->at);
    case Op::range_to:
    case Op::range_by:
      return map(type,
                 filtered(a->parts[0],
                          [=, keeps = e.op == Op::range_to](const Encoded& key) {
                            return keeps ? b->has(a->at(key)) : negated(b->has(a->at(key)));
                          }),
                 a->at);
    case Op::slice: {
      const z3::expr start = of[1]->term;
      const z3::expr length = folded(b->term - start);
      return sequence(type, z3::ite(length >= 0 && length <= a->term, length, context_.int_val(0)).simplify(), a->most,
                      [=, this](const Encoded& i) { return a->at(integer(folded(i->term + start))); });
    }
    default:
      break;
  }
  if (is_atomic(type)) {
    const z3::expr whole = unknown_term(context_.int_sort(), "joined!", {a->term, b->term});
    add_axiom(length_of_text(whole) == length_of_text(a->term) + length_of_text(b->term) &&
              z3::implies(a->term == 0, whole == b->term) && z3::implies(b->term == 0, whole == a->term));
    return scalar(type, whole);
  }
  return sequence(type, folded(a->term + b->term), limit_of_sum(a->most, b->most), [=, this](const Encoded& i) {
    return either(folded(i->term < a->term), a->at(i), b->at(integer(folded(i->term - a->term))));
  });
}

}  // namespace solidspec::proofs
