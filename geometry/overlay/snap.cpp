#include "geometry/overlay/snap.hpp"

#include <algorithm>

#include "solidspec/support/groups.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::solid {
namespace {

using Tube = Band::Tube;

std::span<const ArrangedPiece> pieces_of(const Arrangement& arrangement, Tube tube) {
  return std::ranges::equal_range(arrangement[tube.operand], tube.triangle, {}, &ArrangedPiece::triangle);
}

/// Of the corners in the triangle of `source`, the nearest that lies in all the tubes. Where rounding leaves a doubt
/// between near ones, it is one that lies exactly in the plane of each.
std::optional<FilteredPoint> target_in(Tube source, const Vec3& from, const std::vector<Tube>& tubes,
                                       const Arrangement& arrangement, const Band& band) {
  const Triangle t = band.triangle(source);
  const std::array own{FilteredPoint(band.vertices(source), t[0]), FilteredPoint(band.vertices(source), t[1]),
                       FilteredPoint(band.vertices(source), t[2])};
  std::vector<std::pair<double, const FilteredPoint*>> candidates;
  const auto offer = [&](const FilteredPoint& corner) {
    candidates.emplace_back(sum_norm(corner.rough - from), &corner);
  };
  std::ranges::for_each(own, offer);
  for (const ArrangedPiece& piece : pieces_of(arrangement, source)) std::ranges::for_each(piece.part.corners, offer);
  const auto tried = candidates.begin() + std::min<std::ptrdiff_t>(std::ssize(candidates), 48);
  std::partial_sort(candidates.begin(), tried, candidates.end(), [](const auto& a, const auto& b) {
    return std::tie(a.first, a.second->rough) < std::tie(b.first, b.second->rough);
  });

  const auto is_in_planes = [&](const FilteredPoint& corner) {
    return std::ranges::all_of(tubes, [&](Tube tube) {
      const Triangle u = band.triangle(tube);
      return dot(band.vertices(tube).normal(u), corner.point - band.vertices(tube).exact(u[0])).sign() == 0;
    });
  };
  std::vector<const FilteredPoint*> legal;
  for (const auto& [distance, corner] : std::span(candidates.begin(), tried)) {
    if (!legal.empty() && distance > 2 * band.tolerance()) break;
    if (!legal.empty() && legal.back()->point == corner->point) continue;
    if (std::ranges::all_of(tubes, [&](Tube tube) { return band.contains(tube, *corner); })) legal.push_back(corner);
  }
  if (legal.empty()) return std::nullopt;
  const auto best = legal.size() == 1 ? legal.end() : std::ranges::find_if(legal, [&](const FilteredPoint* corner) {
    return is_in_planes(*corner);
  });
  return *(best == legal.end() ? legal[0] : *best);
}

/// The triangles with the fewest pieces are the quickest to look through, but one that the operation drops is not cut.
std::optional<FilteredPoint> target(const Vec3& from, std::vector<Tube> tubes, const Arrangement& arrangement,
                                    const Band& band) {
  std::ranges::sort(tubes, {}, [&](Tube tube) { return std::pair(pieces_of(arrangement, tube).size(), tube); });
  tubes.erase(std::ranges::unique(tubes).begin(), tubes.end());
  const auto way = [&](const std::optional<FilteredPoint>& to) { return to ? length(to->rough - from) : Box::far; };
  std::optional<FilteredPoint> best;
  for (const Tube source : std::span(tubes).first(std::min<std::size_t>(tubes.size(), 4))) {
    if (auto found = target_in(source, from, tubes, arrangement, band); way(found) < way(best)) best = std::move(found);
    if (way(best) <= 2 * band.tolerance()) break;
  }
  return best;
}

}  // namespace

Chain snapped(const Chain& result, PointTable& points, VertexId first_movable, const Arrangement& arrangement,
              const Band& band) {
  std::vector<std::optional<Tube>> tubes(result.size());
  const auto assign = [&](std::size_t i) {
    const Triangle& t = result[i];
    if (std::ranges::max(t) >= first_movable)
      tubes[i] = band.tube_round(std::array{points.query(t[0]), points.query(t[1]), points.query(t[2])});
  };
  for_each_index(result.size(), assign, 1024);

  // Moving a T-junction would tear the surface open.
  std::vector<bool> is_pinned(points.size());
  for (const DirectedEdge& edge : unmatched_edges(result)) is_pinned[edge[0]] = true;

  const Groups stars(3 * result.size(), points.size(),
                     [&](std::size_t corner) { return result[corner / 3][corner % 3]; });
  std::vector<std::optional<FilteredPoint>> targets(points.size());
  const auto aim = [&](std::size_t v) {
    if (v < first_movable || is_pinned[v] || stars[v].empty()) return;
    std::vector<Tube> needed;
    for (const std::uint32_t corner : stars[v]) {
      const std::optional<Tube>& tube = tubes[corner / 3];
      if (!tube) return;
      needed.push_back(*tube);
    }
    targets[v] = target(points.rough(static_cast<VertexId>(v)), std::move(needed), arrangement, band);
  };
  for_each_index(targets.size(), aim, 512);

  std::vector<VertexId> moved(targets.size());
  for (VertexId v = 0; v < moved.size(); ++v) {
    const std::optional<FilteredPoint>& to = targets[v];
    moved[v] = to ? points.add(*to) : v;
  }
  Chain out = result;
  for (Triangle& t : out) t = {moved[t[0]], moved[t[1]], moved[t[2]]};
  return out;
}

}  // namespace solidspec::solid
