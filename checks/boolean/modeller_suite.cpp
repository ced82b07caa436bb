#include "checks/boolean/modeller_suite.hpp"

#include "checks/boolean/modeller_trial.hpp"
#include "checks/boolean/saved_boolean.hpp"
#include "checks/generators/recipes.hpp"
#include "solidspec/support/errors.hpp"

namespace solidspec::checks {
namespace {

using solid::Operation;
using solid::Solid;

struct Examiner {
  std::shared_ptr<Subject> subject;
  Promise promise;

  Trial generated(PairRecipe recipe, Aim aim, Operation operation) const {
    const auto attempt = [&] {
      const auto [a, b] = build(recipe, aim, operation).operands;
      return tried(subject, promise, operation, {triangles_of(Solid(a)), triangles_of(Solid(b))});
    };
    if (auto trial = attempt()) return std::move(*trial);
    make_convex(recipe);
    if (auto trial = attempt()) return std::move(*trial);
    throw InternalError("convex operands are not valid");
  }
};

}  // namespace

std::vector<Operation> offered_booleans(const Subject& subject) {
  std::vector<Operation> offered;
  std::ranges::copy_if(solid::all_operations, std::back_inserter(offered),
                       [&](Operation operation) { return subject.offers(name(operation)); });
  return offered;
}

Suite modeller_suite(const std::shared_ptr<Subject>& subject, const Promise& promise) {
  const Examiner examiner{subject, promise};
  const std::vector<Operation> offered = subject ? offered_booleans(*subject) : std::vector<Operation>();
  const auto generator = [=](std::size_t index) {
    return experiments_on<PairRecipe>([=](const PairRecipe& recipe) {
      return examiner.generated(recipe, aim_at_modeller(index), offered.at(index % offered.size()));
    });
  };
  return {"booleans",
          modeller_clauses(promise),
          generator,
          std::bind_front(replayed_boolean, subject, std::string()),
          {"declined", "excused"}};
}

}  // namespace solidspec::checks
