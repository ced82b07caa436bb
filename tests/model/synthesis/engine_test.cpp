#include "model/synthesis/engine.hpp"

#include <catch2/catch.hpp>

#include "formats/synthesis/lsd.hpp"
#include "model/synthesis/masterkey.hpp"

namespace solidspec::testing {
namespace {

TEST_CASE("the engine finds each solution in turn, by backtracking") {
  const synthesis::Program program = formats::parse_design(R"(
    design Member(X, [X | _]) {}
    design Member(X, [_ | Rest]) { Member(X, Rest) }
    query { Member(A, [1, 2, 3, 4]) not Member(A, [2, 3]) })");
  std::vector<std::string> values;
  for (const synthesis::Solution& each : execute(program, {.most_solutions = 10}).solutions)
    values.push_back(each.wires.at(0).second);
  CHECK(values == std::vector<std::string>{"1", "4"});
}

TEST_CASE("a search without end is given up, and is no failure") {
  const synthesis::Program program = formats::parse_design("design Loop(X) { Loop(X) } query { Loop(1) }");
  const synthesis::Outcome found = execute(program, {.most_replacements = 100});
  CHECK(found.solutions.empty());
  CHECK(!found.doubt.empty());
}

TEST_CASE("a master and two change keys need three levels in one chamber") {
  using synthesis::Locks;
  const bool from_scratch = GENERATE(false, true);
  synthesis::Masterkeying problem{{Locks(2, 3), Locks(2, 1), Locks(2, 2)}, {3}};
  const synthesis::Implementation found =
      solve(problem, from_scratch).implementation.value_or(synthesis::Implementation());
  CHECK(outcome(judge_implementation(problem, found)) == vdm::Outcome::holds);
  problem.levels = {2};
  const synthesis::Keying none = solve(problem, from_scratch);
  CHECK(!none.implementation);
  CHECK(none.conflict);
}

}  // namespace
}  // namespace solidspec::testing
