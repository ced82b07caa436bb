#pragma once

#include <map>
#include <string>
#include <vector>

#include "solidspec/numbers/rational.hpp"
#include "solidspec/vdm/verdict.hpp"

namespace solidspec::vdm {

/// The true value lies from `low` to `high`. They are equal if it is known exactly.
struct Enclosure {
  Rational low;
  Rational high;

  static Enclosure exactly(const Rational& value) { return {value, value}; }
  static Enclosure within(const Rational& error, const Rational& value) { return {value - error, value + error}; }

  bool is_exact() const { return low == high; }
  Rational middle() const { return is_exact() ? low : (low + high) / 2; }

  friend Enclosure operator+(const Enclosure& a, const Enclosure& b) {
    return a.is_exact() && b.is_exact() ? exactly(a.low + b.low) : Enclosure{a.low + b.low, a.high + b.high};
  }
  friend Enclosure operator-(const Enclosure& a) { return {-a.high, -a.low}; }
  friend Enclosure operator-(const Enclosure& a, const Enclosure& b) { return a + -b; }
};

/// By the fact's name. A number has one enclosure, and a sequence one for each number in it, in reading order.
struct ExactFacts {
  std::map<std::string, std::vector<Enclosure>> values;
  /// Of the facts whose enclosures are not proved, but rest on these tolerances.
  std::map<std::string, std::vector<Tolerance>> tolerances = {};
};

/// Records what is known of a fact beyond its double. The fact itself is the caller's to add.
void enclose(Result& result, const std::string& fact, std::vector<Enclosure> values,
             std::vector<Tolerance> tolerances = {});

}  // namespace solidspec::vdm
