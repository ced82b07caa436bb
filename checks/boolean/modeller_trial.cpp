#include "checks/boolean/modeller_trial.hpp"

#include "checks/boolean/boolean_shrinking.hpp"
#include "checks/boolean/saved_boolean.hpp"
#include "checks/figure.hpp"

namespace solidspec::checks {
namespace {

using solid::Solid;

/// What a trial has whoever judges it.
Trial unjudged_trial(ModellerChain given, const std::shared_ptr<Subject>& subject) {
  const auto kept = std::make_shared<const ModellerChain>(std::move(given));
  Trial trial;
  trial.draw = [=](vdm::Verdict& verdict) {
    std::vector<NamedMesh> meshes{{"result", &kept->answer.mesh()}, {"A", &kept->operands[0].mesh()}};
    std::vector<solid::Mesh> others;
    for (const Solid& each : std::span(kept->operands).subspan(1)) others.push_back(each.mesh());
    const solid::Mesh together = solid::joined(others);
    meshes.push_back({others.size() == 1 ? "B" : "the other operands", &together});
    return draw(meshes, {&verdict, 1});
  };
  // An answer out of all proportion to the question is slow to judge.
  std::size_t ordinary = 100;
  for (const Solid& each : kept->operands) ordinary += 2 * each.mesh().facet_count();
  trial.cost = kept->silence.cost() + kept->answer.mesh().facet_count() / ordinary;
  if (kept->silence.is_declining()) trial.counted.push_back({"declined", kept->silence.message});
  trial.sizes = [=] { return sizes_of(kept->operands); };
  if (subject && kept->has_fair_operands()) {
    trial.shrink = [=](Shrinking& shrinking, FunctionRef<bool()> must_stop) {
      shrink_boolean(subject, *kept, shrinking, must_stop);
    };
  }
  return trial;
}

}  // namespace

Trial trial_of(ModellerCase given, const std::shared_ptr<Subject>& subject) {
  given.judge();
  Trial trial = unjudged_trial({.operation = given.operation,
                                .operands = {given.operands.begin(), given.operands.end()},
                                .promise = given.promise,
                                .answer = given.answer,
                                .silence = given.silence,
                                .has_excuses = true},
                               subject);
  trial.verdicts = given.verdicts;
  if (given.is_excused)
    trial.counted.push_back({"excused", "a mesh clause is not judged, since rounding a right result may break it so"});
  trial.save = [kept = std::make_shared<const ModellerCase>(std::move(given))] { return saved(*kept); };
  return trial;
}

Trial trial_of_answers(const ModellerChain& given, const std::shared_ptr<Subject>& subject) {
  if (given.has_excuses && given.operands.size() == 2) {
    return trial_of(
        {given.operation, {given.operands[0], given.operands[1]}, given.promise, given.answer, given.silence}, subject);
  }
  Trial trial = unjudged_trial(given, subject);
  trial.verdicts = given.verdicts();
  trial.save = [given] { return saved(given); };
  return trial;
}

std::optional<Trial> tried(const std::shared_ptr<Subject>& subject, const Promise& promise, solid::Operation operation,
                           const SoupPair& pair) {
  const auto solid_of = [&](const shapes::Soup& soup) { return Solid(shapes::to_mesh(soup), {promise.profile}); };
  ModellerCase given{operation, {solid_of(pair[0]), solid_of(pair[1])}, promise};
  if (!is_fair_operand(given.operands[0], promise) || !is_fair_operand(given.operands[1], promise)) return std::nullopt;
  given.ask(*subject);
  return trial_of(std::move(given), subject);
}

shapes::Soup triangles_of(const Solid& solid) {
  shapes::Soup soup(solid.surface().size());
  for (std::size_t t = 0; t < soup.size(); ++t) {
    for (const VertexId v : solid.surface().triangle(t)) soup[t].push_back(solid.mesh().vertices[v]);
  }
  return soup;
}

solid::Mesh in_triangles(const Solid& solid) {
  if (solid.mesh().has_only_triangles()) return solid.mesh();
  shapes::Soup soup = triangles_of(solid);
  // A polygon that has no proper triangulation stands for the fan from its first corner.
  for (const solid::FacetFlaws& flaws : solid.surface().flaws()) {
    if (!flaws.is_warped && !flaws.clash && !flaws.has_no_area) continue;
    shapes::Polygon polygon;
    for (const VertexId v : solid.mesh().facet(flaws.facet)) polygon.push_back(solid.mesh().vertices[v]);
    std::ranges::move(shapes::fanned({polygon}), std::back_inserter(soup));
  }
  return shapes::to_mesh(soup);
}

}  // namespace solidspec::checks
