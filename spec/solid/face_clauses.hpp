#pragma once

#include <string>
#include <vector>

#include "solidspec/vdm/quantifiers.hpp"
#include "spec/solid/object.hpp"

// What the thesis asks of a single edge or face. These are generic in the number type: `check` evaluates them over
// rationals, and proofs over symbolic terms.

namespace solidspec::solid {

/// The witness names the face in `facets` alone, so that whoever made the object can put that in the user's terms.
template <class Number>
vdm::Witness fault_in(const Facetype<Number>& face, std::string_view what, const std::vector<Point<Number>>& at) {
  vdm::Witness witness{.message = fmt::format("a face {}", what), .facets = {face.id}};
  if constexpr (std::same_as<Number, Rational>) {
    for (const Point<Number>& p : at) witness.points.push_back(place_of(p));
  }
  return witness;
}

/// Placed at a vertex of each of its first few loops.
template <class Number>
vdm::Witness fault_in(const Facetype<Number>& face, std::string_view what) {
  std::vector<Point<Number>> at;
  for (const Loop<Number>& loop : face.loops) {
    if (!loop.empty() && at.size() < vdm::Truth::max_witnesses) at.push_back(loop[0].from());
  }
  return fault_in(face, what, at);
}

/// `holds(d, e)` for each edge d of a loop and the edge e after it, the last and the first included.
template <class Number, class Predicate>
auto for_all_corners(const Facetype<Number>& face, const Predicate& holds) {
  return vdm::for_all(face.loops, [&](const Loop<Number>& loop) {
    return vdm::for_all(std::views::iota(std::size_t{0}, loop.size()),
                        [&](std::size_t i) { return holds(loop[i], loop[(i + 1) % loop.size()]); });
  });
}

/// Twice the area that the loops enclose, along the side from which the outer one runs anticlockwise.
template <class Number>
Vector<Number> area_vector(const Facetype<Number>& face) {
  Vector<Number> sum = Vector<Number>::Zero();
  for (const Loop<Number>& loop : face.loops) {
    for (const Edgetype<Number>& e : loop) sum += (e.from() - loop[0].from()).cross(e.to() - loop[0].from());
  }
  return sum;
}

template <class Number>
auto has_two_distinct_vertices(const Edgetype<Number>& e) {
  return e.vertices.size() == 2 && !vdm::equal(e.from(), e.to());
}

template <class Number>
auto invariant_of(const Edgetype<Number>& e) {
  return has_two_distinct_vertices(e);
}

template <class Number>
auto is_bounded_plane(const Facetype<Number>& face) {
  const Vector<Number> across = area_vector(face);
  return vdm::or_else(std::ranges::distance(face.edges()) >= 3 && !is_zero(across),
                      [&] { return fault_in(face, "encloses no area"); }) &&
         vdm::for_all(face.edges(), [&](const Edgetype<Number>& e) {
           const Point<Number> origin = (*face.edges().begin()).from();
           return vdm::or_else(across.dot(e.from() - origin) == Number(0) && across.dot(e.along()) == Number(0),
                               [&] { return fault_in(face, "has an edge off its plane", e.vertices); });
         });
}

template <class Number>
auto has_perpendicular_normal(const Facetype<Number>& face) {
  return vdm::for_all(face.edges(), [&](const Edgetype<Number>& e) {
    return vdm::or_else(face.normal.dot(e.along()) == Number(0), [&] {
      return fault_in(face, "has an edge that is not perpendicular to its normal", e.vertices);
    });
  });
}

template <class Number>
auto runs_round_its_normal(const Facetype<Number>& face) {
  return vdm::or_else(face.normal.dot(area_vector(face)) > Number(0),
                      [&] { return fault_in(face, "has its normal on the wrong side"); });
}

template <class Number>
auto has_connected_loops(const Facetype<Number>& face) {
  return for_all_corners(face, [&](const Edgetype<Number>& d, const Edgetype<Number>& e) {
    return vdm::or_else(vdm::equal(d.to(), e.from()),
                        [&] { return fault_in(face, "has a gap in a loop", {d.to(), e.from()}); });
  });
}

template <class Number>
auto are_not_collinear(const Facetype<Number>& face, const Edgetype<Number>& d, const Edgetype<Number>& e) {
  return vdm::or_else(!parallel(d.along(), e.along()), [&] {
    return fault_in(face, "has two adjacent edges on one line", {d.from(), d.to(), e.from(), e.to()});
  });
}

template <class Number>
auto corner_has_its_normal(const Facetype<Number>& face, const Edgetype<Number>& d, const Edgetype<Number>& e) {
  return vdm::or_else(has_normal_along(d.from(), e.from(), e.to(), face.normal),
                      [&] { return fault_in(face, "has a corner whose normal is not the face's", {e.from()}); });
}

template <class Number>
auto turns_about_its_normal(const Facetype<Number>& face) {
  return for_all_corners(face, [&](const Edgetype<Number>& d, const Edgetype<Number>& e) {
    return are_not_collinear(face, d, e) && corner_has_its_normal(face, d, e);
  });
}

}  // namespace solidspec::solid
