#include "model/cell/seating.hpp"

#include <set>

#include <fmt/format.h>

#include "model/assembly/contacts.hpp"
#include "model/cell/fits.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/spelling.hpp"
#include "spec/assembly/tolerances.hpp"

namespace solidspec::cell {
namespace {

using assembly::AreaContact;
using assembly::FeaturePair;
using assembly::Kind;

double size_tolerance_of(const Seating& seating) {
  const auto diagonal = [](const Placed& each) { return length(each.item.shape->bounds().size()); };
  const auto [smaller, larger] = std::minmax({diagonal(seating.part), diagonal(seating.target)});
  return std::min(seating.tolerance,
                  std::max(SeatingTolerances::size_share * smaller, assembly::Tolerances::default_share * larger));
}

/// A facet stands for its ring, if that makes the pair a pin and a hole.
std::vector<FeaturePair> mates_of(const Seating& seating) {
  const assembly::Features& fixed = *seating.target.item.features;
  const assembly::Features& moved = *seating.part.item.features;
  const std::array wholes{wholes_of(fixed), wholes_of(moved)};
  std::vector<FeaturePair> mates;
  for (const auto& [own, other] : seating.mates) {
    const std::size_t second = feature_named(seating.part.item, own);
    const FeaturePair named{feature_named(seating.target.item, other), second};
    const FeaturePair whole{wholes[0][named.first], wholes[1][named.second]};
    const assembly::Carrier& a = fixed[whole.first].carrier;
    const assembly::Carrier& b = moved[whole.second].carrier;
    if (whole == named || a.kind != Kind::cylinder || b.kind != Kind::cylinder || a.is_concave == b.is_concave) {
      mates.push_back(named);
    } else if (std::ranges::count(mates, whole) == 0) {
      mates.push_back(whole);
    }
  }
  return mates;
}

/// An area contact, and how far apart its features may be.
struct Contact {
  AreaContact contact;
  double tolerance;
};

/// Those at the walls of fits, and then the seats, which `found` gets too.
std::vector<Contact> find_contacts(Insertion& found) {
  const double tolerance = found.seating.tolerance;
  std::vector<Contact> contacts;
  std::set<FeaturePair> walls;
  for (const Fit& fit : found.fits) {
    const bool is_round = fit.walls.size() == 1;
    // A named pin may also lie in a cradle, which guides nothing.
    const bool is_in_cradle =
        is_round && fit.is_named && coaxiality_of(found, fit.walls[0]).offset <= fit.widest_gap / 2 + tolerance;
    if (!fit.is_guide && !is_in_cradle) continue;
    const double within = tolerance + (found.is_within_play(fit) ? fit.widest_gap : 0);
    for (const FeaturePair& pair : fit.walls) {
      const std::optional<AreaContact> contact = contact_of(found.target, found.part, pair, within);
      if (contact && walls.insert(pair).second) contacts.push_back({*contact, within});
    }
  }
  const std::array wholes{wholes_of(*found.target.features), wholes_of(*found.part.features)};
  for (const FeaturePair& pair : nearby_features(found.target, found.part, tolerance)) {
    if (walls.contains(pair) || walls.contains({wholes[0][pair.first], wholes[1][pair.second]})) continue;
    if (const std::optional<AreaContact> contact = contact_of(found.target, found.part, pair, tolerance)) {
      contacts.push_back({*contact, tolerance});
      found.seats.push_back(*contact);
    }
  }
  return contacts;
}

vdm::Witness cylinders_apart(const Insertion& found, const FeaturePair& pair) {
  const Coaxiality stands = coaxiality_of(found, pair);
  const auto own = std::ranges::find(found.fits, std::vector{pair}, &Fit::walls);
  const double room = own == found.fits.end() ? 0 : own->widest_gap / 2;
  vdm::Witness witness{
      .message = found.names_of(pair), .points = {stands.point.at}, .tolerance = found.seating.tolerance};
  if (stands.offset > room + found.seating.tolerance) {
    witness.message +=
        fmt::format(" have axes up to {:.4g} m apart, and the clearance allows {:.4g} m", stands.offset, room);
    if (stands.degrees >= 0.01)
      witness.message += fmt::format("; they are {:.3g} degrees from parallel", stands.degrees);
    witness.measurement = stands.offset;
  } else if (stands.overlap <= 2 * found.seating.tolerance) {
    witness.message += fmt::format(" share no area: one ends {:.4g} m before the other begins; insert the part",
                                   std::max(0.0, -stands.overlap));
    witness.measurement = std::max(0.0, -stands.overlap);
  } else {
    witness.message += " share no area";
  }
  const auto is_elsewhere = [&](const Fit& fit) {
    return fit.is_guide && fit.walls[0].second == pair.second && fit.walls[0] != pair;
  };
  if (const auto other = std::ranges::find_if(found.fits, is_elsewhere); other != found.fits.end())
    witness.message += fmt::format("; it meets {} instead", found.target.name_of(other->walls[0].first));
  return witness;
}

vdm::Witness planes_apart(const Insertion& found, const FeaturePair& pair) {
  const bool is_parts = found.part[pair.second].area <= found.target[pair.first].area;
  const assembly::Carrier larger = is_parts ? found.target.carrier(pair.first) : found.part.carrier(pair.second);
  auto [least, most] =
      is_parts ? span_along(found.part, pair.second, larger.axis) : span_along(found.target, pair.first, larger.axis);
  least -= dot(larger.point, larger.axis);
  most -= dot(larger.point, larger.axis);
  const double tolerance = found.seating.tolerance;
  const double degrees = degrees_between(found.target.carrier(pair.first).axis, -found.part.carrier(pair.second).axis);
  vdm::Witness witness{.message = found.names_of(pair),
                       .points = {found.part.placement(found.part[pair.second].centre).at,
                                  found.target.placement(found.target[pair.first].centre).at},
                       .measurement = std::max(most, -least),
                       .tolerance = tolerance};
  if (most - least > tolerance || degrees > 90) {
    witness.message +=
        fmt::format(" are {:.3g} degrees from facing each other, with a gap from {:.4g} m to {:.4g} m; turn the part",
                    degrees, least, most);
  } else if (most > tolerance) {
    witness.message += fmt::format(" are {:.4g} m apart; move the part that much closer", most);
  } else if (least < -tolerance) {
    witness.message += fmt::format(" have passed each other by {:.4g} m; draw the part back", -least);
  } else {
    witness.message += " are in one plane, but share no area; move the part sideways";
    witness.measurement = std::nullopt;
  }
  return witness;
}

/// post-Assembly, of the contacts that the play and the tolerance allow. Which features are lost or new follows from
/// them, and asks nothing of the placement.
void judge_post_assembly(const Insertion& found, std::span<const Contact> contacts,
                         std::vector<vdm::Verdict>& verdicts) {
  const assembly::AssemblyClauses& own = assembly::assembly_clauses();
  for (const auto& [contact, tolerance] : contacts)
    accumulate(verdicts, own.area_contact.judge(found.target, found.part, {&contact, 1}, tolerance));
  for (const FeaturePair& pair : found.mates) {
    assembly::Assembly alone{found.part.placement};
    const auto contact = std::ranges::find(contacts, pair, [](const Contact& each) { return each.contact.features; });
    if (contact != contacts.end()) alone.mating = {contact->contact};
    vdm::Verdict touch =
        own.mates_touch.judge({found.target,
                               found.part,
                               {&pair, 1},
                               alone,
                               contact == contacts.end() ? found.seating.tolerance : contact->tolerance});
    const Kind kind = found.part[pair.second].carrier.kind;
    if (!touch.holds() && kind != Kind::cone)
      touch.witnesses = {kind == Kind::plane ? planes_apart(found, pair) : cylinders_apart(found, pair)};
    accumulate(verdicts, std::move(touch));
  }
}

void add_seating_facts(const Insertion& found, std::span<const Contact> contacts, std::vector<vdm::Fact>& facts) {
  using vdm::Fact;
  std::array<Fact::List, 2> lists;
  for (const Contact& each : contacts) {
    const FeaturePair& pair = each.contact.features;
    lists[std::ranges::count(found.mates, pair) > 0 ? 0 : 1].items.push_back(
        {"", Fact::Record{{{"first", found.part.name_of(pair.second)},
                           {"second", found.target.name_of(pair.first)},
                           {"area", each.contact.area}}}});
  }
  facts.insert(facts.end(), {{"mating", lists[0]}, {"consequent", lists[1]}});
  double clearance = Box::far;
  for (const Fit& fit : found.fits) clearance = std::min(clearance, fit.is_guide ? fit.clearance : Box::far);
  if (clearance < Box::far) facts.push_back({"clearance", std::abs(clearance) <= found.size_tolerance ? 0 : clearance});
}

}  // namespace

std::size_t feature_named(const Item& item, const std::string& name) {
  const assembly::Features& features = *item.features;
  std::vector<std::string> known;
  std::vector<std::string> alike;
  std::size_t found = 0;
  for (std::size_t i = 0; i < features.size(); ++i) {
    const std::string& own = features[i].name;
    known.push_back(own);
    if (own != name && !own.ends_with('.' + name) && item.name + '.' + own != name) continue;
    alike.push_back(own);
    found = i;
  }
  constexpr std::size_t most_shown = 8;
  if (alike.size() > 1)
    throw formats::InputError(fmt::format("{} has several solids with a feature {}; write one of {}", item.name,
                                          formats::quoted(name),
                                          fmt::join(std::span(alike).first(std::min(alike.size(), most_shown)), ", ")));
  if (alike.empty()) {
    std::string hint = suggestion_for(name, known);
    const auto ring = std::ranges::find(features, ring_surface, &assembly::Feature::surface);
    if (name.find("cylinder") != std::string::npos && ring != features.end())
      hint = fmt::format("; it is faceted, so name any facet of the round wall, such as {}",
                         features[ring->faces[0]].name);
    throw formats::InputError(fmt::format("{} has no feature {}{} ('solidspec run features' lists those of a file)",
                                          item.name, formats::quoted(name), hint));
  }
  if (features[found].carrier.kind == Kind::other)
    throw formats::InputError(fmt::format("{}.{} is on a {}, and only planes, cylinders and cones can be mated",
                                          item.name, alike[0], features[found].surface));
  return found;
}

std::vector<vdm::Verdict> judge_seating(const Seating& seating, std::vector<vdm::Fact>& facts) {
  if (!seating.part.item.features || !seating.target.item.features) throw InternalError("a seating without features");
  const SeatingClauses& own = seating_clauses();
  Insertion found{seating, seating.target.object(), seating.part.object(), mates_of(seating),
                  size_tolerance_of(seating)};
  found.fits = fits_of(found);
  std::vector<vdm::Verdict> verdicts;
  if (!found.mates.empty()) {
    // Which way the radii differ is left to the next clause.
    double sags = 0;
    for (const auto& [first, second] : found.mates)
      sags = std::max(sags, sag_of_ring(*found.target.features, first) + sag_of_ring(*found.part.features, second));
    verdicts = judge_mates(found.target, found.part, found.mates, seating.play + sags + found.size_tolerance);
  }
  verdicts.push_back(own.within_play.judge(found));
  if (const std::vector<std::string> failed = vdm::ids_of_violated(verdicts); !failed.empty()) {
    verdicts.push_back(vdm::blocked(own.seated, failed));
  } else {
    const std::vector<Contact> contacts = find_contacts(found);
    judge_post_assembly(found, contacts, verdicts);
    verdicts.push_back(own.seated.judge(found));
    vdm::block(verdicts.back(), vdm::ids_of_violated(std::span(verdicts).first(verdicts.size() - 1)));
    add_seating_facts(found, contacts, facts);
  }
  verdicts.push_back(own.no_interference.judge(seating));
  return verdicts;
}

}  // namespace solidspec::cell
