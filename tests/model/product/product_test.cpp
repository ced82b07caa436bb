#include <numbers>
#include <random>
#include <set>

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include "formats/product/expand.hpp"
#include "formats/product/product_text.hpp"
#include "model/product/planar.hpp"
#include "model/product/rational_rotation.hpp"
#include "model/product/rewrite.hpp"
#include "proofs/product/equivalence.hpp"
#include "solidspec/vdm/logic.hpp"
#include "spec/product/algebra.hpp"
#include "spec/product/membership.hpp"

namespace solidspec::testing {
namespace {

using namespace product;
using Catch::Contains;
using formats::parse_expression;
using Texts = std::set<std::string>;

Product read(const std::string& text) { return expanded(formats::parse_product(text)); }

const std::string cube = "\nA { form = BLOCK width = 2 depth = 2 height = 2 }\n";

std::string with_equation(const std::string& equation) { return "main top { EQUATION: " + equation + " }" + cube; }

Texts results(const std::string& text, Law law, Direction direction) {
  const Permutations ways = permutations(parse_expression(text), law, direction);
  Texts all;
  for (std::uint64_t way = 0; way < ways.count; ++way) all.insert(to_string(ways.apply(way)));
  return all;
}

std::string random_term(std::mt19937& random, int depth) {
  const std::string sets = std::array{"", "", "", "", "", ";x", ";y", ";x;y"}.at(random() % 8);
  if (depth == 0 || random() % 5 == 0) return "PQRPQRPQR01"[random() % 11] + (random() % 2 == 0 ? sets : "");
  std::string term = fmt::format("( {} ", "+&~"[random() % 3]);
  for (auto count = term[2] == '~' ? 1 : 1 + random() % 3; count > 0; --count)
    term.append(random_term(random, depth - 1)).append(" ");
  return term + ")" + (depth == 2 ? sets : "");
}

TEST_CASE("a product may be spaced, cased and commented freely") {
  const Product product = read(
      "\xEF\xBB\xBFVERSION 1\r\n/* two\r\nlines */MAIN top{equation:(*A(~A; moved))}// why\r\n"
      "A{Form=block,WIDTH=1e1;depth=\n.5#half\r height = +2. name = Nut  Blank colour = #f00 note = \"a # {b}\" hieght "
      "= 3}"
      "moved { translate_x = 0.1 colour = red }");
  const std::vector<Leaf>& leaves = product.parts.at(0).leaves;
  CHECK(leaves.at(0).exact.size == Dimensions<Rational>{.width = 10, .depth = Rational(0.5), .height = 2, .top = 10});
  CHECK(leaves[0].properties ==
        Properties{{"name", "Nut Blank"}, {"colour", "#f00"}, {"note", "a # {b}"}, {"hieght", "3"}});
  CHECK(leaves.at(1).properties.at("colour") == "red");
  CHECK(leaves[1].exact.placement.translation[0] * 10 == 1);
  REQUIRE(product.notes.size() == 2);
  CHECK_THAT(product.notes[0], Contains("line 6") && Contains("'height'"));
  CHECK_THAT(product.notes[1], Contains("'colour', 'name', 'note'"));
}

TEST_CASE("a text value does not swallow the next property, and a primitive keeps its own name") {
  for (const std::string rest :
       {",translate_x=1", ";translate_x=1", " translate_x /* mm */ = 1", " translate_x\xC2\xA0= 1"})
    CHECK(read(with_equation("A;b") + fmt::format("b {{ material=brass{} }}", rest))
              .parts[0]
              .leaves[0]
              .rough.placement.translation[0] == 1);
  const std::string twins = "B { form = SPHERE radius = 1 } p { translate_z = 1 } q { translate_z = 1 }";
  CHECK(read(with_equation("( + A;p B;q )") + twins).parts[0].leaves.at(1).name == "B;q");
}

TEST_CASE("a bad product is refused with its place and cause") {
  const auto [text, message] = GENERATE(table<std::string, std::string>(
      {{with_equation("( + A ( & A ( ~ A ) )"), "line 1, column 22: this bracket is never closed"},
       {with_equation("( + A ) )"), "column 30: this bracket closes none"},
       {with_equation("( + A a )"), "column 28: the name 'a' is unknown: no set has it, but there is 'A'"},
       {with_equation("A;gone"), "'gone' is unknown"},
       {with_equation("b") + "b { EQUATION: ( + A top ) }", "contains itself: b -> top -> b"},
       {with_equation("( + A ( ~ A ) )"), "unbounded"},
       {with_equation("( ~ A A )"), "takes one operand"},
       {with_equation("( + )"), "expected an operand"},
       {with_equation("( + A ( : A A ) )"), "assembly"},
       {with_equation("( + A b )") + "b { EQUATION: ( : A A ) }", "assembly"},
       {with_equation("A;top"), "cannot be appended"},
       {with_equation("b") + "b { translate_x = 1 }", "no form"},
       {with_equation("A") + cube, "line 4, column 1: the set 'A' is defined already, on line 2"},
       {"main a { form = SPHERE }", "column 6: the SPHERE 'a' is missing its radius"},
       {"main a { form = SPHERE radius = -1 }", "column 33: radius is negative"},
       {"main a { form = SPHERE radius = 1,5 }", "expected a number"},
       {"main a { form = SPHERE radius = 1 mm }", "expected a number"},
       {"main a { form = SPHERE radius = nan }", "expected a number"},
       {"main a { form = SPHERE radius = 1e999999999 }", "limited"},
       {"main a { form = SPHERE radius = 1 radius = 2 }", "twice"},
       {"main a { form = SPHERE radius = 1", "never closed"},
       {"main a { form = BALL }", "expected one of"},
       {"main a { form = TORUS major_radius = 1 minor_radius = 1 }", "less than"},
       {"version 2", "reads version 1"},
       {"", "no set is marked"}}));
  CAPTURE(text);
  CHECK_THROWS_WITH(read(text), Contains(message));
}

TEST_CASE("shared terms are expanded once, and growth past a limit is refused") {
  const auto doubling = [](std::string_view sign, const std::function<std::string(int)>& move) {
    std::string text = with_equation("t60") + "t0 { EQUATION: A }\n";
    for (int i = 1; i <= 60; ++i)
      text += fmt::format("t{0} {{ EQUATION: ( {2} t{1} t{1};m{0} ) }} m{0} {{ {3} }}\n", i, i - 1, sign, move(i));
    return read(text);
  };
  CHECK(evaluate_planar(doubling("+", [](int) { return ""; }).parts[0]).examination().volume == 8);
  CHECK(doubling("+", [](int) { return "translate_x = 3"; }).parts[0].leaves.size() == 61);
  CHECK_THROWS_WITH(doubling("+", [](int i) { return fmt::format("translate_x = {}", 1ULL << i); }),
                    Contains("limit of 2000 primitives"));
  CHECK_THROWS_WITH(doubling(":", [](int) { return ""; }), Contains("limit of 10000 parts"));
  std::string chain = with_equation("t0");
  for (int i = 0; i < 3000; ++i)
    chain += fmt::format("t{} {{ EQUATION: {} }}\n", i, i < 2999 ? fmt::format("t{}", i + 1) : "A");
  CHECK_THROWS_WITH(read(chain), Contains("limit of 2000"));
}

TEST_CASE("placements compose from the inside outward, each turning before it moves") {
  const auto centre = [](const std::string& equation) {
    const std::string sets =
        "out { translate_x = 5 } turn { rotate_z = 90 } both { translate_x = 1 rotate_z = 90 rotate_x = 90 } "
        "group { EQUATION: A;out rotate_z = 180 }";
    return read(with_equation(equation) + sets).parts[0].leaves[0].rough.placement({0, 1, 0});
  };
  CHECK(centre("A;out;turn") == Vec3{-1, 5, 0});
  CHECK(centre("( + A;turn );out") == Vec3{4, 0, 0});
  CHECK(centre("A;both") == Vec3{1, 0, 1});
  CHECK(centre("group;out") == Vec3{0, -1, 0});
}

TEST_CASE("a rational turn is a rotation, within its stated error of the angle") {
  const int degrees = GENERATE(range(-400, 400, 5));
  const auto [placement, error] = rational_rotation(2, degrees);
  CHECK((placement * rational_rotation(2, -degrees).placement == Placement<Rational>()));
  CHECK((dot(placement.rotation.rows[0], placement.rotation.rows[0]) == 1));
  CHECK((error == 0) == (degrees % 90 == 0));
  CHECK(error < 1e-12);
  const double angle = degrees * std::numbers::pi / 180;
  CHECK(length(nearest(placement)({1, 0, 0}) - Vec3{std::cos(angle), std::sin(angle), 0}) <= error + 2e-15);
}

TEST_CASE("membership finds missing material, and material that is far from every primitive") {
  const Part part = read(with_equation("A")).parts[0];
  const auto judged = [&](const std::string& other) {
    const Part made = read(with_equation(other) + "far { translate_x = 50 } low { height = 1.99 }").parts[0];
    const auto is_wrong = [&](const Vec3& p, double depth) {
      return (made.depth(made.depths_at(p)) > 0) != (depth > 0);
    };
    return judge_membership(part, evaluate_planar(made).mesh(), is_wrong);
  };
  CHECK(judged("A").status == vdm::Status::holds);
  CHECK(judged("A").samples > 100);
  CHECK(judged("A;low").status == vdm::Status::violated);
  CHECK(judged("( + A A;far )").status == vdm::Status::violated);
}

TEST_CASE("addresses count operands from 0") {
  const Expression whole = parse_expression("(+ A B ( * C D (+ E F G H)))");
  CHECK(term_at(whole, {2, 2, 2}) == parse_expression("G"));
  CHECK(term_at(whole, {}) == whole);
  CHECK_FALSE(term_at(whole, {0, 0}));
  CHECK(to_string(address_of(whole, 9)) == ":2:2:2");
}

TEST_CASE("the laws give the results that section 8.7.2 lists") {
  constexpr Direction simplify = Direction::simplify;
  constexpr Direction complicate = Direction::complicate;
  CHECK(results("( & A B A C A A;e )", Law::idempotent, simplify) ==
        Texts{"( & A B C A A;e )", "( & A B A C A;e )", "( & B A C A A;e )"});
  CHECK(results("( + A B C )", Law::idempotent, complicate).contains("( + A B B C )"));
  CHECK(results("( & A B ( + C D ) ( & E;x F );y )", Law::associative, simplify) ==
        Texts{"( & A B ( + C D ) E;x;y F;y )"});
  CHECK(results("( & A;x B ( ~ C ) )", Law::associative, complicate).size() == 12);
  CHECK(results("( + A ( & B C ) D )", Law::commutative, simplify).size() == 6);
  CHECK(results("( + A ( & F G );f )", Law::distributive, simplify) == Texts{"( & ( + A F;f ) ( + A G;f ) )"});
  CHECK(results("( & A B ( + C D ) ( + D E ) ( & F G ) )", Law::distributive, complicate) ==
        Texts{"( & A B ( + D ( & C E ) ) ( & F G ) )"});
  CHECK(results("( & ( + C D );x ( + D E ) )", Law::distributive, complicate).empty());
  CHECK(results("( ~ ( ~ ( & A B );x );y ); z", Law::complement, simplify) == Texts{"( & A B );x;y;z"});
  CHECK(results("( + A B ( ~ C ) ( ~ D;x );y )", Law::de_morgan, complicate) ==
        Texts{"( ~ ( & ( ~ A ) ( ~ B ) C D;x;y ) )"});
}

TEST_CASE("every law keeps the set, and none shrinks a simplified expression") {
  std::mt19937 random(7);
  for (int round = 0; round < 400; ++round) {
    const Expression given = parse_expression(random_term(random, 3));
    const Expression simpler = simplified(given);
    const Expression normal = normal_form(given, 1000).value_or(given);
    CAPTURE(to_string(given), to_string(simpler));
    REQUIRE((same_set_by_table(given, simpler) && is_no_larger(given, simpler) && is_fixed_point(simpler)).faults() ==
            0);
    REQUIRE(simplified(simpler).size() == simpler.size());
    REQUIRE(same_set_by_table(given, normal).faults() + is_in_normal_form(normal).faults() == 0);
    for (std::size_t kind = 0; kind < 12; ++kind) {
      const auto ways_at = [&](const Expression& term) {
        return permutations(term, static_cast<Law>(kind / 2), static_cast<Direction>(kind % 2));
      };
      const Address address = address_of(given, random() % given.size());
      if (const Permutations ways = ways_at(term_at(given, address).value_or(given)); ways.count > 0)
        REQUIRE(same_set_by_table(given, replaced(given, address, ways.apply(random() % ways.count))).faults() == 0);
      const Permutations ways = ways_at(simpler);
      for (std::uint64_t way = 0; way < std::min<std::uint64_t>(ways.count, 8); ++way)
        REQUIRE(ways.apply(way).size() >= simpler.size());
    }
  }
}

TEST_CASE("simplification respects appended sets and assemblies") {
  const auto [given, wanted] =
      GENERATE(table<std::string, std::string>({{"( & A ( ~ A ) )", "0"},
                                                {"( + A ( ~ A ) )", "1"},
                                                {"( & A;x ( ~ A );x )", "0"},
                                                {"( & A;x ( ~ A ) )", "( & A;x ( ~ A ) )"},
                                                {"( + A;x;y A;y;x )", "( + A;x;y A;y;x )"},
                                                {"( ~ ( ~ ( & A B );x );y );z", "( & A B );x;y;z"},
                                                {"( + ( & A B ) ( & A C ) )", "( & A ( + B C ) )"},
                                                {"( : A A ( : ( + B B ) ) )", "( : A A B )"}}));
  CHECK(to_string(simplified(parse_expression(given))) == wanted);
}

TEST_CASE("the clauses of the algebra are violated by wrong results") {
  const Expression given = parse_expression("( + A ( & B C ) )");
  const Expression misprint = parse_expression("( + ( & A B ) ( + A C ) )");
  CHECK_FALSE(static_cast<bool>(same_set_by_table(given, misprint)));
  CHECK_THAT(proofs::judge_same_set(given, misprint).witnesses.at(0).message, Contains("lies in C and"));
  CHECK(proofs::judge_same_set(parse_expression("( : A B )"), parse_expression("( : B A )")).status ==
        vdm::Status::violated);
  CHECK_FALSE(static_cast<bool>(is_no_larger(given, misprint)));
  CHECK_FALSE(static_cast<bool>(is_in_normal_form(misprint)));
  for (const char* text :
       {"( ~ ( ~ A ) )", "( + A A )", "( + A 0 )", "( & A )", "( & A ( + A B ) )", "( + A ( ~ A ) )"})
    CHECK_FALSE(static_cast<bool>(is_fixed_point(parse_expression(text))));
}

}  // namespace
}  // namespace solidspec::testing
