#include "model/assembly/component.hpp"

#include "model/assembly/contacts.hpp"
#include "model/product/curved.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::assembly {

curved::Shape Component::shape() const {
  const curved::Kernel& kernel = curved::kernel();
  if (prototype->shape) return kernel.placed(prototype->shape, object.placement);
  try {
    if (const std::optional<product::Part>& part = prototype->part)
      return kernel.placed(evaluate_curved(*part), object.placement);
  } catch (const formats::InputError& error) {
    throw Undecided(error.what());  // A planar part is not bad for being past the kernel's limits.
  }
  const solid::Solid& solid = prototype->solid;
  curved::Tessellation triangles{{solid.mesh().vertices.rounded().begin(), solid.mesh().vertices.rounded().end()}, {}};
  for (std::size_t t = 0; t < solid.surface().size(); ++t) triangles.triangles.push_back(solid.surface().triangle(t));
  return kernel.placed(kernel.bounded_by(triangles), object.placement);
}

solid::Mesh Component::mesh() const {
  const solid::Solid& solid = prototype->solid;
  if (object.placement == Placement() && solid.mesh().has_only_triangles()) return solid.mesh();
  const auto& rows = object.placement.rotation.rows;
  const auto& translation = object.placement.translation;
  const product::Placement<Rational> placement{{exact(rows[0]), exact(rows[1]), exact(rows[2])}, exact(translation)};
  std::vector<ExactPoint> points(solid.mesh().vertices.size());
  for (VertexId v = 0; v < points.size(); ++v)
    points[v] = prototype->shape ? exact(object.placement(solid.mesh().vertices[v]))
                                 : placement(solid.mesh().vertices.exact(v));
  std::vector<Triangle> triangles(solid.surface().size());
  for (std::size_t t = 0; t < triangles.size(); ++t) triangles[t] = solid.surface().triangle(t);
  return solid::triangle_mesh(points, triangles);
}

std::vector<AreaContact> contacts_between(const Component& a, const Component& b, double tolerance) {
  std::vector<AreaContact> contacts;
  std::array<curved::Shape, 2> shapes;
  for (const FeaturePair& pair : nearby_features(a.object, b.object, tolerance)) {
    const Feature& first = a.object[pair.first];
    const Feature& second = b.object[pair.second];
    if (const auto contact = contact_of(a.object, b.object, pair, tolerance)) contacts.push_back(*contact);
    if (first.carrier.kind != Kind::other || second.carrier.kind != Kind::other) continue;
    if (!shapes[0]) shapes = {a.shape(), b.shape()};
    if (const auto touch = shapes[0]->touch(first.faces[0], shapes[1], second.faces[0], tolerance))
      contacts.push_back({pair, touch->area, touch->point});
  }
  return contacts;
}

}  // namespace solidspec::assembly
