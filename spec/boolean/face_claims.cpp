#include "geometry/predicates.hpp"
#include "spec/boolean/claim.hpp"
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

/// Everywhere on the face, the operation keeps the parent's boundary, turned the way that the face is.
bool is_kept(Operation operation, const Parent& parent) {
  return std::ranges::all_of(parent.locations,
                             [&](Location where) { return role(operation, parent.operand, where) == parent.sense; });
}

Truth has_kept_parents(Operation operation, const FaceOrigin& origin) {
  if (origin.parents.empty()) return unless(false, origin, "lies on no face of an operand");
  return unless(std::ranges::all_of(origin.parents, [&](const Parent& p) { return is_kept(operation, p); }), origin,
                "lies where the operation removes the operands' boundary, or is turned the wrong way");
}

/// The faces that the other operand does not touch and that the operation keeps. An operand that touches itself may
/// gain vertices there, so it is left out.
std::vector<std::pair<std::size_t, const Face*>> untouched_kept_faces(const Derivation& d) {
  std::vector<std::pair<std::size_t, const Face*>> found;
  for (const std::size_t operand : {0U, 1U}) {
    const Examination& examined = d.operands.overlay.solids[operand].examination();
    if (examined.intersections.has_touches || !examined.topology.odd_edges.empty()) continue;
    const Lifted& lifted = d.operands.lifted[operand];
    std::vector<bool> is_spoiled(lifted.object.faces.size());
    for (const Piece& piece : d.operands.overlay.pieces[operand]) {
      if (piece.is_touched || role(d.operation, operand, piece.location) == 0)
        is_spoiled[lifted.face_of[piece.triangle]] = true;
    }
    for (std::size_t f = 0; f < is_spoiled.size(); ++f) {
      if (!is_spoiled[f]) found.emplace_back(operand, &lifted.object.faces[f]);
    }
  }
  return found;
}

Truth untouched_faces_are_copied(const Derivation& d, bool /*is_exact*/) {
  std::vector<const Face*> sources;
  for (const FaceOrigin& origin : d.faces) {
    for (const Parent& parent : origin.parents) {
      if (parent.has_same_edges) sources.push_back(parent.face);
    }
  }
  std::ranges::sort(sources);
  Truth all = Truth::vacuous();
  for (const auto& [operand, face] : untouched_kept_faces(d)) {
    all &= or_else(std::ranges::binary_search(sources, face), [&, operand = operand, face = face] {
      return fault_in(
          *face, fmt::format("of {} is untouched and kept, but has no copy in the result", operand == 0 ? 'A' : 'B'));
    });
  }
  return all;
}

/// True only if runs_round_its_normal is, whose exact sum has the denominators of all the vertices.
bool plainly_runs_round_its_normal(const Face& face) {
  const RoughVector normal = RoughVector::between({}, rough_place(face.normal));
  Estimate area{0, 0};
  for (const Loop<Rational>& loop : face.loops) {
    const auto way = [&](const Point<Rational>& p) {
      return RoughVector::between(rough_place(loop[0].from()), rough_place(p));
    };
    for (const Edge& e : loop) {
      const Estimate term = estimate_determinant(way(e.from()), way(e.to()), normal);
      area.value += term.value;
      area.error += term.error + 0x1p-52 * std::abs(area.value);
    }
  }
  return area.value > 2 * area.error;
}

/// Offers A itself as the difference.
Truth validate_refuses_a_wrong_difference(const Derivation& d, bool /*is_exact*/) {
  const Overlay& overlay = d.operands.overlay;
  const auto loses = [](const Piece& piece) { return piece.location == Location::inside; };
  const bool a_is_wrong =
      std::ranges::any_of(overlay.pieces[0], loses) || std::ranges::any_of(overlay.pieces[1], loses);
  return implies(d.operation == Operation::subtract && a_is_wrong && printed::may_validate(d.operands), [&] {
    const BooleanResult lazy(std::vector{overlay.solids[0].mesh()});
    // A ⊆ A, which is all that Validate asks of the volume.
    return or_else(lazy.objects.empty() || !printed::validate(Derivation(d.operation, d.operands, lazy), 0, true), [&] {
      return fault_in(lazy.objects[0].object.faces.at(0),
                      "is on A, which Validate accepts as the difference although B takes volume from it");
    });
  });
}

}  // namespace

