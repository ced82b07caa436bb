#include "spec/synthesis/keys.hpp"

#include <catch2/catch.hpp>

#include "formats/synthesis/lsd.hpp"
#include "model/synthesis/engine.hpp"
#include "spec/synthesis/theorems.hpp"

namespace solidspec::testing {
namespace keys {

using namespace synthesis;

struct Example {
  /// The designs of the example, with another query.
  std::vector<Solution> solutions_of(const std::string& literal) {
    Program other =
        formats::parse_design("design Key(_) {} design Lock(_) {} design Open(_, _) {} query { " + literal + " }");
    program.query = std::move(other.query);
    return execute(program, {.most_solutions = 9}).solutions;
  }

  Program program = formats::read_design(SOLIDSPEC_SOURCE_DIR "/examples/masterkey.lsd");
};

TEST_CASE_METHOD(Example, "the example's key is that of its own sizes, and of no others") {
  std::vector<Solution> found = solutions_of("Key([1, 2, 1, 2])");
  CHECK(key_clauses().key.judge({1, 2, 1, 2}, found).holds());
  CHECK_FALSE(key_clauses().key.judge({1, 2, 2, 2}, found).holds());
  CHECK_FALSE(key_clauses().key.judge({1, 2, 1}, found).holds());
  const auto leveller =
      std::ranges::find(found.at(0).instances, "Leveller", [](const Instance& each) { return each.family->name; });
  leveller->parameters.at(1) += 1;
  CHECK_FALSE(key_clauses().key.judge({1, 2, 1, 2}, found).holds());
}

TEST_CASE_METHOD(Example, "the example's lock has its own cuts, and no others") {
  const std::vector<Solution> found = solutions_of("Lock([[1, 2], [2], [], [1]])");
  CHECK(key_clauses().lock.judge({{1, 2}, {2}, {}, {1}}, found).holds());
  CHECK_FALSE(key_clauses().lock.judge({{1, 2}, {1}, {}, {2}}, found).holds());
  CHECK_FALSE(key_clauses().lock.judge({{1, 2}, {2}, {1}, {1}}, found).holds());
}

TEST_CASE_METHOD(Example, "the example's Open succeeds just for a key that opens") {
  const BittingArray lock{{1, 2}, {2}};
  CHECK(key_clauses().open.judge({2, 2}, lock, solutions_of("Open([2, 2], [[1, 2], [2]])")).holds());
  CHECK(key_clauses().open.judge({2, 1}, lock, solutions_of("Open([2, 1], [[1, 2], [2]])")).holds());
  CHECK_FALSE(key_clauses().open.judge({2, 1}, lock, {Solution()}).holds());
  CHECK_FALSE(key_clauses().open.judge({2, 2}, lock, {}).holds());
}

TEST_CASE("the theorems of synthesis are false outside their premises") {
  CHECK_FALSE(animations_are_steady().conclusion(Moments<Rational>{2, 1, 3, 1}));
  CHECK_FALSE(snap_speeds_up().conclusion(Moments<Rational>{2, 1, 3, 1}));
  const TwoEdges<Rational> side_by_side{{0, 1, 0, 0}, {1, 1, 1, 0}, 2, 0, 1};
  CHECK_FALSE(bonding_is_animated().conclusion(side_by_side));
  CHECK_FALSE(bonded_edges_share_a_line().conclusion(side_by_side));
  const std::vector<Cut<int>> key{{1, 1, 2}};
  CHECK_FALSE(induced_array_suffices().conclusion(Outsider<std::vector<Cut<int>>, int>{key, {}, key, 1}));
}

}  // namespace keys
}  // namespace solidspec::testing
