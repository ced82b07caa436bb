#include "spec/solid/findings.hpp"

#include <algorithm>
#include <functional>

#include <fmt/core.h>

#include "geometry/mesh/nesting.hpp"
#include "geometry/mesh/seams.hpp"
#include "geometry/penetration.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {
namespace {

using vdm::Truth;
using vdm::Witness;

template <class Items, class IsFault, class Describe>
Truth faults_among(const Items& items, const IsFault& is_fault, const Describe& describe) {
  Truth truth;
  for (const auto& item : items) {
    if (std::invoke(is_fault, item)) truth.add_fault([&] { return describe(item); });
  }
  return truth;
}

constexpr auto always = [](const auto& /*item*/) { return true; };

Witness at_facet(const Mesh& mesh, FacetId facet, std::string_view what) {
  return mesh.witness(fmt::format("facet {} {}", mesh.number(facet), what), mesh.facet(facet), {&facet, 1});
}

Witness at_edge(const Mesh& mesh, const OddEdge& odd, std::string message) {
  return mesh.witness(std::move(message), std::array{odd.edge.low, odd.edge.high}, odd.facets);
}

bool are_places_wanted() { return Truth::witness_limit() > Truth::max_witnesses; }

/// The part of a convex polygon, a segment or a point on the inner side of a plane. Rounding never leaves nothing.
std::vector<Vec3> roughly_clipped(const std::vector<Vec3>& convex, const Vec3& origin, const Vec3& inward) {
  constexpr double rounding = 1e-13;
  std::vector<double> heights(convex.size());
  std::ranges::transform(convex, heights.begin(), [&](const Vec3& p) { return dot(p - origin, inward); });
  const double least = std::min(0.0, std::ranges::max(heights)) - rounding * max_norm(inward);
  std::vector<Vec3> kept;
  for (std::size_t i = 0; i < convex.size(); ++i) {
    const std::size_t j = (i + 1) % convex.size();
    if (!(heights[i] < least)) kept.push_back(convex[i]);
    const auto [low, high] = std::minmax(heights[i], heights[j]);
    if (low < least && high > 0 && (i < j || convex.size() > 2))
      kept.push_back(convex[i] + (convex[j] - convex[i]) * (heights[i] / (heights[i] - heights[j])));
  }
  return kept;
}

/// As `common_part`, but in doubles, for the thousands of witnesses that may never be shown. The triangles must meet.
vdm::Polyline rough_common_part(const Vertices& vertices, const Triangle& a, const Triangle& b) {
  const Vec3& origin = vertices[b[0]];
  const double scale = unit_scale(max_norm(vertices[b[1]] - origin));
  const auto local = [&](VertexId v) { return (vertices[v] - origin) * scale; };
  const auto side = [&](VertexId v) { return vertices.orientation(b[0], b[1], b[2], v); };
  const Vec3 normal = cross(local(b[1]), local(b[2]));
  const std::array sides{side(a[0]), side(a[1]), side(a[2])};
  std::vector<Vec3> part;
  for (std::size_t i = 0; i < 3; ++i) {
    const Vec3 p = local(a[i]);
    const Vec3 q = local(a[next(i)]);
    const double way = std::abs(dot(p, normal)) + std::abs(dot(q, normal));
    if (sides[i] == 0) part.push_back(p);
    if (sides[i] * sides[next(i)] < 0) part.push_back(p + (q - p) * (way > 0 ? std::abs(dot(p, normal)) / way : 0.5));
  }
  for (std::size_t i = 0; i < 3; ++i)
    part = roughly_clipped(part, local(b[i]), cross(normal, local(b[next(i)]) - local(b[i])));
  vdm::Polyline points(part.size());
  std::ranges::transform(part, points.begin(), [&](const Vec3& p) { return (origin + p / scale).at; });
  return points;
}

std::vector<Box> shell_boxes(const Examination& found) {
  std::vector<Box> boxes(found.topology.shell_count);
  for (std::size_t f = 0; f < found.mesh.facet_count(); ++f) {
    for (const VertexId v : found.mesh.facet(f)) boxes[found.topology.shell_of[f]].add(found.mesh.vertices[v]);
  }
  return boxes;
}

std::string_view verb(Meeting how, Contact::Kind kind) {
  if (how == Meeting::overlap) return "overlap";
  if (how == Meeting::cross) return "cross";
  return kind == Contact::Kind::point ? "touch at a point that is no shared vertex"
                                      : "touch along a line that is no shared edge";
}

void add_depth(const Mesh& mesh, std::span<const FacetId> facets, const Triangle& a, const Triangle& b,
               Witness& witness) {
  const double depth = penetration_depth(mesh.vertices, a, b);
  witness.measurement = depth;
  witness.message =
      are_coplanar_but_for_rounding(mesh.vertices, a, b)
          ? fmt::format("{} overlap, in one plane but for rounding; the depth is {:.3g}", mesh.named(facets), depth)
          : fmt::format("{} cross to a depth of {:.3g}", mesh.named(facets), depth);
}

/// The deepest crossing tells whether rounding can explain them all, so it is described first.
std::vector<TrianglePair> with_deepest_first(const Surface& surface, std::vector<TrianglePair> pairs) {
  if (pairs.size() < 2) return pairs;
  std::vector<double> depths(pairs.size());
  for_each_index(pairs.size(), [&](std::size_t i) {
    depths[i] = rough_penetration_depth(surface.vertices(), surface.triangle(pairs[i].first),
                                        surface.triangle(pairs[i].second));
  });
  const auto deepest = pairs.begin() + (std::ranges::max_element(depths) - depths.begin());
  std::rotate(pairs.begin(), deepest, deepest + 1);
  return pairs;
}

std::string misplacement(const MisplacedShell& shell) {
  const int inside = shell.winding_outside + (shell.faces_outward ? 1 : -1);
  return fmt::format("is on a shell that faces {}, with winding number {} round it and {} within it",
                     shell.faces_outward ? "outward" : "inward", shell.winding_outside, inside);
}

}  // namespace

