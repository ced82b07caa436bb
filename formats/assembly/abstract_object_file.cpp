#include "formats/assembly/abstract_object_file.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "formats/versioned_json.hpp"
#include "solidspec/files/record_json.hpp"

namespace solidspec::formats {
namespace object_file {
namespace {

using assembly::abstract::Feature;
using Circle = assembly::Circle<Rational>;
using Xyz = assembly::Xyz<Rational>;

/// Closedness compares every connective with every other.
constexpr std::size_t most_primitives = 1000;

void require_only(const JsonPlace& place, const std::vector<std::string_view>& fields) {
  place.require(place.json.is_object(), "an object");
  for (const auto& [name, value] : place.json.items()) {
    if (std::ranges::count(fields, name) == 0)
      place.require(false,
                    fmt::format("only the fields {}, but found {}", fmt::join(fields, ", "), formats::quoted(name)));
  }
}

Rational number_at(const JsonPlace& place) {
  std::optional<Rational> number;
  if (place.json.is_string()) number = Rational::parse(place.json.get<std::string>());
  if (place.json.is_number_integer()) number = Rational::parse(place.json.dump());
  place.require(number.has_value(), R"(a whole number, or a fraction in quotes such as "-22/7")");
  return number.value_or(0);
}

Xyz point_at(const JsonPlace& place) {
  place.require(place.json.is_array() && place.json.size() == 3, "a list of 3 numbers");
  return {number_at(place.element(0)), number_at(place.element(1)), number_at(place.element(2))};
}

assembly::Side<Rational> side_at(const JsonPlace& place) {
  require_only(place, {"from", "to"});
  assembly::Side<Rational> side{point_at(place.field("from")), point_at(place.field("to"))};
  place.require(side.from != side.to, "two different ends");
  return side;
}

Circle circle_at(const JsonPlace& place) {
  require_only(place, {"centre", "radius", "in_plane", "normal"});
  Circle circle{point_at(place.field("centre")), number_at(place.field("radius")), point_at(place.field("in_plane")),
                point_at(place.field("normal"))};
  place.field("radius").require(circle.radius > 0, "a positive number");
  place.field("normal").require(circle.normal != Xyz(), "a vector that is not zero");
  return circle;
}

assembly::PrimitiveFeature primitive_in(const JsonPlace& feature) {
  const std::array kinds{"rectangle", "circle", "cylinder", "cone"};
  feature.require(std::ranges::count_if(kinds, [&](const char* kind) { return feature.json.contains(kind); }) == 1,
                  "exactly one of the fields rectangle, circle, cylinder and cone");
  if (feature.json.contains("circle")) return circle_at(feature.field("circle"));
  if (feature.json.contains("rectangle")) {
    const JsonPlace place = feature.field("rectangle");
    require_only(place, {"length", "breadth"});
    return assembly::Rectangle<Rational>{side_at(place.field("length")), side_at(place.field("breadth"))};
  }
  if (feature.json.contains("cylinder")) {
    const JsonPlace place = feature.field("cylinder");
    require_only(place, {"first", "second"});
    return assembly::CylindricalSurface<Rational>{circle_at(place.field("first")), circle_at(place.field("second"))};
  }
  const JsonPlace place = feature.field("cone");
  require_only(place, {"base", "vertex"});
  return assembly::ConicalSurface<Rational>{circle_at(place.field("base")), point_at(place.field("vertex"))};
}

/// `count` is of the primitives that were read so far.
std::vector<Feature> features_at(const JsonPlace& list, std::size_t& count) {
  list.require(list.json.is_array() && !list.json.empty(), "a list of at least one feature");
  std::vector<Feature> features;
  for (std::size_t i = 0; i < list.json.size(); ++i) {
    const JsonPlace place = list.element(i);
    place.require(++count <= most_primitives, fmt::format("at most {} primitives in all", most_primitives));
    require_only(place, {"name", "rectangle", "circle", "cylinder", "cone", "reversed", "less"});
    Feature feature{fmt::format("feature-{}", i + 1), primitive_in(place)};
    if (place.json.contains("name")) place.field("name").read(feature.name);
    place.require(std::ranges::count(features, feature.name, &Feature::name) == 0, "a name that no other feature has");
    if (place.json.contains("reversed")) place.field("reversed").read(feature.is_reversed);
    if (place.json.contains("less")) feature.removed = features_at(place.field("less"), count);
    features.push_back(std::move(feature));
  }
  return features;
}

}  // namespace
}  // namespace object_file

assembly::abstract::Object read_abstract_object(const std::string& path) {
  return from_file(path, [&] {
    const Json json = read_versioned_json(path, "solidspec-features", 4);
    const JsonPlace object{json, "object"};
    object_file::require_only(object, {"format", "version", "features"});
    std::size_t count = 0;
    return assembly::abstract::Object{"", {}, object_file::features_at(object.field("features"), count)};
  });
}

}  // namespace solidspec::formats
