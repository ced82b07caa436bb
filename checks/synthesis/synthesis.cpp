#include "solidspec/checks/synthesis/synthesis.hpp"

#include <fmt/core.h>

#include "solidspec/checks/figure.hpp"
#include "solidspec/checks/guarded.hpp"
#include "solidspec/checks/product/parts.hpp"
#include "solidspec/checks/synthesis/recorder.hpp"
#include "solidspec/checks/valid_mesh.hpp"
#include "solidspec/model/formats/lsd.hpp"
#include "solidspec/model/product/planar.hpp"
#include "solidspec/model/solid/merge_vertices.hpp"
#include "solidspec/spec/solid/boolean/point_set.hpp"
#include "solidspec/spec/support/disjoint_sets.hpp"
#include "solidspec/spec/synthesis/clauses.hpp"
#include "solidspec/spec/vdm/logic.hpp"

namespace solidspec::checks {
namespace {

using namespace synthesis;
using solid::Solid;
using vdm::Fact;

constexpr std::uint64_t most_solutions = 10'000;
constexpr std::size_t most_components = 50'000;
constexpr std::size_t most_listed = 100;

Solid prism_of(const std::vector<Corner>& outline, const Rational& thickness) {
  const auto count = static_cast<VertexId>(outline.size());
  std::vector<ExactPoint> points;
  std::array<std::vector<VertexId>, 2> ends;
  solid::Mesh mesh;
  for (VertexId i = 0; i < count; ++i) {
    const VertexId next = (i + 1) % count;
    points.insert(points.end(), {{outline[i][0], outline[i][1], 0}, {outline[i][0], outline[i][1], thickness}});
    mesh.add_facet(std::array{2 * i, 2 * i + 1, 2 * next + 1, 2 * next});
    ends[0].push_back(2 * i);
    ends[1].push_back(2 * (count - i) - 1);
  }
  for (const std::vector<VertexId>& end : ends) mesh.add_facet(end);
  merge_vertices(mesh, points);
  return Solid(std::move(mesh));
}

/// The solids of a solution stand one above another, and the solutions side by side.
std::vector<solid::Mesh> laid_out(const std::vector<Built>& all) {
  const auto columns = static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(all.size()) / 4)));
  double width = 0;
  for (const Built& each : all) {
    for (const Solid& solid : each.solids) width = std::max(width, solid.mesh().vertices.bounds().size()[0]);
  }
  const double gap = std::exp2(std::floor(std::log2(width / 8)));
  const auto steps = [&](double length) { return Rational(gap * std::ceil(length / gap)); };
  std::vector<Rational> heights(columns);
  std::vector<solid::Mesh> meshes;
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (const Solid& solid : all[i].solids) {
      solid::Mesh& mesh = meshes.emplace_back(solid.mesh());
      const Box box = mesh.vertices.bounds();
      const ExactPoint shift{steps(width + 2 * gap) * static_cast<int>(i % columns) + steps(-box.low[0]),
                             heights[i % columns] + steps(-box.low[1]), 0};
      heights[i % columns] += steps(box.size()[1] + 1.5 * gap);
      std::vector<ExactPoint> points(mesh.vertices.size());
      for (VertexId v = 0; v < points.size(); ++v) points[v] = mesh.vertices.exact(v) + shift;
      mesh.vertices = Vertices(std::move(points));
    }
  }
  return meshes;
}

vdm::Verdict judge_search(const Outcome& found) {
  vdm::Verdict made = verdict(
      synthesis_clauses().solution, vdm::or_else(!found.solutions.empty(), [&] {
        return vdm::Witness{"every choice of cases fails; the one that gets farthest, at " + found.last_obstacle};
      }));
  return found.doubt.empty()
             ? made
             : vdm::Verdict{.clause = made.clause, .status = vdm::Status::undecided, .witnesses = {{found.doubt}}};
}

void list_solutions(const Outcome& found, const std::vector<Built>& all, vdm::Result& result) {
  Fact::List rows;
  std::uint64_t solids = 0;
  for (std::size_t i = 0; i < all.size(); ++i) {
    solids += all[i].solids.size();
    if (i >= most_listed) continue;
    Fact::Record wires;
    for (const auto& [name, term] : found.solutions[i].wires) wires.fields.push_back({name, term});
    Fact::List volumes;
    for (const Solid& each : all[i].solids)
      volumes.items.push_back({"", each.examination().volume.value_or(0).nearest()});
    rows.items.push_back(
        {"", Fact::Record{{{"number", std::uint64_t{i + 1}}, {"wires", wires}, {"volumes", volumes}}}});
  }
  result.facts = {{"solutions", std::uint64_t{all.size()}},
                  {"solids", solids},
                  {"replacements", found.replacements},
                  {"solution", rows}};
  if (all.size() > most_listed) result.notes.emplace_back("the first 100 solutions are listed");
}

