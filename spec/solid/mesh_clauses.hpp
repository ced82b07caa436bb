#pragma once

#include <string>
#include <vector>

#include "geometry/mesh/examination.hpp"
#include "solidspec/vdm/clause_on.hpp"
#include "spec/solid/mesh_definitions.hpp"

namespace solidspec::solid {

struct MeshClause {
  vdm::ClauseOn<definition::Subject> clause;  ///< With its definition.
  vdm::Truth (*fast_path)(const Examination&);
  std::vector<Profile> profiles = {all_profiles.begin(), all_profiles.end()};
  /// Unless these hold, the clause is not evaluated.
  std::vector<std::string> needs = {};
  /// Unless these hold, some facets escape the search: what it finds counts, but finding nothing proves nothing.
  std::vector<std::string> needs_to_hold = {};
};

/// Each comes after those that it needs.
const std::vector<MeshClause>& mesh_clauses();

inline const std::vector<std::string> facet_clause_ids{"face.nondegenerate", "face.planar", "face.simple"};

std::vector<vdm::Verdict> judge(const Examination& examination, Profile profile);

}  // namespace solidspec::solid
