#include "solidspec/campaign/values.hpp"

#include "solidspec/campaign/arbitrary.hpp"

namespace solidspec::checks {
namespace {

using syntax::Type;
using syntax::Value;

Rational whole_part(const Rational& x) { return std::trunc(x.nearest()); }

std::vector<Value> smaller_numbers(const Type& type, const Rational& x) {
  std::vector<Value> all;
  if (x.sign() == 0) return all;
  all.push_back({0});
  if (x.sign() < 0 && (type.kind == Type::Kind::real || type.bits == 0 || -x <= type.greatest())) all.push_back({-x});
  const bool is_real = type.kind == Type::Kind::real;
  if (is_real && whole_part(x) != x) {
    if (abs(whole_part(x)) < abs(x)) all.push_back({whole_part(x)});
    return all;
  }
  // Whatever is not a float would be rounded up again.
  const auto add = [&](const Rational& y) {
    if (!is_real || type.bits == 0 || abs(y) < 0x1p24) all.push_back({y});
  };
  if (abs(x) > 1024) add(x.sign() * whole_part(std::sqrt(abs(x).nearest())));
  for (Rational step = vdm::whole_quotient(x, 2); step.sign() != 0 && all.size() < 70;
       step = vdm::whole_quotient(step, 2))
    add(x - step);
  return all;
}

}  // namespace

Value ValueSource::draw_atom(const Type& type, bool is_wide) {
  const auto of = [&](const auto& generator) {
    return generator(rc::Random(random_.next()), rc::kNominalSize).value();
  };
  const auto small = [&](std::size_t most) {
    return Rational(below(type.is_natural ? most + 1 : 2 * most + 1)) - (type.is_natural ? 0 : most);
  };
  if (type.kind == Type::Kind::token) return {below(is_wide ? 50 : 5)};
  if (type.kind == Type::Kind::text) {
    std::string text = is_wide ? of(wide_texts()) : std::string(below(4), 'a');
    for (char& c : text) c = is_wide ? c : static_cast<char>(c + static_cast<char>(below(3)));
    return {0, text};
  }
  if (type.kind == Type::Kind::real) {
    if (!is_wide) return {small(20) / 2};
    return {type.bits == 0    ? of(wide_rationals())
            : type.bits == 32 ? Rational(of(wide_floats()))
                              : Rational(of(wide_doubles()))};
  }
  if (!is_wide) return {small(10)};
  const std::uint64_t all_ones = UINT64_MAX >> (type.bits == 0 ? 0 : 64 - type.bits);
  if (type.is_natural) return {of(wide_naturals(all_ones))};
  const auto greatest = static_cast<std::int64_t>(all_ones / 2);
  return {of(wide_integers(-greatest - 1, greatest))};
}

Value ValueSource::draw_once(const Type& type, Spread spread) {
  using enum Type::Kind;
  if (type.kind == nothing) return {};
  if (type.kind == boolean || type.kind == quote) return {below(type.kind == boolean ? 2 : type.labels.size())};
  if (type.parts.empty() && !type.is_product()) {
    std::vector<Value>& before = given_[&type];
    if (!before.empty() && below(3) == 0) return before[below(before.size())];
    return before.emplace_back(draw_atom(type, spread.is_wide && below(3) > 0));
  }
  Value made;
  if (type.is_product()) {
    for (const auto part : type.parts) made.parts.push_back(draw(part(), spread));
    return made;
  }
  if (type.is_choice()) {
    const std::size_t place = below(type.parts.size());
    return {place, {}, {draw(type.part(place), spread)}};
  }
  // Deep collections are short, so that a recursive type ends.
  const int depth = spread.depth++;
  const std::size_t most = depth == 0 && spread.is_wide && below(4) == 0 ? 100 : depth < 2 ? 6 : depth < 8 ? 1 : 0;
  made.parts.resize(type.length != Type::any_length ? type.length : below(most + 1));
  for (Value& each : made.parts) {
    each = draw(type.part(0), spread);
    if (type.kind == map) each = {0, {}, {each, draw(type.part(1), spread)}};
  }
  drop_repeats(type, made);
  return made;
}

Value ValueSource::draw(const Type& type, Spread spread) {
  constexpr int most_draws = 30;
  for (int draws = 1;; ++draws) {
    Value made = draw_once(type, spread);
    if (!spread.meets_invariants || type.meets_invariant == nullptr || draws == most_draws) return made;
    try {
      // Where the parts have failed after their own draws, more draws here would only multiply the time.
      Type parts_alone = type;
      parts_alone.meets_invariant = nullptr;
      if (!is_valid(parts_alone, made) || type.meets_invariant(made)) return made;
    } catch (...) {
      return made;  // So that whoever uses it meets the exception.
    }
  }
}

std::vector<Value> smaller_values(const Type& type, const Value& value) {
  using enum Type::Kind;
  std::vector<Value> all;
  if (type.kind == text) {
    for (std::size_t i = 0; i < value.text.size(); ++i) all.push_back({0, std::string(value.text).erase(i, 1)});
    return all;
  }
  if (type.parts.empty()) return smaller_numbers(type, value.number);
  const auto place = static_cast<std::size_t>(value.number.nearest());
  for (std::size_t i = 0; i < place; ++i) all.push_back({i, {}, {default_of(type.part(i))}});
  const bool can_shorten = !type.is_product() && !type.is_choice() && type.length == Type::any_length;
  for (std::size_t run = can_shorten ? value.parts.size() : 0; run > 0; run /= 2) {
    for (std::size_t first = 0; first + run <= value.parts.size(); first += run) {
      std::vector<Value>& parts = all.emplace_back(value).parts;
      parts.erase(parts.begin() + static_cast<std::ptrdiff_t>(first),
                  parts.begin() + static_cast<std::ptrdiff_t>(first + run));
    }
  }
  const Type pair{.kind = tuple, .parts = type.parts};
  for (std::size_t i = 0; i < value.parts.size(); ++i) {
    for (Value& part :
         smaller_values(type.kind == map ? pair : type.part(type.is_product() ? i : place), value.parts[i])) {
      all.emplace_back(value).parts[i] = std::move(part);
      drop_repeats(type, all.back());
    }
  }
  return all;
}

rc::Gen<Value> any_value(const Type& type, Spread spread) {
  return [&type, spread](const rc::Random& random, int /*size*/) {
    return rc::shrinkable::shrinkRecur(ValueSource(random).draw(type, spread), [&type](const Value& value) {
      return rc::seq::fromContainer(smaller_values(type, value));
    });
  };
}

}  // namespace solidspec::checks
