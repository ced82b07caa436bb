#include "spec/solid/lift.hpp"

#include "geometry/mesh/maximal_faces.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {

namespace {

/// The corners' denominators swell the cross product, but mostly cancel from its direction.
ExactPoint short_normal(const Vertices& vertices, const Triangle& t) {
  ExactPoint normal = vertices.normal(t);
  if (std::ranges::all_of(t, [&](VertexId v) { return is_double(vertices.exact(v)); })) return normal;
  return normal / abs(*std::ranges::find_if(normal.at, [](const Rational& x) { return x.sign() != 0; }));
}

}  // namespace

Lifted lift(const Surface& surface, Id first_id) {
  MaximalFaces found = maximal_faces(surface);
  const std::vector<MaximalFace>& faces = found.faces;
  const Vertices& vertices = surface.vertices();
  Object<Rational> object{ObjectType::simple, std::vector<Facetype<Rational>>(faces.size())};
  for_each_index(
      faces.size(),
      [&](std::size_t i) {
        Facetype<Rational>& face = object.faces[i];
        face.normal = to_vector(short_normal(vertices, surface.triangle(faces[i].first_triangle)));
        for (const std::vector<VertexId>& corners : faces[i].loops) {
          Loop<Rational>& loop = face.loops.emplace_back(corners.size());
          for (std::size_t c = 0; c < corners.size(); ++c) {
            loop[c].vertices = {to_vector(vertices.exact(corners[c])),
                                to_vector(vertices.exact(corners[(c + 1) % corners.size()]))};
          }
        }
      },
      512);

  Id edge_id = first_id;
  for (std::size_t i = 0; i < faces.size(); ++i) {
    Facetype<Rational>& face = object.faces[i];
    face.id = first_id + faces[i].first_triangle;
    for (Loop<Rational>& loop : face.loops) {
      for (Edgetype<Rational>& edge : loop) edge.id = edge_id++;
    }
    if (face.loops.size() > 1) object.type = ObjectType::composite;
  }
  return {std::move(object), std::move(found.face_of), std::max(edge_id, first_id + surface.size())};
}

}  // namespace solidspec::solid
