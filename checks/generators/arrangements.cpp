#include "checks/generators/arrangements.hpp"

namespace solidspec::checks {
namespace {

using shapes::Soup;
using solid::Operation;

/// The first of the shapes are prisms, with a flat top and bottom.
constexpr int prism_shapes = 5;

Soup unit_ell() {
  Soup facets = shapes::prism({{0, 0, 0}, {1, 0, 0}, {1, 0.6, 0}, {0.6, 0.6, 0}, {0.6, 1, 0}, {0, 1, 0}}, 0, 1);
  // The bottom too must be fanned from a corner that sees all of it.
  std::ranges::rotate(facets[0], facets[0].end() - 1);
  return shapes::fanned(facets);
}

/// In the unit cube.
Soup unit_shape(int shape, int segments) {
  using namespace shapes;
  const Vec3 middle{0.5, 0.5, 0};
  switch (shape) {
    case 0:
      return fanned(unit_cube());
    case 1:
      return fanned(prism({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, 0, 1));
    case 2:
      return unit_ell();
    case 3:
      return moved(cylinder(0.5, 0, 1, segments), middle);
    case 4:
      return moved(revolved({{0.25, 0}, {0.5, 0}, {0.5, 1}, {0.25, 1}}, std::min(segments, 8)), middle);
    case 5:
      return unit_tetrahedron();
    case 6:
      return moved(revolved({{0, 0}, {0.5, 0}, {0, 1}}, segments), middle);
    default:
      return moved(sphere(0.5, 2 + segments / 8), {0.5, 0.5, 0.5});
  }
}

/// It has the very coordinates of the box where it reaches its sides.
Soup shape_filling(const Box& box, int shape, int segments) {
  return shapes::mapped(unit_shape(shape, segments), [&](Vec3 p) {
    for (std::size_t i = 0; i < 3; ++i) p[i] = box.low[i] * (1 - p[i]) + box.high[i] * p[i];
    return p;
  });
}

Box extent_of(const PartRecipe& part) {
  const auto half = [&](std::size_t i) { return between(0.5, 0.25, part.size[i]); };
  const Vec3 corner{half(0), half(1), half(2)};
  return {-corner, corner};
}

Soup body_of(const PartRecipe& part, int segments) { return shape_filling(extent_of(part), part.shape, segments); }

Soup spun(Soup soup, double degrees) { return shapes::mapped(std::move(soup), shapes::turn_about({0, 0, 1}, degrees)); }

/// In general position, round a point well inside the first solid's bounds.
Soup overlapping(const PartRecipe& part, int segments) {
  const auto off = [&](std::size_t i) { return between(0.2, -0.2, part.place[i]); };
  return shapes::moved(shapes::mapped(body_of(part, segments), shapes::turn_about(axis_of(part.place), part.degrees)),
                       {off(0), off(1), off(2)});
}

/// A prism that shares the plane of the box's top, and often those of other sides.
Soup flush_with(const Box& box, const PartRecipe& part, int segments) {
  Box own;
  for (std::size_t i = 0; i < 3; ++i) {
    const double low = box.low[i];
    const double high = box.high[i];
    const double within = low + (high - low) * between(0.5, 0.2, part.size[i]);
    const double beyond = high + between(0.5, 0.2, part.size[i]);
    const std::array<std::pair<double, double>, 8> spans{{{low, high},
                                                          {within, high},
                                                          {high, beyond},
                                                          {-beyond, high},
                                                          {within, beyond},
                                                          {within, -within / 2 + high / 2},
                                                          {-beyond, beyond},
                                                          {low, within}}};
    const auto way = static_cast<std::size_t>(part.place[i] % (i == 2 ? 4 : 8));
    // Solids that abut at the top and at a side too would share only an edge.
    std::tie(own.low[i], own.high[i]) = spans.at(i < 2 && way == 2 && part.place[2] % 4 == 2 ? 4 : way);
  }
  const Soup soup = shape_filling(own, part.shape % prism_shapes, segments);
  return part.way % 4 == 3 ? spun(soup, part.degrees) : soup;
}

Box plate_of(const PartRecipe& part) {
  Box plate = extent_of(part);
  plate.high[2] = between(0.1, 0.02, part.size[2]);
  plate.low[2] = -plate.high[2];
  return plate;
}

/// As long as the plate is thick, or flush with its top alone, or right through. Some touch its side from within.
Soup drill_for(const Box& plate, const PartRecipe& part, int segments) {
  const double radius = between(0.15, 0.05, part.size[0]);
  const auto off = [&](std::size_t i) { return (plate.high[i] - radius) * between(0.9, -0.9, part.place[i]); };
  const Vec3 centre{part.way % 6 == 5 ? plate.high[0] - radius : off(0), off(1), 0};
  const double top = plate.high[2];
  const std::array bottoms{-top, -top, 0.0, -2 * top};
  const double bottom = bottoms.at(static_cast<std::size_t>(part.way % 4));
  return shapes::moved(shapes::cylinder(radius, bottom, part.way < 9 ? top : 2 * top, segments), centre);
}

FloatCase tangent_cylinders(const FloatRecipe& recipe) {
  using namespace shapes;
  const int segments = fine_segments(recipe);
  const double radius = between(0.5, 0.3, recipe.a.size[0]);
  const double other = radius * between(0.8, 0.4, recipe.b.size[0]);
  const Soup a = cylinder(radius, -0.5, 0.5, segments);
  // Its ends are not flush with the first's, for two fans in one plane cross a quadratic number of times.
  const Soup b = cylinder(other, -0.3, 0.7, segments);
  // Either corner to corner, or wherever the true circles touch.
  const Vec3 way = on_unit_circle(recipe.b.way < 6 ? 0 : recipe.b.degrees / 360.0);
  switch (recipe.b.way % 6) {
    case 0:
      return {a, {{moved(b, way * (radius + other))}}};
    case 1:
    case 2:
      return {a, {{moved(b, way * (radius - other))}}};
    case 3:
      return {a, {{mapped(cylinder(radius, -0.7, 0.7, segments), turn_about(way, 90))}}};
    case 4:
      return {a, {{mapped(moved(cylinder(other, -0.7, 0.7, segments), way * (radius - other)), turn_about(way, 90))}}};
    default:
      return {a, {{fanned(box({-radius, -radius, -0.3}, {radius, radius, 0.7}))}}};
  }
}

FloatCase tangent_spheres(const FloatRecipe& recipe) {
  using namespace shapes;
  const int rings = fine_rings(recipe);
  const double radius = between(0.5, 0.3, recipe.a.size[0]);
  const double other = radius * between(0.9, 0.4, recipe.b.size[0]);
  const Soup a = sphere(radius, rings);
  const Vec3 way = on_unit_circle(recipe.b.way < 6 ? 0 : recipe.b.degrees / 360.0);
  switch (recipe.b.way % 6) {
    case 0:
      return {a, {{moved(sphere(other, rings), way * (radius + other))}}};
    case 1:
    case 2:
      return {a, {{moved(sphere(other, rings), way * (radius - other))}}};
    case 3:
      return {a, {{cylinder(radius, 0, 0.7, 2 * rings)}}};
    case 4:
      return {a, {{spun(cylinder(radius, -0.7, 0.7, 2 * rings), recipe.b.degrees)}}};
    default:
      return {a, {{fanned(box({-radius, -radius, -radius}, {radius, radius, other}))}}};
  }
}

std::vector<PartRecipe> links_of(const FloatRecipe& recipe) {
  std::vector<PartRecipe> parts{recipe.b, recipe.a};
  parts.insert(parts.end(), recipe.more.begin(), recipe.more.end());
  return parts;
}

/// Mostly unions and differences, which leave something to go on with.
Operation operation_of(const PartRecipe& part) {
  if (part.mesh % 8 == 7) return Operation::intersect;
  return part.mesh % 2 == 0 ? Operation::subtract : Operation::unite;
}

/// A third of the steps use the tool before again, which fills the hole that it cut or cuts off what it added.
FloatCase chain_of(Soup first, const FloatRecipe& recipe, const std::function<Soup(const PartRecipe&)>& tool_for) {
  FloatCase chain{std::move(first), {}};
  for (const PartRecipe& part : links_of(recipe)) {
    if (chain.steps.empty() || part.way % 3 != 2) {
      chain.steps.push_back({tool_for(part), operation_of(part)});
      continue;
    }
    FloatCase::Step again = chain.steps.back();
    again.operation = again.operation == Operation::unite ? Operation::subtract : Operation::unite;
    chain.steps.push_back(std::move(again));
  }
  return chain;
}

FloatCase drilled(Soup first, const FloatRecipe& recipe, const std::function<Soup(const PartRecipe&)>& drill) {
  FloatCase chain{std::move(first), {}};
  for (const PartRecipe& part : links_of(recipe)) chain.steps.push_back({drill(part), Operation::subtract});
  return chain;
}

Vec3 unit_along(const Vec3& v) { return v / std::sqrt(dot(v, v)); }

/// A frame at the centre of a facet, with z along its normal. The facet is drawn in proportion to its area.
RigidMotion<shapes::Turn> seat_on(const Soup& soup, const Percentages& choices) {
  const auto normal = [](const shapes::Polygon& t) { return cross(t[1] - t[0], t[2] - t[0]); };
  std::vector<double> area_up_to;
  double area = 0;
  for (const shapes::Polygon& t : soup) area_up_to.push_back(area += std::sqrt(dot(normal(t), normal(t))));
  const double share = (choices[0] + (choices[1] + (choices[2] + 0.5) / 100) / 100) / 100;
  const auto found = std::ranges::lower_bound(area_up_to, share * area) - area_up_to.begin();
  const shapes::Polygon& t = soup.at(static_cast<std::size_t>(found));
  const Vec3 x = unit_along(t[1] - t[0]);
  const Vec3 z = unit_along(normal(t));
  return {shapes::Turn{{x, cross(z, x), z}}.inverse(), (t[0] + t[1] + t[2]) / 3.0};
}

/// Puts other solids against one of the user's.
struct Seating {
  std::span<const solid::Mesh> meshes;
  const FloatRecipe& recipe;
  Soup first = mesh_for(recipe.a);
  double size = max_norm(shapes::bounds_of(first).size());

  Soup mesh_for(const PartRecipe& part) const {
    return triangle_soup(meshes[static_cast<std::size_t>(part.mesh / 8) % meshes.size()]);
  }

  /// The tool is given in the frame of the seat, and in units of the first solid's size.
  Soup seated(Soup tool, const PartRecipe& part) const {
    const auto seat = seat_on(first, part.place);
    return shapes::mapped(std::move(tool), [&](const Vec3& p) { return seat(p * size); });
  }

  /// With the centre of one of its facets on that of the seat, and then turned about that point.
  Soup other_mesh(const PartRecipe& part, const shapes::Turn& turn) const {
    Soup other = mesh_for(part);
    const auto own = seat_on(other, part.size);
    const double scale = between(1, 0.5, part.size[2]) / max_norm(shapes::bounds_of(other).size());
    return seated(shapes::mapped(std::move(other), [&](const Vec3& p) { return turn(own.apply_inverse(p)) * scale; }),
                  part);
  }

  Soup flush(const PartRecipe& part) const {
    const shapes::Turn over{{{{1, 0, 0}, {0, -1, 0}, {0, 0, -1}}}};
    const shapes::Turn spin = shapes::turn_about({0, 0, 1}, part.way < 6 ? 0 : part.degrees);
    return other_mesh(part, part.way % 2 == 0 ? spin : spin * over);
  }

  Soup crossing(const PartRecipe& part) const {
    return other_mesh(part, shapes::turn_about(axis_of(part.size) + Vec3{200, 0, 0}, 20 + part.degrees % 140));
  }

  Soup drill(const PartRecipe& part) const {
    const double depth = between(1.2, 0.05, part.size[1]);
    const double radius = between(0.12, 0.02, part.size[0]);
    return seated(shapes::cylinder(radius, -depth, part.way < 9 ? 0 : 0.1, coarse_segments(recipe)), part);
  }

  /// On the facet from outside or from within.
  Soup tangent(bool is_sphere) const {
    const double radius = between(0.3, 0.1, recipe.b.size[0]);
    const Soup round = is_sphere ? shapes::sphere(radius, fine_rings(recipe))
                                 : shapes::mapped(shapes::cylinder(radius, -0.4, 0.4, fine_segments(recipe)),
                                                  shapes::turn_about({0, 1, 0}, 90));
    return seated(shapes::moved(spun(round, recipe.b.degrees), {0, 0, recipe.b.way % 2 == 0 ? radius : -radius}),
                  recipe.b);
  }
};

}  // namespace

Vec3 axis_of(const Percentages& choices) {
  const auto either_way = [](int n) { return n % 2 == 0 ? 1.0 * n : -1.0 * n; };
  return {either_way(choices[0]), either_way(choices[1]), 1.0 + choices[2]};
}

int coarse_segments(const FloatRecipe& recipe) {
  constexpr std::array counts{4, 5, 6, 6, 7, 8, 8, 8, 9, 10, 12, 12, 12, 16, 16, 24};
  return counts.at(static_cast<std::size_t>(recipe.fineness));
}

int fine_segments(const FloatRecipe& recipe) {
  constexpr std::array counts{4, 12, 28, 32, 32, 32, 36, 48, 48, 64, 64, 100, 128, 256, 256, 512};
  return counts.at(static_cast<std::size_t>(recipe.fineness));
}

int fine_rings(const FloatRecipe& recipe) {
  constexpr std::array counts{2, 4, 6, 8, 8, 8, 8, 10, 10, 12, 12, 16, 18, 18, 24, 32};
  return counts.at(static_cast<std::size_t>(recipe.fineness));
}

Soup triangle_soup(const solid::Mesh& mesh) {
  Soup soup(mesh.facet_count());
  for (std::size_t f = 0; f < soup.size(); ++f) {
    for (const VertexId v : mesh.facet(f)) soup[f].push_back(mesh.vertices[v]);
  }
  return mesh.has_only_triangles() ? soup : shapes::fanned(soup);
}

FloatCase generated_arrangement(const FloatRecipe& recipe, FloatAim aim) {
  const int segments = coarse_segments(recipe);
  const Box extent = extent_of(recipe.a);
  const Soup body = body_of(recipe.a, segments);
  const Soup prism = shape_filling(extent, recipe.a.shape % prism_shapes, segments);
  const Box plate = plate_of(recipe.a);
  switch (aim) {
    case FloatAim::shared_planes:
      return {prism, {{flush_with(extent, recipe.b, segments)}}};
    case FloatAim::nudged_copy:
    case FloatAim::turned_copy:
      return {body, {{body}}};
    case FloatAim::tangent_cylinders:
      return tangent_cylinders(recipe);
    case FloatAim::tangent_spheres:
      return tangent_spheres(recipe);
    case FloatAim::flush_hole:
      return {shape_filling(plate, 0, 0), {{drill_for(plate, recipe.b, segments)}}};
    case FloatAim::drilled_chain:
      return drilled(shape_filling(plate, 0, 0), recipe,
                     [&](const PartRecipe& part) { return drill_for(plate, part, std::min(segments, 12)); });
    case FloatAim::mixed_chain:
      return chain_of(shape_filling(extent, recipe.a.shape % 3, 0), recipe, [&](const PartRecipe& part) {
        const int few = std::min(segments, 7);
        return part.degrees % 3 == 2 ? flush_with(extent, part, few) : overlapping(part, few);
      });
    default:
      return {body, {{overlapping(recipe.b, segments)}}};
  }
}

FloatCase arrangement_of(std::span<const solid::Mesh> meshes, const FloatRecipe& recipe, FloatAim aim) {
  // Every facet of a near copy is cut, which at this size takes a good modeller seconds.
  constexpr std::size_t most_facets_to_copy = 10'000;
  const Seating seating{meshes, recipe};
  const Soup& first = seating.first;
  switch (aim) {
    case FloatAim::nudged_copy:
    case FloatAim::turned_copy:
      return {first, {{first.size() <= most_facets_to_copy ? first : seating.drill(recipe.b)}}};
    case FloatAim::tangent_cylinders:
    case FloatAim::tangent_spheres:
      return {first, {{seating.tangent(aim == FloatAim::tangent_spheres)}}};
    case FloatAim::flush_hole:
      return {first, {{seating.drill(recipe.b)}}};
    case FloatAim::drilled_chain:
      return drilled(first, recipe, [&](const PartRecipe& part) { return seating.drill(part); });
    case FloatAim::mixed_chain:
      return chain_of(first, recipe, [&](const PartRecipe& part) {
        return part.degrees % 3 == 2 ? seating.flush(part) : seating.crossing(part);
      });
    case FloatAim::shared_planes:
      return {first, {{seating.flush(recipe.b)}}};
    default:
      return {first, {{seating.crossing(recipe.b)}}};
  }
}

FloatCase plainest_arrangement(Soup first) {
  const Box box = shapes::bounds_of(first);
  const Vec3 reach = Vec3{1, 1, 1} * max_norm(box.size());
  return {std::move(first), {{shapes::fanned(shapes::box(box.centre(), box.centre() + reach))}}};
}

}  // namespace solidspec::checks
