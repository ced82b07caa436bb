#pragma once

#include "solidspec/files/input_error.hpp"
#include "solidspec/files/json_file.hpp"
#include "solidspec/numbers/rational.hpp"
#include "solidspec/vdm/record.hpp"

// JSON for any record, by reflection. A rational is a string such as "-22/7", and a double that is not finite
// is null.

namespace solidspec::formats {

void set_field(Json& object, std::string_view name, Json value);

template <class T>
Json to_json(const T& value) {
  if constexpr (vdm::Record<T>) {
    Json json = Json::object();
    [&]<class... Each>(vdm::Types<Each...>) {
      (set_field(json, Each::name, formats::to_json(Each()(value))), ...);
    }(vdm::Fields<T>());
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

/// A place in a JSON document. Each function throws an InputError that names it by its path.
struct JsonPlace {
  const Json& json;
  std::string path;

  JsonPlace field(std::string_view name) const;
  JsonPlace element(std::size_t index) const;
  void require(bool holds, std::string_view wanted) const;
  void require_list_of(std::size_t length) const;

  void read(Rational& value) const;
  void read(bool& value) const;
  void read(double& value) const;

  template <class T>
  void read(T& value) const {
    if constexpr (vdm::Record<T>) {
      require(json.is_object(), "an object");
      [&]<class... Each>(vdm::Types<Each...>) { (field(Each::name).read(Each()(value)), ...); }(vdm::Fields<T>());
    } else if constexpr (vdm::Sequence<T>) {
      require(json.is_array(), "a list");
      if constexpr (requires { value.emplace_back(); }) {
        value.clear();
        value.resize(json.size());
      }
      require_list_of(static_cast<std::size_t>(value.size()));
      std::size_t i = 0;
      for (auto& each : value) element(i++).read(each);
    } else if constexpr (vdm::Text<T>) {
      require(json.is_string(), "text");
      value = json.get<T>();
    } else {
      require(json.is_number_integer() && std::in_range<T>(json.get<std::int64_t>()),
              "a whole number of moderate size");
      value = json.get<T>();
    }
  }
};

/// Throws an InputError that names the place by its path, which starts as `where`.
template <class T>
T from_json(const Json& json, const std::string& where) {
  T value{};
  JsonPlace{json, where}.read(value);
  return value;
}

/// Of a saved case.
template <class T>
T field_of(const Json& data, const std::string& name) {
  return from_json<T>(data.contains(name) ? data[name] : Json(), "case." + name);
}

}  // namespace solidspec::formats
