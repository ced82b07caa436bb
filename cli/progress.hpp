#pragma once

#include <chrono>
#include <cstddef>
#include <mutex>

namespace solidspec::cli {

/// A progress bar on standard error, if that is a terminal. It leaves no trace.
class Progress {
 public:
  explicit Progress(std::size_t total);
  ~Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  /// May be called from any thread.
  void advance();

 private:
  void draw();

  std::size_t total_;
  std::size_t done_ = 0;
  bool is_shown_;
  std::chrono::steady_clock::time_point drawn_;
  std::mutex guard_;
};

}  // namespace solidspec::cli
