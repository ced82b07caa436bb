#include <catch2/catch.hpp>

#include "tests/support/campaigns.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;
using nlohmann::json;

/// Returns the paths of the reports, last shard first.
Words sharded(const Scratch& folder, const Words& job, int count, const std::string& stem = "shard") {
  Words paths;
  for (int index = count; index >= 1; --index) {
    paths.push_back(folder / (stem + std::to_string(index)));
    run(job + Words{"--shard", std::to_string(index) + '/' + std::to_string(count), "--json", paths.back()});
  }
  return paths;
}

json without_commands(json results) {
  for (json& result : results) result.erase("command");
  return results;
}

/// The first difference, if there is one.
std::string difference_from_one_run(const json& merged, const Words& job) {
  const json whole = run(job + Words{"--json", "-"}).json();
  if (merged["verdict"] != whole["verdict"]) return "the verdict";
  const json patch = json::diff(without_commands(merged["results"]), whole["results"]);
  return patch.empty() ? "" : patch[0].dump().substr(0, 300);
}

TEST_CASE("joined shards are the result of one run") {
  const Workplace place;
  const Words campaign{"campaign", "--seed", "5", "--save", place / "cases", "--shrink", "30"};
  const std::string examples = SOLIDSPEC_SOURCE_DIR "/examples/";
  const Words check{"check", examples + "bar.off", place / "absent.stl", examples + "arm.urdf",
                    examples + "cracked.obj"};
  const Words subject{"--cases", "20", "--exec", place.script(R"([ $1 = union ] && exit 77; cp "$2" "$4")")};
  for (const auto& [job, count] :
       {std::pair(campaign + Words{"primer", "robots", "--cases", "50"}, 3), std::pair(campaign + subject, 4),
        std::pair(campaign + Words{"solids", "--cases", "2"}, 5), std::pair(check, 2), std::pair(check, 6)}) {
    CAPTURE(job, count);
    CHECK(
        difference_from_one_run(run(Words{"report", "--json", "-"} + sharded(place, job, count)).json(), job).empty());
  }
}

TEST_CASE("missing, repeated and foreign shards are named") {
  const Scratch folder;
  const Words job{"campaign", "solids", "--cases", "50", "--seed"};
  const Words shards = sharded(folder, job + Words{"1"}, 5);
  const Run missing = run({"report", shards[0], shards[3]});
  CHECK(missing.code == 2);
  CHECK_THAT(missing.out, Contains("shards 1, 3-4 of 5 are missing") && Contains("solids: undecided"));

  const Run repeated = run(Words{"report", shards[1]} + shards);
  CHECK(repeated.code == 2);
  CHECK_THAT(repeated.out, Contains("shard 4 of 5 is repeated"));
  CHECK(Ran(Words{"report", shards[1]} + shards).fact("cases") == 50);

  Words mixed = shards;
  mixed[2] = sharded(folder, job + Words{"2"}, 5, "other")[2];
  CHECK_THAT(run(Words{"report"} + mixed).out, Contains("shard 3 of 5 is missing"));
}

TEST_CASE("shards of a robot that was edited between them are not joined") {
  const Scratch folder;
  const std::string arm = content_of(SOLIDSPEC_SOURCE_DIR "/examples/arm.urdf");
  const Words job{"campaign", "--seed", "1", "--cases", "4", "--robot", folder.write("r.urdf", arm)};
  const Words before = sharded(folder, job, 2);
  folder.write("r.urdf", std::string(arm).replace(arm.find("\"revolute\""), 10, "\"prismatic\""));
  const Run mixed = run({"report", before[0], sharded(folder, job, 2, "later")[1]});
  CHECK(mixed.code == 2);
  CHECK_THAT(mixed.out, Contains("another job"));
}

TEST_CASE("a shard must be one of a definite job") {
  for (const std::string shard : {"0/2", "3/2", "1", "1/", "a/b", "1/100001"})
    CHECK_THAT(run({"check", ".", "--shard", shard}).err, Contains("expected I/N"));
  CHECK_THAT(run({"campaign", "--shard", "1/2"}).err, Contains("--seed"));
  CHECK_THAT(run({"campaign", "--shard", "1/2", "--seed", "1", "--time", "1"}).err, Contains("--cases"));
}

TEST_CASE("the recipe for GNU parallel gives the result of one run") {
  const Workplace place;
  const Words job{"campaign", "--cases",     "12", "--seed", "3", "--shrink", "9", "--save", place / "it's {} here",
                  "--exec",   "cp {a} {out}"};
  std::string command =
      "'" SOLIDSPEC_SOURCE_DIR "/examples/shards/parallel.sh' 3 '" + place / "out" + "' '" SOLIDSPEC_PROGRAM "'";
  for (const std::string& word : job) command.append(" \"").append(word).append("\"");
  CHECK(WEXITSTATUS(std::system(command.c_str())) == 1);
  CHECK(difference_from_one_run(json::parse(content_of(place / "out/all.json")), job).empty());
}

}  // namespace
}  // namespace solidspec::testing
