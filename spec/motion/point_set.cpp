#include "spec/motion/point_set.hpp"

#include <algorithm>

namespace solidspec::motion {
namespace {

using Direction = Vector<Rational>;

/// The points where Σ squaresᵢ pᵢ² + linear · p + constant ≤ 0.
struct Quadric {
  Direction squares;
  Direction linear;
  Rational constant;

  Direction scaled(const Direction& p) const { return {squares.x() * p.x(), squares.y() * p.y(), squares.z() * p.z()}; }
  Rational at(const Point<Rational>& p) const { return (scaled(p) + linear).dot(p) + constant; }
  Direction gradient(const Point<Rational>& p) const { return scaled(p) * Rational(2) + linear; }
};

/// A primitive is their intersection.
std::vector<Quadric> quadrics_of(const Primitive& primitive) {
  const Direction none(0, 0, 0);
  const Direction up(0, 0, 1);
  if (const auto* const cylinder = std::get_if<Cylinder>(&primitive)) {
    const auto& [r, h] = *cylinder;
    return {{none, -up, 0}, {none, up, -h}, {{1, 1, 0}, none, -r * r}};
  }
  if (const auto* const cone = std::get_if<Cone>(&primitive)) {
    const auto& [r, h] = *cone;
    return {{none, -up, 0}, {none, up, -h}, {{h * h, h * h, -r * r}, up * (2 * r * r * h), -r * r * h * h}};
  }
  std::vector<Quadric> faces;
  for (const Direction& axis : unit_vectors<Rational>()) {
    const Rational half = std::get<Cube>(primitive).sides.dot(axis) / 2;
    faces.insert(faces.end(), {{none, axis, -half}, {none, -axis, -half}});
  }
  return faces;
}

void add_leaves(const Transformation<Rational>& frame, const Shape& shape, std::vector<Leaf>& leaves) {
  const Composite* const composite = shape.composite();
  if (composite == nullptr) return leaves.push_back({frame, *shape.primitive()});
  for (const Structure* part : {&composite->left, &composite->right})
    add_leaves(frame * part->frame, part->shape, leaves);
}

/// Whether all the points near some point are in a set, or none is. It is empty if that depends on the point.
using Inside = std::optional<bool>;

Inside inside_of(const Shape& shape, std::vector<Inside>::const_iterator& next_leaf) {
  const Composite* const composite = shape.composite();
  if (composite == nullptr) return *next_leaf++;
  const Inside left = inside_of(composite->left.shape, next_leaf);
  const Inside right = inside_of(composite->right.shape, next_leaf);
  const auto given = [&](bool in_left, bool in_right) {
    return solid::contains(composite->operation, left.value_or(in_left), right.value_or(in_right));
  };
  const bool first = given(false, false);
  const bool is_settled = given(false, true) == first && given(true, false) == first && given(true, true) == first;
  return is_settled ? Inside(first) : std::nullopt;
}

Inside inside_of(const Shape& shape, const std::vector<Inside>& leaves) {
  auto next = leaves.begin();
  return inside_of(shape, next);
}

/// The direction d₁ + ε d₂ + ε² d₃, for an infinitesimal ε.
using Approach = std::array<Direction, 3>;

bool leads_behind(const Approach& approach, const Direction& normal) {
  for (const Direction& each : approach) {
    if (const int sign = normal.dot(each).sign(); sign != 0) return sign < 0;
  }
  return false;
}

/// At least one into each of the cells into which planes through a point cut space: along a line where two of them
/// meet, then along one of the two, then off it.
std::vector<Approach> approaches(const std::vector<Direction>& normals) {
  std::vector<Approach> all;
  for (const Direction& a : normals) {
    all.insert(all.end(), {{a, a, a}, {-a, -a, -a}});
    for (const Direction& b : normals) {
      const Direction edge = a.cross(b);
      if (is_zero(edge)) continue;
      const Direction across = a.cross(edge);
      for (const Direction& second : {across, -across}) all.insert(all.end(), {{edge, second, a}, {edge, second, -a}});
      for (const Direction& second : {across, -across})
        all.insert(all.end(), {{-edge, second, a}, {-edge, second, -a}});
    }
  }
  return all;
}

/// Surfaces with such normals cut the space round a point just as their tangent planes do.
bool are_independent(const std::vector<Direction>& normals) {
  if (normals.size() == 3) return normals[0].cross(normals[1]).dot(normals[2]) != 0;
  return normals.size() == 2 && !parallel(normals[0], normals[1]);
}

/// What the primitives look like round one point.
struct Neighbourhood {
  std::vector<Inside> leaves;
  /// For each leaf, the outward normals of its surfaces through the point.
  std::vector<std::vector<Direction>> normals;
  bool is_curved = false;