std::vector<Claim> copied_face_claims() {
  return {
      vdm::rule(also_citing("BOOLEAN-SOLIDS",
                            false_as_printed("boolean.validate", "Validate", "3.3",
                                             "Validate accepts each object of the right result",
                                             "pre-Validate(A, B) ⇒ ∀ s ∈ R · Validate(s, A, B, op)", errata::validate)),
                [](const Derivation& d, bool is_exact) {
                  return implies(printed::may_validate(d.operands), [&] {
                    return for_all(std::views::iota(std::size_t{0}, d.objects.size()),
                                   [&](std::size_t s) { return printed::validate(d, s, is_exact); });
                  });
                }),
      vdm::rule(
          repaired_by("boolean.point-set",
                      also_citing("BOOLEAN-SOLIDS",
                                  false_as_printed("boolean.validate-suffices", "Validate", "3.3",
                                                   "Validate refuses A as the difference where B takes volume from it",
                                                   "pre-Validate(A, B) ∧ A −* B ≠ A ⇒ ¬Validate(A, A, B, DIFFERENCE)",
                                                   errata::validate_suffices))),
          validate_refuses_a_wrong_difference),
      vdm::rule(repaired("boolean.validate", "Validate", "3.3",
                         "a copied face lies where the operation keeps its source, and is turned as the operation says",
                         "∀ f ∈ copied · ∀ g ∈ parents(f) · role(op, g, location of g ∩ f) = normal(f) · normal(g)"),
                [](const Derivation& d, bool) {
                  return for_all_faces(d, copied,
                                       [&](const FaceOrigin& f) { return has_kept_parents(d.operation, f); });
                }),
      vdm::rule(false_as_printed("boolean.copy-edges", "Copy-edges", "3.3",
                                 "a copied face has the directed edges of its source",
                                 "∀ f ∈ copied · edges(f) = edges(source(f))", errata::copy_edges),
                [](const Derivation& d, bool) {
                  return for_all_faces(d, copied, [&](const FaceOrigin& f) {
                    return unless(
                        static_cast<bool>(exists(
                            f.parents, [&](const Parent& p) { return printed::is_copy(d.operation, p, *f.face); })),
                        f, "is a copy with its edges reversed");
                  });
                }),
      vdm::rule(repaired("boolean.copy-edges", "Copy-edges", "3.3",
                         "a copied face has the directed edges of its source, reversed if its normal is",
                         "∀ f ∈ copied · edges(f) = if normal(f) = normal(source(f)) then edges(source(f)) else rev "
                         "edges(source(f))"),
                [](const Derivation& d, bool) {
                  return for_all_faces(d, copied, [](const FaceOrigin& f) {
                    return for_all(f.parents, [&](const Parent& p) {
                      return unless(!p.has_same_edges || has_edges_of(*p.face, *f.face, p.sense < 0), f,
                                    "has edges that run against its normal");
                    });
                  });
                }),
      vdm::rule(false_as_printed("boolean.unmodified-face", "Unmodified-face", "3.3",
                                 "a face that has all the edges of an operand's face is a copy of it",
                                 "∀ f ∈ faces · ∀ g ∈ parents(f) · edges(g) ⊆ edges(f) ⇒ edges(g) = edges(f)",
                                 errata::unmodified_face),
                [](const Derivation& d, bool) {
                  return for_all(d.faces, [](const FaceOrigin& f) {
                    return for_all(f.parents, [&](const Parent& p) {
                      return implies(printed::is_unmodified_face(*p.face, *f.face), [&] {
                        return unless(p.has_same_edges, f, "has gained edges, yet counts as unmodified");
                      });
                    });
                  });
                }),
      vdm::rule(repaired("boolean.unmodified-face", "Unmodified-face", "3.3",
                         "a face that the other operand does not touch and the operation keeps is in the result, "
                         "with the same edges and no others",
                         "∀ g ∈ faces(A) ∪ faces(B) · untouched(g) ∧ kept(g) ⇒ ∃ f ∈ faces · ±edges(f) = edges(g)"),
                untouched_faces_are_copied),
  };
}

