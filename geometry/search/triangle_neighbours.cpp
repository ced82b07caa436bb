#include "geometry/distance.hpp"
#include "geometry/search/point_tree.hpp"
#include "geometry/search/triangle_index.hpp"
#include "geometry/segment.hpp"

namespace solidspec {

/// `enter(box, hull)` ranks a node, which has a hull or not; it returns none to pass the node by. Of two children the
/// lower rank goes first, and is asked again when its turn comes.
template <class Enter, class Visit>
void TriangleIndex::walk(const Enter& enter, const Visit& visit) const {
  const auto descend = [&](const auto& self, const auto& tree, std::uint32_t index, const auto& rank,
                           const auto& leaf) -> void {
    const auto& node = tree.node(index);
    if (node.is_leaf()) {
      leaf(node);
      return;
    }
    const std::array<std::optional<double>, 2> ranks{rank(tree.node(node.children)),
                                                     rank(tree.node(node.children + 1))};
    const std::uint32_t first = ranks[1] < ranks[0] ? 1 : 0;
    if (ranks[first]) self(self, tree, node.children + first, rank, leaf);
    const std::uint32_t second = node.children + 1 - first;
    if (ranks[1 - first] && (!ranks[first] || rank(tree.node(second)))) self(self, tree, second, rank, leaf);
  };
  const auto rank_box = [&](const BoxTree::Node& node) {
    const Box box = boxes_.bounds(node);
    return box.empty() ? std::nullopt : enter(box, nullptr);
  };
  if (rank_box(boxes_.node(0))) {
    descend(descend, boxes_, 0, rank_box, [&](const BoxTree::Node& leaf) {
      for (std::size_t i = leaf.begin; i < leaf.end; ++i) visit(boxes_.triangle_at(i));
    });
  }
  if (hulls_.empty()) return;
  descend(
      descend, hulls_, 0, [&](const HullTree::Node& node) { return enter(node.hull.box, &node.hull); },
      [&](const HullTree::Node& leaf) {
        for (const HullTree::Member& member : hulls_.members(leaf)) visit(member.triangle);
      });
}

void TriangleIndex::for_each_near(const std::array<Vec3, 3>& triangle, double margin,
                                  FunctionRef<void(TriangleId)> visit) const {
  Hull query;
  for (std::size_t i = 0; i < 3; ++i) {
    const Vec3 corner = triangle[i] * scene_.scale();
    const double pad = (1 + 0x1p-40) * margin * scene_.scale() + 0x1p-50 * max_norm(corner) +
                       0x1p-1060 * scene_.scale() + underflow_margin;
    const Box box{corner - Vec3{pad, pad, pad}, corner + Vec3{pad, pad, pad}};
    query.corners[i] = Brick::of(box);
    query.box.add(box);
  }
  if (!(query.box.magnitude() < 0x1p100)) {
    for (TriangleId t = 0; t < scene_.size(); ++t) visit(t);
    return;
  }
  const double size = max_norm(query.box.size());
  walk(
      [&](const Box& box, const Hull* hull) -> std::optional<double> {
        // The costlier test pays where a box is a poor stand-in: for a hull, or a query much larger than the node.
        if (!box.meets(query.box) || (hull != nullptr && are_apart(*hull, query))) return std::nullopt;
        if (hull == nullptr && size > 2 * max_norm(box.size()) && are_apart(Hull(box), query)) return std::nullopt;
        return 0;
      },
      [&](TriangleId t) {
        if (scene_.box(scene_.triangle(t)).meets(query.box)) visit(t);
      });
}

std::optional<TriangleIndex::Nearest> TriangleIndex::nearest(const Vec3& point) const {
  std::optional<Nearest> best;
  const Vec3 scaled = point * scene_.scale();
  walk(
      [&](const Box& box, const Hull* /*hull*/) -> std::optional<double> {
        const auto [from, to] = nearest_points({scaled, scaled}, box);
        const double distance = std::sqrt(dot(to - from, to - from)) / scene_.scale();
        return best && distance > best->distance ? std::nullopt : std::optional(distance);
      },
      [&](TriangleId t) {
        const auto corners = rough_corners(scene_.vertices(), scene_.triangle(t));
        if (best && Segment(point, point).gap(corners[0] - point, corners) > best->distance * (1 + 0x1p-40)) return;
        const double distance = length(way_to_triangle(point, corners));
        if (!best || distance < best->distance) best = Nearest{t, distance};
      });
  return best;
}

void TriangleIndex::for_each_along(const Vec3& from, const Vec3& to, FunctionRef<double()> reach,
                                   FunctionRef<void(TriangleId)> visit) const {
  const double scale = scene_.scale();
  const Segment segment(from * scale, to * scale);
  const double margin = 0x1p-44 * (2 + std::max(max_norm(from), max_norm(to)) * scale);
  walk(
      [&](const Box& box, const Hull* hull) -> std::optional<double> {
        const auto into_box = [&](const Vec3& p) {
          return Vec3{std::clamp(p[0], box.low[0], box.high[0]), std::clamp(p[1], box.low[1], box.high[1]),
                      std::clamp(p[2], box.low[2], box.high[2])};
        };
        const Vec3 near = into_box(segment.nearest_to(box.centre()));
        const Vec3 direction = near - segment.nearest_to(near);
        double gap = segment.gap(direction, [&](const Vec3& d, const Vec3& origin) {
          return dot(d, box.centre() - origin) - dot(abs(d), box.size()) / 2;
        });
        if (hull != nullptr) {
          gap = std::max(gap, segment.gap(direction, [&](const Vec3& d, const Vec3& origin) {
            const auto least = [&](const Brick& brick) { return dot(d, brick.centre - origin) - brick.reach(d); };
            return std::min({least(hull->corners[0]), least(hull->corners[1]), least(hull->corners[2])});
          }));
        }
        if (reach() < 0 || gap - 1024 * margin > reach() * scale) return std::nullopt;
        return dot(direction, direction);
      },
      visit);
}

}  // namespace solidspec
