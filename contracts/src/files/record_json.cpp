#include "solidspec/files/record_json.hpp"

namespace solidspec::formats {

void set_field(Json& object, std::string_view name, Json value) { object[std::string(name)] = std::move(value); }

JsonPlace JsonPlace::field(std::string_view name) const {
  if (!json.contains(name)) require(false, fmt::format("the field '{}'", name));
  return {json[std::string(name)], fmt::format("{}.{}", path, name)};
}

JsonPlace JsonPlace::element(std::size_t index) const { return {json[index], fmt::format("{}[{}]", path, index)}; }

void JsonPlace::require(bool holds, std::string_view wanted) const {
  if (!holds) throw InputError(fmt::format("{}: expected {}", path, wanted));
}

void JsonPlace::require_list_of(std::size_t length) const {
  if (json.size() != length) require(false, fmt::format("a list of {}", length));
}

void JsonPlace::read(Rational& value) const {
  const auto parsed = json.is_string() ? Rational::parse(json.get<std::string>()) : std::nullopt;
  require(parsed.has_value(), R"(a fraction in quotes, such as "-22/7")");
  value = parsed.value_or(0);
}

void JsonPlace::read(bool& value) const {
  require(json.is_boolean(), "true or false");
  value = json.get<bool>();
}

void JsonPlace::read(double& value) const {
  require(json.is_number() || json.is_null(), "a number");
  value = json.is_null() ? std::numeric_limits<double>::quiet_NaN() : json.get<double>();
}

}  // namespace solidspec::formats
