#pragma once

#include "solidspec/prover/engine/stating.hpp"
#include "solidspec/vdm/operation.hpp"
#include "solidspec/vdm/validity.hpp"

// The obligations that VDM attaches to every operation, made from its contract and the invariants of its types.

namespace solidspec::proofs {

/// A call of an operation without a state.
template <class In, class Out>
struct Application {
  BOOST_HANA_DEFINE_STRUCT(Application, (In, in), (Out, out));

  static constexpr bool has_state = false;

  auto given() const { return std::tie(in); }
  auto made() const { return std::tie(out); }
  Application answered_by(const auto& model) const { return {in, model(in)}; }
  static bool constrains_result() { return vdm::has_invariant<Out>(); }
};

/// One with a state.
template <class State, class In, class Out>
struct Transition {
  BOOST_HANA_DEFINE_STRUCT(Transition, (State, old), (In, in), (State, now), (Out, out));

  static constexpr bool has_state = true;

  auto given() const { return std::tie(old, in); }
  auto made() const { return std::tie(now, out); }
  Transition answered_by(const auto& model) const {
    Transition call{old, in, old, out};
    call.out = model(call.now, in);
    return call;
  }
  static bool constrains_result() { return vdm::has_invariant<State>() || vdm::has_invariant<Out>(); }
};

auto are_valid(const auto& values) {
  return std::apply([](const auto&... each) { return (vdm::is_valid(each) && ...); }, values);
}

/// The rules that are not known to be false. Those that are need not be generic.
template <class Answer>
Answer conjunction_of(const auto& rules, const auto& arguments) {
  Answer all(true);
  rules.for_each([&](const auto& rule) {
    if (rule.clause.is_known_false) return;
    std::apply(
        [&](const auto&... each) {
          if constexpr (requires { rule.holds(each...); }) {
            const auto next = [&] { return rule.holds(each...); };
            all = rules.is_guarded() ? vdm::and_then(all, next) : all && next();
          } else {
            throw Unmodelled(rule.clause.id + " is not generic in its number type");
          }
        },
        arguments);
  });
  return all;
}

/// Adds an operation to a module, clause by clause. The type is that of an Application or a Transition.
class OperationNotation {
 public:
  OperationNotation(const std::string& id, const vdm::Frame& frame, const syntax::Type& call,
                    syntax::ModuleText& module);

  void add(const vdm::Clause& clause, bool is_post, FunctionRef<Formula()> evaluate);

  Declaration declaration;

 private:
  std::vector<syntax::Node> parameters_;
  Notation notation_;
  syntax::ModuleText& module_;
};

/// Gives an operation's consistency, satisfiability and definedness. A script only guides the solver.
template <class Operation>
class Standard {
 public:
  explicit Standard(Operation operation) : operation_(std::move(operation)) {}

  template <class X, class Exact>
  Obligation consistency_over(const Exact& example, const Steps<X>& script = {}) const {
    Obligation made = consistency_alone(example, script);
    if constexpr (Describable<X>)
      made.describe = [*this, example, of_theorem = made.describe](syntax::ModuleText& module) {
        if (of_theorem) of_theorem(module);
        describe<X>(example, module);
      };
    return made;
  }

  template <class Exact>
  Obligation consistency(const Exact& example, const Steps<Symbolic<Exact>>& script = {}) const {
    return consistency_over<Symbolic<Exact>>(example, script);
  }

  template <class Exact>
  Obligation satisfiability(const auto& model, const Exact& example, const Steps<Symbolic<Exact>>& script = {}) const {
    const auto theorem = before(Kind::satisfiability).then([*this, model](const auto& x) {
      const auto call = x.answered_by(model);
      return post(call) && are_valid(call.made());
    });
    return of_kind(Kind::satisfiability, state(theorem, example, script));
  }

