#include "formats/robot/attributes.hpp"

#include <algorithm>

#include <fast_float/fast_float.h>
#include <fmt/core.h>

#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {

std::vector<double> numbers_in(const XmlElement& element, const char* attribute) {
  constexpr std::string_view blanks = " \t\r\n";
  const char* const value = element.Attribute(attribute);
  std::vector<double> numbers;
  for (std::string_view rest = value == nullptr ? "" : value; numbers.size() < 8;) {
    rest.remove_prefix(std::min(rest.size(), rest.find_first_not_of(blanks)));
    if (rest.empty()) break;
    std::string_view word = rest.substr(0, rest.find_first_of(blanks));
    rest.remove_prefix(word.size());
    if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
    const auto [end, error] = fast_float::from_chars(word.data(), word.data() + word.size(), numbers.emplace_back());
    if (end != word.data() + word.size() || error == std::errc::invalid_argument) return {};
  }
  return numbers;
}

std::string_view without_spaces(const char* attribute) {
  const std::string_view text = attribute == nullptr ? "" : attribute;
  const std::string_view rest = text.substr(std::min(text.size(), text.find_first_not_of(' ')));
  return rest.substr(0, rest.find_last_not_of(' ') + 1);
}

void refuse_xacro(const XmlElement& element, std::string_view extension) {
  bool is_xacro = std::string_view(element.Name()).starts_with("xacro:");
  for (const auto* attribute = element.FirstAttribute(); attribute != nullptr; attribute = attribute->Next()) {
    const std::string_view value = std::string_view(attribute->Name()) == "filename" ? "" : attribute->Value();
    is_xacro = is_xacro || value.find("${") != std::string_view::npos || value.find("$(") != std::string_view::npos;
  }
  if (is_xacro) {
    throw InputError::at_line(
        line_of(element),
        fmt::format("this is unexpanded xacro; run 'xacro FILE > robot.{}' and give solidspec the result", extension));
  }
  const bool has_collision = element.FirstChildElement("collision") != nullptr;
  for_each_child(element, nullptr, [&](const XmlElement& child) {
    if (!has_collision || std::string_view(child.Name()) != "visual") refuse_xacro(child, extension);
  });
}

}  // namespace solidspec::formats
