#include "checks/boolean/float_suite.hpp"

#include "checks/boolean/float_classes.hpp"
#include "checks/boolean/modeller_suite.hpp"
#include "checks/boolean/modeller_trial.hpp"
#include "checks/generators/arrangements.hpp"
#include "model/boolean/booleans.hpp"
#include "solidspec/support/errors.hpp"
#include "spec/boolean/point_set.hpp"

namespace solidspec::checks {
namespace {

using solid::Operation;
using solid::Solid;

constexpr std::string_view own_result_class = "class.own-result";

class ReferenceSubject : public Subject {
 public:
  ReferenceSubject() {
    name = "the reference model";
    for (const Operation operation : solid::all_operations) operations.emplace_back(solid::name(operation));
  }

  solid::Mesh boolean(Operation operation, const solid::Mesh& a, const solid::Mesh& b) override {
    try {
      return solid::joined(solid::reference_boolean(operation, Solid(a), Solid(b)));
    } catch (const std::exception& error) {
      throw NoAnswer("error", std::string("the modeller failed: ") + error.what());
    }
  }
};

/// The Booleans of one case, as one trial. That of a step which fails is saved and shrunk by itself.
class ChainTrial {
 public:
  void add(Trial step, const std::vector<std::string>& classes) {
    const vdm::Verdict* const point_set = find_verdict(step.verdicts, solid::point_set_clause().id);
    if (point_set != nullptr && point_set->status == vdm::Status::undecided) {
      counters_.insert("undecided");
      if (!point_set->blocked_by.empty()) counters_.insert("gaps");
    }
    has_failed_ = !ids_of_violated(step.verdicts).empty();
    has_answer_ = point_set != nullptr && point_set->holds();
    counters_.insert(classes.begin(), classes.end());
    for (const Trial::Event& event : step.counted) counters_.insert(event.counter);
    step.verdicts.insert(step.verdicts.end(), last_.verdicts.begin(), last_.verdicts.end());
    if (steps_++ > 0) step.cost += last_.cost;
    last_ = std::move(step);
  }

  bool has_failed() const { return has_failed_; }
  bool has_right_answer() const { return has_answer_; }

  Trial finish() && {
    last_.counted.assign(steps_, {"booleans", ""});
    for (const std::string& counter : counters_) last_.counted.push_back({counter, ""});
    return std::move(last_);
  }

 private:
  Trial last_;
  std::set<std::string> counters_;
  std::size_t steps_ = 0;
  bool has_failed_ = false;
  bool has_answer_ = false;
};

struct FloatExaminer {
  std::shared_ptr<Subject> subject;
  Promise promise;
  FloatSettings settings;

  Solid solid_of(const shapes::Soup& soup) const { return Solid(shapes::to_mesh(soup), {promise.profile}); }

  /// The answer as the subject can take it back, if it may be asked to.
  std::optional<Solid> as_operand(const Solid& answer, const Solid& before) const {
    // A modeller that multiplies its facets at every step would soon take minutes for one.
    constexpr std::size_t most_growth = 2000;
    if (answer.mesh().facet_count() > 2 * before.mesh().facet_count() + most_growth) return std::nullopt;
    const shapes::Soup soup = triangle_soup(in_triangles(answer));
    Solid next = solid_of(shapes::in_precision(soup, promise.is_double));
    return !next.is_empty() && is_fair_operand(next, promise) ? std::optional(std::move(next)) : std::nullopt;
  }

  /// Nothing, if rounding has spoilt the first two solids. A result that is no fair operand is passed over, and the
  /// chain goes on from the one before.
  std::optional<Trial> attempted(const FloatCase& made, Operation usual) const {
    Solid first = solid_of(made.first);
    if (!first.is_valid()) return std::nullopt;
    ChainTrial chain;
    bool is_own = false;
    for (const FloatCase::Step& step : made.steps) {
      const bool is_offered = step.operation && subject->offers(name(*step.operation));
      ModellerCase given{is_offered ? *step.operation : usual, {first, solid_of(step.tool)}, promise};
      if (!given.operands[1].is_valid() || !given.tolerance()) {
        if (&step == made.steps.data()) return std::nullopt;
        continue;
      }
      std::vector<std::string> classes = float_classes_of(given.operands, promise.is_double);
      if (is_own) classes.emplace_back(own_result_class);
      given.ask(*subject);
      const Solid answer = given.answer;
      chain.add(trial_of(std::move(given), subject), classes);
      if (chain.has_failed() || &step == &made.steps.back()) break;
      if (auto next = chain.has_right_answer() ? as_operand(answer, first) : std::nullopt) {
        first = std::move(*next);
        is_own = true;
      }
    }
    return std::move(chain).finish();
  }

  Trial generated(const FloatBuilder& builder, Operation operation) const {
    for (int attempt = 0; attempt < float_attempts; ++attempt) {
      if (auto trial = attempted(builder(attempt), operation)) return std::move(*trial);
    }
    throw InternalError("a solid and a box are not valid operands");
  }
};

}  // namespace

Suite float_suite(const std::shared_ptr<Subject>& subject, const Promise& promise, std::vector<solid::Mesh> meshes) {
  const auto examiner = std::make_shared<const FloatExaminer>(
      FloatExaminer{subject, promise, {promise.is_double, promise.tolerance, std::move(meshes)}});
  const std::vector<Operation> offered = offered_booleans(*subject);
  Suite suite = modeller_suite(subject, promise);
  suite.generator = [=](std::size_t index) {
    return float_experiments(index, examiner->settings, [=](const FloatBuilder& builder) {
      return examiner->generated(builder, offered.at(index % offered.size()));
    });
  };
  suite.counters = {"booleans", "declined", "excused", "undecided"};
  if (promise.by_winding) suite.counters = {"booleans", "declined", "undecided", "gaps"};
  std::ranges::move(float_classes(), std::back_inserter(suite.counters));
  suite.counters.emplace_back(own_result_class);
  return suite;
}

std::shared_ptr<Subject> reference_subject() { return std::make_shared<ReferenceSubject>(); }

}  // namespace solidspec::checks
