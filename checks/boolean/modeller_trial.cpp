#include "checks/boolean/modeller_trial.hpp"

#include "checks/boolean/saved_boolean.hpp"
#include "checks/figure.hpp"

namespace solidspec::checks {

using solid::Solid;

Trial trial_of(ModellerCase given, const std::shared_ptr<Subject>& subject) {
  given.judge();
  const auto kept = std::make_shared<const ModellerCase>(std::move(given));
  const auto drawing = [=](vdm::Verdict& verdict) {
    return draw({{"result", &kept->answer.mesh()}, {"A", &kept->operands[0].mesh()}, {"B", &kept->operands[1].mesh()}},
                {&verdict, 1});
  };
  Trial trial{.verdicts = kept->verdicts,
              .save = [=] { return saved(*kept); },
              .draw = drawing,
              .cost = kept->silence.cost() + kept->answer.mesh().facet_count() / 100};
  if (kept->silence.is_declining()) trial.counted.push_back({"declined", kept->silence.message});
  if (kept->is_excused)
    trial.counted.push_back({"excused", "a mesh clause is not judged, since rounding a right result may break it so"});
  if (!subject) return trial;
  trial.smaller = [=] {
    std::vector<Experiment> experiments;
    for (const auto& candidate : smaller_pairs({triangles_of(kept->operands[0]), triangles_of(kept->operands[1])})) {
      experiments.emplace_back([=, promise = kept->promise, operation = kept->operation] {
        const std::optional<SoupPair> smaller = candidate();
        return (smaller ? tried(subject, promise, operation, *smaller) : std::nullopt).value_or(Trial{.cost = 0});
      });
    }
    return experiments;
  };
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
  return solid.mesh().has_only_triangles() ? solid.mesh() : shapes::to_mesh(triangles_of(solid));
}

}  // namespace solidspec::checks
