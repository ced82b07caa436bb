#pragma once

#include "spec/assembly/contract.hpp"
#include "spec/symmetry/surface.hpp"

// What an inferred mating must meet, beyond the contract of Assembly (Liu and Popplestone, section 6).

namespace solidspec::symmetry {

/// The surfaces of two features that are said to mate, each in its own part's frame.
struct SurfacePair {
  std::string names;
  Surface fixed;
  Surface moving;
};

/// What a search for the ways in which parts fit on a base came to.
struct MatingSearch {
  struct Outcome {
    std::optional<vdm::Witness> obstacle = {};  ///< If nothing that was tried fits.
    std::vector<vdm::Witness> doubts = {};      ///< What was not tried, or not decided.
  };

  std::vector<Outcome> parts = {};  ///< Each by itself.
  Outcome together = {};
  bool may_have_overlooked = false;  ///< There may be a fit that no match of features shows.
  std::vector<vdm::Tolerance> tolerances = {};
};

vdm::Answer all_parts_fit(const MatingSearch& search);
vdm::Answer is_all_decided(const MatingSearch& search);
vdm::Answer can_fit(std::span<const SurfacePair> pairs, const Slack& slack);
vdm::Answer stay_together(std::span<const SurfacePair> pairs, const Piece& piece, const Slack& slack);

struct SymmetryClauses {
  vdm::ClauseOn<MatingSearch> fits;
  vdm::ClauseOn<MatingSearch> all_decided;
  vdm::ClauseOn<std::span<const SurfacePair>, Slack> necessary;
  vdm::ClauseOn<std::span<const SurfacePair>, Piece, Slack> freedom;
};

const SymmetryClauses& symmetry_clauses();

/// The whole domain.
std::vector<vdm::Clause> clauses();

/// mate.necessary and mate.freedom. The piece takes the moving part's frame into the fixed one's.
std::vector<vdm::Verdict> judge_fit(std::span<const SurfacePair> pairs, const Piece& piece, const Slack& slack);

}  // namespace solidspec::symmetry
