#include "checks/product/suite.hpp"
#include "formats/product/product_text.hpp"
#include "tests/support/faulty.hpp"

namespace solidspec::testing {
namespace {

using namespace product;

vdm::Result on_files(const checks::FormatSetting& format, std::uint64_t cases = 60) {
  return campaign_like(1, checks::products_suite({.format = format}), cases);
}

/// Our reader, with each set changed afterwards.
checks::FormatSetting misreading(void (*spoil)(NamedSet&)) {
  return {.read = [=](const std::string& text) {
    std::optional<Description> read = checks::description_in(text);
    if (read) std::ranges::for_each(*read, spoil);
    return read;
  }};
}

TEST_CASE("our reader meets every clause of the product format") {
  const vdm::Result result = on_files({}, 200);
  for (const vdm::Clause& clause : format_clauses().clauses()) {
    INFO(clause.id);
    CHECK(verdict_on(result, clause.id).status == vdm::Status::passed);
  }
}

TEST_CASE("a reader that refuses nothing, or everything, is caught") {
  const auto lenient = [](const std::string& text) {
    return std::optional(checks::description_in(text).value_or(Description()));
  };
  check_falsified(on_files({.read = lenient}),
                  {"format.one-main", "format.names", "format.no-recursion", "format.brackets"});
  check_falsified(on_files({.read = [](const std::string&) { return std::optional<Description>(); }}, 1),
                  {"format.sets"});
}

TEST_CASE("a reader that drops a property, or an appended set, is caught") {
  check_falsified(on_files(misreading([](NamedSet& set) { set.properties.erase("finish"); }), 1), {"format.sets"});
  const auto bare = [](NamedSet& set) {
    if (set.equation) set.equation = Expression(set.equation->sign(), set.equation->operands());
  };
  check_falsified(on_files(misreading(bare), 10), {"format.equations"});
}

TEST_CASE("an expansion that unites an assembly, or forgets what is appended, is caught") {
  const auto united = [](const std::string& text) {
    return std::vector{whole_of(expanded(formats::parse_product(text)))};
  };
  check_falsified(on_files({.expand = united}, 20), {"format.assembly", "format.expansion"});
  const bool forgets_the_place = GENERATE(false, true);
  const auto forgetful = [=](const std::string& text) {
    std::vector<Part> parts = checks::parts_in(text);
    for (Leaf& leaf : parts[0].leaves) {
      if (forgets_the_place) {
        leaf.rough.placement = {};
      } else {
        leaf.properties.erase("finish");
      }
    }
    return parts;
  };
  check_falsified(on_files({.expand = forgetful}, 10), {"format.appended"});
}

TEST_CASE("substitution puts a name's appended sets on its equation") {
  const auto with = [](const std::string& name, const std::string& equation) {
    return NamedSet{name, name == "kit", formats::parse_expression(equation)};
  };
  const Description kit{with("kit", "( : ring pin;up )"), with("ring", "( & A ( ~ B ) )"),
                        with("pin", "( + B C;x );y")};
  CHECK(to_string(substituted(kit)) == "( : ( & A ( ~ B ) ) ( + B C;x );y;up )");
}

}  // namespace
}  // namespace solidspec::testing
