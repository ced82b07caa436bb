#include "model/boolean/auxiliaries.hpp"
#include "model/boolean/booleans.hpp"
#include "proofs/boolean/obligations.hpp"
#include "solidspec/support/errors.hpp"
#include "spec/boolean/contract.hpp"
#include "spec/solid/check_mesh.hpp"

// The operands on which each claim of chapter 3 about whole results fails. They are chosen, because a random case may
// break the thesis's hypotheses, or fail for a reason that a kinder reading would remove.

namespace solidspec::proofs {
namespace counterexamples {

using solid::Operation;
using solid::Solid;

struct Prism {
  std::vector<std::array<int, 2>> base;  ///< Anticlockwise.
  int bottom;
  int top;

  solid::Mesh mesh() const {
    const auto count = static_cast<VertexId>(base.size());
    solid::Mesh made;
    std::vector<ExactPoint> points;
    std::vector<VertexId> floor;
    std::vector<VertexId> roof;
    for (VertexId i = 0; i < count; ++i) {
      for (const int z : {bottom, top}) points.push_back({base[i][0], base[i][1], z});
      const VertexId next = (i + 1) % count;
      made.add_facet(std::array{2 * i, 2 * next, 2 * next + 1, 2 * i + 1});
      floor.push_back(2 * (count - 1 - i));
      roof.push_back(2 * i + 1);
    }
    made.add_facet(floor);
    made.add_facet(roof);
    made.vertices = Vertices(std::move(points));
    return made;
  }

  std::string in_words() const {
    return fmt::format("the prism over {} from z = {} to {}", vdm::show(base), bottom, top);
  }
};

Prism box(int x0, int y0, int x1, int y1, int bottom, int top) {
  return {{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}}, bottom, top};
}

Prism cube() { return box(0, 0, 6, 6, 0, 6); }

/// The first operand is the cube.
struct Case {
  std::string claim;
  Operation operation;
  Prism second;
};

std::vector<Case> cases() {
  const Prism sunk_bar{{{3, 5}, {5, 3}, {9, 7}, {7, 9}}, 2, 4};  // As in section 3.2.2.
  const Prism wedge_on_edge{{{0, 6}, {12, 0}, {12, 9}}, 2, 7};
  return {{"validate", Operation::unite, cube()},
          {"validate-suffices", Operation::subtract, sunk_bar},
          {"copy-edges", Operation::subtract, sunk_bar},
          {"unmodified-face", Operation::subtract, box(2, 2, 4, 4, -1, 7)},
          {"create-faces", Operation::unite, box(6, 0, 12, 6, 0, 6)},
          {"intersect-face", Operation::subtract, wedge_on_edge},
          {"adjacent-faces", Operation::unite, {{{6, 6}, {12, 2}, {12, 6}}, 0, 6}},
          {"create-edges", Operation::subtract, box(3, -1, 9, 7, -1, 7)},
          {"part-of", Operation::subtract, box(-1, 0, 3, 6, -1, 7)},
          {"extension-of", Operation::unite, box(3, 0, 9, 6, 0, 6)},
          {"in-between", Operation::subtract, {{{-2, -2}, {5, -2}, {-2, 5}}, -1, 7}},
          {"inv-facetype", Operation::subtract, wedge_on_edge},
          {"lemma-r4", Operation::unite, {{{6, 6}, {12, 8}, {8, 12}}, 0, 6}},
          {"lemma-r5", Operation::subtract, sunk_bar}};
}

vdm::Figure::Body drawn(std::string name, const Solid& solid) {
  vdm::Figure::Body body{std::move(name)};
  for (VertexId v = 0; v < solid.mesh().vertices.size(); ++v) body.points.push_back(solid.mesh().vertices[v].at);
  for (TriangleId t = 0; t < solid.surface().size(); ++t) body.triangles.push_back(solid.surface().triangle(t));
  return body;
}

bool meets_the_hypotheses(const Solid& operand) {
  return outcome(check_mesh(operand.mesh(), {solid::Profile::thesis, 0.0})) == vdm::Outcome::holds;
}

/// The claim is refuted only if the operands are such as the thesis allows, and the result on which it fails is right.
Discharged refuted_by(const Case& given, const vdm::Clause& clause) {
  const Solid a(cube().mesh());
  const Solid b(given.second.mesh());
  const solid::Operands operands(a, b);
  solid::BooleanResult result(reference_boolean(given.operation, a, b));
  identify(result, operands);
  const bool is_right =
      result.whole.is_valid() &&
      judge_point_set(given.operation, operands.overlay, result.whole, {.tolerance = 0.0}).verdict.holds();
  const std::vector<vdm::Verdict> claims = judge_claims(solid::Derivation(given.operation, operands, result), is_right);
  const vdm::Verdict& found = verdict_for(claims, clause.id);
  vdm::ProofRecord record{.kind = "theorem", .method = "the example that we chose does not refute it"};
  if (!is_right || !meets_the_hypotheses(a) || !meets_the_hypotheses(b) || found.status != vdm::Status::violated)
    return {vdm::Verdict{.clause = clause, .status = vdm::Status::unknown, .proof = record}};
  record.method =
      "a counterexample, chosen by us and judged in exact arithmetic: its operands meet H1 to H9, and the reference "
      "model's answer to them is confirmed to be right";
  record.instance = {
      {"operation", std::string(name(given.operation))}, {"A", cube().in_words()}, {"B", given.second.in_words()}};
  const vdm::Figure figure{{drawn("result", result.whole), drawn("A", a), drawn("B", b)}};
  return {vdm::Verdict{.clause = clause,
                       .status = vdm::Status::refuted,
                       .count = 1,
                       .witnesses = found.witnesses,
                       .proof = record,
                       .figure = std::make_shared<const vdm::Figure>(figure)}};
}

}  // namespace counterexamples

Obligations result_refutations() {
  const std::vector<vdm::Clause> clauses = solid::boolean_clauses();
  Obligations all;
  for (const counterexamples::Case& each : counterexamples::cases()) {
    const auto clause = std::ranges::find(clauses, "boolean." + each.claim + ".printed", &vdm::Clause::id);
    if (clause == clauses.end()) throw InternalError("there is no printed claim " + each.claim);
    all.push_back({.clause = *clause, .method = [=](const Obligation& own, const ProverOptions& /*options*/) {
                     return refuted_by(each, own.clause);
                   }});
  }
  return all;
}

}  // namespace solidspec::proofs
