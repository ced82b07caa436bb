#include "solidspec/files/input_error.hpp"

#include <fmt/core.h>

namespace solidspec::formats {

InputError InputError::at_line(std::size_t line, std::string_view cause) {
  return InputError{fmt::format("line {}: {}", line, cause)};
}

InputError InputError::at_byte(std::size_t offset, std::string_view cause) {
  return InputError{fmt::format("byte {}: {}", offset, cause)};
}

void rethrow_from(const std::string& place) {
  try {
    throw;
  } catch (const InputError& error) {
    throw InputError(place + ": " + error.what());
  } catch (const Undecided& error) {
    throw Undecided(place + ": " + error.what());
  }
}

std::string quoted(std::string_view text) {
  constexpr std::size_t longest = 40;
  std::string shown = "'";
  for (const char c : text.substr(0, longest)) {
    shown += c >= ' ' && c <= '~' ? std::string(1, c) : fmt::format("\\x{:02x}", static_cast<unsigned char>(c));
  }
  return shown + (text.size() > longest ? "...'" : "'");
}

}  // namespace solidspec::formats
