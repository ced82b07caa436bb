#pragma once

#include <string>

#include <nlohmann/json.hpp>

namespace solidspec::formats {

using Json = nlohmann::ordered_json;

/// UTF-8 text, within limits on its depth. Throws InputError.
Json parse_json(std::string_view text, std::string_view what);

/// In any Unicode encoding. `what` names the kind of file for messages, as in "saved case". Throws InputError.
Json read_json(const std::string& path, std::string_view what, std::size_t most_mebibytes);

}  // namespace solidspec::formats
