#include "solidspec/checks/figure.hpp"
#include "solidspec/checks/generators/recipes.hpp"
#include "solidspec/checks/suites/suites.hpp"
#include "solidspec/spec/solid/check_mesh.hpp"
#include "solidspec/spec/solid/mesh_clauses.hpp"
#include "solidspec/spec/solid/object_clauses.hpp"

namespace solidspec::checks {
namespace {

struct Stored {
  BOOST_HANA_DEFINE_STRUCT(Stored, (std::string, solid), (std::vector<std::string>, profiles));
};

std::vector<vdm::Verdict> judged(const solid::Mesh& mesh, const std::vector<std::string>& profiles) {
  std::vector<vdm::Verdict> verdicts;
  for (const std::string& wanted : profiles) {
    const auto profile = solid::profile_named(wanted);
    if (!profile) throw formats::InputError("there is no profile " + formats::quoted(wanted));
    std::ranges::move(solid::check_mesh(mesh, {*profile, 0.0}).verdicts, std::back_inserter(verdicts));
  }
  return verdicts;
}

Trial tried(const solid::Mesh& mesh, const std::vector<std::string>& profiles) {
  const auto save = [=] {
    SavedCase saved;
    saved.data = formats::to_json(Stored{save_mesh(mesh, "solid", saved), profiles});
    return saved;
  };
  return {judged(mesh, profiles), save, [=](vdm::Verdict& verdict) { return draw({{"solid", &mesh}}, {&verdict, 1}); }};
}

Experiment experiment(const SolidRecipe& recipe) {
  using Profiles = std::vector<std::string>;
  return [=] { return tried(build(recipe), is_convex(recipe) ? Profiles{"manifold", "thesis"} : Profiles{"regular"}); };
}

}  // namespace

Suite solids_suite() {
  std::vector<vdm::Clause> clauses;
  for (const solid::MeshClause& each : solid::mesh_clauses()) clauses.push_back(each.clause);
  std::ranges::move(solid::object_clauses(), std::back_inserter(clauses));
  return {"solids", clauses, [](std::size_t /*index*/) { return rc::gen::map(any<SolidRecipe>(), experiment); },
          [](const formats::Json& data, const std::filesystem::path& folder) {
            const auto stored = formats::from_json<Stored>(data, "case");
            if (stored.profiles.empty()) throw formats::InputError("case.profiles: expected at least one");
            return tried(load_mesh(stored.solid, folder), stored.profiles);
          }};
}

}  // namespace solidspec::checks
