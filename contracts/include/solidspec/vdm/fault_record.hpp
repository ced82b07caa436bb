#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "solidspec/vdm/verdict.hpp"

namespace solidspec::vdm {

/// What tells one fault of a clause from the others, in whatever order and format the file has its content.
struct Fault {
  std::string part = {};
  std::string what = {};           ///< Where points alone do not tell.
  std::vector<Place> points = {};  ///< Sorted and distinct.
  std::optional<double> measurement = {};

  auto operator<=>(const Fault&) const = default;
};

/// A waiver, with the number of one clause's faults that it forgave.
struct Waived {
  std::string clauses;
  std::string reason;
  std::optional<std::string> part = {};
  std::uint64_t count = 0;
};

/// What a later run needs to take a verdict as its baseline, and what this run forgave.
struct FaultRecord {
  /// Of one clause on one input. It bounds the time and the size of a report on a very broken file.
  static constexpr std::size_t most_places = 100'000;

  std::vector<Fault> places = {};  ///< Forgiven or not.
  /// Of all that was judged, where the search stops at its first fault and so cannot vouch for the others.
  std::string input_digest = {};
  std::uint64_t in_baseline = 0;
  double tolerance = 0;  ///< The greatest within which a point was taken for one of the baseline.
  std::vector<Waived> waived = {};
  std::vector<Fault> gone = {};  ///< The baseline has them, and the input no longer does.
};

/// A file that has faults in the baseline, and no longer exists.
struct GoneFile {
  std::string name;
  std::uint64_t faults = 0;

  auto operator<=>(const GoneFile&) const = default;
};

/// How the reason of a skipped clause starts, if the user chose not to have it.
inline constexpr std::string_view left_out = "left out by ";

inline std::uint64_t forgiven_faults(const Verdict& verdict) {
  if (!verdict.faults) return 0;
  std::uint64_t sum = verdict.faults->in_baseline;
  for (const Waived& each : verdict.faults->waived) sum += each.count;
  return sum;
}

}  // namespace solidspec::vdm
