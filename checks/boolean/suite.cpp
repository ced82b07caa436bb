#include "checks/boolean/suite.hpp"

#include "checks/boolean/auxiliary_calls.hpp"
#include "checks/boolean/case_classes.hpp"
#include "checks/boolean/float_suite.hpp"
#include "checks/boolean/input_meshes.hpp"
#include "checks/boolean/modeller_suite.hpp"
#include "checks/boolean/saved_boolean.hpp"
#include "checks/figure.hpp"
#include "checks/generators/recipes.hpp"
#include "checks/product/as_product.hpp"
#include "checks/saved_mesh.hpp"
#include "solidspec/campaign/case_file.hpp"
#include "solidspec/support/parallel.hpp"
#include "spec/boolean/contract.hpp"
#include "spec/solid/mesh_clauses.hpp"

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

using IdLists = std::vector<std::vector<solid::Id>>;

/// Saved only where some id of the result is not new. `first` and `step` number the operands. Each face of the result
/// has its own id, and then those of its edges.
struct StoredIds {
  BOOST_HANA_DEFINE_STRUCT(StoredIds, (solid::Id, first), (solid::Id, step), (IdLists, faces));
};

/// Each id, laid out as in StoredIds.
std::vector<std::vector<solid::Id*>> id_fields(solid::BooleanResult& result) {
  std::vector<std::vector<solid::Id*>> faces;
  for (solid::Lifted& each : result.objects) {
    for (solid::Face& face : each.object.faces) {
      auto& fields = faces.emplace_back(1, &face.id);
      for (solid::Edge& edge : face.loops | std::views::join) fields.push_back(&edge.id);
    }
  }
  return faces;
}

IdLists listed_ids(solid::BooleanResult& result) {
  IdLists lists;
  for (const auto& fields : id_fields(result)) {
    auto& ids = lists.emplace_back();
    for (const solid::Id* field : fields) ids.push_back(*field);
  }
  return lists;
}

void restore_ids(solid::BooleanResult& result, const IdLists& lists) {
  const auto faces = id_fields(result);
  if (!std::ranges::equal(faces, lists, {}, std::ranges::size, std::ranges::size))
    throw formats::InputError(
        "case.ids.faces: expected a list for each face of the result, with an id for it and for each edge");
  for (std::size_t f = 0; f < faces.size(); ++f) {
    for (std::size_t i = 0; i < faces[f].size(); ++i) *faces[f][i] = lists[f][i];
  }
}

/// How the operands and the result get their ids. `then` sees the result once it has them.
struct Identifying {
  const solid::Auxiliaries& functions;
  solid::Numbering numbering;
  std::function<void(solid::BooleanResult&)> then;
};

std::vector<vdm::Verdict> judged(Operation operation, const std::array<Solid, 2>& solids,
                                 const std::function<Answer()>& ask, const Identifying& ids) {
  std::vector verdicts{solid::judge_operands(solids, {"A", "B"})};
  if (outcome(verdicts) != vdm::Outcome::holds) return verdicts;
  const Answer answer = ask();
  verdicts.push_back(
      solid::answers_clause().judge(answer.failure.empty() ? std::nullopt : std::optional(answer.failure)));
  if (!answer.failure.empty()) return verdicts;

  const solid::Operands operands(solids[0], solids[1], ids.numbering);
  solid::BooleanResult result(answer.objects);
  identify(result, operands, ids.functions);
  ids.then(result);
  verdicts.push_back(judge_point_set(operation, operands.overlay, result.whole, {.tolerance = 0.0}).verdict);
  const bool is_exact = verdict_for(verdicts, solid::point_set_clause().id).holds();
  const solid::Derivation derivation(operation, operands, result);
  std::array more{result.whole.verdicts(), judge_claims(derivation, is_exact),
                  judge_auxiliaries(ids.functions, operands), classify(derivation)};
  verdicts.reserve(verdicts.size() + static_cast<std::size_t>(std::ranges::distance(more | std::views::join)));
  std::ranges::move(more | std::views::join, std::back_inserter(verdicts));
  return verdicts;
}

auto drawing(const std::array<Solid, 2>& solids, const Answer& answer) {
  return [=](vdm::Verdict& verdict) {
    const Mesh whole = solid::joined(answer.objects);
    return draw({{"result", &whole}, {"A", &solids[0].mesh()}, {"B", &solids[1].mesh()}}, {&verdict, 1});
  };
}

