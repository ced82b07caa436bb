#include "solidspec/checks/check_files.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "solidspec/checks/assembly/survey.hpp"
#include "solidspec/checks/figure.hpp"
#include "solidspec/checks/product/evaluate.hpp"
#include "solidspec/checks/robot/check_robot.hpp"
#include "solidspec/model/formats/input_error.hpp"
#include "solidspec/model/formats/mesh_file.hpp"
#include "solidspec/model/formats/urdf.hpp"
#include "solidspec/model/solid/weld.hpp"
#include "solidspec/spec/solid/check_mesh.hpp"
#include "solidspec/spec/support/parallel.hpp"
#include "solidspec/spec/support/words.hpp"

namespace solidspec::checks {
namespace {

namespace fs = std::filesystem;

/// Links to folders are not followed, since they may lead in a circle.
void add_folder(const fs::path& folder, std::vector<Input>& inputs) {
  std::error_code error;
  std::vector<fs::directory_entry> entries;
  for (fs::directory_iterator it(folder, error); !error && it != fs::directory_iterator(); it.increment(error))
    entries.push_back(*it);
  if (error) inputs.push_back({folder.string(), "cannot be listed: " + error.message()});
  std::ranges::sort(entries);
  for (const fs::directory_entry& entry : entries) {
    if (entry.is_directory(error)) {
      if (!entry.is_symlink(error)) add_folder(entry.path(), inputs);
    } else if ((formats::format_by_extension(entry.path().string()) ||
                formats::has_urdf_extension(entry.path().string()) || formats::is_product(entry.path().string()) ||
                is_step(entry.path().string())) &&
               !entry.is_other(error)) {
      inputs.push_back({entry.path().string()});
    }
  }
}

std::string described(const solid::Welding& done, double distance) {
  std::string text = fmt::format("--weld {} merged {}", distance, counted(done.merged, "vertex", "vertices"));
  if (done.merged > 0) text += fmt::format(" into others, moving none by more than {:.3g}", done.farthest_move);
  if (done.collapsed > 0) text += fmt::format(", and dropped {} that collapsed", counted(done.collapsed, "facet"));
  return done.merged > 0 ? text + "; the verdicts are on the welded mesh" : text;
}

vdm::Result check_mesh_file(formats::MeshFile file, const CheckOptions& options) {
  if (file.mesh.facet_count() == 0) throw formats::InputError("the file has no faces");
  std::vector<vdm::Fact> facts{{"format", std::string(name(file.format))}};
  if (options.weld) {
    if (!file.mesh.vertices.are_doubles())
      throw formats::InputError("--weld takes no coordinates that are exact fractions");
    const solid::Welding done = solid::weld(file.mesh, *options.weld);
    if (file.mesh.facet_count() == 0)
      throw formats::InputError(
          fmt::format("--weld {} collapses every facet; choose a smaller distance", *options.weld));
    file.notes.push_back(described(done, *options.weld));
    facts.insert(facts.end(), {{"weld", *options.weld},
                               {"welded_vertices", std::uint64_t{done.merged}},
                               {"collapsed_facets", std::uint64_t{done.collapsed}}});
  }
  vdm::Result result = solid::check_mesh(file.mesh, options.mesh);
  result.facts.insert(result.facts.end(), facts.begin(), facts.end());
  result.notes.insert(result.notes.begin(), file.notes.begin(), file.notes.end());
  if (const std::size_t budget = options.figure_budgets.at(outcome(result) == vdm::Outcome::holds ? 0 : 1))
    result.figure = std::make_shared<const vdm::Figure>(draw({{"mesh", &file.mesh}}, result.verdicts, budget));
  return result;
}

vdm::Result check_parts(const std::string& path, std::string_view bytes, bool is_of_step, const CheckOptions& options) {
  vdm::Result result{path};
  if (options.mesh.profile == solid::Profile::thesis) throw formats::InputError("the profile thesis is for meshes");
  Parts parts;
  if (is_of_step) {
    parts = read_step_parts(bytes, result);
    result.facts.insert(result.facts.begin(), {"parts", std::uint64_t{parts.instances.size()}});
  } else {
    const auto evaluated = evaluate_product(product::expanded(formats::parse_product(bytes)), {options.mesh}, result);
    result.verdicts.push_back(judge_not_null(evaluated));
    parts = parts_of(evaluated);
  }
  if (!is_of_step && result.verdicts[0].status != vdm::Status::holds) {
    // A failure to evaluate says nothing about the file.
    result.verdicts[0].status = vdm::Status::undecided;
    for (const vdm::Clause& clause :
         {assembly::assembly_clauses().closed, assembly::assembly_clauses().no_interference})
      vdm::block(result.verdicts.emplace_back(vdm::Verdict{clause}), {"product.membership"});
    return result;
  }
  const Scene scene = scene_of(std::move(parts), options.tolerance, true);
  if (is_of_step) list_parts(scene, result);
  check_scene(scene, options.mesh.profile == solid::Profile::regular, options.figure_budgets, result);
  return result;
}

/// Threads would take longer to start than it takes to judge.
bool is_small_mesh(const std::string& path) {
  std::error_code error;
  return formats::format_by_extension(path) && fs::file_size(path, error) < 100'000 && !error;
}

}  // namespace

std::vector<Input> list_inputs(const std::vector<std::string>& paths) {
  std::vector<Input> inputs;
  for (const std::string& path : paths) {
    if (std::error_code ignored; path == "-" || !fs::is_directory(path, ignored)) {
      inputs.push_back({path});
      continue;
    }
    const std::size_t before = inputs.size();
    add_folder(path, inputs);
    if (inputs.size() == before)
      inputs.push_back({path, "the folder holds no .stl, .obj, .off, .ply, .exact, .product, .step or .urdf file"});
  }
  return inputs;
}

std::vector<vdm::Result> check_file(const Input& input, const CheckOptions& options) {
  const auto refused = [&](std::string_view cause) {
    return std::vector{vdm::Result{.name = input.path, .error = fmt::format("{}: {}", input.path, cause)}};
  };
  if (input.error) return refused(*input.error);
  try {
    auto file = std::make_unique<formats::InputFile>(input.path);
    if (!input.is_mesh && (formats::looks_like_urdf(file->bytes()) || formats::has_urdf_extension(input.path)))
      return check_robot(input.path, file->bytes(), options);
    const bool is_of_step = looks_like_step(file->bytes()) || is_step(input.path);
    if (!input.is_mesh && (is_of_step || formats::is_product(input.path, file->bytes())))
      return {check_parts(input.path, file->bytes(), is_of_step, options)};
    std::vector results{check_mesh_file(formats::read_mesh(input.path, std::move(file)), options)};
    results[0].name = input.path;
    return results;
  } catch (const std::runtime_error& error) {
    return refused(error.what());
  } catch (const std::bad_alloc&) {
    return refused("there is not enough memory to judge it");
  }
}

std::vector<vdm::Result> check_files(const std::vector<Input>& inputs, const CheckOptions& options,
                                     FunctionRef<void()> on_done) {
  std::vector<std::vector<vdm::Result>> results(inputs.size());
  const auto check_one = [&](std::size_t i) {
    isolated([&] { results[i] = check_file(inputs[i], options); });
    for (vdm::Result& result : results[i]) result.input = inputs[i].place;
    on_done();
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
