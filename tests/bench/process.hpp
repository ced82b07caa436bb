#pragma once

#include <functional>
#include <string>
#include <vector>

namespace solidspec::bench {

struct Cost {
  double seconds;
  double mebibytes;
};

/// The median wall time and the peak memory of whole runs. Throws unless each exits with 0.
Cost measure(const std::vector<std::string>& command, int runs);

/// Does the work in a child process, so that its memory is not counted into later measurements.
void in_child(const std::function<void()>& work);

}  // namespace solidspec::bench
