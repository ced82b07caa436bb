#pragma once

#include "geometry/sign_tests.hpp"

// The triangle-triangle test. Like those of sign_tests.hpp, it runs on a mesh's vertices and on symbolic points.

namespace solidspec {

/// What two closed triangles have in common.
struct Contact {
  using Kind = ContactKind;
  /// Edge i runs from corner i to the next.
  using Edge = std::optional<std::size_t>;

  Kind kind = Kind::none;
  /// For a segment: the edge of each triangle that it lies on, or none if it runs through the interior.
  Edge first_edge = {};
  Edge second_edge = {};

  bool operator==(const Contact&) const = default;
};

/// Where a triangle meets a plane that does not contain it: an interval, between the places where its boundary goes
/// down and where it comes up. Each place is given as an edge, from its higher end to its lower.
struct PlaneCut {
  VertexPair down{};
  VertexPair up{};
  bool is_point = false;
  Contact::Edge along_edge;

  PlaneCut(const Triangle& t, const Signs& side) {
    for (std::size_t i = 0; i < 3; ++i) {
      const int here = side[i];
      const int there = side[next(i)];
      if (here == 0 && there == 0) along_edge = i;
      if (here == 0 && there == side[previous(i)]) is_point = true;
      if (here > there) down = {t[i], t[next(i)]};
      if (here < there) up = {t[next(i)], t[i]};
    }
  }
};

/// Both cuts lie on the line where the planes meet, and one orientation orders any two of their ends along it.
template <class Points>
Contact transversal_contact(const Points& points, const PlaneCut& first, const PlaneCut& second) {
  const int past_start = order_of_cuts(points, first.up, second.up);
  if (past_start < 0) return {};
  const int before_end = -order_of_cuts(points, first.down, second.down);
  if (before_end < 0) return {};
  if (past_start == 0 || before_end == 0 || first.is_point || second.is_point) return {ContactKind::point};
  return {ContactKind::segment, first.along_edge, second.along_edge};
}

/// The side of the edge's line on which each corner lies, seen along the axis; none if one lies on the side `inward`.
template <class Points>
std::optional<Signs> sides_if_beyond(const Points& points, const VertexPair& edge, const Triangle& t, int inward,
                                     std::size_t axis) {
  Signs side{};
  for (std::size_t j = 0; j < 3; ++j) {
    side[j] = points.orientation_2d(edge[0], edge[1], t[j], axis);
    if (side[j] == inward) return std::nullopt;
  }
  return side;
}

/// The contact of coplanar triangles, if the line of one of the first's edges has the second wholly on its far side.
template <class Points>
std::optional<Contact> contact_across_an_edge(const Points& points, const Triangle& first, const Triangle& second,
                                              std::size_t axis) {
  const int inward = points.orientation_2d(first[0], first[1], first[2], axis);
  for (std::size_t i = 0; i < 3; ++i) {
    const VertexPair edge{first[i], first[next(i)]};
    const std::optional<Signs> beyond = sides_if_beyond(points, edge, second, inward, axis);
    if (!beyond) continue;
    const Signs& side = *beyond;
    for (std::size_t j = 0; j < 3; ++j) {
      if (side[j] != 0 || side[previous(j)] == 0) continue;
      const ContactKind kind = collinear_contact(points, edge, {second[j], second[side[next(j)] == 0 ? next(j) : j]});
      return kind == ContactKind::segment ? Contact{kind, i, j} : Contact{kind};
    }
    return Contact{};
  }
  return std::nullopt;
}

template <class Points>
Contact coplanar_contact(const Points& points, const Triangle& a, const Triangle& b) {
  const std::size_t axis = points.facing_axis(a).value_or(0);
  if (const auto found = contact_across_an_edge(points, a, b, axis)) return *found;
  if (const auto found = contact_across_an_edge(points, b, a, axis)) {
    return {found->kind, found->second_edge, found->first_edge};
  }
  return {ContactKind::area};
}

/// Both triangles must have area.
template <class Points>
Contact triangle_contact(const Points& points, const Triangle& first, const Triangle& second) {
  const Signs of_first = sides(points, second, first);
  if (all_on_one_side(of_first)) return {};
  if (of_first == Signs{}) return coplanar_contact(points, first, second);
  const Signs of_second = sides(points, first, second);
  if (all_on_one_side(of_second)) return {};
  return transversal_contact(points, PlaneCut(first, of_first), PlaneCut(second, of_second));
}

}  // namespace solidspec
