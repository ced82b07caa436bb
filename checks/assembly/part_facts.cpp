#include "checks/assembly/part_facts.hpp"

#include <algorithm>

#include "checks/assembly/listing.hpp"

namespace solidspec::checks {
namespace {

/// To nine digits of `scale`, so that a coordinate which is zero but for rounding shows as zero.
void round_coordinates(vdm::Fact& fact, double scale) {
  if (auto* const list = std::get_if<vdm::Fact::List>(&fact.value)) {
    for (vdm::Fact& each : list->items) round_coordinates(each, scale);
  } else if (const auto* const number = std::get_if<double>(&fact.value)) {
    fact = rounded(Vec3{*number, 0, 0}, scale).items[0];
  }
}

}  // namespace

void add_part_facts(const solid::Measures& measures, std::optional<std::uint64_t> shells, vdm::Result& result) {
  vdm::Result measured;
  add_facts(measures, measured);
  result.exact_facts = measured.exact_facts;
  const auto fact = [&](std::string_view name) -> vdm::Fact& {
    return *std::ranges::find(measured.facts, name, &vdm::Fact::name);
  };
  fact("shells") = shells ? vdm::Fact{"shells", *shells} : vdm::Fact{"shells", {}};
  if (auto* const area = std::get_if<double>(&fact("area").value); area != nullptr && !measures.tolerances.empty())
    *area = rounded(*area);
  if (measures.bounds && !measures.tolerances_of_bounds.empty()) {
    double scale = 0;
    for (const solid::Measures::Corner& corner : *measures.bounds) {
      for (const vdm::Enclosure& each : corner) scale = std::max(scale, std::abs(each.high.nearest()));
    }
    for (const std::string_view name : {"size", "bounds"}) round_coordinates(fact(name), scale);
  }
  const auto volume = std::ranges::find(result.facts, "volume", &vdm::Fact::name);
  fact("volume") = *volume;
  result.facts.insert(result.facts.erase(volume), measured.facts.begin(), measured.facts.end());
}

}  // namespace solidspec::checks
