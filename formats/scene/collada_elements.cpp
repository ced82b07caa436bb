#include "formats/scene/collada_elements.hpp"

#include <cstring>

#include "formats/scanner.hpp"
#include "formats/scene/node_graph.hpp"

namespace solidspec::formats::collada {
namespace {

/// Its length, or 0. No-break spaces come with pasted text.
std::size_t blank_length(const char* at) {
  if (*at == '\xC2' && at[1] == '\xA0') return 2;
  return *at != '\0' && static_cast<unsigned char>(*at) <= ' ' ? 1 : 0;
}

std::optional<std::size_t> as_count(std::string_view word) {
  const std::optional<std::int64_t> value = parse_integer(word);
  if (!value || *value < 0 || *value > std::int64_t{UINT32_MAX}) return std::nullopt;
  return static_cast<std::size_t>(*value);
}

}  // namespace

std::string_view tag_of(const XmlElement& element) {
  const std::string_view name = element.Name();
  return name.substr(name.find(':') + 1);
}

std::string_view attribute_of(const XmlElement& element, const char* name) {
  const char* const found = element.Attribute(name);
  std::string_view value = found != nullptr ? found : "";
  value.remove_prefix(std::min(value.size(), value.find_first_not_of(" \t\n")));
  return value.substr(0, value.find_last_not_of(" \t\n") + 1);
}

std::vector<const XmlElement*> children_of(const XmlElement& element, std::string_view tag) {
  std::vector<const XmlElement*> found;
  for_each_child(element, nullptr, [&](const XmlElement& child) {
    if (tag.empty() || tag_of(child) == tag) found.push_back(&child);
  });
  return found;
}

const XmlElement* child_of(const XmlElement& element, std::string_view tag) {
  const XmlElement* child = element.FirstChildElement();
  while (child != nullptr && tag_of(*child) != tag) child = child->NextSiblingElement();
  return child;
}

const XmlElement& required_child(const XmlElement& element, std::string_view tag) {
  const XmlElement* const child = child_of(element, tag);
  if (child == nullptr) fail_at(element, fmt::format("it has no <{}>", tag));
  return *child;
}

const XmlElement& required_input(const XmlElement& element, std::string_view semantic) {
  for (const XmlElement* input : children_of(element, "input")) {
    if (attribute_of(*input, "semantic") == semantic) return *input;
  }
  fail_at(element, fmt::format("it has no <input> with the semantic {}", semantic));
}

std::optional<std::size_t> count_in(const XmlElement& element, const char* name) {
  const std::string_view text = attribute_of(element, name);
  const std::optional<std::size_t> count = as_count(text);
  if (!count && !text.empty())
    fail_at(element, fmt::format("its {} must be a whole number below 2^32, but is {}", name, formats::quoted(text)));
  return count;
}

std::string label_of(const XmlElement& element) {
  for (const char* name : {"name", "id"}) {
    if (const std::string_view label = attribute_of(element, name); !label.empty()) return shown_name(label);
  }
  return fmt::format("{} on line {}", tag_of(element), line_of(element));
}

void fail_at(const XmlElement& element, std::string_view cause) {
  throw InputError::at_line(line_of(element), fmt::format("<{}>: {}", shown_name(tag_of(element)), cause));
}

Words::Words(const XmlElement& element, Allowance& allowance)
    : element_(element), waiting_(element.FirstChild()), line_(line_of(element)) {
  for (const tinyxml2::XMLNode* node = waiting_; node != nullptr; node = node->NextSibling())
    allowance.spend(1 + std::strlen(node->Value()), At{element});
}

std::string_view Words::next() {
  for (bool counts_lines = true;; counts_lines = false) {
    for (std::size_t blank = 0; (blank = blank_length(at_)) > 0; at_ += blank) {
      if (*at_ == '\n' && counts_lines) ++line_;
    }
    if (*at_ != '\0') break;
    while (waiting_ != nullptr && waiting_->ToText() == nullptr) waiting_ = waiting_->NextSibling();
    if (waiting_ == nullptr) return {};
    at_ = waiting_->Value();
    line_ = static_cast<std::size_t>(waiting_->GetLineNum());  // That of its first word.
    waiting_ = waiting_->NextSibling();
  }
  const char* const start = at_;
  while (*at_ != '\0' && blank_length(at_) == 0) ++at_;
  return {start, static_cast<std::size_t>(at_ - start)};
}

std::size_t Words::whole(std::string_view word) const {
  const std::optional<std::size_t> value = as_count(word);
  if (!value) fail(fmt::format("expected a whole number from 0, but found {}", formats::quoted(word)));
  return *value;
}

void Words::fail(std::string_view cause) const {
  throw InputError::at_line(line_, fmt::format("<{}>: {}", shown_name(tag_of(element_)), cause));
}

}  // namespace solidspec::formats::collada
