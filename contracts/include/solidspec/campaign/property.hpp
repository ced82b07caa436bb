#pragma once

#include "solidspec/campaign/arbitrary.hpp"
#include "solidspec/campaign/campaign.hpp"
#include "solidspec/campaign/suite.hpp"
#include "solidspec/vdm/operation.hpp"

// A campaign on any contract.

namespace solidspec::checks {

/// The clauses that a campaign adds to a contract's own.
struct AddedClauses {
  vdm::Clause read_frame;
  vdm::Clause no_exception;

  AddedClauses(const std::string& operation_id, const std::vector<vdm::Source>& sources);

  /// For the exception that is being handled. One that abandons the campaign is thrown on.
  vdm::Verdict judge_exception(std::string_view thrower) const;
  /// Makes `undecided` what too few cases exercised, and takes out those of these clauses that say nothing.
  void settle(vdm::Result& result) const;
};

/// `Arguments` are the type of the input, after that of the state if there is one.
template <class Operation, class Implementation, class... Arguments>
class Property {
 public:
  using Case = std::tuple<Arguments...>;

  Property(const Operation& operation, const Implementation& implementation)
      : operation_(operation), implementation_(implementation), added_(operation.id, operation.sources) {
    if constexpr (has_state) {
      operation.frame.template require_fields_of<First>();
      tries_read_frame_ = operation.frame.is_stated() && !operation.frame.template may_read_all<First>();
    }
  }

  /// `cases` gives the generator for a case's index.
  vdm::Result run(const std::function<rc::Gen<Case>(std::size_t)>& cases, const CampaignOptions& options) const {
    Suite suite{operation_.id, operation_.result_clauses(has_state), {}, {}};
    if (tries_read_frame_) suite.clauses.push_back(added_.read_frame);
    if (vdm::has_invariant<Output>() || (has_state && vdm::has_invariant<First>()))
      suite.clauses.push_back(operation_.keeps_invariants_clause());
    suite.clauses.push_back(added_.no_exception);
    suite.generator = [&](std::size_t index) { return experiments(cases(index)); };
    vdm::Result result = run_campaign(suite, options);
    added_.settle(result);
    if (has_state && !operation_.frame.is_total && vdm::has_unlisted_member<First>())
      result.notes.emplace_back("the frames do not cover the state's members outside BOOST_HANA_DEFINE_STRUCT");
    result.command = "campaign";
    return result;
  }

 private:
  using First = std::tuple_element_t<0, Case>;
  using Output = std::remove_cvref_t<std::invoke_result_t<const Implementation&, Arguments&...>>;
  static constexpr bool has_state = sizeof...(Arguments) > 1;
  static constexpr int draws_for_a_case = 25;
  static constexpr std::size_t decoys_for_a_case = 4;

  bool is_admissible(const Arguments&... arguments) const {
    return (static_cast<bool>(vdm::is_valid(arguments)) && ...) &&
           outcome(operation_.precondition.judge(arguments...)) == vdm::Outcome::holds;
  }

  rc::Gen<Experiment> experiments(const rc::Gen<Case>& cases) const {
    const auto admissible = preferring(cases, draws_for_a_case, [this](const Case& each) {
      return std::apply([this](const auto&... arguments) { return is_admissible(arguments...); }, each);
    });
    const auto decoys = rc::gen::container<std::vector<Case>>(tries_read_frame_ ? decoys_for_a_case : 0, cases);
    return rc::gen::apply(
        [this](const Case& each, const std::vector<Case>& others) -> Experiment {
          return [=, this] { return attempt(each, others); };
        },
        admissible, rc::gen::noShrink(decoys));
  }

