#include "checks/product/evaluate.hpp"

#include <set>

#include <fmt/format.h>

#include "checks/figure.hpp"
#include "checks/guarded.hpp"
#include "model/product/idle.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/parallel.hpp"
#include "solidspec/support/words.hpp"
#include "spec/product/membership.hpp"

namespace solidspec::checks {
namespace {

using vdm::Fact;

void add_properties(const product::Properties& properties, Fact::Record& record) {
  Fact::Record own;
  for (const auto& [name, value] : properties) own.fields.push_back({name, value});
  if (!own.fields.empty()) record.fields.push_back({"properties", own});
}

void note_idle_leaves(product::EvaluatedPart& made, std::vector<std::string>& names) {
  if (outcome(made.verdicts) != vdm::Outcome::holds) return;
  if (made.solid.is_empty()) return made.notes.push_back(made.part.name + " is the null object: it is empty");
  const product::IdleLeaves found = idle_leaves(made.part);
  for (const std::size_t i : found.idle) {
    const product::Leaf& leaf = made.part.leaves[i];
    names.push_back(leaf.name);
    made.notes.push_back(fmt::format("line {}: {} contributes nothing to {}", leaf.line, leaf.name, made.part.name));
  }
  if (found.unexamined > 0)
    made.notes.push_back(fmt::format("{} of {} may contribute nothing; that was not examined",
                                     counted(found.unexamined, "primitive"), made.part.name));
}

std::vector<Fact> facts_of(const std::vector<product::EvaluatedPart>& parts) {
  Rational volume = 0;
  double rotation_error = 0;
  std::set<std::string> evaluators;
  Fact::List listed_parts;
  Fact::List primitives;
  for (const product::EvaluatedPart& each : parts) {
    volume += each.volume;
    evaluators.insert(each.evaluator());
    Fact::Record part{{{"name", each.part.name}, {"volume", each.volume.nearest()}, {"evaluator", each.evaluator()}}};
    add_properties(each.part.properties, part);
    listed_parts.items.push_back({"", part});
    for (const product::Leaf& leaf : each.part.leaves) {
      rotation_error = std::max(rotation_error, leaf.rotation_error);
      Fact::Record primitive{{{"name", leaf.name}, {"part", each.part.name}}};
      add_properties(leaf.properties, primitive);
      if (!leaf.properties.empty()) primitives.items.push_back({"", primitive});
    }
  }
  return {{"parts", std::uint64_t{parts.size()}},
          {"volume", volume.nearest()},
          {"evaluator", fmt::format("{}", fmt::join(evaluators, " and "))},
          {"rotation_error", rotation_error},
          {"part", listed_parts},
          {"primitive", primitives}};
}

void keep_only(const std::string& name, std::vector<product::Part>& parts) {
  std::vector<std::string> names(std::min<std::size_t>(parts.size(), 20));
  std::ranges::transform(std::span(parts).first(names.size()), names.begin(), &product::Part::name);
  std::erase_if(parts, [&](const product::Part& part) { return part.name != name; });
  if (parts.empty())
    throw formats::InputError(
        fmt::format("there is no part {}; among the parts are {}", formats::quoted(name), fmt::join(names, ", ")));
}

}  // namespace

std::vector<product::EvaluatedPart> evaluate_product(product::Product product,
                                                     const product::EvaluationOptions& options, vdm::Result& result) {
  const std::size_t count = product.parts.size();
  std::vector<product::EvaluatedPart> parts = evaluated(std::move(product.parts), options);
  std::vector<std::vector<std::string>> idle(count);
  for_each_or_first_error(count, [&](std::size_t i) { note_idle_leaves(parts[i], idle[i]); });

  std::ranges::move(product.notes, std::back_inserter(result.notes));
  Fact::List idle_names;
  for (std::size_t i = 0; i < count; ++i) {
    for (const vdm::Verdict& verdict : parts[i].verdicts) {
      const bool names_the_part = count == 1 || verdict.clause.id.starts_with("product.");
      accumulate(result.verdicts, verdict, names_the_part ? "" : parts[i].part.name + ": ");
    }
    std::ranges::copy(parts[i].notes, std::back_inserter(result.notes));
    for (const std::string& name : idle[i]) idle_names.items.push_back({"", name});
  }
  Fact::Record facts{facts_of(parts)};
  facts.fields.push_back({"idle", idle_names});
  add_properties(product.properties, facts);
  result.facts = std::move(facts.fields);
  return parts;
}

vdm::Verdict judge_not_null(std::span<const product::EvaluatedPart> parts) {
  const product::ProductClauses& clauses = product::product_clauses();
  std::vector total{verdict(clauses.not_null, true)};
  for (const product::EvaluatedPart& each : parts)
    accumulate(total, clauses.not_null.judge(each.part, each.solid.mesh()));
  // What the kernel got wrong is no fault of the file.
  return std::ranges::all_of(parts, [](const product::EvaluatedPart& each) { return each.membership().holds(); })
             ? total[0]
             : blocked(clauses.not_null, {clauses.membership.id});
}

vdm::Figure figure_of(const std::vector<std::pair<std::string, const solid::Mesh*>>& parts, std::size_t budget) {
  std::vector<NamedMesh> meshes;
  Box whole;
  for (const auto& [name, mesh] : parts) {
    if (mesh->facet_count() == 0) continue;
    meshes.push_back({name, mesh});
    whole.add(mesh->vertices.bounds());
  }
  if (meshes.empty()) return {};
  vdm::Figure figure = draw(meshes, {}, std::max(budget, 100 * meshes.size()));
  // Instances of one part share a colour: "frame/bolt#2" is a bolt.
  const auto role_of = [](const NamedMesh& each) {
    const std::string last = each.name.substr(each.name.rfind('/') + 1);
    return last.substr(0, last.find('#', 1));
  };
  std::set<std::string> roles;
  std::ranges::transform(meshes, std::inserter(roles, roles.end()), role_of);
  for (std::size_t i = 0; i < meshes.size(); ++i) {
    figure.bodies[i].role = roles.size() <= 24 ? role_of(meshes[i]) : "parts";
    figure.bodies[i].apart = (meshes[i].mesh->vertices.bounds().centre() - whole.centre()).at;
    // Parts with one centre, such as a peg and its plate, would stay together.
    if (meshes.size() == 2 && i == 1 &&
        length(Vec3{figure.bodies[1].apart} - Vec3{figure.bodies[0].apart}) < whole.size()[2] / 2)
      figure.bodies[1].apart[2] += whole.size()[2];
  }
  return figure;
}

vdm::Figure figure_of(std::span<const product::EvaluatedPart> parts, std::size_t budget) {
  std::vector<std::pair<std::string, const solid::Mesh*>> meshes;
  for (const product::EvaluatedPart& each : parts) meshes.emplace_back(each.part.name, &each.solid.mesh());
  return figure_of(meshes, budget);
}

vdm::Result run_evaluate(const EvaluationRequest& request) {
  return guarded(request.path, [&](vdm::Result& result) {
    product::Product product = formats::read_product(request.path);
    std::vector<product::EvaluatedPart> parts;
    try {
      if (request.part) keep_only(*request.part, product.parts);
      parts = evaluate_product(std::move(product), request.options, result);
    } catch (...) {
      formats::rethrow_from(request.path);
    }
    if (request.draws) result.figure = std::make_shared<const vdm::Figure>(figure_of(parts, figure_budget));
    if (request.output && outcome(result) == vdm::Outcome::holds) formats::write_parts(parts, *request.output, result);
  });
}

}  // namespace solidspec::checks
