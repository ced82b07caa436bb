#include "checks/boolean/operand_files.hpp"

#include <fmt/format.h>

#include "checks/boolean/step_operand.hpp"
#include "checks/figure.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/parallel.hpp"
#include "spec/boolean/contract.hpp"
#include "spec/solid/check_mesh.hpp"

namespace solidspec::checks {

using solid::Solid;

std::vector<Operand> read_operands(const std::vector<std::string>& paths, const BooleanRequest& request,
                                   vdm::Result& result, bool takes_step) {
  std::vector<Operand> operands(paths.size());
  for_each_or_first_error(paths.size(), [&](std::size_t i) {
    if (auto step = takes_step ? read_step_operand(paths[i], {request.mesh, request.deflection}) : std::nullopt) {
      operands[i] = std::move(*step);
      return;
    }
    try {
      // To unite the objects of a result would be to do the modeller's work for it.
      const bool must_be_valid = i < request.operands.size() && !request.by_winding;
      const auto overlaps = must_be_valid ? formats::Overlaps::united : formats::Overlaps::kept;
      operands[i] = read_operand(paths[i], {request.mesh, request.deflection}, overlaps);
    } catch (...) {
      formats::rethrow_from(paths[i]);
    }
  });
  for (std::size_t i = 0; i < paths.size(); ++i) {
    if (const auto note = solid::planarity_note(operands[i].solid.surface())) operands[i].notes.push_back(*note);
    for (const std::string& note : operands[i].notes) result.notes.push_back(paths[i] + ": " + note);
  }
  const auto in_metres = std::ranges::find(operands, formats::StandardUnit::metre, &Operand::unit);
  const auto in_millimetres = std::ranges::find(operands, formats::StandardUnit::millimetre, &Operand::unit);
  if (in_metres != operands.end() && in_millimetres != operands.end()) {
    result.notes.push_back(fmt::format("{} is in metres and {} in millimetres; their numbers are taken as they stand",
                                       paths[static_cast<std::size_t>(in_metres - operands.begin())],
                                       paths[static_cast<std::size_t>(in_millimetres - operands.begin())]));
  }
  return operands;
}

std::vector<Solid> solids_of(const std::vector<Operand>& operands, vdm::Result& result) {
  if (const double most = std::ranges::max(operands, {}, &Operand::deflection).deflection; most > 0)
    result.notes.push_back(fmt::format("curved solids are taken as facets, up to {:.3g} from their surfaces", most));
  std::vector<Solid> solids(operands.size());
  std::ranges::transform(operands, solids.begin(), &Operand::solid);
  return solids;
}

bool admit(const std::vector<Solid>& solids, const BooleanRequest& request, vdm::Result& result) {
  const vdm::Verdict operands =
      solid::judge_all_operands(std::span(solids).first(request.operands.size()), request.operands);
  result.verdicts.push_back(operands);
  if (!operands.holds()) result.verdicts.push_back(blocked(solid::point_set_clause(), {operands.clause.id}));
  return operands.holds();
}

void illustrate(const BooleanRequest& request, const std::vector<Solid>& solids, const Solid& answer,
                vdm::Result& result) {
  if (!request.draws) return;
  std::vector<NamedMesh> meshes{{"result", &answer.mesh()}};
  // The meshes share one budget of triangles and one list of switches, so of many only a few are shown apart.
  constexpr std::size_t most_apart = 6;
  std::vector<solid::Mesh> others;
  for (std::size_t i = 0; i < request.operands.size(); ++i) {
    const bool is_named = !request.by_winding && !solids[i].is_valid();
    if (request.operands.size() <= most_apart || i == 0 || is_named) {
      meshes.push_back({request.operands[i], &solids[i].mesh()});
    } else {
      others.push_back(solids[i].mesh());
    }
  }
  const solid::Mesh together = solid::joined(others);
  if (!others.empty()) meshes.push_back({"the other operands", &together});
  result.figure = std::make_shared<const vdm::Figure>(draw(meshes, result.verdicts));
}

}  // namespace solidspec::checks
