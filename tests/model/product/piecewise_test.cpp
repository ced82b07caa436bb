#include "model/product/piecewise.hpp"

#include <random>

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include "formats/product/expand.hpp"
#include "model/product/planar.hpp"
#include "spec/boolean/point_set.hpp"
#include "spec/product/depth_index.hpp"

namespace solidspec::testing {
namespace {

product::Part part_from(const std::string& text) { return product::expanded(formats::parse_product(text)).parts.at(0); }

TEST_CASE("a Boolean with many pieces that lie apart is exact when it is made piece by piece") {
  using solid::Operation;
  const auto [operation, piece] = GENERATE(table<Operation, std::string>(
      {{Operation::subtract, "form = BLOCK width = 1 depth = 1 height = 3"},
       {Operation::subtract, "form = BLOCK width = 1 depth = 1 height = 1"},
       {Operation::subtract, "form = WEDGE width = 1 depth = 0.7 height = 2 translate_z = 0.3 rotate_z = 30"},
       {Operation::subtract, "form = BLOCK width = 1 depth = 1 height = 3 translate_x = -1.8"},
       {Operation::unite, "form = BLOCK width = 1 depth = 1 height = 2 translate_z = 2"},
       {Operation::unite, "form = BLOCK width = 1 depth = 1 height = 3"}}));
  CAPTURE(piece);
  std::string terms;
  std::string sets;
  for (int i = 0; i < 20; ++i) {
    terms += fmt::format(" piece;at{}", i);
    // Every other row is staggered, so that walls in one plane look opposite ways.
    sets +=
        fmt::format("at{} {{ translate_x = {} translate_y = {} }}\n", i, 2 * (i % 5) + i / 5 % 2 - 4, 2 * (i / 5) - 3);
  }
  const solid::Solid base = evaluate_planar(part_from("main a { form = BLOCK width = 12 depth = 9 height = 2 }"));
  const solid::Solid tools =
      evaluate_planar(part_from(fmt::format("main b {{ EQUATION: ( +{} ) }} piece {{ {} }} {}", terms, piece, sets)));
  const solid::Solid made = product::piecewise_boolean(operation, base, tools).value_or(solid::Solid());
  CHECK(made.is_valid());
  CHECK(judge_point_set(operation, {base, tools}, made, {.tolerance = 0.0}).verdict.holds());
}

TEST_CASE("the index of an equation agrees with the equation, also with a primitive replaced") {
  std::mt19937 random(GENERATE(range(0U, 40U)));
  std::string sets = "all { form = BLOCK width = 9 depth = 9 height = 9 }\n";
  for (int i = 0; i < 30; ++i) {
    const auto place = [&] { return static_cast<int>(random() % 7) - 3; };
    sets += fmt::format("p{} {{ form = CONE radius = 2 height = 3 rotate_x = {} ", i, 90 * (i % 4));
    for (const char axis : {'x', 'y', 'z'}) sets += fmt::format("translate_{} = {} ", axis, place());
    sets += "}\n";
  }
  const std::function<std::string(int)> term = [&](int depth) {
    if (depth == 0) return random() % 30 == 0 ? std::to_string(random() % 2) : fmt::format("p{}", random() % 30);
    std::string text = fmt::format("( {}", "++&~"[random() % 4]);
    for (auto count = text[2] == '~' ? 1 : 2 + random() % (text[2] == '+' ? 10 : 2); count > 0; --count)
      text += ' ' + term(static_cast<int>(random() % static_cast<unsigned>(depth)));
    return text + " )";
  };
  const product::Part part = part_from(fmt::format("main a {{ EQUATION: ( & all {} ) }}\n{}", term(4), sets));
  const product::DepthIndex index(part);
  const auto agrees = [](double fast, double defined) {
    return (fast > 0) == (defined > 0) && std::abs(fast) >= std::abs(defined);
  };
  std::uniform_real_distribution<double> coordinate(-5, 5);
  int wrong = 0;
  for (int i = 0; i < 200; ++i) {
    const Vec3 p{coordinate(random), coordinate(random), coordinate(random)};
    std::vector<double> depths = part.depths_at(p);
    wrong += agrees(index.depth(p), part.depth(depths)) ? 0 : 1;
    const std::size_t leaf = random() % depths.size();
    depths[leaf] = i % 2 == 0 ? Box::far : -Box::far;
    wrong += agrees(index.depth_with(leaf, i % 2 == 0 ? product::Sign::universal : product::Sign::empty, p),
                    part.depth(depths))
                 ? 0
                 : 1;
  }
  CHECK(wrong == 0);
}

}  // namespace
}  // namespace solidspec::testing
