#include <catch2/catch.hpp>

#include "tests/support/program.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;
using nlohmann::json;
using Ids = std::set<std::string>;

/// Of the example, after a change.
Run hypotheses_after(const std::function<void(json&)>& change) {
  json object = json::parse(content_of(SOLIDSPEC_SOURCE_DIR "/examples/tetrahedron.json"));
  change(object);
  const Scratch scratch;
  return run({"run", "hypotheses", scratch.write("object.json", object.dump()), "--json", "-"});
}

Ids having(const std::string& status, const Run& ran) {
  Ids ids;
  const json report = ran.json();
  for (const json& clause : report["results"][0]["clauses"]) {
    if (clause["status"] == status) ids.insert(clause["id"].get<std::string>());
  }
  return ids;
}

Ids violated_after(const std::function<void(json&)>& change) { return having("violated", hypotheses_after(change)); }

json& edge(json& object, std::size_t face, std::size_t place) { return object["faces"][face]["edges"][0][place]; }

void reverse_normal(json& face) {
  for (json& x : face["normal"]) x = -x.get<double>();
}

TEST_CASE("an object in the thesis's types is judged with its own ids") {
  const Run right = hypotheses_after([](json&) {});
  CHECK(right.code == 0);
  CHECK(having("holds", right).size() == 8 + 13);
  const Run shared = hypotheses_after([](json& o) { edge(o, 1, 0)["edgeid"] = 3; });
  CHECK(shared.code == 1);
  CHECK(having("violated", shared) == Ids{"thesis.h9"});
  CHECK_THAT(shared.out, Contains("reuses edge id 3 (FACEID 2)"));
  CHECK(violated_after([](json& o) { edge(o, 0, 0)["edgeid"] = 2; }) == Ids{"thesis.h9", "thesis.inv-facetype"});
  CHECK(violated_after([](json& o) { o["faces"][3]["faceid"] = 1; }) == Ids{"thesis.h9", "thesis.inv-object"});
}

TEST_CASE("a given object must name its format and a version that we read") {
  CHECK_THAT(hypotheses_after([](json& o) { o["version"] = 2; }).out, Contains("has version 2"));
  CHECK_THAT(hypotheses_after([](json& o) { o.erase("version"); }).out, Contains("lacks the fields"));
  CHECK_THAT(hypotheses_after([](json& o) { o["format"] = "solidspec-case"; }).out, Contains("solidspec-object"));
}

TEST_CASE("a given object's type, normals and loops are taken as they are") {
  CHECK(violated_after([](json& o) { o["type"] = "COMPOSITE"; }) == Ids{"thesis.object-type"});
  CHECK(
      violated_after([](json& o) { o["faces"][0]["edges"].push_back(json::array()); }).contains("thesis.object-type"));
  CHECK(violated_after([](json& o) { reverse_normal(o["faces"][0]); }) == Ids{"thesis.h3"});
  CHECK(violated_after([](json& o) { o["faces"][0]["edges"][0].erase(0); }).contains("thesis.h2"));
  CHECK(violated_after([](json& o) { o["faces"][0]["edges"] = json::array(); }).contains("thesis.h4"));
  CHECK(violated_after([](json& o) { edge(o, 0, 0)["vertices"] = json::array(); }).contains("thesis.h6"));
  CHECK(violated_after([](json& o) { o["faces"] = json::array(); }) == Ids{"thesis.h1", "thesis.inv-object"});
}

TEST_CASE("H1 and H3 do not hold of a given object without an interior") {
  const Run inside_out = hypotheses_after([](json& o) {
    for (json& face : o["faces"]) {
      reverse_normal(face);
      json& loop = face["edges"][0];
      std::swap(loop[0], loop[2]);
      for (json& each : loop) std::swap(each["vertices"][0], each["vertices"][1]);
    }
  });
  CHECK(having("violated", inside_out) == Ids{"solid.bounds-volume"});
  CHECK(having("blocked", inside_out) == Ids{"thesis.h1", "thesis.h3"});
  const Run disordered = hypotheses_after([](json& o) { std::swap(edge(o, 0, 0), edge(o, 0, 1)); });
  CHECK(having("blocked", disordered) == Ids{"thesis.h1", "thesis.h3"});
}

TEST_CASE("a malformed object is refused, with the file, the place and the cause") {
  const auto refusal = [](const std::function<void(json&)>& change) {
    const Run ran = hypotheses_after(change);
    CHECK(ran.code == 2);
    return ran.json()["results"][0].value("error", "");
  };
  CHECK_THAT(refusal([](json& o) { edge(o, 2, 1)["edgeid"] = -1; }),
             Contains("object.json: object.faces[2].edges[0][1].edgeid: expected a natural number"));
  CHECK_THAT(refusal([](json& o) { o.erase("type"); }), Contains("the field 'type'"));
  CHECK_THAT(refusal([](json& o) { o["type"] = 1; }), Contains("SIMPLE"));
  CHECK_THAT(refusal([](json& o) { o["faces"][0]["normal"].erase(0); }), Contains("normal: expected a list of 3"));
  CHECK_THAT(refusal([](json& o) { o["faces"][0]["normal"][0] = "1/0"; }), Contains("normal[0]: expected a number"));
  CHECK_THAT(refusal([](json& o) { o["faces"][0]["normal"][0] = std::string(400, '9'); }),
             Contains("range of doubles"));
}

}  // namespace
}  // namespace solidspec::testing
