#include "geometry/locate.hpp"
#include "spec/boolean/claim.hpp"
#include "spec/boolean/edge_functions.hpp"
#include "spec/boolean/errata.hpp"
#include "spec/boolean/printed.hpp"
#include "spec/thesis.hpp"

namespace solidspec::solid {
namespace {

using vdm::exists;
using vdm::for_all;
using vdm::implies;
using vdm::or_else;
using vdm::Truth;

/// `holds` for each edge of a created face that is of this class.
template <class Predicate>
Truth for_all_edges(const Derivation& d, std::optional<EdgeClass> kind, std::string_view otherwise,
                    const Predicate& holds) {
  return for_all(d.faces, [&](const FaceOrigin& face) {
    return for_all(face.edges, [&](const EdgeOrigin& edge) {
      return implies(kind.value_or(edge.kind) == edge.kind, [&] {
        return or_else(holds(face, edge), [&] { return fault_in(*face.face, otherwise, edge.edge->vertices); });
      });
    });
  });
}

bool ends_on_operand_edges(const FaceOrigin& /*face*/, const EdgeOrigin& edge) {
  return !edge.at_from.empty() && !edge.at_to.empty();
}

/// Whether a face of the solid has the point, and no other of the line through it.
bool cuts_line_at(const Polyhedron& solid, const FilteredPoint& query, const ExactPoint& along) {
  const Vertices& vertices = solid.mesh().vertices;
  bool is_cut = false;
  solid.index().for_each_near({query.rough, query.rough, query.rough}, 0, [&](TriangleId id) {
    const Triangle t = solid.surface().triangle(id);
    if (is_cut || !may_be_in_plane(query.rough, vertices, t)) return;
    const ExactPoint normal = vertices.normal(t);
    is_cut = dot(normal, along).sign() != 0 && has_coplanar_point(vertices, t, query) &&
             dot(normal, query.point - vertices.exact(t[0])).sign() == 0;
  });
  return is_cut;
}

/// Each end is a vertex of the edge that it is part of, or a place where another face meets that edge.
bool ends_where_cut(const Derivation& d, const EdgeOrigin& origin) {
  return std::ranges::all_of(origin.edge->vertices, [&](const Point<Rational>& end) {
    const auto& through = end == origin.edge->from() ? origin.at_from : origin.at_to;
    if (exists(through, [&](const OperandEdge& source) { return std::ranges::count(source.edge->vertices, end) > 0; }))
      return true;
    const Vector<Rational> along = origin.edge->along();
    if (exists(through, [&](const OperandEdge& source) { return !parallel(source.edge->along(), along); })) return true;
    const FilteredPoint query(to_triple(end));
    const auto cuts = [&](std::size_t operand) {
      return cuts_line_at(d.operands.overlay.solids[operand], query, to_triple(along));
    };
    const std::size_t own = through.empty() ? 0 : through[0].operand;
    return cuts(1 - own) || cuts(own);
  });
}

template <class IdsOf>
Truth ids_are_new(const Derivation& d, const IdsOf& ids_of) {
  IdsSeen seen;
  for (const Lifted& operand : d.operands.lifted) {
    for (const Face& face : operand.object.faces) {
      for (const Id id : ids_of(face)) seen.is_new(id);
    }
  }
  return for_all(d.faces, [&](const FaceOrigin& origin) {
    return unless(std::ranges::all_of(ids_of(*origin.face), [&](Id id) { return seen.is_new(id); }), origin,
                  "has an id that is already in use");
  });
}

}  // namespace

std::vector<Claim> edge_claims() {
  const auto printed_by = [](bool (*gives)(const EdgeOrigin&), EdgeClass kind) {
    return [=](const Derivation& d, bool) {
      return for_all_edges(d, kind, "has an edge that no edges of the operands give by that function",
                           [&](const FaceOrigin&, const EdgeOrigin& e) { return gives(e); });
    };
  };
  const auto with_ends_on_edges = [](EdgeClass kind) {
    return [=](const Derivation& d, bool) {
      return for_all_edges(d, kind, "has an edge that ends on no edge of an operand", ends_on_operand_edges);
    };
  };
  return {
      vdm::rule(also_citing(
                    "Intersect-face",
                    false_as_printed(
                        "boolean.create-edges", "Create-edges", "3.3",
                        "each edge of a created face is unmodified, or made from an edge of its parent and edges of "
                        "one face of the other operand",
                        "∀ e ∈ edges(f) · unmodified(e) ∨ part-of(e₁, e₂) ∨ extension-of(e₁, e₂) ∨ in-between(e₁, e₂) "
                        "∨ in-between(e₂, e₃)",
                        errata::create_edges)),
                [](const Derivation& d, bool) {
                  return for_all_edges(d, std::nullopt, "has an edge that Create-edges cannot make",
                                       [](const FaceOrigin& f, const EdgeOrigin& e) {
                                         return exists(f.parents,
                                                       [&](const Parent& p) { return printed::is_made_from(p, e); });
                                       });
                }),
      vdm::rule(
          repaired("boolean.create-edges", "Create-edges", "3.3",
                   "each edge of a created face is an operand's edge, part of one, an extension of one, or lies on "
                   "both boundaries",
                   "∀ f ∈ created · ∀ e ∈ edges(f) · class(e) ∈ {unmodified, part-of, extension-of, in-between}"),
          [](const Derivation& d, bool) {
            return for_all_edges(d, std::nullopt, "has an edge of no class",
                                 [](const FaceOrigin&, const EdgeOrigin& e) { return e.kind != EdgeClass::none; });
          }),
      vdm::rule(false_as_printed("boolean.part-of", "Part-of", "3.3",
                                 "a part of an edge starts at a vertex of an operand's edge",
                                 "∀ e ∈ part-of · ∃ e₁, e₂ · from(e) ∈ vertices(e₁) ∧ to(e) ∈ e₂", errata::part_of),
                printed_by(printed::is_part, EdgeClass::part_of)),
      vdm::rule(
          repaired(
              "boolean.part-of", "Part-of", "3.3",
              "a part of an edge ends at vertices of the operands, or where a face or an edge cuts it",
              "∀ e ∈ part-of · ∀ v ∈ vertices(e) · v ∈ vertices(A) ∪ vertices(B) ∨ ∃ x ∈ faces ∪ edges of A, B · x ∩ "
              "line(e) = {v}"),
          [](const Derivation& d, bool) {
            return for_all_edges(d, EdgeClass::part_of, "has part of an edge that ends where nothing cuts it",
                                 [&](const FaceOrigin&, const EdgeOrigin& e) { return ends_where_cut(d, e); });
          }),
      vdm::rule(false_as_printed("boolean.extension-of", "Extension-of", "3.3",
                                 "an extension is two collinear edges end to end",
                                 "∀ e ∈ extension-of · ∃ e₁, e₂ · to(e₁) = from(e₂) ∧ e₁ ∥ e₂ ∧ e = (from(e₁), to(e₂))",
                                 errata::extension_of),
                printed_by(printed::is_extension, EdgeClass::extension_of)),
      vdm::rule(repaired("boolean.extension-of", "Extension-of", "3.3",
                         "an edge that runs along an operand's edge and beyond it ends on edges of the operands",
                         "∀ e ∈ extension-of · ∃ e₁, e₂ · from(e) ∈ e₁ ∧ to(e) ∈ e₂"),
                with_ends_on_edges(EdgeClass::extension_of)),
      vdm::rule(
          false_as_printed("boolean.in-between", "In-between", "3.3",
                           "an edge where two faces meet runs between two edges, neither end of one lying on the other",
                           "∀ e ∈ in-between · ∃ e₁, e₂ · vertices(e₂) ∩ e₁ = ∅ ∧ from(e) ∈ e₁ ∧ to(e) ∈ e₂",
                           errata::in_between),
          printed_by(printed::is_between, EdgeClass::in_between)),
      vdm::rule(repaired("boolean.in-between", "In-between", "3.3",
                         "an edge where two faces meet ends on edges of the operands",
                         "∀ e ∈ in-between · ∃ e₁, e₂ · from(e) ∈ e₁ ∧ to(e) ∈ e₂"),
                with_ends_on_edges(EdgeClass::in_between)),
  };
}

std::vector<Claim> collinearity_and_id_claims() {
  return {
      vdm::rule({"boolean.collinear",
                 "at every corner, one of three vertices lies between the others exactly when the edges are parallel",
                 "∀ p, q, r in turn on a loop · Collinear(p, q, r) ⇔ (q − p) × (r − q) = 0"},
                [](const Derivation& d, bool) {
                  return for_all(d.faces, [](const FaceOrigin& f) {
                    return for_all_corners(*f.face, [&](const Edge& in, const Edge& out) {
                      return unless(
                          one_lies_between(in.from(), out.from(), out.to()) == parallel(in.along(), out.along()), f,
                          "has a corner on which the two tests differ");
                    });
                  });
                }),
      vdm::rule(as_printed("boolean.new-edge-ids", "Get-new-edgeid", "3.3",
                           "every edge of the result has an id that no other edge has, nor one of the operands",
                           "∀ e ∈ edges(R) · ∀ x ≠ e ∈ edges(A, B, R) · id(x) ≠ id(e)"),
                [](const Derivation& d, bool) {
                  return ids_are_new(d, [](const Face& f) { return f.edges() | std::views::transform(&Edge::id); });
                }),
      vdm::rule(
          as_printed("boolean.new-face-ids", "Get-new-faceid", "3.3",
                     "every face of the result has an id that no other face has, nor one of the operands",
                     "∀ f ∈ faces(R) · ∀ x ≠ f ∈ faces(A, B, R) · id(x) ≠ id(f)"),
          [](const Derivation& d, bool) { return ids_are_new(d, [](const Face& f) { return std::array{f.id}; }); }),
  };
}

}  // namespace solidspec::solid
