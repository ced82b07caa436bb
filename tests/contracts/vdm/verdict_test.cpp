#include "solidspec/vdm/verdict.hpp"

#include <catch2/catch.hpp>

#include "solidspec/files/input_error.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::testing {
namespace {

TEST_CASE("verdicts are made with their status, and found by id") {
  std::vector verdicts{vdm::undecided({"a", ""}), vdm::blocked({"b", ""}, {"a"}), vdm::sampled({"c", ""}, true, 7)};
  CHECK(outcome(verdicts) == vdm::Outcome::undecided);
  CHECK(verdict_for(verdicts, "b").blocked_by == std::vector<std::string>{"a"});
  CHECK(verdict_for(verdicts, "c").samples == 7);
  CHECK(find_verdict(verdicts, "d") == nullptr);
  CHECK_THROWS_AS(verdict_for(verdicts, "d"), InternalError);
  accumulate(verdicts, vdm::violated({"c", ""}, {"here"}), "part: ");
  CHECK(verdicts.size() == 3);
  CHECK(verdict_for(verdicts, "c").witnesses.at(0).message == "part: here");
  CHECK(outcome(verdicts) == vdm::Outcome::violated);
}

TEST_CASE("an error keeps its kind on its way out of a file, and out of parallel work") {
  const auto failing = [](const auto& error) {
    formats::from_file("f", [&] {
      for_each_or_first_error(4, [&](std::size_t i) {
        if (i == 2) throw std::remove_cvref_t<decltype(error)>(error);
      });
    });
  };
  CHECK_THROWS_MATCHES(failing(formats::InputError("bad")), formats::InputError, Catch::Message("f: bad"));
  CHECK_THROWS_MATCHES(failing(Undecided("late")), Undecided, Catch::Message("f: late"));
  CHECK_THROWS_MATCHES(failing(InternalError("oops")), InternalError, Catch::Message("a bug in solidspec: oops"));
}

TEST_CASE("a source is cited by its key until its publication is added") {
  const vdm::Source source{"handbook:Rule-7", "2.1"};
  CHECK(citation(source) == "handbook:Rule-7, section 2.1");
  vdm::add_publication({"handbook:", "Handbook", "The Tank Handbook"});
  CHECK(citation(source) == "The Tank Handbook, section 2.1, Rule-7");
}

}  // namespace
}  // namespace solidspec::testing
