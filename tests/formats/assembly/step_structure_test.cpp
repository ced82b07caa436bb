#include <catch2/catch.hpp>

#include "tests/formats/assembly/step_text.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;

/// Both kinds of solid go through the same units and placements.
std::string either_brick(StepText& step, bool is_exact) { return is_exact ? step.brick() : step.tessellated(); }

TEST_CASE("each STEP representation has its own units, and placements compose") {
  const bool is_exact = GENERATE(true, false);
  StepText step;
  const auto top = step.product("top", {}, step.context(step.si_length("$")));
  const auto group = step.product(
      "group", {}, step.context(step.length_of("foot", 12, step.length_of("inch", 2.54, step.si_length(".CENTI.")))));
  const auto part = step.product("part", {either_brick(step, is_exact)}, step.inches());
  step.place(top, group, step.frame({1, 0, 0}, {0, 0, 1}, {0, 1, 0}));
  step.place(group, part, step.frame({1, 0, 0}));
  step.place(group, part, step.frame({0, 0, 1}));
  step.place(top, step.product("small", {either_brick(step, is_exact)}), step.frame());
  const ReadStep read(step.text());
  CHECK(read.names() == Words{"group/part", "group/part#2", "small"});
  CHECK(read.parts.prototypes.size() == 2);
  CHECK(read.box(0) == "923.8 304.8 0 to 1000 355.6 127");
  CHECK(read.box(1) == "923.8 0 304.8 to 1000 50.8 431.8");
  CHECK(read.box(2) == "0 0 0 to 2 3 5");
  CHECK_THAT(read.notes(), Contains("several units: INCH, millimetre"));
}

TEST_CASE("a STEP component is placed, whichever way round its placement is written") {
  const int way = GENERATE(range(0, 7));
  CAPTURE(way);
  StepText step;
  const std::string from = step.frame({1, 0, 0});
  const std::string to = step.frame({11, 0, 0});
  const auto part = step.product("part", {from, step.tessellated()});
  Words items{to};
  if (way == 4 || way == 5) items.push_back(step.mapped(part.shape, step.frame({10, 0, 0})));
  const auto top = step.product("top", items);
  const std::string usage = step.use(top, part);
  if (way == 0 || way >= 5) step.relate(usage, part.shape, top.shape, step.motion(from, to));
  if (way == 1) step.relate(usage, top.shape, part.shape, step.motion(to, from));
  if (way == 2) step.relate(usage, part.shape, top.shape, step.motion(to, from));
  if (way == 3) step.relate(usage, top.shape, part.shape, step.motion(from, to));
  const ReadStep read(way == 6 ? replaced(step.text(), "NEXT_ASSEMBLY", "PROMISSORY") : step.text());
  CHECK(read.names() == Words{"part"});
  CHECK(read.box(0) == "10 0 0 to 12 3 5");
  CHECK(read.notes().empty());
}

TEST_CASE("a mapped item in STEP may be scaled, but not mirrored") {
  const bool is_exact = GENERATE(true, false);
  const auto mapped_with = [&](const Vec3& y, const std::string& scale) {
    StepText step;
    const std::string shape = step.shape({either_brick(step, is_exact)});
    const std::string target = step.add(fmt::format("CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,$,{},{},{},$)",
                                                    step.direction(y), step.point({10, 0, 0}), scale));
    step.product("pair", {step.mapped(shape, step.frame()), step.mapped(shape, target)});
    return ReadStep(step.text());
  };
  const ReadStep read = mapped_with({0, 1, 0}, "2.");
  CHECK(read.names() == Words{"pair", "pair#2"});
  CHECK(read.box(0) == "0 0 0 to 2 3 5");
  CHECK(read.box(1) == "10 0 0 to 14 6 10");
  CHECK_THROWS_WITH(mapped_with({0, -1, 0}, "$"), Contains("entity #") && Contains("mirrors"));
  CHECK_THROWS_WITH(mapped_with({0, 1, 0}, "0."), Contains("scale"));
}

