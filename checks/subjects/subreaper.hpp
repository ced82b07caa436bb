#pragma once

#include <csignal>
#include <filesystem>
#include <set>

#include <sys/resource.h>

namespace solidspec::checks {

/// A temporary folder, removed with its content at the end. Throws std::runtime_error.
class TemporaryFolder {
 public:
  explicit TemporaryFolder(const std::filesystem::path& within = std::filesystem::temp_directory_path());
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

/// While it lives, this process adopts whatever its children leave running, even in a session of its own. At the end
/// it kills them all. Children dump no core, and one that closes a pipe cannot kill us by it.
class Subreaper {
 public:
  Subreaper();
  ~Subreaper();
  Subreaper(const Subreaper&) = delete;
  Subreaper& operator=(const Subreaper&) = delete;

  /// It outlasts every process that might write to it.
  const std::filesystem::path& folder() const { return folder_.path(); }

 private:
  TemporaryFolder folder_;
  std::set<pid_t> earlier_children_;
  rlimit core_limit_{};
  struct sigaction on_pipe_{};
  struct sigaction on_child_{};
};

}  // namespace solidspec::checks
