#include "checks/boolean/booleans.hpp"

#include <fmt/format.h>

#include "checks/figure.hpp"
#include "checks/guarded.hpp"
#include "checks/product/evaluate.hpp"
#include "checks/product/operand.hpp"
#include "formats/format_table.hpp"
#include "formats/solid/mesh_writer.hpp"
#include "geometry/mesh/maximal_faces.hpp"
#include "model/boolean/auxiliaries.hpp"
#include "model/boolean/booleans.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/files/output_file.hpp"
#include "solidspec/support/parallel.hpp"
#include "solidspec/vdm/fault_record.hpp"
#include "spec/boolean/contract.hpp"
#include "spec/solid/check_mesh.hpp"

namespace solidspec::checks {
namespace {

using formats::MeshFormat;
using solid::Solid;

/// In parallel. Of several bad files, the first is reported.
std::vector<Operand> read_operands(const std::vector<std::string>& paths, const BooleanRequest& request,
                                   vdm::Result& result) {
  std::vector<Operand> operands(paths.size());
  for_each_or_first_error(paths.size(), [&](std::size_t i) {
    try {
      // To unite the objects of a result would be to do the modeller's work for it.
      const auto overlaps = i < request.operands.size() ? formats::Overlaps::united : formats::Overlaps::kept;
      operands[i] = read_operand(paths[i], {request.mesh, request.deflection}, overlaps);
    } catch (...) {
      formats::rethrow_from(paths[i]);
    }
  });
  for (std::size_t i = 0; i < paths.size(); ++i) {
    if (const auto note = solid::planarity_note(operands[i].solid.surface())) operands[i].notes.push_back(*note);
    for (const std::string& note : operands[i].notes) result.notes.push_back(paths[i] + ": " + note);
  }
  const auto in_metres = std::ranges::find(operands, formats::StandardUnit::metre, &Operand::unit);
  const auto in_millimetres = std::ranges::find(operands, formats::StandardUnit::millimetre, &Operand::unit);
  if (in_metres != operands.end() && in_millimetres != operands.end()) {
    result.notes.push_back(fmt::format("{} is in metres and {} in millimetres; their numbers are taken as they stand",
                                       paths[static_cast<std::size_t>(in_metres - operands.begin())],
                                       paths[static_cast<std::size_t>(in_millimetres - operands.begin())]));
  }
  return operands;
}

/// Says so if some are only the facets of curved solids.
std::vector<Solid> solids_of(const std::vector<Operand>& operands, vdm::Result& result) {
  if (const double most = std::ranges::max(operands, {}, &Operand::deflection).deflection; most > 0)
    result.notes.push_back(fmt::format("curved solids are taken as facets, up to {:.3g} from their surfaces", most));
  std::vector<Solid> solids(operands.size());
  std::ranges::transform(operands, solids.begin(), &Operand::solid);
  return solids;
}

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

/// Whether the precondition holds. If not, the point set is blocked.
bool admit(const std::vector<Solid>& solids, const BooleanRequest& request, vdm::Result& result) {
  const vdm::Verdict operands = solid::judge_operands({solids[0], solids[1]}, request.operands);
  result.verdicts.push_back(operands);
  if (!operands.holds()) result.verdicts.push_back(blocked(solid::point_set_clause(), {operands.clause.id}));
  return operands.holds();
}

void illustrate(const BooleanRequest& request, const std::vector<Solid>& solids, const Solid& answer,
                vdm::Result& result) {
  if (!request.draws) return;
  const std::vector<NamedMesh> meshes{
      {"result", &answer.mesh()}, {request.operands[0], &solids[0].mesh()}, {request.operands[1], &solids[1].mesh()}};
  result.figure = std::make_shared<const vdm::Figure>(draw(meshes, result.verdicts));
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
  const solid::Operands operands(solids[0], solids[1]);
  solid::BooleanResult made(solid::reference_boolean(request.operation, solids[0], solids[1]));
  identify(made, operands);
  result.verdicts.push_back(
      judge_point_set(request.operation, operands.overlay, made.whole, {.tolerance = 0.0}).verdict);
  const bool is_exact = verdict_for(result.verdicts, solid::point_set_clause().id).holds();
  std::ranges::copy(made.whole.verdicts(), std::back_inserter(result.verdicts));

  std::vector<vdm::Verdict> known_false;
  for (vdm::Verdict& verdict : judge_claims(solid::Derivation(request.operation, operands, made), is_exact)) {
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

/// The same in any order of the facets, and from whichever corner each starts.
std::uint64_t shape_digest(const solid::Mesh& mesh) {
  const auto mixed = [](std::uint64_t x) { return (x ^ (x >> 29U)) * 0x9E3779B97F4A7C15U; };
  std::uint64_t all = 0;
  for (std::size_t f = 0; f < mesh.facet_count(); ++f) {
    std::uint64_t edges = 0;
    VertexId before = mesh.facet(f).back();
    for (const VertexId v : mesh.facet(f))
      edges += mixed(mixed(hash_of(mesh.vertices[std::exchange(before, v)])) + hash_of(mesh.vertices[v]));
    all += mixed(edges);
  }
  return all;
}

/// One wrong point says nothing of the rest, so a baseline needs to know that nothing has changed.
void add_input_digest(const BooleanRequest& request, const std::vector<Solid>& solids, solid::PointSetVerdict& judged) {
  if (judged.verdict.status != vdm::Status::violated) return;
  std::string digest = fmt::format("{} {:.6g}", name(request.operation), judged.tolerance);
  for (const Solid& each : solids) digest += fmt::format(" {:016x}", shape_digest(each.mesh()));
  judged.verdict.faults = std::make_shared<const vdm::FaultRecord>(vdm::FaultRecord{.input_digest = digest});
}

void verify(const BooleanRequest& request, const std::string& result_path, vdm::Result& result) {
  const std::vector<Operand> read =
      read_operands({request.operands[0], request.operands[1], result_path}, request, result);
  const std::vector<Solid> solids = solids_of(read, result);
  // The facets' own error is added, so that a violation is one of the curved solids too.
  std::optional<double> tolerance = request.tolerance;
  if (const double error = std::max(read[0].deflection, read[1].deflection) + read[2].deflection; error > 0)
    tolerance = tolerance.value_or(error) + error;
  const Solid& given = solids[2];
  const auto count_parts = [&] {
    if (!given.is_valid()) return;
    result.facts = {{"objects", std::uint64_t{count_objects(given)}},
                    {"faces", std::uint64_t{maximal_faces(given.surface()).faces.size()}}};
  };
  std::optional<solid::PointSetVerdict> judged;
  const bool is_admitted = admit(solids, request, result);
  in_parallel(count_parts, [&] {
    if (is_admitted)
      judged = judge_point_set(request.operation, {solids[0], solids[1]}, given, {.tolerance = tolerance});
  });
  solid::add_volume(given.examination(), result);
  result.facts.push_back({"profile", std::string(name(request.mesh.profile))});
  if (judged) {
    add_input_digest(request, solids, *judged);
    result.verdicts.push_back(std::move(judged->verdict));
    result.facts.push_back({"tolerance", judged->tolerance});
    std::ranges::move(judged->notes, std::back_inserter(result.notes));
  }
  std::ranges::copy(given.verdicts(), std::back_inserter(result.verdicts));
  illustrate(request, solids, given, result);
}

}  // namespace

vdm::Result run_boolean(const BooleanRequest& request, const std::optional<std::string>& output) {
  return guarded(fmt::format("{} of {} and {}", name(request.operation), request.operands[0], request.operands[1]),
                 [&](vdm::Result& result) { run(request, output, result); });
}

vdm::Result verify_boolean(const BooleanRequest& request, const std::string& result_path) {
  return guarded(result_path, [&](vdm::Result& result) { verify(request, result_path, result); });
}

}  // namespace solidspec::checks
