#include "solidspec/checks/suites/suites.hpp"

#include "solidspec/checks/campaign/campaign.hpp"
#include "solidspec/checks/campaign/case_file.hpp"
#include "solidspec/checks/suites/assembly.hpp"
#include "solidspec/checks/suites/clearance.hpp"
#include "solidspec/checks/suites/design.hpp"
#include "solidspec/checks/suites/modeller.hpp"
#include "solidspec/checks/suites/products.hpp"
#include "solidspec/checks/suites/robots.hpp"
#include "solidspec/checks/suites/symmetry.hpp"
#include "solidspec/checks/suites/synthesis.hpp"
#include "solidspec/model/formats/mesh_writer.hpp"

namespace solidspec::checks {
namespace {

using formats::InputError;
using formats::MeshFormat;

const Suite* find_suite(const std::string& name) {
  const auto found = std::ranges::find(suites(), name, &Suite::name);
  return found == suites().end() ? nullptr : &*found;
}

/// One verdict for each clause that the case exercised: its first violation, if it has one. Of the claims that are
/// known to be false, only the case's own is kept, and it counts.
std::vector<vdm::Verdict> for_replay(const std::vector<vdm::Verdict>& verdicts, const std::string& own_clause,
                                     bool drops_unexercised) {
  std::vector<vdm::Verdict> kept;
  for (vdm::Verdict verdict : verdicts) {
    const std::string& id = verdict.clause.id;
    const bool says_nothing = verdict.cases == 0 && verdict.status == vdm::Status::holds;
    if (id != own_clause && (verdict.clause.is_known_false || id.starts_with("class."))) continue;
    if (says_nothing && (id != own_clause || drops_unexercised)) continue;
    verdict.clause.is_known_false = false;
    const auto earlier = std::ranges::find(kept, id, [](const vdm::Verdict& each) { return each.clause.id; });
    if (earlier == kept.end()) {
      kept.push_back(std::move(verdict));
    } else if (earlier->status == vdm::Status::holds) {
      *earlier = std::move(verdict);
    }
  }
  return kept;
}

Suite suite_for(const LoadedCase& loaded, const std::shared_ptr<Subject>& subject) {
  if (loaded.suite == "booleans" && (subject || is_of_a_modeller(loaded.data)))
    return modeller_suite(subject, {solid::Profile::manifold});
  if (loaded.suite == "robots") return robots_replay(subject);
  if (loaded.suite == "products") {
    Suite products = products_suite({.subject = subject});
    products.clauses.push_back(judge_answering({}).clause);
    return products;
  }
  const Suite* const suite = find_suite(loaded.suite);
  if (suite == nullptr) throw InputError("there is no suite " + formats::quoted(loaded.suite));
  if (subject) throw InputError(fmt::format("a case of the suite {} cannot be put to another program", suite->name));
  return *suite;
}

}  // namespace

const std::vector<Suite>& suites() {
  static const std::vector<Suite> all{primer_suite(),      solids_suite(),      booleans_suite(),   motion_suite(),
                                      robots_suite({}),    products_suite({}),  assembly_suite({}), symmetry_suite({}),
                                      clearance_suite({}), synthesis_suite({}), design_suite()};
  return all;
}

std::vector<std::string> suite_names() {
  std::vector<std::string> names;
  for (const Suite& suite : suites()) names.push_back(suite.name);
  return names;
}

vdm::Result run_campaign(const std::string& suite_name, const CampaignOptions& options) {
  const Suite* const suite = find_suite(suite_name);
  if (suite == nullptr) throw std::out_of_range("there is no suite " + suite_name);
  return run_campaign(*suite, options);
}

vdm::Result run_campaign(const std::string& suite, const std::shared_ptr<Subject>& subject, const Promise& promise,
                         const CampaignOptions& options) {
  vdm::Result result = run_campaign(
      suite == "products" ? products_suite({.subject = subject, .promise = promise}) : modeller_suite(subject, promise),
      options);
  result.facts.insert(result.facts.end(),
                      {{"subject", subject->name}, {"profile", std::string(name(promise.profile))}});
  if (promise.tolerance) result.facts.push_back({"tolerance", *promise.tolerance});
  return result;
}

vdm::Result replay(const std::string& path, bool draws, const std::shared_ptr<Subject>& subject) {
  std::error_code ignored;
  const std::filesystem::path file = std::filesystem::is_directory(path, ignored)
                                         ? std::filesystem::path(path) / "case.json"
                                         : std::filesystem::path(path);
  try {
    const LoadedCase loaded = load_case(file);
    const Suite suite = suite_for(loaded, subject);
    if (!subject && std::ranges::count(suite.clauses, loaded.clause, &vdm::Clause::id) == 0)
      throw InputError("the suite has no clause " + formats::quoted(loaded.clause));
    const Trial trial = suite.replay(loaded.data, file.parent_path());
    vdm::Result result{path,
                       for_replay(trial.verdicts, loaded.clause, !trial.counted.empty()),
                       {{"suite", loaded.suite}, {"clause", loaded.clause}}};
    if (subject) result.facts.push_back({"subject", subject->name});
    for (const Trial::Event& event : trial.counted) result.notes.push_back(event.description);
    // A subject that keeps silent on the case has not been shown to be right about it.
    const auto id = [](const vdm::Verdict& verdict) { return verdict.clause.id; };
    const bool is_unjudged = std::ranges::count(result.verdicts, loaded.clause, id) == 0;
    const bool has_declined =
        std::ranges::any_of(trial.counted, [](const Trial::Event& event) { return event.counter != "excused"; });
    result.is_incomplete = is_unjudged ? !trial.counted.empty() || loaded.suite == "robots"
                                       : has_declined && loaded.clause == "subject.answers";
    for (vdm::Verdict& verdict : result.verdicts) {
      if (draws && verdict.status == vdm::Status::violated) illustrate(verdict, trial);
    }
    return result;
  } catch (const std::runtime_error& error) {
    return {.name = path, .error = fmt::format("{}: {}", file.string(), error.what())};
  }
}

std::string save_mesh(const solid::Mesh& mesh, const std::string& name, SavedCase& saved) {
  saved.files[name + ".off"] = mesh_bytes(mesh, MeshFormat::off);
  if (mesh.vertices.are_doubles()) return name + ".off";
  saved.files[name + ".exact"] = mesh_bytes(mesh, MeshFormat::exact);
  return name + ".exact";
}

solid::Mesh load_mesh(const std::string& name, const std::filesystem::path& folder) {
  if (name.find('/') != std::string::npos || !formats::format_by_extension(name)) {
    throw InputError(formats::quoted(name) + " is not the name of a mesh file beside the case");
  }
  try {
    return formats::read_mesh(folder / name).mesh;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", name, error.what()));
  }
}

}  // namespace solidspec::checks
