#include "solidspec/model/robot/sine.hpp"

#include <catch2/catch.hpp>

namespace solidspec::testing {
namespace {

TEST_CASE("the fast sine and cosine agree with those of extended precision") {
  long double worst = 0;
  for (const double step : {1e-4, 0.7853981633974483, 1.9}) {
    for (int i = -100'000; i <= 100'000; ++i) {
      const long double angle = i * step;
      const auto [sine, cosine] = robot::sine_and_cosine(i * step);
      worst = std::max({worst, std::abs(sine - std::sin(angle)), std::abs(cosine - std::cos(angle))});
    }
  }
  CHECK(worst < 3e-16L);
  CHECK(std::isnan(robot::sine_and_cosine(std::nan("")).sine));
}

}  // namespace
}  // namespace solidspec::testing