void carry_out(const SynthesisRequest& request, vdm::Result& result) {
  const Program program = formats::read_design(request.path);
  Recorder recorder;
  Search search{request.limit.value_or(request.wants_all ? most_solutions + 1 : 1), request.most_replacements};
  if (request.draws) search.observer = [&](const Step& step) { return recorder.hear(step); };
  Outcome found = execute(program, search);
  std::size_t components = 0;
  const auto excess = std::ranges::find_if(found.solutions, [&](const Solution& each) {
    return (components += each.instances.size()) > most_components || &each == found.solutions.data() + most_solutions;
  });
  if (excess != found.solutions.end()) {
    found.doubt = fmt::format("there are more solutions than the limit of {}, with {} explicit components in all",
                              most_solutions, most_components);
    found.solutions.erase(excess, found.solutions.end());
  }
  std::vector<Built> all(found.solutions.size());
  for_each_or_first_error(all.size(),
                          [&](std::size_t i) { all[i] = built(found.solutions[i], Rational(request.thickness)); });
  result.verdicts = {judge_search(found)};
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (const vdm::Verdict& each : all[i].verdicts)
      accumulate(result.verdicts, each, fmt::format("solution {}: ", i + 1));
  }
  list_solutions(found, all, result);
  const auto is_disk = [](const auto& each) { return each.second.radius.has_value(); };
  if (std::ranges::any_of(program.solids, is_disk))
    result.notes.emplace_back("a disk is built as a polygon of 64 sides");
  const solid::Mesh whole = solid::joined(laid_out(all));
  if (request.draws) {
    vdm::Figure figure = whole.facet_count() == 0 ? vdm::Figure() : draw({{"solutions", &whole}}, {});
    figure.playbacks = {std::make_shared<const vdm::Playback>(recorder.playback()),
                        std::make_shared<const vdm::Playback>(cases_of(program))};
    result.figure = std::make_shared<const vdm::Figure>(std::move(figure));
  }
  if (!request.output || outcome(result) != vdm::Outcome::holds) return;
  if (whole.facet_count() == 0) throw formats::InputError(*request.output + ": the solutions have no solids to write");
  write_valid_mesh(whole, *request.output, result);
}

}  // namespace

Built built(const Solution& solution, const Rational& thickness) {
  Built made{{}, judge_solution(solution)};
  if (outcome(made.verdicts) != vdm::Outcome::holds) return made;
  std::vector<Solid> solids;
  solids.reserve(solution.instances.size());
  for (const Instance& each : solution.instances) solids.push_back(prism_of(each.outline(), thickness));
  DisjointSets fused(solids.size());
  for (const auto& [operation, operands] : solution.applications) {
    const auto owner = [&](const Operand& each) { return fused.find(static_cast<std::uint32_t>(each.instance)); };
    Solid whole = solids[owner(operands[0])];
    for (const Operand& each : std::span(operands).subspan(1)) {
      const Solid before =
          std::exchange(whole, product::exact_boolean(operation->function, whole, solids[owner(each)]));
      accumulate(
          made.verdicts,
          judge_point_set(operation->function, {before, solids[owner(each)]}, whole, {.tolerance = 0.0}).verdict);
    }
    for (const Operand& each : operands) fused.join(owner(operands[0]), owner(each));
    solids[owner(operands[0])] = whole;
  }
  for (std::uint32_t i = 0; i < solids.size(); ++i) {
    if (fused.find(i) != i || solids[i].is_empty()) continue;
    made.solids.emplace_back(solids[i].mesh(), solid::MeshOptions{solid::Profile::manifold});
    for (vdm::Verdict each : made.solids.back().verdicts()) {
      for (vdm::Witness& witness : each.witnesses) witness.facets.clear();  // No file shows them.
      accumulate(made.verdicts, each);
    }
  }
  return made;
}

vdm::Result run_synthesize(const SynthesisRequest& request) {
  return guarded(request.path, [&](vdm::Result& result) { carry_out(request, result); });
}

}  // namespace solidspec::checks
