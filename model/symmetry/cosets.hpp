#pragma once

#include "spec/symmetry/group.hpp"

// Intersections of groups and of cosets (Liu and Popplestone, sections 5.2 and 6.3).

namespace solidspec::symmetry {

/// Equation 6. Where steps meet something, only the first thousand each way are tried.
std::optional<Piece> intersection(const Piece& a, const Piece& b, const Slack& slack);
Coset intersection(const Coset& a, const Coset& b, const Slack& slack);

/// None only if rounding hides which canonical group it is.
std::optional<Group> intersection(const Group& a, const Group& b, const Slack& slack);

/// The canonical group that these pieces of a group make up, if there is one.
std::optional<Group> as_canonical(const Coset& pieces, const Slack& slack);
/// That group's name, or else as in "T1 in 8 pieces".
std::string name_of(const Coset& pieces, const Slack& slack);

bool are_same(const Piece& a, const Piece& b, const Slack& slack);

}  // namespace solidspec::symmetry
