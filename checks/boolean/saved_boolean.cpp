#include "checks/boolean/saved_boolean.hpp"

#include <fmt/core.h>

#include "checks/boolean/boolean_shrinking.hpp"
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

/// Readers of version 1 would take it for two valid operands, under the excuses of a campaign.
constexpr int version_with_chains = 2;

/// The rest of what `verify` was given. A case that has it is judged as `verify` judges.
struct StoredChain {
  /// A planarity of null is the default.
  BOOST_HANA_DEFINE_STRUCT(StoredChain, (std::vector<std::string>, more_operands), (double, planarity));
};

SavedCase with_question_and_answer(solid::Operation operation, std::span<const Solid> operands, const Promise& promise,
                                   const Solid& answer, const Silence& silence) {
  SavedCase made;
  made.data = formats::to_json(StoredQuestion{std::string(name(operation)), save_mesh(operands[0].mesh(), "a", made),
                                              save_mesh(operands[1].mesh(), "b", made)});
  made.data["promise"] = stored(promise);
  StoredAnswer stored{{}, silence};
  if (silence.kind.empty()) stored.objects = {save_mesh(answer.mesh(), "result", made)};
  made.data.update(formats::to_json(stored));
  if (promise.by_winding) made.version = version_with_chains;
  return made;
}

std::string description_of(const ModellerChain& given, const formats::Json& data) {
  const Promise& promise = given.promise;
  std::string text = fmt::format("The {} of these operands, taken from the left, in the profile `{}`.\n",
                                 name(given.operation), promise.by_winding ? "winding" : name(promise.profile));
  if (promise.tolerance)
    text += fmt::format("The result may be wrong within {:.3g} of their boundaries.\n", *promise.tolerance);
  text += "\n| Solid | File | Facets |\n|---|---|---|\n";
  const auto add_row = [&](const std::string& title, const formats::Json& file, const Solid& solid) {
    text += fmt::format("| {} | {} | {} |\n", title, file.get<std::string>(), solid.mesh().facet_count());
  };
  for (std::size_t i = 0; i < given.operands.size(); ++i) {
    add_row(solid::operand_name(i), i < 2 ? data[i == 0 ? "a" : "b"] : data["verify"]["more_operands"][i - 2],
            given.operands[i]);
  }
  if (given.silence.kind.empty()) add_row("The answer", data["objects"][0], given.answer);
  return text;
}

/// Without the answer.
ModellerChain stored_question(const formats::Json& data, const std::filesystem::path& folder) {
  const auto question = formats::from_json<StoredQuestion>(data, "case");
  const auto operation = solid::operation_named(question.operation);
  if (!operation) throw InputError("there is no operation " + formats::quoted(question.operation));
  ModellerChain given{*operation, {}, stored_promise(data)};
  std::vector<std::string> files{question.a, question.b};
  if (data.contains("verify")) {
    const auto [more, planarity] = formats::field_of<StoredChain>(data, "verify");
    if (planarity < 0) throw InputError("case.verify.planarity: expected no negative distance");
    if (!std::isnan(planarity)) given.planarity = planarity;
    files.insert(files.end(), more.begin(), more.end());
  }
  // A file that is named many times is read and held once.
  std::map<std::string, Solid> read;
  for (const std::string& file : files) {
    if (!read.contains(file))
      read.emplace(file, Solid(load_mesh(file, folder), {given.promise.profile, given.planarity}));
    given.operands.push_back(read.at(file));
  }
  return given;
}

bool violates(std::span<const vdm::Verdict> verdicts, const std::string& clause) {
  const vdm::Verdict* const verdict = find_verdict(verdicts, clause);
  return verdict != nullptr && verdict->status == vdm::Status::violated;
}

