#pragma once

#include <optional>

#include <boost/hana/at.hpp>
#include <boost/hana/length.hpp>
#include <boost/hana/range.hpp>

#include "solidspec/proofs/symbolic/list.hpp"

// A record over Terms and the same record over Rationals, walked side by side by reflection.

namespace solidspec::proofs {

using NamedValues = std::vector<std::pair<std::string, std::string>>;

template <class T>
concept AnyLength = T::is_symbolic;

/// Calls `visit(path, symbolic part, exact part)` for each field of a record or element of a sequence.
template <class Symbolic, class Exact, class Visit>
void for_each_part(const std::string& path, Symbolic& symbolic, Exact& exact, const Visit& visit) {
  namespace hana = boost::hana;
  using Plain = std::remove_const_t<Symbolic>;
  if constexpr (vdm::Record<Plain>) {
    constexpr auto fields = hana::accessors<Plain>();
    hana::for_each(hana::make_range(hana::size_c<0>, hana::length(fields)), [&](auto i) {
      visit(path + (path.empty() ? "" : ".") + hana::first(fields[i]).c_str(), hana::second(fields[i])(symbolic),
            hana::second(hana::accessors<std::remove_const_t<Exact>>()[i])(exact));
    });
  } else if constexpr (vdm::Sequence<Plain>) {
    auto part = exact.begin();
    std::size_t i = 0;
    for (auto& each : symbolic) visit(fmt::format("{}.{}", path, i++), each, *part++);
  }
}

/// Makes each number a variable that is named by its path, as in "edge.vertices.0.2". The example gives vectors their
/// lengths and ids their values. Returns what is known of the variables: that no length is negative.
template <class Symbolic, class Exact>
Formula declare(z3::context& context, const std::string& path, Symbolic& symbolic, const Exact& example) {
  Formula known = true;
  if constexpr (std::same_as<Symbolic, Term>) {
    symbolic = Term(context.real_const(path.c_str()));
  } else if constexpr (AnyLength<Symbolic>) {
    symbolic = Symbolic(context, path);
    known = symbolic.size() >= 0;
  } else if constexpr (std::same_as<Symbolic, Exact>) {
    symbolic = example;
  } else {
    if constexpr (requires { symbolic.emplace_back(); }) symbolic.resize(example.size());
    for_each_part(path, symbolic, example, [&](const std::string& name, auto& part, const auto& value) {
      known = known && declare(context, name, part, value);
    });
  }
  return known;
}

/// That the variables have the example's values.
template <class Symbolic, class Exact>
Formula takes_values(const Symbolic& symbolic, const Exact& example) {
  Formula all = true;
  if constexpr (std::same_as<Symbolic, Term>) {
    all = symbolic == Term(example);
  } else if constexpr (AnyLength<Symbolic>) {
    all = symbolic.size() == static_cast<int>(example.size());
    for (std::size_t i = 0; i < example.size(); ++i)
      all = all && takes_values(symbolic[static_cast<int>(i)], example[i]);
  } else {
    for_each_part("", symbolic, example, [&](const std::string&, const auto& part, const auto& value) {
      all = all && takes_values(part, value);
    });
  }
  return all;
}

/// None if it is irrational.
std::optional<Rational> value_in(const z3::model& model, const Term& term);

/// Overwrites the numbers of an example with the model's. False if one is irrational, or a list absurdly long.
template <class Symbolic, class Exact>
bool read_values(const z3::model& model, const Symbolic& symbolic, Exact& exact) {
  bool are_exact = true;
  if constexpr (std::same_as<Symbolic, Term>) {
    const std::optional<Rational> value = value_in(model, symbolic);
    exact = value.value_or(0);
    are_exact = value.has_value();
  } else if constexpr (AnyLength<Symbolic>) {
    const double size = value_in(model, symbolic.size()).value_or(0).nearest();
    if (size > 1000) return false;
    exact.resize(static_cast<std::size_t>(size));
    for (std::size_t i = 0; i < exact.size(); ++i)
      are_exact &= read_values(model, symbolic[static_cast<int>(i)], exact[i]);
  } else {
    for_each_part("", symbolic, exact, [&](const std::string&, const auto& part, auto& value) {
      are_exact &= read_values(model, part, value);
    });
  }
  return are_exact;
}

/// Each number and each sequence in the record, by its path.
template <class Exact>
void list_values(const std::string& path, const Exact& exact, NamedValues& values) {
  if constexpr (vdm::Record<Exact>) {
    for_each_part(path, exact, exact,
                  [&](const std::string& name, const auto& part, const auto&) { list_values(name, part, values); });
  } else {
    values.emplace_back(path, vdm::show(exact));
  }
}

}  // namespace solidspec::proofs