vdm::Witness FacetOutliner::operator()(vdm::Witness witness, std::span<const FacetId> facets) {
  constexpr std::size_t most_corners = 8;
  if (!are_places_wanted()) return witness;
  for (const FacetId f : facets) {
    const auto corners = mesh_.facet(f);
    vdm::Polyline& outline = witness.outlines.emplace_back();
    if (corners.size() <= most_corners) {
      outline.reserve(corners.size() + 1);
      for (const VertexId v : corners) outline.push_back(mesh_.vertices[v].at);
      outline.push_back(outline[0]);
      continue;
    }
    Box& box = boxes_[f];
    if (box.empty()) std::ranges::for_each(corners, [&](VertexId v) { box.add(mesh_.vertices[v]); });
    outline = {box.low.at, box.high.at};
  }
  return witness;
}

Truth degenerate_facets(const Examination& found) {
  FacetOutliner outlined(found.mesh);
  return faults_among(found.surface.flaws(), &FacetFlaws::is_degenerate, [&](const FacetFlaws& flaws) {
    const std::string_view what = flaws.repeated ? "repeats a vertex" : "has no area: its corners lie on a line";
    return outlined(at_facet(found.mesh, flaws.facet, what), {&flaws.facet, 1});
  });
}

Truth warped_facets(const Examination& found) {
  FacetOutliner outlined(found.mesh);
  return faults_among(found.surface.flaws(), &FacetFlaws::is_warped, [&](const FacetFlaws& flaws) {
    const double tolerance = found.planarity.of(found.mesh.vertices, found.mesh.facet(flaws.facet));
    Witness witness = at_facet(
        found.mesh, flaws.facet,
        fmt::format("has corners {:.3g} off its plane; --planarity allows {:.3g}", flaws.deviation, tolerance));
    witness.measurement = flaws.deviation;
    witness.tolerance = tolerance;
    return outlined(std::move(witness), {&flaws.facet, 1});
  });
}

Truth tangled_facets(const Examination& found) {
  FacetOutliner outlined(found.mesh);
  const auto is_tangled = [](const FacetFlaws& flaws) { return flaws.clash.has_value(); };
  return faults_among(found.surface.flaws(), is_tangled, [&](const FacetFlaws& flaws) {
    std::vector<VertexId> scratch;
    const auto outline = found.mesh.outline(flaws.facet, scratch);
    const auto [a, b] = flaws.clash.value_or(PolygonClash{});
    const std::array ends{outline[a], outline[(a + 1) % outline.size()], outline[b], outline[(b + 1) % outline.size()]};
    const std::string message = fmt::format("two edges of facet {} cross or touch", found.mesh.number(flaws.facet));
    return outlined(found.mesh.witness(message, ends, {&flaws.facet, 1}), {&flaws.facet, 1});
  });
}

