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
    Operation more = *this;
    more.frame.reads = std::move(fields);
    return more;
  }

  Operation writes(std::vector<std::string> fields) const {
    Operation more = *this;
    more.frame.writes = std::move(fields);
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
    return joined(precondition.clauses(),
                  has_state && !frame.is_total ? framed_postcondition().clauses() : postcondition.clauses());
  }

  /// Calls `implementation(in)` if the precondition holds, and judges what it returns.
  auto call(const auto& implementation, const auto& in) const {
    Call<decltype(implementation(in))> made{std::nullopt, precondition.judge(in)};
    if (outcome(made.verdicts) != Outcome::holds) return refused(std::move(made));
    const auto& out = made.output.emplace(implementation(in));
    made.verdicts = joined(std::move(made.verdicts), postcondition.judge(in, out));
    return made;
  }

  /// Likewise for `implementation(state, in)`, which may change the state.
  template <Record State>
  auto call(const auto& implementation, State& state, const auto& in) const {
    Call<decltype(implementation(state, in))> made{std::nullopt, precondition.judge(state, in)};
    if (outcome(made.verdicts) != Outcome::holds) return refused(std::move(made));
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
  Call<Output> refused(Call<Output> made) const {
    std::vector<std::string> failed;
    for (const Verdict& each : made.verdicts) {
      if (each.status != Status::holds) failed.push_back(each.clause.id);
    }
    const std::vector<Clause> all = clauses();
    for (std::size_t i = made.verdicts.size(); i < all.size(); ++i)
      block(made.verdicts.emplace_back(Verdict{all[i]}), failed);
    return made;
  }
};

/// Starts a contract: `operation("id").writes({"field"}).pre({"name", "statement"}, predicate).post(...)`.
inline Operation<> operation(std::string id, std::vector<Source> sources = {}) {
  return {std::move(id), std::move(sources)};
}

}  // namespace solidspec::vdm
