#include "solidspec/model/formats/output_file.hpp"

#include <atomic>
#include <cerrno>

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include "solidspec/model/formats/descriptor.hpp"

namespace solidspec::formats {
namespace {

namespace fs = std::filesystem;

std::runtime_error unwritable(const fs::path& path, int cause) {
  return std::runtime_error(
      fmt::format("{}: cannot be written: {}", path.string(), std::generic_category().message(cause)));
}

bool write_all(const Descriptor& file, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = write(file.number(), content.data(), content.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) content.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

bool is_special(const fs::path& path) {
  std::error_code ignored;
  return fs::is_other(fs::status(path, ignored));
}

/// With links followed, so that a link stays a link.
fs::path destination(const fs::path& path) {
  std::error_code error;
  fs::path resolved = fs::weakly_canonical(fs::absolute(path, error), error);
  if (error) throw unwritable(path, error.value());
  return resolved;
}

}  // namespace

void require_writable(const fs::path& path) {
  if (is_special(path)) return;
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
  if (is_special(path)) {
    const Descriptor device(open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (!device.is_open() || !write_all(device, content)) throw unwritable(path, errno);
    return;
  }
  static std::atomic<unsigned> serial = 0;
  const fs::path target = destination(path);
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
