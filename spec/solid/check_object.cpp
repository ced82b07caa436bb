#include "spec/solid/check_object.hpp"

#include <fmt/format.h>

#include "geometry/point_table.hpp"
#include "spec/solid/face_clauses.hpp"
#include "spec/solid/object_clauses.hpp"
#include "spec/solid/solid.hpp"
#include "spec/thesis.hpp"

namespace solidspec::solid {
namespace {

vdm::Truth has_its_type(const Object<Rational>& object) {
  const auto holed = std::ranges::find_if(object.faces, [](const auto& face) { return face.loops.size() > 1; });
  const bool is_composite = holed != object.faces.end();
  return vdm::or_else(is_composite == (object.type == ObjectType::composite), [&] {
    return is_composite ? fault_in(*holed, "has several loops, in an object that is said to be SIMPLE")
                        : vdm::Witness{"the object is said to be COMPOSITE, but no face has several loops"};
  });
}

/// A facet for each face, which must be one closed loop of at least three edges.
Mesh boundary_of(const Object<Rational>& object) {
  Mesh mesh;
  PointTable points;
  for (const Facetype<Rational>& face : object.faces) {
    std::vector<VertexId> corners;
    for (const Edgetype<Rational>& e : face.edges()) corners.push_back(points.add(FilteredPoint(to_triple(e.from()))));
    mesh.add_facet(corners);
  }
  mesh.vertices = Vertices(points.all());
  return mesh;
}

void name_face_ids(vdm::Verdict& verdict) {
  for (vdm::Witness& witness : verdict.witnesses) {
    if (!witness.facets.empty()) witness.message += fmt::format(" (FACEID {})", fmt::join(witness.facets, " and "));
    witness.facets.clear();
  }
}

}  // namespace

const vdm::ClauseOn<Object<Rational>>& object_type_clause() {
  static const vdm::ClauseOn<Object<Rational>> clause =
      vdm::rule(as_printed("thesis.object-type", "Validate", "3.3",
                           "an object is COMPOSITE if some face has several loops, and otherwise SIMPLE",
                           "TYPE = if ∀ f ∈ faces · card loops(f) ≤ 1 then SIMPLE else COMPOSITE"),
                has_its_type);
  return clause;
}

vdm::Result check_object(const Object<Rational>& object) {
  std::vector<vdm::Verdict> own = judge(object);
  own.push_back(object_type_clause().judge(object));
  vdm::Result result{.name = {}, .facts = {{"faces", std::uint64_t{object.faces.size()}}}};
  std::vector<std::string> no_interior = unmet({"thesis.h2", "thesis.h4", "thesis.h6"}, own);
  if (no_interior.empty()) {
    result.verdicts = Solid(boundary_of(object), {Profile::thesis, 0.0}).verdicts();
    no_interior = unmet({"solid.bounds-volume"}, result.verdicts);
  }
  for (vdm::Verdict& verdict : own) {
    if (std::ranges::count(clauses_about_the_interior, verdict.clause.id) > 0) vdm::block(verdict, no_interior);
    name_face_ids(verdict);
    result.verdicts.push_back(std::move(verdict));
  }
  return result;
}

}  // namespace solidspec::solid
