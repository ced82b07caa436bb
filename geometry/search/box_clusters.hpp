#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include "solidspec/numbers/triple.hpp"

// All in the header and without the library, so that the worker for curved solids can share it.

namespace solidspec {

/// The numbers of the boxes, in groups such that no box meets one of another group. Groups are in order of their first.
inline std::vector<std::vector<std::uint32_t>> box_clusters(std::span<const Box> boxes) {
  Box centres;
  for (const Box& box : boxes) centres.add(box.centre());
  const std::size_t axis = boxes.empty() ? 0 : dominant_axis(centres.size());
  std::vector<std::uint32_t> order(boxes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::uint32_t i) { return boxes[i].low[axis]; });
  std::vector<std::uint32_t> parents(boxes.size());
  std::iota(parents.begin(), parents.end(), 0);
  const auto root = [&](std::uint32_t i) {
    while (parents[i] != i) i = parents[i] = parents[parents[i]];
    return i;
  };
  for (auto a = order.begin(); a != order.end(); ++a) {
    for (auto b = a + 1; b != order.end() && boxes[*b].low[axis] <= boxes[*a].high[axis]; ++b) {
      if (boxes[*a].meets(boxes[*b])) parents[root(*b)] = root(*a);
    }
  }
  std::vector<std::vector<std::uint32_t>> clusters;
  std::vector<std::size_t> places(boxes.size(), SIZE_MAX);
  for (std::uint32_t i = 0; i < boxes.size(); ++i) {
    std::size_t& place = places[root(i)];
    if (place == SIZE_MAX) {
      place = clusters.size();
      clusters.emplace_back();
    }
    clusters[place].push_back(i);
  }
  return clusters;
}

}  // namespace solidspec
