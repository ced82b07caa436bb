#include "solidspec/cli/progress.hpp"

#include <cstdio>
#include <string>

#include <fmt/core.h>
#include <unistd.h>

namespace solidspec::cli {

Progress::Progress(std::size_t total) : total_(total), is_shown_(total > 1 && isatty(STDERR_FILENO) != 0) {
  if (is_shown_) draw();
}

Progress::~Progress() {
  if (is_shown_) std::fputs("\r\x1b[K", stderr);
}

void Progress::advance() {
  if (!is_shown_) return;
  const std::scoped_lock lock(guard_);
  ++done_;
  if (std::chrono::steady_clock::now() - drawn_ > std::chrono::milliseconds(50)) draw();
}

void Progress::draw() {
  constexpr std::size_t width = 30;
  drawn_ = std::chrono::steady_clock::now();
  std::fputs(fmt::format("\r[{:<{}}] {}/{}", std::string(width * done_ / total_, '#'), width, done_, total_).c_str(),
             stderr);
}

}  // namespace solidspec::cli
