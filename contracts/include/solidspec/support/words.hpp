#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace solidspec {

/// "1 facet", "2 facets". Give `plural` where adding an s is wrong.
inline std::string counted(std::uint64_t count, std::string_view singular, std::string_view plural = {}) {
  const std::string number = std::to_string(count) + ' ';
  if (count == 1) return number + std::string(singular);
  return number + (plural.empty() ? std::string(singular) + 's' : std::string(plural));
}

}  // namespace solidspec
