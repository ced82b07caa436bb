#include <catch2/catch.hpp>

#include "tests/support/campaigns.hpp"

namespace solidspec::testing {
namespace abstract_object {

using Catch::Contains;
using nlohmann::json;

const std::string drilled_block = SOLIDSPEC_SOURCE_DIR "/examples/drilled_block.json";

struct Changed : Workplace {
  /// The example, with one value changed.
  Ran with(const std::string& pointer, const json& value) const {
    json object = json::parse(content_of(drilled_block));
    object[json::json_pointer("/features" + pointer)] = value;
    return Ran({"run", "features", write("object.json", object.dump())});
  }
};

TEST_CASE("thesis objects: a file's features are listed with their neighbours and holes") {
  const Ran ran({"run", "features", drilled_block});
  CHECK(ran.code == 0);
  const json& features = ran.result["facts"]["feature"];
  CHECK(features[0]["adjacent"] == json{"bore", "front", "right", "back", "left"});
  std::vector<std::string> in_hole;
  for (const json& each : features) {
    if (each["in_hole"] == "yes") in_hole.push_back(each["name"]);
  }
  CHECK(in_hole == Words{"top", "bore", "point"});
}

TEST_CASE_METHOD(Changed, "thesis objects: a file can break each invariant") {
  const auto [pointer, value, id, message] = GENERATE(table<std::string, int, std::string, std::string>(
      {{"/4/rectangle/breadth/to/0", 1, "feature.rectangle", "front: its length and breadth are not at right angles"},
       {"/4/rectangle/breadth/from/2", 1, "feature.rectangle", "front: its breadth starts elsewhere"},
       {"/0/less/0/circle/in_plane/2", 3, "feature.circle", "top, in a removed piece: the centre is not in the plane"},
       {"/1/cylinder/second/radius", 1, "feature.cylinder", "bore: "},
       {"/2/cone/vertex/2", 1, "feature.cone.axis", "point: "},
       {"/2/cone/vertex/0", 1, "feature.cone", "point: "},
       {"/2/cone/base/radius", 1, "abstract.closed", "a connective of bore belongs to 0 other features"}}));
  const Ran ran = with(pointer, value);
  CHECK(ran.code == 1);
  CHECK(ran.status(id) == "violated");
  CHECK_THAT(ran.clause(id)["witnesses"][0]["message"], Contains(message));
}

TEST_CASE_METHOD(Changed, "thesis objects: a cylinder whose circles lie in one plane breaks the printed invariant") {
  const json beside{{"centre", {3, 2, 2}}, {"radius", 1}, {"in_plane", {0, 0, 2}}, {"normal", {0, 0, 1}}};
  CHECK(with("/1/cylinder/second", beside).status("feature.cylinder.axis") == "violated");
  CHECK(with("/1/cylinder/second/radius", 1).status("feature.cylinder.axis") == "holds");
}

TEST_CASE_METHOD(Changed, "thesis objects: closedness is undecided where a hole reaches the edge") {
  const Ran ran = with("/0/less/0/circle/radius", 2);
  CHECK(ran.code == 3);
  CHECK(ran.status("abstract.closed") == "undecided");
}

TEST_CASE_METHOD(Changed, "thesis objects: a bad file is refused by place and cause") {
  CHECK_THAT(with("/2/cone/base/radius", 0).error(),
             Contains("object.json: object.features[2].cone.base.radius: expected a positive number"));
  CHECK_THAT(with("/2/cone/vertex/2", 0.5).error(), Contains("vertex[2]: expected a whole number, or a fraction"));
  CHECK_THAT(with("/2/cone/base/normal/2", 0).error(), Contains("not zero"));
  CHECK_THAT(with("/3/rectangle/length/to/1", 0).error(), Contains("two different ends"));
  CHECK_THAT(with("/1/reverse", true).error(), Contains("but found 'reverse'"));
  CHECK_THAT(with("/1/circle", 1).error(), Contains("exactly one of"));
  CHECK_THAT(with("/1/name", "top").error(), Contains("a name that no other feature has"));
  CHECK_THAT(with("", json::array()).error(), Contains("at least one feature"));
  CHECK(run({"run", "features", drilled_block, "--tolerance", "1"}).code == 2);
}

}  // namespace abstract_object
}  // namespace solidspec::testing
