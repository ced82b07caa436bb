#include "solidspec/prover/modules/encoder.hpp"
#include "solidspec/support/errors.hpp"
#include "solidspec/syntax/reflection.hpp"

// Sets, sequences and maps. Where a set has no slots, its cardinality is an unknown of which only true things are said.

namespace solidspec::proofs {
namespace {

using Slots = std::vector<Encoding::Slot>;

z3::expr one_if(const z3::expr& condition) {
  return z3::ite(condition, condition.ctx().int_val(1), condition.ctx().int_val(0));
}

const syntax::Type& any_set() { return syntax::type_of<std::set<std::size_t>>(); }

}  // namespace

Encoded Encoder::listed(Slots slots) {
  std::erase_if(slots, [](const Encoding::Slot& each) { return each.guard.is_false(); });
  const auto all = [this, slots](const Test& holds) {
    z3::expr each = context_.bool_val(true);
    for (const auto& [guard, element] : slots) each = both(each, implying(guard, holds(element)));
    return each;
  };
  const auto has = [this, all](const Encoded& x) {
    return negated(all([&](const Encoded& element) { return negated(equal(x, element)); }));
  };
  return made(
      {.type = &any_set(), .term = context_.int_val(0), .has = has, .all = all, .is_listed = true, .slots = slots});
}

Encoded Encoder::unlisted(Test has, std::function<z3::expr(const Test&)> all, const z3::expr& count) {
  if (counts_) add_axiom(count >= 0 && (count == 0) == all([&](const Encoded&) { return context_.bool_val(false); }));
  return made({.type = &any_set(), .term = count, .has = std::move(has), .all = std::move(all)});
}

Encoded Encoder::range(const Encoded& end) {
  const z3::expr size = end->term;
  if (end->most != Encoding::unlimited) {
    Slots slots;
    slots.reserve(end->most);
    for (std::size_t i = 0; i < end->most; ++i) slots.push_back({(index(i)->term < size).simplify(), index(i)});
    return listed(std::move(slots));
  }
  const Test has = [=](const Encoded& i) { return i->term >= 0 && i->term < size; };
  const auto all = [=, this](const Test& holds) {
    return for_every(syntax::type_of<vdm::Int>(), [&](const Encoded& i) { return implying(has(i), holds(i)); });
  };
  return made({.type = &any_set(), .term = z3::ite(size > 0, size, context_.int_val(0)), .has = has, .all = all});
}

Encoded Encoder::filtered(const Encoded& set, const Test& holds) {
  if (set->is_listed) {
    Slots slots = set->slots;
    for (auto& [guard, element] : slots) guard = both(guard, holds(element));
    return listed(std::move(slots));
  }
  const z3::expr count = fresh_count();
  if (counts_) add_axiom(count <= set->term && (count == set->term) == set->all(holds));
  return unlisted(
      [=](const Encoded& x) { return both(set->has(x), holds(x)); },
      [=](const Test& test) { return set->all([&](const Encoded& x) { return implying(holds(x), test(x)); }); }, count);
}

Encoded Encoder::mapped(const Encoded& set, const Function& function) {
  if (set->is_listed) {
    Slots slots = set->slots;
    for (Encoding::Slot& each : slots) each.element = function(each.element);
    return listed(std::move(slots));
  }
  const auto all = [=](const Test& holds) { return set->all([&](const Encoded& x) { return holds(function(x)); }); };
  const z3::expr count = fresh_count();
  if (counts_) add_axiom(count <= set->term);
  return unlisted(
      [=, this](const Encoded& y) { return negated(all([&](const Encoded& x) { return negated(equal(x, y)); })); }, all,
      count);
}

Encoded Encoder::united(const Encoded& a, const Encoded& b) {
  if (a->is_listed && b->is_listed) {
    Slots slots = a->slots;
    slots.insert(slots.end(), b->slots.begin(), b->slots.end());
    return listed(std::move(slots));
  }
  return unlisted([=](const Encoded& x) { return any_of(a->has(x), b->has(x)); },
                  [=](const Test& holds) { return both(a->all(holds), b->all(holds)); },
                  counts_ ? cardinality(a) + cardinality(b) - cardinality(intersected(a, b)) : a->term);
}

Encoded Encoder::intersected(const Encoded& a, const Encoded& b) {
  if (a->is_listed || b->is_listed) return a->is_listed ? filtered(a, b->has) : filtered(b, a->has);
  // The same two sets must give the same unknown count. Under a quantifier it depends on the variable.
  const std::pair<Encoded, Encoded> key = std::minmax(a, b);
  if (const auto known = intersections_.find(key); known != intersections_.end()) return known->second;
  Encoded shared = filtered(a, b->has);
  if (counts_) add_axiom(shared->term <= b->term && (shared->term == b->term) == b->all(a->has));
  if (bound_.empty()) intersections_[key] = shared;
  return shared;
}

Encoded Encoder::subtracted(const Encoded& a, const Encoded& b) {
  Encoded rest = filtered(a, [=](const Encoded& x) { return negated(b->has(x)); });
  if (counts_ && !rest->is_listed) add_axiom(rest->term == a->term - cardinality(intersected(a, b)));
  return rest;
}

z3::expr Encoder::subset(const Encoded& a, const Encoded& b) {
  z3::expr is_within = a->all(b->has);
  if (counts_ && !(a->is_listed && b->is_listed))
    add_axiom(implying(is_within,
                       cardinality(a) <= cardinality(b) && implying(cardinality(a) == cardinality(b), b->all(a->has))));
  return is_within;
}

z3::expr Encoder::cardinality(const Encoded& set) {
  z3::expr count = set->term;
  for (std::size_t i = 0; counts_ && i < set->slots.size(); ++i) {
    z3::expr is_new = set->slots[i].guard;
    for (const auto& [guard, element] : std::span(set->slots).first(i))
      is_new = both(is_new, negated(both(guard, equal(element, set->slots[i].element))));
    count = count + one_if(is_new);
  }
  return count;
}

z3::expr Encoder::asked_cardinality(const Encoded& set, const syntax::Type& element) {
  constexpr std::size_t most_compared = 8;
  const std::pair entry(&element, set);
  if (bound_.empty() && counted_.size() < most_compared && std::ranges::count(counted_, entry) == 0) {
    for (const auto& [type, other] : std::vector(counted_)) {
      if (type != &element || (set->is_listed && other->is_listed)) continue;
      subset(set, other);  // For what it says of their cardinalities.
      subset(other, set);
    }
    counted_.push_back(entry);
  }
  return cardinality(set);
}

Encoded Encoder::sequence(const syntax::Type& type, const z3::expr& length, std::size_t most, Function at) {
  return made({.type = &type, .term = length, .most = most, .at = std::move(at)});
}

Encoded Encoder::sequence(const syntax::Type& type, const z3::expr& length, const std::vector<Encoded>& elements) {
  return sequence(type, length, elements.size(), [=, this, &type](const Encoded& i) {
    if (elements.empty()) return constant(element_of(type), default_of(element_of(type)));
    if (std::uint64_t place = 0; i->term.is_numeral_u64(place)) return elements[std::min(place, elements.size() - 1)];
    Encoded found = elements.back();
    for (std::size_t k = elements.size() - 1; k-- > 0;) found = either(equal(i, index(k)), elements[k], found);
    return found;
  });
}

Encoded Encoder::filtered_sequence(const syntax::Type& type, const Encoded& all, const Test& holds) {
  if (all->most == Encoding::unlimited) throw Unmodelled("a sequence of any length is filtered");
  z3::expr length = context_.int_val(0);
  std::vector<Encoded> kept(all->most, all->at(index(0)));
  for (std::size_t i = 0; i < all->most; ++i) {
    const Encoded element = all->at(index(i));
    const z3::expr stays = both((index(i)->term < all->term).simplify(), holds(element));
    for (std::size_t k = 0; k <= i; ++k) kept[k] = either(both(stays, length == index(k)->term), element, kept[k]);
    length = length + one_if(stays);
  }
  return sequence(type, length, kept);
}

Encoded Encoder::map(const syntax::Type& type, const Encoded& domain, Function at) {
  return made({.type = &type, .term = context_.int_val(0), .parts = {domain}, .at = std::move(at)});
}

}  // namespace solidspec::proofs
