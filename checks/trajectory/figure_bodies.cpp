#include "checks/trajectory/figure_bodies.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "checks/simplified.hpp"
#include "checks/trajectory/figure_primitives.hpp"
#include "checks/trajectory/figure_timeline.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::checks::drawn {
namespace {

using collision::Frame;
using vdm::BodyMotion;

/// Bodies of the scene that are drawn as one.
struct BodyGroup {
  std::string name;
  std::vector<std::size_t> members;
};

bool is_carried(std::span<const Episode> episodes, std::size_t body) {
  const collision::Body& first = episodes[0].scene.bodies[body];
  return std::ranges::any_of(episodes, [&](const Episode& episode) {
    return episode.scene.bodies[body].link != first.link || episode.scene.bodies[body].pose != first.pose;
  });
}

/// Those of one name on one link go together. Where the surroundings are too many for a browser to draw one by one, so
/// do all that have no mark.
std::vector<BodyGroup> groups_of(std::span<const Episode> episodes, std::size_t robot_bodies,
                                 const BodyMotion& motion) {
  constexpr std::size_t most_apart = 200;
  const std::vector<collision::Body>& bodies = episodes[0].scene.bodies;
  std::set<std::size_t> marked;
  for (const BodyMotion::Mark& mark : motion.marks) marked.insert(mark.bodies.begin(), mark.bodies.end());
  std::map<std::tuple<bool, std::size_t, std::string>, std::size_t> numbers;
  std::vector<BodyGroup> groups;
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    const bool is_crowd = i >= robot_bodies && bodies.size() - robot_bodies > most_apart && !marked.contains(i);
    std::size_t number = groups.size();
    if (!is_carried(episodes, i))
      number =
          numbers.try_emplace({i < robot_bodies, bodies[i].link, is_crowd ? "" : bodies[i].name}, number).first->second;
    if (number == groups.size()) groups.push_back({bodies[i].name, {}});
    groups[number].members.push_back(i);
  }
  return groups;
}

Box placed_bounds(const collision::Body& body, const std::vector<Frame>& frames) {
  const Frame frame = frames[body.link] * body.pose;
  const Box& own = body.shape->bounds();
  Box box;
  for (const double x : {own.low[0], own.high[0]}) {
    for (const double y : {own.low[1], own.high[1]}) {
      for (const double z : {own.low[2], own.high[2]}) box.add(frame({x, y, z}));
    }
  }
  return box;
}

struct Extent {
  Box region;
  std::optional<std::size_t> busiest;  ///< The body of the robot that goes farthest.
};

/// From samples, since it only frames the view. A floor is left out, also where it is a link of the robot.
Extent extent_of(std::span<const Episode> episodes, std::size_t robot_bodies, const BodyMotion& motion) {
  const std::size_t samples = 300 / episodes.size() + 1;
  Box region;
  Box standing;
  std::vector<Vec3> places(robot_bodies);
  std::vector<double> ways(robot_bodies);
  for (std::size_t i = 0; i < episodes.size(); ++i) {
    const collision::Scene& scene = episodes[i].scene;
    const BodyMotion::Step& step = motion.steps[i];
    const std::vector<bool> moves = movable_bodies(scene);
    for (std::size_t k = 0; k <= samples; ++k) {
      const double at =
          std::lerp(step.positions.front(), step.end, static_cast<double>(k) / static_cast<double>(samples));
      const std::vector<Frame> frames = link_frames(scene, values_at(step, moment_at(step, at)));
      for (std::size_t b = 0; b < scene.bodies.size(); ++b) {
        if (!moves[b] && i + k > 0) continue;
        const Box box = placed_bounds(scene.bodies[b], frames);
        if (moves[b]) region.add(box);
        if (b >= robot_bodies) continue;
        if (!moves[b]) standing.add(box);
        ways[b] += i + k > 0 ? length(box.centre() - places[b]) : 0;
        places[b] = box.centre();
      }
    }
  }
  if (region.empty() || (!standing.empty() && max_norm(standing.size()) < 2 * max_norm(region.size())))
    region.add(standing);
  if (region.empty() || !std::isfinite(sum_norm(region.size()))) region = {{-1, -1, -1}, {1, 1, 1}};
  const auto busiest = std::ranges::max_element(ways);
  if (busiest == ways.end() || !(*busiest > 0)) return {region, std::nullopt};
  return {region, static_cast<std::size_t>(busiest - ways.begin())};
}

/// Round primitives get fewer sides where they would take half the budget.
std::uint32_t sides_for(const collision::Scene& scene, std::size_t budget) {
  std::uint32_t sides = 32;
  const auto needed = [&] {
    std::size_t count = 0;
    for (const collision::Body& body : scene.bodies)
      count += body.shape->primitive() ? triangle_count(*body.shape->primitive(), sides) : 0;
    return count;
  };
  while (sides > 8 && needed() > budget / 2) sides -= 4;
  return sides;
}

Facets facets_of(const BodyGroup& group, const collision::Scene& scene, const std::vector<Frame>& frames,
                 std::uint32_t sides) {
  Facets all;
  for (const std::size_t member : group.members) {
    const collision::Shape& shape = *scene.bodies[member].shape;
    const Frame frame = frames[scene.bodies[member].link] * scene.bodies[member].pose;
    const auto add = [&](std::span<const Vec3> points, std::span<const Triangle> triangles) {
      const auto first = static_cast<VertexId>(all.points.size());
      for (const Vec3& p : points) all.points.push_back(frame(p));
      for (const auto& [a, b, c] : triangles) all.triangles.push_back({first + a, first + b, first + c});
    };
    add(shape.points(), shape.triangles());
    const std::optional<collision::Primitive>& primitive = shape.primitive();
    if (!primitive) continue;
    const Facets own = tessellated(*primitive, sides);
    add(own.points, own.triangles);
  }
  return all;
}

