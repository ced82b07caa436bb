#include "model/design/derive.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/spelling.hpp"

namespace solidspec::design {
namespace {

using formats::InputError;

template <class Map>
void require_known(const std::string& name, const Map& known, const std::string& what) {
  if (known.contains(name)) return;
  std::vector<std::string> names(known.size());
  std::ranges::transform(known, names.begin(), [](const auto& each) { return each.first; });
  throw InputError(fmt::format("there is no {} {}{}", what, formats::quoted(name), suggestion_for(name, names)));
}

/// Renames each word of the type that is the name of a class.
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
    merged.is_shared = own.is_shared && (is_new || merged.is_shared);
    for (Schema::Field field : own.attributes) {
      field.type = renamed_type(field.type, made);
      const auto is_same = [&](const Schema::Field& each) {
        return each.name == field.name && each.type == field.type;
      };
      if (std::ranges::none_of(merged.attributes, is_same)) merged.attributes.push_back(field);
      if (own.exports.contains(field.name)) merged.exports.insert(field.name);
    }
    const auto names =
        renaming.operations.contains(old) ? renaming.operations.at(old) : std::map<std::string, std::string>();
    for (const auto& [operation, method] : own.operations) {
      const std::string& name = names.contains(operation) ? names.at(operation) : operation;
      if (name.empty()) continue;
      Method& both = merged.operations.try_emplace(name, method).first->second;
      both.pre_images.insert(method.pre_images.begin(), method.pre_images.end());
      both.assertions.insert(method.assertions.begin(), method.assertions.end());
      if (own.exports.contains(operation)) merged.exports.insert(name);
    }
    for (const std::string& whole : own.part_of) merged.part_of.insert(made.class_of(whole));
    for (const std::string& general : own.inherits) merged.inherits.insert(made.class_of(general));
    merged.inherits.erase(place->first);
    merged.invariants.insert(own.invariants.begin(), own.invariants.end());
  }
  return made;
}

}  // namespace solidspec::design
