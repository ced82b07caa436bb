#include "cli/run_record.hpp"

#include <filesystem>

#include "solidspec/files/output_file.hpp"

namespace solidspec::cli {
namespace {

const RunRecord* living_record = nullptr;

}  // namespace

bool is_redrawn(const std::string& command) {
  return command == "check" || command == "run" || command == "verify" || command == "replay" || command == "report";
}

RunRecord::RunRecord(const std::string& command, const Outputs& outputs) {
  living_record = this;
  if (!outputs.json || (!is_redrawn(command) && command != "campaign")) return;
  if (is_redrawn(command)) log_.emplace();
  if (*outputs.json == "-" || formats::is_written_in_place(*outputs.json)) return;
  std::error_code ignored;
  const std::filesystem::path home = std::filesystem::absolute(*outputs.json, ignored).parent_path();
  folder_ = std::filesystem::relative(std::filesystem::current_path(ignored), home, ignored);
  if (folder_ == ".") folder_.clear();
}

RunRecord::~RunRecord() { living_record = nullptr; }

std::string RunRecord::json_of(const Report& report) {
  if (living_record == nullptr) return as_json(report);
  const auto& log = living_record->log_;
  if (!log && living_record->folder_.empty()) return as_json(report);
  return as_json(report, {log ? log->digests() : formats::Digests(), living_record->folder_});
}

}  // namespace solidspec::cli
