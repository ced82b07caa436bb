#include "checks/trajectory/figure_timeline.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

namespace solidspec::checks::drawn {
namespace {

using vdm::BodyMotion;

/// So that their labels fit beside each other on a narrow screen.
constexpr double most_ticks = 7;

/// How far the joint that moves most has come at each waypoint, in radians or metres.
std::vector<double> travel_of(const Episode& episode) {
  // A pause still takes some room, and a wild number not all of it.
  constexpr double least = 1e-6;
  constexpr double most = 100;
  std::vector<double> travel{0};
  for (std::size_t k = 1; k < episode.waypoints.size(); ++k) {
    double longest = least;
    for (std::size_t i = 0; i < episode.waypoints[k].size(); ++i)
      longest = std::max(longest, std::abs(episode.waypoints[k][i] - episode.waypoints[k - 1][i]));
    travel.push_back(travel.back() + std::min(longest, most));
  }
  return travel;
}

bool has_clock(const Episode& episode) {
  const std::vector<double>& times = episode.times;
  return times.size() > 1 && times.size() == episode.waypoints.size() && std::isfinite(times.back() - times.front()) &&
         std::ranges::adjacent_find(times, [](double a, double b) { return !(a < b); }) == times.end();
}

/// Rising numbers, taken linearly to the range between two positions.
std::vector<double> spread(std::vector<double> numbers, double from, double to) {
  const double first = numbers.front();
  const double range = numbers.back() - first;
  for (double& x : numbers) x = range > 0 ? std::lerp(from, to, (x - first) / range) : from;
  return numbers;
}

/// At multiples of 1, 2 or 5 times a power of ten.
std::vector<BodyMotion::Tick> round_ticks(double first, double last, double least_gap) {
  const double rough = std::max((last - first) / most_ticks, least_gap);
  const double decade = std::pow(10.0, std::floor(std::log10(rough)));
  const double gap = decade * (rough <= decade ? 1 : rough <= 2 * decade ? 2 : rough <= 5 * decade ? 5 : 10);
  std::vector<BodyMotion::Tick> ticks;
  for (int i = 0; i <= most_ticks; ++i) {
    const double value = (std::ceil(first / gap) + i) * gap;
    if (value <= last)
      ticks.push_back({last > first ? (value - first) / (last - first) : 0, fmt::format("{:.7g}", value)});
  }
  return ticks;
}

void lay_out_one(const Episode& episode, BodyMotion& motion) {
  if (has_clock(episode)) {
    motion.seconds = episode.times.back() - episode.times.front();
    // The times of a log may count from 1970.
    const bool is_from_start = std::abs(episode.times.front()) > 100 * motion.seconds;
    const double first = is_from_start ? 0 : episode.times.front();
    motion.steps[0].positions = spread(episode.times, 0, 1);
    motion.axis = is_from_start ? "Time since the start (s)" : "Time (s)";
    motion.ticks = round_ticks(first, first + motion.seconds, 1e-9);
    return;
  }
  std::vector<double> numbers(episode.waypoints.size());
  std::iota(numbers.begin(), numbers.end(), 1.0);
  motion.steps[0].positions = spread(numbers, 0, 1);
  motion.axis = "Waypoint";
  motion.ticks = round_ticks(1, numbers.back(), 1);
  motion.seconds = std::clamp(travel_of(episode).back(), 4.0, 120.0);
}

/// A short move, such as an insertion, matters as much as a long one, so it gets more than its share.
void lay_out_several(std::span<const Episode> episodes, BodyMotion& motion) {
  std::vector<double> starts{0};
  for (const Episode& episode : episodes) starts.push_back(starts.back() + 0.3 + std::sqrt(travel_of(episode).back()));
  motion.seconds = 1.5 * starts.back();
  motion.axis = "Step";
  starts = spread(starts, 0, 1);
  for (std::size_t i = 0; i < episodes.size(); ++i) {
    motion.steps[i].positions = spread(travel_of(episodes[i]), starts[i], starts[i + 1]);
    motion.steps[i].end = starts[i + 1];
    const BodyMotion::Tick tick{std::midpoint(starts[i], starts[i + 1]),
                                episodes[i].label.empty() ? std::to_string(i + 1) : episodes[i].label};
    // A letter takes about a fortieth of a narrow plot.
    const auto half_width = [](const BodyMotion::Tick& t) { return static_cast<double>(t.label.size() + 1) / 80; };
    if (motion.ticks.empty() ||
        tick.position - half_width(tick) >= motion.ticks.back().position + half_width(motion.ticks.back()))
      motion.ticks.push_back(tick);
  }
}

template <class Item>
void keep_only(const std::vector<std::size_t>& kept, std::vector<Item>& items) {
  if (items.empty()) return;
  std::vector<Item> fewer;
  fewer.reserve(kept.size());
  for (const std::size_t k : kept) fewer.push_back(std::move(items[k]));
  items = std::move(fewer);
}

}  // namespace

void lay_out(std::span<const Episode> episodes, BodyMotion& motion) {
  for (const Episode& episode : episodes) {
    motion.steps.push_back({episode.caption, episode.waypoints, {}});
    if (episode.times.size() == episode.waypoints.size()) motion.steps.back().times = episode.times;
  }
  if (episodes.size() == 1) {
    lay_out_one(episodes[0], motion);
  } else {
    lay_out_several(episodes, motion);
  }
}

collision::Moment moment_at(const BodyMotion::Step& step, double position) {
  const std::vector<double>& at = step.positions;
  if (at.size() == 1) return {};
  const auto to = std::upper_bound(at.begin() + 1, at.end() - 1, position);
  const double from = *(to - 1);
  return {static_cast<std::size_t>(to - at.begin()) - 1, position >= *to    ? 1
                                                         : position <= from ? 0
                                                                            : (position - from) / (*to - from)};
}

collision::Configuration values_at(const BodyMotion::Step& step, const collision::Moment& moment) {
  if (moment.segment + 1 >= step.waypoints.size()) return step.waypoints.back();
  return collision::between(step.waypoints[moment.segment], step.waypoints[moment.segment + 1], moment.share);
}

std::string thin_out(BodyMotion& motion) {
  // About five megabytes.
  constexpr std::size_t most_numbers = 400'000;
  std::size_t all = 0;
  for (const BodyMotion::Step& step : motion.steps) all += step.waypoints.size();
  const std::size_t stride = all * (motion.variables.size() + 2) / most_numbers + 1;
  if (stride == 1) return {};
  for (std::size_t i = 0; i < motion.steps.size(); ++i) {
    BodyMotion::Step& step = motion.steps[i];
    const std::size_t last = step.waypoints.size() - 1;
    std::vector<std::size_t> kept{last};
    for (std::size_t k = 0; k < last; k += stride) kept.push_back(k);
    for (const BodyMotion::Mark& mark : motion.marks) {
      if (mark.moment.step == i)
        kept.insert(kept.end(), {mark.moment.segment, std::min(mark.moment.segment + 1, last)});
    }
    std::ranges::sort(kept);
    kept.erase(std::ranges::unique(kept).begin(), kept.end());
    for (BodyMotion::Mark& mark : motion.marks) {
      if (mark.moment.step == i)
        mark.moment.segment =
            static_cast<std::size_t>(std::ranges::lower_bound(kept, mark.moment.segment) - kept.begin());
    }
    keep_only(kept, step.waypoints);
    keep_only(kept, step.positions);
    keep_only(kept, step.times);
    step.numbers = std::move(kept);
  }
  return fmt::format("The view has one waypoint in {}, and those beside each mark; the plot is of all. ", stride);
}

}  // namespace solidspec::checks::drawn
