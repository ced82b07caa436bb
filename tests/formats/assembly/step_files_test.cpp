#include <catch2/catch.hpp>

#include "formats/compression.hpp"
#include "tests/formats/assembly/step_text.hpp"
#include "tests/formats/zipped.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;

std::string inch_brick() {
  StepText step;
  step.product("inner name", {step.brick()}, step.inches());
  return step.text();
}

/// Each file is a component, 200 above the one before.
std::string assembly_of(const Words& files) {
  StepText step;
  const auto top = step.product("top");
  double height = 0;
  for (const std::string& file : files)
    step.place(top, step.external(std::filesystem::path(file).stem(), file), step.frame({0, 0, height += 200}));
  return step.text();
}

struct StepFolder : Scratch {
  ReadStep read(const Words& files) const {
    return ReadStep(assembly_of(files), write("tree/top.step", assembly_of(files)));
  }
};

TEST_CASE_METHOD(StepFolder, "a STEP assembly takes its parts from the files in its folder and below") {
  write("tree/brick.stp", inch_brick());
  write("tree/sub/group.step", assembly_of({"../brick.stp", "packed.stpZ"}));
  write("tree/sub/packed.stpZ", formats::gzipped(inch_brick()));
  const ReadStep all = read({"sub/group.step", "brick.stp", "brick.stp"});
  CHECK(all.names() == Words{"group/brick", "group/packed", "brick", "brick#2"});
  CHECK(all.parts.prototypes.size() == 2);
  CHECK(all.box(1) == "0 0 600 to 50.8 76.2 727");
  CHECK(all.notes().empty());
  for (const std::string name : {R"(C:\\work\\brick.stp)", "/home/a/brick.stp", "BRICK.STP"})
    CHECK_THAT(read({name}).notes(), Contains("'brick.stp' is read for"));
  CHECK(read({R"(SUB\\group.step)"}).names().size() == 2);
}

TEST_CASE_METHOD(StepFolder, "STEP files that are missing, outside the folder, broken or in a cycle are named") {
  const std::string outside = write("outside.step", inch_brick());
  write("tree/brick.step", inch_brick());
  CHECK_THROWS_WITH(read({"a.step", "brick.step", "b.step"}), Contains("missing: 'a.step', 'b.step'"));
  std::filesystem::create_symlink(outside, *this / "tree/link.step");
  std::filesystem::create_directory_symlink(path(), *this / "tree/up");
  for (const std::string& name : Words{"../outside.step", outside, "link.step", "up/outside.step"})
    CHECK_THROWS_WITH(read({name}), Contains(name) && Contains("outside the folder"));
  write("tree/loop.step", assembly_of({"top.step"}));
  CHECK_THROWS_WITH(read({"loop.step"}), Contains("'loop.step': line") && Contains("cycle, which 'top.step' closes"));
  write("tree/cut.step", inch_brick().substr(0, 500));
  CHECK_THROWS_WITH(read({"cut.step"}), Contains("'cut.step': ") && Contains("truncated"));
  write("tree/folder.step/a", "");
  CHECK_THROWS_WITH(read({"folder.step"}), Contains("no regular file"));
  CHECK_THROWS_WITH(ReadStep(assembly_of({"brick.step"}), "-"), Contains("no folder"));
}

TEST_CASE_METHOD(Scratch, "a STEP document that is managed as a product is no part of its own") {
  write("parts/brick.step", inch_brick());
  StepText step;
  const auto part = step.product("brick");
  step.place(step.product("top"), part, step.frame({0, 0, 200}));
  const std::string file = step.add("DOCUMENT_FILE('1','','',$,'',$)");
  step.add(fmt::format("APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT('brick.step',{0},{0},({1}))",
                       step.add("EXTERNAL_SOURCE(IDENTIFIER('parts'))"), file));
  const std::string version = step.add("PRODUCT_DEFINITION_FORMATION('','',$)");
  step.add(fmt::format("PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS('','',{},{},({}))", version,
                       step.add("PRODUCT_DEFINITION_CONTEXT('',$,'')"), file));
  const std::string document = step.add("DOCUMENT('','','',$)");
  step.add(fmt::format("DOCUMENT_PRODUCT_EQUIVALENCE('','',{},{})", document, version));
  step.add(fmt::format("APPLIED_DOCUMENT_REFERENCE({},'',({}))", document, part.definition));
  const ReadStep read(step.text(), write("top.step", step.text()));
  CHECK(read.names() == Words{"brick"});
  CHECK(read.box(0) == "0 0 200 to 50.8 76.2 327");
}

TEST_CASE_METHOD(StepFolder, "STEP files that multiply each other's parts are refused by the count") {
  write("tree/0.step", inch_brick());
  for (int i = 1; i < 40; ++i)
    write(fmt::format("tree/{}.step", i), assembly_of(Words(2, fmt::format("{}.step", i - 1))));
  CHECK_THROWS_WITH(read({"39.step"}), Contains("10000 parts"));
}

TEST_CASE_METHOD(Scratch, "a result does not overwrite a file that a STEP assembly refers to") {
  const std::string brick = write("brick.step", inch_brick());
  const std::string top = write("top.step", assembly_of({"brick.step"}));
  const Run ran = run({"run", "assemble", top, top, "--mate", "plane-6=plane-1", "-o", brick});
  CHECK(ran.code == 2);
  CHECK_THAT(ran.out + ran.err, Contains("would overwrite"));
  CHECK(content_of(brick) == inch_brick());
}

TEST_CASE_METHOD(Scratch, "compressed STEP is read, found in folders and written") {
  write("all/a.stpZ", formats::gzipped(inch_brick()));
  write("all/b.STPZ", zipped({{"readme.txt", "a brick"}, {"b.stp", inch_brick()}}));
  const nlohmann::json results =
      run({"check", *this / "all", write("c.step.gz", formats::gzipped(inch_brick())), "--json", "-"})
          .json()["results"];
  REQUIRE(results.size() == 3);
  for (const nlohmann::json& each : results) CHECK(each["facts"]["volume"] == Approx(30 * 25.4 * 25.4 * 25.4));
  CHECK_THROWS_WITH(ReadStep(zipped({{"a.stp", ""}, {"b.stp", ""}})), Contains("2 STEP files"));
  CHECK_THROWS_WITH(ReadStep(zipped({{"a", ""}, {"b", ""}})), Contains("no STEP file"));

  const std::string product = write("a.product", "main a { form = BLOCK width = 1 depth = 2 height = 3 }");
  REQUIRE(run({"run", "evaluate", product, "-o", *this / "made.stpZ"}).code == 0);
  CHECK(formats::is_gzip(content_of(*this / "made.stpZ")));
  CHECK(Ran({"check", *this / "made.stpZ"}).fact("volume") == Approx(6));
}

}  // namespace
}  // namespace solidspec::testing
