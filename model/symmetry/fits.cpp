#include "model/symmetry/fits.hpp"

#include <fmt/format.h>

#include "model/assembly/placements.hpp"
#include "model/symmetry/cosets.hpp"
#include "model/symmetry/plane_search.hpp"
#include "model/symmetry/seats.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

constexpr std::size_t most_helped = 24;
constexpr std::size_t most_features_for_help = 60;
constexpr std::size_t most_trials_on_planes = 8000;
constexpr std::size_t most_searched_on_plane = 400;
constexpr std::size_t most_searched_on_planes = 6000;
constexpr std::size_t most_features_for_kernel = 1000;

std::vector<FeaturePair> features_of(const std::vector<Mate>& mates) {
  std::vector<FeaturePair> pairs(mates.size());
  std::ranges::transform(mates, pairs.begin(), &Mate::features);
  return pairs;
}

}  // namespace

PreparedPart PreparedPart::of(const Component& component, double tolerance, std::vector<std::string>& notes) {
  const Features& features = *component.object.features;
  const auto facets = std::make_shared<const Facets>(component.prototype, tolerance);
  return {component, facets,
          catalogued(features, with_textures(facets->surfaces(), *component.prototype, tolerance, notes)),
          probes_of(*component.prototype, *facets, tolerance), connectives_of(features)};
}

Fitting::Fitting(const PreparedPart& base, const PreparedPart& part, double tolerance, double play, bool wants_planes)
    : base_(&base),
      part_(&part),
      fixed_(base.posed()),
      slack_{tolerance, std::min(base.diagonal(), part.diagonal()), play},
      matches_(matches_between(base.party(), part.party(), slack_, wants_planes)) {
  gather(std::move(matches_.found), false);
  settle(fits_);
  reseat();
}

/// From the cheapest means to the dearest: facets, the kernel, and a search among further features.
void Fitting::settle(std::span<Fit> fits) const {
  const Object& base = base_->component.object;
  const bool are_planes = !fits.empty() && fits[0].piece.group.canonical == CanonicalGroup::plane;
  const std::size_t most_trials = are_planes ? 3 + most_trials_on_planes / fits.size() : SIZE_MAX;
  for_each_or_first_error(fits.size(), [&](std::size_t i) {
    screen(fits[i]);
    if (fits[i].outcome != Fit::Outcome::undecided) return;
    std::vector<Placement> placements = trials(fits[i]);
    placements.resize(std::min(placements.size(), most_trials));
    search(fits[i], placements);
    if (fits[i].outcome == Fit::Outcome::undecided && collides_wherever_it_slides(fits[i]))
      fits[i].outcome = Fit::Outcome::refused;
  });
  if (are_planes) search_planes(fits);
  // Single planes match by the hundred, and a Boolean costs more the more features there are.
  std::size_t booleans =
      are_planes ? most_features_for_kernel / (base.size() + part_->component.object.size()) : SIZE_MAX;
  const auto ration = [&](Fit& fit) {
    fit.for_kernel.resize(std::min(fit.for_kernel.size(), booleans));
    booleans -= fit.for_kernel.size();
  };
  std::vector<Fit*> open;
  std::vector<Box> boxes;
  for (Fit& fit : fits) {
    if (fit.outcome == Fit::Outcome::undecided) ration(fit);
    if (fit.outcome != Fit::Outcome::undecided || fit.for_kernel.empty()) continue;
    open.push_back(&fit);
    const Box box = part_->component.moved_to(base.placement.inverse() * fit.for_kernel[0]).object.box();
    boxes.push_back(grown(box, 2 * slack_.length));
  }
  const auto excerpts = excerpts_of(base_->component, boxes);
  for_each_or_first_error(open.size(), [&](std::size_t i) {
    open[i]->nearby = excerpts[i];
    ask_kernel(*open[i]);
  });
  // A narrow slot or a flat is hit by no regular trial, but by bringing further features together.
  if (are_planes && base.size() + part_->component.object.size() > most_features_for_help) return;
  open.clear();
  for (Fit& fit : fits) {
    if (fit.outcome == Fit::Outcome::undecided && fit.freedom.canonical != CanonicalGroup::identity &&
        open.size() < most_helped)
      open.push_back(&fit);
  }
  for_each_or_first_error(open.size(), [&](std::size_t i) {
    const Slack loose = slack_.with_play();
    auto helped =
        placements_for(base, part_->component.object, features_of(open[i]->ways[0].mates), loose.length).candidates;
    std::erase_if(helped, [&](const Placement& each) { return !open[i]->piece.contains(each, loose); });
    search(*open[i], helped);
  });
  for (Fit* fit : open) ration(*fit);
  for_each_or_first_error(open.size(), [&](std::size_t i) { ask_kernel(*open[i]); });
}

