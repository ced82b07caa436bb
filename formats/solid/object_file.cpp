#include "formats/solid/object_file.hpp"

#include "formats/versioned_json.hpp"
#include "solidspec/files/record_json.hpp"

namespace solidspec::formats {
namespace object_json {

template <class Element>
std::vector<Element> list_at(const JsonPlace& place, Element (*read)(const JsonPlace&)) {
  place.require(place.json.is_array(), "a list");
  std::vector<Element> all;
  all.reserve(place.json.size());
  for (std::size_t i = 0; i < place.json.size(); ++i) all.push_back(read(place.element(i)));
  return all;
}

Rational coordinate_at(const JsonPlace& place) {
  constexpr std::size_t longest = 20'000;
  const Json& json = place.json;
  if (json.is_number_float()) return json.get<double>();
  const std::string text = json.is_string() ? json.get<std::string>() : json.is_number() ? json.dump() : "";
  const std::optional<Rational> value = text.size() <= longest ? Rational::parse(text) : std::nullopt;
  place.require(value && std::isfinite(value->nearest()),
                R"(a number, or a fraction in quotes such as "-22/7", within the range of doubles)");
  return value.value_or(0);
}

Vector<Rational> vector_at(const JsonPlace& place) {
  const std::vector<Rational> coordinates = list_at(place, coordinate_at);
  place.require_list_of(3);
  return {coordinates[0], coordinates[1], coordinates[2]};
}

solid::Id id_at(const JsonPlace& place) {
  place.require(place.json.is_number_unsigned(), "a natural number");
  return place.json.get<solid::Id>();
}

solid::Edgetype<Rational> edge_at(const JsonPlace& place) {
  return {id_at(place.field("edgeid")), list_at(place.field("vertices"), vector_at)};
}

solid::Loop<Rational> loop_at(const JsonPlace& place) { return list_at(place, edge_at); }

solid::Facetype<Rational> face_at(const JsonPlace& place) {
  return {id_at(place.field("faceid")), -vector_at(place.field("normal")), list_at(place.field("edges"), loop_at)};
}

}  // namespace object_json

solid::Object<Rational> read_object(const std::string& path) {
  constexpr std::size_t most_mebibytes = 16;
  const Json json = read_versioned_json(path, "solidspec-object", most_mebibytes);
  const JsonPlace root{json, "object"};
  const JsonPlace type = root.field("type");
  type.require(type.json == "SIMPLE" || type.json == "COMPOSITE", R"("SIMPLE" or "COMPOSITE")");
  return {type.json == "SIMPLE" ? solid::ObjectType::simple : solid::ObjectType::composite,
          object_json::list_at(root.field("faces"), object_json::face_at)};
}

}  // namespace solidspec::formats
