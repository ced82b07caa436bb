#pragma once

#include "solidspec/report/report.hpp"

namespace solidspec::cli {

/// What a run read, so that its views can be drawn later from the same files.
struct Origin {
  std::map<std::string, std::string> inputs = {};  ///< The digest of each file, by its path.
  std::string folder = {};  ///< Where it ran, seen from the folder of its JSON report. Empty if it is that, or unknown.
};

std::string as_json(const Report& report, const Origin& origin);

}  // namespace solidspec::cli
