#include "geometry/collision/convex_piece.hpp"

namespace solidspec::collision {
namespace {

/// Points of the Minkowski difference, with the weights of their combination that is nearest the origin.
struct Simplex {
  std::array<Vec3, 4> corners;
  std::array<Vec3, 4> on_second;
  std::array<double, 4> weights = {};
  std::size_t count = 0;
};

struct SimplexFoot {
  std::array<double, 4> weights = {};
  /// Towards the foot. It comes from cross products, which keep their direction however near the origin is.
  Vec3 direction = {};
  double squared = Box::far;
};

void try_edge(const Simplex& simplex, std::size_t i, std::size_t j, SimplexFoot& best) {
  const Vec3& a = simplex.corners[i];
  const Vec3 edge = simplex.corners[j] - a;
  const double whole = dot(edge, edge);
  const double share = whole > 0 ? std::clamp(-dot(a, edge) / whole, 0.0, 1.0) : 1;
  const Vec3 foot = share == 1 ? simplex.corners[j] : a + edge * share;
  if (dot(foot, foot) >= best.squared) return;
  best = {{}, share > 0 && share < 1 ? cross(edge, cross(foot, edge)) : foot, dot(foot, foot)};
  best.weights[i] = 1 - share;
  best.weights[j] += share;
}

void try_face(const Simplex& simplex, const std::array<std::size_t, 3>& face, SimplexFoot& best) {
  const std::array t{simplex.corners[face[0]], simplex.corners[face[1]], simplex.corners[face[2]]};
  const Vec3 normal = cross(t[1] - t[0], t[2] - t[0]);
  Vec3 areas{};
  for (std::size_t i = 0; i < 3; ++i) areas[previous(i)] = dot(cross(t[i], t[next(i)] - t[i]), normal);
  if (!(areas[0] > 0 && areas[1] > 0 && areas[2] > 0)) return;
  const Vec3 shares = areas / (areas[0] + areas[1] + areas[2]);
  const Vec3 foot = t[0] * shares[0] + t[1] * shares[1] + t[2] * shares[2];
  // A face that holds the foot is at least as near as its edges, even if rounding says otherwise.
  if (dot(foot, foot) > best.squared * (1 + 1e-12)) return;
  best = {{}, dot(normal, t[0]) < 0 ? -normal : normal, dot(foot, foot)};
  for (std::size_t i = 0; i < 3; ++i) best.weights[face[i]] = shares[i];
}

void try_inside(const Simplex& simplex, SimplexFoot& best) {
  const auto& [a, b, c, d] = simplex.corners;
  const auto volume = [](const Vec3& p, const Vec3& q, const Vec3& r) { return dot(p, cross(q - p, r - p)); };
  std::array weights{volume(b, c, d), -volume(a, c, d), volume(a, b, d), -volume(a, b, c)};
  const double total = weights[0] + weights[1] + weights[2] + weights[3];
  if (!std::ranges::all_of(weights, [&](double weight) { return weight * total > 0; })) return;
  for (double& weight : weights) weight /= total;
  const Vec3 foot = a * weights[0] + b * weights[1] + c * weights[2] + d * weights[3];
  if (dot(foot, foot) < best.squared) best = {weights, {}, dot(foot, foot)};
}

/// The newest corner is part of the nearest feature, or else the search has ended.
SimplexFoot foot_of(const Simplex& simplex) {
  const std::size_t last = simplex.count - 1;
  SimplexFoot best;
  for (std::size_t i = 0; i < std::max<std::size_t>(last, 1); ++i) try_edge(simplex, i, last, best);
  for (std::size_t i = 0; i < last; ++i) {
    for (std::size_t j = i + 1; j < last; ++j) try_face(simplex, {i, j, last}, best);
  }
  if (last == 3) try_inside(simplex, best);
  return best;
}

void keep_weighted(Simplex& simplex, const std::array<double, 4>& weights) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < simplex.count; ++i) {
    if (weights[i] == 0) continue;
    simplex.corners[kept] = simplex.corners[i];
    simplex.on_second[kept] = simplex.on_second[i];
    simplex.weights[kept++] = weights[i];
  }
  simplex.count = kept;
}

