#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <string_view>

#include "solidspec/files/encoding.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {

template <class T>
T load(const char* bytes, std::endian order) {
  std::array<char, sizeof(T)> raw;
  std::memcpy(raw.data(), bytes, sizeof(T));
  if (order != std::endian::native) std::ranges::reverse(raw);
  return std::bit_cast<T>(raw);
}

inline bool is_padding(std::string_view bytes) {
  return bytes.find_first_not_of(padding_bytes) == std::string_view::npos;
}

/// Reads binary values one after another. Everything that fails throws an InputError with the offset.
class ByteReader {
 public:
  ByteReader(std::string_view bytes, std::size_t offset, std::endian order)
      : bytes_(bytes), at_(offset), order_(order) {}

  std::string_view rest() const { return bytes_.substr(at_); }
  [[noreturn]] void fail(std::string_view cause) const { throw InputError::at_byte(at_, cause); }

  void skip(std::size_t count) {
    if (count > bytes_.size() - at_)
      fail("the data ends before the header's counts are reached: the file is truncated");
    at_ += count;
  }

  template <class T>
  T read() {
    skip(sizeof(T));
    return load<T>(bytes_.data() + at_ - sizeof(T), order_);
  }

 private:
  std::string_view bytes_;
  std::size_t at_;
  std::endian order_;
};

}  // namespace solidspec::formats
