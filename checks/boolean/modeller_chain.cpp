#include "checks/boolean/modeller_chain.hpp"

#include <fmt/core.h>

#include "checks/boolean/modeller_case.hpp"
#include "checks/boolean/modeller_trial.hpp"
#include "spec/boolean/contract.hpp"
#include "spec/boolean/point_set.hpp"

namespace solidspec::checks {

bool ModellerChain::has_fair_operands() const {
  return std::ranges::all_of(operands, [&](const solid::Solid& each) { return is_fair_operand(each, promise); });
}

void ModellerChain::ask(Subject& subject) {
  silence = {};
  steps.clear();
  answer = operands[0];
  try {
    for (const solid::Solid& next : std::span(operands).subspan(1)) {
      steps.push_back(answer);
      answer = solid::Solid(subject.boolean(operation, in_triangles(answer), next.mesh()), {promise.profile});
    }
  } catch (const NoAnswer& none) {
    silence = none.silence();
    answer = solid::Solid();
  }
}

std::vector<vdm::Verdict> ModellerChain::verdicts() const {
  std::vector<std::string> names(operands.size());
  for (std::size_t i = 0; i < names.size(); ++i) names[i] = solid::operand_name(i);
  std::vector<vdm::Verdict> all;
  if (!promise.by_winding) all.push_back(solid::judge_all_operands(operands, names));
  const bool is_admitted = promise.by_winding || all[0].holds();
  if (!silence.kind.empty() || !steps.empty()) all.push_back(judge_answering(silence));
  if (!silence.kind.empty()) return all;
  vdm::Verdict point_set =
      is_admitted ? judge_boolean(operation, std::vector<solid::Polyhedron>(operands.begin(), operands.end()), answer,
                                  {.tolerance = promise.tolerance, .by_winding = promise.by_winding})
                        .verdict
                  : blocked(solid::point_set_clause(), {all[0].clause.id});
  if (point_set.status == vdm::Status::violated) point_set.kind = kind_of_point_set(point_set.witnesses.at(0));
  all.push_back(point_set);
  if (promise.by_winding) return all;
  for (vdm::Verdict each : answer.verdicts()) {
    if (each.status == vdm::Status::violated) each.kind = kind_of_mesh_fault(point_set);
    all.push_back(std::move(each));
  }
  return all;
}

}  // namespace solidspec::checks
