#pragma once

#include <string>
#include <string_view>

namespace solidspec::formats {

/// With %XX replaced by its byte.
std::string percent_decoded(std::string_view uri);

}  // namespace solidspec::formats
