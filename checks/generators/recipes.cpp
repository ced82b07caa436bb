#include "checks/generators/recipes.hpp"

#include <algorithm>

#include "checks/generators/soup.hpp"
#include "model/boolean/booleans.hpp"
#include "solidspec/numbers/rational_gmp.hpp"

namespace solidspec::checks {
namespace {

using namespace shapes;
using solid::Operation;

enum class Kind : std::uint8_t { box, wedge, tetrahedron, prism, hull, polycube };

constexpr Vec3 ones{1, 1, 1};

template <int count>
Vec3 to_vec(const std::array<Choice<count>, 3>& choices) {
  return {1.0 * choices[0], 1.0 * choices[1], 1.0 * choices[2]};
}

Soup scaled(const Soup& soup, double factor) {
  return mapped(soup, [&](const Vec3& p) { return p * factor; });
}

Box bounds(const Soup& soup) {
  Box box;
  for (const Polygon& polygon : soup) {
    for (const Vec3& p : polygon) box.add(p);
  }
  return box;
}

Soup build(const ShapeRecipe& recipe) {
  const auto kind = static_cast<Kind>(recipe.kind.value);
  const Vec3 size = to_vec(recipe.size) + ones;
  Polygon points;
  for (const GridPoint& p : recipe.points) points.push_back(to_vec(p));
  if (kind != Kind::tetrahedron) std::ranges::transform(recipe.more, std::back_inserter(points), to_vec<4>);
  switch (kind) {
    case Kind::box:
      return box({}, size);
    case Kind::wedge:
      return prism({{0, 0, 0}, {size[0], 0, 0}, {0, size[1], 0}}, 0, size[2]);
    case Kind::prism: {
      // A dart, whose notch is a reflex corner.
      return prism({{0, 0, 0}, {size[0] + 2, 0, 0}, {1, 1, 0}, {0, size[1] + 2, 0}}, 0, size[2]);
    }
    case Kind::polycube: {
      std::set<Cell> cells;
      for (const Vec3& p : points)
        cells.insert({static_cast<int>(p[0]) / 2, static_cast<int>(p[1]) / 2, static_cast<int>(p[2]) / 2});
      return polycube(cells);
    }
    case Kind::tetrahedron:
    case Kind::hull:
      break;
  }
  const Soup hull = convex_hull(points);
  return hull.empty() ? unit_tetrahedron() : hull;
}

Soup pointed(ShapeRecipe shape) {
  shape.kind.value = static_cast<int>(shape.kind < 4 ? Kind::tetrahedron : Kind::hull);
  return build(shape);
}

/// The rotation by the quaternion, times its squared norm.
Soup rotated(const Soup& soup, const Quaternion& q) {
  const double w = q[0] + 1;
  const Vec3 v{1.0 * q[1], 1.0 * q[2], 1.0 * q[3]};
  return mapped(soup,
                [&](const Vec3& p) { return p * (w * w - dot(v, v)) + v * (2 * dot(v, p)) + cross(v, p) * (2 * w); });
}

Soup in_motion(Soup soup, const MotionRecipe& motion) {
  const auto shear = [&](Vec3 p) {
    for (std::size_t i = 0; i < 3; ++i)
      p[i] += std::array{0, 1, -1}[static_cast<std::size_t>(motion.shear[i])] * p[next(i)];
    return p;
  };
  if (motion.kind % 2 == 1) soup = mapped(soup, shear);
  return motion.kind >= 2 ? rotated(soup, motion.rotation) : soup;
}

/// The shape after its steps, enlarged by `scale` to bring it back onto the grid.
struct Nested {
  Soup soup;
  double scale = 1;
};

/// A step that leaves nothing, or needs too fine a grid, is left out. Nef polyhedra keep some vertices that
/// corefinement drops, and a seed must go on giving the same solids.
Nested nested(const SolidRecipe& recipe) {
  Nested made{build(recipe.shape)};
  for (const StepRecipe& step : recipe.steps) {
    const solid::Solid tool(to_mesh(scaled(moved(build(step.shape), to_vec(step.offset)), made.scale)));
    const solid::Mesh result = joined(boolean_by_nef(solid::all_operations.at(static_cast<std::size_t>(step.operation)),
                                                     solid::Solid(to_mesh(made.soup)), tool));
    mpz_class common = 1;
    for (VertexId v = 0; v < result.vertices.size(); ++v) {
      for (const Rational& x : result.vertices.exact(v).at) common = lcm(common, x.big().value.get_den());
    }
    if (result.facet_count() == 0 || common * made.scale > 1024) continue;
    made = {Soup(result.facet_count()), made.scale * common.get_d()};
    for (std::size_t f = 0; f < result.facet_count(); ++f) {
      for (const VertexId v : result.facet(f))
        made.soup[f].push_back(nearest(result.vertices.exact(v) * Rational(common.get_d())));
    }
  }
  return made;
}

/// `soup` moved so that its box has nearly the centre of the other's, and then by `offset`.
Soup centred_on(const Soup& other, const Soup& soup, const Vec3& offset) {
  const Vec3 translation = bounds(other).centre() - bounds(soup).centre();
  return moved(soup, Vec3{std::floor(translation[0]), std::floor(translation[1]), std::floor(translation[2])} + offset);
}

std::array<Soup, 2> arranged(const PairRecipe& recipe, Aim aim) {
  constexpr double fine = 1024;
  const Soup a = build(recipe.a.shape);
  const Soup b = build(recipe.b);
  const Vec3 offset = to_vec(recipe.offset);
  const auto axis = static_cast<std::size_t>(recipe.axis);
  Vec3 along{};
  along[axis] = 1;
  const Box round_b = bounds(b);
  const Vec3 size = to_vec(recipe.a.shape.size) + ones;
  const Vec3 beside = along * (bounds(a).high[axis] - round_b.low[axis]);
  const Vec3 tip_to_tip = std::ranges::max(a | std::views::join) - std::ranges::min(b | std::views::join);
  switch (aim) {
    case Aim::overlap:
      return {scaled(a, 2), centred_on(scaled(a, 2), scaled(b, 2), offset - along)};
    case Aim::equal:
      return {a, offset[0] == 0 || recipe.a.shape.kind == static_cast<int>(Kind::prism) ? a : fanned(a)};
    case Aim::shifted_boxes:
      return {box({}, size), moved(box({}, size), along * (1 + std::min(offset[0], size[axis] - 1)))};
    case Aim::touching_boxes:
      return {box({}, size), moved(box({}, size), size - along * (offset[0] < 2 ? size[axis] - offset[0] : 0))};
    case Aim::abutting:
      return {a, moved(b, beside)};
    case Aim::vertex_to_vertex:
      return {a, moved(b, tip_to_tip)};
    case Aim::contained:
      return {box(round_b.low - ones, round_b.high + ones + offset), b};
    case Aim::touching_within:
      return {box(round_b.low - along, round_b.high + offset), b};
    case Aim::pierced: {
      Box slab{round_b.low * 4 - ones, round_b.high * 4 + ones};
      slab.low[axis] += 2;
      slab.high[axis] -= 2 + offset[0] / 2 * 2;
      slab.high[axis] = std::max(slab.high[axis], slab.low[axis] + 1);
      return {box(slab.low, slab.high), scaled(b, 4)};
    }
    case Aim::sliver:
      return {scaled(a, fine),
              mapped(b, [&](const Vec3& p) { return p * fine - along * ((fine - 1) * p[axis] - offset[0] * fine); })};
    case Aim::near_miss:
      return {scaled(a, fine), moved(scaled(b, fine), tip_to_tip * fine + Vec3{1, offset[1] - 1, offset[2] - 1})};
    case Aim::empty:
      return {offset == Vec3{} ? Soup() : a, Soup()};
    case Aim::turned: {
      const Soup turned = rotated(b, recipe.rotation);
      const Soup grown = scaled(a, std::round(length(rotated({Polygon{Vec3{1, 0, 0}}}, recipe.rotation)[0][0])));
      return {grown, centred_on(grown, turned, offset)};
    }
    case Aim::tangled:
      return {pointed(recipe.a.shape), pointed(recipe.b)};
    case Aim::kindred: {
      ShapeRecipe relative = recipe.b;
      std::copy_n(recipe.a.shape.points.begin(), 1 + axis, relative.points.begin());
      return {pointed(recipe.a.shape), pointed(relative)};
    }
    case Aim::nested:
      break;
  }
  const Nested made = nested(recipe.a);
  return {made.soup, scaled(centred_on(a, b, offset - along), made.scale)};
}

}  // namespace

solid::Mesh build(const SolidRecipe& recipe) { return to_mesh(in_motion(nested(recipe).soup, recipe.motion)); }

bool is_convex(const SolidRecipe& recipe) {
  const auto kind = static_cast<Kind>(recipe.shape.kind.value);
  return recipe.steps.empty() && kind != Kind::prism && kind != Kind::polycube;
}

BooleanInput build(const PairRecipe& recipe, Aim aim, Operation operation) {
  auto [a, b] = arranged(recipe, aim);
  if (recipe.swapped != 0 && aim != Aim::contained) std::swap(a, b);
  return {operation, {to_mesh(in_motion(a, recipe.a.motion)), to_mesh(in_motion(b, recipe.a.motion))}};
}

std::pair<Aim, Operation> target_of(std::size_t case_index) {
  constexpr std::size_t aims = static_cast<std::size_t>(Aim::nested) + 1;
  // Plain overlaps are the richest, and get three more places. The total is no multiple of three.
  const std::size_t place = case_index % (aims + 3);
  return {place < aims ? static_cast<Aim>(place) : Aim::overlap, solid::all_operations.at(case_index % 3)};
}

Aim aim_at_modeller(std::size_t case_index) {
  // The period is prime, so each aim meets each operation, however many the subject offers.
  const std::size_t place = case_index % 29;
  if (place % 2 == 1) return static_cast<Aim>(place / 2);
  return place % 4 == 0 ? Aim::kindred : Aim::tangled;
}

void make_convex(PairRecipe& recipe) {
  recipe.a.steps.clear();
  recipe.a.shape.kind.value = recipe.b.kind.value = static_cast<int>(Kind::hull);
}

}  // namespace solidspec::checks
