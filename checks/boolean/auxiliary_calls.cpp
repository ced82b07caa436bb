#include "checks/boolean/auxiliary_calls.hpp"

#include <fmt/format.h>

#include "solidspec/support/function_ref.hpp"
#include "spec/boolean/direction.hpp"
#include "spec/boolean/edge_functions.hpp"

namespace solidspec::checks {
namespace auxiliary {

using solid::Edge;
using solid::Face;

/// What has been found of each clause so far.
class Tally {
 public:
  /// `call` describes the arguments, should the clause fail.
  void add(const vdm::Clause& clause, const vdm::Truth& truth, FunctionRef<std::string()> call) {
    vdm::Truth& all = truths_.try_emplace(&clause, vdm::Truth::vacuous()).first->second;
    if (std::ranges::count(order_, &clause) == 0) order_.push_back(&clause);
    all &= truth ? truth : vdm::or_else(false, [&] { return vdm::Witness{"the result is wrong for " + call()}; });
  }

  std::vector<vdm::Verdict> verdicts() const {
    std::vector<vdm::Verdict> all;
    all.reserve(order_.size());
    for (const vdm::Clause* clause : order_) all.push_back(vdm::verdict(*clause, truths_.at(clause)));
    return all;
  }

 private:
  std::map<const vdm::Clause*, vdm::Truth> truths_;
  std::vector<const vdm::Clause*> order_;
};

/// The first and the last of each operand, and the very first without its last edge.
std::vector<Face> sample_faces(const solid::Operands& operands) {
  std::vector<Face> faces;
  for (const solid::Lifted& operand : operands.lifted) {
    const std::vector<Face>& own = operand.object.faces;
    if (!own.empty()) faces.insert(faces.end(), {own.front(), own.back()});
  }
  if (faces.empty()) return faces;
  faces.push_back(faces[0]);
  faces.back().loops[0].pop_back();
  return faces;
}

/// An edge, its reverse, its halves, and an edge of another face. Most pairs of these are degenerate in some way.
std::vector<Edge> sample_edges(const Face& face, const Face& other) {
  const Edge& edge = face.loops[0][0];
  const Point<Rational> middle = (edge.from() + edge.to()) / Rational(2);
  return {edge,
          {edge.id, {edge.to(), edge.from()}},
          {edge.id, {edge.from(), middle}},
          {edge.id, {middle, edge.to()}},
          other.loops[0][1]};
}

}  // namespace auxiliary

std::vector<vdm::Verdict> judge_auxiliaries(const solid::Auxiliaries& functions, const solid::Operands& operands) {
  using auxiliary::Edge;
  using auxiliary::Face;
  const std::vector<Face> faces = auxiliary::sample_faces(operands);
  if (faces.empty()) return {};
  const solid::AuxiliaryClauses& clauses = solid::auxiliary_clauses();
  static const vdm::Clause opposite = solid::opposite_direction.clauses().at(0);
  const solid::IdsInUse before = ids_of(operands);
  solid::IdsInUse in_use = before;
  const solid::NewEdgeId new_id = edge_ids_from(functions, in_use);
  auxiliary::Tally tally;
  const auto judge = [&](const auto& clause, FunctionRef<std::string()> call, const auto&... values) {
    tally.add(clause, clause.answer(values...).truth, call);
  };

  const auto edge_ids = [&] { return fmt::format("the edge ids {}", fmt::join(before.edges, ", ")); };
  const auto face_ids = [&] { return fmt::format("the face ids {}", fmt::join(before.faces, ", ")); };
  judge(clauses.get_new_edgeid, edge_ids, before, functions.get_new_edgeid(before));
  judge(clauses.get_new_faceid, face_ids, before, functions.get_new_faceid(before));

  const Face& first = faces[0];
  const auto of_first = [&] { return vdm::show(first); };
  const solid::Loops copy = functions.copy_edges(first, new_id);
  judge(clauses.copy_edges, of_first, before, first, copy);
  judge(clauses.lemma_n1, of_first, first, copy);
  for (const Face& other : faces) {
    const auto both = [&] { return vdm::show(first) + " and " + vdm::show(other); };
    judge(clauses.adjacent_faces, both, first, other, functions.adjacent_faces(first, other));
    judge(clauses.unmodified_face, both, first, other, functions.unmodified_face(first, other));
  }

  const std::vector<Edge> edges = auxiliary::sample_edges(first, faces[faces.size() - 2]);
  for (const Edge& e1 : edges) {
    for (const Edge& e2 : edges) {
      const auto both = [&] { return vdm::show(e1) + " and " + vdm::show(e2); };
      const solid::ThreePoints points{e1.from(), e1.to(), e2.to()};
      const solid::TwoDirections<Rational> directions{e1.along(), e2.along()};
      const auto of_points = [&] { return vdm::show(points); };
      const auto of_directions = [&] { return vdm::show(directions); };
      judge(clauses.unmodified_edge, both, e1, e2, functions.unmodified_edge(e1, e2));
      judge(clauses.collinear, of_points, points, functions.collinear(points));
      judge(clauses.part_of, both, before, e1, e2, functions.part_of(e1, e2, new_id));
      if (may_extend(e1, e2)) judge(clauses.extension_of, both, before, e1, e2, functions.extension_of(e1, e2, new_id));
      if (may_lie_between(e1, e2))
        judge(clauses.in_between, both, before, e1, e2, functions.in_between(e1, e2, new_id));
      tally.add(opposite,
                solid::opposite_direction.postcondition.holds(directions, functions.opposite_direction(directions)),
                of_directions);
    }
  }
  return tally.verdicts();
}

}  // namespace solidspec::checks
