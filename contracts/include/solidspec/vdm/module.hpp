#pragma once

#include "solidspec/syntax/support.hpp"
#include "solidspec/vdm/named.hpp"
#include "solidspec/vdm/operation.hpp"
#include "solidspec/vdm/operators.hpp"
#include "solidspec/vdm/specification.hpp"
#include "solidspec/vdm/theorem.hpp"

namespace solidspec::vdm {
namespace detail {

template <class Result, class... Arguments, class Function, std::size_t... I>
Code code_of(const Function& function, std::index_sequence<I...> /*places*/) {
  Code code{&syntax::type_of<Result>(), [function](std::span<const syntax::Value> values) {
              return syntax::to_value(static_cast<Result>(function(syntax::from_value<Arguments>(values[I])...)));
            }};
  if constexpr (std::is_invocable_v<const Function&, syntax::Expr<Arguments>...>)
    code.trace = [function](std::span<const syntax::Node> nodes) {
      return syntax::node_as<Result>(function(syntax::Expr<Arguments>(nodes[I])...));
    };
  return code;
}

template <class Result, class... Arguments>
Code code_of(const auto& function) {
  return code_of<Result, Arguments...>(function, std::index_sequence_for<Arguments...>());
}

template <class... Arguments>
Condition condition_of(const Clause& clause, const auto& holds) {
  const auto judge = [holds](std::span<const syntax::Value> values) {
    return [&]<std::size_t... I>(std::index_sequence<I...>) {
      return Truth(holds(syntax::from_value<Arguments>(values[I])...));
    }(std::index_sequence_for<Arguments...>());
  };
  return {clause, code_of<bool, Arguments...>(holds), judge};
}

template <class... Arguments>
std::vector<Condition> conditions_of(const auto& rules) {
  std::vector<Condition> all;
  rules.for_each([&](const auto& rule) { all.push_back(condition_of<Arguments...>(rule.clause, rule.holds)); });
  return all;
}

template <class Implementation, class... Arguments>
using Returned = std::remove_cvref_t<std::invoke_result_t<const Implementation&, Arguments...>>;

/// An implementation that changes a state, as a function that gives the new state and the result.
template <class Outcome, class Implementation>
struct Transition {
  Implementation implementation;

  template <class State, class In>
    requires std::is_invocable_v<const Implementation&, State&, const In&>
  Local<Outcome, State> operator()(const State& old, const In& in) const {
    State state = old;  // NOLINT(performance-unnecessary-copy-initialization): the implementation may change it
    if constexpr (std::is_void_v<Returned<Implementation, State&, const In&>>) {
      implementation(state, in);
      return vdm::make<Outcome>(state, Nothing());
    } else {
      const auto out = implementation(state, in);
      return vdm::make<Outcome>(state, out);
    }
  }
};

}  // namespace detail

/// A state with its initial value, and the operations, functions and theorems about it. In a reification, the
/// contracts speak of an `Abstract` state, for which the `State` stands.
template <class State = Nothing, class Abstract = State>
class Module : public Specification {
  template <class... T>
  static constexpr bool suit = syntax::require_support<syntax::Use::symbolic, State, Abstract, T...>();

 public:
  explicit Module(std::string id, const State& first = {}) : Specification{std::move(id), nullptr, {}} {
    static_assert(Record<State> || std::same_as<State, Nothing>, "solidspec: a state is a SOLIDSPEC_RECORD");
    if constexpr (suit<>) {
      state = &syntax::type_of<State>();
      initial = syntax::to_value(first);
    }
  }

  /// `retrieve` gives the abstract state that a concrete one stands for. `represent` gives some concrete state for
  /// each abstract one, which is how adequacy is shown.
  Module(std::string id, const State& first, const Module<Abstract>& reified, const auto& retrieve,
         const auto& represent)
      : Module(std::move(id), first) {
    if constexpr (suit<>)
      abstract = {reified.state,
                  reified.initial,
                  {},
                  detail::code_of<Abstract, State>(retrieve),
                  detail::code_of<State, Abstract>(represent)};
    for (const Routine& each : reified.routines) {
      if (each.kind == Routine::Kind::operation) abstract.operations.push_back(each.id);
    }
  }

  /// A contract alone.
  template <class In, class Out>
  Module operation(const auto& contract) && {
    if constexpr (suit<In, Out>) {
      contract.frame.template require_fields_of<Abstract>();
      routines.push_back({Routine::Kind::operation, contract.id, &syntax::type_of<In>(), &syntax::type_of<Out>(),
                          contract.sources, contract.frame, detail::conditions_of<Abstract, In>(contract.precondition),
                          detail::conditions_of<Abstract, In, Abstract, Out>(contract.postcondition)});
    }
    return std::move(*this);
  }

  /// `implementation(state, in)` may change the state. If it is not generic, it is tested but not proved.
  template <class In, class Implementation>
  Module operation(const auto& contract, const Implementation& implementation) && {
    if constexpr (suit<In>) {
      using Returned = detail::Returned<Implementation, State&, const In&>;
      using Out = std::conditional_t<std::is_void_v<Returned>, Nothing, Plain<Returned>>;
      using Outcome = std::pair<State, Out>;
      Module more = std::move(*this).template operation<In, Out>(contract);
      if constexpr (suit<In, Out>)
        more.routines.back().implementation =
            detail::code_of<Outcome, State, In>(detail::Transition<Outcome, Implementation>{implementation});
      return more;
    } else {
      return std::move(*this);
    }
  }

  /// Without a state: `implementation(in)`.
  template <class In, class Implementation>
  Module function(const auto& contract, const Implementation& implementation) && {
    if constexpr (suit<In>) {
      using Out = detail::Returned<Implementation, const In&>;
      if constexpr (suit<In, Out>)
        routines.push_back({Routine::Kind::function,
                            contract.id,
                            &syntax::type_of<In>(),
                            &syntax::type_of<Out>(),
                            contract.sources,
                            {},
                            detail::conditions_of<In>(contract.precondition),
                            detail::conditions_of<In, Out>(contract.postcondition),
                            detail::code_of<Out, In>(implementation)});
    }
    return std::move(*this);
  }

  /// About every valid `Instance`.
  template <class Instance>
  Module theorem(const auto& claim) && {
    if constexpr (suit<Instance>)
      routines.push_back({.kind = Routine::Kind::theorem,
                          .id = claim.clause.id,
                          .input = &syntax::type_of<Instance>(),
                          .sources = claim.clause.sources,
                          .pre = detail::conditions_of<Instance>(claim.premises),
                          .post = {detail::condition_of<Instance>(claim.clause, claim.conclusion)}});
    return std::move(*this);
  }
};

}  // namespace solidspec::vdm
