#include "checks/boolean/boolean_shrinking.hpp"

#include "checks/boolean/modeller_trial.hpp"
#include "checks/shrinking/passes.hpp"
#include "geometry/overlay/tolerance.hpp"
#include "geometry/penetration.hpp"
#include "spec/boolean/point_set.hpp"

namespace solidspec::checks {
namespace {

using shrinking::Bodies;
using shrinking::Numbers;
using shrinking::numbers_in;
using solid::Solid;

/// An error of this many default tolerances is no rounding, so a deeper one may shrink to it.
constexpr double gross_error = 16;

/// Rational coordinates are rounded to doubles.
solid::Mesh body_of(const Solid& solid) {
  const solid::Mesh mesh = in_triangles(solid);
  return mesh.vertices.are_doubles() ? solid::Mesh{mesh.vertices, mesh.corners, {}, {}, {}}
                                     : shrinking::with_points(mesh, [](const Vec3& p) { return p; });
}

Bodies bodies_of(std::span<const Solid> operands) {
  Bodies bodies(operands.size());
  std::ranges::transform(operands, bodies.begin(), body_of);
  return bodies;
}

bool has_rationals(std::span<const Solid> operands) {
  return std::ranges::any_of(operands, [](const Solid& each) { return !each.mesh().vertices.are_doubles(); });
}

Bodies in_single_precision(Bodies bodies) {
  for (solid::Mesh& body : bodies) {
    body = shrinking::with_points(body, [](Vec3 p) {
      for (double& x : p.at) x = rounded_to(Numbers::singles, x);
      return p;
    });
  }
  return bodies;
}

double usual_tolerance(const ModellerChain& chain) {
  return solid::default_tolerance(std::vector<solid::Polyhedron>(chain.operands.begin(), chain.operands.end()));
}

/// Whether an operand crosses itself by more than rounding can explain.
bool crosses_deeply(const ModellerChain& chain) {
  const double most = gross_error * usual_tolerance(chain);
  return std::ranges::any_of(chain.operands, [&](const Solid& operand) {
    const solid::Surface& surface = operand.surface();
    return std::ranges::any_of(operand.examination().intersections.faults, [&](TrianglePair pair) {
      return rough_penetration_depth(surface.vertices(), surface.triangle(pair.first), surface.triangle(pair.second)) >
             most;
    });
  });
}

/// A case that is moved, cut down or scaled gets another tolerance, or other rounding errors under the same one. An
/// error that was allowed at first must not come to pass for the finding.
class Gravity {
 public:
  Gravity(const ModellerChain& first, const Shrinking& shrinking)
      : clause_(shrinking.clause),
        kind_(shrinking.kind),
        promised_(first.promise.tolerance),
        usual_(usual_tolerance(first)) {
    const auto [tolerance, depth] = measured(shrinking.smallest);
    if (usual_ > 0) relative_ = std::max(tolerance / usual_, std::min(gross_error, depth / usual_ / 2));
    // Whole numbers cannot get as small as any modeller's own tolerance.
    if (numbers_in(bodies_of(first.operands)) != Numbers::whole) absolute_ = tolerance;
  }

  /// One that was given grows with a case that is scaled up, as the default does.
  std::optional<double> tolerance_for(const ModellerChain& chain) const {
    const double growth = usual_tolerance(chain) / usual_;
    if (!promised_ || !std::isfinite(growth) || growth < 2) return promised_;
    return std::ldexp(*promised_, std::ilogb(growth));
  }

  bool is_kept_by(ModellerChain chain, const Trial& trial) const {
    if (!chain.silence.kind.empty()) return true;
    const bool is_of_points = clause_ == solid::point_set_clause().id;
    const auto [tolerance, depth] = measured(trial);
    const double needed = std::max(absolute_, relative_ * usual_tolerance(chain));
    // The two are computed in different ways, and may differ in their last digits.
    constexpr double same_tolerance = 1 + 1e-9;
    if (needed <= tolerance * same_tolerance || (is_of_points && needed < depth)) return true;
    chain.promise.tolerance = needed;
    return std::ranges::any_of(trial_of_answers(chain).verdicts, [&](const vdm::Verdict& each) {
      return each.clause.id == clause_ && each.status == vdm::Status::violated && (is_of_points || each.kind == kind_);
    });
  }

 private:
  /// The tolerance of the point set, and how far its witness is from the operands' boundaries. Either may be 0.
  std::pair<double, double> measured(const Trial& trial) const {
    const vdm::Verdict* const verdict = find_verdict(trial.verdicts, solid::point_set_clause().id);
    if (verdict == nullptr) return {};
    const auto found = std::ranges::find(verdict->tolerances, "distance", &vdm::Tolerance::name);
    const bool has_depth = verdict->status == vdm::Status::violated && verdict->clause.id == clause_;
    return {found == verdict->tolerances.end() ? 0 : found->value,
            has_depth ? verdict->witnesses.at(0).measurement.value_or(0) : 0};
  }

  std::string clause_;
  std::string kind_;
  std::optional<double> promised_;
  double usual_;  ///< The default tolerance of the first case.
  double absolute_ = 0;
  double relative_ = 0;  ///< In default tolerances.
};

class BooleanShrinker {
 public:
  BooleanShrinker(std::shared_ptr<Subject> subject, ModellerChain failed, Shrinking& shrinking,
                  FunctionRef<bool()> must_stop)
      : subject_(std::move(subject)),
        best_(std::move(failed)),
        gravity_(best_, shrinking),
        shrinking_(shrinking),
        must_stop_(must_stop) {}

