#include <catch2/catch.hpp>

#include "solidspec/vdm/catalogue.hpp"
#include "solidspec/vdm/operation.hpp"
#include "solidspec/vdm/quantifiers.hpp"
#include "tests/support/results.hpp"

namespace solidspec::testing {
namespace {

using vdm::Status;

struct Tank {
  BOOST_HANA_DEFINE_STRUCT(Tank, (int, level), (int, capacity), (std::string, label));
};

struct Farm {
  BOOST_HANA_DEFINE_STRUCT(Farm, (std::vector<Tank>, tanks));
};

const std::vector<int> numbers{3, 4, 7, 8, 9};
bool is_even(int n) { return n % 2 == 0; }

TEST_CASE("records are compared and printed field by field") {
  const Farm farm{{{1, 5, "a"}, {2, 6, "b"}}};
  CHECK(vdm::equal(farm, farm));
  CHECK_FALSE(vdm::equal(farm, Farm{{{1, 5, "a"}, {2, 6, "c"}}}));
  CHECK_FALSE(vdm::equal(farm, Farm{{{1, 5, "a"}}}));
  CHECK(vdm::show(farm) == R"({tanks: [{level: 1, capacity: 5, label: "a"}, {level: 2, capacity: 6, label: "b"}]})");
}

TEST_CASE("for-all counts every counterexample and yields the first") {
  const auto all_even = vdm::for_all(numbers, is_even);
  CHECK(all_even.faults() == 3);
  CHECK(all_even.element == 3);
  CHECK(all_even.witnesses().at(1).message == "false for 7");
  CHECK(vdm::for_all(numbers, [](int n) { return n > 0; }));
  CHECK(vdm::for_all(std::vector<int>(), is_even));
}

TEST_CASE("nested for-alls count all faults and keep a bounded number of the innermost witnesses") {
  const vdm::Truth truth = vdm::for_all(numbers, [](int a) {
    return vdm::for_all(
        numbers, [&](int b) { return vdm::or_else(a == b, [&] { return vdm::Witness{fmt::format("{} {}", a, b)}; }); });
  });
  CHECK(truth.faults() == 20);
  CHECK(truth.witnesses().size() == vdm::Truth::max_witnesses);
  CHECK(truth.witnesses()[0].message == "3 4");
}

TEST_CASE("exists yields the element that it found") {
  CHECK(vdm::exists(numbers, is_even).element == 4);
  CHECK_FALSE(vdm::exists(numbers, [](int n) { return n > 9; }));
}

TEST_CASE("exists-exactly-one fails on none and on two") {
  const auto one = vdm::exists_one(numbers, [](int n) { return n > 8; });
  CHECK(one);
  CHECK(one.element == 9);
  CHECK_FALSE(vdm::exists_one(numbers, [](int n) { return n > 9; }));
  const auto two = vdm::exists_one(numbers, is_even);
  CHECK_FALSE(two);
  CHECK(two.witnesses().at(0).message == "true for both 4 and 8");
}

TEST_CASE("the connectives follow their truth tables") {
  for (const bool a : {false, true}) {
    for (const bool b : {false, true}) {
      CHECK(static_cast<bool>(vdm::Truth(a) && b) == (a && b));
      CHECK(static_cast<bool>(a || vdm::Truth(b)) == (a || b));
      CHECK(static_cast<bool>(vdm::implies(a, [&] { return b; })) == (!a || b));
    }
  }
  CHECK(vdm::implies(false, []() -> bool { throw std::logic_error("the conclusion was evaluated"); }));
}

TEST_CASE("an invariant gives a verdict for each of its clauses") {
  const auto invariant =
      vdm::invariant()
          .with({"tank.floor", "the level is not negative"}, [](const auto& t) { return t.level >= 0; })
          .with({"tank.brim", "the level is within the capacity"}, [](const auto& t) { return t.level <= t.capacity; });
  CHECK(invariant.holds(Tank{5, 5, ""}));
  CHECK_FALSE(invariant.holds(Tank{6, 5, ""}));
  const auto verdicts = invariant.judge(Tank{6, 5, ""});
  CHECK(faults(verdicts) == Faults{{"tank.brim", 1}});
  CHECK(verdicts[1].witnesses.at(0).message == "it is false that the level is within the capacity");
}

TEST_CASE("a call is judged by its pre- and postcondition") {
  const auto halve =
      vdm::operation("halve", {{"manual:halving", "1"}})
          .pre({"even", "the number is even"}, is_even)
          .post({"doubles-back", "twice the result is the number"}, [](int in, int out) { return 2 * out == in; });
  const auto right = halve.call([](int n) { return n / 2; }, 8);
  CHECK(right.output == 4);
  CHECK(outcome(right.verdicts) == vdm::Outcome::holds);
  CHECK(faults(halve.call([](int n) { return n - 1; }, 8).verdicts) == Faults{{"halve.doubles-back", 1}});

  const auto refused = halve.call([](int) -> int { throw std::logic_error("called outside its precondition"); }, 7);
  CHECK_FALSE(refused.output);
  CHECK(faults(refused.verdicts) == Faults{{"halve.even", 1}});
  CHECK(verdict_on(refused.verdicts, "halve.doubles-back").status == Status::blocked);
  CHECK(halve.clauses().at(1).sources.at(0).key == "manual:halving");
}

const auto fill =
    vdm::operation("tank.fill")
        .reads({"capacity"})
        .writes({"level"})
        .pre({"room", "the amount fits"},
             [](const auto& old, int amount) { return old.level + amount <= old.capacity; })
        .post({"rises", "the level rises by the amount"}, [](const auto& old, int amount, const auto& now,
                                                             int /*room*/) { return now.level == old.level + amount; });

int pour(Tank& tank, int amount) { return tank.capacity - (tank.level += amount); }

TEST_CASE("a postcondition sees the old state and the new") {
  Tank tank{1, 5, "a"};
  CHECK(outcome(fill.call(pour, tank, 3).verdicts) == vdm::Outcome::holds);
  CHECK(tank.level == 4);
  CHECK(faults(fill.call(pour, tank, 3).verdicts) == Faults{{"tank.fill.room", 1}});
  CHECK(tank.level == 4);
  CHECK(faults(fill.call([](Tank& t, int amount) { return pour(t, -amount); }, tank, 1).verdicts) ==
        Faults{{"tank.fill.rises", 1}});
}

TEST_CASE("writing outside the write frame is a violation") {
  Tank tank{1, 5, "a"};
  const auto stretching = [](Tank& t, int amount) { return pour(t, amount) + ++t.capacity; };
  const auto verdicts = fill.call(stretching, tank, 1).verdicts;
  CHECK(faults(verdicts) == Faults{{"tank.fill.write-frame", 1}});
  CHECK(verdict_on(verdicts, "tank.fill.write-frame").witnesses.at(0).message == "capacity went from 5 to 6");
  CHECK(fill.clauses().size() == verdicts.size());
}

TEST_CASE("reading outside the read frame is a violation") {
  const Tank tank{1, 5, "a"};
  const Tank decoy{9, 9, "a longer label"};
  const auto peeking = [](Tank& t, int amount) { return pour(t, amount) + static_cast<int>(t.label.size()); };
  CHECK(fill.keeps_read_frame(pour, tank, 1, decoy));
  CHECK_FALSE(fill.keeps_read_frame(peeking, tank, 1, decoy));
}

TEST_CASE("a frame may name only fields of the state") {
  Tank tank{1, 5, "a"};
  CHECK_THROWS_WITH(fill.writes({"lvel"}).call(pour, tank, 1), Catch::Contains("lvel"));
}

TEST_CASE("a blocked clause never lets a result hold, and an error outranks a violation") {
  vdm::Result result{"input", {vdm::verdict({"a", "it is so"}, true)}};
  CHECK(outcome(result) == vdm::Outcome::holds);
  vdm::block(result.verdicts[0], {"b"});
  CHECK(outcome(result) == vdm::Outcome::undecided);
  result.verdicts.push_back(vdm::verdict({"b", "it is so"}, false));
  CHECK(outcome(result) == vdm::Outcome::violated);
  result.error = "unreadable";
  CHECK(outcome(result) == vdm::Outcome::error);
}

TEST_CASE("the catalogue finds clauses by id and by source, and refuses an id twice") {
  vdm::Catalogue catalogue;
  catalogue.add("tanks",
                {{"a", "one", "", {{"manual:x", "1"}}}, {"b", "two", "", {{"manual:x", "1"}}}, {"c", "three"}});
  CHECK(catalogue.find("c").at(0).clauses.at(0).statement == "three");
  CHECK(catalogue.find("manual:x").at(0).clauses.size() == 2);
  CHECK(catalogue.find("d").empty());
  CHECK_THROWS_AS(catalogue.add("others", {{"a", "again"}}), std::logic_error);
}

}  // namespace
}  // namespace solidspec::testing
