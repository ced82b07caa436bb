#include <catch2/catch.hpp>

#include "tests/formats/assembly/step_text.hpp"

namespace solidspec::testing {
namespace {

TEST_CASE("a closed shell outside every product's shape is a part, and a solid to the kernel") {
  StepText step;
  const StepText::Product owner = step.product("a", {step.brick()});
  const std::string shape = step.shape(
      {step.add("SHELL_BASED_SURFACE_MODEL('',(" + step.add("CLOSED_SHELL(''," + step.faces({9, 0, 0}) + ")") + "))")});
  if (GENERATE(false, true)) {
    const std::string whole = step.add("PRODUCT_DEFINITION_SHAPE('',''," + owner.definition + ")");
    const std::string aspect = step.add("SHAPE_ASPECT('',''," + whole + ",.T.)");
    step.add(fmt::format("SHAPE_DEFINITION_REPRESENTATION({},{})",
                         step.add("PROPERTY_DEFINITION('',''," + aspect + ")"), shape));
  }
  const ReadStep read(step.text());
  REQUIRE(read.names().size() == 2);
  CHECK(read.box(1) == "9 0 0 to 11 3 5");
  CHECK(curved::kernel().placed(read.prototype(1).shape, {})->contains({10, 1, 1}) == true);
}

TEST_CASE("an open shell in a model with a closed one is skipped by name") {
  StepText step;
  const std::string closed = step.add("CLOSED_SHELL(''," + step.faces({9, 0, 0}) + ")");
  const std::string open = step.add("OPEN_SHELL(''," + step.faces({20, 0, 0}, 1) + ")");
  step.product("a", {step.brick(), step.add(fmt::format("SHELL_BASED_SURFACE_MODEL('',({},{}))", open, closed))});
  const ReadStep read(step.text());
  CHECK(read.names().size() == 2);
  REQUIRE(read.result.skipped.size() == 1);
  CHECK_THAT(read.notes(), Catch::Contains(open + " OPEN_SHELL"));
}

TEST_CASE("a solid that may be a shapeless component's leaves the file undecided, unless a relationship joins them") {
  const bool is_joined = GENERATE(false, true);
  StepText step;
  const StepText::Product whole = step.product("whole");
  const StepText::Product part = step.product("part");
  const std::string shape = step.shape({step.brick()});
  if (is_joined) step.add(fmt::format("REPRESENTATION_RELATIONSHIP('','',{},{})", part.shape, shape));
  for (const double x : {0, 1}) step.place(whole, part, step.frame({x, 0, 0}));
  const ReadStep read(step.text());
  CHECK(read.names().size() == (is_joined ? 2 : 1));
  CHECK(read.result.is_incomplete == !is_joined);
}

TEST_CASE("a placement by a higher usage leaves the file undecided") {
  StepText step;
  const StepText::Product whole = step.product("whole");
  const StepText::Product part = step.product("part", {step.brick()});
  step.place(whole, part, step.frame());
  const std::string usage = step.add(
      fmt::format("SPECIFIED_HIGHER_USAGE_OCCURRENCE('','','',{},{},$,$,$)", whole.definition, part.definition));
  step.relate(usage, part.shape, whole.shape, step.motion(step.frame(), step.frame({1, 0, 0})));
  CHECK(ReadStep(step.text()).result.is_incomplete);
}

}  // namespace
}  // namespace solidspec::testing
