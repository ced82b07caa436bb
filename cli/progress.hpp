#pragma once

#include <atomic>
#include <cstddef>
#include <string>

namespace solidspec::cli {

/// How far the work in hand has come, for the `Watchdog` to show. There is one at a time.
class Progress {
 public:
  explicit Progress(std::size_t total);
  ~Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  /// May be called from any thread.
  void advance() { ++done_; }

  /// As in "12/40"; empty if the work is in one piece.
  static std::string count();
  /// A line for a terminal.
  static std::string bar(double seconds);

 private:
  std::size_t total_;
  std::atomic<std::size_t> done_ = 0;
};

}  // namespace solidspec::cli
