#include "model/synthesis/inequalities.hpp"

namespace solidspec::synthesis {
namespace {

constexpr std::size_t most_combinations = 100'000;

/// The inequalities whose last variable is the same, scaled so that its factor is -1 or 1. Of parallel ones, only the
/// tightest is kept.
using Bounds = std::array<std::map<std::map<std::size_t, Rational>, Comparison>, 2>;

/// False if it is constant, and does not hold.
bool file(const Comparison& given, std::map<std::size_t, Bounds>& by_variable) {
  if (given.difference.terms.empty()) return given.admits(given.difference.constant);
  const auto& [variable, factor] = *given.difference.terms.rbegin();
  Comparison scaled{{}, given.relation};
  scaled.difference.add(given.difference, factor.sign() / factor);
  Comparison& kept =
      by_variable[variable][factor > 0 ? 1 : 0].try_emplace(scaled.difference.terms, scaled).first->second;
  const int order = (scaled.difference.constant - kept.difference.constant).sign();
  if (order > 0 || (order == 0 && scaled.relation == Relation::less)) kept = scaled;
  return true;
}

}  // namespace

Consequence consequence_of(const std::vector<Comparison>& inequalities, std::uint64_t& work) {
  std::map<std::size_t, Bounds> by_variable;
  for (const Comparison& each : inequalities) {
    if (!file(each, by_variable)) return {true};
  }
  std::size_t combinations = 0;
  while (!by_variable.empty()) {
    const auto [lower, upper] = std::move(by_variable.extract(std::prev(by_variable.end())).mapped());
    combinations += lower.size() * upper.size();
    if (combinations > most_combinations) return {.is_unknown = true};
    work += 20 * lower.size() * upper.size();
    for (const auto& below : lower) {
      for (const auto& above : upper) {
        Comparison sum = below.second;
        sum.difference.add(above.second.difference);
        if (above.second.relation == Relation::less) sum.relation = Relation::less;
        if (!file(sum, by_variable)) return {true};
        if (sum.difference.terms.empty() && sum.difference.constant == 0) return {false, above.second.difference};
      }
    }
  }
  return {};
}

}  // namespace solidspec::synthesis
