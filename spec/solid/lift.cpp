#include "spec/solid/lift.hpp"

#include "geometry/mesh/maximal_faces.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {

Lifted lift(const Surface& surface, Id first_id) {
  MaximalFaces found = maximal_faces(surface);
  const std::vector<MaximalFace>& faces = found.faces;
  const Vertices& vertices = surface.vertices();
  Object<Rational> object{ObjectType::simple, std::vector<Facetype<Rational>>(faces.size())};
  for_each_index(faces.size(), [&](std::size_t i) {
    Facetype<Rational>& face = object.faces[i];
    face.normal = to_vector(vertices.normal(surface.triangle(faces[i].first_triangle)));
    for (const std::vector<VertexId>& corners : faces[i].loops) {
      Loop<Rational>& loop = face.loops.emplace_back(corners.size());
      for (std::size_t c = 0; c < corners.size(); ++c) {
        loop[c].vertices = {to_vector(vertices.exact(corners[c])),
                            to_vector(vertices.exact(corners[(c + 1) % corners.size()]))};
      }
    }
  });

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
