#pragma once

#include "solidspec/checks/campaign/campaign.hpp"
#include "solidspec/checks/campaign/suite.hpp"
#include "solidspec/spec/geometry/rational.hpp"
#include "solidspec/spec/vdm/operation.hpp"
#include "solidspec/spec/vdm/validity.hpp"

// A campaign on any contract, with generators by reflection.

namespace solidspec::checks {

/// Numbers are halves or whole numbers from -10 to 10, texts have up to three letters, and lists up to six elements.
template <class T>
rc::Gen<T> arbitrary() {
  const auto up_to = [](int most) { return rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0, most + 1)); };
  if constexpr (vdm::Record<T>) {
    return boost::hana::unpack(boost::hana::accessors<T>(), [](const auto&... accessors) {
      return rc::gen::apply(
          [](auto... fields) { return T{std::move(fields)...}; },
          arbitrary<std::remove_cvref_t<decltype(boost::hana::second(accessors)(std::declval<T&>()))>>()...);
    });
  } else if constexpr (vdm::Text<T>) {
    return rc::gen::resize(3, rc::gen::container<T>(rc::gen::element('a', 'b', 'c')));
  } else if constexpr (vdm::Sequence<T>) {
    using Element = std::remove_cvref_t<decltype(*std::declval<T&>().begin())>;
    if constexpr (requires(T list) { list.emplace_back(); }) {
      return rc::gen::resize(6, rc::gen::container<T>(arbitrary<Element>()));
    } else {
      return rc::gen::map(
          rc::gen::container<std::vector<Element>>(static_cast<std::size_t>(T().size()), arbitrary<Element>()),
          [](const std::vector<Element>& elements) {
            T made{};
            std::copy(elements.begin(), elements.end(), made.begin());
            return made;
          });
    }
  } else if constexpr (std::is_unsigned_v<T>) {
    return rc::gen::cast<T>(up_to(std::same_as<T, bool> ? 1 : 10));
  } else {
    return rc::gen::map(up_to(std::integral<T> ? 20 : 40), [](int n) {
      const auto whole = static_cast<T>(n % 2 == 0 ? -n / 2 : (n + 1) / 2);
      return std::integral<T> ? whole : static_cast<T>(whole / static_cast<T>(2));
    });
  }
}

/// `Arguments` are the type of the input, after that of the state if there is one. A case that breaks their invariants
/// or the precondition exercises nothing. The implementation is called from several threads.
template <class... Arguments>
vdm::Result campaign(const auto& operation, const auto& implementation, const CampaignOptions& options = {},
                     const rc::Gen<std::tuple<Arguments...>>& cases = rc::gen::tuple(arbitrary<Arguments>()...)) {
  const vdm::Clause keeps{operation.id + ".keeps-invariants", "the results meet the invariants of their types", "",
                          operation.sources};
  const auto attempt = [&](Arguments&... arguments) -> Trial {
    if (!(static_cast<bool>(vdm::is_valid(arguments)) && ...)) return {};
    std::string given;
    ((given += (given.empty() ? "for " : " and ") + vdm::show(arguments)), ...);
    auto [output, verdicts] = operation.call(implementation, arguments...);
    if (!output) return {};
    verdicts.erase(verdicts.begin(), verdicts.begin() + std::ssize(operation.precondition.clauses()));
    verdicts.push_back(verdict(keeps, vdm::Truth((static_cast<bool>(vdm::is_valid(arguments)) && ...) &&
                                                 static_cast<bool>(vdm::is_valid(*output)))));
    for (vdm::Verdict& each : verdicts) {
      for (vdm::Witness& witness : each.witnesses) witness.message = fmt::format("{}: {}", given, witness.message);
    }
    return {std::move(verdicts), [=] { return SavedCase{{{"given", given}}}; }};
  };
  Suite suite{operation.id, operation.clauses(), {}, {}};
  suite.clauses.erase(suite.clauses.begin(), suite.clauses.begin() + std::ssize(operation.precondition.clauses()));
  suite.clauses.push_back(keeps);
  suite.generator = [&](std::size_t /*index*/) {
    return rc::gen::map(cases, [&](const std::tuple<Arguments...>& each) -> Experiment {
      return [&attempt, each] {
        // The call may change the state.
        std::tuple<Arguments...> own = each;
        return std::apply(attempt, own);
      };
    });
  };
  vdm::Result result = run_campaign(suite, options);
  using Output = decltype(operation.call(implementation, std::declval<Arguments&>()...).output)::value_type;
  using First = std::tuple_element_t<0, std::tuple<Arguments...>>;
  // Without an invariant, that clause could not fail.
  if (!vdm::has_invariant<Output>() && !(sizeof...(Arguments) > 1 && vdm::has_invariant<First>()))
    result.verdicts.pop_back();
  result.command = "campaign";
  return result;
}

}  // namespace solidspec::checks
