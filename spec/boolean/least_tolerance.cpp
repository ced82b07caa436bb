#include "spec/boolean/least_tolerance.hpp"

#include <charconv>

#include <fmt/format.h>

namespace solidspec::solid {
namespace {

constexpr int most_retrials = 16;
/// Each costs a whole budget.
constexpr int most_given_up = 2;
/// Above a wrong point's distance. The nearer a tolerance is to the least, the longer it takes to decide.
constexpr double first_margin = 1.03;
/// After a decision that gave up.
constexpr double wide_margin = 1.3;
/// Of a point's coordinates. The search cuts by planes in double precision, and is lost in a thinner band.
constexpr double least_share = 0x1p-48;

/// The very number that a user who types it gets. It is off by half a percent at most.
double in_three_digits(double value) {
  const std::string text = fmt::format("{:.2e}", value);
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

}  // namespace

LeastTolerance bracket_tolerance(const FarPoint& known, double allowance, FunctionRef<Retrial(double)> retry) {
  LeastTolerance least{known};
  // Nothing up to here is worth trying.
  double low = std::max(known.distance, least_share * max_norm(known.at));
  double high = Box::far;
  double margin = first_margin;
  for (int tries = 0, given_up = 0; tries < most_retrials && given_up < most_given_up; ++tries) {
    if (!std::isnormal(low * margin) || high <= low * LeastTolerance::closeness) break;
    if (given_up > 0 && std::isfinite(high)) break;
    const double given = in_three_digits(std::min(low * margin, std::sqrt(low) * std::sqrt(high)) - allowance);
    const Retrial retrial = retry(given);
    if (retrial.end == Retrial::End::violated) {
      if (retrial.wrong.distance > least.farthest.distance) least.farthest = retrial.wrong;
      low = std::max(given + allowance, least.farthest.distance);
      // Where the climb gets nowhere, as in a thin sheet, the steps must grow.
      if (tries >= 2) margin = std::max(wide_margin, margin * margin);
    } else if (retrial.end == Retrial::End::gave_up) {
      ++given_up;
      low = given + allowance;
      margin = std::max(wide_margin, margin);
    } else {
      high = given + allowance;
      (retrial.end == Retrial::End::holds ? least.passing : least.emptying) = given;
      margin = first_margin;
    }
  }
  if (least.passing) least.emptying.reset();
  least.is_close = least.passing && *least.passing + allowance <= least.farthest.distance * LeastTolerance::closeness;
  least.failing = std::max(0.0, in_three_digits((least.farthest.distance - allowance) * 0.994));
  return least;
}

std::string LeastTolerance::description() const {
  if (std::isinf(farthest.distance)) return "the operands are empty, so no tolerance excuses a result that is not";
  const std::string found =
      fmt::format("the farthest wrong point that was found, ({:.7g}), lies {:.3g} from the operands' boundaries",
                  fmt::join(farthest.at.at, ", "), farthest.distance);
  if (passing && is_close)
    return fmt::format("--tolerance {} is the least that passes, to within 5%: {}", *passing, found);
  if (passing) return fmt::format("--tolerance {} passes, and {} does not: {}", *passing, failing, found);
  if (emptying) {
    return fmt::format("no tolerance was found that passes: {}, and --tolerance {} swallows all their material", found,
                       *emptying);
  }
  return fmt::format("the least tolerance that passes is over {}, which is only a lower bound: {}", failing, found);
}

}  // namespace solidspec::solid
