#pragma once

#include <string_view>
#include <vector>

#include "formats/robot/xml.hpp"

// What URDF and SRDF files have in common.

namespace solidspec::formats {

/// Empty unless the attribute is there, and is all numbers. It gives up after eight.
std::vector<double> numbers_in(const XmlElement& element, const char* attribute);

/// Empty for null.
std::string_view without_spaces(const char* attribute);

/// Throws InputError if the element has a macro or a substitution in it. The advice names a file with this extension.
void refuse_xacro(const XmlElement& element, std::string_view extension);

}  // namespace solidspec::formats
