#include "geometry/collision/oriented_box.hpp"

namespace solidspec::collision {
namespace {

Vec3 positive_part(const Vec3& v) { return {std::max(v[0], 0.0), std::max(v[1], 0.0), std::max(v[2], 0.0)}; }

}  // namespace

double OrientedBox::distance_to(const Vec3& p) const { return norm(positive_part(abs(local(p - centre)) - half)); }

bool OrientedBox::may_meet(const Vec3& from, const Vec3& to) const {
  const Vec3 start = local(from - centre);
  const Vec3 way = local(to - from);
  const double slack = 0x1p-40 * (max_norm(from) + max_norm(to) + max_norm(centre) + half[0]) + underflow_margin;
  double enters = 0;
  double leaves = 1;
  for (std::size_t i = 0; i < 3; ++i) {
    const double reach = half[i] + slack;
    if (way[i] == 0) {
      if (std::abs(start[i]) > reach) return false;
      continue;
    }
    const double low = (-reach - start[i]) / way[i];
    const double high = (reach - start[i]) / way[i];
    enters = std::max(enters, std::min(low, high));
    leaves = std::min(leaves, std::max(low, high));
  }
  return enters <= leaves;
}

OrientedBox OrientedBox::of(const Axes& axes, const Box& extent) {
  const Vec3 middle = extent.centre();
  OrientedBox box{axes, axes[0] * middle[0] + axes[1] * middle[1] + axes[2] * middle[2], extent.size() * 0.5};
  for (const std::size_t i : {0U, 1U, 0U}) {
    if (box.half[i] >= box.half[i + 1]) continue;
    std::swap(box.half[i], box.half[i + 1]);
    std::swap(box.axes[i], box.axes[i + 1]);
  }
  return box;
}

double gap_between(const SweptBox& swept, const OrientedBox& other, double enough) {
  const Vec3& half = swept[0].half;
  SweptBox ends;
  Box hull;
  for (std::size_t k = 0; k < 2; ++k) {
    const Axes& axes = swept[k].axes;
    ends[k] = {{other.local(axes[0]), other.local(axes[1]), other.local(axes[2])},
               other.local(swept[k].centre - other.centre),
               half};
    const Vec3 reach = abs(ends[k].axes[0]) * half[0] + abs(ends[k].axes[1]) * half[1] + abs(ends[k].axes[2]) * half[2];
    hull.add(Box{ends[k].centre - reach, ends[k].centre + reach});
  }
  const Vec3 middle = (ends[0].centre + ends[1].centre) * 0.5;
  double gap = norm(positive_part(abs(hull.centre()) - hull.size() * 0.5 - other.half));
  if (gap > enough) return gap;

  // Any direction gives a valid bound, so these only have to be good guesses.
  const auto is_enough_along = [&](const Vec3& direction) {
    const double squared = dot(direction, direction);
    if (squared < 0x1p-200) return false;
    const auto nearest = [&](const OrientedBox& end) {
      return dot(direction, end.centre) - dot(abs(end.local(direction)), half);
    };
    const double apart = std::min(nearest(ends[0]), nearest(ends[1])) - dot(abs(direction), other.half);
    if (apart > 0) gap = std::max(gap, apart / std::sqrt(squared));
    return gap > enough;
  };
  const Vec3 shift = (ends[1].centre - ends[0].centre) * 0.5;
  Vec3 across_faces{};
  for (std::size_t j = 0; j < 3; ++j) {
    const Vec3 axis = (ends[0].axes[j] + ends[1].axes[j]) * 0.5;
    const double offset = dot(middle, axis);
    const double apart = std::abs(offset) - half[j] - std::abs(dot(shift, axis)) - dot(abs(axis), other.half);
    if (apart > 0) across_faces = across_faces + axis * std::copysign(apart, offset);
  }
  if (is_enough_along(across_faces)) return gap;
  for (const Vec3& edge : {ends[0].axes[0] + ends[1].axes[0], shift}) {
    const Vec3 across_edges{0, -edge[2], edge[1]};
    if (is_enough_along(dot(across_edges, middle) < 0 ? -across_edges : across_edges)) return gap;
  }
  is_enough_along(middle);
  return gap;
}

}  // namespace solidspec::collision
