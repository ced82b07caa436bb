#include "geometry/vector_filters.hpp"

#include "geometry/rough_cross.hpp"

namespace solidspec {
namespace {

bool are_plainly_not_collinear(const Vec3& a, const Vec3& b, const Vec3& c) {
  const RoughVector normal = rough_cross(RoughVector::between(a, b), RoughVector::between(a, c));
  return max_norm(normal.value) > normal.slack;
}

bool is_in_doubles(const Vector<Rational>& v) { return v.x().is_double() && v.y().is_double() && v.z().is_double(); }

}  // namespace

bool parallel(const Vector<Rational>& u, const Vector<Rational>& v) {
  const RoughVector across =
      rough_cross(RoughVector::between({}, rough_place(u)), RoughVector::between({}, rough_place(v)));
  if (max_norm(across.value) > across.slack) return false;
  if (u == v) return true;
  for (int pivot = 0; pivot < 3; ++pivot) {
    if (u[pivot].sign() == 0) continue;
    const auto is_in_proportion = [&](int i) { return u[i] * v[pivot] == u[pivot] * v[i]; };
    return is_in_proportion((pivot + 1) % 3) && is_in_proportion((pivot + 2) % 3);
  }
  return true;
}

bool collinear(const Point<Rational>& a, const Point<Rational>& b, const Point<Rational>& c) {
  return !are_plainly_not_collinear(rough_place(a), rough_place(b), rough_place(c)) &&
         (c == a || c == b || parallel(b - a, c - a));
}

bool is_convex_combination(const Point<Rational>& p, const Point<Rational>& q, const Point<Rational>& r) {
  for (int axis = 0; axis < 3; ++axis) {
    const auto order = r[axis] <=> p[axis];
    if (std::is_neq(order) && order == r[axis] <=> q[axis]) return false;
  }
  return collinear(p, q, r);
}

bool has_normal_along(const Point<Rational>& a, const Point<Rational>& b, const Point<Rational>& c,
                      const Vector<Rational>& v) {
  if (is_in_doubles(a) && is_in_doubles(b) && is_in_doubles(c)) return parallel(normal_of(a, b, c), v);
  // Heights along the vector are much shorter fractions than the normal is.
  const Rational height = v.dot(a);
  return (v.dot(b) == height && v.dot(c) == height) || collinear(a, b, c);
}

}  // namespace solidspec
