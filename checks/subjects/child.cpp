#include "checks/subjects/child.hpp"

#include <chrono>
#include <cstring>

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>

#include "solidspec/campaign/campaign.hpp"
#include "solidspec/files/encoding.hpp"

namespace solidspec::checks {
namespace {

constexpr int declining_code = 77;
constexpr std::size_t chatter_kept = 600;

std::vector<char*> pointers_to(std::vector<std::string>& texts) {
  std::vector<char*> pointers(texts.size() + 1);
  std::ranges::transform(texts, pointers.begin(), [](std::string& text) { return text.data(); });
  return pointers;
}

/// `streams` become its standard input, output and error; -1 is /dev/null.
pid_t spawn(std::vector<std::string> words, const std::string& folder, const std::array<int, 3>& streams) {
  std::vector<std::string> environment{"TMPDIR=" + folder};
  for (char** entry = environ; *entry != nullptr; ++entry) {
    if (!std::string_view(*entry).starts_with("TMPDIR=")) environment.emplace_back(*entry);
  }
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int target = 0; const int stream : streams) {
    if (stream < 0) {
      posix_spawn_file_actions_addopen(&actions, target++, "/dev/null", O_RDWR, 0);
    } else {
      posix_spawn_file_actions_adddup2(&actions, stream, target++);
    }
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  sigaddset(&signals, SIGPIPE);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
  pid_t pid = 0;
  const int error = posix_spawnp(&pid, words[0].c_str(), &actions, &attributes, pointers_to(words).data(),
                                 pointers_to(environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0)
    throw Abandoned(fmt::format("{}: cannot be started: {}", words[0], std::generic_category().message(error)));
  return pid;
}

/// On one line, and without the folder, whose name differs from run to run.
std::string tidied(std::string text, const std::string& folder) {
  for (std::size_t at = text.find(folder + '/'); at != std::string::npos; at = text.find(folder + '/', at))
    text.erase(at, folder.size() + 1);
  std::string line;
  for (const char c : text) {
    const bool is_space = c == ' ' || c == '\n' || c == '\r' || c == '\t';
    if (!is_space || (!line.empty() && line.back() != ' ')) line += is_space ? ' ' : c;
  }
  if (line.ends_with(' ')) line.pop_back();
  if (line.size() <= chatter_kept) return line;
  std::size_t start = line.size() - chatter_kept;
  // Not in mid-character.
  for (int i = 0; i < 3 && (static_cast<unsigned char>(line[start]) & 0xC0U) == 0x80; ++i) ++start;
  return "..." + line.substr(start);
}

}  // namespace

void Child::Pipe::open(bool we_write) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0)
    throw Abandoned("no pipe to the subject can be made: " + std::generic_category().message(errno));
  fcntl(ours.emplace(ends[we_write ? 1 : 0]).number(), F_SETFL, O_NONBLOCK);
  theirs.emplace(ends[we_write ? 0 : 1]);
}

bool Child::Pipe::read_into(std::string& text) {
  if (!ours) return false;
  std::array<char, 65536> buffer;
  const ssize_t count = read(ours->number(), buffer.data(), buffer.size());
  if (count == 0) ours.reset();
  if (count > 0) text.append(buffer.data(), static_cast<std::size_t>(count));
  return count > 0;
}

Child::Child(const std::vector<std::string>& words, const std::filesystem::path& folder, Wiring wiring,
             const std::atomic<bool>* interrupted)
    : folder_(folder), interrupted_(interrupted) {
  errors_.open(false);
  if (wiring == Wiring::conversing) {
    input_.open(true);
    output_.open(false);
  }
  const auto end_of = [](const Pipe& pipe) { return pipe.theirs ? pipe.theirs->number() : -1; };
  pid_ = spawn(words, folder_, {end_of(input_), end_of(output_.theirs ? output_ : errors_), end_of(errors_)});
  for (Pipe* pipe : {&input_, &output_, &errors_}) pipe->theirs.reset();
}

Child::~Child() {
  kill(-pid_, SIGKILL);
  while (waitpid(-pid_, nullptr, 0) > 0 || errno == EINTR) {
  }
}