/// The most triangles that any one may have, so that the small ones stay whole and the large ones share the rest.
std::size_t ceiling_for(const std::vector<Facets>& facets, std::size_t budget) {
  std::vector<std::size_t> sizes(facets.size());
  std::ranges::transform(facets, sizes.begin(), [](const Facets& each) { return each.triangles.size(); });
  std::ranges::sort(sizes);
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    if (const std::size_t even = budget / (sizes.size() - i); sizes[i] > even) return even;
    budget -= sizes[i];
  }
  return std::numeric_limits<std::size_t>::max();
}

void attach(std::span<const Episode> episodes, std::size_t body, std::size_t group, const std::vector<Frame>& frames,
            BodyMotion& motion) {
  const collision::Body& first = episodes[0].scene.bodies[body];
  const Frame to_own = (frames[first.link] * first.pose).inverse();
  for (std::size_t i = 0; i < episodes.size(); ++i) {
    const collision::Body& now = episodes[i].scene.bodies[body];
    const collision::Body& before = episodes[i == 0 ? 0 : i - 1].scene.bodies[body];
    if (i == 0 ? now.link != 0 : now.link != before.link || now.pose != before.pose)
      motion.steps[i].attachments.push_back({group, now.link, pose_of(now.pose * to_own)});
  }
}

/// The legend has an entry for each role.
void give_roles(vdm::Figure& figure, std::size_t robot_groups) {
  constexpr std::size_t most_roles = 7;
  const bool are_many = figure.bodies.size() - robot_groups > most_roles;
  for (std::size_t i = 0; i < figure.bodies.size(); ++i) {
    vdm::Figure::Body& body = figure.bodies[i];
    body.role = i < robot_groups ? "robot" : are_many || body.name.empty() ? "surroundings" : body.name;
  }
}

}  // namespace

std::vector<bool> movable_bodies(const collision::Scene& scene) {
  std::vector<bool> links(scene.links.size());
  for (std::size_t i = 1; i < links.size(); ++i)
    links[i] = links[scene.links[i].parent] || scene.links[i].joint != collision::JointKind::fixed;
  std::vector<bool> bodies;
  bodies.reserve(scene.bodies.size());
  for (const collision::Body& body : scene.bodies) bodies.push_back(links[body.link]);
  return bodies;
}

std::string names_of(const collision::Scene& scene, const collision::Pair& pair) {
  return fmt::format("{} and {}", scene.bodies[pair.first].name, scene.bodies[pair.second].name);
}

vdm::Figure::Pose pose_of(const Frame& frame) {
  return {frame.rotation.rows[0].at, frame.rotation.rows[1].at, frame.rotation.rows[2].at, frame.translation.at};
}

vdm::Figure draw_bodies(std::span<const Episode> episodes, std::size_t robot_bodies, std::size_t budget,
                        BodyMotion& motion) {
  const collision::Scene& scene = episodes[0].scene;
  const std::vector<Frame> frames = link_frames(scene, episodes[0].waypoints[0]);
  const std::vector<BodyGroup> groups = groups_of(episodes, robot_bodies, motion);
  const std::uint32_t sides = sides_for(scene, budget);
  std::vector<Facets> facets;
  std::vector<std::size_t> group_of(scene.bodies.size());
  for (std::size_t g = 0; g < groups.size(); ++g) {
    facets.push_back(facets_of(groups[g], scene, frames, sides));
    attach(episodes, groups[g].members[0], g, frames, motion);
    for (const std::size_t member : groups[g].members) group_of[member] = g;
    if (groups[g].members[0] < robot_bodies) motion.robot_bodies = g + 1;
  }
  const Extent extent = extent_of(episodes, robot_bodies, motion);
  motion.region = {extent.region.low.at, extent.region.high.at};
  if (extent.busiest) motion.traced = group_of[*extent.busiest];
  std::vector<vdm::Place> spared;
  for (BodyMotion::Mark& mark : motion.marks) {
    for (std::size_t& body : mark.bodies) body = group_of[body];
    if (spared.size() < 2 * vdm::Truth::max_witnesses)
      spared.insert(spared.end(), mark.points.begin(), mark.points.end());
  }
  const Simplification how{ceiling_for(facets, budget), spared, extent.region};
  vdm::Figure figure{std::vector<vdm::Figure::Body>(groups.size())};
  const auto draw_group = [&](std::size_t g) {
    figure.bodies[g] = simplified(groups[g].name, facets[g].points, facets[g].triangles, how);
  };
  for_each_index(groups.size(), draw_group, 1);
  give_roles(figure, motion.robot_bodies);
  std::size_t all = 0;
  std::size_t shown = 0;
  for (std::size_t g = 0; g < groups.size(); ++g) {
    all += facets[g].triangles.size();
    shown += figure.bodies[g].triangles.size();
  }
  if (shown < all)
    figure.caption =
        fmt::format("The view is simplified from {} to {} triangles; the marks and the plot are not. ", all, shown);
  return figure;
}

}  // namespace solidspec::checks::drawn
