#include "proofs/confirm/cvc5.hpp"

#include <algorithm>
#include <array>
#include <cerrno>

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "solidspec/files/descriptor.hpp"

namespace solidspec::proofs::confirm {
namespace {

/// The first line that it prints. None if it cannot be started or does not end well.
std::optional<std::string> run_cvc5(std::vector<std::string> arguments, std::string_view input) {
  const formats::Descriptor in(memfd_create("query", MFD_CLOEXEC));
  const formats::Descriptor out(memfd_create("answer", MFD_CLOEXEC));
  if (pwrite(in.number(), input.data(), input.size(), 0) != std::ssize(input)) return std::nullopt;
  arguments.insert(arguments.begin(), "cvc5");
  std::vector<char*> words(arguments.size() + 1);
  std::ranges::transform(arguments, words.begin(), [](std::string& each) { return each.data(); });

  posix_spawn_file_actions_t wiring;
  posix_spawn_file_actions_init(&wiring);
  posix_spawn_file_actions_adddup2(&wiring, in.number(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&wiring, out.number(), STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&wiring, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  pid_t child = 0;
  const int failure = posix_spawnp(&child, words[0], &wiring, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&wiring);
  if (failure != 0) return std::nullopt;
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) return std::nullopt;
  }
  std::array<char, 200> text{};
  if (status != 0 || pread(out.number(), text.data(), text.size() - 1, 0) < 0) return std::nullopt;
  const std::string_view printed = text.data();
  return std::string(printed.substr(0, printed.find('\n')));
}

}  // namespace

std::optional<std::string> cvc5_version() {
  const std::optional<std::string> line = run_cvc5({"--version"}, "");
  if (!line) return std::nullopt;
  constexpr std::string_view before = "version ";
  const std::size_t place = line->find(before);
  if (place == std::string::npos) return "cvc5";
  const std::string rest = line->substr(place + before.size());
  return "cvc5 " + rest.substr(0, rest.find(' '));
}

Satisfiable ask_cvc5(std::string_view script, const decltype(ProveOptions::deadline)& deadline) {
  using namespace std::chrono_literals;
  using Options = std::vector<std::string>;
  // A linear query always ends. On others, a strategy that succeeds does so quickly.
  const bool is_linear = script.find("(set-logic QF_LRA)") != std::string_view::npos;
  std::vector<Options> strategies{{"--enum-inst"}};
  if (script.find("(set-logic QF_NRA)") != std::string_view::npos)
    strategies.push_back({"--nl-ext-split-zero", "--nl-ext-purify", "--nl-ext-tplanes"});
  for (Options& options : strategies) {
    std::chrono::milliseconds limit = is_linear ? 120s : 4s;
    if (deadline)
      limit =
          std::min(limit, std::chrono::ceil<std::chrono::milliseconds>(*deadline - std::chrono::steady_clock::now()));
    if (limit <= 0ms) break;
    // Past the second limit it would abort, and might leave a core dump; the first only makes it answer "unknown".
    options.insert(options.end(), {"--lang=smt2", fmt::format("--tlimit-per={}", limit.count()),
                                   fmt::format("--tlimit={}", (limit + 5s).count())});
    const std::optional<std::string> answer = run_cvc5(options, script);
    if (answer == "unsat") return Satisfiable::no;
    if (answer == "sat") return Satisfiable::yes;
  }
  return Satisfiable::unknown;
}

}  // namespace solidspec::proofs::confirm
