#include <fmt/format.h>

#include "checks/boolean/input_digest.hpp"
#include "checks/boolean/operand_files.hpp"
#include "checks/boolean/save_failure.hpp"
#include "checks/guarded.hpp"
#include "geometry/mesh/maximal_faces.hpp"
#include "solidspec/support/parallel.hpp"
#include "spec/boolean/contract.hpp"
#include "spec/solid/check_mesh.hpp"

namespace solidspec::checks {
namespace {

using solid::Solid;

solid::PointSetOptions point_set_options(const BooleanRequest& request, std::span<const Operand> read) {
  solid::PointSetOptions options{.tolerance = request.tolerance,
                                 .by_winding = request.by_winding,
                                 .finds_least_tolerance = true,
                                 .names = request.operands};
  // The facets' own error is added, so that a violation is one of the curved solids too.
  options.allowance =
      std::ranges::max(read.first(read.size() - 1), {}, &Operand::deflection).deflection + read.back().deflection;
  if (options.allowance > 0) options.tolerance = request.tolerance.value_or(options.allowance) + options.allowance;
  return options;
}

void add_point_set(solid::PointSetVerdict judged, vdm::Result& result) {
  result.verdicts.push_back(std::move(judged.verdict));
  result.facts.push_back({"tolerance", judged.tolerance});
  if (judged.clearance) result.facts.push_back({"witness_clearance", *judged.clearance});
  if (const auto& least = judged.least) {
    if (least->passing) result.facts.push_back({"least_tolerance", *least->passing});
    if (!least->is_close && std::isfinite(least->failing))
      result.facts.push_back({"failing_tolerance", least->failing});
  }
  std::ranges::move(judged.notes, std::back_inserter(result.notes));
}

/// They decide nothing by winding, so they are no verdicts. What is known of them is still worth a word.
void skip_mesh_clauses(std::span<const Solid> solids, vdm::Result& result) {
  const auto skip = [&](const std::string& id, bool is_violated) {
    result.skipped.push_back({id, is_violated ? "violated, but --profile winding does not ask for it"
                                              : "--profile winding does not ask for it"});
  };
  skip("boolean.valid-operands", !std::ranges::all_of(solids.first(solids.size() - 1), &Solid::is_valid));
  for (const vdm::Verdict& each : solids.back().verdicts()) skip(each.clause.id, each.status == vdm::Status::violated);
}

void verify(const BooleanRequest& request, const std::string& result_path, vdm::Result& result) {
  std::vector<std::string> paths = request.operands;
  paths.push_back(result_path);
  const std::vector<Operand> read = read_operands(paths, request, result, true);
  const std::vector<Solid> solids = solids_of(read, result);
  const Solid& given = solids.back();
  const auto count_parts = [&] {
    if (!given.is_valid()) return;
    result.facts = {{"objects", std::uint64_t{count_objects(given)}},
                    {"faces", std::uint64_t{count_maximal_faces(given.surface())}}};
  };
  std::optional<solid::PointSetVerdict> judged;
  const bool is_admitted = request.by_winding || admit(solids, request, result);
  if (!is_admitted) {
    result.notes.emplace_back(
        "--profile winding takes operands that cross themselves or have cracks, as rounded results often do, and "
        "judges the point set alone");
  }
  in_parallel(count_parts, [&] {
    if (is_admitted)
      judged = judge_boolean(request.operation, std::vector<solid::Polyhedron>(solids.begin(), solids.end() - 1), given,
                             point_set_options(request, read));
  });
  solid::add_volume(given.examination(), result);
  result.facts.push_back({"profile", std::string(request.by_winding ? "winding" : name(request.mesh.profile))});
  if (judged) {
    record_inputs(judged->verdict, fmt::format("{} {:.6g}", name(request.operation), judged->tolerance), solids);
    add_point_set(std::move(*judged), result);
  }
  if (request.by_winding) {
    skip_mesh_clauses(solids, result);
  } else {
    std::ranges::copy(given.verdicts(), std::back_inserter(result.verdicts));
  }
  illustrate(request, solids, given, result);
  save_failure(request, solids, point_set_options(request, read).tolerance, result);
}

}  // namespace

vdm::Result verify_boolean(const BooleanRequest& request, const std::string& result_path) {
  return guarded(result_path, [&](vdm::Result& result) { verify(request, result_path, result); });
}

}  // namespace solidspec::checks
