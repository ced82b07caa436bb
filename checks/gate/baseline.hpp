#pragma once

#include <map>
#include <string>
#include <vector>

#include "solidspec/vdm/fault_record.hpp"

namespace solidspec::checks {

/// The faults that an earlier report recorded, by file and clause.
struct Baseline {
  struct Clause {
    std::vector<vdm::Fault> places;
    std::uint64_t count = 0;  ///< There may be more faults than places.
    bool count_is_lower_bound = false;
    bool has_only_witnesses = false;  ///< The report is from before places were recorded.
    std::string input_digest = {};
  };

  struct File {
    std::string name;
    std::map<std::string, Clause> clauses = {};

    /// Null if it has no faults. A requirement goes by its text, since its id may only count the options.
    const Clause* find(const vdm::Clause& clause) const;
  };

  /// From the results of `check` and `verify` in the report at this path.
  Baseline(const std::vector<vdm::Result>& results, const std::string& path);

  /// Null if it has no result for the file that goes by this name now.
  const File* find(const std::string& name) const;

  const std::vector<vdm::GoneFile>& gone_files() const { return gone_; }

 private:
  std::vector<File> files_;
  std::map<std::string, std::size_t> by_path_;
  std::vector<vdm::GoneFile> gone_;
};

}  // namespace solidspec::checks