/// As in a campaign, so that a right modeller passes though it rounds; but a mesh fault that `verify` found stands.
Trial judged_again(const std::shared_ptr<Subject>& subject, ModellerChain given, const std::string& verified_clause) {
  const bool has_mesh_fault = !given.promise.by_winding && violates(given.answer.verdicts(), verified_clause);
  given.has_excuses = !has_mesh_fault || given.operands.size() == 2;
  Trial trial = trial_of_answers(given, subject);
  if (!has_mesh_fault || violates(trial.verdicts, verified_clause)) return trial;
  given.has_excuses = false;
  trial = trial_of_answers(given, subject);
  trial.notes.push_back(fmt::format(
      "a campaign would excuse {} here, since a right result may break it so once rounded", verified_clause));
  return trial;
}

Trial asked_again(const std::shared_ptr<Subject>& subject, ModellerChain given, const std::string& verified_clause) {
  if (!subject->offers(name(given.operation)))
    return {.counted = {{"declined", fmt::format("the subject does not offer {}", name(given.operation))}}};
  if (!given.has_fair_operands()) {
    Trial trial{.notes = {"an operand is not what the profile promises, so the subject is not asked"}};
    if (given.promise.by_winding) trial.counted = {{"declined", "by winding, a subject gets only closed operands"}};
    if (!given.promise.by_winding) trial.verdicts = {given.verdicts().at(0)};
    return trial;
  }
  const bool are_doubles = are_exact(given.operands, true);
  const bool are_singles = are_exact(given.operands, false);
  for (Solid& operand : given.operands) {
    if (!operand.mesh().has_only_triangles()) operand = Solid(in_triangles(operand), {given.promise.profile});
  }
  if (!given.has_fair_operands())
    return {.counted = {{"declined",
                         "as triangles in double precision the operands are not valid, so the subject is not asked"}}};
  given.planarity.reset();
  given.promise.is_double = given.promise.is_double || (subject->is_double && !are_singles);
  given.ask(*subject);
  Trial trial = judged_again(subject, std::move(given), verified_clause);
  if (!are_doubles) {
    trial.notes.emplace_back(
        "the operands are not exact even in double precision, so the subject may have had them rounded");
  } else if (!are_singles && !subject->is_double) {
    trial.notes.emplace_back(
        "the operands are not exact in single precision, so the subject may have rounded them; if it takes double, say "
        "--precision double");
  }
  return trial;
}

}  // namespace

SavedCase saved(const ModellerCase& given) {
  SavedCase made =
      with_question_and_answer(given.operation, given.operands, given.promise, given.answer, given.silence);
  made.description = given.description();
  if (given.expected) save_mesh(given.expected->mesh(), "expected", made);
  if (const auto text = as_product(given.operation, given.operands)) made.files["case.product"] = *text;
  return made;
}

SavedCase saved(const ModellerChain& given) {
  SavedCase made =
      with_question_and_answer(given.operation, given.operands, given.promise, given.answer, given.silence);
  StoredChain chain{{}, given.planarity.value_or(NAN)};
  for (std::size_t i = 2; i < given.operands.size(); ++i) {
    const std::string stem = i < 26 ? std::string(1, static_cast<char>('a' + i)) : fmt::format("operand-{}", i + 1);
    chain.more_operands.push_back(save_mesh(given.operands[i].mesh(), stem, made));
  }
  made.data["verify"] = formats::to_json(chain);
  made.description = description_of(given, made.data);
  made.version = version_with_chains;
  return made;
}

Trial replayed_boolean(const std::shared_ptr<Subject>& subject, const std::string& clause, const formats::Json& data,
                       const std::filesystem::path& folder) {
  ModellerChain given = stored_question(data, folder);
  if (subject) return asked_again(subject, std::move(given), data.contains("verify") ? clause : "");
  const auto stored = formats::from_json<StoredAnswer>(data, "case");
  if (stored.objects.size() != (stored.silence.kind.empty() ? 1 : 0))
    throw InputError("case.objects: expected one file if the subject answered, and none otherwise");
  given.silence = stored.silence;
  if (!stored.objects.empty())
    given.answer = Solid(load_mesh(stored.objects[0], folder), {given.promise.profile, given.planarity});
  given.has_excuses = !data.contains("verify");
  return trial_of_answers(given);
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
