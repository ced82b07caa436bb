#include "checks/boolean/modeller_case.hpp"

#include <fmt/core.h>

#include "formats/solid/mesh_writer.hpp"
#include "model/boolean/booleans.hpp"
#include "spec/boolean/contract.hpp"
#include "spec/solid/mesh_clauses.hpp"

namespace solidspec::checks {
namespace {

using formats::MeshFormat;
using solid::Solid;
using vdm::Status;

bool is_violated(const vdm::Verdict& verdict) { return verdict.status == Status::violated; }

/// A format that holds just the precision that the mesh shows.
MeshFormat precision_of(const solid::Mesh& mesh) {
  if (!mesh.vertices.are_doubles()) return MeshFormat::exact;
  const auto is_single = [](double x) {
    int exponent = 0;
    const double digits = std::ldexp(std::frexp(x, &exponent), 24);
    return digits == std::floor(digits);
  };
  const auto all_single = [&](const Vec3& p) { return std::ranges::all_of(p.at, is_single); };
  return std::ranges::all_of(mesh.vertices.rounded(), all_single) ? MeshFormat::stl : MeshFormat::off;
}

/// It is the volume of the points inside only if the surface is closed.
double volume_under(const solid::Mesh& mesh) {
  double sum = 0;
  for (std::size_t f = 0; f < mesh.facet_count(); ++f) {
    const auto corner = [&](std::size_t i) { return mesh.vertices[mesh.facet(f)[i]]; };
    for (std::size_t i = 2; i < mesh.facet(f).size(); ++i) sum += dot(corner(0), cross(corner(i - 1), corner(i)));
  }
  return sum / 6;
}

std::string kind_of_point_set(const vdm::Witness& witness) {
  return std::ranges::count(witness.flags, std::pair<std::string, bool>("in_result", true)) > 0 ? "extra material"
                                                                                                : "missing material";
}

/// How grave a fault of the mesh is.
std::string kind_of_mesh_fault(const vdm::Verdict& point_set) {
  if (point_set.status == Status::holds) return "right point set";
  if (point_set.status == Status::blocked) return "gap";
  return is_violated(point_set) ? "wrong point set" : "undecided point set";
}

}  // namespace

void ModellerCase::ask(Subject& subject) {
  silence = {};
  answer = Solid();
  if (!operands[0].is_valid() || !operands[1].is_valid()) return;
  try {
    answer = Solid(subject.boolean(operation, operands[0].mesh(), operands[1].mesh()), {promise.profile});
  } catch (const NoAnswer& none) {
    silence = none.silence();
  }
}

void ModellerCase::judge() {
  verdicts = {solid::judge_operands(operands, {"A", "B"})};
  if (outcome(verdicts) != vdm::Outcome::holds) return;
  verdicts.push_back(judge_answering(silence));
  if (!silence.kind.empty()) return;
  const solid::Overlay overlay(operands[0], operands[1]);
  vdm::Verdict point_set = judge_point_set(operation, overlay, answer, {.tolerance = promise.tolerance}).verdict;
  std::vector<vdm::Verdict> on_mesh = answer.verdicts();

  if (is_violated(point_set) || !answer.is_valid()) {
    const Solid& right = expected.emplace(solid::joined(reference_boolean(operation, operands[0], operands[1])));
    if (is_violated(point_set)) {
      point_set.kind = kind_of_point_set(point_set.witnesses.at(0));
      point_set.witnesses.push_back({fmt::format("the result has the volume {:.9g}, and the reference model's {:.9g}",
                                                 volume_under(answer.mesh()), volume_under(right.mesh()))});
      // A referee that would fault the reference model too is in no position to fault the subject.
      if (judge_point_set(operation, overlay, right, {.tolerance = 0.0}).verdict.status != Status::holds)
        point_set.status = Status::undecided;
    }
    // Where the right result touches itself, no mesh of it is manifold.
    solid::Profile profile = promise.profile;
    if (profile != solid::Profile::regular && !Solid(right.mesh(), {profile}).is_valid()) {
      profile = solid::Profile::regular;
      on_mesh = Solid(answer.mesh(), {profile}).verdicts();
      is_excused = true;
    }
    const Solid rounded(formats::rounded_for(right.mesh(), precision_of(answer.mesh())).mesh, {profile});
    for (std::size_t i = 0; i < on_mesh.size(); ++i) {
      if (!is_violated(on_mesh[i])) continue;
      on_mesh[i].kind = kind_of_mesh_fault(point_set);
      if (!is_violated(rounded.verdicts().at(i))) continue;
      on_mesh[i] = vdm::verdict(on_mesh[i].clause, vdm::Truth::vacuous());
      is_excused = true;
    }
  }
  verdicts.push_back(std::move(point_set));
  std::ranges::move(on_mesh, std::back_inserter(verdicts));
}

std::string ModellerCase::description() const {
  const auto listed = [](std::string_view title, const Solid& solid) {
    return fmt::format("\n{}:\n\n```\n{}```\n", title, mesh_bytes(solid.mesh(), MeshFormat::off));
  };
  std::string text = fmt::format("The {} of A and B, which are valid solids in the profile `{}`.\n", name(operation),
                                 name(promise.profile));
  if (expected)
    text += fmt::format("The right result, expected.off, has the volume {:.9g}.\n", volume_under(expected->mesh()));
  text += listed("A", operands[0]) + listed("B", operands[1]);
  return silence.kind.empty() && answer.mesh().facet_count() <= 100 ? text + listed("The answer", answer) : text;
}

std::vector<vdm::Clause> modeller_clauses(solid::Profile profile) {
  std::vector<vdm::Clause> clauses{solid::boolean_clauses().front(), solid::answers_clause(),
                                   solid::point_set_clause()};
  for (const solid::MeshClause& each : solid::mesh_clauses()) {
    if (std::ranges::count(each.profiles, profile) > 0) clauses.push_back(each.clause);
  }
  return clauses;
}

}  // namespace solidspec::checks
