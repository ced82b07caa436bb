#pragma once

#include "geometry/wall/thin_places.hpp"
#include "solidspec/vdm/clause_on.hpp"

namespace solidspec::solid {

namespace definition {

/// The thickness of the thinnest wall, if that is less than is demanded. It tries every pair of pieces against every
/// triangle, in rationals.
std::optional<double> thinnest_wall(const Examination& solid, const wall::Demand& demand);

}  // namespace definition

/// solid.wall-thickness with its definition, on a valid solid and the least thickness.
const vdm::ClauseOn<Examination, double>& wall_thickness_clause();

/// The fast path. It is blocked unless the verdicts, which are those of the mesh clauses, show a solid.
vdm::Verdict judge_walls(const Examination& found, double least, std::span<const vdm::Verdict> verdicts);

/// A witness with the two points and the thickness. `between` says where they lie.
vdm::Witness thin_wall_witness(const wall::ThinPlace& place, double least, std::string_view between);

}  // namespace solidspec::solid
