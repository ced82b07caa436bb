#include "model/symmetry/withdrawal.hpp"

#include <fmt/core.h>

#include "model/symmetry/blocked_directions.hpp"
#include "model/symmetry/sweep.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

class WithdrawalSearch {
 public:
  WithdrawalSearch(const Posed& part, std::span<const Posed> others, const Slack& slack)
      : part_(part), others_(others), slack_(slack), tolerance_(slack.length) {}

  /// Stops at the first that is clear to the tolerance.
  void try_all(std::span<const Vec3> directions) {
    for (const Vec3& direction : directions) {
      if (found.answer == Withdrawal::Answer::yes && found.within == tolerance_) return;
      const std::optional<double> within = clearness_along(direction);
      if (within && (found.answer != Withdrawal::Answer::yes || *within < found.within))
        found = {Withdrawal::Answer::yes, direction, *within};
    }
  }

  Withdrawal found;
  std::string obstruction;  ///< Of the first direction that has one.

 private:
  std::optional<double> clearness_along(const Vec3& direction) {
    double within = tolerance_;
    for (const Posed& other : others_) {
      const Sweep sweep = swept(part_, other, direction, tolerance_);
      if (sweep.outcome == Sweep::Outcome::obstructed && obstruction.empty())
        obstruction = fmt::format("; along {}, {} runs into {} near {}", in_words(direction, 1),
                                  part_.component.object.name_of(sweep.features.second),
                                  other.component.object.name_of(sweep.features.first),
                                  in_words(sweep.point, max_norm(sweep.point)));
      if (sweep.outcome > Sweep::Outcome::clear_by_facets) return std::nullopt;
      if (const std::optional<FeaturePair> caught = caught_along(other, part_, direction, slack_)) {
        if (obstruction.empty())
          obstruction = fmt::format("; along {}, {} cannot slide through {}", in_words(direction, 1),
                                    part_.component.object.name_of(caught->second),
                                    other.component.object.name_of(caught->first));
        return std::nullopt;
      }
      if (sweep.outcome == Sweep::Outcome::clear_by_facets)
        within = std::max(within, tolerance_ + 2 * (part_.facets->error() + other.facets->error()));
    }
    return within;
  }

  const Posed& part_;
  std::span<const Posed> others_;
  Slack slack_;
  double tolerance_;
};

}  // namespace

std::vector<Vec3> ways_out(const Posed& base, const Fit& fit, std::span<const Mate> mates) {
  constexpr std::size_t most = 16;
  const auto& turn = base.placement().rotation;
  std::vector<Vec3> ways;
  const auto add = [&](const Vec3& way, bool goes_both_ways = false) {
    const Vec3 forward = goes_both_ways && way[dominant_axis(way)] < 0 ? -unit(way) : unit(way);
    for (const Vec3& each : {forward, goes_both_ways ? -forward : forward}) {
      const auto is_it = [&](const Vec3& known) { return length(known - each) < FitTolerances::negligible_sine; };
      if (length(way) > FitTolerances::negligible_sine && ways.size() < most && std::ranges::none_of(ways, is_it))
        ways.push_back(each);
    }
  };
  if (fit.way_out) add(*fit.way_out);
  Vec3 outward{};
  for (const Mate& mate : mates) {
    const Vec3 axis = turn(z_of(mate.fixed.at));
    if (mate.fixed.shape == Shape::cone) add(mate.fixed.is_concave ? axis : -axis);
    if (mate.fixed.shape != Shape::plane) continue;
    outward = outward + axis;
    if (mate.is_seat) add(axis);
  }
  if (fit.piece.group.canonical == CanonicalGroup::t1) add(z_of(fit.piece.group.at), true);
  std::vector<std::size_t> round;
  for (const Mate& mate : mates) {
    const Shape shape = mate.fixed.shape;
    if (shape != Shape::plane && shape != Shape::sphere) add(turn(z_of(mate.fixed.at)), true);
    // A socket opens at its rim.
    for (const TriangleId t :
         shape == Shape::sphere ? base.facets->of_feature(mate.features.first) : std::span<const TriangleId>()) {
      base.facets->add_features_round(t, round);
      for (const std::size_t feature : round) {
        const std::optional<Surface>& rim = base.facets->surfaces()[feature];
        if (rim && rim->shape != Shape::sphere) add(turn(z_of(rim->at)), true);
      }
    }
  }
  add(outward);
  for (const Mate& mate : mates) {
    if (mate.fixed.shape != Shape::plane) continue;
    add(turn(z_of(mate.fixed.at)));
    add(turn(cross(z_of(mate.fixed.at), z_of(mates[0].fixed.at))), true);
  }
  for (const Vec3& axis : {Vec3{0, 0, 1}, Vec3{1, 0, 0}, Vec3{0, 1, 0}}) add(turn(axis), true);
  return ways;
}

std::optional<Vec3> clear_way_out(const Posed& part, const Posed& other, const std::vector<Vec3>& directions,
                                  double tolerance) {
  for (const Vec3& direction : directions) {
    if (swept(part, other, direction, tolerance).outcome == Sweep::Outcome::clear) return direction;
  }
  return std::nullopt;
}

Withdrawal withdrawal_of(const Posed& part, const Fit& fit, std::span<const Posed> others, const Slack& slack,
                         bool is_thorough) {
  constexpr std::size_t most_swept = 24;
  constexpr std::size_t most_neighbours = 6;
  for (const Posed& other : others) {
    if (const std::optional<FeaturePair> threads = engaged_threads(other, part, slack))
      return {.answer = Withdrawal::Answer::no,
              .reason =
                  fmt::format("the thread {} must be unscrewed from {}", part.component.object.name_of(threads->second),
                              other.component.object.name_of(threads->first))};
  }
  WithdrawalSearch search(part, others, slack);
  search.try_all(ways_out(others[0], fit, fit.mates));
  if (search.found.answer == Withdrawal::Answer::yes) return search.found;
  if (!is_thorough)
    return {.reason = "only the likeliest directions were tried; choose it with --configuration" + search.obstruction};
  // Leaving out far parts blocks fewer directions, so a "no" still stands.
  std::vector<Posed> near(others.begin(), others.end());
  std::ranges::stable_sort(near.begin() + 1, near.end(), {}, [&](const Posed& other) {
    return length(other.component.object.box().centre() - part.component.object.box().centre());
  });
  const std::vector<Vec3> open =
      unblocked_directions(part, std::span(near).first(std::min(near.size(), most_neighbours)), slack.length);
  if (open.empty())
    return {.answer = Withdrawal::Answer::no, .reason = "every direction is blocked" + search.obstruction};
  search.try_all(std::span(open).first(std::min(open.size(), most_swept)));
  if (search.found.answer != Withdrawal::Answer::yes)
    search.found.reason = "no direction that was tried is shown to be free, nor all to be blocked" + search.obstruction;
  return search.found;
}

}  // namespace solidspec::symmetry
