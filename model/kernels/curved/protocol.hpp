#pragma once

#include <sstream>
#include <tuple>

#include "model/kernels/curved/kernel.hpp"
#include "model/kernels/curved/step_protocol.hpp"

// A call to a worker is a Preamble, a message for each shape that is new to the worker, and one with the method's
// number and its arguments, in which a shape is its id. The answer is a Reply and then the result, in which a shape is
// its bytes. So the program holds every shape, and loses none with a worker. Each side says how it saves and loads a
// Shape.

namespace solidspec::curved {

using ShapeId = std::uint64_t;  ///< 0 is the empty solid.

struct Preamble {
  double seconds = 0;
  double mebibytes = 0;
  std::vector<ShapeId> forgotten = {};
  std::vector<ShapeId> introduced = {};

  void serialize(auto& archive) { archive(seconds, mebibytes, forgotten, introduced); }
};

/// After any but the first, the worker ends. `failed` is followed by the reason.
enum class Reply : char { done, failed, out_of_time, out_of_memory };

/// A method's number is its place here.
inline constexpr std::tuple methods{
    &Kernel::name,       &Kernel::primitive, &Kernel::combine, &Kernel::tidied,       &Kernel::placed,
    &Kernel::bounded_by, &Kernel::read_step, &Kernel::as_step, &Body::solid_count,    &Body::face_count,
    &Body::volume,       &Body::area,        &Body::bounds,    &Body::is_sound,       &Body::contains,
    &Body::mesh,         &Body::pieces,      &Body::faces,     &Body::surface_points, &Body::distance_to_boundary,
    &Body::touch,        &Body::reaches};

void save(cereal::BinaryOutputArchive& archive, const Shape& shape);
void load(cereal::BinaryInputArchive& archive, Shape& shape);

}  // namespace solidspec::curved

namespace cereal {

SOLIDSPEC_SERIALIZE(Vec3, at)
SOLIDSPEC_SERIALIZE(Box, low, high)
SOLIDSPEC_SERIALIZE(product::Dimensions<double>, width, depth, height, radius, top, minor)
SOLIDSPEC_SERIALIZE(RotationMatrix<double>, rows)
SOLIDSPEC_SERIALIZE(product::Placement<double>, rotation, translation)
SOLIDSPEC_SERIALIZE(product::Primitive<double>, form, size, placement)
SOLIDSPEC_SERIALIZE(assembly::Carrier, kind, point, axis, radius, slope, is_concave)
SOLIDSPEC_SERIALIZE(assembly::Sample, point, normal)
SOLIDSPEC_SERIALIZE(assembly::Border, edge, points)
SOLIDSPEC_SERIALIZE(assembly::Face, surface, carrier, samples, borders, area, centre, box)
SOLIDSPEC_SERIALIZE(clearance::SimpleSurface, kind, point, axis, radius, major, slope, sense)
SOLIDSPEC_SERIALIZE(curved::Meshing, deflection, with_faces, resolution, foci, fine)
SOLIDSPEC_SERIALIZE(curved::Crossing, faces, point, depth, overlap)
SOLIDSPEC_SERIALIZE(curved::Deviation, of_facet, of_gaps)
SOLIDSPEC_SERIALIZE(curved::Tessellation, points, triangles, is_whole, left_out, face_of, deviations, deviation,
                    crossings, hidden, too_many, faces, normals)
SOLIDSPEC_SERIALIZE(curved::Touch, area, point)
SOLIDSPEC_SERIALIZE(curved::NamedShape, name, shape)

}  // namespace cereal
