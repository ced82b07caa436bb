#include "solidspec/model/formats/input_file.hpp"

#include <array>
#include <cerrno>
#include <system_error>

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "solidspec/model/formats/descriptor.hpp"
#include "solidspec/model/formats/input_error.hpp"

namespace solidspec::formats {
namespace {

InputError unreadable() { return InputError{"cannot be read: " + std::generic_category().message(errno)}; }

}  // namespace

InputFile::InputFile(const std::string& path) {
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status{};
  if (!file.is_open() || fstat(file.number(), &status) != 0) throw unreadable();
  const auto size = static_cast<std::uint64_t>(status.st_size);
  if (size > largest_file) throw InputError(fmt::format("is larger than the limit of {} GiB", largest_file >> 30U));
  constexpr std::uint64_t worth_mapping = 1U << 20U;
  if (S_ISREG(status.st_mode) && size >= worth_mapping) {
    if (void* const memory = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file.number(), 0); memory != MAP_FAILED) {
      mapped_ = static_cast<char*>(memory);
      mapped_size_ = size;
      return;
    }
  }
  read_all(file.number());
}

InputFile::~InputFile() {
  if (mapped_ != nullptr) munmap(mapped_, mapped_size_);
}

void InputFile::read_all(int descriptor) {
  std::array<char, 65536> block;
  for (ssize_t got = 0; (got = read(descriptor, block.data(), block.size())) != 0;) {
    if (got < 0 && errno == EINTR) continue;
    if (got < 0) throw unreadable();
    if (read_.size() + static_cast<std::size_t>(got) > longest_stream) {
      throw InputError(
          fmt::format("is a stream longer than the limit of {} GiB; save it to a file", longest_stream >> 30U));
    }
    read_.append(block.data(), static_cast<std::size_t>(got));
  }
}

}  // namespace solidspec::formats
