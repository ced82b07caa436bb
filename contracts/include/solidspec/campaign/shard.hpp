#pragma once

#include <cstdint>

namespace solidspec::checks {

/// One of the parts into which a job is cut, counted from 1.
struct Shard {
  static constexpr std::uint64_t most = 100'000;

  std::uint64_t index = 1;
  std::uint64_t count = 1;

  /// Its share of a run of items is from here to `end`.
  std::uint64_t begin(std::uint64_t items) const { return items * (index - 1) / count; }
  std::uint64_t end(std::uint64_t items) const { return items * index / count; }
};

}  // namespace solidspec::checks