std::vector<Claim> created_face_claims() {
  return {
      vdm::rule(false_as_printed("boolean.create-faces", "Create-faces", "3.3",
                                 "a created face comes from exactly one face, on the side that the operation asks for",
                                 "∀ f ∈ created · (∃! g ∈ faces(A) · from(f, g) ∧ side(f, B)) ⊕ (∃! g ∈ faces(B) · "
                                 "from(f, g) ∧ side(f, A))",
                                 errata::create_faces),
                [](const Derivation& d, bool) {
                  return for_all_faces(d, created, [&](const FaceOrigin& f) {
                    return unless(printed::has_one_parent_on_the_right_side(d.operation, f), f,
                                  "comes from several faces, or lies on the other operand's boundary");
                  });
                }),
      vdm::rule(
          repaired("boolean.create-faces", "Create-faces", "3.3",
                   "a created face lies on faces of the operands, where the operation keeps them",
                   "∀ f ∈ created · parents(f) ≠ ∅ ∧ ∀ g ∈ parents(f) · role(op, g, location of g ∩ f) = normal(f) · "
                   "normal(g)"),
          [](const Derivation& d, bool) {
            return for_all_faces(d, created, [&](const FaceOrigin& f) { return has_kept_parents(d.operation, f); });
          }),
      vdm::rule(
          false_as_printed(
              "boolean.intersect-face", "Intersect-face", "3.3",
              "a created face lacks an edge of its parent, has disjoint loops, and has no vertex between two "
              "others of its loop",
              "∀ f ∈ created · ∃ g ∈ parents(f) · edges(g) ⊈ edges(f) ∧ disjoint loops ∧ ∀ u ≠ v ≠ w ∈ loop "
              "· v ≠ convex-comb(u, w)",
              errata::intersect_face),
          [](const Derivation& d, bool) {
            return for_all_faces(d, created, [](const FaceOrigin& f) {
              return unless(
                  static_cast<bool>(exists(
                      f.parents, [&](const Parent& p) { return printed::has_shape_of_intersection(p, *f.face); })),
                  f, "keeps all edges of its parent, has loops that touch, or has a vertex between two others");
            });
          }),
      vdm::rule(repaired("boolean.intersect-face", "Intersect-face", "3.3",
                         "a created face has connected loops that lie in its parent's plane and run round its normal",
                         "∀ f ∈ created · connected(f) ∧ normal(f) · area(f) > 0 ∧ ∃ g ∈ parents(f) · ∀ e ∈ edges(f) · "
                         "planar(g, e)"),
                [](const Derivation& d, bool) {
                  return for_all_faces(d, created, [](const FaceOrigin& f) {
                    const auto holds_every_edge = [&](const Parent& p) {
                      const Point<Rational> origin = (*p.face->edges().begin()).from();
                      return for_all(f.face->edges(),
                                     [&](const Edge& e) { return p.face->normal.dot(e.from() - origin) == 0; });
                    };
                    return has_connected_loops(*f.face) &&
                           (plainly_runs_round_its_normal(*f.face) ? Truth() : runs_round_its_normal(*f.face)) &&
                           unless(static_cast<bool>(exists(f.parents, holds_every_edge)), f,
                                  "is not in the plane of an operand's face");
                  });
                }),
      vdm::rule(false_as_printed("boolean.adjacent-faces", "Validate", "3.3",
                                 "faces that run along an edge in opposite directions are not coplanar",
                                 "∀ f, g ∈ faces · adjacent(f, g) ⇒ normal(f) ≠ ±normal(g)", errata::adjacent_faces),
                [](const Derivation& d, bool) { return for_all_objects(d, adjacent_faces_are_not_coplanar); }),
      vdm::rule(repaired("boolean.adjacent-faces", "Validate", "3.3",
                         "two faces that have an edge to themselves are not coplanar",
                         "∀ e ∈ edges · faces(e) = {f, g} ⇒ normal(f) ≠ ±normal(g)"),
                [](const Derivation& d, bool) {
                  return for_all_objects(d, [](const IndexedObject& s) {
                    return s.for_all_edges([&](const Face& f, const Edge& e) {
                      const auto uses = s.uses.along(e);
                      return implies(uses.size() == 2 && uses[0].edge == &e, [&] {
                        return or_else(!parallel(f.normal, uses[1].face->normal),
                                       [&] { return fault_in(f, "is coplanar with its neighbour", e.vertices); });
                      });
                    });
                  });
                }),
  };
}

}  // namespace solidspec::solid
