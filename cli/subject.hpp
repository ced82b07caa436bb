#pragma once

#include <csignal>

#include "checks/subjects/subject.hpp"
#include "cli/command.hpp"

namespace solidspec::cli {

/// While it lives, Ctrl-C, SIGTERM, SIGHUP and SIGQUIT only set a flag, so that the subject is stopped and the report
/// written.
class Interruption {
 public:
  Interruption();
  ~Interruption();
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;

  static inline std::atomic<bool> flag = false;

 private:
  static constexpr std::array signals{SIGINT, SIGTERM, SIGHUP, SIGQUIT};
  std::array<struct sigaction, signals.size()> before_{};
};

/// The options that name somebody else's program.
struct SubjectRequest {
  std::optional<std::string> exec;
  std::optional<std::string> serve;
  std::optional<formats::MeshFormat> format;
  std::optional<double> timeout;

  /// They fill this request, which must outlive them.
  std::vector<Argument> arguments();
  /// Null if no program was named. Throws UsageError.
  std::shared_ptr<checks::Subject> start() const;
};

}  // namespace solidspec::cli
