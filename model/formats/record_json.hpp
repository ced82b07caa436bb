#pragma once

#include "solidspec/model/formats/input_error.hpp"
#include "solidspec/model/formats/json_file.hpp"
#include "solidspec/spec/geometry/rational.hpp"
#include "solidspec/spec/vdm/record.hpp"

// JSON for any record, by reflection. A rational is a string such as "-22/7", and a double that is not finite
// is null.

namespace solidspec::formats {

template <class T>
Json to_json(const T& value) {
  if constexpr (vdm::Record<T>) {
    Json json = Json::object();
    vdm::for_each_field<T>([&](auto name, auto field) { json[std::string(name)] = formats::to_json(field(value)); });
    return json;
  } else if constexpr (vdm::Sequence<T>) {
    Json json = Json::array();
    for (const auto& element : value) json.push_back(formats::to_json(element));
    return json;
  } else if constexpr (std::same_as<T, Rational>) {
    return to_string(value);
  } else {
    return value;
  }
}

/// Throws an InputError that names the place by its path, which starts as `where`.
template <class T>
T from_json(const Json& json, const std::string& where) {
  const auto require = [&](bool holds, std::string_view wanted) {
    if (!holds) throw InputError(fmt::format("{}: expected {}", where, wanted));
  };
  T value{};
  if constexpr (vdm::Record<T>) {
    require(json.is_object(), "an object");
    vdm::for_each_field<T>([&](auto name, auto field) {
      require(json.contains(name), fmt::format("the field '{}'", name));
      field(value) = from_json<std::remove_cvref_t<decltype(field(value))>>(json[std::string(name)],
                                                                            fmt::format("{}.{}", where, name));
    });
  } else if constexpr (vdm::Sequence<T>) {
    require(json.is_array(), "a list");
    if constexpr (requires { value.emplace_back(); }) value.resize(json.size());
    require(std::cmp_equal(value.size(), json.size()), fmt::format("a list of {}", value.size()));
    std::size_t i = 0;
    for (auto& element : value) {
      element = from_json<std::remove_cvref_t<decltype(element)>>(json[i], fmt::format("{}[{}]", where, i));
      ++i;
    }
  } else if constexpr (std::same_as<T, Rational>) {
    const auto parsed = json.is_string() ? Rational::parse(json.get<std::string>()) : std::nullopt;
    require(parsed.has_value(), R"(a fraction in quotes, such as "-22/7")");
    value = parsed.value_or(0);
  } else if constexpr (std::same_as<T, bool>) {
    require(json.is_boolean(), "true or false");
    value = json.get<bool>();
  } else if constexpr (std::same_as<T, double>) {
    require(json.is_number() || json.is_null(), "a number");
    value = json.is_null() ? std::numeric_limits<double>::quiet_NaN() : json.get<double>();
  } else if constexpr (vdm::Text<T>) {
    require(json.is_string(), "text");
    value = json.get<T>();
  } else {
    require(json.is_number_integer() && std::in_range<T>(json.get<std::int64_t>()), "a whole number of moderate size");
    value = json.get<T>();
  }
  return value;
}

/// Of a saved case.
template <class T>
T field_of(const Json& data, const std::string& name) {
  return from_json<T>(data.contains(name) ? data[name] : Json(), "case." + name);
}

}  // namespace solidspec::formats
