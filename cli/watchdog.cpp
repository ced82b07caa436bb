#include "cli/watchdog.hpp"

#include <cstdio>

#include <fmt/core.h>
#include <gmp.h>
#include <unistd.h>

#include "cli/progress.hpp"
#include "cli/subject.hpp"
#include "solidspec/files/output_file.hpp"

namespace solidspec::cli {
namespace {

using namespace std::chrono_literals;

Watchdog* on_duty = nullptr;

constexpr const char* out_of_memory = "there is not enough memory";
constexpr const char* clear_line = "\r\x1b[K";

}  // namespace

Watchdog::Watchdog(Settings settings) : settings_(std::move(settings)), is_on_terminal_(isatty(STDERR_FILENO) != 0) {
  reserve_.reserve(std::size_t{4} << 20U);
  if (settings_.seconds)
    deadline_ = start_ + std::chrono::duration_cast<Clock::duration>(std::min(*settings_.seconds, 1e9) * 1s);
  Interruption::flag = false;
  if (deadline_ || is_on_terminal_) thread_ = std::thread([this] { watch(); });
  on_duty = this;
  earlier_handler_ = std::set_terminate(on_terminate);
  // GMP would abort.
  mp_set_memory_functions(
      [](std::size_t size) { return allocated(std::malloc(size)); },
      [](void* old, std::size_t /*old_size*/, std::size_t size) { return allocated(std::realloc(old, size)); },
      nullptr);
}

Watchdog::~Watchdog() {
  {
    const std::scoped_lock lock(guard_);
    is_done_ = true;
  }
  done_.notify_one();
  if (thread_.joinable()) thread_.join();
  if (has_drawn_) std::fputs(clear_line, stderr);
  mp_set_memory_functions(nullptr, nullptr, nullptr);
  std::set_terminate(earlier_handler_);
  on_duty = nullptr;
}

std::optional<Watchdog::Clock::time_point> Watchdog::deadline() {
  return on_duty == nullptr ? std::nullopt : on_duty->deadline_;
}

bool Watchdog::is_late() { return Clock::now() >= deadline().value_or(Clock::time_point::max()); }

const std::atomic<bool>* Watchdog::stop_flag() {
  if (on_duty != nullptr) on_duty->stops_by_itself_ = true;
  return &Interruption::flag;
}

void Watchdog::report_by(std::function<Report()> so_far, bool is_final) {
  if (on_duty == nullptr) return;
  const std::scoped_lock lock(on_duty->guard_);
  if (on_duty->is_so_far_final_) return;
  on_duty->is_so_far_final_ = is_final;
  on_duty->so_far_ = std::move(so_far);
}

void Watchdog::annotate(Report& report) const {
  if (!deadline_ || Clock::now() < *deadline_) return;
  for (vdm::Result& result : report.results) {
    if (result.is_incomplete || (stops_by_itself_ && outcome(result) == vdm::Outcome::undecided))
      result.notes.push_back(fmt::format("--time {} ran out before this was done", settings_.seconds.value_or(0)));
  }
}

void Watchdog::watch() {
  std::unique_lock lock(guard_);
  for (Clock::time_point next = start_ + 1s;; next = Clock::now() + 100ms) {
    if (deadline_ && !Interruption::flag) next = std::min(next, *deadline_);
    if (done_.wait_until(lock, next, [&] { return is_done_; })) return;
    const Clock::time_point now = Clock::now();
    if (deadline_ && now >= *deadline_ + (stops_by_itself_ ? 2s : 0s)) end_process(nullptr);
    if (deadline_ && now >= *deadline_) Interruption::flag = true;
    if (!is_on_terminal_ || now < start_ + 1s) continue;
    std::fputs((clear_line + Progress::bar(std::chrono::duration<double>(now - start_).count())).c_str(), stderr);
    has_drawn_ = true;
  }
}

/// The caller holds the lock for good, so that the work cannot deliver a report too.
void Watchdog::end_process(const char* error) {
  std::set_terminate([] { std::_Exit(2); });
  reserve_ = std::vector<char>();
  formats::stop_other_writers();
  if (has_drawn_) std::fputs(clear_line, stderr);
  Report report = so_far_ ? so_far_() : Report{"", {}, {{.name = settings_.name, .is_incomplete = true}}};
  if (const std::string count = Progress::count(); !so_far_ && !count.empty())
    report.results[0].notes.push_back(fmt::format("the work had come to {}", count));
  for (vdm::Result& result : report.results) {
    if (error != nullptr && result.is_incomplete) result.error = fmt::format("{}: {}", result.name, error);
  }
  annotate(report);
  std::_Exit(settings_.deliver(std::move(report)));
}

void Watchdog::on_terminate() {
  const char* cause = "the work ended by a fault of solidspec, or for lack of memory";
  try {
    if (const std::exception_ptr thrown = std::current_exception()) std::rethrow_exception(thrown);
  } catch (const std::bad_alloc&) {
    cause = out_of_memory;
  } catch (const std::exception& error) {
    cause = error.what();
  } catch (...) {  // NOLINT(bugprone-empty-catch): nothing more can be said of it.
  }
  on_duty->guard_.lock();
  on_duty->end_process(cause);
}

void* Watchdog::allocated(void* memory) {
  if (memory != nullptr) return memory;
  on_duty->guard_.lock();
  on_duty->end_process(out_of_memory);
}

}  // namespace solidspec::cli
