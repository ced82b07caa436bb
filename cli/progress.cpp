#include "cli/progress.hpp"

#include <algorithm>
#include <mutex>

#include <fmt/core.h>

namespace solidspec::cli {
namespace {

std::mutex progress_guard;
const Progress* in_hand = nullptr;

}  // namespace

Progress::Progress(std::size_t total) : total_(total) {
  const std::scoped_lock lock(progress_guard);
  in_hand = this;
}

Progress::~Progress() {
  const std::scoped_lock lock(progress_guard);
  in_hand = nullptr;
}

std::string Progress::count() {
  const std::scoped_lock lock(progress_guard);
  if (in_hand == nullptr || in_hand->total_ == 1) return {};
  const std::size_t done = in_hand->done_;
  return in_hand->total_ == 0 ? std::to_string(done) : fmt::format("{}/{}", done, in_hand->total_);
}

std::string Progress::bar(double seconds) {
  constexpr std::size_t width = 30;
  const std::string counted = count();
  const std::scoped_lock lock(progress_guard);
  // Without a total, a mark runs along the bar.
  const std::string marks = in_hand != nullptr && in_hand->total_ > 1
                                ? std::string(std::min(width, width * in_hand->done_ / in_hand->total_), '#')
                                : std::string(static_cast<std::size_t>(seconds * 10) % width, ' ') + '#';
  return fmt::format("[{:<{}}] {}{}{:.0f} s", marks, width, counted, counted.empty() ? "" : ", ", seconds);
}

}  // namespace solidspec::cli
