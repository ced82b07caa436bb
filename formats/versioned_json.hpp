#pragma once

#include "solidspec/files/json_file.hpp"

namespace solidspec::formats {

/// A JSON object of ours, whose fields "format" and "version" must be `format` and 1. Throws InputError.
Json read_versioned_json(const std::string& path, std::string_view format, std::size_t most_mebibytes);

}  // namespace solidspec::formats
