#pragma once

#include <cstdlib>
#include <sstream>

#include <catch2/catch.hpp>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

namespace solidspec::testing {

/// Runs a RapidCheck property with a fixed seed, so that a run can be repeated. For a longer search, set
/// SOLIDSPEC_TEST_SEED to another seed and SOLIDSPEC_TEST_EFFORT to a multiple of the cases.
template <class Property>
void check_property(int cases, const Property& property) {
  const auto setting = [](const char* name) { return std::getenv(name) == nullptr ? 1 : std::stoi(std::getenv(name)); };
  rc::detail::TestParams parameters;
  parameters.seed = static_cast<std::uint64_t>(setting("SOLIDSPEC_TEST_SEED"));
  parameters.maxSuccess = cases * setting("SOLIDSPEC_TEST_EFFORT");
  rc::detail::TestListenerAdapter quiet;
  const auto result = rc::detail::checkProperty(rc::detail::toProperty(property), {}, parameters, quiet, {});
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  INFO(message.str());
  REQUIRE(result.template is<rc::detail::SuccessResult>());
}

/// Uniform from `least` to `most`, whatever RapidCheck's size. Only within a property.
inline int pick(int least, int most) { return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1)); }
inline std::size_t pick_below(std::size_t count) {
  return static_cast<std::size_t>(pick(0, static_cast<int>(count) - 1));
}
inline bool one_in(int chances) { return pick(1, chances) == chances; }

}  // namespace solidspec::testing
