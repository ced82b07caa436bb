#include "solidspec/checks/product/parts.hpp"

#include <ranges>

#include <fmt/format.h>

#include "solidspec/checks/guarded.hpp"
#include "solidspec/model/formats/mesh_writer.hpp"
#include "solidspec/model/formats/output_file.hpp"
#include "solidspec/model/formats/scanner.hpp"
#include "solidspec/model/product/curved.hpp"
#include "solidspec/model/product/planar.hpp"
#include "solidspec/spec/geometry/locate.hpp"
#include "solidspec/spec/product/membership.hpp"
#include "solidspec/spec/solid/boolean/point_set.hpp"

namespace solidspec::checks {
namespace {

using solid::Solid;
using vdm::Status;

bool disagrees(const Solid& solid, const Vec3& p, bool is_inside) {
  if (solid.is_empty()) return is_inside;
  const std::optional<int> winding = winding_number(solid.index(), Spot(p));
  return winding != (is_inside ? 1 : 0);
}

void evaluate_exactly(EvaluatedPart& made, const EvaluationOptions& options) {
  std::vector<vdm::Verdict> steps;
  const auto checked_boolean = [&](solid::Operation operation, const Solid& a, const Solid& b) {
    Solid result = product::exact_boolean(operation, a, b);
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
  return !made.shape || (made.shape->contains(p) == (depth < 0) &&
                         (std::abs(depth) > 2 * made.deflection ||
                          std::abs(made.shape->distance_to_boundary(p) - std::abs(depth)) > 1e-6));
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
    product::Faceting faceting = faceted(made.part, made.shape, made.deflection);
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
  return made.shape && (made.volume <= 0 || !made.shape->is_sound()) ? "OpenCASCADE finds its own result invalid" : "";
}

void evaluate_by_kernel(EvaluatedPart& made, const EvaluationOptions& options) {
  curved::kernel();  // Its absence is an error, and no failure to compute.
  for (int attempt = 0; attempt < 3; ++attempt) {
    made = {std::move(made.part)};
    std::string doubt;
    try {
      doubt = attempt_by_kernel(made, options, attempt);
    } catch (const formats::InputError&) {
      throw;
    } catch (const std::runtime_error& error) {
      doubt = error.what();
    }
    if (!doubt.empty())
      made.verdicts = {{.clause = product::product_clauses().membership,
                        .status = Status::undecided,
                        .witnesses = {{fmt::format("{}: {}", made.part.name, doubt)}}}};
    if (made.verdicts[0].status == Status::holds) return;
  }
  made.notes.push_back(
      fmt::format("OpenCASCADE fails on {}, as it may where curved faces touch or nearly coincide; the file is not at "
                  "fault, and the volume is not to be trusted",
                  made.part.name));
}

void write_step(std::span<const EvaluatedPart> parts, const std::string& path) {
  std::vector<curved::NamedShape> shapes;
  for (const EvaluatedPart& each : parts) {
    if (each.solid.is_empty()) continue;
    const curved::Shape shape = each.shape ? each.shape : evaluate_curved(each.part);
    if (!shape || std::abs(shape->volume() / each.volume.nearest() - 1) > 1e-7)
      throw std::runtime_error(
          fmt::format("{}: OpenCASCADE does not reproduce the exact {}; write a mesh", path, each.part.name));
    shapes.push_back({each.part.name, shape});
  }
  if (shapes.empty()) throw std::runtime_error(path + ": the result is empty, which STEP cannot hold; write a mesh");
  formats::write_file(path, curved::kernel().as_step(std::filesystem::path(path).stem(), shapes));
}

}  // namespace

std::string EvaluatedPart::evaluator() const {
  return part.is_planar() ? "exact reference model" : curved::kernel().name();
}

EvaluatedPart evaluated(product::Part part, const EvaluationOptions& options) {
  EvaluatedPart made{std::move(part)};
  try {
    (made.part.is_planar() ? evaluate_exactly : evaluate_by_kernel)(made, options);
  } catch (const formats::InputError&) {
    throw;
  } catch (const std::runtime_error& error) {
    throw formats::InputError(fmt::format("the part {}: {}", formats::quoted(made.part.name), error.what()));
  }
  return made;
}

std::vector<EvaluatedPart> evaluated(std::vector<product::Part> parts, const EvaluationOptions& options) {
  std::vector<EvaluatedPart> made(parts.size());
  for_each_or_first_error(parts.size(), [&](std::size_t i) { made[i] = evaluated(std::move(parts[i]), options); });
  return made;
}

void require_rightly_evaluated(const EvaluatedPart& part) {
  if (const vdm::Verdict& membership = part.verdicts.at(0); membership.status != Status::holds)
    throw formats::InputError("it cannot be evaluated: " + membership.witnesses.at(0).message);
}

product::Part whole_of(const product::Product& product) {
  if (product.parts.size() == 1) return product.parts[0];
  product::Part whole{"the union of the parts"};
  std::vector<std::size_t> tops(product.parts.size());
  std::ranges::transform(product.parts, tops.begin(), [&](const product::Part& part) { return whole.append(part); });
  if (whole.leaves.size() > product::most_leaves_in_a_part)
    throw formats::InputError(
        fmt::format("as one solid, it is past the limit of {} primitives", product::most_leaves_in_a_part));
  whole.nodes.push_back({product::Sign::unite, tops});
  return whole;
}

void accumulate(std::vector<vdm::Verdict>& totals, vdm::Verdict verdict, const std::string& prefix) {
  for (vdm::Witness& witness : verdict.witnesses) witness.message.insert(0, prefix);
  const auto total =
      std::ranges::find(totals, verdict.clause.id, [](const vdm::Verdict& each) { return each.clause.id; });
  if (total == totals.end()) return totals.push_back(std::move(verdict));
  verdict.count += total->count;
  verdict.samples += total->samples;
  verdict.cases = std::max(verdict.cases, total->cases);
  verdict.count_is_lower_bound |= total->count_is_lower_bound;
  if (verdict.status == total->status) {
    verdict.witnesses.insert(verdict.witnesses.begin(), total->witnesses.begin(), total->witnesses.end());
    verdict.witnesses.resize(std::min(verdict.witnesses.size(), vdm::Truth::max_witnesses));
  } else if (vdm::outcome({&verdict, 1}) <= vdm::outcome({&*total, 1})) {
    std::tie(verdict.status, verdict.witnesses, verdict.blocked_by) =
        std::tie(total->status, total->witnesses, total->blocked_by);
  }
  *total = std::move(verdict);
}

product::Product read_product(const std::string& path) {
  try {
    return product::expanded(formats::parse_product(formats::InputFile(path).bytes()));
  } catch (const formats::InputError& error) {
    throw formats::InputError(fmt::format("{}: {}", path, error.what()));
  }
}

bool is_step(std::string_view path) {
  const std::string extension = std::filesystem::path(path).extension();
  return formats::is_keyword(extension, ".step") || formats::is_keyword(extension, ".stp");
}

void write_parts(std::span<const EvaluatedPart> parts, const std::string& path, vdm::Result& result) {
  if (is_step(path)) {
    write_step(parts, path);
  } else {
    std::vector<solid::Mesh> meshes(parts.size());
    std::ranges::transform(parts, meshes.begin(), [](const EvaluatedPart& each) { return each.solid.mesh(); });
    const formats::MeshFormat format = formats::format_by_extension(path).value_or(formats::MeshFormat::exact);
    const Solid written(formats::rounded_for(solid::joined(meshes), format).mesh);
    formats::write_file(path, mesh_bytes(written.mesh(), format));
    if (const auto broken = ids_of_violated(written.verdicts()); !broken.empty()) {
      result.notes.push_back(fmt::format("{}: the mesh breaks {}{}", path, fmt::join(broken, ", "),
                                         parts.size() > 1
                                             ? "; where parts touch, write STEP, or evaluate each by itself with --part"
                                             : ", through rounding or where curved faces touch"));
    }
    if (const double most = std::ranges::max(parts | std::views::transform(&EvaluatedPart::deflection)); most > 0)
      result.facts.push_back({"deflection", most});
  }
  result.facts.push_back({"output", path});
}

}  // namespace solidspec::checks
