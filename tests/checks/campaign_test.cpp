#include "solidspec/campaign/campaign.hpp"

#include <catch2/catch.hpp>

#include "checks/generators/recipes.hpp"
#include "checks/primer/suite.hpp"
#include "cli/domains.hpp"
#include "model/primer/primer.hpp"
#include "solidspec/campaign/seeded.hpp"
#include "tests/support/results.hpp"
#include "tests/support/scratch.hpp"

namespace solidspec::testing {
namespace {

using vdm::Outcome;
using vdm::Status;

/// Its cases are numbers below 1000, and its clauses are bounds on them.
checks::Suite bounds_suite() {
  const std::vector<vdm::Clause> clauses{
      {"below-10", ""}, {"below-500", ""}, {"below-1000", ""}, {"negative-is-odd", ""}};
  const auto experiment = [=](int n) {
    const auto below = [&](int limit) {
      return vdm::or_else(n < limit, [&] { return vdm::Witness{std::to_string(n)}; });
    };
    return checks::Trial{
        {verdict(clauses[0], below(10)), verdict(clauses[1], below(500)), verdict(clauses[2], below(1000)),
         verdict(clauses[3], vdm::implies(n < 0, [&] { return n % 2 != 0; }))},
        {}};
  };
  return {"bounds", clauses, [=](std::size_t) { return checks::experiments_on<checks::Choice<1000>>(experiment); }, {}};
}

TEST_CASE("shrinking is pinned to the clause that failed, and bounded") {
  const vdm::Result result = run_campaign(bounds_suite(), {.cases = 100});
  CHECK(verdict_on(result, "below-10").witnesses.at(0).message == "10");
  CHECK(verdict_on(result, "below-500").witnesses.at(0).message == "500");
  CHECK(verdict_on(result, "below-1000").status == Status::passed);
  CHECK(verdict_on(result, "below-1000").cases == 100);
  CHECK(verdict_on(run_campaign(bounds_suite(), {.cases = 100, .shrink_budget = 1}), "below-10")
            .witnesses.at(0)
            .message != "10");
}

TEST_CASE("a clause that no case exercises is vacuous, and the run does not hold") {
  CHECK(verdict_on(run_campaign(bounds_suite(), {.cases = 100}), "negative-is-odd").status == Status::vacuous);
  const vdm::Result result = run_campaign(cli::suite_named("booleans"), {.cases = 1, .shrink_budget = 0});
  CHECK(verdict_on(result, "class.cavity").status == Status::vacuous);
  CHECK(outcome(result) == Outcome::undecided);
}

TEST_CASE("the reference model passes every suite, which falsifies exactly the claims known to be false") {
  const std::string suite = GENERATE(from_range(cli::suite_names()));
  const vdm::Result result = run_campaign(cli::suite_named(suite), {.cases = 400, .shrink_budget = 0});
  CHECK(outcome(result) == Outcome::holds);
  for (const vdm::Verdict& verdict : result.verdicts) {
    INFO(verdict.clause.id);
    CHECK(verdict.status == (verdict.clause.is_known_false ? Status::falsified : Status::passed));
  }
}

TEST_CASE("an interrupted campaign reports the cases that it did, and decides nothing") {
  std::atomic<bool> interrupted = false;
  std::atomic<int> done = 0;
  const vdm::Result result =
      run_campaign(cli::suite_named("solids"),
                   {.cases = 100000, .interrupted = &interrupted, .on_case = [&] { interrupted = ++done >= 60; }});
  CHECK(fact<std::uint64_t>(result, "cases") == done.load());
  CHECK(verdict_on(result, "solid.closed").status == Status::passed);
  CHECK(outcome(result) == Outcome::undecided);
}

TEST_CASE("generated operands have integer coordinates that single precision holds") {
  for (std::uint64_t i = 0; i < 500; ++i) {
    const auto [aim, operation] = checks::target_of(i);
    for (const solid::Mesh& mesh : build(checks::seeded_recipe<checks::PairRecipe>(2, i), aim, operation).operands) {
      REQUIRE(std::ranges::all_of(mesh.vertices.rounded(), [](const Vec3& p) {
        return std::ranges::all_of(p.at, [](double x) { return x == std::round(x) && std::abs(x) < 0x1p24; });
      }));
    }
  }
}

TEST_CASE("each faulty implementation of the primer is caught by the clause that it breaks") {
  using namespace primer;
  using Pages = std::vector<Page<std::string>>;
  const Implementation right = reference();
  const auto caught = [&](const std::string& id, const std::function<void(Implementation&)>& spoil) {
    Implementation subject = right;
    spoil(subject);
    INFO(id);
    CHECK(verdict_on(run_campaign(checks::primer_suite(subject), {.cases = 100, .shrink_budget = 0}), id).status ==
          Status::falsified);
  };
  for (const char* id : {"distance.root", "line-length.is-distance"}) {
    caught(id, [](Implementation& s) {
      s.distance = [](const auto& l) { return Length<Rational>{0, l.along().dot(l.along())}; };
    });
  }
  caught("convex-comb.between", [](Implementation& s) {
    s.convex_comb = [](const auto& in) -> Point<Rational> { return in.ends.from * in.weight + in.ends.to; };
  });
  caught("intersect.common-point",
         [](Implementation& s) { s.intersect = [](const auto&) { return std::vector<Point<Rational>>(); }; });
  caught("intersect.common-point",
         [](Implementation& s) { s.intersect = [](const auto& in) { return std::vector{in.first.from}; }; });
  caught("book.init.empty", [](Implementation& s) { s.init = [](Book&, Nothing) { return Nothing{}; }; });
  for (const char* id : {"book.add.inserted", "book.sorted"}) {
    caught(id, [](Implementation& s) {
      s.add = [](Book& book, const auto& page) {
        book.pages.push_back(page);
        return Nothing{};
      };
    });
  }
  caught("book.add.then-found", [](Implementation& s) { s.add = [](Book&, const auto&) { return Nothing{}; }; });
  caught("book.delete.removed",
         [](Implementation& s) { s.remove = [&, init = s.init](Book& book, const auto&) { return init(book, {}); }; });
  caught("book.get-phone.found",
         [](Implementation& s) { s.get_phone = [](Book& book, const auto&) { return book.pages[0].phone; }; });
  caught("book.get-phone.write-frame", [](Implementation& s) {
    s.get_phone = [](Book& book, const auto&) { return std::exchange(book.pages, Pages())[0].phone; };
  });
}

TEST_CASE("the primer's preconditions and invariants refuse what they should") {
  using namespace primer;
  const Implementation right = reference();
  Book book{{{"a", "", 1}}};
  const Segment<Rational> dot{{1, 1, 1}, {1, 1, 1}};
  CHECK(faults(segment_invariant.judge(dot)) == Faults{{"segment.distinct-ends", 1}});
  CHECK(faults(convex_comb.call(right.convex_comb, Weighted<Rational>{dot, 2}).verdicts) ==
        Faults{{"convex-comb.weight", 1}});
  CHECK(faults(add.call(right.add, book, Page<std::string>{"a", "", 2}).verdicts) == Faults{{"book.add.new-name", 1}});
  CHECK(faults(primer::remove.call(right.remove, book, std::string("b")).verdicts) ==
        Faults{{"book.delete.known-name", 1}});
  CHECK(faults(get_phone.call(right.get_phone, book, std::string("b")).verdicts) ==
        Faults{{"book.get-phone.known-name", 1}});

  // Consistency starts from a sorted book: from another, even the repaired operations give one that is not.
  const Book unsorted{{{"c", "", 1}, {"b", "", 1}}};
  const Book longer{{{"a", "", 1}, {"c", "", 1}, {"b", "", 1}}};
  CHECK(faults(add_is_consistent.judge(unsorted, longer.pages[0], longer)).contains("book.add.consistent"));
  CHECK(faults(delete_is_consistent.judge(longer, std::string("a"), unsorted)).contains("book.delete.consistent"));
}

TEST_CASE("as printed, ADD accepts an unsorted book and DELETE a longer one") {
  const auto book = [](std::initializer_list<int> names) {
    primer::AddressBook<std::vector<primer::Page<int>>> made;
    for (const int name : names) made.pages.push_back({name, 0, 0});
    return made;
  };
  const primer::Page<int> three{3, 0, 0};
  CHECK(primer::printed_add(book({1, 2, 5}), three, book({0, 0, 1, 4})));
  CHECK_FALSE(primer::repaired_add(book({1, 2, 5}), three, book({0, 0, 1, 4})));
  CHECK(primer::printed_delete(book({1, 2}), 2, book({1, 0})));
  CHECK_FALSE(primer::repaired_delete(book({1, 2}), 2, book({1, 0})));
}

}  // namespace
}  // namespace solidspec::testing
