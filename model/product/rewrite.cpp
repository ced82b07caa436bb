#include "model/product/rewrite.hpp"

#include <algorithm>
#include <map>
#include <random>
#include <utility>

namespace solidspec::product {
namespace {

using List = Expression::List;
using Count = std::uint64_t;

auto at(List& list, std::size_t i) { return list.begin() + static_cast<std::ptrdiff_t>(i); }

/// The term with `length` operands, from the i-th on, replaced.
List spliced(List list, std::size_t i, std::size_t length, const List& replacement) {
  list.insert(list.erase(at(list, i), at(list, i + length)), replacement.begin(), replacement.end());
  return list;
}

Expression joined(Sign sign, const List& operands) {
  return operands.size() == 1 ? operands[0] : Expression(sign, operands);
}

Expression rebuilt(const Expression& term, const List& operands) {
  return joined(term.sign(), operands).appending(term.appended());
}

Count times_factorial(Count factor, std::size_t n) {
  for (; n > 1; --n) factor = factor > Permutations::most / n ? Permutations::most : factor * n;
  return factor;
}

List shuffled(List list, Count number) {
  for (std::size_t i = 0; i < list.size() && number > 0; number /= list.size() - i++) {
    const std::size_t chosen = i + number % (list.size() - i);
    std::rotate(at(list, i), at(list, chosen), at(list, chosen + 1));
  }
  return list;
}

Permutations only(const Expression& result) {
  return {1, [=](Count /*way*/) { return result; }};
}

Permutations followed_by(const Permutations& first, const Permutations& then) {
  return {first.count + then.count,
          [=](Count way) { return way < first.count ? first.apply(way) : then.apply(way - first.count); }};
}

/// One way for each operand of a union or intersection that `fits`.
Permutations by_operand(const Expression& term, const std::function<bool(const Expression&)>& fits,
                        const std::function<Expression(std::size_t)>& rewrite) {
  std::vector<std::size_t> chosen;
  for (std::size_t i = 0; is_lattice(term.sign()) && i < term.operands().size(); ++i) {
    if (fits(term.operands()[i])) chosen.push_back(i);
  }
  return {chosen.size(), [=](Count way) { return rewrite(chosen.at(way)); }};
}

bool any(const Expression& /*operand*/) { return true; }

Permutations idempotent(const Expression& term, Direction direction) {
  const List& operands = term.operands();
  if (direction == Direction::simplify) {
    return by_operand(
        term, [&](const Expression& each) { return std::ranges::count(operands, each) > 1; },
        [term](std::size_t i) { return rebuilt(term, spliced(term.operands(), i, 1, {})); });
  }
  const auto doubled = [term](std::size_t i) {
    return term.with(spliced(term.operands(), i, 0, {term.operands()[i]}));
  };
  return followed_by(
      by_operand(term, any, doubled),
      {2, [term](Count way) { return Expression(way == 0 ? Sign::unite : Sign::intersect, {term, term}); }});
}

Permutations associative(const Expression& term, Direction direction) {
  if (direction == Direction::simplify) {
    return by_operand(
        term, [&](const Expression& each) { return each.sign() == term.sign(); },
        [=](std::size_t i) {
          return term.with(spliced(term.operands(), i, 1, term.operands()[i].detached_operands()));
        });
  }
  const std::size_t n = term.operands().size();
  if (!is_lattice(term.sign()) || n < 3) return {};
  // In each order, any run of two or more operands, but not all, gets brackets.
  const Count runs = n * (n - 1) / 2 - 1;
  return {times_factorial(runs, n), [=](Count way) {
            List operands = shuffled(term.operands(), way / runs);
            std::size_t start = way % runs;
            std::size_t length = 2;
            while (start + length > n) start -= n - length++ + 1;
            const Expression group(term.sign(), List(at(operands, start), at(operands, start + length)));
            return term.with(spliced(operands, start, length, {group}));
          }};
}

Permutations multiplied_out(const Expression& term) {
  const auto fits = [&](const Expression& each) {
    return each.sign() == dual(term.sign()) && term.operands().size() > 1;
  };
  return by_operand(term, fits, [=](std::size_t i) {
    List products = term.operands()[i].detached_operands();
    for (Expression& each : products) each = Expression(term.sign(), spliced(term.operands(), i, 1, {each}));
    return joined(dual(term.sign()), products).appending(term.appended());
  });
}

/// One way for each two operands that follow one another in having some factor.
Permutations factored(const Expression& term) {
  using Occurrence = std::pair<std::size_t, std::size_t>;
  std::map<std::string, Occurrence> last_seen;
  std::vector<std::array<Occurrence, 2>> pairs;
  for (std::size_t i = 0; is_lattice(term.sign()) && i < term.operands().size(); ++i) {
    const List factors = term.operands()[i].detached_operands();
    if (term.operands()[i].sign() != dual(term.sign()) || factors.size() < 2) continue;
    for (std::size_t k = 0; k < factors.size(); ++k) {
      Occurrence& last = last_seen.try_emplace(to_string(factors[k]), i, k).first->second;
      if (last.first != i) pairs.push_back({std::exchange(last, {i, k}), {i, k}});
    }
  }
  return {pairs.size(), [=](Count way) {
            const auto [first, second] = pairs.at(way);
            const Sign inner = dual(term.sign());
            const auto factors = [&](Occurrence of) { return term.operands()[of.first].detached_operands(); };
            const auto rest = [&](Occurrence of) { return joined(inner, spliced(factors(of), of.second, 1, {})); };
            const Expression merged(
                inner, {factors(first)[first.second], Expression(term.sign(), {rest(first), rest(second)})});
            return rebuilt(term, spliced(spliced(term.operands(), second.first, 1, {}), first.first, 1, {merged}));
          }};
}

Expression opposite(const Expression& term) {
  return term.sign() == Sign::complement ? term.detached_operands()[0] : negated(term);
}

Permutations complement(const Expression& term, Direction direction) {
  if (direction == Direction::simplify) {
    const bool is_double = term.sign() == Sign::complement && term.operands()[0].sign() == Sign::complement;
    return is_double ? only(opposite(opposite(term))) : Permutations();
  }
  const auto wrapped = [=](std::size_t i) {
    return term.with(spliced(term.operands(), i, 1, {negated(negated(term.operands()[i]))}));
  };
  return followed_by(by_operand(term, any, wrapped), only(negated(negated(term))));
}

Permutations de_morgan(const Expression& term, Direction direction) {
  const bool is_inward = direction == Direction::simplify;
  if (is_inward && term.sign() != Sign::complement) return {};
  const Expression list = is_inward ? opposite(term) : term;
  if (!is_lattice(list.sign())) return {};
  List operands = list.operands();
  for (Expression& operand : operands) operand = is_inward ? negated(operand) : opposite(operand);
  const Expression flipped(dual(list.sign()), operands, list.appended());
  return only(is_inward ? flipped : negated(flipped));
}

}  // namespace

Permutations permutations(const Expression& term, Law law, Direction direction) {
  if (term.sign() == Sign::assemble) return {};
  switch (law) {
    case Law::idempotent:
      return idempotent(term, direction);
    case Law::associative:
      return associative(term, direction);
    case Law::commutative:
      if (!is_lattice(term.sign())) return {};
      return {times_factorial(1, term.operands().size()),
              [=](Count way) { return term.with(shuffled(term.operands(), way)); }};
    case Law::distributive:
      return direction == Direction::simplify ? multiplied_out(term) : factored(term);
    case Law::complement:
      return complement(term, direction);
    case Law::de_morgan:
      break;
  }
  return de_morgan(term, direction);
}

Expression random_walk(const Expression& start, std::size_t steps, std::uint64_t seed, std::size_t largest) {
  Expression expression = start;
  std::mt19937_64 random(seed);
  // Most draws do not apply. At the size limit none may, so the draws are limited too.
  for (std::size_t draws = 100 * steps; steps > 0 && draws > 0; --draws) {
    const Address address = address_of(expression, random() % expression.size());
    const Expression term = term_at(expression, address).value_or(expression);
    const auto law = static_cast<Law>(random() % law_names.size());
    const Permutations ways = permutations(term, law, static_cast<Direction>(random() % 2));
    if (ways.count == 0) continue;
    // Doubling and double negation always apply, and would crowd out the other laws.
    const Expression rewritten = ways.apply(random() % ways.count);
    const bool is_padding = (law == Law::idempotent || law == Law::complement) && rewritten.size() > term.size();
    if ((is_padding && random() % 4 != 0) || expression.size() - term.size() + rewritten.size() > largest) continue;
    expression = replaced(expression, address, rewritten);
    --steps;
  }
  return expression;
}

}  // namespace solidspec::product
