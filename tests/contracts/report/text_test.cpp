#include <catch2/catch.hpp>

#include "solidspec/report/report.hpp"
#include "solidspec/report/text/lines.hpp"

namespace solidspec::cli {
namespace {

using Catch::Contains;
using vdm::Fact;

Fact record_with(std::vector<Fact> fields) { return {"", Fact::Record{std::move(fields)}}; }

std::string text_of(vdm::Result result, Verbosity verbosity) {
  return as_text({.command = "check", .results = {std::move(result)}, .verbosity = verbosity}, false);
}

TEST_CASE("a rounded number keeps its whole digits, and a rounded bound is still a bound") {
  CHECK(rounded(9707.730688, 6) == "9707.73");
  CHECK(rounded(12345678.9, 6) == "12345679");
  CHECK(rounded(999999.7, 6) == "1000000");
  CHECK(rounded(-0.0, 6) == "0");
  CHECK(rounded(1.234567e30, 3) == "1.23e+30");
  CHECK(rounded(0.99999996, 6) == "1");
  CHECK(rounded(0.99999996, 6, Rounding::down) == "0.999999");
  CHECK(rounded(0.1000001, 6, Rounding::up) == "0.100001");
  CHECK(rounded(-0.1000001, 6, Rounding::down) == "-0.100001");
  CHECK(rounded(0.1, 6, Rounding::up) == "0.1");
  CHECK(rounded(0.1, 6, Rounding::down) == "0.1");
}

TEST_CASE("points that differ are never printed alike") {
  CHECK(rounded_points(std::vector<vdm::Place>{{1.0 / 3, 1e-17, 2}}) == "(0.3333333, 0, 2)");
  CHECK(rounded_points(std::vector<vdm::Place>{{1, 0, 0}, {1.000000002, 0, 0}}) == "(1, 0, 0) (1.000000002, 0, 0)");
  CHECK(rounded_points(std::vector<vdm::Place>{{1, 0, 0}, {1, 1e-20, 0}}) == "(1, 0, 0) (1, 1e-20, 0)");
}

TEST_CASE("clauses that hold are counted by basis, and none is taken for firmer than it is") {
  vdm::Result result{.name = "part"};
  for (int i = 0; i < 7; ++i) {
    vdm::Verdict& made = result.verdicts.emplace_back(vdm::verdict({fmt::format("c.{}", i), "it is so"}, true));
    if (i < 3) continue;
    made.clause.basis = vdm::Basis::toleranced;
    made.tolerances = {{"gap", 0.1 * i}, {"angle", 0.5}};
    if (i == 6) made.samples = 9;
  }
  CHECK(text_of(result, Verbosity::brief) ==
        "part: holds\n"
        "  holds     3 clauses [exact]\n"
        "  holds     3 clauses [toleranced: gap up to 0.5, angle 0.5]\n"
        "  holds     c.6 (sampled at 9 points) [sampled: gap 0.6, angle 0.5]\n");
  CHECK_THAT(text_of(result, Verbosity::verbose), Contains("  holds     c.0 [exact]\n") && !Contains("clauses"));
  for (std::size_t i = 0; i < 3; ++i) result.verdicts[i].status = vdm::Status::undecided;
  CHECK_THAT(text_of(result, Verbosity::brief), Contains("undecided c.0") && Contains("undecided c.2"));
}

TEST_CASE("neither a sampled result among several nor an erratum that passes reads like a plain success") {
  vdm::Clause clause{"c", "it is so"};
  const vdm::Result exact{"a", {vdm::verdict(clause, true)}};
  const vdm::Result mixed{"b", {vdm::verdict(clause, true), vdm::sampled(clause, true, 9)}};
  CHECK_THAT(as_text({"check", {}, {exact, mixed}}, false), Contains("a: holds\nb: holds (partly sampled)\n"));
  clause.is_known_false = true;
  CHECK_THAT(text_of({"suite", {{.clause = clause, .status = vdm::Status::passed, .cases = 1}}}, Verbosity::brief),
             Contains("passed    c (1 case; known to be false"));
}

TEST_CASE("a list of records is a table with aligned columns, of which the brief text has the start") {
  Fact::List holes;
  for (std::uint64_t i = 0; i < 12; ++i)
    holes.items.push_back(
        record_with({{"name", i == 1 ? "größer\n" : "h"}, {"area", 100.0 / static_cast<double>(i + 1)}}));
  const vdm::Result result{.name = "part", .facts = {{"volume", 2.0 / 3}, {"hole", holes}}};
  CHECK_THAT(text_of(result, Verbosity::brief), Contains("\n  volume  0.666667\n\n"
                                                         "  hole (12)\n"
                                                         "    name           area\n"
                                                         "    h               100\n"
                                                         "    größer\\x0a       50\n"
                                                         "    h           33.3333\n") &&
                                                    Contains("and 2 more, which --verbose lists"));
  CHECK_THAT(text_of(result, Verbosity::verbose), Contains("8.33333") && !Contains("more"));
}

TEST_CASE("long text is broken at spaces, but never a command or a word") {
  const auto wrapped = [](const std::string& words) {
    text::Lines lines(false);
    lines.add_wrapped("  note: ", words);
    return lines.take();
  };
  const std::string word(100, 'w');
  CHECK(wrapped(word + " " + word) == "  note: " + word + "\n        " + word + "\n");
  CHECK(wrapped(word + word + " x") == "  note: " + word + word + "\n        x\n");
  CHECK(wrapped("try: solidspec " + word + " " + word) == "  note: try: solidspec " + word + " " + word + "\n");
}

}  // namespace
}  // namespace solidspec::cli
