#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>

#include "solidspec/report/report.hpp"

namespace solidspec::cli {

/// Watches a command's work: it shows progress on a terminal, and keeps to --time. Much of the work is in libraries
/// that cannot be stopped, so when the time is up, or memory runs out where nothing can be thrown, it delivers a report
/// of what was done and ends the process. There is one at a time.
class Watchdog {
 public:
  using Clock = std::chrono::steady_clock;

  struct Settings {
    std::string name;  ///< Of the result, where the command has none to give.
    std::optional<double> seconds;
    std::function<int(Report)> deliver;  ///< Returns the exit code.
  };

  explicit Watchdog(Settings settings);
  ~Watchdog();
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;

  /// Says in each incomplete or undecided result that the time ran out, if it has.
  void annotate(Report& report) const;

  static std::optional<Clock::time_point> deadline();
  static bool is_late();
  /// For work that stops by itself once this flag is set. It gets a moment for that.
  static const std::atomic<bool>* stop_flag();
  /// `so_far` is called on another thread, while the work goes on. After one that `is_final`, others are ignored.
  static void report_by(std::function<Report()> so_far, bool is_final = false);

 private:
  void watch();
  [[noreturn]] void end_process(const char* error);
  [[noreturn]] static void on_terminate();
  static void* allocated(void* memory);

  Settings settings_;
  Clock::time_point start_ = Clock::now();
  std::optional<Clock::time_point> deadline_;
  std::function<Report()> so_far_;
  std::vector<char> reserve_;  ///< Given up for the report when memory has run out.
  std::terminate_handler earlier_handler_;
  bool is_on_terminal_;
  bool is_so_far_final_ = false;
  bool has_drawn_ = false;
  bool is_done_ = false;
  std::atomic<bool> stops_by_itself_ = false;
  std::mutex guard_;
  std::condition_variable done_;
  std::thread thread_;
};

}  // namespace solidspec::cli
