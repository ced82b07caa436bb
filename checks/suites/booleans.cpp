#include "solidspec/checks/figure.hpp"
#include "solidspec/checks/generators/recipes.hpp"
#include "solidspec/checks/product/as_product.hpp"
#include "solidspec/checks/suites/suites.hpp"
#include "solidspec/spec/solid/boolean/case_classes.hpp"
#include "solidspec/spec/solid/boolean/contract.hpp"
#include "solidspec/spec/solid/mesh_clauses.hpp"

namespace solidspec::checks {
namespace {

using solid::Mesh;
using solid::Operation;
using solid::Solid;

/// What the subject made of a case. `failure` is empty unless it threw.
struct Answer {
  std::vector<Mesh> objects;
  std::string failure;
};

struct Stored {
  BOOST_HANA_DEFINE_STRUCT(Stored, (std::string, operation), (std::string, a), (std::string, b),
                           (std::vector<std::string>, objects), (std::string, failure));
};

std::vector<vdm::Verdict> judged(Operation operation, const std::array<Solid, 2>& solids,
                                 const std::function<Answer()>& ask) {
  std::vector verdicts{solid::judge_operands(solids, {"A", "B"})};
  if (verdicts[0].status != vdm::Status::holds) return verdicts;
  const Answer answer = ask();
  verdicts.push_back(vdm::verdict(solid::answers_clause(),
                                  vdm::or_else(answer.failure.empty(), [&] { return vdm::Witness{answer.failure}; })));
  if (!answer.failure.empty()) return verdicts;

  const solid::Operands operands(solids[0], solids[1]);
  const solid::BooleanResult result(answer.objects, operands);
  verdicts.push_back(judge_point_set(operation, operands.overlay, result.whole, {.tolerance = 0.0}).verdict);
  const bool is_exact = verdicts.back().status == vdm::Status::holds;
  const solid::Derivation derivation(operation, operands, result);
  for (const auto& more : {result.whole.verdicts(), judge_claims(derivation, is_exact), classify(derivation)}) {
    verdicts.insert(verdicts.end(), more.begin(), more.end());
  }
  return verdicts;
}

auto drawing(const std::array<Solid, 2>& solids, const Answer& answer) {
  return [=](vdm::Verdict& verdict) {
    const Mesh whole = solid::joined(answer.objects);
    return draw({{"result", &whole}, {"A", &solids[0].mesh()}, {"B", &solids[1].mesh()}}, {&verdict, 1});
  };
}

Trial tried(const solid::Modeller& subject, const BooleanInput& input) {
  const std::array solids{Solid(input.operands[0]), Solid(input.operands[1])};
  Answer answer;
  std::vector<vdm::Verdict> verdicts = judged(input.operation, solids, [&] {
    try {
      answer.objects = subject(input.operation, solids[0], solids[1]);
    } catch (const std::exception& error) {
      answer.failure = std::string("the modeller failed: ") + error.what();
    }
    return answer;
  });
  return {std::move(verdicts),
          [solids, answer, operation = input.operation] {
            SavedCase saved;
            Stored stored{std::string(name(operation)),
                          save_mesh(solids[0].mesh(), "a", saved),
                          save_mesh(solids[1].mesh(), "b", saved),
                          {},
                          answer.failure};
            for (const Mesh& object : answer.objects)
              stored.objects.push_back(save_mesh(object, fmt::format("result-{}", stored.objects.size() + 1), saved));
            if (const auto text = as_product(operation, solids)) saved.files["case.product"] = *text;
            saved.data = formats::to_json(stored);
            return saved;
          },
          drawing(solids, answer)};
}

Trial replayed(const formats::Json& data, const std::filesystem::path& folder) {
  const auto stored = formats::from_json<Stored>(data, "case");
  const auto operation = solid::operation_named(stored.operation);
  if (!operation) throw formats::InputError("there is no operation " + formats::quoted(stored.operation));
  Answer answer{{}, stored.failure};
  for (const std::string& file : stored.objects) answer.objects.push_back(load_mesh(file, folder));
  const std::array solids{Solid(load_mesh(stored.a, folder)), Solid(load_mesh(stored.b, folder))};
  return {judged(*operation, solids, [&] { return answer; }), {}, drawing(solids, answer)};
}

}  // namespace

Suite booleans_suite(const solid::Modeller& subject) {
  std::vector<vdm::Clause> clauses = solid::boolean_clauses();
  for (const solid::MeshClause& each : solid::mesh_clauses()) {
    if (std::ranges::count(each.profiles, solid::Profile::regular) > 0) clauses.push_back(each.clause);
  }
  std::ranges::move(solid::case_classes(), std::back_inserter(clauses));
  const auto generator = [=](std::size_t index) {
    return rc::gen::map(any<PairRecipe>(), [=](const PairRecipe& recipe) -> Experiment {
      return [=] { return tried(subject, build(recipe, target_of(index).first, target_of(index).second)); };
    });
  };
  return {"booleans", clauses, generator, replayed};
}

}  // namespace solidspec::checks
