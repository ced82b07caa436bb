#pragma once

#include "solidspec/report/report.hpp"

namespace solidspec::cli {

struct NamedReport {
  std::string path;
  Report report;
};

/// The results of all the reports in order, with the shards of each job joined into what one run would have given.
/// A shard that is missing or repeated adds a result with an error.
std::vector<vdm::Result> joined_results(std::vector<NamedReport> reports);

}  // namespace solidspec::cli
