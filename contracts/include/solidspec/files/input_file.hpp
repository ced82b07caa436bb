#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include <sys/stat.h>

#include "solidspec/support/buffer.hpp"

namespace solidspec::formats {

constexpr std::uint64_t largest_file = std::uint64_t{16} << 30U;
constexpr std::uint64_t longest_stream = std::uint64_t{1} << 30U;

/// Throws InputError if the file has become shorter since it was opened.
void require_not_cut(int descriptor, const struct stat& opened);

/// The bytes of a file or a pipe; "-" is standard input. They are copied, not mapped, since another program may change
/// the file meanwhile. Throws InputError.
class InputFile {
 public:
  explicit InputFile(const std::string& path);

  std::string_view bytes() const { return {bytes_.data(), bytes_.size()}; }

 private:
  void read_regular(int descriptor, const struct stat& opened);
  void read_stream(int descriptor);

  Buffer<char> bytes_;
};

}  // namespace solidspec::formats
