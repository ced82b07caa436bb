#pragma once

#include "model/symmetry/surfaces.hpp"

// The library of compound features (Liu and Popplestone, section 5.1).

namespace solidspec::symmetry {

/// Compounds mate if they are of one family, and one of them is hollow.
struct Family {
  std::string_view hollow;  ///< What they are called.
  std::string_view solid;
  bool has_seat;                   ///< Its first feature is a plane, which several may share.
  bool has_multiple = true;        ///< Several can mate at once, as one compound.
  bool rests_on_first = has_seat;  ///< The part goes in until its first feature stops it, so that has no play.
  bool is_slide = false;           ///< Its first two features are flanks, at an angle.
  bool is_last_resort = false;     ///< Almost any edge is one, so it is matched only if no other family is.
};

struct Compound {
  const Family* family;
  bool is_hollow;
  std::vector<std::size_t> features;

  std::string_view name() const { return is_hollow ? family->hollow : family->solid; }
  std::span<const std::size_t> walls() const { return std::span(features).subspan(family->has_seat ? 1 : 0); }
};

/// A part, as the library sees it.
struct Catalogued {
  Surfaces surfaces;
  std::vector<Compound> compounds;  ///< Each curved primitive feature is one too.

  /// The feature must have one.
  const Surface& surface(std::size_t feature) const;
};

Catalogued catalogued(const assembly::Features& features, Surfaces surfaces);

/// How many there are of each name, and how many pairs of insertors or containers stand on one plane. Those that
/// differ only in their seat count once.
std::vector<std::pair<std::string, std::uint64_t>> census_of(const Catalogued& part, const Slack& slack);

}  // namespace solidspec::symmetry
