#include <set>

#include <catch2/catch.hpp>

#include "tests/support/program.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;
using Json = nlohmann::json;

std::map<std::string, Json> clauses_of(const Json& report) {
  std::map<std::string, Json> all;
  for (const Json& result : report["results"]) {
    for (const Json& clause : result["clauses"]) all[clause["id"]] = clause;
  }
  return all;
}

TEST_CASE("every obligation has its expected status, whatever the number of threads") {
  const Run one = run({"prove", "--json", "-", "--jobs", "1"});
  REQUIRE(one.code == 0);
  const auto obligations = clauses_of(one.json());
  const auto in_parallel = clauses_of(run({"prove", "--json", "-", "--jobs", "3"}).json());
  std::size_t proved = 0;
  for (const auto& [id, clause] : obligations) {
    INFO(id);
    for (const char* field : {"status", "method", "goals", "witnesses"})
      CHECK(clause[field] == in_parallel.at(id)[field]);
    proved += static_cast<std::size_t>(clause["status"] == "proved");
    CHECK((clause["status"] == "refuted") == id.ends_with(".printed"));
    CHECK((clause["status"] == "refuted") == !clause["witnesses"].empty());
    CHECK((clause["status"] == "refuted") == (clause["goals"] == 0));
    CHECK((clause["status"] == "bounded") == clause.contains("bound"));
  }
  CHECK(proved >= 150);
  CHECK_THAT(obligations.at("distance.root.printed")["method"], Contains("solidspec campaign primer --seed 1"));

  for (const auto& [id, clause] : clauses_of(run({"list", "--json", "-"}).json())) {
    INFO(id);
    CHECK(clause.contains("known_false") == clause.contains("erratum"));
    if (!clause.contains("erratum")) continue;
    CHECK(obligations.contains(id));
    CHECK_FALSE(clause["refutation"].get<std::string>().empty());
    CHECK((clause["erratum"] == "reading") == clause.contains("charitable"));
    if (clause.contains("charitable")) CHECK(obligations.at(clause["charitable"])["status"] == "proved");
  }
}

TEST_CASE("something other than Z3 confirms nineteen proofs in twenty, and contradicts none") {
  const Run done = run({"prove", "--confirm", "--json", "-"});
  REQUIRE(done.code == 0);
  std::size_t proofs = 0;
  std::string open;
  std::size_t confirmed = 0;
  for (const auto& [id, clause] : clauses_of(done.json())) {
    if (clause["status"] == "refuted") continue;
    ++proofs;
    const bool is_confirmed = clause.at("confirmation")["open"] == 0;
    confirmed += static_cast<std::size_t>(is_confirmed);
    if (!is_confirmed) open += id + ' ';
  }
  INFO(open);
  CHECK(20 * confirmed >= 19 * proofs);
}

TEST_CASE("a confirmation is shown for each obligation, and survives merging") {
  const MeshFolder folder;
  const Run done = run({"prove", "predicate.plane-plane", "--confirm", "--json", "-"});
  const std::string path = folder.write("run.json", done.out);
  const Run merged = run({"report", path});
  CHECK_THAT(merged.out, Contains("confirmed: 2 goals by polynomial arithmetic") && Contains("1 of 1 proof"));
  CHECK_THAT(run({"report", path, "--html", "-"}).out, Contains("Second check") && Contains("1 proof is confirmed"));
  CHECK_THAT(run({"prove", "predicate.plane-plane"}).out, !Contains("confirmed"));
  CHECK(run({"report", path, "--confirm"}).code == 2);
  Json forged = done.json();
  forged["results"][0]["clauses"][0]["confirmation"]["open"] = 1;
  CHECK_THAT(run({"report", folder.write("forged.json", forged.dump())}).out, Contains("add up to the goals"));
}

TEST_CASE("only an error counts as false as printed") {
  const std::vector<std::string> three{"prove", "motion.theorem-9.printed", "motion.theorem-5.printed",
                                       "offset.torus.printed"};
  CHECK_THAT(run(three).out, Contains("of the refuted: 1 false as printed, 1 false on one reading, 1 misprinted"));
  std::vector<std::string> as_page = three;
  as_page.insert(as_page.end(), {"--html", "-"});
  CHECK_THAT(run(as_page).out,
             Contains("1 claim of the publications is false as printed; 1 is a matter of reading; 1 is a misprint"));
  CHECK_THAT(run({"explain", "motion.theorem-5.printed"}).out,
             Contains("Erratum     reading: ") && Contains("True as"));
}

TEST_CASE("a selection brings what it rests on, and a selection of nothing is no success") {
  const auto chosen = clauses_of(run({"prove", "motion.theorem-9.printed", "--json", "-"}).json());
  CHECK(chosen.size() == 2);
  CHECK(chosen.contains("motion.rotate.no-slide"));
  CHECK(clauses_of(run({"prove", "periyasamy:Theorem-6", "--json", "-"}).json()).size() == 2);
  CHECK(run({"prove", "motion", "nonsense"}).code == 2);
  CHECK(run({"prove", "distance.satisfiable"}).code == 3);
  CHECK_THAT(run({"explain", "motion.rotate.satisfiable"}).out, Contains("reference model"));
}

