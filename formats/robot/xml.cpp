#include "formats/robot/xml.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "solidspec/files/encoding.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {
namespace {

std::size_t line_at(std::string_view text, std::size_t offset) {
  return 1 + static_cast<std::size_t>(std::ranges::count(text.substr(0, offset), '\n'));
}

/// TinyXML-2 recurses on nesting, compares each attribute with those before it, and stops at a zero byte. It also takes
/// processing instructions only at the very start, so they are blanked out.
void tame(std::string& whole) {
  const std::string_view text = whole;
  constexpr int deepest = 98;
  constexpr int most_attributes = 200;
  if (const std::size_t zero = text.find('\0'); zero != std::string_view::npos)
    throw InputError::at_line(line_at(text, zero), "a zero byte is no XML");
  int depth = 0;
  for (std::size_t at = text.find('<'); at < text.size(); at = text.find('<', at)) {
    const std::string_view rest = text.substr(at);
    if (rest.starts_with("<!ENTITY") ||
        (rest.starts_with("<!DOCTYPE") && rest.substr(0, rest.find('>')).find('[') != std::string_view::npos)) {
      throw InputError::at_line(line_at(text, at),
                                "entities of a DTD are not read; expand them with 'xmllint --noent --dropdtd'");
    }
    if (rest.starts_with("<?")) {
      for (const std::size_t end = std::min(text.find('>', at), text.size() - 1); at <= end; ++at)
        whole[at] = text[at] == '\n' ? '\n' : ' ';
      continue;
    }
    if (rest.starts_with("<!")) {
      at = text.find(rest.starts_with("<!--") ? "-->" : rest.starts_with("<![CDATA[") ? "]]>" : ">", at + 2);
      continue;
    }
    int attributes = 0;
    for (; at < text.size() && text[at] != '>'; ++at) {
      attributes += static_cast<int>(text[at] == '=');
      if (text[at] == '"' || text[at] == '\'') at = std::min(text.find(text[at], at + 1), text.size() - 1);
    }
    depth = rest.starts_with("</") ? std::max(depth - 1, 0) : depth + static_cast<int>(text[at - 1] != '/');
    if (depth > deepest || attributes > most_attributes) {
      throw InputError::at_line(
          line_at(text, at),
          fmt::format("past the limit of {} nested elements, or of {} attributes to one", deepest, most_attributes));
    }
  }
}

/// Whether it ends with the end tag of its first element.
bool is_whole_document(std::string_view text) {
  std::size_t start = text.find('<');
  while (start < text.size() && (text.substr(start).starts_with("<?") || text.substr(start).starts_with("<!")))
    start = text.find('<', text.find(text.substr(start).starts_with("<!--") ? "-->" : ">", start));
  if (start >= text.size()) return false;
  const std::string_view root = text.substr(start + 1, text.find_first_of(" \t\r\n>", start) - start - 1);
  return text.substr(0, text.find_last_not_of(" \t\r\n") + 1).ends_with(fmt::format("</{}>", root));
}

std::string_view cause_of(tinyxml2::XMLError error) {
  switch (error) {
    case tinyxml2::XML_ERROR_PARSING_ATTRIBUTE:
      return "an attribute is repeated, or lacks its quotes";
    case tinyxml2::XML_ERROR_MISMATCHED_ELEMENT:
      return "the element that starts here has no end tag of its name";
    case tinyxml2::XML_ERROR_PARSING_COMMENT:
      return "a comment is not closed";
    case tinyxml2::XML_ERROR_EMPTY_DOCUMENT:
      return "it is empty";
    default:
      return "a tag is broken, or not closed";
  }
}

}  // namespace

void parse_xml(std::string_view bytes, tinyxml2::XMLDocument& document) {
  std::string storage;
  const std::string_view whole = decoded(bytes, storage);
  std::string text = as_utf8(whole.substr(0, whole.find_last_not_of(padding_bytes) + 1));
  // Some exporters leave zeros and the rest of an older file after the end, where other readers stop.
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos && is_whole_document(text.substr(0, zero)))
    text.resize(zero);
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] != '\n') text[i] = '\n';
  }
  // Shells and editors leave words after the last tag.
  if (const std::size_t end = text.rfind('>'); end != std::string::npos && text.find('<', end) == std::string::npos)
    text.resize(end + 1);
  tame(text);
  if (document.Parse(text.data(), text.size()) == tinyxml2::XML_SUCCESS) return;
  const int line = document.ErrorLineNum();
  throw InputError::at_line(line > 0 ? static_cast<std::size_t>(line) : line_at(text, text.size()),
                            fmt::format("is no well-formed XML: {}", cause_of(document.ErrorID())));
}

}  // namespace solidspec::formats
