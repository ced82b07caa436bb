#include "checks/boolean/modeller_case.hpp"

#include <fmt/core.h>

#include "checks/boolean/rounding_faults.hpp"
#include "formats/solid/mesh_writer.hpp"
#include "geometry/digits.hpp"
#include "geometry/locate.hpp"
#include "geometry/overlay/closure.hpp"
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
  return are_all_single(mesh.vertices) ? MeshFormat::stl : MeshFormat::off;
}

/// It is the volume of the points inside only if the surface is closed.
double volume_under(const solid::Mesh& mesh) {
  double sum = 0;
  // From a point nearby, or far from the origin the terms would cancel.
  const Vec3 apex = mesh.vertices.bounds().centre();
  for (std::size_t f = 0; f < mesh.facet_count(); ++f) {
    const auto corner = [&](std::size_t i) { return mesh.vertices[mesh.facet(f)[i]] - apex; };
    for (std::size_t i = 2; i < mesh.facet(f).size(); ++i) sum += dot(corner(0), cross(corner(i - 1), corner(i)));
  }
  return sum / 6;
}

struct ModellerTolerances {
  /// Of the operands' diagonal, as for `verify`.
  static constexpr double of_diagonal = 1e-6;
  /// Of their largest coordinate: at least eight units in the last place.
  static constexpr double of_single = 1e-6;
  static constexpr double of_double = 2e-15;
  /// Of the diagonal. A default beyond this would excuse faults that can be seen.
  static constexpr double greatest = 1e-4;
};

std::optional<double> tolerance_within(const Box& box, const Promise& promise) {
  if (promise.tolerance) return promise.tolerance;
  if (box.empty()) return 0.0;
  const double quarter_diagonal = length(box.high * 0.25 - box.low * 0.25);
  const double rounding =
      box.magnitude() * (promise.is_double ? ModellerTolerances::of_double : ModellerTolerances::of_single);
  if (rounding > 4 * ModellerTolerances::greatest * quarter_diagonal) return std::nullopt;
  return std::max(rounding, 4 * ModellerTolerances::of_diagonal * quarter_diagonal);
}

bool is_on_grid(const Solid& solid) {
  return std::ranges::all_of(solid.mesh().vertices.rounded(), [](const Vec3& p) {
    return std::ranges::all_of(p.at, [](double x) { return x == std::floor(x); });
  });
}

/// The verdicts on an answer.
class AnswerJudge {
 public:
  explicit AnswerJudge(ModellerCase& given)
      : given_(given),
        operands_(given.operands.begin(), given.operands.end()),
        judged_(judge(given.answer, given.tolerance())) {}

  vdm::Verdict point_set() {
    vdm::Verdict& verdict = judged_.verdict;
    // No mesh clause will report the gap, and a case that is blocked would not be counted.
    if (given_.promise.by_winding && verdict.status == Status::blocked) {
      verdict.status = Status::undecided;
      verdict.cases = 1;
    }
    if (!is_violated(verdict)) return verdict;
    verdict.kind = kind_of_point_set(verdict.witnesses.at(0));
    // The reference model takes only valid solids.
    if (!std::ranges::all_of(given_.operands, &Solid::is_valid)) return verdict;
    if (!is_confirmed(verdict)) verdict.status = Status::undecided;
    verdict.witnesses.push_back({fmt::format("the result has the volume {:.9g}, and the reference model's {:.9g}",
                                             volume_under(given_.answer.mesh()), volume_under(right().mesh()))});
    return verdict;
  }

  /// To be called after `point_set`.
  std::vector<vdm::Verdict> mesh() {
    std::vector<vdm::Verdict> verdicts = given_.answer.verdicts();
    if (given_.answer.is_valid()) return verdicts;
    // Off the grid, whether rounding breaks a right result is the luck of its triangulation.
    const bool is_strict = std::ranges::all_of(given_.operands, is_on_grid);
    if (!is_strict) excuse_rounding(verdicts);
    const auto needs_reference = [](const vdm::Verdict& each) {
      return is_violated(each) && each.clause.id != "solid.closed" && each.clause.id != "solid.oriented";
    };
    if (is_strict || std::ranges::any_of(verdicts, needs_reference)) excuse_by_reference(verdicts, is_strict);
    for (vdm::Verdict& each : verdicts) {
      if (is_violated(each)) each.kind = kind_of_mesh_fault(judged_.verdict);
    }
    return verdicts;
  }

 private:
  solid::PointSetVerdict judge(const Solid& result, std::optional<double> tolerance) const {
    return judge_boolean(given_.operation, operands_, result,
                         {.tolerance = tolerance, .by_winding = given_.promise.by_winding});
  }

  const Solid& right() {
    if (given_.expected) return *given_.expected;
    return given_.expected.emplace(
        solid::joined(reference_boolean(given_.operation, given_.operands[0], given_.operands[1])));
  }

  /// A referee that would fault the reference model too is in no position to fault the subject.
  bool is_confirmed(const vdm::Verdict& violation) {
    const auto winding_in = [&](const Solid& solid) {
      const FilteredPoint at(Vec3{violation.witnesses.at(0).points.at(0)});
      return solid.is_empty() ? std::optional(0) : winding_number(solid.index(), at);
    };
    // The witness is rounded, so in a very thin region it may confirm nothing.
    const bool is_clear = judged_.tolerance > 0 && winding_in(right()) == (violation.kind == "extra material" ? 0 : 1);
    return is_clear || judge(right(), 0.0).verdict.holds();
  }

