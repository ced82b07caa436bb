#include "spec/cell/wording.hpp"

#include <fmt/core.h>

namespace solidspec::cell {

std::string label_of(const Step& step, std::size_t index) {
  return step.name.empty() ? fmt::format("step {}", index + 1) : fmt::format("step {} '{}'", index + 1, step.name);
}

std::string in_quotes(std::string_view text) {
  std::string written = "\"";
  for (const char c : text) {
    const auto code = static_cast<unsigned char>(c);
    const bool is_plain = code >= ' ' && c != '\x7f' && c != '"' && c != '\\';
    written += is_plain ? std::string(1, c) : fmt::format("\\u{:04x}", code);
  }
  return written + '"';
}

}  // namespace solidspec::cell
