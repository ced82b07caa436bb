#pragma once

#include <algorithm>
#include <optional>

#include "solidspec/prover/symbolic/list.hpp"
#include "solidspec/vdm/containers.hpp"

// A record over Terms and the same record over Rationals, walked side by side by reflection.

namespace solidspec::proofs {

using NamedValues = std::vector<std::pair<std::string, std::string>>;

/// As in "edge.vertices" or "edge.vertices.0".
std::string path_to(const std::string& outer, std::string_view field);
std::string path_to(const std::string& outer, std::size_t element);
/// The path, for a message.
std::string name_at(const std::string& path);

/// Calls `visit(path, symbolic part, exact part)` for each field of a record or element of a sequence.
template <class Symbolic, class Exact, class Visit>
void for_each_part(const std::string& path, Symbolic& symbolic, Exact& exact, const Visit& visit) {
  using Plain = std::remove_const_t<Symbolic>;
  if constexpr (vdm::Record<Plain>) {
    [&]<class... Own, class... Twins>(vdm::Types<Own...>, vdm::Types<Twins...>) {
      (visit(path_to(path, Own::name), Own()(symbolic), Twins()(exact)), ...);
    }(vdm::Fields<Plain>(), vdm::Fields<std::remove_const_t<Exact>>());
  } else if constexpr (vdm::Sequence<Plain>) {
    auto part = exact.begin();
    std::size_t i = 0;
    for (auto& each : symbolic) visit(path_to(path, i++), each, *part++);
  }
}

/// Likewise `visit(symbolic part, exact part)`.
template <class Symbolic, class Exact, class Visit>
void for_each_part(Symbolic& symbolic, Exact& exact, const Visit& visit) {
  using Plain = std::remove_const_t<Symbolic>;
  if constexpr (vdm::Record<Plain>) {
    [&]<class... Own, class... Twins>(vdm::Types<Own...>, vdm::Types<Twins...>) {
      (visit(Own()(symbolic), Twins()(exact)), ...);
    }(vdm::Fields<Plain>(), vdm::Fields<std::remove_const_t<Exact>>());
  } else if constexpr (vdm::Sequence<Plain>) {
    auto part = exact.begin();
    for (auto& each : symbolic) visit(each, *part++);
  }
}

/// What became of an example when its numbers were made variables.
struct Declaration {
  /// Something that keeps the example's value, so that a proof is about that value alone.
  struct Frozen {
    std::string path;
    std::string description;  ///< As in "n = 7".
  };

  Formula domain = true;  ///< The limits of the lists' lengths.
  std::size_t variables = 0;
  std::vector<Frozen> frozen = {};
  bool loses_an_invariant = false;  ///< One is declared for the example's types only.

  void freeze_unlisted_members(const std::string& path);
};

template <class T>
concept FixedLength = requires { std::tuple_size<T>::value; } || (T::SizeAtCompileTime >= 0);

/// Makes each Term a variable that is named by its path, as in "edge.vertices.0.2". All else is frozen: it is taken
/// from the example. Throws Unmodelled for a type whose Terms cannot be found.
template <class Symbolic, class Exact>
void declare(z3::context& context, const std::string& path, Symbolic& symbolic, const Exact& example,
             Declaration& made) {
  const auto declare_parts = [&] {
    for_each_part(path, symbolic, example, [&](const std::string& inner, auto& part, const auto& value) {
      declare(context, inner, part, value, made);
    });
  };
  if constexpr (std::same_as<Symbolic, Term>) {
    symbolic = Term(context.real_const(path.c_str()));
    ++made.variables;
  } else if constexpr (vdm::SymbolicRange<Symbolic>) {
    symbolic = Symbolic(context, path);
    made.domain = made.domain && symbolic.size() >= 0 && symbolic.size() < Size::length_limit;
    ++made.variables;
    if constexpr (vdm::has_unlisted_member<typename Symbolic::value_type>()) made.freeze_unlisted_members(path);
  } else if constexpr (vdm::Record<Symbolic>) {
    if constexpr (std::same_as<Symbolic, Exact>) symbolic = example;
    if constexpr (vdm::has_unlisted_member<Symbolic>()) made.freeze_unlisted_members(path);
    declare_parts();
  } else if constexpr (std::same_as<Symbolic, Exact>) {
    symbolic = example;
    made.frozen.push_back({path, fmt::format("{} = {}", name_at(path), vdm::show(example))});
  } else if constexpr (vdm::Sequence<Symbolic> && FixedLength<Symbolic>) {
    if (std::cmp_not_equal(symbolic.size(), example.size()))
      throw Unmodelled(name_at(path) + " has another length in the example");
    declare_parts();
  } else if constexpr (vdm::Sequence<Symbolic> && requires { symbolic.resize(example.size()); }) {
    symbolic.resize(example.size());
    made.frozen.push_back({path, fmt::format("{} has the length {}", name_at(path), example.size())});
    declare_parts();
  } else {
    throw Unmodelled(name_at(path) + " is no record, list or array, so its numbers cannot be made variables");
  }
}

/// That the variables have the example's values.
template <class Symbolic, class Exact>
Formula takes_values(const Symbolic& symbolic, const Exact& example) {
  Formula all = true;
  if constexpr (std::same_as<Symbolic, Term>) {
    all = symbolic == Term(example);
  } else if constexpr (vdm::SymbolicRange<Symbolic>) {
    all = symbolic.size() == example.size();
    for (std::size_t i = 0; i < example.size(); ++i) all = all && takes_values(symbolic.unchecked(i), example[i]);
  } else if constexpr (!std::same_as<Symbolic, Exact>) {
    for_each_part(symbolic, example,
                  [&](const auto& part, const auto& value) { all = all && takes_values(part, value); });
  }
  return all;
}

/// None if it is irrational.
std::optional<Rational> value_in(const z3::model& model, const Term& term);

using Valuation = FunctionRef<std::optional<Rational>(const Term&)>;

/// Overwrites the numbers of an example. False if one has no value, or a list is absurdly long.
template <class Symbolic, class Exact>
bool read_values(Valuation value_of, const Symbolic& symbolic, Exact& exact) {
  bool are_exact = true;
  if constexpr (std::same_as<Symbolic, Term>) {
    const std::optional<Rational> value = value_of(symbolic);
    exact = value.value_or(0);
    are_exact = value.has_value();
  } else if constexpr (vdm::SymbolicRange<Symbolic>) {
    const double size = value_of(symbolic.size()).value_or(0).nearest();
    if (size < 0 || size > 1000) return false;
    exact.resize(static_cast<std::size_t>(size));
    for (std::size_t i = 0; i < exact.size(); ++i) are_exact &= read_values(value_of, symbolic.unchecked(i), exact[i]);
  } else if constexpr (!std::same_as<Symbolic, Exact>) {
    for_each_part(symbolic, exact,
                  [&](const auto& part, auto& value) { are_exact &= read_values(value_of, part, value); });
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
