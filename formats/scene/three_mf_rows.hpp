#pragma once

#include <string_view>

#include "geometry/vertices.hpp"

// Nearly all of a 3MF model is rows such as <vertex x="1" y="2" z="3"/>. These read such rows in parallel from the
// start of the text, and return the count of bytes. They stop before anything else, faults included, and leave it to
// XmlReader.

namespace solidspec::formats {

std::size_t read_plain_vertices(std::string_view text, Buffer<Vec3>& points);
std::size_t read_plain_triangles(std::string_view text, std::size_t vertex_count, Buffer<VertexId>& corners);

}  // namespace solidspec::formats
