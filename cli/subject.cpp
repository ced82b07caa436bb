#include "cli/subject.hpp"

#include "cli/watchdog.hpp"

namespace solidspec::cli {

Interruption::Interruption() {
  struct sigaction action{};
  action.sa_handler = [](int /*signal*/) { flag = true; };
  action.sa_flags = SA_RESTART;
  for (std::size_t i = 0; i < signals.size(); ++i) {
    sigaction(signals[i], nullptr, &before_[i]);
    // Under nohup, a hangup must not end the run.
    if (signals[i] != SIGHUP || before_[i].sa_handler != SIG_IGN) sigaction(signals[i], &action, nullptr);
  }
}

Interruption::~Interruption() {
  for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals[i], &before_[i], nullptr);
}

std::vector<Argument> SubjectRequest::arguments() {
  return {{"--exec", "COMMAND", "Test this modeller, run with no shell for each case: 'COMMAND {op} {a} {b} {out}'",
           [this](const std::string& text) { exec = text; }},
          {"--serve", "COMMAND", "Test this modeller or kinematics solver, which answers JSON lines",
           [this](const std::string& text) { serve = text; }},
          {"--format", "NAME", "Of the files for --exec: off (the default), obj, ply, stl, 3mf or exact",
           [this](const std::string& text) { format = parse_format(text); }},
          {"--timeout", "SECONDS", "How long the subject may take to answer (default: 10)",
           [this](const std::string& text) { timeout = parse_seconds(text); }}};
}

std::shared_ptr<checks::Subject> SubjectRequest::start() const {
  if (exec && serve) throw UsageError("--exec and --serve exclude each other");
  if (format && !exec) throw UsageError("--format needs --exec");
  if (timeout && !exec && !serve) throw UsageError("--timeout needs --exec or --serve");
  if (!exec && !serve) return nullptr;
  checks::SubjectOptions options{.command = exec.value_or(serve.value_or("")), .interrupted = Watchdog::stop_flag()};
  options.format = format.value_or(options.format);
  options.timeout = timeout.value_or(options.timeout);
  try {
    return exec ? checks::subject_by_files(options) : checks::subject_by_protocol(options);
  } catch (const std::runtime_error& error) {
    throw UsageError(std::string(exec ? "--exec: " : "--serve: ") + error.what());
  }
}

}  // namespace solidspec::cli
