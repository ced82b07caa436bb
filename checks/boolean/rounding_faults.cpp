#include "checks/boolean/rounding_faults.hpp"

#include "geometry/locate.hpp"
#include "geometry/mesh/nesting.hpp"
#include "geometry/mesh/seams.hpp"
#include "geometry/mesh/volume.hpp"
#include "geometry/penetration.hpp"

namespace solidspec::checks {

RoundingFaults::RoundingFaults(std::span<const solid::Polyhedron> operands, const solid::Solid& answer,
                               double tolerance)
    : operands_(operands), answer_(answer), tolerance_(tolerance), is_made_(answer.mesh().vertices.size()) {}

bool RoundingFaults::is_made(VertexId corner) {
  std::optional<bool>& known = is_made_[corner];
  if (known) return *known;
  const FilteredPoint query(answer_.mesh().vertices, corner);
  const auto is_near = [&](const solid::Polyhedron& each) {
    return !each.is_empty() && is_within(query, each.index(), tolerance_);
  };
  return known.emplace(std::ranges::count_if(operands_, is_near) > 1);
}

bool RoundingFaults::has_made_corner(solid::FacetId facet) {
  return std::ranges::any_of(answer_.mesh().facet(facet), [&](VertexId v) { return is_made(v); });
}

bool RoundingFaults::explain_crossings() {
  const solid::Surface& surface = answer_.surface();
  const solid::Intersections& found = answer_.examination().intersections;
  return found.is_complete && std::ranges::all_of(found.faults, [&](TrianglePair pair) {
           const Triangle a = surface.triangle(pair.first);
           const Triangle b = surface.triangle(pair.second);
           const bool is_moved =
               has_made_corner(surface.facet_of(pair.first)) || has_made_corner(surface.facet_of(pair.second));
           if (is_moved && rough_penetration_depth(surface.vertices(), a, b) <= tolerance_) return true;
           // A modeller may add corners elsewhere too. Rounding those can make facets cross, but hardly coincide.
           const double depth = penetration_depth(surface.vertices(), a, b);
           return depth <= tolerance_ && (is_moved || depth > 0);
         });
}

/// Rounding may swap two sheets round an edge, or turn a shell inside out that is thinner than the tolerance.
bool RoundingFaults::explain_windings() {
  const solid::Examination& found = answer_.examination();
  const solid::Surface& surface = found.surface;
  const auto is_moved = [&](TriangleId t) { return has_made_corner(surface.facet_of(t)); };
  const std::vector<solid::Seam> seams = all_seams(surface, found.topology, found.intersections.seams);
  if (const auto twisted = find_twisted_seams(surface, seams); !twisted.empty()) {
    return std::ranges::all_of(
        twisted, [&](const solid::TwistedSeam& seam) { return is_moved(seam.sheets[0]) || is_moved(seam.sheets[1]); });
  }
  const auto shell_of = [&](std::size_t t) { return found.topology.shell_of[surface.facet_of(t)]; };
  const Groups shells(surface.size(), found.topology.shell_count, shell_of);
  const std::vector<Rational> volumes = signed_volumes(surface, shells);
  const auto is_thin = [&](const solid::MisplacedShell& misplaced) {
    const std::uint32_t shell = shell_of(misplaced.triangle);
    double area = 0;
    for (const TriangleId t : shells[shell]) {
      const auto [p, q, r] = rough_corners(surface.vertices(), surface.triangle(t));
      area += length(cross(q - p, r - p)) / 2;
    }
    return std::abs(volumes[shell].nearest()) <= area * tolerance_ && std::ranges::any_of(shells[shell], is_moved);
  };
  return std::ranges::all_of(
      find_misplaced_shells(surface, *found.index, found.topology, seams, found.volume.value_or(0)), is_thin);
}

bool RoundingFaults::explain(std::string_view clause_id) {
  if (tolerance_ == 0 || !answer_.mesh().vertices.are_doubles()) return false;
  const solid::Topology& topology = answer_.examination().topology;
  const auto of_facets = [&](const auto& is_fault) {
    return std::ranges::all_of(answer_.surface().flaws(), [&](const solid::FacetFlaws& flaws) {
      return !is_fault(flaws) || (has_made_corner(flaws.facet) && (!flaws.is_warped || flaws.deviation <= tolerance_));
    });
  };
  if (clause_id == "face.nondegenerate") return of_facets(std::mem_fn(&solid::FacetFlaws::is_degenerate));
  if (clause_id == "face.planar") return of_facets(std::mem_fn(&solid::FacetFlaws::is_warped));
  if (clause_id == "face.simple") return of_facets(std::mem_fn(&solid::FacetFlaws::clash));
  if (clause_id == "solid.edge-manifold") {
    return std::ranges::all_of(topology.odd_edges, [&](const solid::OddEdge& odd) {
      return !odd.is_crowded() || is_made(odd.edge.low) || is_made(odd.edge.high);
    });
  }
  if (clause_id == "solid.vertex-manifold")
    return std::ranges::all_of(topology.pinched, [&](const solid::PinchedVertex& at) { return is_made(at.vertex); });
  if (clause_id == "solid.no-self-intersection") return explain_crossings();
  // A surface stays closed and oriented wherever its corners go.
  return clause_id == "solid.bounds-volume" && explain_windings();
}

}  // namespace solidspec::checks
