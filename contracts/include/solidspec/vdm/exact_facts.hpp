#pragma once

#include <map>
#include <string>
#include <vector>

#include "solidspec/numbers/rational.hpp"

namespace solidspec::vdm {

/// The true value lies from `low` to `high`. They are equal if it is known exactly.
struct Enclosure {
  Rational low;
  Rational high;
};

/// By the fact's name. A number has one enclosure, and a sequence one for each number in it, in reading order.
struct ExactFacts {
  std::map<std::string, std::vector<Enclosure>> values;
};

}  // namespace solidspec::vdm
