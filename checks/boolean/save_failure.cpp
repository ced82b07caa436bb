#include "checks/boolean/save_failure.hpp"

#include "checks/boolean/saved_boolean.hpp"
#include "checks/gate/known_faults.hpp"
#include "checks/replay.hpp"
#include "solidspec/campaign/case_file.hpp"
#include "spec/boolean/point_set.hpp"

namespace solidspec::checks {
namespace {

/// The one that was used, which may owe something to the digits of the files. A default that decided nothing stays a
/// default, since a tolerance that is given is doubted less.
std::optional<double> tolerance_to_store(std::optional<double> given, const vdm::Result& result) {
  const vdm::Verdict* const point_set = find_verdict(result.verdicts, solid::point_set_clause().id);
  const auto used = std::ranges::find(result.facts, "tolerance", &vdm::Fact::name);
  if (point_set == nullptr || used == result.facts.end() || point_set->status == vdm::Status::undecided) return given;
  return std::get<double>(used->value);
}

}  // namespace

void save_failure(const BooleanRequest& request, std::span<const solid::Solid> solids, std::optional<double> tolerance,
                  vdm::Result& result) {
  if (!request.save_folder) return;
  vdm::Result reported = result;
  if (request.known_faults != nullptr) excuse(*request.known_faults, reported);
  const auto violation = std::ranges::find(reported.verdicts, vdm::Status::violated, &vdm::Verdict::status);
  if (violation == reported.verdicts.end()) return;
  violation->witnesses.resize(std::min(violation->witnesses.size(), vdm::Truth::max_witnesses));
  const ModellerChain chain{
      .operation = request.operation,
      .operands = {solids.begin(), solids.end() - 1},
      .promise = {request.mesh.profile, tolerance_to_store(tolerance, result), request.by_winding},
      .answer = solids.back(),
      .planarity = request.mesh.planarity};
  const std::string path =
      save_new_case(std::filesystem::path(*request.save_folder) / "booleans", "booleans", *violation, saved(chain));
  verdict_for(result.verdicts, violation->clause.id).replay = path;
  result.notes.push_back("the failure is saved; to shrink it: " + replay_words(path) + " --exec COMMAND --shrink 1000");
}

}  // namespace solidspec::checks
