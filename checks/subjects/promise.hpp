#pragma once

#include "checks/subjects/subject.hpp"
#include "geometry/mesh/profile.hpp"

namespace solidspec::checks {

/// What a modeller is held to.
struct Promise {
  solid::Profile profile = solid::Profile::regular;
  std::optional<double> tolerance = {};  ///< By default that of `verify`.
  bool by_winding = false;               ///< Only the points of positive winding number count, in operands and answers.
  bool is_double = false;                ///< It takes operands in double precision, and otherwise in single.
};

}  // namespace solidspec::checks
