#include "formats/assembly/step_representation.hpp"

#include <algorithm>
#include <array>

namespace solidspec::formats::step {
namespace {

bool is_loose_triangles(const Entity& item) {
  return item.ends_in("TRIANGULATED_FACE") || item.ends_in("TRIANGULATED_SURFACE_SET");
}

bool is_other_solid(const Entity& item) {
  constexpr std::array types{
      "SOLID_REPLICA",       "BOOLEAN_RESULT",          "BLOCK",      "SPHERE", "TORUS", "RIGHT_ANGULAR_WEDGE",
      "RIGHT_CIRCULAR_CONE", "RIGHT_CIRCULAR_CYLINDER", "SOLID_MODEL"};
  return item.ends_in("_SOLID") || item.type.starts_with("SOLID_WITH_") ||
         std::ranges::any_of(types, [&](std::string_view type) { return item.is(type); });
}

}  // namespace

std::optional<Body::Kind> kind_of(const Exchange& file, const Entity& item) {
  using enum Body::Kind;
  const auto holds = [&](std::string_view ending) {
    return std::ranges::any_of(file.references(item), [&](std::uint64_t number) {
      const Entity* const each = file.find(number);
      return each != nullptr && each->ends_in(ending);
    });
  };
  if (item.is("MANIFOLD_SOLID_BREP") || item.is("BREP_WITH_VOIDS") || item.is("FACETED_BREP")) return solid;
  if (item.is("TESSELLATED_SOLID")) return tessellated_solid;
  if (item.is("TESSELLATED_SHELL") || is_loose_triangles(item)) return tessellated_surface;
  if (is_other_solid(item)) return other_solid;
  if (item.ends_in("BASED_SURFACE_MODEL")) return holds("CLOSED_SHELL") ? closed_shell : surface;
  if (item.is("ADVANCED_FACE") || item.is("FACE_SURFACE")) return surface;
  if (item.type == "GEOMETRIC_SET" && (holds("SURFACE") || holds("SURFACE_WITH_KNOTS"))) return surface;
  return std::nullopt;
}

bool is_shape_representation(const Entity& entity) {
  return (entity.ends_in("SHAPE_REPRESENTATION") ||
          entity.type.find("SHAPE_REPRESENTATION_WITH_") != std::string_view::npos) &&
         !entity.is("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION");
}

const Entity& map_of(const Exchange& file, const Entity& item) {
  if (item.reference_count != 2) file.fail(item, "expected references to a map and to its target");
  const Entity& map = file.follow(item, file.references(item)[0]);
  if (map.reference_count != 2) file.fail(map, "expected references to an origin and to a representation");
  return map;
}

const Entity& mapped_by(const Exchange& file, const Entity& item) {
  const Entity& map = map_of(file, item);
  return file.follow(map, file.references(map)[1]);
}

Representation::Representation(const Exchange& file, const Entity& representation) : entity(&representation) {
  const Parameters given = representation.parameters("REPRESENTATION");
  if (!given[1].is_list() && !given[1].is_unset())
    file.fail(representation, "expected a representation, with its items");
  context_ = given[2];
  std::vector<const Entity*> loose;
  for (const Value& value : given[1].items()) {
    if (value.is_unset()) continue;
    const Entity* item = file.find(value.reference().value_or(UINT64_MAX));
    if (item == nullptr || item->type.empty()) item = &file.follow(representation, value, "an item");
    if (is_loose_triangles(*item)) {
      loose.push_back(item);
    } else if (const auto kind = kind_of(file, *item)) {
      bodies.push_back({&file, *kind, {item}});
    } else if (item->is("MAPPED_ITEM") && !item->type.starts_with("ANNOTATION_")) {
      mapped_items.push_back(&file.sound(*item));
    } else if (is_frame(*item)) {
      frames.insert(item->number);
    } else {
      others.push_back(item);
    }
  }
  if (!loose.empty()) bodies.push_back({&file, Body::Kind::tessellated_surface, loose});
  const Entity* const common = bodies.empty() ? nullptr : context(file);
  for (Body& each : bodies) each.context = common;
}

const Entity* Representation::context(const Exchange& file) const {
  if (context_.is_unset()) return nullptr;
  const Entity& found = file.follow(*entity, context_, "a context");
  if (!found.ends_in("_CONTEXT")) file.fail(*entity, "expected a context at its end");
  return &found;
}

}  // namespace solidspec::formats::step
