#include <catch2/catch.hpp>

#include "checks/boolean/suite.hpp"
#include "cli/domains.hpp"
#include "solidspec/campaign/suite.hpp"
#include "spec/boolean/direction.hpp"
#include "tests/support/results.hpp"
#include "tests/support/scratch.hpp"

namespace solidspec::testing {
namespace faulty_auxiliaries {

using solid::Auxiliaries;
using solid::Edge;
using solid::Face;
using solid::Id;
using solid::IdsInUse;
using solid::NewEdgeId;

struct Spoiled {
  const char* name;
  std::vector<std::string> caught_by;
  void (*spoil)(Auxiliaries&);
};

const std::vector<Spoiled> spoiled{
    {"counts the edges for a new id",
     {"auxiliary.get-new-edgeid", "boolean.new-edge-ids"},
     [](Auxiliaries& f) { f.get_new_edgeid = [](const IdsInUse& in_use) -> Id { return in_use.edges.size(); }; }},
    {"gives every new edge one id",
     {"auxiliary.lemma-n1", "boolean.lemma-n1", "boolean.lemma-n2"},
     [](Auxiliaries& f) { f.get_new_edgeid = [](const IdsInUse&) -> Id { return 1'000'000; }; }},
    {"gives the last face's id again",
     {"auxiliary.get-new-faceid", "boolean.new-face-ids", "boolean.lemma-r7"},
     [](Auxiliaries& f) { f.get_new_faceid = [](const IdsInUse& in_use) { return *in_use.faces.rbegin(); }; }},
    {"copies edges with their ids",
     {"auxiliary.copy-edges", "boolean.new-edge-ids"},
     [](Auxiliaries& f) { f.copy_edges = [](const Face& face, const NewEdgeId&) { return face.loops; }; }},
    {"copies only two edges of a loop",
     {"auxiliary.lemma-n1", "boolean.lemma-n4", "boolean.lemma-r2"},
     [](Auxiliaries& f) {
       f.copy_edges = [right = f.copy_edges](const Face& face, const NewEdgeId& new_id) {
         solid::Loops loops = right(face, new_id);
         loops[0].resize(2);
         return loops;
       };
     }},
    {"copies a vertex wrongly",
     {"auxiliary.copy-edges", "boolean.inv-edgetype", "boolean.lemma-n3"},
     [](Auxiliaries& f) {
       f.copy_edges = [right = f.copy_edges](const Face& face, const NewEdgeId& new_id) {
         solid::Loops loops = right(face, new_id);
         loops[0][0].vertices[0] = loops[0][0].vertices[1] = loops[0][0].to() + face.normal;
         return loops;
       };
     }},
    {"takes any two faces that are not parallel for adjacent",
     {"auxiliary.adjacent-faces"},
     [](Auxiliaries& f) {
       f.adjacent_faces = [](const Face& a, const Face& b) { return !parallel(a.normal, b.normal); };
     }},
    {"compares faces the wrong way round",
     {"auxiliary.unmodified-face"},
     [](Auxiliaries& f) {
       f.unmodified_face = [right = f.unmodified_face](const Face& a, const Face& b) { return right(b, a); };
     }},
    {"takes a reversed edge for modified",
     {"auxiliary.unmodified-edge"},
     [](Auxiliaries& f) { f.unmodified_edge = [](const Edge& a, const Edge& b) { return a.vertices == b.vertices; }; }},
    {"wants the second point in the middle",
     {"auxiliary.collinear"},
     [](Auxiliaries& f) {
       f.collinear = [](const solid::ThreePoints& p) { return is_convex_combination(p[0], p[2], p[1]); };
     }},
    {"wants opposite vectors to have one length",
     {"auxiliary.opposite-direction.reversed"},
     [](Auxiliaries& f) { f.opposite_direction = [](const auto& in) { return in.first == in.second_reversed(); }; }},
    {"takes an obtuse angle for opposite",
     {"auxiliary.opposite-direction.reversed"},
     [](Auxiliaries& f) { f.opposite_direction = [](const auto& in) { return in.first.dot(in.second) < 0; }; }},
    {"makes a part of no length", {"auxiliary.part-of"}, [](Auxiliaries& f) { f.part_of = f.in_between; }},
    {"lets an extension keep the first edge's id",
     {"auxiliary.extension-of"},
     [](Auxiliaries& f) {
       f.extension_of = [](const Edge& a, const Edge& b, const NewEdgeId&) { return Edge{a.id, {a.from(), b.to()}}; };
     }},
    {"runs from the second edge to the first",
     {"auxiliary.in-between"},
     [](Auxiliaries& f) {
       f.in_between = [](const Edge& a, const Edge& b, const NewEdgeId& new_id) {
         return Edge{new_id(), {b.from(), a.from()}};
       };
     }},
};

checks::Suite suite_with(const Spoiled& fault) {
  Auxiliaries functions = solid::reference_auxiliaries();
  fault.spoil(functions);
  return checks::booleans_suite(solid::reference_boolean, functions);
}

TEST_CASE("each faulty auxiliary function is caught by a seeded campaign") {
  const Spoiled& fault = spoiled.at(GENERATE(range(std::size_t{0}, spoiled.size())));
  INFO("a function that " << fault.name);
  const vdm::Result result = run_campaign(suite_with(fault), {.cases = 17, .shrink_budget = 0});
  for (const std::string& id : fault.caught_by) {
    INFO(id);
    CHECK(verdict_on(result, id).status == vdm::Status::falsified);
  }
}

TEST_CASE("a saved Boolean keeps ids that were not new") {
  const Scratch scratch;
  const vdm::Result result =
      run_campaign(suite_with(spoiled.at(2)), {.cases = 3, .shrink_budget = 0, .folder = scratch.path()});
  const std::string path = verdict_on(result, "boolean.lemma-r7").replay.value_or("");
  CHECK(verdict_on(checks::replay(cli::suites(), path), "boolean.lemma-r7").status == vdm::Status::violated);

  const auto refusal = [&, saved = formats::Json::parse(content_of(path))](const char* field,
                                                                           const formats::Json& value) {
    formats::Json changed = saved;
    changed.at("case").at("ids").at(field) = value;
    std::ofstream(path) << changed;
    return checks::replay(cli::suites(), path).error.value_or("");
  };
  CHECK_THAT(refusal("faces", formats::Json::array()),
             Catch::Contains("case.ids.faces: expected a list for each face"));
  CHECK_THAT(refusal("step", 0), Catch::Contains("`step` from 1"));
}

}  // namespace faulty_auxiliaries
}  // namespace solidspec::testing