  void add(const Leaf& leaf, const Point<Rational>& p) {
    const Point<Rational> local = leaf.frame.apply_inverse(p);
    std::vector<Quadric> through;
    std::vector<Direction>& own = normals.emplace_back();
    for (Quadric& each : quadrics_of(leaf.primitive)) {
      const int sign = each.at(local).sign();
      if (sign > 0) {
        leaves.emplace_back(false);
        return;
      }
      if (sign == 0) through.push_back(std::move(each));
    }
    leaves.push_back(through.empty() ? Inside(true) : std::nullopt);
    for (const Quadric& each : through) {
      own.push_back(leaf.frame.rotation(each.gradient(local)));
      is_curved = is_curved || !is_zero(each.squares);
    }
  }

  std::vector<Inside> seen_by(const Approach& approach) const {
    std::vector<Inside> seen = leaves;
    for (std::size_t i = 0; i < seen.size(); ++i) {
      if (!seen[i]) seen[i] = std::ranges::all_of(normals[i], [&](const auto& n) { return leads_behind(approach, n); });
    }
    return seen;
  }
};

}  // namespace

PointSet::PointSet(const Structure& structure) : shape_(structure.shape) {
  add_leaves(structure.frame, structure.shape, leaves_);
}

/// A point is in the closure of the interior if there are inner points as near it as one likes.
std::optional<bool> PointSet::contains(const Point<Rational>& p) const {
  Neighbourhood near;
  for (const Leaf& leaf : leaves_) near.add(leaf, p);
  if (const Inside settled = inside_of(shape_, near.leaves)) return settled;
  // Near the boundary of a single primitive there are points inside it and outside, and one kind is in the solid.
  if (std::ranges::count(near.leaves, Inside()) == 1) return true;

  std::vector<Direction> normals;
  for (const std::vector<Direction>& own : near.normals) normals.insert(normals.end(), own.begin(), own.end());
  if (std::ranges::any_of(normals, [](const Direction& n) { return is_zero(n); })) return std::nullopt;
  for (const Approach& approach : approaches(normals)) {
    const auto is_tangent = [&](const Direction& n) {
      return !leads_behind(approach, n) && !leads_behind(approach, -n);
    };
    if (std::ranges::none_of(normals, is_tangent) && inside_of(shape_, near.seen_by(approach)) == true) return true;
  }
  return !near.is_curved || are_independent(normals) ? std::optional(false) : std::nullopt;
}

PointSet::Crossings PointSet::crossings(const Axis<Rational>& line) const {
  Crossings found;
  for (const Leaf& leaf : leaves_) {
    const Point<Rational> start = leaf.frame.apply_inverse(line.point);
    const Direction along = leaf.frame.rotation.apply_inverse(line.direction);
    for (const Quadric& each : quadrics_of(leaf.primitive)) {
      const Rational a = each.scaled(along).dot(along);
      const Rational b = each.gradient(start).dot(along);
      const Rational c = each.at(start);
      if (a == 0 && b != 0) found.distances.push_back(-c / b);
      if (a == 0) continue;
      const Rational middle = -b / (2 * a);
      const Rational square = middle * middle - c / a;
      if (square < 0) continue;
      const double rounded = approximate_root(square);
      const Rational root = std::isfinite(rounded) ? Rational(rounded) : Rational(0);
      found.are_exact = found.are_exact && root * root == square;
      found.distances.insert(found.distances.end(), {middle - root, middle + root});
    }
  }
  return found;
}

}  // namespace solidspec::motion
