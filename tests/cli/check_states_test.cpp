#include <catch2/catch.hpp>

#include "tests/support/rod_arm.hpp"

namespace solidspec::testing {
namespace named_states {

using Catch::Contains;

constexpr const char* clause = "srdf.states-collision-free";

/// With j = 1.57 and k = 2.6, the third rod crosses the first.
struct Folding : Scratch {
  std::string rods = rod_link('a', 1) + rod_link('b', 0.3) + rod_link('c', 0.6);
  std::string joints = hinge_at("j", "ab", 1) + hinge_at("k", "bc", 0.3);

  /// The state is on line 2.
  Run checked(const std::vector<std::pair<std::string, std::string>>& values, const std::string& more = "") const {
    std::string text = "<robot name='r'><group name='arm'/>\n<group_state name='parked' group='arm'>\n";
    for (const auto& [name, value] : values) text += fmt::format("<joint name='{}' value='{}'/>", name, value);
    return run({"check", write("r.urdf", urdf("", rods + joints)), "--srdf",
                write("r.srdf", text + "</group_state>" + more + "</robot>"), "--only", "srdf", "--json", "-"});
  }
  Run folded(const std::string& more = "") const { return checked({{"j", "1.57"}, {"k", "2.6"}}, more); }
};

TEST_CASE_METHOD(Folding, "a named state must not make links collide, unless they are exempt") {
  CHECK(clause_in(checked({{"j", "1.57"}, {"k", "1"}}), clause)["status"] == "holds");
  const Run done = folded();
  REQUIRE(having(done) == Counts{{clause, 1}});
  const nlohmann::json witness = clause_in(done, clause)["witnesses"][0];
  CHECK_THAT(witness["message"], Contains("r.srdf") && Contains("link 'a' and link 'c' collide") &&
                                     Contains("in state 'parked' of group 'arm', with j=1.57, k=2.6"));
  CHECK(witness["lines"] == nlohmann::json{2});
  CHECK(witness["part"] == "parked");
  CHECK(witness["points"][0][0].get<double>() == Approx(0.82).margin(0.02));
  CHECK(folded("<disable_collisions link1='c' link2='a'/>").code == 0);
  CHECK(folded("<virtual_joint name='v' type='floating' parent_frame='w' child_link='a'/>").code == 1);
}

TEST_CASE_METHOD(Folding, "a collision that depends on a joint which the state does not set is no fault") {
  joints = joint("j", "revolute", "ab", "<origin xyz='1 0 0'/><axis xyz='0 0 1'/>" + limit(1.57, 2)) +
           hinge_at("k", "bc", 0.3);
  const Run done = checked({{"k", "2.6"}});
  CHECK(done.code == 0);
  CHECK_THAT(told_under(done, "notes"), Contains("collide") && Contains("does not set"));
  CHECK_THAT(told_under(done, "skipped"), Contains(clause) && Contains("'parked'"));
  CHECK(having(checked({{"j", "1.57"}, {"j", "2"}, {"k", "2.6"}})).empty());

  // A joint that is not between the two links does not matter, nor does one that cannot move.
  rods += rod_link('d', 0.01);
  joints = joint("j", "revolute", "ab", "<origin xyz='1 0 0'/><axis xyz='0 0 1'/>" + limit(1.57, 1.57)) +
           hinge_at("k", "bc", 0.3) + hinge_at("l", "cd", 0.6);
  CHECK(having(checked({{"k", "2.6"}})) == Counts{{clause, 1}});
}

TEST_CASE_METHOD(Folding, "a state sets mimic joints by their drivers, and may give an angle by cosine and sine") {
  joints = joint("j", "continuous", "ab", "<origin xyz='1 0 0'/><axis xyz='0 0 1'/>") +
           joint("k", "continuous", "bc", "<origin xyz='0.3 0 0'/><axis xyz='0 0 1'/><mimic joint='j' offset='1'/>");
  CHECK(having(checked({{"j", "0 1"}})) == Counts{{clause, 1}});
  CHECK(checked({{"j", "1 0"}}).code == 0);
  CHECK(having(checked({{"j", "1e300"}})).empty());
}

TEST_CASE_METHOD(Folding, "links that only touch in a named state leave it undecided") {
  joints = hinge_at("j", "ab", 1) + joint("k", "prismatic", "bc", "<origin xyz='0.3 0 0'/>" + limit(-1, 0));
  CHECK(having(checked({{"j", "0"}, {"k", "-0.3"}}), "undecided").contains(clause));
}

TEST_CASE_METHOD(Folding, "named states are not called free while shapes are unknown") {
  const auto check_unjudged = [&](const std::string& why) {
    const Run done = checked({{"j", "0"}, {"k", "0"}});
    CHECK(done.code == 0);
    CHECK(clause_in(done, clause).is_null());
    CHECK_THAT(told_under(done, "skipped"), Contains(clause) && Contains(why));
  };
  rods += "<link name='d'><collision><geometry><mesh filename='absent.stl'/></geometry></collision></link>";
  check_unjudged("cannot be posed");
  joints += hinge_at("l", "cd", 0.6);
  check_unjudged("absent.stl");
  CHECK(having(folded()) == Counts{{clause, 1}});
  rods = "<link name='a'/><link name='b'/><link name='c'/><link name='d'/>";
  check_unjudged("no link has a <collision>");
}

}  // namespace named_states
}  // namespace solidspec::testing