Trial tried(const solid::Modeller& subject, const solid::Auxiliaries& functions, const BooleanInput& input,
            solid::Numbering numbering) {
  const std::array solids{Solid(input.operands[0]), Solid(input.operands[1])};
  Answer answer;
  const auto ask = [&] {
    try {
      answer.objects = subject(input.operation, solids[0], solids[1]);
    } catch (const std::exception& error) {
      answer.failure = std::string("the modeller failed: ") + error.what();
    }
    return answer;
  };
  StoredIds ids{numbering.first, numbering.step, {}};
  std::vector<vdm::Verdict> verdicts =
      judged(input.operation, solids, ask,
             {functions, numbering, [&](solid::BooleanResult& result) { ids.faces = listed_ids(result); }});
  const bool has_stale_id = std::ranges::any_of(ids_of_violated(verdicts), [](const std::string& id) {
    return id == "boolean.new-edge-ids" || id == "boolean.new-face-ids";
  });
  return {std::move(verdicts),
          [solids, answer, ids, has_stale_id, operation = input.operation] {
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
            if (has_stale_id) saved.data["ids"] = formats::to_json(ids);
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
  Identifying identifying{solid::reference_auxiliaries(), {}, [](solid::BooleanResult& /*result*/) {}};
  if (data.contains("ids")) {
    const auto ids = formats::field_of<StoredIds>(data, "ids");
    constexpr solid::Id most = 1'000'000;
    if (ids.first > most || ids.step == 0 || ids.step > most)
      throw formats::InputError(
          fmt::format("case.ids: expected `first` from 0 and `step` from 1, both up to {}", most));
    identifying.numbering = {ids.first, ids.step};
    identifying.then = [=](solid::BooleanResult& result) { restore_ids(result, ids.faces); };
  }
  return {judged(*operation, solids, [&] { return answer; }, identifying), {}, drawing(solids, answer)};
}

}  // namespace

Suite booleans_suite(const solid::Modeller& subject, const solid::Auxiliaries& functions) {
  std::vector<vdm::Clause> clauses = solid::boolean_clauses();
  for (const solid::MeshClause& each : solid::mesh_clauses()) {
    if (std::ranges::count(each.profiles, solid::Profile::regular) > 0) clauses.push_back(each.clause);
  }
  std::ranges::move(solid::auxiliary_clauses().all(), std::back_inserter(clauses));
  std::ranges::move(solid::case_classes(), std::back_inserter(clauses));
  const auto generator = [=](std::size_t index) {
    return experiments_on<PairRecipe>([=](const PairRecipe& recipe) {
      // Ids with gaps, so that counting those in use gives no new one.
      const solid::Numbering numbering{index % 5, 1 + index % 4};
      Trial trial;
      // The cases run side by side, and one is too small to share out.
      sequentially([&] {
        trial = tried(subject, functions, build(recipe, target_of(index).first, target_of(index).second), numbering);
      });
      return trial;
    });
  };
  return {"booleans", clauses, generator, replayed};
}

SuiteEntry boolean_suite_entry() {
  const auto for_replay = [](const LoadedCase& loaded, const std::shared_ptr<Subject>& subject) {
    if (!subject && !is_of_a_modeller(loaded.data)) return booleans_suite();
    Suite suite = modeller_suite(subject, {solid::Profile::manifold});
    suite.replay = std::bind_front(replayed_boolean, subject, loaded.clause);
    return suite;
  };
  const auto on_floats = [](const CampaignSubject& tested) {
    const std::vector<Mesh> meshes = tested.meshes ? tested.meshes->meshes : std::vector<Mesh>();
    if (tested.program) return float_suite(tested.program, tested.promise, meshes);
    return float_suite(reference_subject(), {.tolerance = 0.0, .is_double = tested.promise.is_double}, meshes);
  };
  return {.name = "booleans",
          .of_reference = [] { return booleans_suite(); },
          .operations = {"union", "intersection", "difference"},
          .of_modeller = modeller_suite,
          .for_replay = for_replay,
          .on_floats = on_floats};
}

}  // namespace solidspec::checks
