#include "formats/design/renaming_file.hpp"

#include "solidspec/files/record_json.hpp"

namespace solidspec::formats {
namespace {

std::map<std::string, std::string> names_in(const Json& json, const std::string& where) {
  if (!json.is_object()) throw InputError(where + ": expected an object");
  std::map<std::string, std::string> names;
  for (const auto& [old, name] : json.items())
    names[old] = from_json<std::string>(name, fmt::format("{}.{}", where, old));
  return names;
}

}  // namespace

design::Renaming read_renaming(const std::string& path) {
  const Json json = read_json(path, "renaming", 1);
  if (!json.is_object() || json.value("format", Json()) != "solidspec-names")
    throw InputError(R"(expected an object with "format": "solidspec-names")");
  if (json.value("version", Json()) != 1) throw InputError("this solidspec reads only version 1");
  design::Renaming made;
  for (const auto& [key, value] : json.items()) {
    if (key == "classes") {
      made.classes = names_in(value, key);
    } else if (key == "operations" && value.is_object()) {
      for (const auto& [owner, names] : value.items()) made.operations[owner] = names_in(names, "operations." + owner);
    } else if (key != "format" && key != "version") {
      throw InputError(formats::quoted(key) + ": expected the objects classes and operations");
    }
  }
  return made;
}

}  // namespace solidspec::formats
