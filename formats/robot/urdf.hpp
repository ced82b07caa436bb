#pragma once

#include <string_view>

#include "spec/robot/description.hpp"

namespace solidspec::formats {

/// Whether the text starts as XML and has a <robot> element early on.
bool looks_like_urdf(std::string_view bytes);

/// A link or joint whose content is unreadable is kept, with its flaw. Throws InputError for the file as a whole.
robot::Description parse_urdf(std::string_view bytes);

}  // namespace solidspec::formats