/// Those that no regular trial settled share a fixed effort.
void Fitting::search_planes(std::span<Fit> fits) const {
  const auto open = static_cast<std::size_t>(std::ranges::count(fits, Fit::Outcome::undecided, &Fit::outcome));
  for_each_or_first_error(fits.size(), [&](std::size_t i) {
    Fit& fit = fits[i];
    if (fit.outcome != Fit::Outcome::undecided) return;
    const PlaneSearch found =
        search_plane(posed(fit, fit.placement), fixed_, fit.ways[0].mates[0].features, slack_.length,
                     std::min(most_searched_on_plane, most_searched_on_planes / open));
    if (found.is_impossible) fit.outcome = Fit::Outcome::refused;
    search(fit, found.trials);
  });
}

/// A match that fails on its seat is tried on its others. Those are guesses, so the ones that fail are dropped, and
/// the ones in doubt too if the part has a fit.
void Fitting::reseat() {
  const std::size_t matched = fits_.size();
  std::vector<Match> more;
  for (const Fit& fit : fits_) {
    for (const Match& way : fit.outcome == Fit::Outcome::witnessed ? std::span<const Match>() : fit.ways)
      std::ranges::move(
          on_other_seats(way, fixed_.placement().inverse() * fit.placement, base_->party(), part_->party(), slack_),
          std::back_inserter(more));
    if (more.size() <= most_matches) continue;
    matches_.are_all = false;
    break;
  }
  gather(std::move(more), true);
  settle(std::span(fits_).subspan(matched));
  const bool has_one = std::ranges::count(fits_, Fit::Outcome::witnessed, &Fit::outcome) > 0;
  const auto dropped =
      std::ranges::remove_if(fits_.begin() + static_cast<std::ptrdiff_t>(matched), fits_.end(), [&](const Fit& fit) {
        return fit.outcome == Fit::Outcome::refused || (fit.outcome == Fit::Outcome::undecided && has_one);
      });
  fits_.erase(dropped.begin(), dropped.end());
  by_place_.clear();
}

/// Matches that fix the part in one way are one fit, as when a pin seats on its end and on its shoulder at once.
void Fitting::gather(std::vector<Match> matches, bool are_reseated) {
  const Placement& frame = fixed_.placement();
  const Vec3 anywhere{0.53, 0.61, 0.59};
  const std::size_t settled = fits_.size();
  for (Match& match : matches) {
    const Piece piece{match.piece.group.conjugated(frame), frame * match.piece.through};
    const bool stays = allowed_motions(piece.group.canonical).translations == Range::none;
    const Vec3 centre = piece.through(part_->component.prototype->solid.mesh().vertices.bounds().centre());
    const Placement& at = piece.group.at;
    // What every member of the piece agrees on.
    Vec3 mark = piece.group.canonical == CanonicalGroup::identity ? centre : at.translation;
    if (piece.group.canonical == CanonicalGroup::so2) mark = centre - off_axis(at, centre);
    if (piece.group.canonical == CanonicalGroup::t1) mark = centre - z_of(at) * dot(centre, z_of(at));
    const double place = dot(mark, anywhere);
    const auto end = by_place_.upper_bound(place + 8 * slack_.length);
    const auto same = std::find_if(by_place_.lower_bound(place - 8 * slack_.length), end,
                                   [&](const auto& each) { return are_same(fits_[each.second].piece, piece, slack_); });
    if ((stays || are_reseated) && same != end) {
      if (same->second >= settled) fits_[same->second].ways.push_back(std::move(match));
      continue;
    }
    if (stays || piece.group.canonical == CanonicalGroup::t1) by_place_.emplace(place, fits_.size());
    fits_.push_back({{std::move(match)}, piece, piece.group});
  }
}

std::vector<std::string> Fitting::names_of(const std::vector<Mate>& mates) const {
  std::vector<std::string> names(mates.size());
  std::ranges::transform(mates, names.begin(), [&](const Mate& mate) {
    return fmt::format("{}={}", part_->component.object.name_of(mate.features.second),
                       base_->component.object.name_of(mate.features.first));
  });
  return names;
}

}  // namespace solidspec::symmetry