bool Child::move_bytes() {
  bool has_moved = errors_.read_into(chatter_);
  if (chatter_.size() > 16 * chatter_kept) chatter_.erase(0, chatter_.size() - 16 * chatter_kept);
  has_moved = output_.read_into(received_) || has_moved;
  if (to_send_.empty()) return has_moved;
  const ssize_t sent = write(input_.number(), to_send_.data(), to_send_.size());
  if (sent < 0 && errno != EAGAIN && errno != EINTR) to_send_.clear();
  if (sent > 0) to_send_.erase(0, static_cast<std::size_t>(sent));
  return has_moved || sent > 0;
}

std::optional<siginfo_t> Child::pump(double seconds, FunctionRef<bool()> is_done) {
  const auto start = std::chrono::steady_clock::now();
  int patience = 1;  // Milliseconds. No descriptor tells of the end of a program whose helpers hold its pipes.
  while (true) {
    const bool is_late = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() > seconds;
    // It stays a zombie, so that the number of its group is not given to another before we kill that group.
    siginfo_t end{};
    waitid(P_PID, static_cast<id_t>(pid_), &end, WEXITED | WNOHANG | WNOWAIT);
    const bool has_moved = move_bytes();
    if (is_done()) return std::nullopt;
    if (end.si_pid != 0) return end;
    if (interrupted_ != nullptr && *interrupted_) throw Abandoned("interrupted");
    if (is_late) fail("hang", fmt::format("the subject gave no answer within {} s", seconds));
    if (has_moved) continue;
    std::array<pollfd, 3> pipes{{{to_send_.empty() ? -1 : input_.number(), POLLOUT, 0},
                                 {output_.number(), POLLIN, 0},
                                 {errors_.number(), POLLIN, 0}}};
    patience = poll(pipes.data(), pipes.size(), patience) > 0 ? 1 : std::min(2 * patience, 20);
  }
}

void Child::fail(std::string kind, const std::string& message) const {
  const std::string printed = formats::as_utf8(tidied(chatter_, folder_));
  throw NoAnswer(std::move(kind), printed.empty() ? message : fmt::format("{}; it printed: {}", message, printed));
}

void Child::fail_by(const siginfo_t& end) const {
  if (end.si_code != CLD_EXITED) {
    const char* const known = sigabbrev_np(end.si_status);
    fail("crash", fmt::format("the subject was killed by signal {}{}", end.si_status,
                              known == nullptr ? "" : fmt::format(" (SIG{})", known)));
  }
  fail("exit", fmt::format("the subject ended with the exit code {}", end.si_status));
}

void Child::finish(double seconds, FunctionRef<void()> watch) {
  const auto never = [&] {
    watch();
    return false;
  };
  const siginfo_t end = pump(seconds, never).value_or(siginfo_t{});
  if (end.si_code == CLD_EXITED && end.si_status == declining_code) fail("declined", "the subject declined");
  if (end.si_code != CLD_EXITED || end.si_status != 0) fail_by(end);
}

std::string Child::exchange(const std::string& line, double seconds, std::size_t limit) {
  to_send_ += line + '\n';
  chatter_.clear();
  std::size_t searched = 0;
  std::size_t length = 0;
  const auto has_line = [&] {
    if (searched == 0) received_.erase(0, received_.find_first_not_of(" \r\n"));
    length = received_.find('\n', std::exchange(searched, received_.size()));
    if (std::min(length, received_.size()) > limit)
      fail("oversized output", fmt::format("the answer is past the limit of {} MiB", limit >> 20U));
    return length != std::string::npos;
  };
  if (const auto end = pump(seconds, has_line)) fail_by(*end);
  std::string answer = received_.substr(0, length);
  received_.erase(0, length + 1);
  return answer;
}

void Child::dismiss() noexcept {
  input_.ours.reset();
  to_send_.clear();
  const auto forget = [&] {
    received_.clear();
    return false;
  };
  try {
    pump(1, forget);
  } catch (const std::exception&) {
    return;  // It will be killed.
  }
}

}  // namespace solidspec::checks
