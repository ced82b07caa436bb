#include "formats/product/leaf.hpp"

#include <set>

#include <fmt/core.h>

#include "formats/product/product_text.hpp"

namespace solidspec::product {

Primitive<Rational> primitive_of(const Name& set, const Geometry& geometry, std::vector<std::string>& unused) {
  const std::string name = formats::quoted(set.text);
  if (!geometry.contains("form"))
    formats::fail_at(set.at, fmt::format("the set {} is used as a solid, but has no form and no equation", name));
  const std::string& form_name = geometry.at("form").value.text;
  std::set<std::string> used{"form"};
  const auto size = [&](const std::string& key) {
    used.insert(key);
    if (const auto found = geometry.find(key); found != geometry.end()) return found->second.number.value_or(0);
    if (!key.starts_with("top"))
      formats::fail_at(set.at, fmt::format("the {} {} is missing its {}", form_name, name, key));
    return Rational(0);
  };
  const auto require = [&](bool holds, const std::string& key, std::string_view otherwise) {
    if (!holds) formats::fail_at(geometry.at(key).value.at, fmt::format("the {} of {} {}", key, name, otherwise));
  };

  Primitive<Rational> made{
      static_cast<Form>(std::ranges::find(formats::form_names, form_name) - formats::form_names.begin())};
  Dimensions<Rational>& its = made.size;
  if (is_planar(made.form)) {
    its = {.width = size("width"), .depth = size("depth"), .height = size("height")};
    its.top = made.form == Form::block ? its.width : size("top_width");
    require(its.top <= its.width, "top_width", "is more than its width");
  } else if (made.form == Form::torus) {
    its = {.radius = size("major_radius"), .minor = size("minor_radius")};
    require(its.minor < its.radius, "minor_radius", "must be less than its major_radius");
  } else if (made.form == Form::sphere) {
    its.radius = size("radius");
  } else {
    its = {.height = size("height"), .radius = size("radius")};
    its.top = made.form == Form::cylinder ? its.radius : size("top_radius");
  }
  for (const auto& [key, property] : geometry) {
    if (!used.contains(key) && !formats::is_placement(key)) unused.push_back(key);
  }
  return made;
}

}  // namespace solidspec::product
