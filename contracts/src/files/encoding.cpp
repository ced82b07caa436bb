#include "solidspec/files/encoding.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {
namespace {

struct Encoding {
  std::size_t width = 1;
  bool big_endian = false;

  std::uint32_t unit(std::string_view bytes, std::size_t index) const {
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < width; ++i) {
      value = (value << 8U) | static_cast<unsigned char>(bytes[index * width + (big_endian ? i : width - 1 - i)]);
    }
    return value;
  }
};

constexpr std::uint32_t byte_order_mark = 0xFEFF;
constexpr std::uint32_t end_of_text = 0x1A;  // DOS's Ctrl-Z.

bool is_control(std::uint32_t unit) { return unit < ' ' && (unit < '\t' || unit > '\r') && unit != end_of_text; }

Encoding detect(std::string_view bytes) {
  for (const Encoding wide : {Encoding{4, false}, Encoding{4, true}, Encoding{2, false}, Encoding{2, true}}) {
    if (bytes.size() < 2 * wide.width) continue;
    const auto is_ascii = [&](std::size_t i) { return wide.unit(bytes, i) < 0x7F && !is_control(wide.unit(bytes, i)); };
    if (wide.unit(bytes, 0) == byte_order_mark || (is_ascii(0) && is_ascii(1))) return wide;
  }
  return {};
}

void append_utf8(std::string& text, std::uint32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  constexpr std::array<std::uint32_t, 4> lead{0, 0xC0, 0xE0, 0xF0};
  const unsigned tail = 1U + static_cast<unsigned>(code >= 0x800) + static_cast<unsigned>(code >= 0x10000);
  text += static_cast<char>(lead.at(tail) | (code >> (6 * tail)));
  for (unsigned i = tail; i-- > 0;) text += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
}

std::string converted(std::string_view bytes, Encoding encoding) {
  std::string text;
  const std::size_t count = bytes.size() / encoding.width;
  text.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    std::uint32_t code = encoding.unit(bytes, i);
    if (code >> 10U == 0x36 && i + 1 < count && encoding.unit(bytes, i + 1) >> 10U == 0x37) {
      code = 0x10000 + ((code & 0x3FFU) << 10U) + (encoding.unit(bytes, ++i) & 0x3FFU);
    }
    append_utf8(text, code > 0x10FFFF || code >> 11U == 0x1B ? 0xFFFD : code);
  }
  return text;
}

}  // namespace

std::string_view decoded(std::string_view bytes, std::string& storage) {
  if (const Encoding encoding = detect(bytes); encoding.width > 1) {
    if (bytes.size() % encoding.width != 0)
      throw InputError::at_byte(bytes.size(), "the file is truncated in mid-character");
    storage = converted(bytes, encoding);
    bytes = storage;
  }
  while (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  return bytes;
}

std::string as_utf8(std::string_view text) {
  int owed = 0;
  const bool is_valid = std::ranges::all_of(text, [&](char c) {
    const int ones = std::countl_one(static_cast<unsigned char>(c));
    const bool fits = owed > 0 ? ones == 1 : ones != 1 && ones <= 4;
    owed = owed > 0 ? owed - 1 : std::max(ones - 1, 0);
    return fits;
  });
  if (is_valid && owed == 0) return std::string(text);
  std::string converted;
  for (const char c : text) append_utf8(converted, static_cast<unsigned char>(c));
  return converted;
}

bool looks_like_text(std::string_view bytes) {
  const Encoding encoding = detect(bytes);
  const std::size_t count = std::min<std::size_t>(bytes.size() / encoding.width, 1024);
  for (std::size_t i = 0; i < count; ++i) {
    if (is_control(encoding.unit(bytes, i))) return false;
  }
  return true;
}

}  // namespace solidspec::formats
