#include "model/assembly/abstract_objects.hpp"

#include <catch2/catch.hpp>

#include "checks/assembly/abstract_parts.hpp"
#include "model/assembly/abstract_connectives.hpp"
#include "model/assembly/patches.hpp"

namespace solidspec::testing {
namespace abstract_objects {

using assembly::abstract::Feature;
using assembly::abstract::Object;
using assembly::abstract::Relations;
using Names = std::set<std::string>;

Feature disc(int x, int y, const Rational& radius, int z = 0) {
  return {"disc", assembly::Circle<Rational>{{x, y, z}, radius, {x, y, z}, {0, 0, 1}}};
}

Feature square(int x, int y, int side) {
  return {"square", assembly::Rectangle<Rational>{{{x, y, 0}, {x + side, y, 0}}, {{x, y, 0}, {x, y + side, 0}}}};
}

/// 0 if they are not computed.
std::size_t count_connectives(Feature whole, std::vector<Feature> pieces) {
  whole.removed = std::move(pieces);
  return computed_connectives(whole).value_or(assembly::abstract::Curves()).size();
}

TEST_CASE("thesis objects: connectives are computed for holes that touch neither the edge nor each other") {
  CHECK(count_connectives(square(0, 0, 10), {disc(3, 3, 2), square(5, 5, 2)}) == 9);
  CHECK(count_connectives(square(0, 0, 10), {disc(3, 3, 3)}) == 0);
  CHECK(count_connectives(square(0, 0, 10), {disc(3, 3, 2), square(5, 2, 2)}) == 0);
  CHECK(count_connectives(square(0, 0, 10), {square(1, 1, 2), square(4, 1, 2)}) == 12);
  CHECK(count_connectives(square(0, 0, 10), {square(1, 1, 2), square(3, 3, 2)}) == 0);
  CHECK(count_connectives(square(0, 0, 10), {disc(3, 3, 1, 1)}) == 0);
  CHECK(count_connectives(disc(0, 0, 5), {disc(-2, 0, 1), disc(2, 0, 2)}) == 3);
  CHECK(count_connectives(disc(0, 0, 5), {disc(-2, 0, 2), disc(2, 0, 2)}) == 0);
  CHECK(count_connectives(disc(0, 0, 5), {square(0, 1, 3)}) == 0);
  CHECK(count_connectives(disc(0, 0, 1), {disc(0, 0, 3)}) == 0);
}

/// A round peg with a head, and a socket whose blind hole has this depth; or none, if that is 0.
Relations peg_on_socket(int depth) {
  const Object peg = checks::object_through("peg", {{0, -2, true, "tip"},
                                                    {1, -2, true, "shank"},
                                                    {1, 0, true, "underside"},
                                                    {2, 0, true, "edge"},
                                                    {2, 1, true, "crown"},
                                                    {0, 1, true}});
  std::vector<checks::Rim> rims{{0, -4, true, "bottom"}, {3, -4, true, "side"}, {3, 0, true, "top"}};
  if (depth > 0) rims.insert(rims.end(), {{1, 0, true, "bore"}, {1, -depth, true, "floor"}});
  rims.push_back({0, -depth, true});
  const Object socket = checks::object_through("socket", rims);
  assembly::PointSet points;
  checks::add_points_of(peg, points);
  checks::add_points_of(socket, points);
  return relations_of(assembly::abstract::reference_object_operations(), peg, socket, {points.begin(), points.end()});
}

Names mates_in(const Relations& all) {
  Names names;
  for (const auto& pair : all.can_mate) names.insert(all.name_of(pair));
  return names;
}

TEST_CASE("thesis objects: a face with a pin mates only with one that has a hole for it") {
  CHECK(mates_in(peg_on_socket(2)) ==
        Names{"peg.tip and socket.floor", "peg.shank and socket.bore", "peg.underside and socket.top"});
  CHECK(mates_in(peg_on_socket(3)) == Names{"peg.shank and socket.bore", "peg.underside and socket.top"});
  const Relations on_solid = peg_on_socket(0);
  CHECK(on_solid.contacts.size() == 1);
  CHECK(mates_in(on_solid).empty());
}

TEST_CASE("thesis objects: the third object has the untouched features, and the rest of those partly covered") {
  const auto third = assembly::abstract::reference_object_operations().assemble(peg_on_socket(3), {{1, 8}});
  Names names;
  for (const Feature& feature : third.value_or(Object()).features) names.insert(feature.name);
  CHECK(names == Names{"peg.tip", "peg.edge", "peg.crown", "socket.bottom", "socket.side", "socket.floor",
                       "the rest of socket.top", "the rest of socket.bore"});
}

TEST_CASE("thesis objects: chopping keeps the side from which the normal leads to the plane") {
  const auto half = assembly::reference_feature_operations().chop(
      {disc(0, 0, 2).primitive, {-2, 0, 0}, {2, 0, 0}, {0, 0, 0}, {1, 0, 0}, {1, 0, 0}});
  CHECK((half && half->has({-1, 0, 0}) && !half->has({1, 0, 0})));
}

}  // namespace abstract_objects
}  // namespace solidspec::testing
