#pragma once

#include "model/symmetry/fits.hpp"

namespace solidspec::symmetry {

/// Whether a part can be drawn out along a straight line, without turning, while all the others stay.
struct Withdrawal {
  enum class Answer : std::uint8_t { yes, no, undecided };

  Answer answer = Answer::undecided;
  Vec3 direction = {};
  double within = 0;  ///< With `yes`: no collision on the whole way is deeper.
  std::string reason = {};
};

/// The directions that the mates suggest, the likeliest first, and then the axes of the base.
std::vector<Vec3> ways_out(const Posed& base, const Fit& fit, std::span<const Mate> mates);

/// The first direction in which the sweep is clear to the tolerance.
std::optional<Vec3> clear_way_out(const Posed& part, const Posed& other, const std::vector<Vec3>& directions,
                                  double tolerance);

/// `others` begins with the base. Unless `is_thorough`, only the `ways_out` are tried.
Withdrawal withdrawal_of(const Posed& part, const Fit& fit, std::span<const Posed> others, const Slack& slack,
                         bool is_thorough);

}  // namespace solidspec::symmetry
