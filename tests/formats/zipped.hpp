#pragma once

#include <string>
#include <vector>

#include "formats/compression.hpp"

namespace solidspec::testing {

/// A zip archive of names and contents.
inline std::string zipped(const std::vector<std::pair<std::string, std::string>>& members) {
  return formats::zip_archive_of(members);
}

}  // namespace solidspec::testing