Truth open_edges(const Examination& found) {
  const Mesh& mesh = found.mesh;
  return faults_among(found.topology.odd_edges, &OddEdge::is_open, [&](const OddEdge& odd) {
    Witness witness = at_edge(mesh, odd,
                              fmt::format("the edge belongs to {}{}", mesh.named(odd.facets),
                                          odd.facets.size() == 1 ? " alone" : ", an odd number"));
    if (const auto& partner = found.partners[static_cast<std::size_t>(&odd - found.topology.odd_edges.data())]) {
      witness.message +=
          fmt::format("; an open edge of facet {} is {:.3g} away", mesh.number(partner->facet), partner->gap);
      witness.measurement = partner->gap;
    }
    return witness;
  });
}

Truth misoriented_edges(const Examination& found) {
  return faults_among(found.topology.odd_edges, &OddEdge::is_misoriented, [&](const OddEdge& odd) {
    const std::string how =
        odd.facets.size() == 2 ? "the same way"
                               : fmt::format("{} one way and {} the other", odd.upward, odd.facets.size() - odd.upward);
    return at_edge(found.mesh, odd, fmt::format("{} run along the edge {}", found.mesh.named(odd.facets), how));
  });
}

Truth crowded_edges(const Examination& found) {
  return faults_among(found.topology.odd_edges, &OddEdge::is_crowded, [&](const OddEdge& odd) {
    return at_edge(found.mesh, odd, "the edge belongs to " + found.mesh.named(odd.facets));
  });
}

Truth pinched_vertices(const Examination& found) {
  return faults_among(found.topology.pinched, always, [&](const PinchedVertex& pinched) {
    std::vector<FacetId> one_of_each;
    one_of_each.reserve(pinched.fans.size());
    for (const auto& fan : pinched.fans) one_of_each.push_back(fan[0]);
    return found.mesh.witness(fmt::format("{} fans meet at the vertex and share no edge there: those of {}",
                                          pinched.fans.size(), found.mesh.named(one_of_each)),
                              {&pinched.vertex, 1}, one_of_each);
  });
}

Truth intersecting_facets(const Examination& found) {
  const Surface& surface = found.surface;
  FacetOutliner outlined(found.mesh);
  std::size_t described = 0;
  return faults_among(with_deepest_first(surface, found.intersections.faults), always, [&](TrianglePair pair) {
    const Triangle a = surface.triangle(pair.first);
    const Triangle b = surface.triangle(pair.second);
    const Contact how = contact(surface.vertices(), a, b);
    const std::array facets{surface.facet_of(pair.first), surface.facet_of(pair.second)};
    // Two triangles do not tell how the whole polygons meet.
    const bool are_whole =
        found.may_touch || found.mesh.facet(facets[0]).size() + found.mesh.facet(facets[1]).size() == 6;
    const Meeting met = meeting(surface, pair, how);
    const std::string_view what = are_whole ? verb(met, how.kind) : "meet outside their shared vertices and edges";
    Witness witness = found.mesh.witness(fmt::format("{} {}", found.mesh.named(facets), what), {}, facets);
    if (++described > Truth::max_witnesses) {
      witness.points = rough_common_part(surface.vertices(), a, b);
    } else {
      for (const ExactPoint& p : common_part(surface.vertices(), a, b)) witness.points.push_back(nearest(p).at);
      if (met == Meeting::cross) add_depth(found.mesh, facets, a, b, witness);
    }
    return outlined(std::move(witness), facets);
  });
}

Truth wrong_windings(const Examination& found) {
  const Surface& surface = found.surface;
  const std::vector<Seam> seams = all_seams(surface, found.topology, found.intersections.seams);
  Truth untwisted = faults_among(find_twisted_seams(surface, seams), always, [&](const TwistedSeam& seam) {
    const std::array facets{surface.facet_of(seam.sheets[0]), surface.facet_of(seam.sheets[1])};
    Witness witness = found.mesh.witness(
        found.mesh.named(facets) +
            " follow each other round the edge and face the same way, so the winding number takes three values there",
        {}, facets);
    witness.points = {seam.ends[0].at, seam.ends[1].at};
    return witness;
  });
  if (!untwisted) return untwisted;
  const auto misplaced = find_misplaced_shells(surface, *found.index, found.topology, seams, found.volume.value_or(0));
  const std::vector<Box> boxes = are_places_wanted() && !misplaced.empty() ? shell_boxes(found) : std::vector<Box>();
  return faults_among(misplaced, always, [&](const MisplacedShell& shell) {
    const FacetId facet = surface.facet_of(shell.triangle);
    Witness witness = at_facet(found.mesh, facet, misplacement(shell));
    if (boxes.empty()) return witness;
    const Box& box = boxes[found.topology.shell_of[facet]];
    witness.outlines.push_back({box.low.at, box.high.at});
    return witness;
  });
}

}  // namespace solidspec::solid
