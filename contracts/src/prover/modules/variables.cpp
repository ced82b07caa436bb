#include <fmt/core.h>

#include "solidspec/prover/modules/encoder.hpp"
#include "solidspec/support/errors.hpp"
#include "solidspec/syntax/reflection.hpp"

// The unknowns. One inside a collection of any size is a function of the keys and indices that lead to it.

namespace solidspec::proofs {
namespace {

using syntax::Type;

/// No collection in memory has this many elements.
constexpr std::uint64_t size_limit = std::uint64_t{1} << 48U;
/// Longer arrays are functions of the index.
constexpr std::size_t longest_array = 32;

z3::expr_vector as_vector(z3::context& context, const Expressions& all) {
  z3::expr_vector made(context);
  for (const z3::expr& each : all) made.push_back(each);
  return made;
}

/// 0 unless the type is small enough for a set of it to have a slot for each value.
std::size_t count_of_values(const Type& type) {
  return type.kind == Type::Kind::boolean ? 2 : type.kind == Type::Kind::quote ? type.labels.size() : 0;
}

Rational number_in(const z3::model& model, const z3::expr& term) {
  constexpr unsigned digits = 30;
  z3::expr value = model.eval(term, true);
  if (value.is_bool()) return value.is_true();
  if (value.is_algebraic()) value = z3::expr(value.ctx(), Z3_get_algebraic_number_lower(value.ctx(), value, digits));
  std::string text;
  if (!value.is_numeral(text)) throw Unmodelled("the solver's model has no number for a variable");
  return Rational::parse(text).value_or(0);
}

}  // namespace

z3::expr Encoder::unknown_term(const z3::sort& sort, const std::string& name, const Expressions& keys) {
  z3::sort_vector sorts(context_);
  for (const z3::expr& key : keys) sorts.push_back(key.get_sort());
  return context_.function(name.c_str(), sorts, sort)(as_vector(context_, keys));
}

z3::expr Encoder::fresh_count() {
  return counts_ ? unknown_term(context_.int_sort(), fmt::format("count!{}", ++work_), bound_) : context_.int_val(0);
}

void Encoder::add_axiom(const z3::expr& axiom) {
  const z3::expr closed = bound_.empty() ? axiom : z3::forall(as_vector(context_, bound_), axiom);
  if (!axiom.is_true() && !is_among(closed, axioms_)) axioms_.push_back(closed);
}

z3::expr Encoder::length_of_text(const z3::expr& text) {
  z3::expr length = unknown_term(context_.int_sort(), "length!", {text});
  add_axiom(length >= 0 && (length == 0) == (text == 0));
  return length;
}

/// Equal keys give equal terms, so the alternatives that a choice does not hold count as zero.
void Encoder::flatten(const Encoded& key, Expressions& terms) {
  const Type& type = *key->type;
  if (type.length <= longest_array) {
    for (std::size_t i = 0; i < type.length; ++i) flatten(key->at(index(i)), terms);
    return;
  }
  if (key->has || key->at) throw Unmodelled("a set's elements or a map's keys are collections of any size");
  if (!type.is_product() && type.kind != Type::Kind::nothing) terms.push_back(key->term);
  for (std::size_t i = 0; i < key->parts.size(); ++i) {
    const Type& part = type.part(i);
    flatten(type.is_choice() ? either(key->term == index(i)->term, key->parts[i], constant(part, default_of(part)))
                             : key->parts[i],
            terms);
  }
}

z3::expr Encoder::for_every(const Type& type, const Test& holds) {
  const std::size_t outer = bound_.size();
  const Encoded each = unknown(type, fmt::format("x!{}", ++work_), {});
  Expressions terms;
  flatten(each, terms);
  Expressions own;
  for (const z3::expr& term : terms) {
    std::ranges::copy_if(variables(term), std::back_inserter(own),
                         [&](const z3::expr& x) { return !is_among(x, own); });
  }
  bound_.insert(bound_.end(), own.begin(), own.end());
  const z3::expr body = holds(each);
  bound_.erase(bound_.begin() + static_cast<std::ptrdiff_t>(outer), bound_.end());
  return own.empty() || body.is_true() ? body : z3::forall(as_vector(context_, own), body);
}

Encoded Encoder::unknown_set(const Type& element, const std::string& name, const Expressions& keys) {
  const std::size_t values = count_of_values(element);
  if (values > 0 || limit_ != Encoding::unlimited) {
    uses_limit_ = uses_limit_ || values == 0;
    std::vector<Encoding::Slot> slots;
    for (std::size_t i = 0; i < (values > 0 ? values : limit_); ++i) {
      const std::string place = fmt::format("{}.{}", name, i);
      slots.push_back({unknown_term(context_.bool_sort(), place + '?', keys),
                       values > 0 ? constant(element, {i}) : unknown(element, place, keys)});
      // Filling the slots in order loses no set, and spares the solver their permutations.
      if (values == 0 && i > 0) axioms_.push_back(z3::implies(slots[i].guard, slots[i - 1].guard));
    }
    return listed(std::move(slots));
  }
  const Test has = [=, this](const Encoded& x) {
    Expressions all = keys;
    flatten(x, all);
    return unknown_term(context_.bool_sort(), name + ".has", all);
  };
  const auto all = [=, this, &element](const Test& holds) {
    return for_every(element, [&](const Encoded& x) { return implying(has(x), holds(x)); });
  };
  return unlisted(has, all, counts_ ? unknown_term(context_.int_sort(), name + ".card", keys) : context_.int_val(0));
}

Encoded Encoder::unknown_sequence(const Type& type, const std::string& name, const Expressions& keys) {
  const bool is_array = type.length != Type::any_length;
  const z3::expr length = is_array ? index(type.length)->term : unknown_term(context_.int_sort(), name + ".len", keys);
  if (limit_ == Encoding::unlimited && type.length > longest_array)
    return sequence(type, length, Encoding::unlimited, [=, this, &type](const Encoded& i) {
      Expressions all = keys;
      all.push_back(i->term);
      return unknown(type.part(0), name + ".at", all);
    });
  uses_limit_ = uses_limit_ || !is_array;
  std::vector<Encoded> elements(is_array ? type.length : limit_);
  for (std::size_t i = 0; i < elements.size(); ++i)
    elements[i] = unknown(element_of(type), fmt::format("{}.{}", name, i), keys);
  if (!is_array) axioms_.push_back(length >= 0 && length <= index(limit_)->term);
  return sequence(type, length, elements);
}

Encoded Encoder::unknown(const Type& type, const std::string& name, const Expressions& keys) {
  using enum Type::Kind;
  if (type.kind == nothing) return constant(type, {});
  if (is_atomic(type)) {
    const z3::sort sort = type.kind == Type::Kind::boolean ? context_.bool_sort()
                          : type.kind == real              ? context_.real_sort()
                                                           : context_.int_sort();
    return scalar(type, unknown_term(sort, name, keys));
  }
  if (type.kind == set) return unknown_set(type.part(0), name, keys);
  if (type.kind == Type::Kind::sequence || type.kind == text) return unknown_sequence(type, name, keys);
  if (type.kind != Type::Kind::map) {
    Encoding whole{&type,
                   type.is_choice() ? unknown_term(context_.int_sort(), name + ".is", keys) : context_.int_val(0)};
    for (std::size_t i = 0; i < type.parts.size(); ++i)
      whole.parts.push_back(
          unknown(type.part(i), name + '.' + (type.labels.empty() ? std::to_string(i) : type.labels[i]), keys));
    return made(std::move(whole));
  }
  const Encoded domain = unknown_set(type.part(0), name + ".dom", keys);
  if (!domain->is_listed)
    return this->map(type, domain, [=, this, &type](const Encoded& key) {
      Expressions all = keys;
      flatten(key, all);
      return unknown(type.part(1), name + ".at", all);
    });
  std::vector<Encoded> maplets;
  for (const Encoding::Slot& slot : domain->slots)
    maplets.insert(maplets.end(),
                   {slot.element, unknown(type.part(1), fmt::format("{}.at.{}", name, maplets.size() / 2), keys)});
  return this->map(type, domain, composed(type, maplets)->at);
}

z3::expr Encoder::is_of_its_type(const Encoded& value) {
  const Type& type = *value->type;
  const z3::expr& term = value->term;
  const auto within = [&](const Rational& least, const Rational& greatest) {
    return term >= context_.int_val(to_string(least).c_str()) && term <= context_.int_val(to_string(greatest).c_str());
  };
  const Test is_good = [&](const Encoded& each) { return is_of_its_type(each); };
  if (value->has)
    return both(value->is_listed || !counts_ ? context_.bool_val(true) : within(0, size_limit), value->all(is_good));
  if (type.kind == Type::Kind::map)
    return both(is_good(value->parts[0]),
                value->parts[0]->all([&](const Encoded& key) { return is_good(value->at(key)); }));
  if (value->at)
    return both(within(0, size_limit), indices(value)->all([&](const Encoded& i) { return is_good(value->at(i)); }));
  if (type.kind == Type::Kind::text) return length_of_text(term) <= context_.int_val(size_limit);
  z3::expr all = type.is_choice() || type.kind == Type::Kind::quote
                     ? within(0, type.parts.size() + type.labels.size() - 1)
                     : context_.bool_val(true);
  // A quantifier's variable takes every value in the alternatives that it does not hold.
  for (std::size_t i = 0; i < value->parts.size(); ++i)
    all = both(all,
               implying(type.is_choice() ? term == index(i)->term : context_.bool_val(true), is_good(value->parts[i])));
  if (type.kind != Type::Kind::integer && type.kind != Type::Kind::token && type.kind != Type::Kind::real) return all;
  constexpr int modest = 12;
  if (limit_ != Encoding::unlimited)
    preferences_.push_back(&type == &syntax::type_of<unsigned char>() ? within('a', 'z')
                                                                      : term >= -modest && term <= modest);
  if (type.kind == Type::Kind::real) return all;
  return type.bits > 0 ? within(type.least(), type.greatest()) : type.is_natural ? term >= 0 : all;
}

Encoded Encoder::declare(const syntax::Node& variable) {
  Encoded value = top_->known[variable.get()] = unknown(*variable->type, variable->name, {});
  add_axiom(is_of_its_type(value));
  return value;
}

void Encoder::assign(const syntax::Node& variable, const syntax::Value& value) {
  top_->known[variable.get()] = constant(*variable->type, value);
}

syntax::Value Encoder::value_in(const z3::model& model, const Type& type, const Encoded& encoded) {
  syntax::Value value;
  if (encoded->has || type.kind == Type::Kind::map) {
    for (const auto& [guard, element] : (encoded->has ? encoded : encoded->parts[0])->slots) {
      if (number_in(model, guard) == 0) continue;
      const syntax::Value key = value_in(model, type.part(0), element);
      value.parts.push_back(
          encoded->has ? key : syntax::Value{0, {}, {key, value_in(model, type.part(1), encoded->at(element))}});
    }
    drop_repeats(type, value);
    return value;
  }
  const Rational number = number_in(model, encoded->term);
  for (std::size_t i = 0; encoded->at && i < number; ++i) {
    const syntax::Value element = value_in(model, element_of(type), encoded->at(index(i)));
    if (type.kind == Type::Kind::text) value.text += syntax::from_value<char>(element);
    if (type.kind != Type::Kind::text) value.parts.push_back(element);
  }
  if (encoded->at) return value;
  for (std::size_t i = 0; i < encoded->parts.size(); ++i) {
    if (type.is_product() || number == i) value.parts.push_back(value_in(model, type.part(i), encoded->parts[i]));
  }
  const bool rounds = type.kind == Type::Kind::real && type.bits > 0;
  const double nearest = type.bits == 32 ? static_cast<float>(number.nearest()) : number.nearest();
  if (rounds && !std::isfinite(nearest)) throw Unmodelled("the solver's counterexample is beyond floating point");
  value.number = rounds ? Rational(nearest) : number;
  return value;
}

}  // namespace solidspec::proofs
