#include "model/product/evaluation.hpp"

#include <ranges>

#include <fmt/format.h>

#include "geometry/locate.hpp"
#include "model/product/curved.hpp"
#include "model/product/planar.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/parallel.hpp"
#include "spec/boolean/point_set.hpp"
#include "spec/product/membership.hpp"
#include "spec/product/tolerances.hpp"

namespace solidspec::product {
namespace {

using solid::Solid;

bool disagrees(const Solid& solid, const Vec3& p, bool is_inside) {
  if (solid.is_empty()) return is_inside;
  const std::optional<int> winding = winding_number(solid.index(), FilteredPoint(p));
  return winding != (is_inside ? 1 : 0);
}

void evaluate_exactly(EvaluatedPart& made, const EvaluationOptions& options) {
  std::vector<vdm::Verdict> steps;
  const auto checked_boolean = [&](solid::Operation operation, const Solid& a, const Solid& b) {
    Solid result = exact_boolean(operation, a, b);
    accumulate(steps, judge_point_set(operation, {a, b}, result, {.tolerance = 0.0}).verdict);
    return result;
  };
  made.solid = Solid(evaluate_planar(made.part, checked_boolean).mesh(), options.mesh);
  made.volume = made.solid.examination().volume.value_or(0);
  made.verdicts = {judge_membership(made.part, made.solid.mesh(),
                                    [&](const Vec3& p, double depth) { return disagrees(made.solid, p, depth > 0); })};
  std::ranges::move(steps, std::back_inserter(made.verdicts));
  std::ranges::copy(made.solid.verdicts(), std::back_inserter(made.verdicts));
  for (vdm::Verdict& verdict : made.verdicts) {
    for (vdm::Witness& witness : verdict.witnesses) witness.facets.clear();  // No file shows them.
  }
}

/// The facets answer quickly. Near a curved face they may be wrong, and the kernel's own solid is asked. Its classifier
/// errs too, so a boundary at just the right distance clears it.
bool differs_at(const EvaluatedPart& made, const Vec3& p, double depth) {
  if (!disagrees(made.solid, p, depth > 0)) return false;
  return !made.shape ||
         (made.shape->contains(p) == (depth < 0) &&
          (std::abs(depth) > 2 * made.deflection ||
           std::abs(made.shape->distance_to_boundary(p) - std::abs(depth)) > Tolerances::curved_boundary));
}

/// The kernel's own check takes the square of a face's holes. For many faces, the exact clauses on the facets do.
bool is_sound(const EvaluatedPart& made) {
  constexpr std::size_t many_faces = 500;
  return made.volume > 0 &&
         ((made.shape->face_count() > many_faces && made.solid.is_valid()) || made.shape->is_sound());
}

/// Returns why the kernel's result cannot be trusted, if it cannot.
std::string attempt_by_kernel(EvaluatedPart& made, const EvaluationOptions& options, int attempt) {
  made.shape = evaluate_curved(made.part, attempt);
  bool is_whole = true;
  if (made.shape) {
    const double diagonal = length(made.shape->bounds().size());
    made.deflection = options.deflection.value_or(diagonal / 1000);
    if (made.deflection < diagonal * 1e-6)
      throw formats::InputError(
          fmt::format("--deflection is below the limit of a millionth of the diagonal, {:.3g}", diagonal * 1e-6));
    Faceting faceting = faceted(made.part, made.shape, made.deflection);
    if (faceting.deviation > made.deflection) {
      made.notes.push_back(fmt::format("the facets of {} are up to {:.3g} from its surfaces, more than the deflection",
                                       made.part.name, faceting.deviation));
      made.deflection = faceting.deviation;
    }
    made.deviation = std::min(made.deflection, 1.5 * faceting.deviation + membership_tolerance(made.part));
    made.solid = Solid(std::move(faceting.mesh));
    made.volume = Rational(made.shape->volume());
    is_whole = faceting.is_whole;
  }
  made.verdicts = {judge_membership(made.part, made.solid.mesh(),
                                    [&](const Vec3& p, double depth) { return differs_at(made, p, depth); })};
  if (!is_whole) return "OpenCASCADE cannot mesh a face of its own result";
  return made.shape && !is_sound(made) ? "OpenCASCADE finds its own result invalid" : "";
}

void evaluate_by_kernel(EvaluatedPart& made, const EvaluationOptions& options) {
  curved::kernel();  // Its absence is an error, and no failure to compute.
  for (int attempt = 0; attempt < 3; ++attempt) {
    made = {std::move(made.part)};
    std::string doubt;
    try {
      doubt = attempt_by_kernel(made, options, attempt);
    } catch (const Undecided& error) {
      doubt = error.what();
    }
    if (!doubt.empty())
      made.verdicts = {vdm::undecided(product_clauses().membership, {{fmt::format("{}: {}", made.part.name, doubt)}})};
    if (made.membership().holds()) return;
  }
  made.notes.push_back(
      fmt::format("OpenCASCADE fails on {}, as it may where curved faces touch or nearly coincide; the file is not at "
                  "fault, and the volume is not to be trusted",
                  made.part.name));
}

}  // namespace

const vdm::Verdict& EvaluatedPart::membership() const { return verdict_for(verdicts, product_clauses().membership.id); }

std::string EvaluatedPart::evaluator() const {
  return part.is_planar() ? "exact reference model" : curved::kernel().name();
}

EvaluatedPart evaluated(Part part, const EvaluationOptions& options) {
  EvaluatedPart made{std::move(part)};
  try {
    (made.part.is_planar() ? evaluate_exactly : evaluate_by_kernel)(made, options);
  } catch (...) {
    formats::rethrow_from("the part " + formats::quoted(made.part.name));
  }
  return made;
}

std::vector<EvaluatedPart> evaluated(std::vector<Part> parts, const EvaluationOptions& options) {
  std::vector<EvaluatedPart> made(parts.size());
  for_each_or_first_error(parts.size(), [&](std::size_t i) { made[i] = evaluated(std::move(parts[i]), options); });
  return made;
}

void require_rightly_evaluated(const EvaluatedPart& part) {
  if (!part.membership().holds())
    throw Undecided("it cannot be evaluated: " + part.membership().witnesses.at(0).message);
}

}  // namespace solidspec::product
