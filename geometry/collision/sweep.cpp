#include "geometry/collision/sweep.hpp"

#include "geometry/collision/evidence.hpp"
#include "geometry/collision/openings.hpp"

namespace solidspec::collision {
namespace {

/// A fault's onset is narrowed down to this much travel, and its witness is taken where it is this deep, if anywhere.
constexpr double plain_to_see = 1e-4;
/// Where two leaves already graze, a fault is sought at steps of this much travel.
constexpr double grazing_step = 2e-3;
/// The first few times it is sought more closely, since a graze may be the edge of a brief bite.
constexpr double closer_step = 1e-5;
/// The verdict of a pair that is in doubt cannot be "free" any more, so it gets less effort from then on.
constexpr std::int64_t effort_in_doubt = 50'000;

struct Trial {
  Matchup matchup;
  Demand demand;
};

std::vector<Trial> trials_of(const Scene& scene, std::span<const Pair> pairs, double graze) {
  std::vector<Trial> trials;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const Shape& first = *scene.bodies[pairs[i].first].shape;
    const Shape& second = *scene.bodies[pairs[i].second].shape;
    const std::optional<double>& depth = pairs[i].depth;
    const std::size_t before = trials.size();
    for (const std::size_t side : {0U, 1U}) {
      if (!depth) break;
      const Shape* core = (side == 0 ? first : second).core(std::max(0.0, *depth - first.error() - second.error()));
      if (core == nullptr) continue;
      Matchup matchup = Matchup::of(scene, pairs, i, side == 0 ? *core : first, side == 0 ? second : *core);
      const std::size_t cored = matchup.is_swapped ? 1 - side : side;
      trials.push_back({std::move(matchup), {graze, 0, *depth, cored}});
    }
    if (trials.size() == before)
      trials.push_back(
          {Matchup::of(scene, pairs, i, first, second), {graze, depth ? 0 : pairs[i].margin, depth.value_or(0)}});
  }
  return trials;
}

struct Sighting {
  double share;
  Evidence evidence;
};

/// The goal of a descent that decides one trial during one segment.
class FaultSearch {
 public:
  static constexpr bool is_in_time_order = true;

  /// After a fault it looks only for those that are earlier by `resolution`, and at `more` others for a deeper one.
  FaultSearch(const Trial& trial, double resolution, int more = 0)
      : trial_(trial), resolution_(resolution), more_(more) {
    const auto& [graze, margin, depth, cored] = trial.demand;
    // A core has the shapes' errors in it already, as far as the depth allows.
    wanted_ = graze + margin + std::max(0.0, trial.matchup.error() - (cored ? depth : 0));
  }

  double wanted() const { return wanted_; }
  void cleared(double /*bound*/) {}

  bool is_moot(const Stretch& stretch) {
    if (fault && takes_any) return true;
    if (!fault || more_ > 0 || stretch.from < fault->share - resolution_) return false;
    free_until = std::min(free_until, stretch.from);
    return true;
  }

  Inspection inspect(const LeafPair& leaves, double travel) {
    // Twice the graze, so that a distance which is just above what is wanted does not hold up the search.
    const double grazes = wanted_ + trial_.demand.graze;
    const DistanceBounds near = distance_bounds(std::span(leaves.pieces).first(1), leaves.pieces[1], grazes);
    if (near.lower > grazes) return {near.lower, true};
    std::optional<Evidence> found = fault_of(trial_.matchup, trial_.demand, leaves, near);
    if (!found && (!fault || more_ > 0) && may_probe(leaves.share))
      found = fault_near(trial_.matchup, trial_.demand, leaves, near);
    if (!found) {
      if (!doubt || leaves.share < doubt->share)
        doubt = {leaves.share, {Encounter::Kind::graze, near.points, std::max(near.upper, 0.0)}};
      const double size = std::max(leaves.boxes[0]->half[0], leaves.boxes[1]->half[0]);
      return {near.lower, travel > std::min(grazing_step, size / 4) || (travel > closer_step && closer_looks_-- > 0)};
    }
    if (!fault || leaves.share < fault->share ||
        (leaves.share == fault->share && found->excess > fault->evidence.excess))
      fault = {leaves.share, *found};
    --more_;
    return {near.lower, true};
  }

  void gave_up(const Stretch& stretch, double /*bound*/) { free_until = std::min(free_until, stretch.from); }

  bool takes_any = false;  ///< It ends at the first fault that it meets, and `free_until` then means nothing.
  std::optional<Sighting> fault;
  std::optional<Sighting> doubt;
  double free_until = Box::far;  ///< Infinite if every part was cleared.

 private:
  /// Two faces that meet flat make many leaves graze at once, which must not use up the probes of later moments.
  bool may_probe(double share) {
    constexpr int most_at_once = 8;
    if (probes_ <= 0 || (resolution_ > 0 && ++probes_at_[std::floor(share / resolution_)] > most_at_once)) return false;
    probes_ -= trial_.demand.cored ? 16 : 1;
    return true;
  }

