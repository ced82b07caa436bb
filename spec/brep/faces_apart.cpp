#include "spec/brep/faces_apart.hpp"

#include <set>

#include <fmt/core.h>

#include "geometry/contact.hpp"

namespace solidspec::brep {
namespace {

std::string face_named(const FacetedFaces& faces, std::uint32_t face) {
  if (face < faces.entities.size() && faces.entities[face] != 0) return fmt::format("face #{}", faces.entities[face]);
  return fmt::format("face {}", face + 1);
}

std::string pair_named(const FacetedFaces& faces, std::uint32_t first, std::uint32_t second) {
  return first == second ? fmt::format("two parts of {}", face_named(faces, first))
                         : fmt::format("{} and {}", face_named(faces, first), face_named(faces, second));
}

/// One for each pair of faces whose facets cross or overlap.
std::vector<vdm::Witness> clashes_of_facets(const FacetedFaces& faces, std::string_view what) {
  const solid::Surface& surface = faces.facets.surface();
  const auto face_of = [&](TriangleId t) {
    return faces.face_of.empty() ? surface.facet_of(t) : faces.face_of[surface.facet_of(t)];
  };
  std::set<std::pair<std::uint32_t, std::uint32_t>> seen;
  std::vector<vdm::Witness> all;
  for (const auto [first, second] : faces.facets.examination().intersections.faults) {
    if (all.size() == vdm::Truth::max_witnesses || !seen.emplace(face_of(first), face_of(second)).second) continue;
    const Vec3 point =
        nearest(mean(common_part(surface.vertices(), surface.triangle(first), surface.triangle(second))));
    all.push_back(
        {fmt::format("{}: {} {}", faces.part, pair_named(faces, face_of(first), face_of(second)), what), {point.at}});
  }
  return all;
}

std::vector<vdm::Witness> doubts_about_faces(const FacetedFaces& faces, double gap) {
  std::vector<vdm::Witness> doubts = clashes_of_facets(
      faces, "touch, coincide or cross here, but were not found to cross by more than the gap; look at the wall there");
  for (const std::uint32_t face : faces.left_out) {
    if (doubts.size() < vdm::Truth::max_witnesses)
      doubts.push_back({fmt::format("{}: {} cannot be meshed, for its loops do not bound one region of its surface",
                                    faces.part, face_named(faces, face))});
  }
  if (!doubts.empty()) return doubts;
  // Sheets can also pass through each other exactly along the sides of facets. Only the winding numbers tell that.
  if (faces.facets.examination().intersections.has_touches && !faces.facets.is_valid())
    return {{fmt::format("{}: faces touch away from their edges, and their facets bound no solid", faces.part)}};
  if (faces.hidden > gap)
    return {{.message = fmt::format("{}: faces stay so near each other that a crossing {:.3g} deep could hide between "
                                    "their facets; a greater --gap settles it",
                                    faces.part, faces.hidden),
             .measurement = faces.hidden,
             .tolerance = gap}};
  return {};
}

vdm::Witness witness_of(const FacetedFaces& faces, const FacetedFaces::Crossing& crossing, double gap) {
  const std::string what =
      crossing.depth > crossing.overlap
          ? fmt::format("pass through each other here, by at least {:.3g}; trim them where they meet, or move one back",
                        crossing.depth)
          : fmt::format("lie on each other for at least {:.3g} round this point; remove both there, or move one back",
                        crossing.overlap);
  return {
      .message = fmt::format("{}: {} {}", faces.part, pair_named(faces, crossing.faces[0], crossing.faces[1]), what),
      .points = {crossing.point.at},
      .measurement = crossing.extent(),
      .tolerance = gap};
}

vdm::Answer faces_are_apart(const FacetedFaces& faces, double gap) {
  const std::vector<vdm::Tolerance> used{{"gap", gap}, {"deflection", faces.deflection}};
  std::vector<FacetedFaces::Crossing> deep = faces.crossings;
  std::erase_if(deep, [&](const FacetedFaces::Crossing& each) { return each.extent() <= gap; });
  std::ranges::stable_sort(deep, std::greater{}, &FacetedFaces::Crossing::extent);
  vdm::Truth truth;
  for (const FacetedFaces::Crossing& each : deep) truth.add_fault([&] { return witness_of(faces, each, gap); });
  vdm::Answer answer(truth, used);
  // Beside a crossing, only a face that was not meshed is a doubt of its own.
  if (!truth && faces.left_out.empty()) return answer;
  if (std::vector<vdm::Witness> doubts = doubts_about_faces(faces, gap); !doubts.empty())
    answer.doubts = std::move(doubts);
  return answer;
}

}  // namespace

const vdm::ClauseOn<FacetedFaces, double>& faces_apart_clause() {
  static const vdm::ClauseOn<FacetedFaces, double> clause = vdm::rule(
      with_basis(vdm::Basis::toleranced,
                 {"brep.faces-apart", "faces meet only at their edges: none passes through another, or lies on it",
                  "∀ faces F, G · the depth to which F and G cross ≤ gap ∧ no disc wider than 2 gap is in F ∩ G"}),
      faces_are_apart);
  return clause;
}

}  // namespace solidspec::brep
