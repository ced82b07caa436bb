#include "formats/versioned_json.hpp"

#include <fmt/core.h>

#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {

Json read_versioned_json(const std::string& path, std::string_view format, std::size_t most_mebibytes) {
  Json json = read_json(path, fmt::format("{} file", format), most_mebibytes);
  if (!json.is_object() || json.value("format", Json()) != format || !json.contains("version"))
    throw InputError(fmt::format(R"(lacks the fields "format": "{}" and "version": 1)", format));
  if (json["version"] != 1)
    throw InputError(fmt::format("has version {}, and this solidspec reads version 1", json["version"].dump()));
  return json;
}

}  // namespace solidspec::formats
