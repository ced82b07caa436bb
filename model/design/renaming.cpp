#include "solidspec/model/design/derive.hpp"
#include "solidspec/model/formats/record_json.hpp"
#include "solidspec/spec/support/spelling.hpp"

namespace solidspec::design {
namespace {

using formats::InputError;
using formats::Json;

template <class Map>
void require_known(const std::string& name, const Map& known, const std::string& what) {
  if (known.contains(name)) return;
  std::vector<std::string> names(known.size());
  std::ranges::transform(known, names.begin(), [](const auto& each) { return each.first; });
  throw InputError(fmt::format("there is no {} {}{}", what, formats::quoted(name), suggestion_for(name, names)));
}

std::map<std::string, std::string> names_in(const Json& json, const std::string& where) {
  if (!json.is_object()) throw InputError(where + ": expected an object");
  std::map<std::string, std::string> names;
  for (const auto& [old, name] : json.items())
    names[old] = formats::from_json<std::string>(name, fmt::format("{}.{}", where, old));
  return names;
}

/// Each word of it that is the name of a class.
std::string renamed_type(const std::string& type, const Design& design) {
  std::string made;
  for (std::size_t at = 0; at < type.size();) {
    const std::size_t end = std::max(at + 1, std::min(type.find_first_of(" (),", at), type.size()));
    made += design.class_of(type.substr(at, end - at));
    at = end;
  }
  return made;
}

}  // namespace

Renaming read_renaming(const std::string& path) {
  const Json json = formats::read_json(path, "renaming", 1);
  if (!json.is_object() || json.value("format", Json()) != "solidspec-names")
    throw InputError(R"(expected an object with "format": "solidspec-names")");
  if (json.value("version", Json()) != 1) throw InputError("this solidspec reads only version 1");
  Renaming made;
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

Design renamed(const Design& design, const Renaming& renaming) {
  for (const auto& [old, name] : renaming.classes) {
    require_known(old, design.classes, "class");
    if (name.find_first_not_of(" \t") == std::string::npos)
      throw InputError(fmt::format("the new name of {} is empty", old));
  }
  for (const auto& [owner, names] : renaming.operations) {
    require_known(owner, design.classes, "class");
    for (const auto& each : names)
      require_known(each.first, design.classes.at(owner).operations, "operation of " + owner);
  }
  Design made{{}, renaming.classes};
  for (const auto& [old, own] : design.classes) {
    const auto [place, is_new] = made.classes.try_emplace(made.class_of(old));
    Class& merged = place->second;
    merged.is_simple = own.is_simple && (is_new || merged.is_simple);
    for (Schema::Field field : own.attributes) {
      field.type = renamed_type(field.type, made);
      const auto is_same = [&](const Schema::Field& each) {
        return each.name == field.name && each.type == field.type;
      };
      if (std::ranges::none_of(merged.attributes, is_same)) merged.attributes.push_back(field);
    }
    const auto names =
        renaming.operations.contains(old) ? renaming.operations.at(old) : std::map<std::string, std::string>();
    for (const auto& [operation, pre_images] : own.operations) {
      const std::string& name = names.contains(operation) ? names.at(operation) : operation;
      if (!name.empty()) merged.operations[name].insert(pre_images.begin(), pre_images.end());
    }
    for (const std::string& whole : own.part_of) merged.part_of.insert(made.class_of(whole));
    for (const std::string& general : own.inherits) merged.inherits.insert(made.class_of(general));
    merged.inherits.erase(place->first);
    merged.invariants.insert(own.invariants.begin(), own.invariants.end());
  }
  return made;
}

}  // namespace solidspec::design
