#include <catch2/catch.hpp>

#include "tests/support/campaigns.hpp"
#include "tests/support/written_solids.hpp"

namespace solidspec::testing {
namespace {

const std::string wall_clause = "solid.wall-thickness";

struct WalledParts : Workplace, WrittenSolids {
  Ran with_wall(const std::string& name, const std::string& text, const std::string& least) const {
    return Ran(Words{"check", write(name, text), "--min-wall", least});
  }
};

TEST_CASE_METHOD(WalledParts, "a curved part's walls are judged as far as its mesh can tell") {
  const std::string tube = R"(solidspec-product 1
main tube { EQUATION: ( & outer ( ~ bore ) ) }
outer { form = CYLINDER  radius = 5  height = 8 }
bore  { form = CYLINDER  radius = 4  height = 10 }
)";
  CHECK(with_wall("tube.product", tube, "0.99").code == 0);
  CHECK(with_wall("tube.product", tube, "1").status(wall_clause) == "undecided");
  const Ran thin = with_wall("tube.product", tube, "1.2");
  REQUIRE(thin.code == 1);
  CHECK(thin.clause(wall_clause)["basis"] == "toleranced");
  const nlohmann::json witness = thin.clause(wall_clause)["witnesses"][0];
  CHECK(witness["part"] == "tube");
  CHECK(std::abs(witness["measurement"].get<double>() - 1) <= witness["tolerance"].get<double>());
}

TEST_CASE_METHOD(WalledParts, "a flat wall of a curved part may be just as thick as asked") {
  const std::string plate = R"(solidspec-product 1
main plate { EQUATION: ( & slab ( ~ bore ) ) }
slab { form = BLOCK  width = 20  depth = 20  height = 0.8 }
bore { form = CYLINDER  radius = 4  height = 10 }
)";
  CHECK(with_wall("plate.product", plate, "0.8").status(wall_clause) == "holds");
  CHECK(with_wall("plate.product", plate, "0.81").status(wall_clause) == "violated");
}

TEST_CASE_METHOD(WalledParts, "the walls of a STEP solid are judged if it is one") {
  Names faces = cube(0, 10);
  CHECK(with_wall("cube.step", file(faces), "10").code == 0);
  CHECK(with_wall("cube.step", file(faces), "10.01").clause(wall_clause)["witnesses"][0]["measurement"] == 10);
  faces.pop_back();
  const Ran open = with_wall("open.step", file(faces), "1");
  CHECK(open.code == 1);
  CHECK(open.status(wall_clause) == "undecided");
}

}  // namespace
}  // namespace solidspec::testing
