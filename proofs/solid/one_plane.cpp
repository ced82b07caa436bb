#include <bit>

#include "proofs/solid/sign_steps.hpp"
#include "proofs/solid/triangle_scripts.hpp"
#include "spec/solid/triangle_lemmas.hpp"

namespace solidspec::proofs {
namespace {

using namespace solid;

using Plane = InOnePlane<Term>;

/// The subsets of the six corners that have this size, each in ascending order.
std::vector<std::vector<VertexId>> choices_of_corners(int size) {
  std::vector<std::vector<VertexId>> all;
  for (unsigned set = 0; set < 64; ++set) {
    if (std::popcount(set) != size) continue;
    std::ranges::copy_if(six_corners, std::back_inserter(all.emplace_back()),
                         [&](VertexId v) { return ((set >> v) & 1U) != 0; });
  }
  return all;
}

/// A triangle's area, by the one term that serves for every order of its corners.
struct SortedArea {
  Term area;
  int sign;

  SortedArea(const Plane& plane, Triangle t) : sign((t[0] > t[1]) != ((t[0] > t[2]) != (t[1] > t[2])) ? -1 : 1) {
    std::ranges::sort(t);
    area = plane.area(t[0], t[1], t[2]);
  }
};

/// Those whose signs the test reads.
std::vector<Triangle> tested_triangles() {
  std::vector<Triangle> all(two_triangles.begin(), two_triangles.end());
  for (const VertexId v : six_corners) {
    for (const VertexId w : other_triangle(v)) all.push_back({v, next_corner(v), w});
  }
  return all;
}

/// Along an axis, every area of the plane is scaled alike.
Formula shadows_agree(Proof& proof, const Plane& plane, std::size_t axis) {
  std::vector<Products> equations;
  Formula all = true;
  for (const auto& [a, b, c] : tested_triangles()) {
    equations.push_back(
        {{plane.in_space.area(a, b, c, axis)}, {plane.in_space.area(0, 1, 2, axis), plane.area(a, b, c)}});
    all = all && equations.back().are_equal();
  }
  proof.have(all);
  return signs_agree(proof, equations);
}

/// The relations among the areas of six points: those of Grassmann and Plücker, and that areas add up.
Formula areas_are_related(Proof& proof, const Plane& plane) {
  Formula identities = true;
  for (const Triangle& t : tested_triangles()) {
    const SortedArea sorted(plane, t);
    identities = identities && plane.area(t[0], t[1], t[2]) == sorted.sign * sorted.area;
  }
  for (const std::vector<VertexId>& v : choices_of_corners(4)) {
    identities = identities && plane.area(v[0], v[1], v[2]) + plane.area(v[0], v[2], v[3]) ==
                                   plane.area(v[0], v[1], v[3]) + plane.area(v[1], v[2], v[3]);
  }
  Formula signs = true;
  for (const VertexId pivot : six_corners) {
    std::vector<Terms> products;
    const auto term = [&](VertexId a, VertexId b, VertexId c, VertexId d) {
      const SortedArea first(plane, {pivot, a, b});
      const SortedArea second(plane, {pivot, c, d});
      products.push_back({first.area, second.area});
      return first.sign * second.sign * product_of(products.back());
    };
    for (const std::vector<VertexId>& v : choices_of_corners(4)) {
      if (std::ranges::count(v, pivot) > 0) continue;
      const Term first = term(v[0], v[1], v[2], v[3]);
      const Term second = term(v[0], v[3], v[1], v[2]);
      identities = identities && first + second == term(v[0], v[2], v[1], v[3]);
    }
    signs = signs && signs_of_products(proof, products);
  }
  return proof.have(identities) && signs;
}

/// A point's side of an edge is the weighted mean of the sides of the other triangle's corners.
Formula sides_are_weighted(Proof& proof, const Plane& plane, VertexId from) {
  const VertexId to = next_corner(from);
  const Triangle& other = other_triangle(from);
  const Term whole = plane.area(other[0], other[1], other[2]);
  std::vector<Terms> products{{whole, plane.area(from, to, any_point)}};
  Term weighted = 0;
  Term total = 0;
  for (const VertexId v : other) {
    const Term weight = plane.area(v, next_corner(v), any_point);
    products.push_back({weight, plane.area(from, to, next_corner(next_corner(v)))});
    weighted += product_of(products.back());
    total += weight;
    // As Barycentric has them.
    products.push_back({weight, whole});
    products.push_back({plane.area(v, next_corner(v), from), whole});
  }
  const Formula identities = proof.have(weighted == product_of(products[0]) && total == whole);
  return identities && signs_of_products(proof, products);
}

/// If every edge has a corner of the other triangle on its inner side, the triangles overlap.
Formula overlap_unless_separated(Proof& proof, const Plane& plane, const Facts& facts) {
  const Term second = plane.area(3, 4, 5);
  const Formula is_unseparated = vdm::for_all(six_corners, [&](VertexId v) {
    const Term whole = v < 3 ? 1 : second;
    return vdm::exists(other_triangle(v), [&](VertexId w) {
      const Term side = plane.area(v, next_corner(v), w);
      return (whole > 0 && side > 0) || (whole < 0 && side < 0);
    });
  });
  const Formula claim = !is_unseparated || plane.has_crossing_edges() || plane.has_common_corners_off_a_line();
  return by_signs_of(proof, {&second, 1}, claim, facts, {});
}

}  // namespace

void in_one_plane(Proof& proof, const Constellation<Term>& x) {
  const Plane plane(x);
  Facts facts{proof.premises_and_claims()};
  for (const VertexId v : six_corners) facts.push_back(sides_are_weighted(proof, plane, v));
  Facts with_relations = facts;
  with_relations.push_back(areas_are_related(proof, plane));
  facts.push_back(overlap_unless_separated(proof, plane, with_relations));
  const Formula is_off_each_line = vdm::for_all(six_corners, [&](VertexId v) {
    return vdm::exists(other_triangle(v), [&](VertexId w) { return plane.area(v, next_corner(v), w) != 0; });
  });
  facts.push_back(proof.have(is_off_each_line, with_relations));

  Terms named;
  for (const VertexId v : two_triangles[0]) named.push_back(plane.in_space.volume(3, 4, 5, v));
  facts.push_back(proof.have(vdm::for_all(named, [](const Term& height) { return height == 0; })));
  for (const std::size_t axis : three_axes) {
    facts.push_back(shadows_agree(proof, plane, axis));
    for (const auto& [a, b, c] : tested_triangles()) named.push_back(plane.in_space.area(a, b, c, axis));
  }
  for (const z3::expr& each : conjuncts(*proof.conclusion().expression()))
    proof.have(Formula(each), facts, {naming(named)});
}

}  // namespace solidspec::proofs
