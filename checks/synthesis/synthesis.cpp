#include "checks/synthesis/synthesis.hpp"

#include <fmt/core.h>

#include "checks/figure.hpp"
#include "checks/guarded.hpp"
#include "checks/solid/valid_mesh.hpp"
#include "checks/synthesis/audit.hpp"
#include "checks/synthesis/recorder.hpp"
#include "formats/product/product_file.hpp"
#include "formats/synthesis/lsd.hpp"
#include "geometry/mesh/merge_vertices.hpp"
#include "model/product/planar.hpp"
#include "solidspec/support/disjoint_sets.hpp"
#include "solidspec/vdm/logic.hpp"
#include "spec/boolean/point_set.hpp"
#include "spec/synthesis/clauses.hpp"

namespace solidspec::checks {
namespace {

using namespace synthesis;
using solid::Solid;
using vdm::Fact;

constexpr std::uint64_t most_solutions = 10'000;
constexpr std::size_t most_components = 50'000;
constexpr std::size_t most_listed = 100;
constexpr std::uint64_t most_audited_elements = 5'000'000;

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
      const ExactPoint translation{steps(width + 2 * gap) * static_cast<int>(i % columns) + steps(-box.low[0]),
                                   heights[i % columns] + steps(-box.low[1]), 0};
      heights[i % columns] += steps(box.size()[1] + 1.5 * gap);
      std::vector<ExactPoint> points(mesh.vertices.size());
      for (VertexId v = 0; v < points.size(); ++v) points[v] = mesh.vertices.exact(v) + translation;
      mesh.vertices = Vertices(std::move(points));
    }
  }
  return meshes;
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
  Audit audit(program, most_audited_elements);
  if (request.audits) search.auditor = [&](Transition step) { return audit.hear(std::move(step)); };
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
  result.verdicts = {synthesis_clauses().solution.judge(found.solutions, found.doubt, found.last_obstacle)};
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (const vdm::Verdict& each : all[i].verdicts)
      accumulate(result.verdicts, each, fmt::format("solution {}: ", i + 1));
  }
  list_solutions(found, all, result);
  if (request.audits) {
    std::ranges::move(audit.verdicts(), std::back_inserter(result.verdicts));
    result.facts.push_back({"audited_steps", audit.steps()});
  }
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
  const auto checked_boolean = [&](solid::Operation operation, const Solid& a, const Solid& b) {
    Solid result = product::exact_boolean(operation, a, b);
    accumulate(made.verdicts, judge_point_set(operation, {a, b}, result, {.tolerance = 0.0}).verdict);
    return result;
  };
  // Unions wait until their result is needed. Made one by one, each would go over all that is fused by then.
  std::vector<std::vector<Solid>> waiting;
  waiting.reserve(solution.instances.size());
  for (const Instance& each : solution.instances) waiting.push_back({prism_of(each.outline(), thickness)});
  const auto whole_of = [&](std::uint32_t i) {
    std::vector<Solid>& own = waiting[i];
    if (own.size() == 2) own = {checked_boolean(solid::Operation::unite, own[0], own[1])};
    if (own.size() > 2) own = {product::united(own, checked_boolean)};
    return own[0];
  };
  DisjointSets fused(waiting.size());
  for (const auto& [operation, operands] : solution.applications) {
    const auto owner = [&](const Operand& each) { return fused.find(static_cast<std::uint32_t>(each.instance)); };
    std::vector<Solid> whole;
    if (operation->function == solid::Operation::unite) {
      for (const Operand& each : operands) {
        std::vector<Solid> own = std::exchange(waiting[owner(each)], {});
        if (own.size() > whole.size()) std::swap(own, whole);
        std::ranges::move(own, std::back_inserter(whole));
      }
    } else {
      whole = {whole_of(owner(operands[0]))};
      for (const Operand& each : std::span(operands).subspan(1))
        whole = {checked_boolean(operation->function, whole[0], whole_of(owner(each)))};
    }
    for (const Operand& each : operands) fused.join(owner(operands[0]), owner(each));
    waiting[owner(operands[0])] = std::move(whole);
  }
  for (std::uint32_t i = 0; i < waiting.size(); ++i) {
    if (fused.find(i) != i || whole_of(i).is_empty()) continue;
    made.solids.emplace_back(whole_of(i).mesh(), solid::MeshOptions{solid::Profile::manifold});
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
