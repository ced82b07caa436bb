#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "solidspec/vdm/frame.hpp"
#include "solidspec/vdm/rules.hpp"
#include "solidspec/vdm/validity.hpp"

namespace solidspec::vdm {

/// A call made under contract. There is no output if the arguments were refused.
template <class Output>
struct Call {
  std::optional<Output> output;
  std::vector<Verdict> verdicts;
};

/// A contract. Without a state, preconditions take `(in)` and postconditions `(in, out)`.
/// With one, they take `(old, in)` and `(old, in, now, out)`.
template <class Pre = Rules<>, class Post = Rules<>>
struct Operation {
  std::string id;
  std::vector<Source> sources = {};
  Frame frame = {};
  Pre precondition{};
  Post postcondition{};

  Operation reads(std::vector<std::string> fields) const {
    Operation more = *this;
    more.frame.reads = std::move(fields);
    return more;
  }

  Operation writes(std::vector<std::string> fields) const {
    Operation more = *this;
    more.frame.writes = std::move(fields);
    more.frame.is_total = false;
    return more;
  }

  /// Every field. There is then no clause about the write frame, for it could not fail.
  template <Record State>
  Operation writes_all() const {
    Operation more = *this;
    for_each_field<State>([&](std::string_view name, auto /*field*/) { more.frame.writes.emplace_back(name); });
    more.frame.is_total = true;
    return more;
  }

  /// It may rely on the invariants of the arguments, and on the preconditions before it.
  auto pre(Clause clause, auto holds, std::source_location where = std::source_location::current()) const {
    auto more = precondition.with(own(std::move(clause)), holds, where).guarded();
    return Operation<decltype(more), Post>{id, sources, frame, more, postcondition};
  }

  auto post(Clause clause, auto holds, std::source_location where = std::source_location::current()) const {
    auto more = postcondition.with(own(std::move(clause)), holds, where);
    return Operation<Pre, decltype(more)>{id, sources, frame, precondition, more};
  }

  /// The postcondition of an operation on a state, which includes keeping to the write frame.
  auto framed_postcondition() const {
    return postcondition.with(own({"write-frame", "only the fields of the write frame change", "∀ f ∉ wr · f′ = f"}),
                              [frame = frame](const auto& old, const auto& /*in*/, const auto& now,
                                              const auto& /*out*/) { return frame.is_kept(old, now); });
  }

  std::vector<Clause> result_clauses(bool has_state) const {
    return has_state && !frame.is_total ? framed_postcondition().clauses() : postcondition.clauses();
  }

  std::vector<Clause> clauses() const { return joined(precondition.clauses(), result_clauses(frame.is_stated())); }

  Clause valid_arguments_clause() const {
    return own({"valid-arguments", "the arguments meet the invariants of their types", "inv(old) ∧ inv(in)"});
  }
  Clause keeps_invariants_clause() const {
    return own({"keeps-invariants", "the results meet the invariants of their types", "inv(now) ∧ inv(out)"});
  }

  /// Calls `implementation(in)` if the input is valid and the precondition holds, and judges what it returns.
  /// Verdicts on the invariants come last, and only for types that have one.
  template <class In>
  auto call(const auto& implementation, const In& in) const {
    return with_invariants<In>(
        false, validity_of("the input", in), [&] { return call_without_invariants(implementation, in); },
        [](const auto& out) { return validity_of("the result", out); });
  }

  /// Likewise for `implementation(state, in)`, which may change the state.
  template <Record State, class In>
  auto call(const auto& implementation, State& state, const In& in) const {
    return with_invariants<In, State>(
        true, validity_of("the state", state) && validity_of("the input", in),
        [&] { return call_without_invariants(implementation, state, in); },
        [&](const auto& out) { return validity_of("the new state", state) && validity_of("the result", out); });
  }

  /// For a contract that has the invariants among its own clauses.
  auto call_without_invariants(const auto& implementation, const auto& in) const {
    Call<decltype(implementation(in))> made{std::nullopt, precondition.judge(in)};
    if (outcome(made.verdicts) != Outcome::holds) return refused(std::move(made), false);
    const auto& out = made.output.emplace(implementation(in));
    made.verdicts = joined(std::move(made.verdicts), postcondition.judge(in, out));
    return made;
  }

  template <Record State>
  auto call_without_invariants(const auto& implementation, State& state, const auto& in) const {
    Call<decltype(implementation(state, in))> made{std::nullopt, precondition.judge(state, in)};
    if (outcome(made.verdicts) != Outcome::holds) return refused(std::move(made), true);
    const State old = state;
    const auto& out = made.output.emplace(implementation(state, in));
    made.verdicts =
        joined(std::move(made.verdicts), frame.is_total ? postcondition.judge(old, in, state, out)
                                                        : framed_postcondition().judge(old, in, state, out));
    return made;
  }

  /// One trial of the read frame: with the other fields taken from `decoy`, the implementation must do the same.
  template <Record State>
  Truth keeps_read_frame(const auto& implementation, const State& old, const auto& in, const State& decoy) const {
    State state = old;
    State disguised = frame.disguised(state, decoy);
    const auto out = implementation(state, in);
    const auto disguised_out = implementation(disguised, in);
    const bool is_same_result =
        !shows_differences<std::remove_const_t<decltype(out)>>() || are_alike(out, disguised_out);
    return or_else(is_same_result && are_alike(state, frame.disguised(disguised, state)),
                   [&] { return Witness{"the outcome depends on a field outside the read frame"}; });
  }

 private:
  Clause own(Clause clause) const {
    clause.id = id + '.' + clause.id;
    if (clause.sources.empty()) clause.sources = sources;
    return clause;
  }

  template <class T>
  static std::vector<T> joined(std::vector<T> first, const std::vector<T>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
  }

  template <class Output>
  Call<Output> refused(Call<Output> made, bool has_state) const {
    const std::vector<std::string> failed = ids_of_violated(made.verdicts);
    for (const Clause& clause : result_clauses(has_state)) made.verdicts.push_back(blocked(clause, failed));
    return made;
  }

  template <class In, class... State>
  auto with_invariants(bool has_state, const Truth& of_arguments, const auto& make_call, const auto& of_results) const {
    auto made = of_arguments ? make_call() : decltype(make_call())();
    if (!of_arguments) {
      for (const Clause& clause : joined(precondition.clauses(), result_clauses(has_state)))
        made.verdicts.push_back(blocked(clause, {valid_arguments_clause().id}));
    }
    if constexpr ((has_invariant<In>() || ... || has_invariant<State>()))
      made.verdicts.push_back(verdict(valid_arguments_clause(), of_arguments));
    if constexpr ((has_invariant<typename decltype(made.output)::value_type>() || ... || has_invariant<State>())) {
      made.verdicts.push_back(verdict(keeps_invariants_clause(), made.output ? of_results(*made.output) : Truth()));
      if (!made.output) block(made.verdicts.back(), ids_of_violated(made.verdicts));
    }
    return made;
  }
};

/// Starts a contract: `operation("id").writes({"field"}).pre({"name", "statement"}, predicate).post(...)`.
inline Operation<> operation(std::string id, std::vector<Source> sources = {}) {
  return {std::move(id), std::move(sources)};
}

}  // namespace solidspec::vdm
