#include "solidspec/checks/suites/clearance.hpp"

#include <numbers>
#include <random>

#include "solidspec/checks/figure.hpp"
#include "solidspec/checks/generators/recipes.hpp"
#include "solidspec/checks/suites/suites.hpp"
#include "solidspec/model/clearance/implicit.hpp"
#include "solidspec/model/formats/record_json.hpp"
#include "solidspec/spec/clearance/clauses.hpp"
#include "solidspec/spec/clearance/contract.hpp"
#include "solidspec/spec/geometry/locate.hpp"
#include "solidspec/spec/geometry/segment.hpp"

namespace solidspec::checks {
namespace {

using namespace clearance;
using solid::Solid;
using vdm::Truth;

/// Lengths are in quarters of the solid's largest side, so that paths often graze.
struct Ball {
  BOOST_HANA_DEFINE_STRUCT(Ball, (int, radius), (std::vector<int>, path), (bool, is_convex));
};

Truth at(const Vec3& p, bool holds, std::string_view otherwise) {
  return vdm::or_else(holds, [&] { return vdm::Witness{std::string(otherwise), {p.at}}; });
}

vdm::Verdict judge_decision(const Solid& solid, const Path& path, double radius, const ClearanceSetting& setting) {
  std::uint64_t colliding = 0;
  double least = Box::far;
  for (std::size_t i = 1; i < path.points.size(); ++i) {
    std::vector<Rational> squares(solid.surface().size());
    for (std::size_t t = 0; t < squares.size(); ++t)
      squares[t] = approach_of(exact(path.points[i - 1]), exact(path.points[i]),
                               exact_corners(solid.mesh().vertices, solid.surface().triangle(t)))
                       .squared();
    const Rational squared = winding_number(solid.index(), Spot(path.points[i])) == 1 ? 0 : std::ranges::min(squares);
    colliding += squared < Rational(radius) * Rational(radius) ? 1 : 0;
    least = std::min(least, approximate_root(squared));
  }
  const PathVerdict judged = setting.path(solid, path, radius);
  return verdict(clearance_clauses().decision,
                 judged.verdict.count == colliding && std::abs(judged.distance - least) <= 1e-11 * least);
}

/// A point outside the obstacle is led to its boundary by the way to the solid.
Truth boundary_is_on_patches(const Offset& made, const Field& field) {
  Truth truth;
  std::mt19937 random(static_cast<std::uint32_t>(made.patch_of.size()));
  for (int i = 0; i < 200; ++i) {
    Vec3 p = field.bounds.low;
    for (std::size_t k = 0; k < 3; ++k)
      p[k] += field.bounds.size()[k] * (static_cast<double>(random()) * 0x1.2p-32 - 0.06);
    const Probe probe = field(p);
    if (probe.is_inside()) continue;
    p = p - probe.gradient * probe.excess;
    const Patch& patch = made.convolution.patches.at(made.convolution.patch_at(field, probe));
    truth &= at(p, std::abs(height_over(patch.surface, p).value_or(Box::far)) < 1e-6 * field.radius,
                "this point of the boundary is off its patch");
  }
  return truth;
}

Truth redundancies_are_removed(const Offset& made, const Solid& obstacle, const Field& field, double deflection) {
  Truth truth;
  for (const Patch& patch : made.convolution.patches) {
    for (const Piece& piece : patch.pieces) {
      const Vec3 p = centre_of(piece).at(field.radius);
      const double depth = -signed_distance(obstacle, p);
      if (signed_distance(field.solid, p) < field.radius - deflection)
        truth &= at(p, depth > 0, "this point collides, but is not buried");
      if (signed_distance(field.solid, centre_of(piece).at(field.radius + 3 * deflection)) >
          field.radius + 2.999 * deflection)
        truth &= at(p, patch.fate == Patch::Fate::kept && std::abs(depth) <= deflection,
                    "this point is free, but was removed");
    }
  }
  return truth;
}

std::vector<vdm::Verdict> judge_convex(const Offset& made, const Solid& obstacle, const Field& field) {
  const solid::Surface& surface = field.solid.surface();
  const auto normal = [&](std::size_t t) { return nearest(surface.vertices().normal(surface.triangle(t))); };
  const double r = field.radius;
  double volume = field.solid.examination().volume.value_or(0).nearest() + 4 * std::numbers::pi * r * r * r / 3;
  for (std::size_t t = 0; t < surface.size(); ++t) volume += r * length(normal(t)) / 2;
  for (const auto [forward, backward] : hinges_of(surface)) {
    const Vec3 edge = surface.vertices()[surface.corners()[forward]] - surface.vertices()[surface.corners()[backward]];
    const Vec3 a = normal(forward / 3);
    const Vec3 b = normal(backward / 3);
    volume += r * r * length(edge) * std::atan2(length(cross(a, b)), dot(a, b)) / 2;
  }
  const std::vector<Patch>& patches = made.convolution.patches;
  Truth is_whole;
  Truth is_adjacency;
  int euler = 0;
  for (const Patch& patch : patches) {
    const Vec3 p = centre_of(patch.pieces.at(0)).at(r);
    is_whole &= at(p, patch.fate == Patch::Fate::kept && std::abs(signed_distance(field.solid, p) - r) < 1e-9 * r,
                   "this patch is redundant");
    const auto beside = [&](std::string_view kind) {
      return std::ranges::count(patch.neighbours, kind, [&](std::uint32_t i) { return patches[i].surface.kind; });
    };
    const bool is_edge = patch.origin == Patch::Origin::edge;
    euler += is_edge ? -1 : 1;
    is_adjacency &=
        at(p, !is_edge || (beside("plane") == 2 && beside("sphere") == 2), "this edge has other neighbours");
  }
  const double found = obstacle.examination().volume.value_or(0).nearest();
  return {verdict(clearance_clauses().theorem_1_convex, is_whole),
          verdict(clearance_clauses().graph, is_adjacency &= euler == 2),
          verdict(clearance_clauses().steiner, vdm::or_else(std::abs(found / volume - 1) <= 1e-3, [&] {
                    return vdm::Witness{fmt::format("the volume is {}, and not {}", found, volume)};
                  }))};
}

std::vector<vdm::Verdict> judge_obstacle(const Solid& solid, double radius, bool is_convex,
                                         const ClearanceSetting& setting) {
  const Faceted facets = Faceted::of_polyhedron(solid);
  const double deflection = radius / 16;
  const Offset made = setting.offset(facets, radius, {deflection, is_convex ? 4e-4 : 1});
  const Offset lesser = setting.offset(facets, 0.75 * radius, {deflection});
  if (!made.obstacle || !lesser.obstacle) return {{clearance_clauses().boundary, vdm::Status::undecided}};
  const Field field(solid, radius);
  std::vector all = judge_offset({solid, radius, deflection, *made.obstacle, 16});
  Truth grows = lesser.obstacle->examination().volume < made.obstacle->examination().volume;
  const auto points = lesser.obstacle->mesh().vertices.rounded();
  for (std::size_t i = 0; i < points.size(); i += points.size() / 200 + 1)
    grows &= at(points[i], signed_distance(*made.obstacle, points[i]) < 0,
                "this point of the lesser obstacle is not in the greater");
  all.insert(all.end(), {verdict(clearance_clauses().grows, grows),
                         verdict(clearance_clauses().theorem_1, boundary_is_on_patches(made, field)),
                         verdict(clearance_clauses().theorem_2,
                                 redundancies_are_removed(made, *made.obstacle, field, deflection))});
  if (is_convex) std::ranges::move(judge_convex(made, *made.obstacle, field), std::back_inserter(all));
  return all;
}

Trial tried(const Solid& solid, const Ball& ball, const ClearanceSetting& setting) {
  const Box& box = solid.mesh().vertices.bounds();
  const double quarter = max_norm(box.size()) / 4;
  Path path;
  for (std::size_t i = 0; i + 2 < ball.path.size(); i += 3)
    path.points.push_back(box.low + Vec3{ball.path[i] - 3.0, ball.path[i + 1] - 3.0, ball.path[i + 2] - 3.0} * quarter);
  const double radius = ball.radius * quarter / 2;
  return {.verdicts = path.points.size() < 2 ? judge_obstacle(solid, radius, ball.is_convex, setting)
                                             : std::vector{judge_decision(solid, path, radius, setting)},
          .save =
              [=] {
                SavedCase saved;
                saved.data = {{"solid", save_mesh(solid.mesh(), "solid", saved)}, {"ball", formats::to_json(ball)}};
                return saved;
              },
          .draw = [=](vdm::Verdict& verdict) { return draw({{"solid", &solid.mesh()}}, {&verdict, 1}); },
          .cost = path.points.empty() ? 50U : 1U};
}

/// A quadric with a centre or a paraboloid, also by parameters, and its edge with a plane.
Trial tried(const std::array<int, 3>& numbers) {
  const auto [a, b, radius] = numbers;
  const auto parsed = [](const std::string& text) { return formats::parse_quotients(text); };
  const Polynomial quadric = parsed(fmt::format("{} x^2 + {} y^2 + z^2 - 9", a, b))[0].above;
  const Polynomial plane = parsed("z - 1")[0].above;
  const auto judged = [](const vdm::Clause& clause, const ImplicitOffset& made) {
    return judge_equation(clause, made.equation, made.samples);
  };
  const ClearanceClauses& own = clearance_clauses();
  return {{judged(own.equation, offset_of_surface(quadric, radius)),
           judged(own.equation, offset_of_surface(parsed(fmt::format("u, v, {} u^2 + {} v^2", a, b)), radius)),
           judged(own.edge_equation, offset_of_edge(plane, quadric, radius)),
           judged(own.auxiliary, auxiliary_surface(plane, quadric, radius))},
          [=] { return SavedCase{{{"quadric", numbers}}}; }};
}

}  // namespace

Suite clearance_suite(const ClearanceSetting& setting) {
  const auto generator = [=](std::size_t index) {
    const auto experiment = [=](SolidRecipe recipe, Choice<4> radius,
                                const std::array<Choice<11>, 9>& path) -> Experiment {
      if (index % 200 == 25) return [=] { return tried({path[0] + 1, path[1] + 1, radius + 1}); };
      if (index % 100 == 0) {
        PairRecipe pair{};
        pair.a = recipe;
        make_convex(pair);
        recipe = pair.a;
      }
      const Ball ball{radius + 1, index % 50 == 0 ? std::vector<int>() : std::vector<int>(path.begin(), path.end()),
                      is_convex(recipe)};
      return [=] { return tried(Solid(build(recipe)), ball, setting); };
    };
    return rc::gen::apply(experiment, any<SolidRecipe>(), any<Choice<4>>(), any<std::array<Choice<11>, 9>>());
  };
  const auto replay = [=](const formats::Json& data, const std::filesystem::path& folder) {
    if (data.contains("quadric")) {
      const auto numbers = formats::field_of<std::array<int, 3>>(data, "quadric");
      if (std::ranges::min(numbers) < 1) throw formats::InputError("case.quadric: expected positive numbers");
      return tried(numbers);
    }
    const auto ball = formats::field_of<Ball>(data, "ball");
    const Solid solid(load_mesh(formats::field_of<std::string>(data, "solid"), folder));
    if (ball.radius < 1 || ball.radius > 4 || solid.is_empty() || !solid.is_valid())
      throw formats::InputError("expected a valid solid, and a radius from 1 to 4");
    return tried(solid, ball, setting);
  };
  const ClearanceClauses& own = clearance_clauses();
  return {"clearance",
          {own.decision, own.boundary, own.near_inside, own.far_outside, own.theorem_1, own.theorem_1_convex,
           own.theorem_2, own.graph, own.grows, own.steiner, own.equation, own.edge_equation, own.auxiliary},
          generator,
          replay};
}

}  // namespace solidspec::checks
