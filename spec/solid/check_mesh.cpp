#include "spec/solid/check_mesh.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "solidspec/support/words.hpp"
#include "spec/solid/lift.hpp"
#include "spec/solid/measures.hpp"
#include "spec/solid/mesh_clauses.hpp"
#include "spec/solid/object_clauses.hpp"
#include "spec/solid/wall_thickness.hpp"

namespace solidspec::solid {
namespace {

void add_weld_hint(const Examination& found, double scale, vdm::Result& result) {
  std::size_t partnered = 0;
  double widest = 0;
  for (const auto& partner : found.partners) {
    if (!partner) continue;
    ++partnered;
    widest = std::max(widest, partner->gap * scale);
  }
  if (partnered == 0) return;
  const auto open = static_cast<std::size_t>(std::ranges::count_if(found.topology.odd_edges, &OddEdge::is_open));
  // Printing two digits loses less than a twentieth.
  result.notes.push_back(fmt::format("{} of {} {} a near partner, at most {:.3g} away: try --weld {:.2g}", partnered,
                                     counted(open, "open edge"), partnered == 1 ? "has" : "have", widest,
                                     1.06 * widest));
}

/// The object's clauses name faces by id, which is that of a triangle.
void name_facets(const Surface& surface, vdm::Witness& witness) {
  if (witness.facets.empty()) return;
  std::vector<FacetId> facets;
  facets.reserve(witness.facets.size());
  for (const Id face : witness.facets) facets.push_back(surface.facet_of(face));
  vdm::Witness named =
      surface.mesh().witness(fmt::format("{} (at {})", witness.message, surface.mesh().named(facets)), {}, facets);
  named.points = std::move(witness.points);
  witness = std::move(named);
}

void add_thesis_clauses(const Surface& surface, vdm::Result& result) {
  if (const auto unsound = unmet(facet_clause_ids, result.verdicts); !unsound.empty()) {
    for (const vdm::Clause& clause : object_clauses()) result.verdicts.push_back(vdm::blocked(clause, unsound));
    result.facts.push_back({"faces", {}});
    return;
  }
  const Object<Rational> object = lift(surface).object;
  const auto no_interior = unmet({"solid.bounds-volume"}, result.verdicts);
  for (vdm::Verdict& verdict : judge(object)) {
    if (std::ranges::count(clauses_about_the_interior, verdict.clause.id) > 0) vdm::block(verdict, no_interior);
    for (vdm::Witness& witness : verdict.witnesses) name_facets(surface, witness);
    result.verdicts.push_back(std::move(verdict));
  }
  result.facts.push_back({"faces", std::uint64_t{object.faces.size()}});
}

}  // namespace

void add_volume(const Examination& found, vdm::Result& result) {
  add_measure("volume", found.volume ? std::optional(vdm::Enclosure::exactly(*found.volume)) : std::nullopt, result);
}

std::optional<std::string> planarity_note(const Surface& surface) {
  if (surface.tolerated() == 0) return std::nullopt;
  return fmt::format("{} planar only within --planarity (off by at most {:.3g}) and judged as triangles",
                     counted(surface.tolerated(), "polygon is", "polygons are"), surface.tolerated_deviation());
}

vdm::Result check_mesh(const Mesh& mesh, const MeshOptions& options) {
  const Examination found(mesh, options);
  return check_mesh(found, options, measures_of(found), 1);
}

vdm::Result check_mesh(const Examination& found, const MeshOptions& options, const Measures& measures, double scale) {
  const Mesh& mesh = found.mesh;
  vdm::Result result{.name = {},
                     .verdicts = judge(found, options.profile),
                     .facts = {{"profile", std::string(name(options.profile))},
                               {"facets", std::uint64_t{mesh.facet_count()}},
                               {"vertices", std::uint64_t{mesh.vertices.size()}}}};
  if (options.profile == Profile::thesis) add_thesis_clauses(found.surface, result);
  if (options.min_wall) result.verdicts.push_back(judge_walls(found, *options.min_wall, result.verdicts));
  add_facts(measures, result);
  if (!mesh.has_only_triangles() || options.planarity)
    result.facts.push_back({"planarity", found.planarity.greatest()});
  if (const auto note = planarity_note(found.surface)) result.notes.push_back(*note);
  add_weld_hint(found, scale, result);
  return result;
}

}  // namespace solidspec::solid
