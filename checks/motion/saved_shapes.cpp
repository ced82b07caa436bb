#include "checks/motion/saved_shapes.hpp"

#include <algorithm>

namespace solidspec::formats {
namespace {

constexpr std::array primitive_names{"cube", "cylinder", "cone"};

template <class Part>
Part part_at(const JsonPlace& place, std::string_view name) {
  Part part{};
  place.field(name).read(part);
  return part;
}

}  // namespace

template <>
Json to_json(const motion::Shape& value) {
  Json json = Json::object();
  if (const motion::Composite* const composite = value.composite()) {
    set_field(json, "operation", std::string(name(composite->operation)));
    set_field(json, "left", formats::to_json(composite->left));
    set_field(json, "right", formats::to_json(composite->right));
  } else {
    set_field(json, primitive_names.at(value.primitive()->index()),
              std::visit([](const auto& own) { return formats::to_json(own); }, *value.primitive()));
  }
  return json;
}

template <>
void JsonPlace::read(motion::Shape& value) const {
  using motion::Shape;
  constexpr int longest_path = 22;
  require(std::ranges::count(path, '.') <= longest_path, "composites that are nested at most 10 deep");
  if (!json.is_object()) {
    Rational name;
    read(name);
    value = Shape();
  } else if (json.contains("cube")) {
    value = Shape(part_at<motion::Cube>(*this, "cube"));
  } else if (json.contains("cylinder")) {
    value = Shape(part_at<motion::Cylinder>(*this, "cylinder"));
  } else if (json.contains("cone")) {
    value = Shape(part_at<motion::Cone>(*this, "cone"));
  } else {
    require(json.contains("operation"), "a cube, a cylinder, a cone or an operation");
    const auto operation = solid::operation_named(part_at<std::string>(*this, "operation"));
    field("operation").require(operation.has_value(), "union, intersection or difference");
    value =
        Shape(motion::Composite{operation.value_or(solid::Operation::unite), part_at<motion::Structure>(*this, "left"),
                                part_at<motion::Structure>(*this, "right")});
  }
}

}  // namespace solidspec::formats
