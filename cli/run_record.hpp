#pragma once

#include "cli/command.hpp"
#include "solidspec/files/input_log.hpp"
#include "solidspec/report/origin.hpp"

namespace solidspec::cli {

/// Whether a merged report draws this command's views by carrying it out again.
bool is_redrawn(const std::string& command);

/// While it lives, it notes the files that a run reads, for the run's JSON report. There is one at a time.
class RunRecord {
 public:
  RunRecord(const std::string& command, const Outputs& outputs);
  ~RunRecord();
  RunRecord(const RunRecord&) = delete;
  RunRecord& operator=(const RunRecord&) = delete;

  /// With what the living record has noted, if there is one.
  static std::string json_of(const Report& report);

 private:
  std::optional<formats::InputLog> log_;
  std::string folder_;
};

}  // namespace solidspec::cli