TEST_CASE("a STEP solid in no product is read, in its own unit") {
  StepText step;
  const std::string solid = step.brick();
  CHECK_THAT(ReadStep(step.text()).notes(), Contains("millimetres are assumed") && Contains("in no product"));
  const std::string inches = step.inches();
  CHECK(ReadStep(step.text()).box(0) == "0 0 0 to 50.8 76.2 127");
  step.millimetres();
  CHECK_THROWS_WITH(ReadStep(step.text()), Contains("several units"));
  const std::string shape = step.shape({solid}, inches);
  CHECK(ReadStep(step.text()).box(0) == "0 0 0 to 50.8 76.2 127");

  StepText beside = step;
  beside.product("owned", {beside.brick({-9, 0, 0})});
  CHECK(ReadStep(beside.text()).names() == Words{"owned", "part"});

  step.shape({step.mapped(shape, step.frame({0, 0, 200})), step.mapped(shape, step.frame({0, 0, 400}))});
  const ReadStep mapped(step.text());
  CHECK(mapped.names().size() == 2);
  CHECK(mapped.box(1) == "0 0 400 to 50.8 76.2 527");
}

TEST_CASE("a drawing of a STEP part is no second part") {
  StepText step;
  const auto part = step.product("part", {step.tessellated()});
  const std::string drawing =
      step.add("DRAUGHTING_MODEL('',(#999," + step.mapped(part.shape, step.frame({9, 0, 0})) + "),#999)");
  for (const std::string& other : {drawing, step.shape({step.frame()}, "#999")})
    step.add(fmt::format("SHAPE_REPRESENTATION_RELATIONSHIP('','',{},{})", other, part.shape));
  const ReadStep read(step.text());
  CHECK(read.names() == Words{"part"});
  CHECK(read.box(0) == "0 0 0 to 2 3 5");
}

TEST_CASE("a STEP component whose placement is broken is never put at the origin in silence") {
  StepText step;
  const auto top = step.product("top");
  const auto part = step.product("part", {step.tessellated()});
  StepText unplaced = step;
  unplaced.use(top, part);
  unplaced.place(top, unplaced.product("empty"), "#9999");
  CHECK_THAT(ReadStep(unplaced.text()).notes(), Contains("without a placement") && Contains("without a shape"));

  StepText parallel = step;
  parallel.place(top, part, parallel.frame({}, {0, 0, 1}, {0, 0, 2}));
  CHECK_THROWS_WITH(ReadStep(parallel.text()), Contains("parallel"));

  step.place(top, part, step.frame({5, 0, 0}));
  for (const std::string before : {"ITEM_DEFINED_TRANSFORMATION('','',", "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(",
                                   "NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',"})
    CHECK_THROWS_WITH(ReadStep(replaced(step.text(), before + '#', before + "#999")), Contains("the file lacks"));
  const ReadStep unlinked(replaced(step.text(), "SHAPE('',''," + part.definition, "SHAPE('','',#999"));
  CHECK(unlinked.names() == Words{"part"});
  CHECK(unlinked.box(0) == "5 0 0 to 7 3 5");
}

TEST_CASE("STEP assemblies that contain themselves, or are past the limits, are refused") {
  const auto nested = [](int levels, int copies, bool is_cycle) {
    StepText step;
    const auto leaf = step.product("leaf", {step.tessellated()});
    auto inner = leaf;
    for (int i = 0; i < levels; ++i) {
      const auto outer = step.product("level");
      for (int k = 0; k < copies; ++k) step.place(outer, inner, step.frame());
      inner = outer;
    }
    if (is_cycle) step.place(leaf, inner, step.frame());
    return ReadStep(step.text());
  };
  CHECK(nested(4, 10, false).names().size() == 10'000);
  CHECK_THROWS_WITH(nested(14, 2, false), Contains("10000 parts"));
  CHECK_THROWS_WITH(nested(70, 2, false), Contains("10000 parts"));
  CHECK_THROWS_WITH(nested(500, 1, false), Contains("100 levels"));
  CHECK_THROWS_WITH(nested(2, 1, true), Contains("contains itself"));
}

}  // namespace
}  // namespace solidspec::testing