TEST_CASE("what the budget does not cover is unknown, in every report") {
  const Run starved = run({"prove", "motion.theorem-6", "--budget", "10"});
  CHECK(starved.code == 3);
  CHECK_THAT(starved.out, Contains("2 unknown"));
  CHECK_THAT(run({"prove", "motion.theorem-6", "--budget", "10", "--junit", "-"}).out, Contains(R"(errors="2")"));
  CHECK_THAT(run({"prove", "motion.theorem-6", "--junit", "-"}).out,
             Contains(R"(tests="2" failures="0" errors="0" skipped="0")"));
}

TEST_CASE("merging keeps every result whole") {
  const MeshFolder folder;
  const std::string cases = folder.write("x", "") + "-cases";
  Json expected = Json::array();
  std::vector<std::string> merging{"report", "--json", "-"};
  for (std::vector<std::string> command :
       {std::vector<std::string>{"check", SOLIDSPEC_SOURCE_DIR "/examples/cracked.obj", "absent.stl"},
        {"prove", "motion.theorem-8", "book"},
        {"campaign", "motion", "--cases", "50", "--seed", "3", "--save", cases},
        {"explain", "solid.closed"}}) {
    command.insert(command.end(), {"--json", "-"});
    const Run done = run(command);
    merging.push_back(folder.write(command[0] + ".json", done.out));
    const Json results = done.json()["results"];
    for (Json result : results) {
      result["command"] = command[0];
      expected.push_back(result);
    }
  }
  const Run merged = run(merging);
  CHECK(merged.code == 2);
  CHECK(merged.json()["results"] == expected);
  CHECK(run({"report", folder.write("again.json", merged.out), "--json", "-"}).json()["results"] == expected);
  CHECK_THAT(run({"report", merging[5], "--html", "-"}).out, Contains("<figure>"));
}

TEST_CASE("a report that is damaged or contradicts itself is refused by place and cause") {
  const MeshFolder folder;
  Json good = run({"check", SOLIDSPEC_SOURCE_DIR "/examples/cracked.obj", "--json", "-"}).json();
  const auto error_of = [&](const std::string& text) {
    const Run done = run({"report", folder.write("run.json", text)});
    CHECK(done.code == 2);
    return done.out;
  };
  const auto with = [&](const char* pointer, const Json& value) {
    Json changed = good;
    changed[Json::json_pointer(pointer)] = value;
    return error_of(changed.dump());
  };
  CHECK_THAT(with("/results/0/verdict", "holds"), Contains("run.json: results[0].verdict: expected 'violated'"));
  CHECK_THAT(with("/verdict", "holds"), Contains("verdict: expected 'violated'"));
  CHECK_THAT(with("/schema", 2), Contains("schema 2"));
  CHECK_THAT(with("/results/0/clauses/1/status", "fine"), Contains("results[0].clauses[1].status"));
  CHECK_THAT(with("/results/0/clauses/1/count", -1), Contains("not negative"));
  CHECK_THAT(with("/results", Json::array()), Contains("at least one"));
  CHECK_THAT(error_of(good.dump().substr(0, 200)), Contains("line 1"));
  CHECK_THAT(error_of(R"({"schema": 1, "schema": 1})"), Contains("twice"));
  CHECK_THAT(error_of(std::string(100, '[')), Contains("nested"));
  good = run({"prove", "motion.theorem-9.printed", "--json", "-"}).json();
  CHECK_THAT(with("/results/0/clauses/0/known_false", true), Contains("known_false"));
  CHECK_THAT(with("/results/0/clauses/0/bound", "small ones"), Contains("bound"));
  CHECK_THAT(with("/results/0/clauses/0/status", "holds"), Contains("status"));
  CHECK_THAT(with("/results/0/clauses/1/uses/0", "absent"), Contains("absent"));
  CHECK_THAT(with("/results/0/clauses", Json::array()), Contains("at least one clause"));
  // A domain without obligations is no fault.
  Json bare = good["results"][0];
  bare["clauses"] = Json::array();
  bare.erase("omitted");
  Json with_bare = good;
  with_bare["results"].push_back(bare);
  CHECK(run({"report", folder.write("bare.json", with_bare.dump())}).code == 0);
  const std::string once = folder.write("once.json", good.dump());
  CHECK_THAT(run({"report", once, once}).out, Contains("1 proved, 1 refuted"));
  const std::string path = folder.write("run.json", good.dump());
  CHECK_THAT(run({"report", path, "--html", path}).err, Contains("overwrite"));
}

}  // namespace
}  // namespace solidspec::testing
