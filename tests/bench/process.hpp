#pragma once

#include <functional>
#include <string>
#include <vector>

namespace solidspec::bench {

struct Cost {
  double seconds;
  double mebibytes;
};

/// Stands for the exit codes of "holds", "violated" and "undecided".
constexpr int any_verdict = -1;

/// The median wall time and the peak memory of whole runs. Throws unless each exits with this code.
Cost measure(const std::vector<std::string>& command, int runs, int exit_code = 0);

/// Does the work in a child process, so that its memory is not counted into later measurements.
void in_child(const std::function<void()>& work);

}  // namespace solidspec::bench
