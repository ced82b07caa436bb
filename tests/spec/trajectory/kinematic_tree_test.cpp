#include "spec/trajectory/kinematic_tree.hpp"

#include <numbers>

#include <catch2/catch.hpp>

#include "formats/robot/srdf.hpp"
#include "formats/robot/urdf.hpp"
#include "tests/support/urdf.hpp"

namespace solidspec::testing::kinematic_trees {
namespace {

using Catch::Contains;
using trajectory::CompoundJoints;

trajectory::PlanningScene tree_of(const std::string& text, const std::string& srdf = "") {
  const robot::Semantics semantics = formats::parse_srdf("<robot name='r'>" + srdf + "</robot>");
  return trajectory::kinematic_tree_of(formats::parse_urdf(text), &semantics, CompoundJoints::split);
}

void check_place(const trajectory::PlanningScene& tree, const std::string& link,
                 const std::map<std::string, double>& given, const Vec3& wanted) {
  collision::Configuration values = tree.home();
  for (const auto& [name, value] : given) values.at(tree.variable_named(name).value_or(values.size())) = value;
  const Vec3 found = link_frames(tree.scene, values).at(tree.link_named(link).value_or(0)).translation;
  CHECK(max_norm(found - wanted) < 1e-12);
}

TEST_CASE("a tree's joints may be in any order, and mimic those of another branch", "[trajectory]") {
  const trajectory::PlanningScene tree = tree_of(
      urdf("dcbax", joint("m", "prismatic", "cd", limit(-9, 9) + "<mimic joint='s' multiplier='-2' offset='1'/>") +
                        joint("t", "continuous", "ac", "<origin xyz='0 0 1'/><axis xyz='0 0 5'/>") +
                        joint("s", "prismatic", "ab", limit(2, 3))));
  CHECK(tree.variables == 2);
  check_place(tree, "b", {}, {2, 0, 0});
  check_place(tree, "d", {{"s", 3}, {"t", std::numbers::pi / 2}}, {0, -5, 1});
}

TEST_CASE("planar and floating joints are series of simple ones", "[trajectory]") {
  constexpr double quarter = std::numbers::pi / 2;
  const std::string arm = joint("k", "fixed", "bc", "<origin xyz='0 1 0'/>");
  check_place(tree_of(urdf("abc", joint("p", "planar", "ab", "<origin xyz='0 0 7'/>") + arm)), "c",
              {{"p/x", 2}, {"p/y", 3}, {"p/theta", quarter}}, {1, 3, 7});
  // Roll takes y to z, pitch that to x, and yaw that to y.
  check_place(tree_of(urdf("abc", joint("f", "floating", "ab") + arm)), "c",
              {{"f/trans_z", 4}, {"f/roll", quarter}, {"f/pitch", quarter}, {"f/yaw", quarter}}, {0, 1, 4});
  check_place(tree_of(urdf("bc", arm), "<virtual_joint name='v' type='planar' parent_frame='map' child_link='b'/>"),
              "c", {{"v/x", 5}}, {5, 1, 0});
}

TEST_CASE("joints that make no tree cannot be moved", "[trajectory]") {
  CHECK_THROWS_WITH(tree_of(urdf("abc", joint("j", "fixed", "ac") + joint("k", "fixed", "bc"))), Contains("line"));
  CHECK_THROWS_WITH(tree_of(urdf("ab", joint("j", "continuous", "ab", "<mimic joint='none'/>"))), Contains("'none'"));
  CHECK_THROWS_WITH(tree_of(urdf("ab", joint("j", "continuous", "ab", "<axis xyz='0 0 0'/>"))), Contains("axis"));
}

TEST_CASE("links with two moving joints between them are tested, unless an SRDF exempts them", "[trajectory]") {
  const robot::Description description = formats::parse_urdf(
      urdf("abcdef", joint("1", "fixed", "ab") + joint("2", "continuous", "bc") + joint("3", "fixed", "cd") +
                         joint("4", "continuous", "de") + joint("5", "continuous", "af")));
  trajectory::PlanningScene tree = trajectory::kinematic_tree_of(description, nullptr, CompoundJoints::held);
  for (std::size_t i = 1; i < tree.scene.links.size(); ++i)
    tree.scene.bodies.push_back({tree.scene.links[i].name, i, {}, nullptr});
  tree.robot_bodies = tree.scene.bodies.size();
  using Names = std::set<std::string>;
  const auto tested = [&](const std::string& srdf) {
    const robot::Semantics semantics = formats::parse_srdf("<robot name='r'>" + srdf + "</robot>");
    Names names;
    for (const collision::Pair& pair : self_pairs_of(tree, description, &semantics)) {
      const auto [first, second] = std::minmax(tree.scene.bodies[pair.first].name, tree.scene.bodies[pair.second].name);
      names.insert(first + second);
    }
    return names;
  };
  CHECK(tested("") == Names{"ae", "be", "cf", "df", "ef"});
  CHECK(tested("<disable_collisions link1='e' link2='a'/>") == Names{"be", "cf", "df", "ef"});
  CHECK(tested("<disable_default_collisions link='f'/><enable_collisions link1='f' link2='d'/>") ==
        Names{"ae", "be", "df"});
}

}  // namespace
}  // namespace solidspec::testing::kinematic_trees