  const Trial& trial_;
  double resolution_;
  int more_;
  double wanted_;
  int closer_looks_ = 64;
  int probes_ = 4096;
  std::map<double, int> probes_at_;
};

struct TrialFindings {
  std::optional<Encounter> fault;
  std::optional<Encounter> doubt;

  void add(Encounter found) {
    if (fault) return;
    if (!is_fault(found.kind) && doubt) return;
    if (doubt) found.free_until = std::min(found.free_until, doubt->free_until);
    (is_fault(found.kind) ? fault : doubt) = std::move(found);
  }
};

class SegmentJudge {
 public:
  SegmentJudge(const Scene& scene, std::span<const Pair> pairs, std::span<const Configuration> waypoints,
               const std::atomic<bool>* interrupted)
      : frames_(scene, waypoints), pairs_(pairs), waypoints_(waypoints), interrupted_(interrupted) {}

  void select(std::size_t segment) { frames_.select(segment); }

  /// Surfaces that stay apart keep what is inside and outside, so containment is tested here alone.
  std::optional<Encounter> at_start(const Trial& trial) {
    std::optional<Encounter> found = during(trial, {0, 0, 0}, 0, trial.matchup.effort());
    if (found && is_fault(found->kind)) return found;
    const auto inside =
        containment(trial.matchup, trial.demand, frame_at(trial, 0), [&](std::size_t side, const Vec3& seed) {
          return came_through(frames_.scene(), pairs_, waypoints_, trial.matchup, side, seed);
        });
    return inside && (!found || is_fault(inside->kind)) ? confirmed(trial, {0, *inside}) : found;
  }

  /// Whatever opening there may be.
  bool starts_enclosed(const Trial& trial) {
    const auto inside =
        containment(trial.matchup, trial.demand, frame_at(trial, 0), [](std::size_t, const Vec3&) { return false; });
    return inside && inside->kind == Encounter::Kind::enclosed;
  }

  std::optional<Encounter> on_the_way(const Trial& trial, std::int64_t effort) {
    const MotionBound<double> bound = trial.matchup.path.bound(frames_.from(), frames_.to());
    if (bound.speed == 0) return std::nullopt;
    return during(trial, bound, 1, effort);
  }

 private:
  Frame frame_at(const Trial& trial, double share) {
    return frames_.relative(*trial.matchup.bodies[0], *trial.matchup.bodies[1], share);
  }

  std::optional<Encounter> during(const Trial& trial, const MotionBound<double>& bound, double end,
                                  std::int64_t effort) {
    const double resolution = end == 0 ? 0 : std::min(plain_to_see / bound.speed, 1.0 / 16);
    const auto searched = [&](const std::optional<Sighting>& known) {
      FaultSearch search(trial, resolution);
      search.fault = known;
      search.takes_any = !known;
      if (known) search.free_until = std::max(0.0, known->share - resolution);
      const bool is_late = interrupted_ != nullptr && *interrupted_;
      Descent(trial.matchup, frames_, bound, search, is_late ? 0 : effort, interrupted_)
          .run(0, std::min(end, search.free_until));
      return search;
    };
    // The search meets faults in no order of time, so it is spared most of them if it knows an early one.
    FaultSearch first = searched(std::nullopt);
    FaultSearch search = first.fault ? searched(earlier(trial, *first.fault, resolution)) : std::move(first);
    if (!search.fault && search.free_until > end) return std::nullopt;
    if (!search.fault && search.doubt && end > 0)
      search.fault = beyond_graze(trial, search.doubt->share, effort > effort_in_doubt ? 2 * resolution : 1);
    const Sighting unsettled{search.free_until, {Encounter::Kind::unsettled, {}}};
    Encounter found =
        confirmed(trial, search.fault ? plainer(trial, *search.fault, resolution) : search.doubt.value_or(unsettled));
    found.free_until.share = std::min(found.free_until.share, search.free_until);
    return found;
  }

  /// The deepest of the first few faults that the surfaces show at one moment.
  std::optional<Sighting> fault_at(const Trial& trial, double share, int rivals = 16) {
    constexpr std::int64_t effort = 20'000;
    FaultSearch search(trial, 0, rivals);
    Descent(trial.matchup, frames_, {0, 0, 0}, search, effort, interrupted_).run(share, share);
    return search.fault;
  }

  /// Where some fault begins, by bisection. It need not be the first.
  Sighting earlier(const Trial& trial, Sighting known, double resolution) {
    for (double clear = 0; known.share - clear > resolution / 2;) {
      const double middle = std::midpoint(clear, known.share);
      if (middle == clear || middle == known.share) break;
      if (const std::optional<Sighting> found = fault_at(trial, middle, 0)) {
        known = *found;
      } else {
        clear = middle;
      }
    }
    return known;
  }

