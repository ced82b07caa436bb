#include "checks/boolean/case_classes.hpp"

#include "geometry/locate.hpp"
#include "solidspec/vdm/clause_on.hpp"

namespace solidspec::solid {
namespace {

/// Its predicate says whether a case is of the class.
using CaseClass = vdm::ClauseOn<Derivation>;

bool is_on_boundary(const Piece& piece) {
  return piece.location == Location::on_same || piece.location == Location::on_opposite;
}

bool all_at(const Derivation& d, std::size_t operand, Location where) {
  const auto& pieces = d.operands.overlay.pieces[operand];
  return !pieces.empty() && std::ranges::count(pieces, where, &Piece::location) == std::ssize(pieces);
}

/// Whether some edge of A and some edge of B have the same key.
template <class KeyOf>
bool share(const Derivation& d, const KeyOf& key_of) {
  std::set<std::invoke_result_t<KeyOf, const Edge&>> keys;
  for (const Face& face : d.operands.lifted[0].object.faces) {
    for (const Edge& e : face.edges()) keys.insert(key_of(e));
  }
  return std::ranges::any_of(d.operands.lifted[1].object.faces, [&](const Face& face) {
    return std::ranges::any_of(face.edges(), [&](const Edge& e) { return keys.contains(key_of(e)); });
  });
}

constexpr double thin = 1.0 / 500;

bool has_sliver(const Derivation& d) {
  return std::ranges::any_of(d.faces, [](const FaceOrigin& origin) {
    double perimeter = 0;
    for (const Edge& e : origin.face->edges()) perimeter += length(nearest(to_triple(e.along())));
    return length(nearest(to_triple(area_vector(*origin.face)))) < thin * perimeter * perimeter / 2;
  });
}

bool has_near_miss(const Derivation& d) {
  const auto& [a, b] = d.operands.overlay.solids;
  if (a.is_empty()) return false;
  const double near = thin * length(a.mesh().vertices.bounds().size());
  for (VertexId v = 0; v < b.mesh().vertices.size(); ++v) {
    const FilteredPoint query(b.mesh().vertices, v);
    if (is_within(query, a.index(), near) && !is_within(query, a.index(), 0)) return true;
  }
  return false;
}

bool touches_itself(const Derivation& d) {
  const Topology& topology = d.result.whole.examination().topology;
  return !topology.odd_edges.empty() || !topology.pinched.empty();
}

bool has_cavity(const Derivation& d) {
  return !touches_itself(d) && d.result.whole.examination().topology.shell_count > d.result.objects.size();
}

auto has_edge(EdgeClass kind) {
  return [=](const Derivation& d) {
    return std::ranges::any_of(
        d.faces, [&](const FaceOrigin& f) { return std::ranges::count(f.edges, kind, &EdgeOrigin::kind) > 0; });
  };
}

const std::vector<CaseClass>& classes() {
  static const std::vector<CaseClass> all{
      vdm::rule({"class.shared-face", "some case has operands whose boundaries overlap in an area"},
                [](const Derivation& d) { return std::ranges::any_of(d.operands.overlay.pieces[0], is_on_boundary); }),
      vdm::rule({"class.shared-edge", "some case has operands with an edge in common"},
                [](const Derivation& d) {
                  return share(d, [](const Edge& e) { return std::minmax({to_triple(e.from()), to_triple(e.to())}); });
                }),
      vdm::rule({"class.shared-vertex", "some case has operands with a vertex in common"},
                [](const Derivation& d) { return share(d, [](const Edge& e) { return to_triple(e.from()); }); }),
      vdm::rule({"class.containment", "some case has one operand's boundary strictly inside the other"},
                [](const Derivation& d) { return all_at(d, 0, Location::inside) || all_at(d, 1, Location::inside); }),
      vdm::rule({"class.equal-operands", "some case has equal operands"},
                [](const Derivation& d) { return all_at(d, 0, Location::on_same) && all_at(d, 1, Location::on_same); }),
      vdm::rule({"class.near-miss", "some case has a vertex of B off A's boundary by less than 1/500 of A's diagonal"},
                has_near_miss),
      vdm::rule(
          {"class.empty-operand", "some case has an empty operand"},
          [](const Derivation& d) { return std::ranges::any_of(d.operands.overlay.solids, &Polyhedron::is_empty); }),
      vdm::rule({"class.empty-result", "some case has an empty result"},
                [](const Derivation& d) { return d.result.whole.is_empty(); }),
      vdm::rule({"class.several-objects", "some result has more than one object"},
                [](const Derivation& d) { return d.objects.size() > 1; }),
      vdm::rule({"class.cavity", "some result has a cavity"}, has_cavity),
      vdm::rule({"class.face-with-hole", "some result has a face with a hole"},
                [](const Derivation& d) {
                  return std::ranges::any_of(d.faces, [](const FaceOrigin& f) { return f.face->loops.size() > 1; });
                }),
      vdm::rule({"class.non-manifold", "some result touches itself at an edge or a vertex"}, touches_itself),
      vdm::rule({"class.sliver", "some result has a face about 500 times as long as it is wide"}, has_sliver),
      vdm::rule({"class.copied-face", "some result has a copied face"},
                [](const Derivation& d) { return std::ranges::any_of(d.faces, &FaceOrigin::is_copied); }),
      vdm::rule({"class.created-face", "some result has a created face"},
                [](const Derivation& d) { return !std::ranges::all_of(d.faces, &FaceOrigin::is_copied); }),
      vdm::rule({"class.unmodified-edge", "some created face has an unmodified edge"}, has_edge(EdgeClass::unmodified)),
      vdm::rule({"class.part-of-edge", "some created face has part of an edge"}, has_edge(EdgeClass::part_of)),
      vdm::rule({"class.extension-of-edge", "some created face has an extension of an edge"},
                has_edge(EdgeClass::extension_of)),
      vdm::rule({"class.in-between-edge", "some created face has an edge where two faces meet"},
                has_edge(EdgeClass::in_between))};
  return all;
}

}  // namespace

std::vector<vdm::Clause> case_classes() {
  std::vector<vdm::Clause> clauses;
  for (const CaseClass& each : classes()) clauses.push_back(with_basis(vdm::Basis::sampled, each));
  return clauses;
}

std::vector<vdm::Verdict> classify(const Derivation& derivation) {
  std::vector<vdm::Verdict> verdicts;
  for (const CaseClass& each : classes())
    verdicts.push_back(vdm::verdict(each, each.answer(derivation).truth ? true : vdm::Truth::vacuous()));
  return verdicts;
}

}  // namespace solidspec::solid
