#include "model/symmetry/outlines.hpp"

#include <map>
#include <set>

#include "solidspec/support/disjoint_sets.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

Vec3 farthest_from(const Vec3& p, const Feature& feature) {
  Vec3 best = p;
  for (const Border& border : feature.borders) {
    for (const Vec3& q : border.points) best = dot(q - p, q - p) > dot(best - p, best - p) ? q : best;
  }
  return best;
}

std::vector<Ring> rings_round(std::size_t own, const Feature& feature,
                              const std::multimap<std::size_t, std::size_t>& users) {
  DisjointSets loops(feature.borders.size());
  std::map<Vec3, std::uint32_t> first_at;
  for (std::uint32_t i = 0; i < feature.borders.size(); ++i) {
    for (const Vec3& end : {feature.borders[i].points.front(), feature.borders[i].points.back()})
      loops.join(i, first_at.try_emplace(end, i).first->second);
  }
  std::map<std::uint32_t, std::pair<double, std::set<std::size_t>>> by_loop;
  for (std::uint32_t i = 0; i < feature.borders.size(); ++i) {
    auto& [area, neighbours] = by_loop[loops.find(i)];
    const auto& [edge, points] = feature.borders[i];
    for (std::size_t k = 1; k < points.size(); ++k)
      area += dot(cross(points[k - 1] - feature.centre, points[k] - feature.centre), feature.carrier.axis);
    for (auto [user, end] = users.equal_range(edge); user != end; ++user) {
      if (user->second != own) neighbours.insert(user->second);
    }
  }
  std::vector<Ring> rings;
  for (const auto& [root, loop] : by_loop) {
    if (!loop.second.empty()) rings.push_back({loop.first > 0, {loop.second.begin(), loop.second.end()}});
  }
  return rings;
}

}  // namespace

std::vector<std::vector<Ring>> rings_of(const Features& features) {
  std::multimap<std::size_t, std::size_t> users;
  for (std::size_t i = 0; i < features.size(); ++i) {
    for (const Border& border : features[i].borders) users.emplace(border.edge, i);
  }
  std::vector<std::vector<Ring>> rings(features.size());
  for (std::size_t i = 0; i < features.size(); ++i) {
    if (features[i].carrier.kind == Kind::plane) rings[i] = rings_round(i, features[i], users);
  }
  return rings;
}

bool is_too_large_for(const Feature& face, const Feature& floor, const std::vector<Connective>& walled,
                      double tolerance) {
  if (!std::ranges::all_of(walled, &Connective::is_concave)) return false;
  const Vec3 end = farthest_from(face.centre, face);
  const double floor_width = 2 * length(farthest_from(floor.box.centre(), floor) - floor.box.centre());
  return face.area > floor.area + 4 * tolerance * face.perimeter() ||
         length(farthest_from(end, face) - end) > floor_width + 8 * tolerance;
}

}  // namespace solidspec::symmetry
