#include <queue>

#include "geometry/search/triangle_index.hpp"

namespace solidspec {
namespace {

/// Bounds on how many lengths of the direction a ray travels.
struct Stretch {
  double least;
  double most;
};

/// A ray in a scene's coordinates, which gets shorter as hits are found.
class Ray {
 public:
  Ray(const Vec3& origin, const Vec3& direction) : origin_(origin), direction_(direction / max_norm(direction)) {
    shorten(reach_);
  }

  double reach() const { return reach_; }
  bool misses(const Hull& hull) const { return are_apart(hull_, hull); }

  void shorten(double reach) {
    reach_ = std::min(reach_, reach);
    const Vec3 end = origin_ + direction_ * reach_;
    hull_ = Hull(origin_, end, end);
    const double slack = 0x1p-50 * (max_norm(origin_) + reach_) + underflow_margin;
    hull_.box = {hull_.box.low - Vec3{slack, slack, slack}, hull_.box.high + Vec3{slack, slack, slack}};
  }

  /// Where the ray enters a box, if it does.
  std::optional<double> entry(const Box& box) const {
    if (box.empty()) return std::nullopt;
    const double slack = 0x1p-48 * (box.magnitude() + max_norm(origin_)) + underflow_margin;
    Stretch inside{0, reach_};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double low = box.low[axis] - origin_[axis] - slack;
      const double high = box.high[axis] - origin_[axis] + slack;
      if (direction_[axis] == 0 && (low > 0 || high < 0)) return std::nullopt;
      if (direction_[axis] == 0) continue;
      inside.least = std::max(inside.least, std::min(low / direction_[axis], high / direction_[axis]));
      inside.most = std::min(inside.most, std::max(low / direction_[axis], high / direction_[axis]));
    }
    return inside.least <= inside.most ? std::optional(inside.least) : std::nullopt;
  }

  /// Roughly where the ray enters the slab that a hull's triangles lie in. It only sets the order of the search.
  double slab_entry(const Hull& hull) const {
    const auto& [a, b, c] = hull.corners;
    const Vec3 normal = cross(b.centre - a.centre, c.centre - a.centre);
    const double rate = dot(normal, direction_);
    const double thickness = std::max({a.reach(normal), b.reach(normal), c.reach(normal)});
    return rate == 0 ? 0 : dot(normal, a.centre - origin_) / rate - thickness / std::abs(rate);
  }

  /// How far it is to the plane of a triangle that the ray is known to hit.
  Stretch distance(const Vec3& a, const Vec3& b, const Vec3& c) const {
    // Generous enough to cover points that are themselves rounded.
    const double moved = 0x1p-48 * std::max({max_norm(a), max_norm(b), max_norm(c), max_norm(origin_)});
    const double u = sum_norm(b - a) + moved;
    const double v = sum_norm(c - a) + moved;
    const double normal_error = moved * (u + v) + underflow_margin;
    const Vec3 normal = cross(b - a, c - a);
    const double height = std::abs(dot(normal, a - origin_));
    const double height_error = normal_error * (sum_norm(a - origin_) + moved) + u * v * moved + underflow_margin;
    const double rate = std::abs(dot(normal, direction_));
    if (rate <= 8 * normal_error) return {0, reach_};
    return {(height - height_error) / (rate + 4 * normal_error), (height + height_error) / (rate - 4 * normal_error)};
  }

 private:
  Vec3 origin_;
  Vec3 direction_;
  double reach_ = 16 + max_norm(origin_);  // A scene lies within 8 of the origin.
  Hull hull_;
};

struct Waiting {
  double entry;
  std::uint32_t node;
  bool is_hull;

  bool operator<(const Waiting& other) const { return entry > other.entry; }
};

}  // namespace

std::vector<TriangleId> TriangleIndex::shoot(const Vec3& origin, const Vec3& direction, Hits wanted,
                                             FunctionRef<bool(TriangleId)> is_hit) const {
  Ray ray(origin * scene_.scale(), direction);
  std::vector<std::pair<double, TriangleId>> hits;
  const auto test = [&](TriangleId triangle) {
    if (!is_hit(triangle)) return;
    const Triangle t = scene_.triangle(triangle);
    const Stretch distance = ray.distance(scene_.point(t[0]), scene_.point(t[1]), scene_.point(t[2]));
    hits.emplace_back(distance.least, triangle);
    if (wanted == Hits::nearest) ray.shorten(distance.most);
  };

  std::priority_queue<Waiting> queue;
  const auto enqueue = [&](std::uint32_t index, bool is_hull) {
    const auto entry = ray.entry(is_hull ? hulls_.node(index).hull.box : boxes_.bounds(boxes_.node(index)));
    if (entry)
      queue.push({is_hull ? std::max(*entry, ray.slab_entry(hulls_.node(index).hull)) : *entry, index, is_hull});
  };
  enqueue(0, false);
  if (!hulls_.empty()) enqueue(0, true);
  while (!queue.empty()) {
    const auto [entry, index, is_hull] = queue.top();
    queue.pop();
    if (is_hull ? ray.misses(hulls_.node(index).hull) : entry > ray.reach()) continue;
    if (const std::uint32_t children = is_hull ? hulls_.node(index).children : boxes_.node(index).children) {
      enqueue(children, is_hull);
      enqueue(children + 1, is_hull);
    } else if (is_hull) {
      for (const HullTree::Member& member : hulls_.members(hulls_.node(index))) test(member.triangle);
    } else {
      for (std::size_t i = boxes_.node(index).begin; i < boxes_.node(index).end; ++i) test(boxes_.triangle_at(i));
    }
  }

  std::vector<TriangleId> kept;
  for (const auto& [least, triangle] : hits) {
    if (least <= ray.reach()) kept.push_back(triangle);
  }
  return kept;
}

}  // namespace solidspec
