#include "formats/percent_escapes.hpp"

#include <charconv>

namespace solidspec::formats {

std::string percent_decoded(std::string_view uri) {
  std::string plain;
  for (std::size_t i = 0; i < uri.size(); ++i) {
    unsigned code = 0;
    const char* const digits = uri.data() + i + 1;
    const bool is_escape =
        uri[i] == '%' && i + 2 < uri.size() && std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2;
    plain += is_escape ? static_cast<char>(code) : uri[i];
    i += is_escape ? 2 : 0;
  }
  return plain;
}

}  // namespace solidspec::formats