  /// The engine proves the divisors of whatever a theorem evaluates, so this one need only evaluate.
  template <class Exact>
  Obligation definedness(const auto& model, const Exact& example) const {
    const auto theorem = before(Kind::definedness).then([*this, model](const auto& x) {
      if constexpr (Exact::has_state) {
        // The postcondition may rely on the frame, and on the invariant of the new state.
        using Answer = decltype(post(x));
        const Answer is_allowed =
            as_answer<Answer>(vdm::is_valid(x.now)) && as_answer<Answer>(operation_.frame.is_kept(x.old, x.now));
        vdm::implies(is_allowed, [&] { return post(x); });
      } else {
        post(x);
      }
      const auto call = x.answered_by(model);
      are_valid(call.made());
      return true;
    });
    return of_kind(Kind::definedness, state(theorem, example));
  }

  template <class Exact>
  std::vector<Obligation> all(const auto& model, const Exact& example) const {
    return {consistency(example), satisfiability(model, example), definedness(model, example)};
  }

  Obligation omitted(Kind kind, const std::string& reason) const {
    return {.clause = clause_of(kind), .kind = kind, .omission = reason};
  }

 private:
  template <class X, class Exact>
  Obligation consistency_alone(const Exact& example, const Steps<X>& script) const {
    if (!Exact::constrains_result()) return omitted(Kind::consistency, "the type of the result has no invariant");
    if (Exact::has_state && operation_.frame.writes.empty() && !vdm::has_invariant<decltype(example.out)>())
      return omitted(Kind::consistency, "the operation writes nothing");
    const auto theorem = before(Kind::consistency)
                             .by_contract("the postcondition", [*this](const auto& x) { return post(x); })
                             .then([](const auto& x) { return are_valid(x.made()); });
    return of_kind(Kind::consistency, state_over<X>(theorem, example, script));
  }

  template <class X, class Exact>
  void describe(const Exact& example, syntax::ModuleText& module) const {
    OperationNotation notation(operation_.id, operation_.frame, syntax::type_of<X>(), module);
    X x;
    declare(Notation::context(), "", x, example, notation.declaration);
    const auto add = [&](const auto& rules, const auto& arguments, bool is_post) {
      rules.for_each([&](const auto& rule) {
        std::apply(
            [&](const auto&... each) {
              if constexpr (requires { rule.holds(each...); })
                notation.add(rule.clause, is_post, [&] { return as_answer<Formula>(rule.holds(each...)); });
            },
            arguments);
      });
    };
    add(operation_.precondition, x.given(), false);
    if constexpr (X::has_state) {
      add(operation_.framed_postcondition(), std::tuple_cat(x.given(), x.made()), true);
    } else {
      add(operation_.postcondition, std::tuple_cat(x.given(), x.made()), true);
    }
  }

  template <class X>
  static auto judged(const auto& rules, const X& /*call*/, const auto& arguments) {
    return conjunction_of<std::conditional_t<std::same_as<X, Symbolic<X>>, Formula, vdm::Truth>>(rules, arguments);
  }

  auto post(const auto& x) const {
    auto all = judged(operation_.postcondition, x, std::tuple_cat(x.given(), x.made()));
    if constexpr (requires { x.now; }) {
      if (!operation_.frame.is_total) all = all && as_answer<decltype(all)>(operation_.frame.is_kept(x.old, x.now));
    }
    return all;
  }

  /// A state without Terms gives a truth, even where the rest of the call gives formulas.
  template <class Answer, class Given>
  static Answer as_answer(const Given& given) {
    if constexpr (std::derived_from<Given, Answer>) {
      return given;
    } else {
      return static_cast<bool>(given);
    }
  }

  auto before(Kind kind) const {
    return vdm::theorem(clause_of(kind))
        .given("the invariants of the arguments", [](const auto& x) { return are_valid(x.given()); })
        .given("the precondition",
               [rules = operation_.precondition](const auto& x) { return judged(rules, x, x.given()); });
  }

  vdm::Clause clause_of(Kind kind) const {
    return standard_clause(kind, operation_.id, operation_.sources, operation_.clauses());
  }

  Operation operation_;
};

}  // namespace solidspec::proofs
