#include "tests/bench/process.hpp"

#include <algorithm>
#include <chrono>
#include <stdexcept>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace solidspec::bench {
namespace {

Cost run_child(const std::string& what, int exit_code, const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  const pid_t child = fork();
  if (child == 0) {
    try {
      work();
    } catch (const std::exception&) {
      _exit(1);
    }
    _exit(0);
  }
  int status = -1;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) != child || !WIFEXITED(status))
    throw std::runtime_error(what + " failed");
  const int code = WEXITSTATUS(status);
  if (exit_code == any_verdict ? code != 0 && code != 1 && code != 3 : code != exit_code)
    throw std::runtime_error(what + " exited with " + std::to_string(code));
  return {std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(),
          static_cast<double>(usage.ru_maxrss) / 1024};
}

}  // namespace

Cost measure(const std::vector<std::string>& command, int runs, int exit_code) {
  std::vector<std::string> words = command;
  std::vector<char*> arguments(words.size() + 1);
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
  std::vector<Cost> costs(static_cast<std::size_t>(runs));
  std::ranges::generate(costs, [&] {
    return run_child(command.front() + " on " + command.back(), exit_code, [&] {
      dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
      execv(arguments[0], arguments.data());
      _exit(127);
    });
  });
  std::ranges::sort(costs, {}, &Cost::seconds);
  return {costs[costs.size() / 2].seconds, std::ranges::max(costs, {}, &Cost::mebibytes).mebibytes};
}

void in_child(const std::function<void()>& work) { run_child("making an input", 0, work); }

}  // namespace solidspec::bench
