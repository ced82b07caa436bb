#include "checks/subjects/subreaper.hpp"

#include <fstream>
#include <sstream>

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace solidspec::checks {
namespace {

namespace fs = std::filesystem;

std::set<pid_t> children() {
  std::set<pid_t> found;
  std::error_code error;
  for (fs::directory_iterator it("/proc", error); !error && it != fs::directory_iterator(); it.increment(error)) {
    std::ostringstream content;
    content << std::ifstream(it->path() / "stat").rdbuf();
    // The line is "pid (name) state parent ...", and a name may hold anything.
    const std::string line = content.str();
    pid_t pid = 0;
    pid_t parent = 0;
    char state = 0;
    std::istringstream(line) >> pid;
    std::istringstream(line.substr(line.rfind(')') + 1)) >> state >> parent;
    if (pid > 0 && parent == getpid()) found.insert(pid);
  }
  return found;
}

void handle(int signal, void (*handler)(int), struct sigaction& before) {
  struct sigaction action{};
  action.sa_handler = handler;
  sigaction(signal, &action, &before);
}

/// A subject may have left a folder that cannot be entered or changed.
void unlock(const fs::path& folder) {
  std::error_code error;
  fs::permissions(folder, fs::perms::owner_all, fs::perm_options::add, error);
  for (fs::directory_iterator it(folder, error); !error && it != fs::directory_iterator(); it.increment(error)) {
    if (std::error_code ignored; fs::is_directory(it->symlink_status(ignored))) unlock(it->path());
  }
}

}  // namespace

TemporaryFolder::TemporaryFolder(const fs::path& within) {
  std::string name = fs::absolute(within) / "solidspec-XXXXXX";
  if (mkdtemp(name.data()) == nullptr)
    throw std::system_error(errno, std::generic_category(), "no temporary folder can be made in " + within.string());
  path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code error;
  fs::remove_all(path_, error);
  if (!error) return;
  unlock(path_);
  fs::remove_all(path_, error);
}

Subreaper::Subreaper() : earlier_children_(children()) {
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  getrlimit(RLIMIT_CORE, &core_limit_);
  const rlimit none{0, core_limit_.rlim_max};
  setrlimit(RLIMIT_CORE, &none);
  handle(SIGPIPE, SIG_IGN, on_pipe_);
  handle(SIGCHLD, SIG_DFL, on_child_);  // If it were ignored, exit statuses would be lost.
}

Subreaper::~Subreaper() {
  // Each one that dies hands us its own children.
  for (bool has_killed = true; has_killed;) {
    has_killed = false;
    for (const pid_t pid : children()) {
      if (!earlier_children_.contains(pid) && kill(pid, SIGKILL) == 0 && waitpid(pid, nullptr, 0) == pid)
        has_killed = true;
    }
  }
  sigaction(SIGCHLD, &on_child_, nullptr);
  sigaction(SIGPIPE, &on_pipe_, nullptr);
  setrlimit(RLIMIT_CORE, &core_limit_);
  prctl(PR_SET_CHILD_SUBREAPER, 0);
}

}  // namespace solidspec::checks
