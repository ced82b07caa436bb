#pragma once

#include "model/symmetry/library.hpp"

// Which features of a part can mate with which of a base (Liu and Popplestone, sections 5.1 and 6.1).

namespace solidspec::symmetry {

struct Mate {
  assembly::FeaturePair features;  ///< Of the base, and of the part.
  Surface fixed;
  Surface moving;
  bool is_seat = false;  ///< It stops the part, and has no play. The others are walls.

  /// With the part at this placement in the base's frame.
  double clearance(const Placement& at) const { return clearance_between(fixed, moving.placed(at)); }
};

struct Match {
  std::string kind;  ///< What the part's compound is called.
  std::vector<Mate> mates;
  Piece piece;  ///< From the part's frame into the base's.
};

struct Matches {
  /// The number of primitive features, with all seats as one.
  std::size_t degree = 0;
  std::vector<Match> found = {};
  std::string near_miss = {};  ///< What came closest at a higher degree.
  bool are_all = true;
};

constexpr std::size_t most_matches = 20'000;

/// A part or the base, with its name and those of its features.
struct Party {
  const assembly::Object* object;
  const Catalogued* catalogue;
};

/// Those of the highest degree. Single planes are matched only if nothing else is, and if they are wanted.
Matches matches_between(const Party& base, const Party& part, const Slack& slack, bool wants_planes = true);

}  // namespace solidspec::symmetry
