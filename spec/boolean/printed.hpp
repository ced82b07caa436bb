#pragma once

#include "spec/boolean/derivation.hpp"

// The functions on faces of Periyasamy, section 3.3, as printed. Where the print is unclear they take the reading that
// accepts more: an edge may be run either way, and any one way of making an edge is enough. So what they refuse, every
// reading refuses.

namespace solidspec::solid::printed {

/// Every edge of `source` is one of `face`.
bool is_unmodified_face(const Face& source, const Face& face);

/// The face has the parent's directed edges, and its normal, or the reverse for B in a difference.
bool is_copy(Operation operation, const Parent& parent, const Face& face);

// Whether some edges of the operands give the edge by that function.
bool is_part(const EdgeOrigin& origin);
bool is_extension(const EdgeOrigin& origin);
bool is_between(const EdgeOrigin& origin);

/// The edge is unmodified, or in Create-edges of the parent and a face of the other operand.
bool is_made_from(const Parent& parent, const EdgeOrigin& origin);

/// Intersect-face, apart from what it asks of each edge.
bool has_shape_of_intersection(const Parent& parent, const Face& face);

/// Create-faces, apart from what it leaves to Intersect-face.
bool has_one_parent_on_the_right_side(Operation operation, const FaceOrigin& origin);

/// Its precondition: no face of an operand has a hole.
bool may_validate(const Operands& operands);

/// Validate for one object of the result. `is_exact` says that the result is known to be the right point set, which
/// settles the inclusions of volumes where the object is all of it.
vdm::Truth validate(const Derivation& derivation, std::size_t object, bool is_exact);

}  // namespace solidspec::solid::printed
