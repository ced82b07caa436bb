#include "checks/solid/wall_parts.hpp"

#include <set>

#include <fmt/core.h>

#include "geometry/wall/measures.hpp"
#include "model/product/curved.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/errors.hpp"
#include "solidspec/support/parallel.hpp"
#include "spec/brep/boundary.hpp"
#include "spec/solid/wall_thickness.hpp"

namespace solidspec::checks {
namespace {

/// The first mesh has the usual deflection, unless that is more than a share of the demand.
constexpr double wall_deflection_per_diagonal = 1e-3;
constexpr double wall_deflection_per_demand = 1.0 / 16;
constexpr double least_wall_deflection_per_diagonal = 1e-5;
constexpr double wall_refinement = 8;
constexpr int most_wall_meshes = 3;

vdm::Verdict walls_undecided(std::string why) {
  return vdm::undecided(solid::wall_thickness_clause(), {{std::move(why)}});
}

std::string faces_at(const solid::wall::ThinPlace& place, const curved::Tessellation& mesh,
                     const assembly::Prototype& part) {
  const auto name = [&](TriangleId t) {
    const std::uint32_t face = mesh.face_of[t];
    return part.boundary && face < part.boundary->face_entities.size()
               ? fmt::format("#{}", part.boundary->face_entities[face])
               : std::to_string(face + 1);
  };
  const std::string first = name(place.triangles[0]);
  const std::string second = name(place.triangles[1]);
  return first == second ? "two sides of face " + first : fmt::format("faces {} and {}", first, second);
}

/// A wall is surely thin if it stays so with the deviations at both ends added, and surely not if it stays thick with
/// them taken away.
vdm::Verdict judge_meshed_walls(const assembly::Prototype& part, double least, double deflection) {
  const curved::Tessellation mesh = part.shape->tessellation(deflection, true);
  const solid::Solid facets(product::mesh_of(mesh));
  if (!mesh.is_whole || !facets.is_valid() || facets.surface().size() != mesh.deviations.size())
    return walls_undecided("its mesh is no valid solid, so its walls cannot be measured; export it again");
  const double rounding = solid::wall::rounding_of(facets.mesh().vertices, least);
  // The triangles of a plane face miss only its outline, and its neighbours answer for that.
  const auto deviation = [&](std::size_t t) {
    const clearance::SimpleSurface& face = mesh.faces[mesh.face_of[t]];
    if (face.kind != "plane") return mesh.deviations[t].total();
    double most = 0;
    for (const std::uint32_t corner : mesh.triangles[t])
      most = std::max(most, std::abs(dot(mesh.points[corner] - face.point, face.axis)));
    return most;
  };
  const auto thin_places = [&](double sign) {
    std::vector<double> allowances;
    allowances.reserve(mesh.deviations.size());
    for (std::size_t t = 0; t < mesh.triangles.size(); ++t) allowances.push_back(sign * deviation(t));
    return solid::wall::find_thin_places(facets.examination(), {least, rounding, allowances});
  };
  const auto witness_of = [&](const solid::wall::ThinPlace& place) {
    vdm::Witness witness = solid::thin_wall_witness(place, least, faces_at(place, mesh, part));
    witness.tolerance = deviation(place.triangles[0]) + deviation(place.triangles[1]);
    return witness;
  };
  const std::vector<vdm::Tolerance> used{{"rounding", rounding}, {"deflection", mesh.deviation}};
  const std::vector<solid::wall::ThinPlace> doubtful = thin_places(1);
  vdm::Truth truth;
  if (doubtful.empty()) return verdict_from(solid::wall_thickness_clause(), {truth, used});
  for (const solid::wall::ThinPlace& place : thin_places(-1)) truth.add_fault([&] { return witness_of(place); });
  if (!truth) return verdict_from(solid::wall_thickness_clause(), {truth, used});
  vdm::Witness why = witness_of(doubtful.front());
  why.message = fmt::format(
      "the wall between {} is {:.6g} thick, give or take {:.2g}, which is too near {} to tell; "
      "ask for a little less",
      faces_at(doubtful.front(), mesh, part), doubtful.front().thickness, why.tolerance.value_or(0), least);
  return verdict_from(solid::wall_thickness_clause(), vdm::Answer::undecided({why}, used));
}

vdm::Verdict judge_curved_walls(const assembly::Prototype& part, double least) {
  const double diagonal = length(part.bounds().size());
  const double finest = least_wall_deflection_per_diagonal * diagonal;
  double deflection = std::clamp(wall_deflection_per_demand * least, finest, wall_deflection_per_diagonal * diagonal);
  std::optional<vdm::Verdict> verdict;
  const auto unmeshed = [&](const std::exception& error) {
    return verdict.value_or(walls_undecided(fmt::format("it cannot be meshed: {}", error.what())));
  };
  try {
    for (int meshes = 1;; ++meshes) {
      verdict = judge_meshed_walls(part, least, deflection);
      if (verdict->status != vdm::Status::undecided || meshes == most_wall_meshes || deflection <= finest)
        return *verdict;
      deflection = std::max(finest, deflection / wall_refinement);
    }
  } catch (const Undecided& error) {
    return unmeshed(error);
  } catch (const formats::InputError& error) {
    return unmeshed(error);
  }
}

}  // namespace

void judge_part_walls(const assembly::Scene& scene, double least, vdm::Result& result) {
  std::vector<const assembly::Component*> parts;
  std::set<const assembly::Prototype*> seen;
  for (const assembly::Component& each : scene.components) {
    if (!each.prototype->is_empty() && seen.insert(each.prototype.get()).second) parts.push_back(&each);
  }
  std::vector<vdm::Verdict> verdicts(parts.size());
  for_each_or_first_error(parts.size(), [&](std::size_t i) {
    const assembly::Prototype& part = *parts[i]->prototype;
    verdicts[i] = part.shape ? judge_curved_walls(part, least)
                             : solid::judge_walls(part.solid.examination(), least, part.solid.verdicts());
    for (vdm::Witness& witness : verdicts[i].witnesses) {
      witness.part = parts[i]->object.name;
      // The file has no such facets.
      witness.facets.clear();
      witness.lines.clear();
    }
  });
  // The thinnest part comes first.
  std::ranges::stable_sort(verdicts, {}, [](const vdm::Verdict& each) {
    return each.witnesses.empty() ? Box::far : each.witnesses[0].measurement.value_or(0);
  });
  if (parts.empty()) verdicts.push_back(vdm::verdict(solid::wall_thickness_clause(), vdm::Truth::vacuous()));
  for (vdm::Verdict& verdict : verdicts) accumulate(result.verdicts, std::move(verdict));
}

void block_part_walls(std::vector<std::string> needed, vdm::Result& result) {
  // A part can also be left out because the kernel gave up on it, and no clause is then to blame.
  if (needed.empty()) return accumulate(result.verdicts, walls_undecided("some parts could not be measured"));
  accumulate(result.verdicts, vdm::blocked(solid::wall_thickness_clause(), std::move(needed)));
}

}  // namespace solidspec::checks
