#include "spec/solid/wall_thickness.hpp"

#include <numeric>

#include <fmt/core.h>

#include "geometry/wall/measures.hpp"
#include "geometry/wall/obstacles.hpp"

namespace solidspec::solid {
namespace {

std::vector<wall::Piece> pieces_of(const wall::Skin& skin) {
  using enum wall::Piece::Kind;
  std::vector<wall::Piece> pieces;
  for (wall::HalfEdge h = 0; h < 3 * skin.size(); ++h) {
    if (h % 3 == 0) pieces.push_back(skin.canonical({face, h}));
    if (h < skin.twin(h)) pieces.push_back(skin.canonical({edge, h}));
    if (skin.has_smooth_vertex(h) || skin.has_sharp_vertex(h)) pieces.push_back({vertex, h});
  }
  return pieces;
}

/// With as many digits as tell it from the other.
std::string told_from(double value, double other) {
  for (int digits = 4; digits < 17; ++digits) {
    std::string text = fmt::format("{:.{}g}", value, digits);
    if (text != fmt::format("{:.{}g}", other, digits)) return text;
  }
  return fmt::format("{}", value);
}

/// The clauses that walls need and that do not hold.
std::vector<std::string> unmet_for_walls(std::span<const vdm::Verdict> verdicts) {
  std::vector<std::string> ids = unmet({"face.nondegenerate", "face.planar", "face.simple", "solid.closed",
                                        "solid.oriented", "solid.no-self-intersection"},
                                       verdicts);
  return ids.empty() ? unmet({"solid.bounds-volume"}, verdicts) : ids;
}

}  // namespace

std::optional<double> definition::thinnest_wall(const Examination& solid, const wall::Demand& demand) {
  const wall::Skin skin(solid);
  const std::vector<wall::Piece> pieces = pieces_of(skin);
  std::vector<TriangleId> triangles(skin.size());
  std::iota(triangles.begin(), triangles.end(), 0U);
  Rational limit = Rational(demand.least - demand.rounding) * skin.scale();
  std::optional<Rational> least;
  for (const wall::Piece a : pieces) {
    for (const wall::Piece b : pieces) {
      const auto chord = a.kind <= b.kind ? shortest_clear_chord(skin, a, b, limit, triangles) : std::nullopt;
      if (!chord || (least && chord->squared() >= *least)) continue;
      const wall::Bundle bundle = bundle_between(skin, a, b, wall::slack);
      if (bundle.count == 0 || !skims_a_ledge(skin, a, b, bundle, demand.rounding * skin.scale())) {
        least = chord->squared();
        limit = std::min(limit, Rational(approximate_root(*least) * (1 + 0x1p-40)));
      }
    }
  }
  return least ? std::optional(approximate_root(*least) / skin.scale()) : std::nullopt;
}

const vdm::ClauseOn<Examination, double>& wall_thickness_clause() {
  static const vdm::ClauseOn<Examination, double> clause = vdm::rule(
      with_basis(vdm::Basis::toleranced,
                 {"solid.wall-thickness", "no wall is thinner than --min-wall",
                  "∀ p, q ∈ ⋃ facets · (p, q) ⊆ interior ∧ crosses_a_wall(p, q) ⇒ |p − q| ≥ min_wall − rounding"}),
      [](const Examination& solid, double least) {
        const double rounding = wall::rounding_of(solid.mesh.vertices, least);
        return vdm::Answer(!definition::thinnest_wall(solid, {least, rounding}), {{"rounding", rounding}});
      });
  return clause;
}

vdm::Witness thin_wall_witness(const wall::ThinPlace& place, double least, std::string_view between) {
  const auto& [p, q] = place.ends;
  const std::string from = fmt::format("({:.6g}, {:.6g}, {:.6g})", p[0], p[1], p[2]);
  return {.message =
              p == q ? fmt::format("the wall between {} runs out to a feather edge at {}; blunt it", between, from)
                     : fmt::format("the wall between {} is {} thick, less than {}, from {} to ({:.6g}, {:.6g}, {:.6g})",
                                   between, told_from(place.thickness, least), least, from, q[0], q[1], q[2]),
          .points = {p.at, q.at},
          .measurement = place.thickness};
}

vdm::Verdict judge_walls(const Examination& found, double least, std::span<const vdm::Verdict> verdicts) {
  if (auto missing = unmet_for_walls(verdicts); !missing.empty())
    return vdm::blocked(wall_thickness_clause(), std::move(missing));
  const double rounding = wall::rounding_of(found.mesh.vertices, least);
  vdm::Truth truth;
  for (const wall::ThinPlace& place : wall::find_thin_places(found, {least, rounding})) {
    truth.add_fault([&] {
      const std::array facets{found.surface.facet_of(place.triangles[0]), found.surface.facet_of(place.triangles[1])};
      const vdm::Witness plain = thin_wall_witness(place, least, found.mesh.named(facets));
      vdm::Witness witness = found.mesh.witness(plain.message, {}, facets);
      witness.points = plain.points;
      witness.measurement = plain.measurement;
      return witness;
    });
  }
  return verdict_from(wall_thickness_clause(), {truth, {{"rounding", rounding}}});
}

}  // namespace solidspec::solid
