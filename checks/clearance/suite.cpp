#include "checks/clearance/suite.hpp"

#include "checks/clearance/oracles.hpp"
#include "checks/figure.hpp"
#include "checks/generators/recipes.hpp"
#include "checks/saved_mesh.hpp"
#include "formats/clearance/polynomial_text.hpp"
#include "model/clearance/implicit.hpp"
#include "solidspec/files/record_json.hpp"
#include "spec/clearance/clauses.hpp"
#include "spec/clearance/contract.hpp"

namespace solidspec::checks {
namespace {

using namespace clearance;
using solid::Solid;

/// Lengths are in quarters of the solid's largest side, so that paths often graze.
struct Ball {
  BOOST_HANA_DEFINE_STRUCT(Ball, (int, radius), (std::vector<int>, path), (bool, is_convex));
};

struct ClearanceRecipe {
  using ThreePoints = std::array<Choice<11>, 9>;
  BOOST_HANA_DEFINE_STRUCT(ClearanceRecipe, (SolidRecipe, solid), (Choice<4>, radius), (ThreePoints, path));
};

std::vector<vdm::Verdict> judge_obstacle(const Solid& solid, double radius, bool is_convex,
                                         const ClearanceSetting& setting) {
  const Faceted facets = Faceted::of_polyhedron(solid);
  const double deflection = radius / 16;
  const Offset made = setting.offset(facets, radius, {deflection, is_convex ? 4e-4 : 1});
  const Offset lesser = setting.offset(facets, 0.75 * radius, {deflection});
  if (!made.obstacle || !lesser.obstacle) return {vdm::undecided(clearance_clauses().boundary)};
  const Field field(solid, radius);
  std::vector all = judge_offset({solid, radius, deflection, *made.obstacle, 16});
  const ClearanceOracles& own = oracles();
  all.insert(all.end(), {own.grows.judge(*made.obstacle, *lesser.obstacle), own.theorem_1.judge(made, field),
                         own.theorem_2.judge(made, *made.obstacle, field, deflection)});
  if (is_convex)
    all.insert(all.end(), {own.theorem_1_convex.judge(made, field), own.graph.judge(made, field),
                           own.steiner.judge(*made.obstacle, field), own.vertex.judge(made, field)});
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
                                             : std::vector{oracles().decision.judge(solid, path, radius,
                                                                                    setting.path(solid, path, radius))},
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
  const auto judged = [](const auto& clause, const ImplicitOffset& made) {
    return clause.judge(made.equation, made.samples);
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
    if (index % 100 == 10) return any_simple_solids(setting);
    return experiments_on<ClearanceRecipe>([=](ClearanceRecipe recipe) {
      auto& [solid, radius, path] = recipe;
      if (index % 200 == 25) return tried({path[0] + 1, path[1] + 1, radius + 1});
      if (index % 100 == 0) {
        PairRecipe pair{};
        pair.a = solid;
        make_convex(pair);
        solid = pair.a;
      }
      const Ball ball{radius + 1, index % 50 == 0 ? std::vector<int>() : std::vector<int>(path.begin(), path.end()),
                      is_convex(solid)};
      return tried(Solid(build(solid)), ball, setting);
    });
  };
  const auto replay = [=](const formats::Json& data, const std::filesystem::path& folder) {
    if (data.contains("simple_solids")) return replay_simple_solids(data, setting);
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
  std::vector<vdm::Clause> clauses = clearance_oracles();
  clauses.insert(clauses.begin() + 1, {own.boundary, own.near_inside, own.far_outside});
  clauses.insert(clauses.end(), {own.equation, own.edge_equation, own.auxiliary});
  std::ranges::move(simple_solid_clauses(), std::back_inserter(clauses));
  return {"clearance", clauses, generator, replay};
}

std::vector<vdm::Clause> clearance_oracles() {
  const ClearanceOracles& own = oracles();
  return {own.decision, own.theorem_1, own.theorem_1_convex, own.theorem_2,
          own.graph,    own.grows,     own.steiner,          own.vertex};
}

SuiteEntry clearance_suite_entry() {
  return {"clearance", [] { return clearance_suite({}); }};
}

}  // namespace solidspec::checks
