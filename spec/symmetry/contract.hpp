#pragma once

#include "solidspec/spec/assembly/contract.hpp"
#include "solidspec/spec/symmetry/surface.hpp"

// What an inferred mating must meet, beyond the contract of Assembly (Liu and Popplestone, section 6).

namespace solidspec::symmetry {

struct SymmetryClauses {
  vdm::Clause fits;
  vdm::Clause all_decided;
  vdm::Clause necessary;
  vdm::Clause freedom;
  // For campaigns.
  vdm::Clause table_1;
  vdm::Clause intersection;
  vdm::Clause coset_intersection;
  vdm::Clause congruence;
  std::array<vdm::Clause, 3> compound;  ///< Propositions 3, 4 and 5, by `Congruence`.
  vdm::Clause library;
  vdm::Clause mould;
};

const SymmetryClauses& symmetry_clauses();

/// The whole domain.
std::vector<vdm::Clause> clauses();

/// The surfaces of two features that are said to mate, each in its own part's frame.
struct SurfacePair {
  std::string names;
  Surface fixed;
  Surface moving;
};

/// mate.necessary and mate.freedom. The piece takes the moving part's frame into the fixed one's.
std::vector<vdm::Verdict> judge_fit(std::span<const SurfacePair> pairs, const Piece& piece, const Slack& slack);

}  // namespace solidspec::symmetry
