#include "model/symmetry/blocked_directions.hpp"

#include <map>
#include <numeric>
#include <set>

#include "geometry/distance.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

/// The directions within an angle, of at most a right one, of the axis.
struct Cap {
  Vec3 axis;
  double sine;
  double cosine;
};

/// Up to `most` facets, those nearest to the box first.
std::vector<const Facets::Facet*> facets_near(const Posed& part, const Box& box, std::size_t most) {
  std::vector<std::pair<double, const Facets::Facet*>> ranked;
  const Vec3 centre = part.placement().apply_inverse(box.centre());
  for (const Facets::Facet& facet : part.facets->all())
    ranked.emplace_back(length(way_to_triangle(centre, facet.corners)), &facet);
  std::ranges::sort(ranked);
  std::vector<const Facets::Facet*> facets(std::min(most, ranked.size()));
  for (std::size_t i = 0; i < facets.size(); ++i) facets[i] = ranked[i].second;
  return facets;
}

/// The caps in which balls of the first part run into the second. `sense` is -1 if it is the second that moves.
void add_caps(const Posed& a, const Posed& b, double sense, double tolerance, std::vector<Cap>& caps) {
  constexpr std::size_t most_balls = 40;
  constexpr std::size_t most_facets = 1500;
  const std::vector<const Facets::Facet*> under = facets_near(a, b.component.object.box(), 4 * most_facets);
  const std::vector<const Facets::Facet*> ahead = facets_near(b, a.component.object.box(), most_facets);
  std::set<Vec3> corners;
  for (const Facets::Facet* facet : ahead) corners.insert(facet->corners.begin(), facet->corners.end());
  // Each feature gets a ball before any gets a second.
  std::multimap<std::size_t, const Facets::Facet*> in_turn;
  std::map<std::size_t, std::size_t> uses;
  const std::size_t each_gets = std::max<std::size_t>(8, most_balls / a.component.object.size());
  for (const Facets::Facet* facet : under) {
    const std::size_t count = uses[facet->feature]++;
    // An even stride might take only the upper facets of a wall.
    if (count % (a.facets->of_feature(facet->feature).size() / each_gets | 1U) == 0) in_turn.emplace(count, facet);
  }
  std::size_t balls = 0;
  for (auto each = in_turn.begin(); each != in_turn.end() && balls < most_balls; ++each, ++balls) {
    const Facets::Ball ball = a.facets->ball_under(*each->second);
    const Vec3 centre = b.placement().apply_inverse(a.placement()(ball.centre));
    const auto add = [&](const Vec3& way, double error) {
      const double distance = length(way);
      const double sine = std::min(1.0, (ball.radius - error - 2 * tolerance) / distance);
      if (distance > 0 && sine > 1e-3)
        caps.push_back({b.placement().rotation(way) * (sense / distance), sine, std::sqrt(1 - sine * sine)});
    };
    for (const Vec3& corner : corners) add(corner - centre, 0);
    for (const Facets::Facet* facet : ahead) add(way_to_triangle(centre, facet->corners), facet->error);
  }
}

/// Divides the faces of a cube, as seen from its centre.
class SphereCover {
 public:
  explicit SphereCover(std::vector<Cap> caps) : caps_(std::move(caps)) {
    std::vector<std::uint32_t> all(caps_.size());
    std::iota(all.begin(), all.end(), 0);
    for (std::size_t axis = 0; axis < 3; ++axis) {
      for (const double sign : {1.0, -1.0}) {
        Vec3 centre{};
        centre[axis] = sign;
        cover(centre, axis, 1, all);
      }
    }
  }

  std::multimap<double, Vec3> open;  ///< By how far they are out of the nearest cap, negated.

 private:
  void cover(const Vec3& centre, std::size_t axis, double half, const std::vector<std::uint32_t>& candidates) {
    const Vec3 direction = unit(centre);
    // The cube is nowhere nearer than 1, so no angle is larger than the length that it spans.
    const double angle = std::min(1.0, half * std::numbers::sqrt2);
    const double sine = std::sin(angle);
    const double cosine = std::cos(angle);
    std::vector<std::uint32_t> near;
    double deepest = -2;
    for (const std::uint32_t i : candidates) {
      const Cap& cap = caps_[i];
      const double closeness = dot(cap.axis, direction);
      if (cap.sine > sine && closeness >= cap.cosine * cosine + cap.sine * sine) return;
      if (closeness >= cap.cosine * cosine - cap.sine * sine) near.push_back(i);
      deepest = std::max(deepest, closeness - cap.cosine);
    }
    work_ += candidates.size() + 100;
    if ((deepest < 0 && half < 0.3) || half < 1e-5 || work_ > most_work) {
      open.emplace(deepest, direction);
      return;
    }
    for (std::size_t quarter = 0; quarter < 4; ++quarter) {
      Vec3 inner = centre;
      inner[next(axis)] += quarter < 2 ? half / 2 : -half / 2;
      inner[previous(axis)] += quarter % 2 == 0 ? half / 2 : -half / 2;
      cover(inner, axis, half / 2, near);
    }
  }

  static constexpr std::size_t most_work = 60'000'000;

  std::vector<Cap> caps_;
  std::size_t work_ = 0;
};

}  // namespace

std::vector<Vec3> unblocked_directions(const Posed& part, std::span<const Posed> others, double tolerance) {
  std::vector<Cap> caps;
  for (const Posed& other : others) {
    add_caps(part, other, 1, tolerance, caps);
    add_caps(other, part, -1, tolerance, caps);
  }
  std::vector<Vec3> directions;
  const SphereCover cover(std::move(caps));
  for (const auto& [depth, direction] : cover.open) directions.push_back(direction);
  return directions;
}

}  // namespace solidspec::symmetry
