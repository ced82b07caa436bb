#pragma once

#include "model/clearance/offset.hpp"
#include "solidspec/vdm/clause_on.hpp"
#include "spec/clearance/path.hpp"

namespace solidspec::clearance {

/// What a campaign asks of the reference model's searches and patches.
struct ClearanceOracles {
  vdm::ClauseOn<solid::Solid, Path, double, PathVerdict> decision;
  vdm::ClauseOn<Offset, Field> theorem_1;
  vdm::ClauseOn<Offset, Field> theorem_1_convex;
  vdm::ClauseOn<Offset, solid::Solid, Field, double> theorem_2;
  vdm::ClauseOn<Offset, Field> graph;
  vdm::ClauseOn<solid::Solid, solid::Solid> grows;
  vdm::ClauseOn<solid::Solid, Field> steiner;
  vdm::ClauseOn<Offset, Field> vertex;
};

const ClearanceOracles& oracles();

}  // namespace solidspec::clearance
