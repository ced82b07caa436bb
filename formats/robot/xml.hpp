#pragma once

#include <string_view>

#include <tinyxml2.h>

namespace solidspec::formats {

using XmlElement = tinyxml2::XMLElement;

/// In any encoding that `decoded` knows; text that is not Unicode is Latin-1. Throws InputError.
void parse_xml(std::string_view bytes, tinyxml2::XMLDocument& document);

inline std::size_t line_of(const XmlElement& element) { return static_cast<std::size_t>(element.GetLineNum()); }

/// Calls `visit` with each child element, or each of this name.
void for_each_child(const XmlElement& element, const char* name, const auto& visit) {
  for (const XmlElement* child = element.FirstChildElement(name); child != nullptr;
       child = child->NextSiblingElement(name))
    visit(*child);
}

}  // namespace solidspec::formats
