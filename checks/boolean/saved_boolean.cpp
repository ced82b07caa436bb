#include "checks/boolean/saved_boolean.hpp"

#include "checks/boolean/modeller_trial.hpp"
#include "checks/product/as_product.hpp"
#include "checks/saved_mesh.hpp"

namespace solidspec::checks {
namespace {

using formats::InputError;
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

}  // namespace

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

Trial replayed_boolean(const std::shared_ptr<Subject>& subject, const formats::Json& data,
                       const std::filesystem::path& folder) {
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

formats::Json stored(const Promise& promise) {
  formats::Json json =
      formats::to_json(StoredPromise{std::string(name(promise.profile)), promise.tolerance.value_or(NAN)});
  if (promise.by_winding) json["by_winding"] = true;
  if (promise.is_double) json["is_double"] = true;
  return json;
}

Promise stored_promise(const formats::Json& data) {
  if (!is_of_a_modeller(data)) return {};
  const formats::Json& json = data["promise"];
  const auto [profile, tolerance] = formats::from_json<StoredPromise>(json, "case.promise");
  if ((profile != "regular" && profile != "manifold") || tolerance < 0)
    throw InputError("case.promise: expected the profile regular or manifold, and no negative tolerance");
  const auto flag = [&](const std::string& field) {
    return json.contains(field) && formats::from_json<bool>(json[field], "case.promise." + field);
  };
  return {.profile = solid::profile_named(profile).value_or(solid::Profile::regular),
          .tolerance = std::isnan(tolerance) ? std::nullopt : std::optional(tolerance),
          .by_winding = flag("by_winding"),
          .is_double = flag("is_double")};
}

}  // namespace solidspec::checks