  void excuse(vdm::Verdict& verdict) {
    verdict = vdm::verdict(verdict.clause, vdm::Truth::vacuous());
    given_.is_excused = true;
  }

  void excuse_rounding(std::vector<vdm::Verdict>& verdicts) {
    RoundingFaults rounding(operands_, given_.answer, judged_.tolerance);
    for (vdm::Verdict& each : verdicts) {
      if (is_violated(each) && rounding.explain(each.clause.id)) excuse(each);
    }
  }

  void excuse_by_reference(std::vector<vdm::Verdict>& verdicts, bool is_strict) {
    // Where the right result touches itself, no mesh of it is manifold.
    solid::Profile profile = given_.promise.profile;
    if (profile != solid::Profile::regular && !Solid(right().mesh(), {profile}).is_valid()) {
      profile = solid::Profile::regular;
      verdicts = Solid(given_.answer.mesh(), {profile}).verdicts();
      given_.is_excused = true;
      if (!is_strict) excuse_rounding(verdicts);
    }
    const Solid rounded(formats::rounded_for(right().mesh(), precision_of(given_.answer.mesh())).mesh, {profile});
    for (std::size_t i = 0; i < verdicts.size(); ++i) {
      // Slivers of the right result that cross by a hair do not excuse a crossing that rounding cannot explain.
      const bool is_deep = !is_strict && judged_.tolerance > 0 && is_violated(verdicts[i]) &&
                           verdicts[i].witnesses.at(0).measurement > judged_.tolerance;
      if (is_violated(verdicts[i]) && is_violated(rounded.verdicts().at(i)) && !is_deep) excuse(verdicts[i]);
    }
  }

  ModellerCase& given_;
  std::vector<solid::Polyhedron> operands_;
  solid::PointSetVerdict judged_;
};

}  // namespace

std::string kind_of_point_set(const vdm::Witness& witness) {
  return std::ranges::count(witness.flags, std::pair<std::string, bool>("in_result", true)) > 0 ? "extra material"
                                                                                                : "missing material";
}

std::string kind_of_mesh_fault(const vdm::Verdict& point_set) {
  if (point_set.status == Status::holds) return "right point set";
  if (point_set.status == Status::blocked) return "gap";
  return is_violated(point_set) ? "wrong point set" : "undecided point set";
}

bool is_fair_operand(const Solid& solid, const Promise& promise) {
  if (solid.is_valid() || !promise.by_winding) return solid.is_valid();
  return closure_of(solid, tolerance_within(solid.mesh().vertices.bounds(), promise).value_or(0)).closed.has_value();
}

std::optional<double> ModellerCase::tolerance() const {
  Box box;
  for (const Solid& operand : operands) box.add(operand.mesh().vertices.bounds());
  return tolerance_within(box, promise);
}

void ModellerCase::ask(Subject& subject) {
  silence = {};
  answer = Solid();
  if (!is_fair_operand(operands[0], promise) || !is_fair_operand(operands[1], promise)) return;
  try {
    answer = Solid(subject.boolean(operation, operands[0].mesh(), operands[1].mesh()), {promise.profile});
  } catch (const NoAnswer& none) {
    silence = none.silence();
  }
}

void ModellerCase::judge() {
  verdicts = {solid::judge_operands(operands, {"A", "B"})};
  if (!verdicts[0].holds()) {
    if (!is_fair_operand(operands[0], promise) || !is_fair_operand(operands[1], promise)) return;
    verdicts.clear();
  }
  verdicts.push_back(judge_answering(silence));
  if (!silence.kind.empty()) return;
  AnswerJudge judge(*this);
  verdicts.push_back(judge.point_set());
  if (!promise.by_winding) std::ranges::move(judge.mesh(), std::back_inserter(verdicts));
}

std::string ModellerCase::description() const {
  const auto listed = [](std::string_view title, std::string_view file, const Solid& solid) {
    constexpr std::size_t most_facets = 100;
    if (const std::size_t facets = solid.mesh().facet_count(); facets > most_facets)
      return fmt::format("\n{} has {} facets, and is in {}.\n", title, facets, file);
    return fmt::format("\n{}:\n\n```\n{}```\n", title, mesh_bytes(solid.mesh(), MeshFormat::off));
  };
  std::string text =
      fmt::format("The {} of A and B, which are {}.\n", name(operation),
                  promise.by_winding ? "the points of positive winding number"
                                     : fmt::format("valid solids in the profile `{}`", name(promise.profile)));
  if (const auto allowed = tolerance())
    text += fmt::format("The result may be wrong within {:.3g} of their boundaries.\n", *allowed);
  if (expected)
    text += fmt::format("The right result, expected.off, has the volume {:.9g}.\n", volume_under(expected->mesh()));
  text += listed("A", "a.off", operands[0]) + listed("B", "b.off", operands[1]);
  return silence.kind.empty() ? text + listed("The answer", "result.off", answer) : text;
}

std::vector<vdm::Clause> modeller_clauses(const Promise& promise) {
  std::vector<vdm::Clause> clauses{solid::boolean_clauses().front(), solid::answers_clause(),
                                   solid::point_set_clause()};
  for (const solid::MeshClause& each : solid::mesh_clauses()) {
    if (!promise.by_winding && std::ranges::count(each.profiles, promise.profile) > 0) clauses.push_back(each.clause);
  }
  return clauses;
}

}  // namespace solidspec::checks
