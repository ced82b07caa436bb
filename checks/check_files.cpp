#include "checks/check_files.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "checks/assembly/survey.hpp"
#include "checks/brep/step_parts.hpp"
#include "checks/cell/check_cell.hpp"
#include "checks/gate/gate.hpp"
#include "checks/product/evaluate.hpp"
#include "checks/robot/check_robot.hpp"
#include "checks/solid/check_mesh_file.hpp"
#include "checks/solid/wall_parts.hpp"
#include "formats/assembly/parts_file.hpp"
#include "formats/format_table.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::checks {
namespace {

namespace fs = std::filesystem;

vdm::Result check_parts(const std::string& path, std::string_view bytes, bool is_of_step, const CheckOptions& options) {
  vdm::Result result{path};
  if (options.mesh.profile == solid::Profile::thesis) throw formats::InputError("the profile thesis is for meshes");
  if (is_of_step) {
    const assembly::Parts parts = formats::read_step_parts(bytes, result);
    result.facts.insert(result.facts.begin(), {"parts", std::uint64_t{parts.instances.size()}});
    check_step_parts(parts, options, result);
    return result;
  }
  const auto evaluated = evaluate_product(product::expanded(formats::parse_product(bytes)), {options.mesh}, result);
  result.verdicts.push_back(judge_not_null(evaluated));
  if (vdm::Verdict* membership = find_verdict(result.verdicts, "product.membership");
      membership != nullptr && !membership->holds()) {
    // A failure to evaluate says nothing about the file.
    membership->status = vdm::Status::undecided;
    for (const vdm::Clause& clause :
         std::vector<vdm::Clause>{assembly::assembly_clauses().closed, assembly::assembly_clauses().no_interference})
      result.verdicts.push_back(vdm::blocked(clause, {"product.membership"}));
    if (options.mesh.min_wall) block_part_walls({"product.membership"}, result);
    return result;
  }
  const assembly::Scene scene = assembly::scene_of(assembly::parts_of(evaluated), options.tolerance, true);
  measure_product(scene, result);
  check_scene(scene, options.mesh.profile == solid::Profile::regular, options.figure_budgets, result);
  if (options.mesh.min_wall) judge_part_walls(scene, *options.mesh.min_wall, result);
  return result;
}

/// Threads would take longer to start than it takes to judge.
bool is_small_mesh(const std::string& path) {
  std::error_code error;
  return formats::kind_by_extension(path) == formats::FileKind::mesh && fs::file_size(path, error) < 100'000 && !error;
}

/// The requirements are on the file itself, and not on the meshes that a robot names.
void pass_through(const Gate& gate, std::vector<vdm::Result>& results) {
  if (gate.config) results.front().facts.push_back({"config", *gate.config});
  judge_requirements(gate.requirements, results.front());
  std::ranges::copy(gate.notes, std::back_inserter(results.front().notes));
  for (vdm::Result& result : results) {
    KnownFaults known = gate.known;
    if (gate.waivers_for_mesh && &result != &results.front())
      std::ranges::move(gate.waivers_for_mesh(result.name), std::back_inserter(known.waivers));
    excuse(known, result);
  }
}

}  // namespace

std::vector<vdm::Result> check_file(const Input& input, const CheckOptions& options) {
  const auto refused = [&](std::string_view cause) {
    return std::vector{vdm::Result{.name = input.path, .error = fmt::format("{}: {}", input.path, cause)}};
  };
  if (input.error) return refused(*input.error);
  try {
    auto file = std::make_unique<formats::InputFile>(input.path);
    using enum formats::FileKind;
    const formats::FileKind kind =
        input.is_mesh ? mesh : formats::kind_among({robot, step, cell, product}, input.path, file->bytes());
    if (kind == cell)
      return {check_cell(input.path, file->bytes(), options, input.gate ? input.gate->known : KnownFaults())};
    if (kind == robot) return check_robot(input.path, file->bytes(), options);
    if (kind != mesh) return {check_parts(input.path, file->bytes(), kind == step, options)};
    return {check_mesh_file(input.path, std::move(file), options)};
  } catch (const std::runtime_error& error) {
    return refused(error.what());
  } catch (const std::bad_alloc&) {
    return refused("there is not enough memory to judge it");
  }
}

std::vector<vdm::Result> check_files(const std::vector<Input>& inputs, const CheckOptions& options,
                                     FunctionRef<void(std::size_t, const std::vector<vdm::Result>&)> on_done) {
  std::vector<std::vector<vdm::Result>> results(inputs.size());
  const auto check_one = [&](std::size_t i) {
    const Gate* const gate = inputs[i].gate.get();
    isolated([&] { results[i] = check_file(inputs[i], gate != nullptr ? gate->options : options); });
    if (gate != nullptr) pass_through(*gate, results[i]);
    for (vdm::Result& result : results[i]) result.input = inputs[i].place;
    std::ranges::copy(inputs[i].skipped, std::back_inserter(results[i].back().skipped));
    on_done(i, results[i]);
  };
  const auto check_all = [&] { for_each_index(inputs.size(), check_one, 1); };
  if (inputs.size() == 1 && is_small_mesh(inputs[0].path)) {
    sequentially(check_all);
  } else {
    check_all();
  }
  std::vector<vdm::Result> all;
  for (std::vector<vdm::Result>& own : results) std::ranges::move(own, std::back_inserter(all));
  return all;
}

}  // namespace solidspec::checks
