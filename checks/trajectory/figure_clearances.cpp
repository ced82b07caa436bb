#include "checks/trajectory/figure_clearances.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "checks/trajectory/figure_bodies.hpp"
#include "checks/trajectory/figure_timeline.hpp"
#include "solidspec/support/errors.hpp"
#include "solidspec/support/parallel.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::checks::drawn {
namespace {

using vdm::BodyMotion;

/// On the plot's scale, this share of a clearance is about one pixel.
constexpr double plot_accuracy = 0.1;

/// Two bodies that cannot move, such as a base and its table, would only put a lid on the plot.
std::vector<collision::Pair> plotted_pairs(const Episode& episode, bool takes_all) {
  const std::vector<bool> moves = movable_bodies(episode.scene);
  std::vector<collision::Pair> pairs;
  for (std::size_t i = takes_all ? 0 : episode.unplotted; i < episode.pairs.size(); ++i) {
    const collision::Pair& pair = episode.pairs[i];
    if (!pair.depth && (moves[pair.first] || moves[pair.second])) pairs.push_back(pair);
  }
  return pairs;
}

struct Bin {
  std::size_t step;
  double from;
  double to;
  std::optional<collision::Clearance> clearance = {};
};

/// Each costs a search among all the pairs, so there are fewer where those are very many.
std::vector<Bin> bins_of(const BodyMotion& motion, const std::vector<std::vector<collision::Pair>>& pairs) {
  std::vector<Bin> bins;
  for (std::size_t i = 0; i < motion.steps.size(); ++i) {
    if (pairs[i].empty()) continue;
    const BodyMotion::Step& step = motion.steps[i];
    const double from = step.positions.front();
    const double density = std::clamp(1e6 / static_cast<double>(pairs[i].size()), 30.0, 240.0);
    const double count = step.waypoints.size() == 1 ? 1 : std::max(1.0, std::round(density * (step.end - from)));
    for (int k = 0; k < count; ++k)
      bins.push_back({i, std::lerp(from, step.end, k / count), std::lerp(from, step.end, (k + 1) / count)});
  }
  return bins;
}

/// The moment of its nearest approach is one of the whole step.
std::optional<collision::Clearance> clearance_in(const Bin& bin, const BodyMotion::Step& step,
                                                 const collision::Scene& scene, std::span<const collision::Pair> pairs,
                                                 const std::atomic<bool>* interrupted) {
  const collision::Moment first = bin.from == step.positions.front() ? collision::Moment{} : moment_at(step, bin.from);
  const collision::Moment last = moment_at(step, bin.to);
  std::vector<collision::Configuration> waypoints{values_at(step, first)};
  for (std::size_t k = first.segment + 1; k <= last.segment; ++k) waypoints.push_back(step.waypoints[k]);
  if (step.waypoints.size() > 1) waypoints.push_back(values_at(step, last));
  auto clearance = collision::least_clearance(scene, pairs, waypoints, plot_accuracy, interrupted);
  if (!clearance) return clearance;
  collision::Moment& moment = clearance->nearest.moment;
  moment.segment += first.segment;
  moment.share = std::lerp(moment.segment == first.segment ? first.share : 0,
                           moment.segment == last.segment ? last.share : 1, moment.share);
  return clearance;
}

bool has_points(const Bin& bin) {
  return bin.clearance && bin.clearance->nearest.kind != collision::Encounter::Kind::unsettled;
}

std::string about(const std::vector<Bin>& bins, bool is_of_own_links, bool has_contacts) {
  if (bins.empty()) return "There is no clearance to plot.";
  const auto missing = static_cast<std::size_t>(std::ranges::count_if(bins, [](const Bin& b) { return !b.clearance; }));
  const auto loose = static_cast<std::size_t>(
      std::ranges::count_if(bins, [](const Bin& b) { return b.clearance && !b.clearance->is_accurate; }));
  return fmt::format(
      "The plot shows the least distance between {}{}, on a logarithmic scale. In each of its {} it is a lower bound, "
      "within {:g}%, so no dip is missed.{}{}",
      is_of_own_links ? "the robot's own links" : "what moves and its surroundings",
      has_contacts ? ", apart from declared contacts" : "", counted(bins.size(), "stretch", "stretches"),
      100 * plot_accuracy, loose > 0 ? fmt::format(" In {} the bound may be further off.", loose) : "",
      missing > 0 ? fmt::format(" For {} it was not computed.", missing) : "");
}

}  // namespace

std::optional<Approach> add_clearances(std::span<const Episode> episodes, BodyMotion& motion,
                                       const std::atomic<bool>* interrupted) {
  const bool takes_all = std::ranges::all_of(episodes, [](const Episode& e) { return e.pairs.size() <= e.unplotted; });
  std::vector<std::vector<collision::Pair>> pairs;
  bool has_contacts = false;
  for (std::size_t i = 0; i < episodes.size(); ++i) {
    pairs.push_back(plotted_pairs(episodes[i], takes_all));
    for (const collision::Pair& pair : pairs[i]) motion.steps[i].margin = std::max(motion.steps[i].margin, pair.margin);
    for (const collision::Pair& pair : episodes[i].pairs) has_contacts = has_contacts || pair.depth;
  }
  std::vector<Bin> bins = bins_of(motion, pairs);
  const auto measure = [&](std::size_t i) {
    if (interrupted != nullptr && *interrupted) return;
    Bin& bin = bins[i];
    try {
      // A shape's search tree is built in parallel under a lock, which another bin on the same thread would wait for.
      isolated([&] {
        bin.clearance =
            clearance_in(bin, motion.steps[bin.step], episodes[bin.step].scene, pairs[bin.step], interrupted);
      });
    } catch (const Undecided&) {
      bin.clearance.reset();
    }
  };
  for_each_index(bins.size(), measure, 1);
  motion.about_clearances = about(bins, takes_all, has_contacts);
  std::optional<Approach> nearest;
  for (const Bin& bin : bins) {
    if (!bin.clearance) continue;
    motion.clearances.push_back({bin.from, bin.to, bin.clearance->at_least, ""});
    if (!has_points(bin)) continue;
    const collision::Encounter& found = bin.clearance->nearest;
    const collision::Pair& pair = pairs[bin.step][found.pair];
    motion.clearances.back().nearest = names_of(episodes[bin.step].scene, pair);
    if (found.kind == collision::Encounter::Kind::nearest && (!nearest || found.measure < nearest->encounter.measure))
      nearest = {{bin.step, found.moment.segment, found.moment.share}, pair, found};
  }
  return nearest;
}

}  // namespace solidspec::checks::drawn
