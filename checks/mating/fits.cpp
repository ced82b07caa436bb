#include "solidspec/checks/mating/fits.hpp"

#include <set>

#include <fmt/format.h>

#include "solidspec/checks/guarded.hpp"
#include "solidspec/model/assembly/contacts.hpp"
#include "solidspec/model/assembly/interference.hpp"
#include "solidspec/model/assembly/placements.hpp"
#include "solidspec/model/symmetry/cosets.hpp"
#include "solidspec/model/symmetry/outlines.hpp"
#include "solidspec/model/symmetry/surfaces.hpp"
#include "solidspec/model/symmetry/trials.hpp"
#include "solidspec/spec/symmetry/contract.hpp"

namespace solidspec::checks {
namespace {

using namespace assembly;
using namespace symmetry;
using enum Fit::Outcome;

constexpr std::size_t most_tried_by_boolean = 12;
constexpr std::size_t most_helped = 24;

std::vector<FeaturePair> features_of(const std::vector<Mate>& mates) {
  std::vector<FeaturePair> pairs(mates.size());
  std::ranges::transform(mates, pairs.begin(), &Mate::features);
  return pairs;
}

double diagonal_of(const Studied& part) { return length(part.component.prototype->bounds().size()); }

}  // namespace

Studied Studied::of(const Component& component, double tolerance, std::vector<std::string>& notes) {
  const Features& features = *component.object.features;
  return {component, catalogued(features, surfaces_of(*component.prototype, tolerance, notes)),
          probes_of(component, tolerance), connectives_of(features)};
}

Fitting::Fitting(const Studied& base, const Studied& part, double tolerance)
    : base_(&base),
      part_(&part),
      fixed_{base.component, &base.probes},
      slack_{tolerance, std::min(diagonal_of(base), diagonal_of(part))},
      matches_(matches_between({&base.component.object, &base.catalogue}, {&part.component.object, &part.catalogue},
                               slack_)) {
  gather();
  for_each_or_first_error(fits_.size(), [&](std::size_t i) { screen(fits_[i]); });
  std::vector<Fit*> open;
  std::vector<Box> boxes;
  for (Fit& fit : fits_) {
    if (fit.outcome == refused) continue;
    open.push_back(&fit);
    const Box box = part.component.moved_to(inverse(base.component.object.placement) * fit.placement).object.box();
    boxes.push_back(grown(box, 2 * tolerance));
  }
  const auto excerpts = excerpts_of(base.component, boxes);
  for_each_or_first_error(open.size(), [&](std::size_t i) {
    open[i]->nearby = excerpts[i];
    search(*open[i], trials(*open[i]));
  });
  // A narrow slot or a flat is hit by no regular trial, but by bringing further features together.
  std::erase_if(open,
                [](const Fit* fit) { return fit->outcome != undecided || fit->freedom.canon == Canon::identity; });
  open.resize(std::min(open.size(), most_helped));
  for_each_or_first_error(open.size(), [&](std::size_t i) {
    auto helped =
        placements_for(base.component.object, part.component.object, features_of(open[i]->ways[0].mates), tolerance)
            .candidates;
    std::erase_if(helped, [&](const Placement& each) { return !open[i]->piece.contains(each, slack_); });
    search(*open[i], helped);
  });
}

/// Matches that fix the part in one way are one fit, as when a pin seats on its end and on its shoulder at once.
void Fitting::gather() {
  const Placement& frame = base_->component.object.placement;
  const Vec3 anywhere{0.53, 0.61, 0.59};
  std::multimap<double, std::size_t> by_place;
  for (Match& match : matches_.found) {
    const Piece piece{match.piece.group.conjugated(frame), frame * match.piece.through};
    const bool stays = liberty_of(piece.group.canon).shifts == Range::none;
    const Vec3 centre = piece.through(part_->component.prototype->solid.mesh().vertices.bounds().centre());
    const Placement& at = piece.group.at;
    // What every member of the piece agrees on.
    Vec3 mark = piece.group.canon == Canon::identity ? centre : at.shift;
    if (piece.group.canon == Canon::so2) mark = centre - off_axis(at, centre);
    const double place = dot(mark, anywhere);
    const auto end = by_place.upper_bound(place + 8 * slack_.length);
    const auto same = std::find_if(by_place.lower_bound(place - 8 * slack_.length), end,
                                   [&](const auto& each) { return are_same(fits_[each.second].piece, piece, slack_); });
    if (stays && same != end) {
      fits_[same->second].ways.push_back(std::move(match));
      continue;
    }
    if (stays) by_place.emplace(place, fits_.size());
    fits_.push_back({{std::move(match)}, piece, piece.group});
  }
}

Posed Fitting::posed(const Fit& fit, const Placement& placement) const {
  return {part_->component.moved_to(placement), &part_->probes, fit.freedom};
}

std::vector<Placement> Fitting::trials(const Fit& fit) const {
  const Object& part = part_->component.object;
  std::vector<Placement> all{fit.piece.through};
  if (fit.freedom.canon != Canon::identity)
    all = trials_in(fit.piece, base_->component.object, part, fit.ways[0].mates.back().features);
  for (Placement& each : all) each = tidied(each, diagonal_of(*base_));
  // Where the file has it is the best guess of all.
  if (fit.piece.contains(part.placement, {slack_.length / 16, slack_.reach}))
    all.insert(all.begin(), part.placement);
  else if (fit.piece.contains(part.placement, slack_))
    all.push_back(part.placement);
  return all;
}

bool Fitting::touch(const Match& way, const Component& moved) const {
  const Component& base = base_->component;
  const auto boxes_meet = [&](const Mate& mate) {
    return grown(base.object.box(mate.features.first), 2 * slack_.length).meets(moved.object.box(mate.features.second));
  };
  return std::ranges::all_of(way.mates, boxes_meet) && std::ranges::all_of(way.mates, [&](const Mate& mate) {
           if (mate.fixed.shape != Shape::sphere)
             return contact_of(base.object, moved.object, mate.features, slack_.length).has_value();
           return std::ranges::count(contacts_between(base, moved, slack_.length), mate.features,
                                     &AreaContact::features) > 0;
         });
}

std::vector<Mate> Fitting::mates_touching(const Fit& fit, const Placement& placement) const {
  std::vector<Mate> mates;
  std::array<std::set<std::size_t>, 2> named;
  for (const Match& way : fit.ways) {
    if (!touch(way, part_->component.moved_to(placement))) continue;
    for (const Mate& mate : way.mates) {
      if (named[0].contains(mate.features.first) || !named[1].insert(mate.features.second).second) continue;
      named[0].insert(mate.features.first);
      mates.push_back(mate);
    }
  }
  return mates;
}

/// Refuses what can be refused without a Boolean.
void Fitting::screen(Fit& fit) const {
  const Object& base = base_->component.object;
  const Object& part = part_->component.object;
  if (const Placement& at = fit.freedom.at; fit.freedom.canon == Canon::so2) {
    const Carrier about{Kind::cylinder, at.shift, z_of(at)};
    if (is_round_about(part_->component.moved_to(fit.piece.through).object, about)) fit.freedom = {};
  }
  fit.placement = trials(fit)[0];
  const auto [first, second] = fit.ways[0].mates[0].features;
  if (fit.freedom.canon == Canon::plane &&
      (is_too_large_for(part[second], base[first], base_->connectives[first], slack_.length) ||
       is_too_large_for(base[first], part[second], part_->connectives[second], slack_.length))) {
    fit.outcome = refused;
    fit.overlap = SIZE_MAX;
    fit.obstacle = {"one face is too large to lie within the walls round the other"};
    return;
  }
  const Posed moved = posed(fit, fit.placement);
  const std::vector<Vec3> points = points_in_both(moved, fixed_, slack_.length, 64);
  const auto proof =
      std::ranges::find_if(points, [&](const Vec3& p) { return is_inevitable(moved, fixed_, p, slack_.length); });
  fit.overlap = points.size();
  if (points.empty()) return;
  fit.outcome = proof == points.end() ? undecided : refused;
  fit.obstacle = {fmt::format("{} and {} share a volume", base.name, part.name),
                  {(proof == points.end() ? points[0] : *proof).at}};
}

vdm::Verdict Fitting::interference_at(const Fit& fit, const Placement& placement) const {
  const Component& base = base_->component;
  const Box box = part_->component.moved_to(inverse(base.object.placement) * placement).object.box();
  const Component& near = fit.nearby && fit.nearby->covers(box) ? fit.nearby->component : base;
  return interference_of(near, part_->component.moved_to(placement), slack_.length, false).verdict;
}

void Fitting::search(Fit& fit, const std::vector<Placement>& placements) const {
  std::size_t booleans = 0;
  for (const Placement& placement : placements) {
    const Posed moved = posed(fit, placement);
    if (!points_in_both(moved, fixed_, slack_.length, 1).empty()) continue;
    std::vector<Mate> mates = mates_touching(fit, placement);
    if (mates.empty()) {
      if (fit.obstacle.message.empty()) fit.obstacle = {"the mating features do not all share an area"};
      if (fit.freedom.canon == Canon::identity) fit.outcome = refused;
      continue;
    }
    const vdm::Verdict interference = interference_at(fit, placement);
    if (interference.status == vdm::Status::holds) {
      fit.outcome = witnessed;
      fit.placement = placement;
      fit.mates = std::move(mates);
      fit.verdicts = {interference};
      return judge(fit);
    }
    fit.obstacle = interference.witnesses.at(0);
    if (interference.status == vdm::Status::violated &&
        is_inevitable(moved, fixed_, {fit.obstacle.points.at(0)}, slack_.length))
      fit.outcome = refused;
    if (fit.outcome == refused || ++booleans == most_tried_by_boolean) return;
  }
}

void Fitting::judge(Fit& fit) const {
  const Component& base = base_->component;
  const Component moved = part_->component.moved_to(fit.placement);
  const auto add = [&](const std::vector<vdm::Verdict>& more) {
    std::ranges::copy_if(more, std::back_inserter(fit.verdicts),
                         [](const vdm::Verdict& each) { return !each.clause.is_known_false; });
  };
  std::vector<SurfacePair> surfaces;
  std::vector<FeaturePair> unspherical;
  const std::vector<std::string> names = names_of(fit.mates);
  for (const Mate& mate : fit.mates) {
    surfaces.push_back({names[surfaces.size()], mate.fixed.placed(base.object.placement), mate.moving});
    if (mate.fixed.shape != Shape::sphere) unspherical.push_back(mate.features);
  }
  add(judge_fit(surfaces, fit.piece, slack_));
  if (!unspherical.empty()) add(judge_mates(base.object, moved.object, unspherical, slack_.length));
  const std::vector<FeaturePair> mates = features_of(fit.mates);
  const Assembly made =
      assembly_of(base.object, moved.object, mates, contacts_between(base, moved, slack_.length), slack_.length);
  add(judge_assembly(base.object, moved.object, mates, made, slack_.length));
}

std::vector<Placement> Fitting::alternatives(const Fit& fit) const {
  std::vector<Placement> all{fit.placement};
  if (fit.freedom.canon == Canon::identity) return all;
  for (const Placement& placement : trials(fit)) {
    if (placement != fit.placement && points_in_both(posed(fit, placement), fixed_, slack_.length, 1).empty() &&
        touch({"", fit.mates, fit.piece}, part_->component.moved_to(placement)))
      all.push_back(placement);
  }
  return all;
}

std::vector<std::string> Fitting::names_of(const std::vector<Mate>& mates) const {
  std::vector<std::string> names(mates.size());
  std::ranges::transform(mates, names.begin(), [&](const Mate& mate) {
    return fmt::format("{}={}", part_->component.object.name_of(mate.features.second),
                       base_->component.object.name_of(mate.features.first));
  });
  return names;
}

}  // namespace solidspec::checks
