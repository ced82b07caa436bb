#include "spec/synthesis/solution.hpp"

#include <numbers>

#include <fmt/core.h>

#include "geometry/triangulation.hpp"
#include "solidspec/vdm/logic.hpp"
#include "spec/synthesis/clauses.hpp"

namespace solidspec::synthesis {
namespace {

vdm::Truth unless(bool holds, const Instance& instance, std::string_view what) {
  return vdm::or_else(holds, [&] {
    const auto [x, y] = instance.corner(0);
    return vdm::Witness{fmt::format("{}: {} {}", instance.source->place, instance.family->name, what),
                        {{x.nearest(), y.nearest(), 0}}};
  });
}

bool is_simple_and_clockwise(const Instance& instance) {
  if (const auto& radius = instance.family->radius) return radius->at(instance.parameters) > 0;
  const std::vector<Corner> outline = instance.outline();
  std::vector<ExactPoint> points;
  std::vector<VertexId> polygon;
  Rational area = 0;
  for (const auto& [x, y] : outline) {
    const auto& [next_x, next_y] = outline[(points.size() + 1) % outline.size()];
    if (std::ranges::count(outline, Corner{x, y}) > 1) return false;
    area += x * next_y - y * next_x;
    polygon.push_back(static_cast<VertexId>(points.size()));
    points.push_back({x, y, 0});
  }
  std::vector<Triangle> triangles;
  return area < 0 && !triangulate(Vertices(points), polygon, 2, triangles);
}

vdm::Truth meets_constraint(const Application& application, const std::vector<Instance>& instances) {
  std::vector<Rational> values;
  for (const auto [index, terminal] : application.operands) {
    const Instance& own = instances[index];
    const std::size_t first = own.family->terminals[terminal];
    const Corner from = own.corner(first);
    const Corner to = own.family->radius ? Corner{own.family->radius->at(own.parameters), 0}
                                         : own.corner((first + 1) % own.family->corners.size());
    if (!own.family->radius && from == to) return unless(false, own, "has an open edge of no length");
    values.insert(values.end(), {from[0], from[1], to[0], to[1]});
  }
  const auto holds = [&](const Comparison& each) { return each.admits(each.difference.at(values)); };
  return unless(std::ranges::all_of(application.operation->constraint, holds),
                instances[application.operands[0].instance], "breaks the constraint of " + application.operation->name);
}

}  // namespace

void Linear::add(const Linear& other, const Rational& factor) {
  constant += other.constant * factor;
  for (const auto& [number, own] : other.terms) {
    const Rational& total = terms[number] += own * factor;
    if (total.sign() == 0) terms.erase(number);
  }
}

Rational Linear::at(const std::vector<Rational>& values) const {
  return with([&](std::size_t number) { return Linear{values.at(number)}; }).constant;
}

Corner Instance::corner(std::size_t i) const {
  return {family->corners[i][0].at(parameters) + translation[0], family->corners[i][1].at(parameters) + translation[1]};
}

std::vector<Corner> Instance::outline() const {
  constexpr int sides = 64;
  std::vector<Corner> corners;
  if (const auto& radius = family->radius) {
    const auto [x, y] = corner(0);
    const auto rounded = [&](double share) {
      return radius->at(parameters) * Rational(std::trunc(share * 0x1p16) * 0x1p-16);
    };
    for (int i = 0; i < sides; ++i) {
      const double angle = -2 * std::numbers::pi * i / sides;
      corners.push_back({x + rounded(std::cos(angle)), y + rounded(std::sin(angle))});
    }
    return corners;
  }
  for (std::size_t i = 0; i < family->corners.size(); ++i) {
    if (corner(i) != corner((i + 1) % family->corners.size())) corners.push_back(corner(i));
  }
  return corners;
}

vdm::Answer has_a_solution(const std::vector<Solution>& found, const std::string& doubt, const std::string& obstacle) {
  if (!doubt.empty()) return vdm::Answer::undecided({{doubt}});
  return vdm::or_else(!found.empty(), [&] {
    return vdm::Witness{"every choice of cases fails; the one that gets farthest, at " + obstacle};
  });
}

vdm::Truth is_determined(const Solution& solution) {
  vdm::Truth truth;
  for (const std::string& each : solution.undetermined) truth.add_fault([&] { return vdm::Witness{each}; });
  return truth;
}

vdm::Truth has_sound_outlines(const Solution& solution) {
  vdm::Truth truth = vdm::Truth::vacuous();
  for (const Instance& each : solution.instances)
    truth &= unless(is_simple_and_clockwise(each), each, "has no area, crosses itself or runs anticlockwise");
  return truth;
}

vdm::Truth meets_its_constraints(const Solution& solution) {
  vdm::Truth truth = vdm::Truth::vacuous();
  for (const Instance& each : solution.instances) {
    for (const Comparison& condition : each.family->conditions)
      truth &= unless(condition.admits(condition.difference.at(each.parameters)), each, "breaks its own condition");
  }
  for (const Application& each : solution.applications) truth &= meets_constraint(each, solution.instances);
  return truth;
}

std::vector<vdm::Verdict> judge_solution(const Solution& solution) {
  const SynthesisClauses& clauses = synthesis_clauses();
  std::vector verdicts{clauses.determined.judge(solution)};
  for (const auto* each : {&clauses.outline, &clauses.constraint})
    verdicts.push_back(verdicts[0].holds() ? each->judge(solution) : blocked(*each, {clauses.determined.id}));
  return verdicts;
}

}  // namespace solidspec::synthesis
