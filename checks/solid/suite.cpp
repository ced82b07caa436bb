#include "checks/solid/suite.hpp"

#include "checks/figure.hpp"
#include "checks/generators/recipes.hpp"
#include "checks/saved_mesh.hpp"
#include "spec/solid/check_mesh.hpp"
#include "spec/solid/mesh_clauses.hpp"
#include "spec/solid/object_clauses.hpp"

namespace solidspec::checks {
namespace {

struct StoredSolid {
  BOOST_HANA_DEFINE_STRUCT(StoredSolid, (std::string, solid), (std::vector<std::string>, profiles));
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
    saved.data = formats::to_json(StoredSolid{save_mesh(mesh, "solid", saved), profiles});
    return saved;
  };
  return {judged(mesh, profiles), save, [=](vdm::Verdict& verdict) { return draw({{"solid", &mesh}}, {&verdict, 1}); }};
}

Trial tried_recipe(const SolidRecipe& recipe) {
  using Profiles = std::vector<std::string>;
  return tried(build(recipe), is_convex(recipe) ? Profiles{"manifold", "thesis"} : Profiles{"regular"});
}

}  // namespace

Suite solids_suite() {
  std::vector<vdm::Clause> clauses;
  for (const solid::MeshClause& each : solid::mesh_clauses()) clauses.push_back(each.clause);
  std::ranges::move(solid::object_clauses(), std::back_inserter(clauses));
  return {"solids", clauses, [](std::size_t /*index*/) { return experiments_on<SolidRecipe>(&tried_recipe); },
          [](const formats::Json& data, const std::filesystem::path& folder) {
            const auto stored = formats::from_json<StoredSolid>(data, "case");
            if (stored.profiles.empty()) throw formats::InputError("case.profiles: expected at least one");
            return tried(load_mesh(stored.solid, folder), stored.profiles);
          }};
}

SuiteEntry solid_suite_entry() { return {"solids", solids_suite}; }

}  // namespace solidspec::checks