  void run() {
    if (!settle_precision()) return;
    if (best_.operands.size() > 2) search().run_pass(shrinking::drop_operands);
    if (best_.operands.size() > 2 && narrows_to_one_step() && !settle_precision()) return;
    search().run();
  }

 private:
  std::size_t attempts_left() const { return must_stop_() ? 0 : shrinking_.budget; }

  static std::size_t invalid_in(const std::vector<Solid>& operands) {
    return operands.size() - static_cast<std::size_t>(std::ranges::count_if(operands, &Solid::is_valid));
  }

  shrinking::Failure failure() const {
    shrinking::Failure found;
    for (const Solid& operand : best_.operands) found.are_valid.push_back(operand.is_valid());
    for (const vdm::Witness& witness : shrinking_.violation_in(shrinking_.smallest)->witnesses) {
      if (!found.place && !witness.points.empty()) found.place = Vec3{witness.points[0]};
    }
    return found;
  }

  /// Where operands need only be closed, the fault must still not turn into one on operands that cross themselves.
  bool fails_on(const Bodies& bodies, std::size_t most_invalid) {
    if (attempts_left() == 0) return false;
    ModellerChain chain{
        .operation = best_.operation, .operands = {}, .promise = best_.promise, .has_excuses = best_.has_excuses};
    return shrinking_.improves([&]() -> Trial {
      for (const solid::Mesh& body : bodies) {
        chain.operands.emplace_back(body, solid::MeshOptions{chain.promise.profile});
        if (!chain.operands.back().is_valid() && most_invalid-- == 0) return {.cost = 0};
      }
      if (!chain.has_fair_operands() || (crosses_deeply(chain) && !crosses_deeply(best_))) return {.cost = 0};
      chain.promise.tolerance = gravity_.tolerance_for(chain);
      chain.ask(*subject_);
      Trial trial = trial_of_answers(chain, subject_);
      if (shrinking_.violation_in(trial) == nullptr || !gravity_.is_kept_by(chain, trial)) return {.cost = trial.cost};
      best_ = chain;
      return trial;
    });
  }

  bool fails_on(const Bodies& bodies) { return fails_on(bodies, invalid_in(best_.operands)); }

  shrinking::Search search() {
    Bodies bodies = bodies_of(best_.operands);
    // A subject that was given whole numbers may have been promised them.
    const Numbers numbers = numbers_in(bodies) == Numbers::whole ? Numbers::whole
                            : best_.promise.is_double            ? Numbers::doubles
                                                                 : Numbers::singles;
    const auto ask = [this](const Bodies& each) { return fails_on(each) ? std::optional(failure()) : std::nullopt; };
    return {std::move(bodies), failure(), numbers, {ask, [this] { return attempts_left(); }}};
  }

  /// Whether the best case is, or can be made, one that the subject gets just as it is saved.
  bool settle_precision() {
    if (are_exact(best_.operands, best_.promise.is_double)) return true;
    const Bodies bodies = bodies_of(best_.operands);
    if (!best_.promise.is_double && fails_on(in_single_precision(bodies))) {
      shrinking_.notes.emplace_back("the subject fails too once the operands are rounded to single precision");
      return true;
    }
    if (attempts_left() == 0) return false;
    if (!std::exchange(best_.promise.is_double, true)) {
      shrinking_.notes.emplace_back(
          "rounded to single precision, the operands are not valid or do not show the failure, so they are shrunk in "
          "double precision; if the subject rounds them, that alone may be the cause");
    }
    if (!has_rationals(best_.operands) || fails_on(bodies)) return true;
    shrinking_.notes.emplace_back(
        "rounded to double precision, the operands are not valid or do not show the failure, so they cannot be shrunk");
    return false;
  }

  bool narrows_to_one_step() {
    const ModellerChain chain = best_;
    for (std::size_t step = 0; step < chain.steps.size() && attempts_left() > 0; ++step) {
      if (fails_on({body_of(chain.steps[step]), body_of(chain.operands[step + 1])}, 2)) return true;
    }
    if (attempts_left() > 0)
      shrinking_.notes.emplace_back("no single step fails by itself on operands that it may be given");
    return false;
  }

  std::shared_ptr<Subject> subject_;
  ModellerChain best_;
  Gravity gravity_;
  Shrinking& shrinking_;
  FunctionRef<bool()> must_stop_;
};

}  // namespace

void shrink_boolean(const std::shared_ptr<Subject>& subject, const ModellerChain& failed, Shrinking& shrinking,
                    FunctionRef<bool()> must_stop) {
  BooleanShrinker(subject, failed, shrinking, must_stop).run();
}

bool are_exact(std::span<const Solid> operands, bool is_double) {
  return !has_rationals(operands) && (is_double || numbers_in(bodies_of(operands)) != Numbers::doubles);
}

std::map<std::string, std::uint64_t> sizes_of(std::span<const Solid> operands) {
  std::uint64_t facets = 0;
  std::size_t longest = 0;
  for (const Solid& operand : operands) {
    facets += operand.mesh().facet_count();
    for (const Vec3& p : operand.mesh().vertices.rounded()) {
      for (const double x : p.at) longest = std::max(longest, shrinking::printed_length(x));
    }
  }
  return {{"operands", operands.size()}, {"facets", facets}, {"characters", longest}};
}

}  // namespace solidspec::checks