/// The points that the simplex stands for, each moved by its rounding towards the other, but not past it.
std::array<Vec3, 2> nearest_points(const Simplex& simplex, double first_rounding, double second_rounding) {
  Vec3 way{};
  Vec3 second{};
  for (std::size_t i = 0; i < simplex.count; ++i) {
    way = way + simplex.corners[i] * simplex.weights[i];
    second = second + simplex.on_second[i] * simplex.weights[i];
  }
  const double span = std::max(norm(way), first_rounding + second_rounding);
  if (span == 0) return {second, second};
  return {second + way * (1 - first_rounding / span), second + way * (second_rounding / span)};
}

Vec3 middle_of(const ConvexPiece& piece) {
  const auto& v = piece.vectors;
  return piece.form == ConvexPiece::Form::triangle ? (v[0] + v[1] + v[2]) / 3.0 : piece.centre;
}

}  // namespace

ConvexPiece ConvexPiece::of(const Primitive& primitive) {
  const Vec3& half = primitive.half;
  const std::array<Vec3, 3> axes{{{half[0], 0, 0}, {0, half[1], 0}, {0, 0, half[2]}}};
  if (primitive.form == Primitive::Form::box) return {Form::box, axes};
  if (primitive.form == Primitive::Form::cylinder) return {Form::cylinder, axes};
  return {Form::triangle, {-axes[2], axes[2], Vec3{}}, {}, half[0]};
}

ConvexPiece ConvexPiece::of(const TriangleTree& tree, const TriangleTree::Node& node) {
  if (const auto& primitive = tree.shape().primitive()) return of(*primitive);
  if (node.is_leaf()) return {Form::triangle, tree.shape().corners(tree.triangle_of(node))};
  const auto& [axes, centre, half] = node.box();
  return {Form::box, {axes[0] * half[0], axes[1] * half[1], axes[2] * half[2]}, centre};
}

ConvexPiece ConvexPiece::moved(const Frame& frame) const {
  const auto& v = vectors;
  if (form == Form::triangle) return {form, {frame(v[0]), frame(v[1]), frame(v[2])}, {}, rounding};
  return {form, {frame.rotation(v[0]), frame.rotation(v[1]), frame.rotation(v[2])}, frame(centre), rounding};
}

Vec3 ConvexPiece::support(const Vec3& direction) const {
  const Vec3 along{dot(direction, vectors[0]), dot(direction, vectors[1]), dot(direction, vectors[2])};
  if (form == Form::triangle)
    return vectors[along[0] >= along[1] && along[0] >= along[2] ? 0 : along[1] >= along[2] ? 1 : 2];
  const auto end = [&](std::size_t i) { return along[i] < 0 ? -vectors[i] : vectors[i]; };
  if (form == Form::box) return centre + end(0) + end(1) + end(2);
  const double aside = std::sqrt(along[0] * along[0] + along[1] * along[1]);
  if (aside < 0x1p-400) return centre + end(2);
  return centre + end(2) + vectors[0] * (along[0] / aside) + vectors[1] * (along[1] / aside);
}

DistanceBounds distance_bounds(std::span<const ConvexPiece> first, const ConvexPiece& second, double above,
                               double below) {
  constexpr int most_steps = 96;
  constexpr double close_enough = 1e-10;
  const double rounding = first[0].rounding + second.rounding;
  Simplex simplex;
  Vec3 direction = middle_of(first[0]) - middle_of(second);
  if (!(norm(direction) > 0x1p-400)) direction = {1, 0, 0};
  double lower = 0;
  double upper = Box::far;
  for (int step = 0, idle = 0; step < most_steps && idle < 3 && norm(direction) > 0x1p-400; ++step) {
    direction = direction / norm(direction);
    Vec3 on_first = first[0].support(-direction);
    for (const ConvexPiece& piece : first.subspan(1)) {
      const Vec3 other = piece.support(-direction);
      if (dot(direction, other) < dot(direction, on_first)) on_first = other;
    }
    const Vec3 on_second = second.support(direction);
    lower = std::max(lower, dot(direction, on_first - on_second));
    if (step > 0 && (lower - rounding > above || upper - lower <= close_enough)) break;
    simplex.corners[simplex.count] = on_first - on_second;
    simplex.on_second[simplex.count++] = on_second;
    const SimplexFoot foot = foot_of(simplex);
    keep_weighted(simplex, foot.weights);
    const double distance = std::sqrt(foot.squared);
    if (distance >= upper) ++idle;
    upper = distance;
    direction = foot.direction;
    if (upper - rounding < below || lower - rounding > above || upper <= close_enough) break;
  }
  return {lower - rounding, upper - rounding, nearest_points(simplex, first[0].rounding, second.rounding)};
}

}  // namespace solidspec::collision
