#include "spec/clearance/simple_solids.hpp"

#include "solidspec/vdm/operation.hpp"
#include "spec/thesis.hpp"

namespace solidspec::clearance {
namespace {

using vdm::Truth;
using Points = std::vector<ExactPoint>;

Truth at_point(const ExactPoint& p, bool holds, std::string_view otherwise) {
  return vdm::or_else(holds, [&] { return vdm::Witness{std::string(otherwise), {nearest(p).at}}; });
}

Truth is_a_regular_patch(const CyclidePatch& patch) {
  Truth truth = patch.radius > 0;
  for (const ExactPoint& p : patch.points)
    truth &=
        at_point(p, patch.surface(p) == 0 && rate_of(patch.surface, p) > 0, "this is no such point of the cyclide");
  return truth;
}

Truth has_the_offset_points(const CyclidePatch& patch, const Cyclide<Rational>& result) {
  Truth truth;
  for (const ExactPoint& p : patch.points) {
    // By offset.cyclide, the rate is the length of the gradient.
    const ExactPoint q = gradient_of(patch.surface, p) * (patch.radius / rate_of(patch.surface, p));
    truth &= at_point(p + q, dot(q, q) == patch.radius * patch.radius && result(p + q) == 0,
                      "this point of the offset is off the cyclide");
  }
  return truth;
}

Truth can_be_revolved(const Revolution& solid) {
  return solid.radius > 0 && solid.area.is_valid() &&
         std::ranges::all_of(solid.area.corners, [](const ExactPoint& p) { return p[0] >= 0; });
}

/// Within the area, and on both sides of the radius over each side and each corner.
Points probes_round(const Revolution& solid) {
  const PlanarArea& area = solid.area;
  Points probes;
  for (std::size_t i = 0; i < area.corners.size(); ++i) {
    const ExactPoint slant = on_arc(area.normal_before(i), area.normals[i], 0.5);
    for (const double share : {-0.25, 1.0, 1.015625}) {
      probes.push_back((area.corners[i] + area.after(i)) / 2 + area.normals[i] * (solid.radius * share));
      probes.push_back(area.corners[i] + slant * (solid.radius * share));
    }
  }
  return probes;
}

Truth is_the_planar_obstacle(const Revolution& solid, const GeneratingArea& result) {
  Truth truth;
  for (const ExactPoint& p : probes_round(solid)) {
    const bool circle_meets = squared_distance_in_plan(solid.area.corners, p) <= solid.radius * solid.radius;
    const bool is_wanted = p[0] >= 0 && circle_meets;
    truth &= at_point(p, result.contains(p) == is_wanted,
                      is_wanted ? "this point is missing from the area" : "this point is wrongly in the area");
  }
  return truth;
}

Truth revolves_into_the_obstacle(const Revolution& solid, const GeneratingArea& result) {
  // By offset.revolution, the nearest point is in one of the first two of these half-planes.
  const std::array<std::pair<Rational, Rational>, 3> turns{{{1, 0}, {-1, 0}, {Rational(4) / 5, Rational(3) / 5}}};
  Truth truth;
  for (const ExactPoint& p : probes_round(solid)) {
    const bool sphere_meets = std::ranges::any_of(turns, [&](const auto& turn) {
      const Rational across = p[0] * turn.second;
      return squared_distance_in_plan(solid.area.corners, {p[0] * turn.first, p[1], 0}) + across * across <=
             solid.radius * solid.radius;
    });
    truth &= at_point(p, result.contains({abs(p[0]), p[1], 0}) == sphere_meets,
                      sphere_meets ? "here the sphere meets the solid, but is outside the revolved area"
                                   : "here the sphere misses the solid, but is in the revolved area");
  }
  return truth;
}

Truth can_be_extruded(const Extrusion& solid) { return solid.radius > 0 && solid.height > 0 && solid.area.is_valid(); }

ExactPoint upward(const Rational& by) { return {0, 0, by}; }

Truth has_translated_ends(const Extrusion& solid, const ExtrusionFaces& result) {
  const auto is_lifted = [&](const Polygon& end, const Rational& to) {
    return std::ranges::equal(end, solid.area.corners, {}, [&](const ExactPoint& p) { return p - upward(to); });
  };
  return is_lifted(result.bottom, -solid.radius) && is_lifted(result.top, solid.height + solid.radius);
}

Truth are_just(const std::vector<ConvolutionFace>& found, const std::vector<ConvolutionFace>& wanted) {
  Truth truth;
  for (const ConvolutionFace& face : wanted)
    truth &= at_point(*face.feet.begin() + *face.spokes.begin(), std::ranges::count(found, face) == 1,
                      "a face with this corner is missing or repeated");
  return truth &= vdm::or_else(found.size() <= wanted.size(), [] { return vdm::Witness{"there are too many faces"}; });
}

/// The convolution of the circle and the area's boundary: a segment for each side, and an arc for each convex corner.
std::vector<ConvolutionFace> planar_convolution(const PlanarArea& area, const Rational& radius) {
  std::vector<ConvolutionFace> curves;
  for (std::size_t i = 0; i < area.corners.size(); ++i) {
    curves.push_back({{area.corners[i], area.after(i)}, {area.normals[i] * radius}});
    if (area.is_convex_at(i))
      curves.push_back({{area.corners[i]}, {area.normal_before(i) * radius, area.normals[i] * radius}});
  }
  return curves;
}

Truth has_swept_walls(const Extrusion& solid, const ExtrusionFaces& result) {
  std::vector<ConvolutionFace> swept = planar_convolution(solid.area, solid.radius);
  for (ConvolutionFace& face : swept) {
    for (const ExactPoint& p : Points(face.feet.begin(), face.feet.end())) face.feet.insert(p + upward(solid.height));
  }
  return are_just(result.of_walls, swept);
}

/// Of the curves of the planar convolution with this many feet, the faces that join each to the offsets of the ends.
std::vector<ConvolutionFace> joining_the_ends(const Extrusion& solid, std::size_t feet) {
  std::vector<ConvolutionFace> faces;
  for (const ConvolutionFace& curve : planar_convolution(solid.area, solid.radius)) {
    if (curve.feet.size() != feet) continue;
    for (const bool is_top : {false, true}) {
      ConvolutionFace& face = faces.emplace_back(ConvolutionFace{{}, curve.spokes});
      face.spokes.insert(upward(is_top ? solid.radius : -solid.radius));
      for (const ExactPoint& p : curve.feet) face.feet.insert(is_top ? p + upward(solid.height) : p);
    }
  }
  return faces;
}

ExactPoint middle_foot(const ConvolutionFace& face) {
  ExactPoint sum{};
  for (const ExactPoint& p : face.feet) sum = sum + p;
  return sum / face.feet.size();
}

Truth has_edge_faces(const Extrusion& solid, const ExtrusionFaces& result) {
  const std::vector<ConvolutionFace> wanted = joining_the_ends(solid, 2);
  Truth truth = are_just(result.of_edges, wanted);
  for (const ConvolutionFace& face : wanted) {
    Points spokes(face.spokes.begin(), face.spokes.end());
    if (spokes[0][2] == 0) std::swap(spokes[0], spokes[1]);
    // The narrower a gap in the area, the nearer to the end's offset is what is left.
    bool is_partly_kept = false;
    for (double share = 0.5; !is_partly_kept && share > 0x1p-64; share /= 2)
      is_partly_kept = !result.removes(middle_foot(face), on_arc(spokes[0], spokes[1], share));
    truth &= at_point(middle_foot(face), is_partly_kept, "the whole face of this edge is removed");
  }
  return truth;
}

Truth has_vertex_faces(const Extrusion& solid, const ExtrusionFaces& result) {
  return are_just(result.of_vertices, joining_the_ends(solid, 1));
}

Truth leaves_the_boundary(const Extrusion& solid, const ExtrusionFaces& result) {
  Truth truth;
  const auto try_at = [&](const ExactPoint& p, const ExactPoint& q) {
    const ExactPoint centre = p + q;
    // By offset.extrusion.
    const Rational beyond = std::max({Rational(0), -centre[2], centre[2] - solid.height});
    const Rational squared = squared_distance_in_plan(solid.area.corners, centre) + beyond * beyond;
    truth &= result.removes(p, q)
                 ? at_point(centre, squared < solid.radius * solid.radius, "this point is free, but is removed")
                 : at_point(centre, squared == solid.radius * solid.radius, "this point is kept, but is no contact");
  };
  for (const ExactPoint& corner : result.bottom) try_at(corner + upward(solid.radius), upward(-solid.radius));
  for (const ExactPoint& corner : result.top) try_at(corner - upward(solid.radius), upward(solid.radius));
  for (const auto* faces : {&result.of_walls, &result.of_edges, &result.of_vertices}) {
    for (const ConvolutionFace& face : *faces) {
      if (face.feet.empty() || face.spokes.empty()) continue;
      ExactPoint inner = *face.spokes.begin();
      for (const ExactPoint& q : face.spokes) {
        try_at(*face.feet.begin(), q);
        if (inner != -q) inner = on_arc(inner, q, 0.5);
      }
      try_at(middle_foot(face), inner);
    }
  }
  return truth;
}

vdm::Clause on_samples(vdm::Clause clause) { return with_basis(vdm::Basis::sampled, std::move(clause)); }

const auto& cyclide_contract() {
  static const auto contract =
      vdm::operation("cyclide", {{"bajaj:cyclide", "V-A"}})
          .pre({"patch", "r is positive, and at the given points the cyclide moves outward as d grows",
                "r > 0 ∧ ∀ p · f(p) = 0 ∧ −∂f/∂d > 0"},
               is_a_regular_patch)
          .post(on_samples(as_printed("offset", "bajaj:cyclide", "V-A",
                                      "the result is a Dupin cyclide that has the offset of each point of the patch",
                                      "∀ p · f̄(p + r ∇f / |∇f|) = 0")),
                has_the_offset_points);
  return contract;
}

const auto& revolution_contract() {
  const auto printed = [](std::string id, std::string statement, std::string formula) {
    return as_printed(std::move(id), "bajaj:V-C", "V-C", std::move(statement), std::move(formula));
  };
  static const auto contract =
      vdm::operation("revolution")
          .pre(printed("area", "the area is bounded by a Jordan curve, and lies in the closed half-plane of the axis",
                       "r > 0 ∧ Jordan(∂P) ∧ P ⊂ H"),
               can_be_revolved)
          .post(on_samples(printed("generating-area",
                                   "the generating area is the part of the half-plane in which a circle of the radius "
                                   "r meets the given area",
                                   "result = H ∩ CO(circle, P)")),
                is_the_planar_obstacle)
          .post(on_samples(printed("obstacle", "revolved, the generating area is the obstacle of the revolved solid",
                                   "revolve(result) = CO(sphere, revolve(P))")),
                revolves_into_the_obstacle);
  return contract;
}

const auto& extrusion_contract() {
  const auto printed = [](std::string id, std::string statement, std::string formula) {
    return as_printed(std::move(id), "bajaj:V-D", "V-D", std::move(statement), std::move(formula));
  };
  static const auto contract =
      vdm::operation("extrusion")
          .pre(printed("area", "the area is bounded by a Jordan curve", "r > 0 ∧ h > 0 ∧ Jordan(∂P)"), can_be_extruded)
          .post(printed("ends", "the faces of the top and the bottom are those faces, moved outward by r",
                        "top = P + (h + r) z ∧ bottom = P − r z"),
                has_translated_ends)
          .post(
              printed("side-walls", "the faces of the side walls are swept by the area's own convolution with a circle",
                      "walls = conv(circle, ∂P) × [0, h]"),
              has_swept_walls)
          .post(on_samples(printed("edge-faces",
                                   "each top and bottom edge has a face from the offset of that end to the offset of "
                                   "its wall, and it is never removed as a whole",
                                   "∀ E · conv(E) = E + arc(r n, ±r z) ∧ ∃ c ∈ conv(E) · ¬removed(c)")),
                has_edge_faces)
          .post(printed("vertex-faces",
                        "a top or bottom vertex has a face if the area is convex there, and none if it is concave",
                        "∀ v · conv(v) = if convex(v) then v + triangle(r n, r n′, ±r z) else {}"),
                has_vertex_faces)
          .post(on_samples(printed("boundary",
                                   "what is removed from these faces collides, and what is left is on the obstacle's "
                                   "boundary",
                                   "∀ c ∈ faces · if removed(c) then dist(c, B) < r else dist(c, B) = r")),
                leaves_the_boundary);
  return contract;
}

}  // namespace

bool GeneratingArea::contains(const ExactPoint& p) const {
  const auto is_in_disc = [&](const Disc& each) {
    return dot(p - each.centre, p - each.centre) <= each.radius * each.radius;
  };
  const auto is_in_polygon = [&](const Polygon& each) {
    return !each.empty() && squared_distance_in_plan(each, p) == 0;
  };
  return (p[0] >= 0 || !ends_at_the_axis) &&
         (std::ranges::any_of(discs, is_in_disc) || std::ranges::any_of(polygons, is_in_polygon));
}

std::vector<vdm::Verdict> judge_call(const CyclideOffset& implementation, const CyclidePatch& patch) {
  return cyclide_contract().call_without_invariants(implementation, patch).verdicts;
}

std::vector<vdm::Verdict> judge_call(const RevolutionOffset& implementation, const Revolution& solid) {
  return revolution_contract().call_without_invariants(implementation, solid).verdicts;
}

std::vector<vdm::Verdict> judge_call(const ExtrusionOffset& implementation, const Extrusion& solid) {
  return extrusion_contract().call_without_invariants(implementation, solid).verdicts;
}

std::vector<vdm::Clause> simple_solid_clauses() {
  return clauses_of(cyclide_contract(), revolution_contract(), extrusion_contract());
}

}  // namespace solidspec::clearance
