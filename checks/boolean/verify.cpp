#include <fmt/format.h>

#include "checks/boolean/operand_files.hpp"
#include "checks/guarded.hpp"
#include "geometry/mesh/maximal_faces.hpp"
#include "solidspec/support/parallel.hpp"
#include "solidspec/vdm/fault_record.hpp"
#include "spec/boolean/contract.hpp"
#include "spec/solid/check_mesh.hpp"

namespace solidspec::checks {
namespace {

using solid::Solid;

/// The same in any order of the facets, and from whichever corner each starts.
std::uint64_t shape_digest(const solid::Mesh& mesh) {
  const auto mixed = [](std::uint64_t x) { return (x ^ (x >> 29U)) * 0x9E3779B97F4A7C15U; };
  std::uint64_t all = 0;
  for (std::size_t f = 0; f < mesh.facet_count(); ++f) {
    std::uint64_t edges = 0;
    VertexId before = mesh.facet(f).back();
    for (const VertexId v : mesh.facet(f))
      edges += mixed(mixed(hash_of(mesh.vertices[std::exchange(before, v)])) + hash_of(mesh.vertices[v]));
    all += mixed(edges);
  }
  return all;
}

/// One wrong point says nothing of the rest, so a baseline needs to know that nothing has changed.
void add_input_digest(const BooleanRequest& request, const std::vector<Solid>& solids, solid::PointSetVerdict& judged) {
  if (judged.verdict.status != vdm::Status::violated) return;
  std::string digest = fmt::format("{} {:.6g}", name(request.operation), judged.tolerance);
  for (const Solid& each : solids) digest += fmt::format(" {:016x}", shape_digest(each.mesh()));
  judged.verdict.faults = std::make_shared<const vdm::FaultRecord>(vdm::FaultRecord{.input_digest = digest});
}

void verify(const BooleanRequest& request, const std::string& result_path, vdm::Result& result) {
  const std::vector<Operand> read =
      read_operands({request.operands[0], request.operands[1], result_path}, request, result);
  const std::vector<Solid> solids = solids_of(read, result);
  // The facets' own error is added, so that a violation is one of the curved solids too.
  std::optional<double> tolerance = request.tolerance;
  if (const double error = std::max(read[0].deflection, read[1].deflection) + read[2].deflection; error > 0)
    tolerance = tolerance.value_or(error) + error;
  const Solid& given = solids[2];
  const auto count_parts = [&] {
    if (!given.is_valid()) return;
    result.facts = {{"objects", std::uint64_t{count_objects(given)}},
                    {"faces", std::uint64_t{maximal_faces(given.surface()).faces.size()}}};
  };
  std::optional<solid::PointSetVerdict> judged;
  const bool is_admitted = admit(solids, request, result);
  in_parallel(count_parts, [&] {
    if (is_admitted)
      judged = judge_boolean(request.operation, std::vector<solid::Polyhedron>(solids.begin(), solids.end() - 1), given,
                             {.tolerance = tolerance});
  });
  solid::add_volume(given.examination(), result);
  result.facts.push_back({"profile", std::string(name(request.mesh.profile))});
  if (judged) {
    add_input_digest(request, solids, *judged);
    result.verdicts.push_back(std::move(judged->verdict));
    result.facts.push_back({"tolerance", judged->tolerance});
    std::ranges::move(judged->notes, std::back_inserter(result.notes));
  }
  std::ranges::copy(given.verdicts(), std::back_inserter(result.verdicts));
  illustrate(request, solids, given, result);
}

}  // namespace

vdm::Result verify_boolean(const BooleanRequest& request, const std::string& result_path) {
  return guarded(result_path, [&](vdm::Result& result) { verify(request, result_path, result); });
}

}  // namespace solidspec::checks
