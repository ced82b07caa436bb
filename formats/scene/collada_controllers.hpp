#pragma once

#include "formats/scene/collada_document.hpp"
#include "solidspec/support/function_ref.hpp"

namespace solidspec::formats::collada {

/// What an <instance_controller> shows: a geometry, which may first be morphed and then skinned.
struct Controlled {
  const XmlElement* geometry = nullptr;
  const XmlElement* morph = nullptr;
  const XmlElement* skin = nullptr;
};

Controlled controlled_by(const Document& document, const XmlElement& instance);

/// Moves the object's points by the default weights. Returns the geometries that are the targets.
std::vector<const XmlElement*> apply_morph(Document& document, const XmlElement& morph, SceneDraft::Object& object);

/// Poses the object and returns its placement. `world_of` gives the placement of a joint's <node>, and `scene` is
/// searched for the joints if the instance names no skeleton.
AffineMap apply_skin(Document& document, const XmlElement& instance, const XmlElement& skin, const XmlElement& scene,
                     FunctionRef<AffineMap(const XmlElement&)> world_of, SceneDraft::Object& object);

}  // namespace solidspec::formats::collada
