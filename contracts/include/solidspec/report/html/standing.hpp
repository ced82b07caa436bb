#pragma once

#include "solidspec/report/html/parts.hpp"

namespace solidspec::cli::html {

/// Where a clause is counted. Each has exactly one: what needs attention, or else its strongest evidence.
enum class Standing : std::uint8_t {
  failed,
  unsettled,
  proved,
  bounded,
  tested,
  false_as_printed,
  reading,
  misprint,
  unrefuted,  ///< It is known to be false, but no case of this run shows that.
  listed,
  not_run
};

/// A column of a table, an option of the filter and a part of the headline, so that they use the same words.
struct Category {
  std::string_view key;  ///< In the markup and the URL.
  std::string_view label;
  std::string_view meaning;
  std::string_view one;  ///< After the count in the headline.
  std::string_view many;
  Tone tone;
};

Standing standing_of(const Claim& claim);

const Category& category_of(Standing standing);
/// Of an input.
const Category& category_of(vdm::Outcome outcome);

/// The statuses that decide its standing. One that passed elsewhere is left out if it also failed.
std::string badges_of(const Claim& claim);

}  // namespace solidspec::cli::html
