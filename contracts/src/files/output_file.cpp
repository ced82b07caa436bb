#include "solidspec/files/output_file.hpp"

#include <cerrno>
#include <map>
#include <mutex>

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include "solidspec/files/descriptor.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {
namespace {

namespace fs = std::filesystem;

std::runtime_error unwritable(const fs::path& path, int cause) {
  return std::runtime_error(
      fmt::format("{}: cannot be written: {}", path.string(), std::generic_category().message(cause)));
}

/// Held while a file is written, and for the reservations.
std::recursive_mutex writing;

/// By device and inode, whether a reserved file has been read.
std::map<std::pair<dev_t, ino_t>, bool> reservations;

bool write_all(const Descriptor& file, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = write(file.number(), content.data(), content.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) content.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

/// With links followed, so that a link stays a link.
fs::path destination(const fs::path& path) {
  std::error_code error;
  fs::path resolved = fs::weakly_canonical(fs::absolute(path, error), error);
  if (error) throw unwritable(path, error.value());
  return resolved;
}

}  // namespace

bool is_written_in_place(const fs::path& path) {
  const std::string name = path.lexically_normal();
  std::error_code ignored;
  return name == "/dev/stdout" || name == "/dev/stderr" || name.starts_with("/dev/fd/") ||
         name.starts_with("/proc/self/fd/") || fs::is_other(fs::status(path, ignored));
}

void stop_other_writers() { writing.lock(); }

OutputGuard::~OutputGuard() {
  const std::scoped_lock lock(writing);
  reservations.clear();
}

void OutputGuard::reserve(const fs::path& path) {
  const std::scoped_lock lock(writing);
  if (struct stat file{}; stat(path.c_str(), &file) == 0 && S_ISREG(file.st_mode))
    reservations.emplace(std::pair(file.st_dev, file.st_ino), false);
}

void OutputGuard::require_no_output(int descriptor) {
  const std::scoped_lock lock(writing);
  struct stat file{};
  if (reservations.empty() || fstat(descriptor, &file) != 0) return;
  const auto found = reservations.find({file.st_dev, file.st_ino});
  if (found == reservations.end()) return;
  found->second = true;
  throw InputError("the report or the result would overwrite this input");
}

void require_writable(const fs::path& path) {
  if (is_written_in_place(path)) return;
  const fs::path target = destination(path);
  if (fs::is_directory(target)) throw unwritable(path, EISDIR);
  if (access(target.parent_path().c_str(), W_OK) != 0) throw unwritable(path, errno);
  if (fs::exists(target) && access(target.c_str(), W_OK) != 0) throw unwritable(path, errno);
}

void make_folder(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) throw unwritable(path, error.value());
}

void write_file(const fs::path& path, std::string_view content) {
  if (is_written_in_place(path)) {
    const Descriptor device(open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
    if (!device.is_open() || !write_all(device, content)) throw unwritable(path, errno);
    return;
  }
  const std::scoped_lock lock(writing);
  static unsigned serial = 0;
  const fs::path target = destination(path);
  if (struct stat old{}; stat(target.c_str(), &old) == 0) {
    const auto reserved = reservations.find({old.st_dev, old.st_ino});
    if (reserved != reservations.end() && reserved->second)
      throw InputError(path.string() + ": is an input of this run, and is left as it was");
    if (reserved != reservations.end()) reservations.erase(reserved);  // Its inode may be given out again.
  }
  const fs::path draft = target.parent_path() / fmt::format(".solidspec-{}-{}.tmp", getpid(), serial++);
  const Descriptor file(open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (!file.is_open()) throw unwritable(path, errno);
  if (struct stat old{}; stat(target.c_str(), &old) == 0) fchmod(file.number(), old.st_mode & 0777U);
  if (!write_all(file, content) || rename(draft.c_str(), target.c_str()) != 0) {
    const int cause = errno;
    unlink(draft.c_str());
    throw unwritable(path, cause);
  }
}

}  // namespace solidspec::formats
