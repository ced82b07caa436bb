#include "spec/synthesis/masterkey.hpp"

#include <catch2/catch.hpp>

#include "tests/support/results.hpp"

namespace solidspec::testing {
namespace {

TEST_CASE("each clause of a master key system has bittings that break it") {
  using synthesis::Locks;
  // A master, and a key for each of two locks.
  const synthesis::Masterkeying problem{{Locks(2, 3), Locks(2, 1), Locks(2, 2)}, {3}, synthesis::Bitting{1}};
  const auto judged = [&](const std::vector<synthesis::Bitting>& keys, const std::set<int>& first,
                          const std::set<int>& second) {
    return faults(
        judge_implementation(problem, {keys, {synthesis::BittingArray(1, first), synthesis::BittingArray(1, second)}}));
  };
  CHECK(judged({{1}, {2}, {3}}, {1, 2}, {1, 3}).empty());
  CHECK(judged({{1}, {2}, {4}}, {1, 2}, {1, 3}) == Faults{{"masterkey.in-range", 1}});
  CHECK(judged({{1}, {2}, {3}}, {2}, {1, 3}) == Faults{{"masterkey.opens", 1}});
  CHECK(judged({{1}, {2}, {3}}, {1, 2, 3}, {1, 3}) == Faults{{"masterkey.excludes", 1}});
  CHECK(judged({{2}, {1}, {3}}, {1, 2}, {2, 3}) == Faults{{"masterkey.master", 1}});
}

}  // namespace
}  // namespace solidspec::testing
