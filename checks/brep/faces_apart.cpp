#include "checks/brep/faces_apart.hpp"

#include <fmt/core.h>

#include "model/product/curved.hpp"
#include "solidspec/files/input_error.hpp"
#include "spec/brep/boundary.hpp"
#include "spec/brep/faces_apart.hpp"

namespace solidspec::checks {
namespace {

/// As a share of the deflection. To the mesher a resolution of 0 means its default, so a gap of 0 must not reach it.
constexpr double least_resolution = 1e-9;

vdm::Verdict judge_on_mesh(const assembly::Prototype& prototype, const std::string& name, double gap,
                           solid::Solid* meshed) {
  if (!prototype.shape) return brep::faces_apart_clause().judge({name, prototype.solid}, gap);
  // The facets of a product's part may have been made finer than its deflection says.
  bool has_facets = !prototype.solid.is_empty() && !prototype.part;
  const double deflection = has_facets ? prototype.deflection : length(prototype.bounds().size()) / 1000;
  curved::Tessellation mesh = prototype.shape->mesh({deflection});
  has_facets = has_facets && prototype.solid.mesh().facet_count() == mesh.triangles.size();
  const auto judged = [&](const solid::Solid& facets) {
    if (meshed != nullptr) *meshed = facets;
    brep::FacetedFaces faces{name, facets, mesh.face_of, {}, mesh.left_out, {}, mesh.deviation, mesh.hidden};
    if (prototype.boundary) faces.entities = prototype.boundary->face_entities;
    for (const auto& [pair, point, depth, overlap] : mesh.crossings)
      faces.crossings.push_back({pair, point, depth, overlap});
    return brep::faces_apart_clause().judge(faces, gap);
  };
  vdm::Verdict verdict = judged(has_facets ? prototype.solid : solid::Solid(product::mesh_of(mesh)));
  if (verdict.status != vdm::Status::undecided || !mesh.is_whole) return verdict;
  // The usual mesh knows no gap, and may have been too coarse for it, or too strict.
  mesh = prototype.shape->mesh({.deflection = deflection, .resolution = std::max(gap, least_resolution * deflection)});
  return judged(solid::Solid(product::mesh_of(mesh)));
}

}  // namespace

vdm::Verdict judge_faces_apart(const assembly::Prototype& prototype, const std::string& part_name, double gap,
                               solid::Solid* meshed) {
  const auto unmeshed = [&](const std::exception& error) {
    return vdm::undecided(brep::faces_apart_clause(),
                          {{fmt::format("{}: it cannot be meshed: {}", part_name, error.what())}});
  };
  try {
    return judge_on_mesh(prototype, part_name, gap, meshed);
  } catch (const Undecided& error) {
    return unmeshed(error);
  } catch (const formats::InputError& error) {
    return unmeshed(error);
  }
}

}  // namespace solidspec::checks
