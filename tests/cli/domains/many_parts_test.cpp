#include <numbers>
#include <regex>

#include <catch2/catch.hpp>
#include <fmt/format.h>

#include "tests/support/campaigns.hpp"

namespace solidspec::testing {
namespace {

/// The uses of X in rows of eight, and the sets that place them.
std::pair<std::string, std::string> grid_of_uses(int count, double pitch) {
  std::pair<std::string, std::string> text;
  for (int i = 0; i < count; ++i) {
    const std::div_t place = std::div(i, 8);
    text.first += fmt::format(" X;at{}", i);
    text.second +=
        fmt::format("at{} {{ translate_x = {:.4f} translate_y = {:.4f} }}\n", i, pitch * place.rem, pitch * place.quot);
  }
  return text;
}

TEST_CASE_METHOD(Workplace, "forty round holes, notches or bosses give the right solid") {
  using std::numbers::pi;
  const auto [equation, x, change] = GENERATE(
      table<std::string, std::string, double>({{"( & slab ( ~ ( + USES ) ) )", "height = 3", -80 * pi},
                                               {"( & slab ( ~ ( + USES ) ) )", "height = 2 translate_z = 1", -40 * pi},
                                               {"( & slab ( ~ ( + USES ) ) )", "height = 3 translate_x = -2", -75 * pi},
                                               {"( + USES slab )", "height = 4", 80 * pi}}));
  CAPTURE(equation, x);
  const auto [uses, sets] = grid_of_uses(40, 3);
  const Ran ran({"run", "evaluate",
                 write("a.product", fmt::format("main a {{ EQUATION: {} }} X {{ form = CYLINDER radius = 1 {} }} {} "
                                                "slab {{ form = BLOCK width = 26 depth = 16 "
                                                "height = 2 translate_x = 11 translate_y = 6 }}",
                                                std::regex_replace(equation, std::regex("USES"), uses), x, sets))});
  CHECK(ran.code == 0);
  CHECK(ran.fact("volume") == Approx(26 * 16 * 2 + change).epsilon(1e-9));
  CHECK(ran.result["facts"]["idle"].empty());
}

TEST_CASE_METHOD(Workplace, "a long key has the volume of its pieces, and its Booleans are judged") {
  std::string bits = "1";
  for (int i = 0; i < 15; ++i) bits += ", 2, 1";
  const Ran ran(
      {"run", "synthesize",
       write("a.lsd", "include \"" SOLIDSPEC_SOURCE_DIR "/examples/keys.lsd\" query { Key([" + bits + "]) }")});
  CHECK(ran.code == 0);
  CHECK(ran.status("boolean.point-set") == "holds");
  CHECK(ran.result["facts"]["solution"][0]["volumes"] == nlohmann::json{33 + 3 + 16 * 4 + 15 * 6 + 30 * 2.5 + 2 + 3});
}

TEST_CASE_METHOD(Workplace, "the JSON lists every interference, and the text a few") {
  const auto product = [&](double pitch) {
    const auto [uses, sets] = grid_of_uses(16, pitch);
    return write(
        "a.product",
        fmt::format("main a {{ EQUATION: ( :{} ) }} X {{ form = BLOCK width = 0.3 depth = 0.1 height = 1 }} {}", uses,
                    sets));
  };
  const Ran touching({"check", product(0.3)});
  CHECK(touching.fact("interferences") == 0);
  CHECK(touching.clause("assembly.no-interference")["basis"] == "exact");

  const Ran ran({"check", product(0.2)});
  CHECK(ran.fact("interferences") == 14);
  CHECK(ran.clause("assembly.no-interference")["witnesses"].size() == 10);
  const nlohmann::json& pairs = ran.result["facts"]["interference"].at(0)["pairs"];
  REQUIRE(pairs.size() == 14);
  CHECK(pairs[13]["second"] == "X;at15");
  CHECK(pairs[13]["volume"] == Approx(0.01));
  CHECK_THAT(run({"check", *this / "a.product"}).out, Catch::Contains("      and 11 more\n"));
}

}  // namespace
}  // namespace solidspec::testing
