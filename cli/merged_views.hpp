#pragma once

#include <functional>

#include "cli/json_reader.hpp"

// JSON holds no meshes, so the views of a merged report are drawn from what the runs read, if that is as it was. Where
// a view cannot be had, a figure without bodies says why.

namespace solidspec::cli {

/// Gives views to the results of `check`, `run`, `verify` and `replay`, or with `is_wanted` false only the reason.
/// `on_start` is called before the work, when each result that waits says that time ran out.
void draw_files(std::vector<ReportFile>& files, bool is_wanted, const std::function<void()>& on_start);

/// Gives views to the counterexamples of campaigns and proofs.
void draw_counterexamples(Report& report, bool is_wanted);

}  // namespace solidspec::cli
