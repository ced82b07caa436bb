#include <fmt/format.h>

#include "solidspec/checks/mating/mate.hpp"
#include "solidspec/model/formats/input_error.hpp"
#include "solidspec/spec/support/words.hpp"
#include "solidspec/spec/symmetry/contract.hpp"

namespace solidspec::checks {
namespace {

using enum Fit::Outcome;
using vdm::Status;

vdm::Witness obstacle_to(const Fit& fit, const Fitting& part) {
  vdm::Witness witness = fit.obstacle;
  std::vector<std::string> names = part.names_of(fit.ways[0].mates);
  if (names.size() > 8) names.back() = names[7] = "...";
  names.resize(std::min<std::size_t>(names.size(), 8));
  witness.message = fmt::format("with {}: {}", fmt::join(names, ", "), witness.message);
  return witness;
}

vdm::Witness why_not(const Fitting& part) {
  const std::string& name = part.part().component.object.name;
  if (part.fits().empty()) {
    const std::string& near_miss = part.matches().near_miss;
    return {fmt::format("no feature of {} matches one of the base{}{}", name, near_miss.empty() ? "" : "; closest are ",
                        near_miss)};
  }
  const Fit& closest = closest_of(part);
  vdm::Witness witness = obstacle_to(closest, part);
  witness.message = fmt::format(
      "{} has {} of its highest degree, {}, but no fit, and lower degrees are not tried; it comes closest {}", name,
      counted(part.fits().size(), "match", "matches"), part.matches().degree, witness.message);
  return witness;
}

}  // namespace

const Fit& closest_of(const Fitting& part) { return *std::ranges::min_element(part.fits(), {}, &Fit::overlap); }

bool has_a_fit(const Fitting& part) { return std::ranges::count(part.fits(), witnessed, &Fit::outcome) > 0; }

Mating::Mating(const Scene& scene, std::uint64_t chosen) {
  studied.reserve(scene.components.size());
  for (const assembly::Component& each : scene.components) {
    if (each.prototype->is_empty() || !is_closed(each.object, true))
      throw formats::InputError(fmt::format("the part {} is empty or not closed", formats::quoted(each.object.name)));
    studied.push_back(Studied::of(each, scene.tolerance, notes));
  }
  fittings.reserve(studied.size());
  for (const Studied& part : std::span(studied).first(studied.size() - 1)) {
    const Fitting& made = fittings.emplace_back(studied.back(), part, scene.tolerance);
    if (!made.matches().near_miss.empty() && !made.fits().empty())
      notes.push_back(fmt::format("{} matches only by its {}; closest to a better match are {}",
                                  part.component.object.name, made.fits()[0].ways[0].kind, made.matches().near_miss));
  }
  configurations = configurations_of(fittings, chosen);
}

std::vector<vdm::Verdict> Mating::verdicts() const {
  vdm::Truth fits;
  vdm::Truth decided;
  bool is_impossible = false;
  std::vector<vdm::Verdict> of_fits;
  for (const Fitting& part : fittings) {
    const std::uint64_t doubts = decided.faults();
    if (!part.matches().are_all)
      decided.add_fault([&] {
        return vdm::Witness{"the search for matches of " + part.part().component.object.name + " reached its limit"};
      });
    for (const Fit& fit : part.fits()) {
      for (const vdm::Verdict& verdict : fit.verdicts) accumulate(of_fits, verdict);
      if (fit.outcome != undecided) continue;
      decided.add_fault([&] {
        vdm::Witness witness = obstacle_to(fit, part);
        witness.message = "no placement that was tried will do " + witness.message;
        return witness;
      });
    }
    if (has_a_fit(part)) continue;
    fits.add_fault([&] { return why_not(part); });
    is_impossible = is_impossible || decided.faults() == doubts;
  }
  if (configurations.undecided > 0)
    decided.add_fault([&] {
      return vdm::Witness{fmt::format("for {} of fits, no placements were found that keep the parts apart",
                                      counted(configurations.undecided, "choice"))};
    });
  if (!configurations.are_all)
    decided.add_fault(
        [] { return vdm::Witness{"the search for configurations reached its limit, so there may be more"}; });
  if (fits && configurations.count == 0) {
    fits.add_fault([&] {
      vdm::Witness witness = configurations.obstacle;
      witness.message =
          "each part fits by itself, but not all together; in the closest configuration " + witness.message;
      return witness;
    });
  }
  std::vector all{verdict(symmetry::symmetry_clauses().fits, fits),
                  verdict(symmetry::symmetry_clauses().all_decided, is_impossible ? vdm::Truth() : decided)};
  for (vdm::Verdict& each : all) {
    if (each.status != Status::violated || decided || is_impossible) continue;
    each.status = Status::undecided;
    each.count = 0;
  }
  all.insert(all.end(), of_fits.begin(), of_fits.end());
  return all;
}

}  // namespace solidspec::checks
