#include <fmt/format.h>

#include "checks/boolean/operand_files.hpp"
#include "checks/figure.hpp"
#include "checks/guarded.hpp"
#include "checks/product/evaluate.hpp"
#include "formats/format_table.hpp"
#include "formats/solid/mesh_writer.hpp"
#include "geometry/mesh/maximal_faces.hpp"
#include "model/boolean/auxiliaries.hpp"
#include "model/boolean/booleans.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/files/output_file.hpp"
#include "solidspec/support/parallel.hpp"
#include "spec/boolean/contract.hpp"
#include "spec/solid/check_mesh.hpp"

namespace solidspec::checks {
namespace {

using formats::MeshFormat;
using solid::Solid;

/// The Boolean of two products is a product.
void run_on_parts(const BooleanRequest& request, product::Part whole, const product::Part& second,
                  const std::optional<std::string>& output, vdm::Result& result) {
  using product::Sign;
  const std::size_t first = whole.nodes.size() - 1;
  whole.append(second);
  if (request.operation == solid::Operation::subtract)
    whole.nodes.push_back({Sign::complement, {whole.nodes.size() - 1}});
  whole.nodes.push_back(
      {request.operation == solid::Operation::unite ? Sign::unite : Sign::intersect, {first, whole.nodes.size() - 1}});
  whole.name = name(request.operation);
  const std::vector parts{evaluated(std::move(whole), {{solid::Profile::regular}, request.deflection})};
  const Solid& solid = parts[0].solid;
  const curved::Shape& shape = parts[0].shape;
  result.verdicts = parts[0].verdicts;
  std::ranges::copy(parts[0].notes, std::back_inserter(result.notes));
  result.facts = {{"objects", std::uint64_t{shape ? shape->solid_count() : count_objects(solid)}},
                  {"faces", std::uint64_t{shape ? shape->face_count() : maximal_faces(solid.surface()).faces.size()}},
                  {"volume", parts[0].volume.nearest()},
                  {"evaluator", parts[0].evaluator()}};
  if (request.draws) result.figure = std::make_shared<const vdm::Figure>(figure_of(parts, figure_budget));
  if (output && outcome(result) == vdm::Outcome::holds) formats::write_parts(parts, *output, result);
}

/// The file is read back and judged as anybody's result would be.
void write_result(const Solid& exact, const solid::Overlay& overlay, const BooleanRequest& request,
                  const std::string& path, vdm::Result& result) {
  const MeshFormat format = formats::format_by_extension(path).value_or(MeshFormat::exact);
  const formats::Rounded rounded = formats::rounded_for(exact.mesh(), format);
  formats::write_file(path, mesh_bytes(rounded.mesh, format));
  result.facts.push_back({"output", path});
  if (rounded.moved == 0) return;
  const Solid written(rounded.mesh);
  std::vector<vdm::Verdict> verdicts = written.verdicts();
  verdicts.push_back(judge_point_set(request.operation, overlay, written, {.tolerance = request.tolerance}).verdict);
  const std::vector<std::string> broken = ids_of_violated(verdicts);
  std::string note =
      fmt::format("{}: rounding to {} precision moved {} of {} vertices", path,
                  format == MeshFormat::stl ? "single" : "double", rounded.moved, exact.mesh().vertices.size());
  if (rounded.collapsed > 0)
    note += fmt::format(", collapsed {} of {} facets", rounded.collapsed, exact.mesh().facet_count());
  note += broken.empty()
              ? ", and left a valid solid"
              : fmt::format(", and breaks {}; a file named .exact keeps the result as it is", fmt::join(broken, ", "));
  result.notes.push_back(note);
  result.facts.push_back({"broken_by_rounding", std::uint64_t{broken.size()}});
}

void run(const BooleanRequest& request, const std::optional<std::string>& output, vdm::Result& result) {
  const std::vector<Operand> given = read_operands({request.operands[0], request.operands[1]}, request, result);
  const bool wants_step = output && formats::kind_by_extension(*output) == formats::FileKind::step;
  const auto& [a, b] = std::tie(given[0].part, given[1].part);
  if (a && b && (wants_step || !a->is_planar() || !b->is_planar()))
    return run_on_parts(request, *a, *b, output, result);
  if (wants_step)
    throw formats::InputError(output.value_or("") + ": only the Boolean of two products can be written as STEP");
  if (output && formats::format_by_extension(*output) == formats::MeshFormat::three_mf &&
      std::ranges::count(given, formats::StandardUnit::metre, &Operand::unit) > 0)
    result.notes.push_back(*output +
                           " is in millimetres and an operand in metres; the numbers are taken as they stand");
  const std::vector<Solid> solids = solids_of(given, result);
  if (!admit(solids, request, result)) return illustrate(request, solids, Solid(), result);
  std::unique_ptr<solid::Operands> overlaid;
  std::unique_ptr<solid::BooleanResult> computed;
  in_parallel(
      [&] {
        computed =
            std::make_unique<solid::BooleanResult>(solid::reference_boolean(request.operation, solids[0], solids[1]));
      },
      [&] { overlaid = std::make_unique<solid::Operands>(solids[0], solids[1]); });
  const solid::Operands& operands = *overlaid;
  solid::BooleanResult& made = *computed;
  std::unique_ptr<solid::Derivation> derivation;
  in_parallel(
      [&] {
        identify(made, operands);
        derivation = std::make_unique<solid::Derivation>(request.operation, operands, made);
      },
      [&] {
        result.verdicts.push_back(
            judge_point_set(request.operation, operands.overlay, made.whole, {.tolerance = 0.0}).verdict);
      });
  const bool is_exact = verdict_for(result.verdicts, solid::point_set_clause().id).holds();
  std::ranges::copy(made.whole.verdicts(), std::back_inserter(result.verdicts));

  std::vector<vdm::Verdict> known_false;
  for (vdm::Verdict& verdict : judge_claims(*derivation, is_exact)) {
    (verdict.clause.is_known_false ? known_false : result.verdicts).push_back(std::move(verdict));
  }
  if (const auto ids = ids_of_violated(known_false); !ids.empty()) {
    result.notes.push_back(fmt::format("claims of the thesis that are false as printed, and fail on this result: {}",
                                       fmt::join(ids, ", ")));
  }
  result.facts = {{"objects", std::uint64_t{made.objects.size()}}, {"faces", std::uint64_t{made.face_count()}}};
  solid::add_volume(made.whole.examination(), result);
  illustrate(request, solids, made.whole, result);
  if (output && outcome(result) == vdm::Outcome::holds)
    write_result(made.whole, operands.overlay, request, *output, result);
}

}  // namespace

vdm::Result run_boolean(const BooleanRequest& request, const std::optional<std::string>& output) {
  return guarded(fmt::format("{} of {} and {}", name(request.operation), request.operands[0], request.operands[1]),
                 [&](vdm::Result& result) { run(request, output, result); });
}

}  // namespace solidspec::checks
