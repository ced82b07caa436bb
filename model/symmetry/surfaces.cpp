#include "model/symmetry/surfaces.hpp"

#include <charconv>

#include <fmt/core.h>

#include "solidspec/files/input_error.hpp"
#include "solidspec/support/keyword.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;
using formats::InputError;
using product::Leaf;

constexpr int most_teeth = 500;

std::optional<std::string> property_of(const Leaf& leaf, std::string_view key) {
  for (const auto& [name, value] : leaf.properties) {
    if (is_keyword(name, key)) return value;
  }
  return std::nullopt;
}

[[noreturn]] void refuse(const Leaf& leaf, std::string_view key, std::string_view expected) {
  throw InputError::at_line(
      leaf.line, fmt::format("the {} of {}: expected {}, but found {}", key, formats::quoted(leaf.name), expected,
                             formats::quoted(property_of(leaf, key).value_or(""))));
}

/// The property's value, or NaN if that is no number.
std::optional<double> number_of(const Leaf& leaf, std::string_view key) {
  const auto text = property_of(leaf, key);
  if (!text) return std::nullopt;
  double value = 0;
  const char* const last = text->data() + text->size();
  const auto [end, error] = std::from_chars(text->data(), last, value);
  return end == last && error == std::errc() ? value : std::nan("");
}

/// The thread or the gear that a primitive's properties make of it.
std::optional<Surface> texture_of(const Leaf& leaf, std::vector<std::string>& notes) {
  const auto pitch = number_of(leaf, "pitch");
  const auto teeth = number_of(leaf, "teeth");
  if (!pitch && !teeth) {
    if (is_keyword(property_of(leaf, "finish").value_or(""), "threaded"))
      notes.push_back(fmt::format("{} is threaded, but has no pitch, so it is taken as smooth", leaf.name));
    return std::nullopt;
  }
  if (leaf.rough.form != product::Form::cylinder) {
    notes.push_back(fmt::format("{} is no CYLINDER, so its pitch or teeth have no effect", leaf.name));
    return std::nullopt;
  }
  Surface surface{teeth ? Shape::gear : Shape::screw, leaf.rough.placement, leaf.rough.size.radius};
  if (teeth) {
    if (!(*teeth >= 1 && *teeth <= most_teeth) || *teeth != std::round(*teeth))
      refuse(leaf, "teeth", fmt::format("a whole number from 1 to {}", most_teeth));
    surface.teeth = static_cast<int>(*teeth);
    return surface;
  }
  if (!(*pitch >= 1e-4 && *pitch <= 1e7)) refuse(leaf, "pitch", "a number from 1e-4 to 1e7");
  const std::string hand = property_of(leaf, "hand").value_or("right");
  if (!is_keyword(hand, "right") && !is_keyword(hand, "left")) refuse(leaf, "hand", "left or right");
  surface.pitch = is_keyword(hand, "left") ? -*pitch : *pitch;
  return surface;
}

std::optional<Surface> sphere_of(const Feature& feature) {
  if (feature.surface != "sphere" || feature.samples.size() < 2) return std::nullopt;
  const Sample& first = feature.samples[0];
  const Sample other =
      std::ranges::min(feature.samples, {}, [&](const Sample& each) { return dot(each.normal, first.normal); });
  const Vec3 turned = other.normal - first.normal;
  const double radius = dot(other.point - first.point, turned) / dot(turned, turned);
  return Surface{.shape = Shape::sphere,
                 .at = {.translation = first.point - first.normal * radius},
                 .radius = std::abs(radius),
                 .is_concave = radius < 0};
}

/// None for the inner sheet of a torus that crosses its axis.
std::optional<Surface> torus_of(const Feature& feature, std::span<const clearance::SimpleSurface> faces,
                                double tolerance) {
  if (feature.faces[0] >= faces.size() || faces[feature.faces[0]].kind != "torus") return std::nullopt;
  const clearance::SimpleSurface& face = faces[feature.faces[0]];
  const Surface torus{.shape = Shape::torus,
                      .at = frame_at(face.point, face.axis),
                      .radius = face.radius,
                      .is_concave = face.sense < 0,
                      .major = face.major};
  const auto is_on_it = [&](const Sample& each) { return std::abs(torus.level(each.point)) <= tolerance; };
  return std::ranges::all_of(feature.samples, is_on_it) ? std::optional(torus) : std::nullopt;
}

std::optional<Surface> smooth_surface_of(const Feature& feature) {
  const Carrier& carrier = feature.carrier;
  const double height = carrier.height_of(feature.centre);
  switch (carrier.kind) {
    case Kind::plane:
      return Surface{Shape::plane, frame_at(feature.centre - carrier.axis * height, carrier.axis)};
    case Kind::cylinder:
      return Surface{.shape = Shape::cylinder,
                     .at = frame_at(carrier.point + carrier.axis * height, carrier.axis),
                     .radius = carrier.radius,
                     .is_concave = carrier.is_concave};
    case Kind::cone:
      return Surface{.shape = Shape::cone,
                     .at = frame_at(carrier.vertex(), carrier.axis),
                     .slope = carrier.slope,
                     .is_concave = carrier.is_concave};
    case Kind::other:
      break;
  }
  return sphere_of(feature);
}

/// The cylinder with the texture, whose frame moves to the middle of the face.
Surface textured(const Surface& cylinder, Surface texture) {
  const double rise = texture.at.apply_inverse(cylinder.at.translation)[2];
  texture.at = texture.at * about_z(texture.shape == Shape::screw ? rise / texture.pitch : 0, rise);
  texture.is_concave = cylinder.is_concave;
  return texture;
}

}  // namespace

Surfaces smooth_surfaces_of(const Features& features, std::span<const clearance::SimpleSurface> faces,
                            double tolerance) {
  Surfaces surfaces(features.size());
  std::ranges::transform(features, surfaces.begin(), [&](const Feature& feature) {
    return feature.surface == "torus" && feature.carrier.kind == Kind::other ? torus_of(feature, faces, tolerance)
                                                                             : smooth_surface_of(feature);
  });
  return surfaces;
}

Surfaces with_textures(Surfaces surfaces, const Prototype& part, double tolerance, std::vector<std::string>& notes) {
  for (const Leaf& leaf : part.part ? std::span(part.part->leaves) : std::span<const Leaf>()) {
    const std::optional<Surface> texture = texture_of(leaf, notes);
    for (std::size_t i = 0; texture && i < surfaces.size(); ++i) {
      const auto is_on_leaf = [&](const Sample& each) { return std::abs(leaf.depth(each.point)) <= tolerance; };
      std::optional<Surface>& surface = surfaces[i];
      if (surface && surface->shape == Shape::cylinder && std::abs(surface->radius - texture->radius) <= tolerance &&
          length(off_axis(texture->at, surface->at.translation)) <= tolerance &&
          length(cross(z_of(texture->at), z_of(surface->at))) < 1e-6 &&
          std::ranges::any_of((*part.features)[i].samples, is_on_leaf))
        surface = textured(*surface, *texture);
    }
  }
  return surfaces;
}

}  // namespace solidspec::symmetry
