#include "checks/boolean/modeller_suite.hpp"

#include "checks/boolean/modeller_case.hpp"
#include "checks/figure.hpp"
#include "checks/generators/recipes.hpp"
#include "checks/generators/smaller_pairs.hpp"
#include "checks/product/as_product.hpp"
#include "checks/saved_mesh.hpp"
#include "solidspec/support/errors.hpp"

namespace solidspec::checks {
namespace {

using formats::InputError;
using solid::Operation;
using solid::Solid;

struct StoredPromise {
  /// A tolerance of null is the default.
  BOOST_HANA_DEFINE_STRUCT(StoredPromise, (std::string, profile), (double, tolerance));
};

struct StoredQuestion {
  BOOST_HANA_DEFINE_STRUCT(StoredQuestion, (std::string, operation), (std::string, a), (std::string, b));
};

struct StoredAnswer {
  BOOST_HANA_DEFINE_STRUCT(StoredAnswer, (std::vector<std::string>, objects), (Silence, silence));
};

SavedCase saved(const ModellerCase& given) {
  SavedCase made{.description = given.description()};
  made.data = formats::to_json(StoredQuestion{std::string(name(given.operation)),
                                              save_mesh(given.operands[0].mesh(), "a", made),
                                              save_mesh(given.operands[1].mesh(), "b", made)});
  made.data["promise"] = stored(given.promise);
  StoredAnswer answer{{}, given.silence};
  if (given.silence.kind.empty()) answer.objects = {save_mesh(given.answer.mesh(), "result", made)};
  made.data.update(formats::to_json(answer));
  if (given.expected) save_mesh(given.expected->mesh(), "expected", made);
  if (const auto text = as_product(given.operation, given.operands)) made.files["case.product"] = *text;
  return made;
}

shapes::Soup triangles_of(const Solid& solid) {
  shapes::Soup soup(solid.surface().size());
  for (std::size_t t = 0; t < soup.size(); ++t) {
    for (const VertexId v : solid.surface().triangle(t)) soup[t].push_back(solid.mesh().vertices[v]);
  }
  return soup;
}

Trial trial_of(ModellerCase given) {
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
    trial.counted.push_back({"excused", "a mesh clause is not judged, since the right result, rounded, breaks it too"});
  return trial;
}

struct Examiner {
  std::shared_ptr<Subject> subject;
  Promise promise;

  /// Nothing, if an operand is not what the subject may count on.
  std::optional<Trial> tried(Operation operation, const SoupPair& pair) const {
    const auto solid_of = [&](const shapes::Soup& soup) { return Solid(shapes::to_mesh(soup), {promise.profile}); };
    ModellerCase given{operation, {solid_of(pair[0]), solid_of(pair[1])}, promise};
    if (!given.operands[0].is_valid() || !given.operands[1].is_valid()) return std::nullopt;
    given.ask(*subject);
    Trial trial = trial_of(std::move(given));
    trial.smaller = [=, *this] {
      std::vector<Experiment> experiments;
      for (const auto& candidate : smaller_pairs(pair)) {
        experiments.emplace_back([=, *this] {
          const std::optional<SoupPair> smaller = candidate();
          return (smaller ? tried(operation, *smaller) : std::nullopt).value_or(Trial{.cost = 0});
        });
      }
      return experiments;
    };
    return trial;
  }

  Trial generated(PairRecipe recipe, Aim aim, Operation operation) const {
    const auto attempt = [&] {
      const auto [a, b] = build(recipe, aim, operation).operands;
      return tried(operation, {triangles_of(Solid(a)), triangles_of(Solid(b))});
    };
    if (auto trial = attempt()) return std::move(*trial);
    make_convex(recipe);
    if (auto trial = attempt()) return std::move(*trial);
    throw InternalError("convex operands are not valid");
  }

  Trial replayed(const formats::Json& data, const std::filesystem::path& folder) const {
    const auto question = formats::from_json<StoredQuestion>(data, "case");
    const auto operation = solid::operation_named(question.operation);
    if (!operation) throw InputError("there is no operation " + formats::quoted(question.operation));
    const Promise promised = stored_promise(data);
    const auto loaded = [&](const std::string& file) { return Solid(load_mesh(file, folder), {promised.profile}); };
    ModellerCase given{*operation, {loaded(question.a), loaded(question.b)}, promised};
    if (subject) {
      for (Solid& operand : given.operands) {
        if (operand.is_valid()) operand = Solid(in_triangles(operand), {promised.profile});
      }
      given.ask(*subject);
    } else {
      const auto stored = formats::from_json<StoredAnswer>(data, "case");
      if (stored.objects.size() != (stored.silence.kind.empty() ? 1 : 0))
        throw InputError("case.objects: expected one file if the subject answered, and none otherwise");
      given.silence = stored.silence;
      if (!stored.objects.empty()) given.answer = loaded(stored.objects[0]);
    }
    return trial_of(std::move(given));
  }
};

}  // namespace

formats::Json stored(const Promise& promise) {
  return formats::to_json(StoredPromise{std::string(name(promise.profile)), promise.tolerance.value_or(NAN)});
}

Promise stored_promise(const formats::Json& data) {
  if (!is_of_a_modeller(data)) return {};
  const auto [profile, tolerance] = formats::from_json<StoredPromise>(data["promise"], "case.promise");
  if ((profile != "regular" && profile != "manifold") || tolerance < 0)
    throw InputError("case.promise: expected the profile regular or manifold, and no negative tolerance");
  return {solid::profile_named(profile).value_or(solid::Profile::regular),
          std::isnan(tolerance) ? std::nullopt : std::optional(tolerance)};
}

solid::Mesh in_triangles(const Solid& solid) {
  return solid.mesh().has_only_triangles() ? solid.mesh() : shapes::to_mesh(triangles_of(solid));
}

Suite modeller_suite(const std::shared_ptr<Subject>& subject, const Promise& promise) {
  const Examiner examiner{subject, promise};
  std::vector<Operation> offered;
  std::ranges::copy_if(solid::all_operations, std::back_inserter(offered),
                       [&](Operation operation) { return subject && subject->offers(name(operation)); });
  const auto generator = [=](std::size_t index) {
    return experiments_on<PairRecipe>([=](const PairRecipe& recipe) {
      return examiner.generated(recipe, aim_at_modeller(index), offered.at(index % offered.size()));
    });
  };
  return {"booleans",
          modeller_clauses(promise.profile),
          generator,
          std::bind_front(&Examiner::replayed, examiner),
          {"declined", "excused"}};
}

}  // namespace solidspec::checks
