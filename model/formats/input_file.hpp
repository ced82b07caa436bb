#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace solidspec::formats {

constexpr std::uint64_t largest_file = std::uint64_t{16} << 30U;
constexpr std::uint64_t longest_stream = std::uint64_t{1} << 30U;

/// The bytes of a file or a pipe; "-" is standard input. Throws InputError.
class InputFile {
 public:
  explicit InputFile(const std::string& path);
  ~InputFile();
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  std::string_view bytes() const { return mapped_ == nullptr ? read_ : std::string_view(mapped_, mapped_size_); }

 private:
  void read_all(int descriptor);

  char* mapped_ = nullptr;
  std::size_t mapped_size_ = 0;
  std::string read_;
};

}  // namespace solidspec::formats