  /// A body can get into another by a graze alone, as a thin one does that meets it flat.
  std::optional<Sighting> beyond_graze(const Trial& trial, double first, double ahead) {
    for (double share = -1; share < 1 && (interrupted_ == nullptr || !*interrupted_); ahead *= 4) {
      share = std::min(first + ahead, 1.0);
      if (auto found = fault_at(trial, share)) return found;
      const auto inside = containment(trial.matchup, trial.demand, frame_at(trial, share),
                                      [](std::size_t, const Vec3&) { return true; });
      if (inside && is_fault(inside->kind)) return Sighting{share, *inside};
    }
    return std::nullopt;
  }

  /// Where bodies first meet they barely overlap, and nobody could check that with a ruler.
  Sighting plainer(const Trial& trial, Sighting best, double resolution) {
    const double first = best.share;
    for (double ahead = 2 * resolution; best.evidence.excess < plain_to_see; ahead *= 4) {
      const std::optional<Sighting> found = fault_at(trial, std::min(first + ahead, 1.0));
      if (!found || found->evidence.excess <= best.evidence.excess) break;
      best = *found;
    }
    return best;
  }

  Encounter confirmed(const Trial& trial, const Sighting& sighting) {
    const auto& [share, evidence] = sighting;
    const bool stands =
        !is_fault(evidence.kind) || is_confirmed(trial.matchup, trial.demand, frame_at(trial, share), evidence);
    return trial.matchup.encounter(stands ? evidence.kind : Encounter::Kind::graze, frames_, share, evidence.points,
                                   stands ? evidence.measure : 0);
  }

  SegmentFrames frames_;
  std::span<const Pair> pairs_;
  std::span<const Configuration> waypoints_;
  const std::atomic<bool>* interrupted_;
};

/// A pair with a depth has a trial for each core.
Sweep gathered(std::span<const Trial> trials, std::span<const TrialFindings> findings, double graze) {
  Sweep result{{}, {}, graze};
  for (std::size_t i = 0; i < trials.size();) {
    std::vector<Encounter> own;
    for (const std::size_t pair = trials[i].matchup.pair; i < trials.size() && trials[i].matchup.pair == pair; ++i) {
      if (const auto& found = findings[i].fault ? findings[i].fault : findings[i].doubt) own.push_back(*found);
    }
    if (own.empty()) continue;
    Encounter first =
        std::ranges::min(own, {}, [](const Encounter& it) { return std::pair(!is_fault(it.kind), it.moment); });
    first.free_until = std::ranges::min(own, {}, &Encounter::free_until).free_until;
    (is_fault(first.kind) ? result.faults : result.doubts).push_back(std::move(first));
  }
  std::ranges::stable_sort(result.faults, {}, &Encounter::free_until);
  std::ranges::stable_sort(result.doubts, {}, &Encounter::free_until);
  return result;
}

}  // namespace

Sweep sweep(const Scene& scene, std::span<const Pair> pairs, std::span<const Configuration> waypoints,
            const std::atomic<bool>* interrupted) {
  const double graze = std::max(least_graze, 16 * rounding_error(scene, pairs, waypoints));
  const std::vector<Trial> trials = trials_of(scene, pairs, graze);
  std::vector<TrialFindings> findings(trials.size());
  using Found = std::vector<std::pair<std::size_t, Encounter>>;
  const auto search = [&](std::size_t begin, std::size_t end) {
    Found found;
    std::vector<std::optional<Encounter::Kind>> last(trials.size());
    SegmentJudge judge(scene, pairs, waypoints, interrupted);
    for (std::size_t segment = begin; segment < end; ++segment) {
      judge.select(segment);
      for (std::size_t i = 0; i < trials.size(); ++i) {
        const auto is_over = [&] { return findings[i].fault || is_fault(last[i].value_or(Encounter::Kind::nearest)); };
        const auto take = [&](std::optional<Encounter> encounter) {
          if (!encounter) return;
          last[i] = encounter->kind;
          found.emplace_back(i, std::move(*encounter));
        };
        if (segment == 0) take(judge.at_start(trials[i]));
        if (is_over()) continue;
        take(judge.on_the_way(trials[i], findings[i].doubt || last[i] ? effort_in_doubt : trials[i].matchup.effort()));
      }
    }
    return found;
  };
  in_waves(segment_count(waypoints), search, [&](Found found) {
    for (auto& [trial, encounter] : found) findings[trial].add(std::move(encounter));
  });
  // A body that meets the walls on its way out has not shown them to be a bin.
  SegmentJudge judge(scene, pairs, waypoints, interrupted);
  for (std::size_t i = 0; i < trials.size(); ++i) {
    std::optional<Encounter>& found = findings[i].fault ? findings[i].fault : findings[i].doubt;
    if (found && found->free_until != Moment{} && judge.starts_enclosed(trials[i])) found->free_until = {};
  }
  return gathered(trials, findings, graze);
}

}  // namespace solidspec::collision
