#pragma once

#include <set>

#include "formats/assembly/step_frames.hpp"

namespace solidspec::formats::step {

/// An item that has faces, or should have.
struct Body {
  enum class Kind : std::uint8_t {
    solid,        ///< A boundary representation.
    other_solid,  ///< A sweep, a primitive or a Boolean, which OpenCASCADE does not build.
    tessellated_solid,
    closed_shell,  ///< It claims to bound a volume, but not to be a solid.
    surface,
    tessellated_surface  ///< It may be closed.
  };

  const Exchange* file;
  Kind kind;
  /// One; or all the triangulated faces that lie loose in a representation.
  std::vector<const Entity*> items;
  const Entity* context = nullptr;

  const Entity& entity() const { return *items[0]; }
  bool is_solid() const { return kind <= Kind::tessellated_solid; }
  bool claims_a_volume() const { return kind <= Kind::closed_shell; }
  bool is_tessellated() const { return kind == Kind::tessellated_solid || kind == Kind::tessellated_surface; }
};

/// None if it is no body.
std::optional<Body::Kind> kind_of(const Exchange& file, const Entity& item);

bool is_shape_representation(const Entity& entity);

/// The map of a mapped item, and the representation that it maps. They throw InputError.
const Entity& map_of(const Exchange& file, const Entity& item);
const Entity& mapped_by(const Exchange& file, const Entity& item);

/// What a representation holds.
class Representation {
 public:
  /// Throws InputError for an item that is missing, or that has a fault and may be a body.
  Representation(const Exchange& file, const Entity& representation);

  /// Null if it is unset. Throws InputError.
  const Entity* context(const Exchange& file) const;

  const Entity* entity;
  std::set<std::uint64_t> frames;
  std::vector<Body> bodies;
  std::vector<const Entity*> mapped_items;
  std::vector<const Entity*> others;  ///< Curves, points and whatever else is not judged.

 private:
  Value context_;
};

}  // namespace solidspec::formats::step
