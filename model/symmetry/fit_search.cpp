// The search for a witness of one fit, or for its refusal.

#include <set>

#include <fmt/core.h>

#include "model/assembly/contacts.hpp"
#include "model/assembly/interference.hpp"
#include "model/assembly/placements.hpp"
#include "model/symmetry/cosets.hpp"
#include "model/symmetry/fits.hpp"
#include "model/symmetry/leeway.hpp"
#include "model/symmetry/outlines.hpp"
#include "model/symmetry/plane_search.hpp"
#include "model/symmetry/seats.hpp"
#include "model/symmetry/touching.hpp"
#include "model/symmetry/trials.hpp"
#include "model/symmetry/withdrawal.hpp"
#include "spec/symmetry/contract.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

constexpr std::size_t most_tried_by_boolean = 12;
constexpr std::size_t most_tried_on_plane = 3;

/// The group, without the turns that leave the part as it is. `part` is placed in the piece.
Group effective_freedom(Group group, const PreparedPart& prepared, const Object& part, std::size_t feature,
                        double tolerance) {
  const auto is_ball = [&](const std::optional<Surface>& each) {
    return each && each->shape == Shape::sphere &&
           length(part.placement(each->at.translation) - group.at.translation) <= tolerance;
  };
  const auto is_round_through = [&](const Vec3& p) {
    return is_round_about(part, {Kind::cylinder, p, z_of(group.at)});
  };
  if (group.canonical == CanonicalGroup::so3 && std::ranges::all_of(prepared.catalogue.surfaces, is_ball)) return {};
  if (group.canonical == CanonicalGroup::so2 && is_round_through(group.at.translation)) return {};
  if (group.canonical == CanonicalGroup::directed_cylinder && is_round_through(group.at.translation))
    group.canonical = CanonicalGroup::t1;
  if (group.canonical == CanonicalGroup::plane && is_round_through(part.placement(part[feature].centre)))
    group.canonical = CanonicalGroup::t2;
  return group;
}

vdm::Witness collision_at(const Vec3& point, const Object& base, const Object& part) {
  return {fmt::format("{} and {} share a volume", base.name, part.name), {point.at}};
}

}  // namespace

Posed Fitting::posed(const Fit& fit, const Placement& placement) const {
  return {part_->component.moved_to(placement), part_->facets.get(), &part_->probes, fit.freedom,
          &part_->catalogue.surfaces};
}

/// Whether the part is given in this fit, but turned as far as its play lets it.
bool Fitting::is_given_askew(const Fit& fit) const {
  if (slack_.play == 0 || fit.piece.group.canonical != CanonicalGroup::identity) return false;
  const Placement& given = part_->component.object.placement;
  const Placement motion = given * fit.piece.through.inverse();
  const Leeway room = leeway(fit, posed(fit, fit.piece.through));
  const auto stays_near = [&](const Vec3& axis) {
    return length(motion.rotation(axis) - axis) <= std::min(room.turn + room.tilt, Slack::greatest_angle);
  };
  return std::ranges::all_of(Placement().rotation.rows, stays_near) &&
         length(motion(room.centre) - room.centre) <= room.shift + slack_.length &&
         touch(fit.ways[0], part_->component);
}

std::vector<Placement> Fitting::trials(const Fit& fit) const {
  const Object& part = part_->component.object;
  std::vector<Placement> all{fit.piece.through};
  if (fit.freedom.canonical != CanonicalGroup::identity)
    all = trials_in({fit.freedom, fit.piece.through}, base_->component.object, part, fit.ways[0].mates.back().features);
  const double size = base_->diagonal();
  for (Placement& each : all) each = tidied(each, size);
  // Where the file has it is the best guess of all.
  if (fit.piece.contains(part.placement, {slack_.length / 16, slack_.reach}))
    all.insert(all.begin(), part.placement);
  else if (fit.piece.contains(part.placement, slack_.with_play()) || is_given_askew(fit))
    all.push_back(part.placement);
  return all;
}