  Trial attempt(const Case& given, const std::vector<Case>& decoys) const {
    std::vector<vdm::Verdict> verdicts;
    std::string_view thrower = "the contract";
    const auto watched = [&](auto&... arguments) {
      thrower = "the implementation";
      auto out = implementation_(arguments...);
      thrower = "the contract";
      return out;
    };
    try {
      Case own = given;  // The call may change the state.
      auto call = std::apply([&](auto&... arguments) { return operation_.call(watched, arguments...); }, own);
      if (!call.output) return {};
      verdicts.assign(call.verdicts.begin() + std::ssize(operation_.precondition.clauses()), call.verdicts.end());
      std::erase_if(verdicts,
                    [id = operation_.valid_arguments_clause().id](const auto& v) { return v.clause.id == id; });
      if constexpr (has_state && std::is_copy_assignable_v<First>) {
        for (const Case& decoy : decoys) verdicts.push_back(try_read_frame(watched, given, std::get<0>(decoy)));
      }
      verdicts.push_back(verdict(added_.no_exception, true));
    } catch (...) {
      verdicts.push_back(added_.judge_exception(thrower));
    }
    std::string shown;
    std::apply([&](const auto&... each) { ((shown += (shown.empty() ? "for " : " and ") + vdm::show(each)), ...); },
               given);
    for (vdm::Verdict& each : verdicts) {
      for (vdm::Witness& witness : each.witnesses) witness.message = fmt::format("{}: {}", shown, witness.message);
    }
    return {std::move(verdicts), [=] { return SavedCase{{{"given", shown}}}; }};
  }

  vdm::Verdict try_read_frame(const auto& implementation, const Case& given, const First& decoy) const {
    const First& old = std::get<0>(given);
    const auto& in = std::get<1>(given);
    const First disguised = operation_.frame.disguised(old, decoy);
    vdm::Verdict untried = verdict(added_.read_frame, vdm::Truth::vacuous());
    if (vdm::are_alike(old, disguised) || !is_admissible(disguised, in)) return untried;
    const auto does_the_same = [&](const First& one, const First& other) {
      return static_cast<bool>(operation_.keeps_read_frame(implementation, one, in, other));
    };
    if (does_the_same(old, disguised))
      return vdm::shows_differences<Output>() ? verdict(added_.read_frame, true) : untried;
    // An implementation that may choose among results differs from itself too.
    for (int again = 0; again < 20; ++again) {
      if (!does_the_same(old, old) || !does_the_same(disguised, disguised) || does_the_same(old, disguised))
        return untried;
    }
    return verdict(added_.read_frame, vdm::or_else(false, [&] {
                     return vdm::Witness{fmt::format(
                         "it does otherwise on {}, which differs only outside the read frame", vdm::show(disguised))};
                   }));
  }

  const Operation& operation_;
  const Implementation& implementation_;
  AddedClauses added_;
  bool tries_read_frame_ = false;
};

/// `Arguments` are the type of the input, after that of the state if there is one. A case is drawn again, up to 25
/// times, while it breaks their invariants or the precondition. The implementation is called from several threads.
template <class... Arguments, class Operation, class Implementation>
vdm::Result campaign(const Operation& operation, const Implementation& implementation, const CampaignOptions& options,
                     const rc::Gen<std::tuple<Arguments...>>& cases) {
  return Property<Operation, Implementation, Arguments...>(operation, implementation)
      .run([&](std::size_t /*index*/) { return cases; }, options);
}

/// With generated values. The first are small, since those shrink best; then small and wide ones alternate.
template <class... Arguments, class Operation, class Implementation>
  requires(sizeof...(Arguments) > 0)
vdm::Result campaign(const Operation& operation, const Implementation& implementation,
                     const CampaignOptions& options = {}) {
  if constexpr (syntax::require_support<syntax::Use::generated, Arguments...>()) {
    const auto cases = [](std::size_t index) {
      return rc::gen::tuple(
          values_of<Arguments>({.is_wide = index >= 16 && index % 2 == 1, .meets_invariants = true})...);
    };
    return Property<Operation, Implementation, Arguments...>(operation, implementation).run(cases, options);
  } else {
    return {};
  }
}

}  // namespace solidspec::checks
