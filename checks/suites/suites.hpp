#pragma once

#include "solidspec/checks/campaign/suite.hpp"
#include "solidspec/model/solid/booleans.hpp"

namespace solidspec::primer {
struct Implementation;
}

namespace solidspec::motion {
struct Implementation;
}

namespace solidspec::checks {

/// With the reference model as the subject of each.
const std::vector<Suite>& suites();

/// Chapter 2: segments, and sequences of commands on the address book.
Suite primer_suite(const primer::Implementation& subject);
Suite primer_suite();

/// Generated solids meet the mesh clauses, and convex ones the thesis's hypotheses.
Suite solids_suite();

/// Chapter 3, on a modeller whose answers are exact.
Suite booleans_suite(const solid::Modeller& subject = solid::reference_boolean);

/// Section 4.2: translations and rotations, with the theorems as properties of the subject's results.
Suite motion_suite(const motion::Implementation& subject);
Suite motion_suite();

/// Adds the mesh to the files: as NAME.off if its coordinates are doubles, and otherwise as NAME.exact with a rounded
/// NAME.off to look at. Returns the name of the exact one.
std::string save_mesh(const solid::Mesh& mesh, const std::string& name, SavedCase& saved);
/// Throws InputError.
solid::Mesh load_mesh(const std::string& name, const std::filesystem::path& folder);

}  // namespace solidspec::checks
