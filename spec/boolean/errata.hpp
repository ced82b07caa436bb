#pragma once

#include "spec/thesis.hpp"

// Why each claim of chapter 3 about whole results fails. The operands are those of proofs/boolean/counterexamples.cpp,
// and all meet the hypotheses H1 to H9.

namespace solidspec::solid::errata {

inline const vdm::Erratum validate = an_error(
    "The union of a cube with itself is that cube, but each of its faces is a copy from both operands, and Validate "
    "joins the origins of a face by exclusive or, so it refuses the right result.");

inline const vdm::Erratum validate_suffices = an_error(
    "A bar is sunk into a cube, as in the thesis's own example, and Validate accepts the uncut cube as the difference: "
    "it asks only that the result lie within the cube and that each face have an origin, never that the bar be gone.");

inline const vdm::Erratum copy_edges = an_error(
    "In the thesis's own example the end of the bar becomes the floor of a notch in the cube, so its edges must run "
    "the other way, as the thesis's table has them; but Validate reverses only the normal, and Copy-edges keeps each "
    "edge's direction.");

inline const vdm::Erratum unmodified_face = a_misprint(
    "A cube is drilled through, and its top gains a hole but keeps its four edges; Unmodified-face tests only that the "
    "old edges are there, so it takes the top for a copy. The two faces have changed places: the proof of Lemma R1 "
    "asks that every edge of the new face be an old one.");

inline const vdm::Erratum create_faces = an_error(
    "Two cubes that share a face unite into a box, whose top comes from the tops of both in just the same way, while "
    "Create-faces demands that it come from one operand and not from the other.");

inline const vdm::Erratum intersect_face = an_error(
    "A wedge is cut from a cube along part of an edge, so one straight side of a face borders two faces and needs a "
    "vertex where they meet, which Intersect-face forbids both in its comment and in its formula; the formula, which "
    "is about any three vertices of a loop, even refuses the thesis's own example.");

inline const vdm::Erratum adjacent_faces = a_reading(
    "A cube and a wedge touch along an edge, and a face of each runs along it in one plane, which Validate forbids of "
    "adjacent faces. That refutes our reading, on which a face ends wherever other faces meet it. If the two are taken "
    "as one face, the demand is met.",
    "boolean.adjacent-faces.any-edge");

inline const vdm::Erratum create_edges = an_error(
    "A larger box cuts a cube in half, and the cube's faces get edges that end on no edge of the box, while every case "
    "of Create-edges ends on an edge of the other solid.");

inline const vdm::Erratum part_of = a_reading(
    "Here an edge of the result is the middle of a longer edge, which Part-of cannot give, for it starts at a vertex. "
    "That refutes only our reading that every piece of an edge is a part. If a part runs from an end of the edge to "
    "where it is cut, the function is right, and this piece is made by In-between.",
    "edge.part-of.portion");

inline const vdm::Erratum extension_of = a_reading(
    "Two overlapping cubes unite into a box whose long edges each cover two edges that overlap, which Extension-of "
    "cannot join. That refutes only our reading that every lengthened edge is an extension. If only edges end to end "
    "are meant, the function is right; these edges meet the formula of Part-of, though not its comment.",
    "edge.extension-of.covers");

inline const vdm::Erratum in_between = a_reading(
    "A cut across a corner of a cube's top runs between two edges that share a vertex, which the precondition of "
    "In-between refuses if, as in the formula of Convex-comb, an edge includes its ends. If a convex combination "
    "divides the edge into two parts, as the comment there says, the cut is allowed.",
    "edge.in-between.corner");

inline const vdm::Erratum inv_facetype = a_reading(
    "A wedge is cut from a cube along part of an edge, so one straight side of a face borders two faces and has a "
    "vertex where they meet: the invariant fails on a right result. Read as a claim about only the faces that "
    "Intersect-face admits, it stands, and the fault is that of Intersect-face.",
    "boolean.inv-facetype.any-corner");

inline const vdm::Erratum lemma_r4 = an_error(
    "A cube and a wedge touch along an edge, and Validate accepts their union, in which that edge belongs to four "
    "faces; the proof rules out only a third face.");

inline const vdm::Erratum lemma_r5 = an_error(
    "In the thesis's own example a notch cuts an edge of a cube in two, and the same two faces share both pieces; the "
    "proof takes two shared edges to fix a plane, which they do not if they lie on one line.");

}  // namespace solidspec::solid::errata
