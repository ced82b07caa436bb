#pragma once

#include <string>
#include <string_view>

namespace solidspec::formats {

/// What editors and copy programs add at the end of a file.
constexpr std::string_view padding_bytes(" \t\r\n\x1A\0", 6);

/// The bytes of a text file as UTF-8 or a legacy 8-bit code page, without a byte-order mark. UTF-16 and UTF-32 are
/// recognised by their mark or by the zeros in their first characters, and converted into `storage`.
/// Throws InputError if such a file ends in mid-character.
std::string_view decoded(std::string_view bytes, std::string& storage);

/// The text itself if it is valid UTF-8, and otherwise its bytes read as Latin-1.
std::string as_utf8(std::string_view text);

/// Whether the start of the bytes, once decoded, is free of the control characters that text does not have.
bool looks_like_text(std::string_view bytes);

}  // namespace solidspec::formats
