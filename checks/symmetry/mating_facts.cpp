#include <fmt/format.h>

#include "checks/assembly/listing.hpp"
#include "checks/facts.hpp"
#include "checks/symmetry/mate.hpp"
#include "model/symmetry/compound.hpp"
#include "model/symmetry/cosets.hpp"
#include "model/symmetry/play.hpp"

namespace solidspec::checks {
namespace {

/// A component of a unit vector that is smaller than this is rounding, and is shown as 0.
constexpr double direction_noise = 1e-12;

using namespace assembly;
using namespace symmetry;
using vdm::Fact;

void list_parts(const Mating& mating, vdm::Result& result) {
  Fact::List compounds;
  for (const PreparedPart& part : mating.prepared) {
    for (const auto& [kind, count] : census_of(part.catalogue, mating.fittings[0].slack()))
      compounds.items.push_back(
          {"", Fact::Record{{{"part", part.component.object.name}, {"kind", kind}, {"count", count}}}});
  }
  Fact::List matches;
  for (const Fitting& part : mating.fittings) {
    const auto count = [&](Fit::Outcome outcome) {
      return static_cast<std::uint64_t>(std::ranges::count(part.fits(), outcome, &Fit::outcome));
    };
    matches.items.push_back({"", Fact::Record{{{"part", part.part().component.object.name},
                                               {"degree", std::uint64_t{part.matches().degree}},
                                               {"fits", count(Fit::Outcome::witnessed)},
                                               {"refused", count(Fit::Outcome::refused)},
                                               {"undecided", count(Fit::Outcome::undecided)}}}});
  }
  result.facts.insert(result.facts.end(), {{"compound", compounds}, {"match", matches}});
}

/// One row for each part of each configuration.
class ConfigurationTable {
 public:
  ConfigurationTable(const Mating& mating, double negligible) : mating_(mating), negligible_(negligible) {}

  void add(const Configuration& configuration, std::size_t i, const Withdrawal& withdrawal) {
    const Fit& fit = *configuration.fits[i];
    const Object& part = mating_.prepared[i].component.object;
    const bool is_known = fit.other_contacts.empty();
    std::vector<std::string> names = mating_.fittings[i].names_of(fit.mates);
    names.insert(names.end(), fit.other_contacts.begin(), fit.other_contacts.end());
    Fact::Record row{{{"number", configuration.number},
                      {"specification", configuration.specification},
                      {"part", part.name},
                      {"compound", fit.ways[0].kind},
                      {"group", is_known ? group_name(fit, i) : "unknown"},
                      {"freedom", is_known ? freedom_in_words(fit.piece.group) : "unknown"},
                      {"mates", listed(names)}}};
    add_clearances(configuration, i, names, row);
    add_withdrawal(withdrawal, row);
    if (withdrawal.answer != Withdrawal::Answer::yes) {
      std::string& note = held[withdrawal.answer == Withdrawal::Answer::no ? 0 : 1];
      if (note.empty())
        note = fmt::format("in configuration {}, {} {} be drawn out along a straight line: {}", configuration.number,
                           part.name, withdrawal.answer == Withdrawal::Answer::no ? "cannot" : "perhaps cannot",
                           withdrawal.reason);
    }
    std::ranges::move(facts_of(configuration.placements[i] * part.placement.inverse()), std::back_inserter(row.fields));
    rows.items.push_back({"", row});
  }

  Fact::List rows;
  std::string overlap;              ///< A note on the deepest.
  std::array<std::string, 2> held;  ///< Notes on the first part that cannot be drawn out, and the first in doubt.

 private:
  const std::string& group_name(const Fit& fit, std::size_t part) {
    // The symmetries are sought among all orders of the surfaces, which takes too long for a whole mould.
    constexpr std::size_t most_surfaces = 256;
    std::set<std::size_t> features;
    std::vector<Surface> surfaces;
    for (const Mate& mate : fit.mates) {
      if (features.insert(mate.features.second).second) surfaces.push_back(mate.moving);
    }
    const Slack& slack = mating_.fittings[part].slack();
    const auto [group, is_new] = groups_.try_emplace({part, features}, "unknown");
    if (is_new && (!fit.ways[0].mates.empty() || surfaces.size() <= most_surfaces))
      group->second = name_of(group_of(surfaces, slack), slack);
    return group->second;
  }

  /// Without the digits that are rounding.
  double shown(double clearance) const {
    const double scale = std::pow(10, -std::floor(std::log10(negligible_ / 100)));
    return std::round(clearance * scale) / scale + 0.0;
  }

  void add_clearances(const Configuration& configuration, std::size_t i, const std::vector<std::string>& names,
                      Fact::Record& row) {
    const Fit& fit = *configuration.fits[i];
    const Placement at = mating_.prepared.back().component.object.placement.inverse() * configuration.placements[i];
    std::vector<double> clearances(names.size());
    for (std::size_t k = 0; k < fit.mates.size(); ++k) {
      clearances[k] = shown(fit.mates[k].clearance(at));
      if (clearances[k] >= std::min(deepest_, -2 * negligible_)) continue;
      deepest_ = clearances[k];
      overlap = fmt::format(
          "--tolerance hid an overlap of {:.6g} at {} in configuration {}; --play allows a gap and no overlap",
          -deepest_, names[k], configuration.number);
    }
    if (fit.mates.empty()) return;
    clearances.resize(fit.mates.size());
    const double least = std::ranges::min(clearances);
    row.fields.insert(row.fields.end(),
                      {{"clearance", least < -2 * negligible_ ? least : shown(least_clearance(fit.mates, at))},
                       {"clearances", listed(clearances)}});
  }

  static void add_withdrawal(const Withdrawal& withdrawal, Fact::Record& row) {
    constexpr std::array answers{"yes", "no", "undecided"};
    row.fields.push_back({"withdrawal", answers.at(static_cast<std::size_t>(withdrawal.answer))});
    if (withdrawal.answer != Withdrawal::Answer::yes)
      return row.fields.push_back({"withdrawal_reason", withdrawal.reason});
    std::array<double, 3> direction = withdrawal.direction.at;
    for (double& each : direction) each = std::abs(each) < direction_noise ? 0 : rounded(each);
    row.fields.insert(row.fields.end(), {{"withdrawal_direction", listed(direction)},
                                         {"withdrawal_within", std::stod(fmt::format("{:.3g}", withdrawal.within))}});
  }

  const Mating& mating_;
  double negligible_;
  double deepest_ = 0;
  std::map<std::pair<std::size_t, std::set<std::size_t>>, std::string> groups_;
};

}  // namespace

bool list_mating(const Mating& mating, std::uint64_t chosen, double negligible, vdm::Result& result) {
  const Configurations& found = mating.configurations;
  const std::vector<Withdrawal> withdrawals = withdrawals_of(mating, chosen);
  const std::size_t parts = mating.fittings.size();
  ConfigurationTable table(mating, negligible);
  for (std::size_t row = 0; row < withdrawals.size(); ++row)
    table.add(found.kept[row / parts], row % parts, withdrawals[row]);
  if (found.as_given) result.facts.push_back({"as_given", *found.as_given});
  list_parts(mating, result);
  result.facts.push_back({"configuration", table.rows});
  for (const std::string& note : {table.overlap, table.held[0], table.held[1]}) {
    if (!note.empty()) result.notes.push_back(note);
  }
  if (found.kept.size() < found.count)
    result.notes.emplace_back("the first 100 configurations are listed; --configuration N adds any other");
  return !table.overlap.empty();
}

}  // namespace solidspec::checks