bool Fitting::touch(const Match& way, const Component& moved) const {
  const Component& base = base_->component;
  const double gap = slack_.with_play().length;
  const auto boxes_meet = [&](const Mate& mate) {
    return grown(base.object.box(mate.features.first), 2 * gap).meets(moved.object.box(mate.features.second));
  };
  return std::ranges::all_of(way.mates, boxes_meet) && std::ranges::all_of(way.mates, [&](const Mate& mate) {
           if (moved.object[mate.features.second].carrier.kind != Kind::other)
             return contact_of(base.object, moved.object, mate.features, gap).has_value();
           return lie_over_each_other(fixed_, {moved, part_->facets.get(), &part_->probes}, mate.features, 2 * gap);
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

Leeway Fitting::leeway(const Fit& fit, const Posed& moved) const { return leeway_of(fit, fixed_, moved, slack_); }

bool Fitting::shows_refusal(const Fit& fit, const Posed& moved, const Vec3& point) const {
  return is_inevitable(moved, fixed_, point, slack_.length, leeway(fit, moved).at(point));
}

std::optional<Placement> Fitting::turned_into_mesh(const Fit& fit, const Clash& clash) const {
  for (const Piece& both : intersection({fit.piece}, clash.in_mesh, slack_.with_play())) {
    if (fit.piece.contains(both.through, slack_) && !clash_between(fixed_, posed(fit, both.through), slack_) &&
        touch({"", fit.mates, fit.piece}, part_->component.moved_to(both.through)))
      return both.through;
  }
  return std::nullopt;
}

/// The placement, turned if its threads or teeth need it. If they clash even so, the fit is told why.
std::optional<Placement> Fitting::meshed(Fit& fit, const Placement& placement) const {
  const std::optional<Clash> clash = clash_between(fixed_, posed(fit, placement), slack_);
  if (!clash) return placement;
  if (const std::optional<Placement> turned = turned_into_mesh(fit, *clash)) return turned;
  fit.obstacle = clash->witness;
  if (clash->outlasts(fit.piece.group, slack_)) fit.outcome = Fit::Outcome::refused;
  return std::nullopt;
}

bool Fitting::collides_wherever_it_slides(const Fit& fit) const {
  if (fit.freedom.canonical != CanonicalGroup::t1 || !fit.for_kernel.empty()) return false;
  const Posed moved = posed(fit, fit.placement);
  const Vec3 direction = z_of(fit.freedom.at);
  const double room = leeway(fit, moved).shift;
  return std::ranges::all_of(fit.ways, [&](const Match& way) {
    double least = -Box::far;
    double most = Box::far;
    for (const Mate& mate : way.mates) {
      const auto [low, high] =
          abreast_between(fixed_.component.object, moved.component.object, mate.features, direction);
      least = std::max(least, low);
      most = std::min(most, high);
      // No sliding brings two planes together that are side by side, or overlap by no more than the play.
      if (mate.fixed.shape != Shape::plane) continue;
      const Vec3 across = cross(fixed_.component.object.carrier(mate.features.first).axis, direction);
      const auto [left, right] =
          abreast_between(fixed_.component.object, moved.component.object, mate.features, across);
      if (std::min(-left, right) <= slack_.length + room) return true;
    }
    return least >= most || collides_all_along(moved, fixed_, direction, least, most, slack_.length,
                                               [&](const Posed& slid) { return leeway(fit, slid); });
  });
}

/// Settles what the first trial can.
void Fitting::screen(Fit& fit) const {
  const Object& base = base_->component.object;
  const Object& part = part_->component.object;
  const auto [first, second] = fit.ways[0].mates[0].features;
  fit.freedom = effective_freedom(fit.freedom, *part_, part_->component.moved_to(fit.piece.through).object, second,
                                  slack_.length);
  fit.placement = trials(fit)[0];
  if (fit.piece.group.canonical == CanonicalGroup::plane &&
      (is_too_large_for(part[second], base[first], base_->connectives[first], slack_.length) ||
       is_too_large_for(base[first], part[second], part_->connectives[second], slack_.length))) {
    fit.outcome = Fit::Outcome::refused;
    fit.overlap = SIZE_MAX;
    fit.obstacle = {"one face is too large to lie within the walls round the other"};
    return;
  }
  const std::optional<Placement> in_mesh = meshed(fit, fit.placement);
  if (fit.outcome == Fit::Outcome::refused) return;
  fit.placement = in_mesh.value_or(fit.placement);
  const Posed moved = posed(fit, fit.placement);
  // Probes take longest where there is nothing to find.
  if (clear_way_out(moved, fixed_, {ways_out(fixed_, fit, fit.ways[0].mates)[0]}, slack_.length)) {
    if (std::vector<Mate> mates = mates_touching(fit, fit.placement); in_mesh && !mates.empty())
      accept(fit, fit.placement, std::move(mates), no_interference_by_boxes(slack_.length));
    return;
  }
  const std::vector<Vec3> points = points_in_both(moved, fixed_, slack_.length, 64);
  const auto proof = std::ranges::find_if(points, [&](const Vec3& p) { return shows_refusal(fit, moved, p); });
  fit.overlap = points.size();
  if (points.empty()) return;
  fit.outcome = proof == points.end() ? Fit::Outcome::undecided : Fit::Outcome::refused;
  fit.obstacle = collision_at(proof == points.end() ? points[0] : *proof, base, part);
}

vdm::Verdict Fitting::interference_at(const Fit& fit, const Placement& placement) const {
  const Component& base = base_->component;
  if (fit.outcome == Fit::Outcome::witnessed &&
      clear_way_out(posed(fit, placement), fixed_, ways_out(fixed_, fit, fit.mates), slack_.length))
    return no_interference_by_boxes(slack_.length);
  const Box box = part_->component.moved_to(base.object.placement.inverse() * placement).object.box();
  const Component& near = fit.nearby && fit.nearby->covers(box) ? fit.nearby->component : base;
  return interference_of(near, part_->component.moved_to(placement), slack_.length, false).verdict;
}

/// By the facets alone, but for the placement that was given, which is the witness if it can be.
void Fitting::search(Fit& fit, const std::vector<Placement>& placements) const {
  const bool is_on_plane = fit.piece.group.canonical == CanonicalGroup::plane;
  const std::size_t most = fit.for_kernel.size() + (is_on_plane ? most_tried_on_plane : most_tried_by_boolean);
  for (const Placement& trial : placements) {
    if (fit.outcome != Fit::Outcome::undecided || fit.for_kernel.size() == most) return;
    const std::optional<Placement> in_mesh = meshed(fit, trial);
    if (!in_mesh) continue;
    const Placement& placement = *in_mesh;
    const Posed moved = posed(fit, placement);
    if (!points_in_both(moved, fixed_, slack_.length, 1).empty()) continue;
    std::vector<Mate> mates = mates_touching(fit, placement);
    if (mates.empty()) {
      if (fit.obstacle.message.empty()) fit.obstacle = {"the mating features do not all share an area"};
      if (fit.freedom.canonical == CanonicalGroup::identity) fit.outcome = Fit::Outcome::refused;
      continue;
    }
    // Most placements that are free show it at once, and most of the rest collide.
    const std::vector<Vec3> ways = ways_out(fixed_, fit, mates);
    const bool lifts_off = clear_way_out(moved, fixed_, {ways[0]}, slack_.length).has_value();
    if (const std::optional<Vec3> point = lifts_off ? std::nullopt : point_at_crossing(moved, fixed_, slack_.length)) {
      fit.obstacle = collision_at(*point, fixed_.component.object, moved.component.object);
      if (shows_refusal(fit, moved, *point)) fit.outcome = Fit::Outcome::refused;
    } else if (lifts_off || meet_only_on_plane(moved, fixed_, mates[0].features.first, slack_.length) ||
               clear_way_out(moved, fixed_, {ways.begin() + 1, ways.end()}, slack_.length)) {
      accept(fit, placement, std::move(mates), no_interference_by_boxes(slack_.length));
    } else {
      fit.obstacle = {"neither a collision nor its absence could be shown"};
      fit.for_kernel.push_back(placement);
      if (placement == part_->component.object.placement) ask_kernel(fit);
    }
  }
}

void Fitting::ask_kernel(Fit& fit) const {
  for (const Placement& placement : std::exchange(fit.for_kernel, {})) {
    if (fit.outcome != Fit::Outcome::undecided) return;
    const vdm::Verdict interference = interference_at(fit, placement);
    if (interference.holds()) return accept(fit, placement, mates_touching(fit, placement), interference);
    fit.obstacle = interference.witnesses.at(0);
    if (interference.status == vdm::Status::violated &&
        shows_refusal(fit, posed(fit, placement), {fit.obstacle.points.at(0)}))
      fit.outcome = Fit::Outcome::refused;
  }
}

/// The contract of Assembly knows planes, cylinders and cones, and is asked about those.
void Fitting::accept(Fit& fit, const Placement& placement, std::vector<Mate> mates,
                     const vdm::Verdict& interference) const {
  fit.outcome = Fit::Outcome::witnessed;
  fit.placement = placement;
  fit.mates = std::move(mates);
  fit.verdicts = {interference};
  const Object& base = base_->component.object;
  const Object moved = part_->component.moved_to(placement).object;
  const auto add = [&](const std::vector<vdm::Verdict>& more) {
    std::ranges::copy_if(more, std::back_inserter(fit.verdicts),
                         [](const vdm::Verdict& each) { return !each.clause.is_known_false; });
  };
  std::vector<SurfacePair> surfaces;
  std::vector<FeaturePair> charted;
  const std::vector<std::string> names = names_of(fit.mates);
  for (const Mate& mate : fit.mates) {
    surfaces.push_back({names[surfaces.size()], mate.fixed.placed(base.placement), mate.moving});
    if (base[mate.features.first].carrier.kind != Kind::other) charted.push_back(mate.features);
  }
  add(judge_fit(surfaces, fit.piece, slack_));
  if (charted.empty()) return;
  const double gap = slack_.with_play().length;
  add(judge_mates(base, moved, charted, gap));
  add(judge_assembly(base, moved, charted, assembly_of(base, moved, charted, contacts_between(base, moved, gap), gap),
                     gap));
}

std::vector<Placement> Fitting::alternatives(const Fit& fit) const {
  std::vector<Placement> all{fit.placement};
  if (fit.freedom.canonical == CanonicalGroup::identity) return all;
  for (const Placement& placement : trials(fit)) {
    if (placement != fit.placement && points_in_both(posed(fit, placement), fixed_, slack_.length, 1).empty() &&
        !clash_between(fixed_, posed(fit, placement), slack_) &&
        touch({"", fit.mates, fit.piece}, part_->component.moved_to(placement)))
      all.push_back(placement);
  }
  return all;
}

}  // namespace solidspec::symmetry
