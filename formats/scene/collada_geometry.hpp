#pragma once

#include "formats/scene/collada_document.hpp"

namespace solidspec::formats::collada {

/// The positions of a <geometry>'s vertices, in their order.
Buffer<Vec3> positions_of(Document& document, const XmlElement& geometry);

/// Its faces, each with its line. The points are those of `positions_of`, and then those of any other <vertices>.
MeshDraft read_geometry(Document& document, const XmlElement& geometry);

/// The largest offset among the element's inputs, plus one: how many indices make a corner.
std::size_t indices_to_a_corner(const XmlElement& element);

}  // namespace solidspec::formats::collada
