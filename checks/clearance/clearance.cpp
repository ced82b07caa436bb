#include "checks/clearance/clearance.hpp"

#include <fmt/format.h>

#include "checks/assembly/listing.hpp"
#include "checks/facts.hpp"
#include "checks/figure.hpp"
#include "checks/guarded.hpp"
#include "checks/solid/valid_mesh.hpp"
#include "formats/table.hpp"
#include "model/clearance/near_path.hpp"
#include "spec/clearance/clauses.hpp"
#include "spec/clearance/contract.hpp"
#include "spec/clearance/path.hpp"
#include "spec/clearance/tolerances.hpp"
#include "spec/solid/check_mesh.hpp"

namespace solidspec::checks {
namespace {

/// An error of just the tolerance may be over it by this share, from rounding.
constexpr double tolerance_allowance = 1e-6;

using namespace clearance;
using formats::InputError;

constexpr std::size_t most_waypoints = 10'000'000;
constexpr std::size_t most_triangles = 500'000;

Path read_path(const std::string& file, vdm::Result& result) try {
  formats::Table table(file, {"x", "y", "z"});
  const std::array columns{table.column("x"), table.column("y"), table.column("z")};
  Path path;
  while (table.next()) {
    Vec3& p = path.points.emplace_back();
    for (std::size_t i = 0; i < 3; ++i) p[i] = table.number(columns[i].value_or(0));
    path.lines.push_back(table.line());
    if (!(sum_norm(p) < 1e100)) throw InputError::at_line(table.line(), "expected coordinates below 1e100");
    if (path.points.size() > most_waypoints)
      throw InputError::at_line(table.line(), fmt::format("the path is past the limit of {} points", most_waypoints));
  }
  if (path.points.empty()) throw InputError("the path has no points");
  for (const std::string& note : table.notes()) result.notes.push_back(fmt::format("{}: {}", file, note));
  return path;
} catch (...) {
  formats::rethrow_from(file);
}

/// If not, the clauses are blocked.
bool admit(const GivenSolid& given, const BallRequest& request, const std::vector<vdm::Clause>& clauses,
           vdm::Result& result) {
  if (!given.is_curved()) result.verdicts.push_back(judge_solid(given.polyhedron, request.solid));
  if (outcome(result.verdicts) == vdm::Outcome::holds) return true;
  for (const vdm::Clause& clause : clauses)
    result.verdicts.push_back(vdm::blocked(clause, {clearance_clauses().valid_solid.id}));
  if (request.draws)
    result.figure =
        std::make_shared<const vdm::Figure>(draw({{request.solid, &given.polyhedron.mesh()}}, result.verdicts));
  return false;
}

void require_attainable(const GivenSolid& given, double deflection) {
  if (const double least = 1e-6 * length(given.bounds().size()); deflection < least)
    throw InputError(
        fmt::format("the radius and tolerance need facets within {:.3g}, past the limit of {:.3g}", deflection, least));
}

Faceted faceted(const GivenSolid& given, const BallRequest& request, double deflection) try {
  if (!given.is_curved()) return Faceted::of_polyhedron(given.polyhedron);
  require_attainable(given, deflection);
  return Faceted::of_shape(given.shape, deflection);
} catch (...) {
  formats::rethrow_from(request.solid);
}

void require_moderate(const GivenSolid& given, const BallRequest& request) {
  if (given.bounds().magnitude() + request.radius > 1e30 || request.radius < 1e-30)
    throw InputError(request.solid + ": an offset needs a radius from 1e-30, and coordinates up to 1e30");
}

FacetsNearPath facets_along(const GivenSolid& given, const BallRequest& request, const Path& path) try {
  if (!given.is_curved()) return {given.polyhedron};
  const double diagonal = length(given.bounds().size());
  const double tolerance = request.tolerance.value_or(Tolerances::of_curved_parts * diagonal);
  const double deflection = std::min(tolerance, request.radius) / 2;
  if (request.radius == 0) throw InputError("a curved part needs a radius above 0");
  require_attainable(given, deflection);
  FacetsNearPath facets = facets_near(given.parts, path, request.radius, deflection);
  // The facets of a part with plane faces and no gaps are the part itself.
  if (facets.deviation < Tolerances::of_kernel) facets.deviation = facets.is_planar ? 0 : Tolerances::of_kernel;
  return facets;
} catch (...) {
  formats::rethrow_from(request.solid);
}

/// The facets' own error is taken off the radius, so that a collision is one with the curved part too.
PathVerdict judge_on_facets(const FacetsNearPath& facets, const BallRequest& request, const Path& path) {
  const double error = facets.deviation;
  // Only gaps in the part make the error so great. Then the ball must be clear of them, or deep in the part.
  const bool is_lost = error > 0 && error >= request.radius;
  PathVerdict judged = judge_path(facets.solid, path, is_lost ? request.radius + error : request.radius - error);
  const double unseen = request.radius + error - judged.distance;
  if (is_lost ? !judged.verdict.holds()
              : judged.verdict.holds() && error > 0 &&
                    unseen > request.tolerance.value_or(Box::far) * (1 + tolerance_allowance))
    judged.verdict = vdm::undecided(
        clearance_clauses().is_free,
        {{.message = fmt::format("the part's faces miss their edges, so that distances are right only to {:.3g}; that "
                                 "is too little for this radius and --tolerance",
                                 error),
          .points = {judged.nearest[0].at, judged.nearest[1].at},
          .measurement = judged.distance}});
  return judged;
}

void draw_obstacle(GivenSolid given, const BallRequest& request, vdm::Figure& figure) try {
  const double deflection = 2 * default_deflection(given.bounds(), request.radius);
  given.unite();
  const Faceted facets = faceted(given, request, deflection / 4);
  add_obstacle(offset_by(facets, request.radius, {deflection}), figure);
} catch (const Undecided& error) {
  figure.caption += fmt::format("The obstacle is not drawn: {}. ", error.what());
}

void follow(const BallRequest& request, vdm::Result& result) {
  const Path path = read_path(request.path.value_or(""), result);
  const GivenSolid given = GivenSolid::read_apart(request.solid, result);
  if (!admit(given, request, {clearance_clauses().is_free}, result)) return;
  const FacetsNearPath facets = facets_along(given, request, path);
  const PathVerdict judged = judge_on_facets(facets, request, path);
  result.verdicts.push_back(judged.verdict);
  result.facts = {{"distance", judged.distance},
                  {"radius", request.radius},
                  {"segments", std::uint64_t{std::max<std::size_t>(path.points.size() - 1, 1)}},
                  {"segment", std::uint64_t{judged.segment + 1}},
                  {"centre", listed(judged.nearest[0].at)},
                  {"nearest", listed(judged.nearest[1].at)}};
  if (judged.verdict.status == vdm::Status::violated && judged.distance > 0 &&
      request.radius - judged.distance < 1e-15 * (given.bounds().magnitude() + request.radius))
    result.notes.emplace_back("every cut is so shallow that it may come of reading decimals as doubles");
  if (facets.deviation > 0) {
    result.facts.push_back({"tolerance", 2 * facets.deviation});
    result.notes.push_back(
        fmt::format("the part is curved: distances are right to {:.3g}, and a cut up to {:.3g} deep may pass",
                    facets.deviation, 2 * facets.deviation));
    vdm::Verdict& on_facets = verdict_for(result.verdicts, judged.verdict.clause.id);
    on_facets.clause.basis = vdm::Basis::toleranced;
    on_facets.tolerances = {{"distance", 2 * facets.deviation}};
    for (vdm::Witness& witness : on_facets.witnesses) witness.facets.clear();  // No file shows them.
  }
  if (!request.draws) return;
  vdm::Figure figure = draw({{request.solid, &facets.solid.mesh()}}, {});
  if (const double rough = length(given.bounds().size()) / 300;
      request.radius > rough && facets.solid.surface().size() <= 20'000) {
    draw_obstacle(given, request, figure);
  } else {
    figure.caption += "The obstacle is not drawn for so small a radius or so large a mesh; run offset makes it. ";
  }
  vdm::Polyline line(path.points.size());
  std::ranges::transform(path.points, line.begin(), &Vec3::at);
  figure.bodies.push_back({.name = "path", .lines = {line}, .role = "path"});
  result.figure = std::make_shared<const vdm::Figure>(std::move(figure));
}

void add_judgement(const OffsetClaim& claim, vdm::Result& result) {
  std::ranges::move(judge_offset(claim), std::back_inserter(result.verdicts));
  std::ranges::copy(claim.obstacle.verdicts(), std::back_inserter(result.verdicts));
  solid::add_volume(claim.obstacle.examination(), result);
  result.facts.push_back({"shells", std::uint64_t{claim.obstacle.examination().topology.shell_count}});
}

std::vector<vdm::Clause> offset_clauses() {
  return {clearance_clauses().boundary, clearance_clauses().near_inside, clearance_clauses().far_outside};
}

void grow(const BallRequest& request, vdm::Result& result) {
  const GivenSolid given = GivenSolid::read(request.solid, result);
  require_moderate(given, request);
  if (given.polyhedron.surface().size() > most_triangles)
    throw InputError(
        fmt::format("{}: it is past the limit of {} triangles for an offset", request.solid, most_triangles));
  if (!admit(given, request, offset_clauses(), result)) return;
  const double deflection =
      std::min(request.tolerance.value_or(default_deflection(given.bounds(), request.radius)), request.radius / 2);
  if (const double least = 1e-11 * given.bounds().magnitude(); deflection < least)
    throw InputError(
        fmt::format("{}: so far from the origin, the deflection cannot be below {:.3g}", request.solid, least));
  Faceted facets = faceted(given, request, deflection / 5);
  // Simple surfaces are traced as they are. Of others, only the facets are known.
  const auto misses_volume = [&] {
    return std::ranges::any_of(facets.faces, [](const SimpleSurface& each) { return !height_over(each, {}); }) &&
           std::abs(facets.solid.examination().volume.value_or(0).nearest() / given.shape->volume() - 1) > 4e-4;
  };
  for (int i = 0; i < 4 && !request.tolerance && facets.is_curved() && misses_volume(); ++i) {
    try {
      facets = faceted(given, request, facets.deviation / 2);
    } catch (const Undecided&) {
      result.notes.emplace_back("the part's gaps keep its facets too coarse for the volume to be right to 0.1%");
      break;
    }
  }
  const Offset made =
      offset_by(facets, request.radius, {deflection - 2 * facets.deviation, request.tolerance ? 1 : 4e-4});
  if (made.obstacle) {
    add_judgement({facets.solid, request.radius, deflection - facets.deviation, *made.obstacle}, result);
  } else {
    result.verdicts.push_back(vdm::undecided(
        clearance_clauses().boundary,
        {{fmt::format("a mesh within {:.3g} is past the limits: {} cells, none finer than 2e-5 of the size", deflection,
                      most_cells)}}));
  }
  result.facts.insert(result.facts.end(), {{"radius", request.radius}, {"deflection", deflection}});
  list_patches(made.convolution, result);
  if (request.draws) {
    vdm::Figure figure = draw({{request.solid, &facets.solid.mesh()}}, {});
    add_obstacle(made, figure);
    result.figure = std::make_shared<const vdm::Figure>(std::move(figure));
  }
  if (request.output && made.obstacle && outcome(result) == vdm::Outcome::holds)
    write_valid_mesh(made.obstacle->mesh(), *request.output, result);
}

void verify(const BallRequest& request, const std::string& result_path, vdm::Result& result) {
  const GivenSolid given = GivenSolid::read(request.solid, result);
  const GivenSolid claimed = GivenSolid::read(result_path, result, true);
  require_moderate(given, request);
  if (!admit(given, request, offset_clauses(), result)) return;
  const double wanted = request.tolerance.value_or(default_deflection(given.bounds(), request.radius));
  const auto as_facets = [&](const GivenSolid& each) {
    return each.shape ? faceted(each, request, wanted / 4) : Faceted{each.polyhedron};
  };
  const Faceted facets = as_facets(given);
  const Faceted obstacle = as_facets(claimed);
  const double tolerance = wanted + facets.deviation + obstacle.deviation;
  add_judgement({facets.solid, request.radius, tolerance, obstacle.solid}, result);
  result.facts.insert(result.facts.end(), {{"radius", request.radius}, {"tolerance", tolerance}});
  result.notes.emplace_back(where_it_samples);
  if (request.draws)
    result.figure = std::make_shared<const vdm::Figure>(
        draw({{"result", &obstacle.solid.mesh()}, {request.solid, &facets.solid.mesh()}}, result.verdicts));
}

}  // namespace

vdm::Result run_clearance(const BallRequest& request) {
  return guarded(fmt::format("{} past {}", request.path.value_or(""), request.solid),
                 [&](vdm::Result& result) { follow(request, result); });
}

vdm::Result run_offset(const BallRequest& request) {
  return guarded("offset of " + request.solid, [&](vdm::Result& result) { grow(request, result); });
}

vdm::Result verify_offset(const BallRequest& request, const std::string& result_path) {
  return guarded(result_path, [&](vdm::Result& result) { verify(request, result_path, result); });
}

}  // namespace solidspec::checks
