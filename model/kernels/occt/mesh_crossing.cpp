#include "model/kernels/occt/mesh_clashes.hpp"

// Whether two faces really cross, and how deep, measured on their surfaces.

namespace solidspec::curved::meshing {
namespace {

using Foot = ModelFace::Foot;

bool advance(const ModelFace& face, Foot& foot, const Vec3& by) {
  const std::optional<Vec2> step = foot.jet.step_for(by);
  if (!step) return false;
  for (const std::size_t i : {0U, 1U}) foot.uv[i] = std::clamp(foot.uv[i] + (*step)[i], face.low[i], face.high[i]);
  foot.jet = face.jet(foot.uv);
  return true;
}

/// Newton's method: both go to the nearest point that their tangent planes have in common.
bool converge(const ModelFace& first, Foot& a, const ModelFace& second, Foot& b, double enough) {
  for (int i = 0; i < 20; ++i) {
    const Vec3 way = b.jet.point - a.jet.point;
    if (norm(way) <= enough) return true;
    const Vec3 normal = b.jet.normal();
    const Vec3 rising = normal - a.jet.normal() * dot(normal, a.jet.normal());
    if (!(norm(rising) > 1e-6)) return false;
    const Vec3 step = rising * (dot(way, normal) / dot(rising, rising));
    if (!advance(first, a, step) || !advance(second, b, step - way)) return false;
  }
  return false;
}

/// How far the face gets from the other's surface, on a walk from their common point to one side of that.
double reach_past(const FaceMesh& walked, Foot here, const ModelFace& other, Foot under, double side,
                  const Wireframe& wireframe) {
  const double enough = wireframe.floor();
  double height = 0;

  double stride = 100 * enough;
  for (int i = 0; i < 120 && stride > 10 * enough + 1e-3 * height; ++i) {
    const Vec3 normal = under.jet.normal() * side;
    const Vec3 rising = direction_of(normal - here.jet.normal() * dot(normal, here.jet.normal()));
    Foot there = here;
    if (!advance(walked.face(), there, rising * stride)) break;

    const Foot foot = other.foot_of(there.jet.point, under, enough);
    const Vec3 way = there.jet.point - foot.jet.point;
    const double risen = dot(way, foot.jet.normal()) * side;
    if (!walked.holds(there.uv) || !(risen > height) || risen < 0.99 * norm(way)) {
      stride /= 3;
      continue;
    }
    here = there;
    under = foot;
    height = risen;

    stride *= 1.7;
  }
  return height + std::min(0.0, walked.room_round(here.jet.point));
}

Foot foot_in(const FaceMesh& face, const Facet& facet, const Vec3& weights) {
  const Vec2 uv = face.parameters_in(facet, weights);
  return {uv, face.face().jet(uv)};
}

std::optional<Crossing> passage(const FaceMesh& first, Foot one, const FaceMesh& second, Foot other,
                                const Wireframe& wireframe) {
  if (!converge(first.face(), one, second.face(), other, wireframe.floor() / 10) || !first.holds(one.uv) ||
      !second.holds(other.uv) || norm(cross(one.jet.normal(), other.jet.normal())) < 1e-5)
    return std::nullopt;
  // Each must pass through the other: one that only ends on it gets nowhere on one side.
  double depth = Box::far;
  for (const double side : {-1.0, 1.0}) {
    if (depth > 0) depth = std::min(depth, reach_past(first, one, second.face(), other, side, wireframe));
    if (depth > 0) depth = std::min(depth, reach_past(second, other, first.face(), one, side, wireframe));
  }
  if (!(depth > 0) || first.room_round(one.jet.point) <= 0 || second.room_round(one.jet.point) <= 0)
    return std::nullopt;
  return Crossing{{}, one.jet.point, depth};
}

/// Surfaces that only touch are as near as this over some width, but their normals are not as parallel.
std::optional<Crossing> coincidence(const FaceMesh& first, const Foot& one, const FaceMesh& second, Foot other,
                                    const Wireframe& wireframe) {
  const double enough = wireframe.floor() / 2;
  const auto is_common = [&](const Foot& here, Foot& there) {
    there = second.face().foot_of(here.jet.point, there, enough / 10);
    return norm(here.jet.point - there.jet.point) <= enough &&
           norm(cross(here.jet.normal(), there.jet.normal())) < 1e-7 && first.holds(here.uv) &&
           second.holds(there.uv) && (&first != &second || dot(here.jet.normal(), there.jet.normal()) < 0);
  };
  if (!is_common(one, other)) return std::nullopt;
  const Vec3 x = direction_of(one.jet.du);
  const Vec3 y = cross(one.jet.normal(), x);
  double radius = std::min({first.room_round(one.jet.point), second.room_round(one.jet.point), wireframe.size / 50});
  for (; radius > 100 * enough; radius /= 4) {
    double reached = radius;
    for (int i = 0; i < 8 && reached > 0; ++i) {
      const Vec3 step = (x * std::cos(0.785 * i) + y * std::sin(0.785 * i)) * radius;
      Foot here = one;
      Foot there = other;
      const bool is_shared = advance(first.face(), here, step * 0.99) && is_common(here, there);
      reached = is_shared ? std::min(reached, norm(here.jet.point - one.jet.point)) : 0;
    }
    if (reached > 0) return Crossing{{}, one.jet.point, 0, reached};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Crossing> crossing_at(const FaceMesh& first, const Facet& a, const FaceMesh& second, const Facet& b,
                                    const Wireframe& wireframe) {
  if (const auto at = overlap_of(a, b, wireframe)) {
    if (auto found = coincidence(first, foot_in(first, a, (*at)[0]), second, foot_in(second, b, (*at)[1]), wireframe))
      return found;
  }
  const auto at = piercing_of(a, b, wireframe);
  if (!at) return std::nullopt;
  return passage(first, foot_in(first, a, (*at)[0]), second, foot_in(second, b, (*at)[1]), wireframe);
}

}  // namespace solidspec::curved::meshing
