#include "solidspec/files/input_file.hpp"

#include <array>
#include <cerrno>
#include <system_error>

#include <fcntl.h>
#include <fmt/core.h>

#include "solidspec/files/descriptor.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/files/input_log.hpp"
#include "solidspec/files/output_file.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::formats {
namespace {

InputError unreadable() { return InputError{"cannot be read: " + std::generic_category().message(errno)}; }

InputError changed() { return InputError{"was changed while it was being read"}; }

}  // namespace

void require_not_cut(int descriptor, const struct stat& opened) {
  if (struct stat now{}; S_ISREG(opened.st_mode) && fstat(descriptor, &now) == 0 && now.st_size < opened.st_size)
    throw changed();
}

InputFile::InputFile(const std::string& path) {
  InputLog::before_opening(path);
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status{};
  if (!file.is_open() || fstat(file.number(), &status) != 0) throw unreadable();
  const auto size = static_cast<std::uint64_t>(status.st_size);
  if (size > largest_file) throw InputError(fmt::format("is larger than the limit of {} GiB", largest_file >> 30U));
  OutputGuard::require_no_output(file.number());
  constexpr std::uint64_t worth_threads = 1U << 20U;
  if (S_ISREG(status.st_mode) && size >= worth_threads) {
    read_regular(file.number(), status);
  } else {
    read_stream(file.number());
    require_not_cut(file.number(), status);
  }
  InputLog::after_opening(path, file.number(), bytes());
}

void InputFile::read_regular(int descriptor, const struct stat& opened) {
  bytes_.resize(static_cast<std::size_t>(opened.st_size));
  for_chunks(bytes_.size(), std::size_t{4} << 20U, [&](Chunk chunk) {
    for (std::size_t at = chunk.begin; at < chunk.end;) {
      const ssize_t got = pread(descriptor, &bytes_[at], chunk.end - at, static_cast<off_t>(at));
      if (got < 0 && errno == EINTR) continue;
      if (got <= 0) throw got == 0 ? changed() : unreadable();
      at += static_cast<std::size_t>(got);
    }
  });
  struct stat now{};
  if (fstat(descriptor, &now) != 0 || now.st_size != opened.st_size || now.st_mtim.tv_sec != opened.st_mtim.tv_sec ||
      now.st_mtim.tv_nsec != opened.st_mtim.tv_nsec)
    throw changed();
}

void InputFile::read_stream(int descriptor) {
  std::array<char, 65536> block;
  for (ssize_t got = 0; (got = read(descriptor, block.data(), block.size())) != 0;) {
    if (got < 0 && errno == EINTR) continue;
    if (got < 0) throw unreadable();
    if (bytes_.size() + static_cast<std::size_t>(got) > longest_stream) {
      throw InputError(
          fmt::format("is a stream longer than the limit of {} GiB; save it to a file", longest_stream >> 30U));
    }
    bytes_.insert(bytes_.end(), block.begin(), block.begin() + got);
  }
}

}  // namespace solidspec::formats
