#include "model/symmetry/mating.hpp"

#include <fmt/core.h>

#include "model/symmetry/overlooked.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::symmetry {
namespace {

/// Makes the assembly that was given a configuration, if no match led to it. One that hangs on a line or a point is
/// more likely chance than design, so it yields to any match of more than single planes.
void add_as_given(const AsGiven& given, const std::vector<Fitting>& parts, Configurations& all) {
  if (given.outcome == AsGiven::Outcome::not_assembled) all.as_given.reset();
  const auto has_only_planes = [](const Fitting& part) {
    return part.fits().empty() || part.fits()[0].ways[0].kind == "plane";
  };
  if (given.outcome != AsGiven::Outcome::assembled || all.as_given ||
      !(given.is_by_areas || all.count == 0 || std::ranges::all_of(parts, has_only_planes)))
    return;
  Configuration& made = all.kept.emplace_back(Configuration{++all.count, ++all.specifications});
  for (const Fit& fit : given.fits) {
    made.fits.push_back(&fit);
    made.placements.push_back(fit.placement);
  }
  all.as_given = made.number;
}

}  // namespace

std::vector<Withdrawal> withdrawals_of(const Mating& mating, std::uint64_t chosen) {
  constexpr std::size_t most_thorough = 200;
  const std::size_t parts = mating.fittings.size();
  std::vector<Withdrawal> all(mating.configurations.kept.size() * parts);
  for_each_or_first_error(all.size(), [&](std::size_t row) {
    const Configuration& each = mating.configurations.kept[row / parts];
    const auto posed = [&](std::size_t i) { return mating.fittings[i].posed(*each.fits[i], each.placements[i]); };
    const std::size_t own = row % parts;
    std::vector others{mating.prepared.back().posed()};
    for (std::size_t i = 0; i < parts; ++i) {
      if (i != own) others.push_back(posed(i));
    }
    all[row] = withdrawal_of(posed(own), *each.fits[own], others, mating.fittings[own].slack(),
                             row < most_thorough || each.number == chosen);
  });
  return all;
}

const Fit& closest_of(const Fitting& part) { return *std::ranges::min_element(part.fits(), {}, &Fit::overlap); }

bool has_a_fit(const Fitting& part) {
  return std::ranges::count(part.fits(), Fit::Outcome::witnessed, &Fit::outcome) > 0;
}

Mating::Mating(const assembly::Scene& scene, std::uint64_t chosen, double play) {
  prepared.reserve(scene.components.size());
  for (const assembly::Component& each : scene.components) {
    if (each.prototype->is_empty() || !is_closed(each.object, true))
      throw formats::InputError(fmt::format("the part {} is empty or not closed", formats::quoted(each.object.name)));
    prepared.push_back(PreparedPart::of(each, scene.tolerance, notes));
  }
  given = as_given(prepared, scene.tolerance, play);
  fittings.reserve(prepared.size());
  for (const PreparedPart& part : std::span(prepared).first(prepared.size() - 1)) {
    const bool wants_planes = !given.on_free_forms.contains(fittings.size());
    const Fitting& made = fittings.emplace_back(prepared.back(), part, scene.tolerance, play, wants_planes);
    if (!made.matches().near_miss.empty() && !made.fits().empty())
      notes.push_back(fmt::format("{} matches only by its {}; closest to a better match are {}",
                                  part.component.object.name, made.fits()[0].ways[0].kind, made.matches().near_miss));
  }
  configurations = configurations_of(fittings, chosen);
  add_as_given(given, fittings, configurations);
  if (configurations.count == 0) overlooked = overlooked_fit(scene, prepared.back(), fittings);
}

}  // namespace solidspec::symmetry
