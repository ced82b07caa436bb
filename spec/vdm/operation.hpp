#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "solidspec/spec/vdm/frame.hpp"
#include "solidspec/spec/vdm/rules.hpp"

namespace solidspec::vdm {

/// A call made under contract. There is no output if the precondition failed.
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
    return {id, sources, {std::move(fields), frame.writes}, precondition, postcondition};
  }

  Operation writes(std::vector<std::string> fields) const {
    return {id, sources, {frame.reads, std::move(fields)}, precondition, postcondition};
  }

  auto pre(Clause clause, auto holds) const {
    auto more = precondition.with(own(std::move(clause)), holds);
    return Operation<decltype(more), Post>{id, sources, frame, more, postcondition};
  }

  auto post(Clause clause, auto holds) const {
    auto more = postcondition.with(own(std::move(clause)), holds);
    return Operation<Pre, decltype(more)>{id, sources, frame, precondition, more};
  }

  /// The postcondition of an operation on a state, which includes keeping to the write frame.
  auto framed_postcondition() const {
    return postcondition.with(own({"write-frame", "only the fields of the write frame change", "∀ f ∉ wr · f′ = f"}),
                              [frame = frame](const auto& old, const auto& /*in*/, const auto& now,
                                              const auto& /*out*/) { return frame.is_kept(old, now); });
  }

  std::vector<Clause> clauses() const {
    const bool has_state = !frame.reads.empty() || !frame.writes.empty();
    return joined(precondition.clauses(), has_state ? framed_postcondition().clauses() : postcondition.clauses());
  }

  /// Calls `implementation(in)` if the precondition holds, and judges what it returns.
  auto call(const auto& implementation, const auto& in) const {
    Call<decltype(implementation(in))> made{std::nullopt, precondition.judge(in)};
    if (outcome(made.verdicts) != Outcome::holds) return refused(std::move(made), postcondition);
    const auto& out = made.output.emplace(implementation(in));
    made.verdicts = joined(std::move(made.verdicts), postcondition.judge(in, out));
    return made;
  }

  /// Likewise for `implementation(state, in)`, which may change the state.
  template <Record State>
  auto call(const auto& implementation, State& state, const auto& in) const {
    Call<decltype(implementation(state, in))> made{std::nullopt, precondition.judge(state, in)};
    if (outcome(made.verdicts) != Outcome::holds) return refused(std::move(made), framed_postcondition());
    const State old = state;
    const auto& out = made.output.emplace(implementation(state, in));
    made.verdicts = joined(std::move(made.verdicts), framed_postcondition().judge(old, in, state, out));
    return made;
  }

  /// One trial of the read frame: with the other fields taken from `decoy`, the implementation must do the same.
  template <Record State>
  Truth keeps_read_frame(const auto& implementation, State state, const auto& in, const State& decoy) const {
    State disguised = frame.disguised(state, decoy);
    const auto out = implementation(state, in);
    const auto disguised_out = implementation(disguised, in);
    return or_else(equal(out, disguised_out) && equal(state, frame.disguised(disguised, state)),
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
  static Call<Output> refused(Call<Output> made, const auto& unreached) {
    std::vector<std::string> failed;
    for (const Verdict& each : made.verdicts) {
      if (each.status != Status::holds) failed.push_back(each.clause.id);
    }
    for (const Clause& clause : unreached.clauses()) block(made.verdicts.emplace_back(Verdict{clause}), failed);
    return made;
  }
};

/// Starts a contract: `operation("id").writes({"field"}).pre({"name", "statement"}, predicate).post(...)`.
inline Operation<> operation(std::string id, std::vector<Source> sources = {}) {
  return {std::move(id), std::move(sources)};
}

}  // namespace solidspec::vdm
