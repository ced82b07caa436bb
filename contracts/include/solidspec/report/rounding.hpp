#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "solidspec/vdm/figure.hpp"

// Numbers as people read them. JSON has every digit.

namespace solidspec::cli {

/// A bound is rounded outward, so that it is still one.
enum class Rounding : std::uint8_t { nearest, down, up };

/// To this many significant digits; but below 1e15 no digit before the point is dropped.
std::string rounded(double value, int digits, Rounding rounding = Rounding::nearest);

/// The same for the coordinates of a vector. One that is nothing beside the largest is 0.
std::vector<std::string> rounded_together(std::span<const double> values, int digits);

/// "(1, 2, 3) (4, 5, 6)", with seven digits, or as many as keep points that differ from looking the same.
std::string rounded_points(std::span<const vdm::Place> points);

}  // namespace solidspec::cli
