#include "solidspec/report/rounding.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

#include <fmt/format.h>

namespace solidspec::cli {
namespace {

/// What rounding in doubles leaves of a zero, beside the largest of a vector's coordinates.
constexpr double rounding_noise = 1e-11;

double value_of_text(std::string_view text) {
  double value = 0;
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

}  // namespace

std::string rounded(double value, int digits, Rounding rounding) {
  if (value == 0) return "0";
  if (!std::isfinite(value)) return fmt::format("{}", value);
  const int exponent = static_cast<int>(std::floor(std::log10(std::abs(value))));
  if (exponent < 15) digits = std::max(digits, exponent + 1);
  const auto text_of = [&](double number) {
    const std::string text = fmt::format("{:.{}g}", number, digits);
    // 999999.7 has gained a digit.
    return exponent >= 0 && exponent < 15 && text.find('e') != std::string::npos ? fmt::format("{:.0f}", number) : text;
  };
  std::string text = text_of(value);
  const double shown = value_of_text(text);
  const double step = std::pow(10.0, exponent + 1 - digits);
  if (rounding == Rounding::down && shown > value) return text_of(shown - step);
  if (rounding == Rounding::up && shown < value) return text_of(shown + step);
  return text;
}

std::vector<std::string> rounded_together(std::span<const double> values, int digits) {
  double largest = 0;
  for (const double value : values) largest = std::isfinite(value) ? std::max(largest, std::abs(value)) : largest;
  std::vector<std::string> texts;
  texts.reserve(values.size());
  for (const double value : values)
    texts.push_back(rounded(std::abs(value) < rounding_noise * largest ? 0 : value, digits));
  return texts;
}

std::string rounded_points(std::span<const vdm::Place> points) {
  constexpr int most_digits = 17;
  const std::size_t distinct = std::set(points.begin(), points.end()).size();
  std::vector<std::string> texts;
  for (int digits = 7; digits <= most_digits; ++digits) {
    texts.clear();
    for (const vdm::Place& point : points) {
      texts.push_back(digits == most_digits ? fmt::format("({})", fmt::join(point, ", "))
                                            : fmt::format("({})", fmt::join(rounded_together(point, digits), ", ")));
    }
    if (std::set(texts.begin(), texts.end()).size() >= distinct) break;
  }
  return fmt::format("{}", fmt::join(texts, " "));
}

}  // namespace solidspec::cli
