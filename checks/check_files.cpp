#include "checks/check_files.hpp"

#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "checks/assembly/survey.hpp"
#include "checks/brep/step_parts.hpp"
#include "checks/figure.hpp"
#include "checks/product/evaluate.hpp"
#include "checks/robot/check_robot.hpp"
#include "formats/assembly/parts_file.hpp"
#include "formats/format_table.hpp"
#include "formats/scanner.hpp"
#include "formats/solid/mesh_file.hpp"
#include "geometry/mesh/weld.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/parallel.hpp"
#include "solidspec/support/words.hpp"
#include "spec/solid/check_mesh.hpp"

namespace solidspec::checks {
namespace {

namespace fs = std::filesystem;

bool is_read(const std::string& path) { return formats::kind_by_extension(path).has_value(); }

/// Solids, scenes and robots that solidspec cannot read, and archives that may hold any.
bool is_unread_geometry(const fs::path& path) {
  constexpr std::array extensions{
      ".3dm",        ".3ds",  ".3mf",  ".3dxml", ".abc", ".amf",  ".blend", ".brep", ".brp",   ".catpart",
      ".catproduct", ".csg",  ".dae",  ".drc",   ".dwg", ".dxf",  ".f3d",   ".fbx",  ".fcstd", ".glb",
      ".gltf",       ".iam",  ".ifc",  ".iges",  ".igs", ".ipt",  ".jt",    ".lwo",  ".mesh",  ".mjcf",
      ".msh",        ".nef3", ".p21",  ".prt",   ".sab", ".sat",  ".scad",  ".sdf",  ".skp",   ".sldasm",
      ".sldprt",     ".stpx", ".stla", ".stlb",  ".usd", ".usda", ".usdc",  ".usdz", ".vrml",  ".vtk",
      ".vtp",        ".vtu",  ".wrl",  ".x3d",   ".x_b", ".x_t",  ".zip",   ".7z",   ".rar",   ".tar",
      ".tgz",        ".asm",  ".par",  ".psm",   ".cgr", ".gts",  ".x3db",  ".x3dv", ".wrz",   ".max"};
  const std::string extension = path.extension();
  const auto is_its = [&](std::string_view each) { return is_keyword(extension, each); };
  constexpr std::array compressions{".gz", ".bz2", ".xz", ".zst", ".z"};
  // Creo numbers its versions, as in bolt.prt.3.
  const bool is_version = extension.size() > 1 && extension.find_first_not_of("0123456789", 1) == std::string::npos;
  if (is_version || std::ranges::any_of(compressions, is_its))
    return is_read(path.stem()) || is_unread_geometry(path.stem());
  return std::ranges::any_of(extensions, is_its);
}

/// Links to folders are not followed, since they may lead in a circle.
void add_folder(const fs::path& folder, std::vector<Input>& inputs, std::vector<vdm::Skipped>& skipped) {
  std::error_code error;
  std::vector<fs::directory_entry> entries;
  for (fs::directory_iterator it(folder, error); !error && it != fs::directory_iterator(); it.increment(error))
    entries.push_back(*it);
  if (error) inputs.push_back({folder.string(), "cannot be listed: " + error.message()});
  std::ranges::sort(entries);
  for (const fs::directory_entry& entry : entries) {
    const std::string path = entry.path();
    if (entry.is_directory(error) && entry.is_symlink(error)) {
      skipped.push_back({path, "a link to a folder is followed only if it is named"});
    } else if (entry.is_directory(error)) {
      add_folder(path, inputs, skipped);
    } else if (is_read(path) && entry.is_other(error)) {
      skipped.push_back({path, "a pipe or a device is read only if it is named"});
    } else if (is_read(path)) {
      inputs.push_back({path});
    } else if (is_unread_geometry(path)) {
      skipped.push_back({path, "solidspec does not read this format"});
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
  std::vector<vdm::Fact> facts{{"format", std::string(file.format)}};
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
    return result;
  }
  const assembly::Scene scene = assembly::scene_of(assembly::parts_of(evaluated), options.tolerance, true);
  check_scene(scene, options.mesh.profile == solid::Profile::regular, options.figure_budgets, result);
  return result;
}

/// Threads would take longer to start than it takes to judge.
bool is_small_mesh(const std::string& path) {
  std::error_code error;
  return formats::kind_by_extension(path) == formats::FileKind::mesh && fs::file_size(path, error) < 100'000 && !error;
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
    std::vector<vdm::Skipped> skipped;
    add_folder(path, inputs, skipped);
    if (inputs.size() == before)
      inputs.push_back({path, "the folder holds no " + formats::extensions_in_words() + " file"});
    inputs.back().skipped = std::move(skipped);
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
    using enum formats::FileKind;
    const formats::FileKind kind =
        input.is_mesh ? mesh : formats::kind_among({robot, step, product}, input.path, file->bytes());
    if (kind == robot) return check_robot(input.path, file->bytes(), options);
    if (kind != mesh) return {check_parts(input.path, file->bytes(), kind == step, options)};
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
                                     FunctionRef<void(std::size_t, const std::vector<vdm::Result>&)> on_done) {
  std::vector<std::vector<vdm::Result>> results(inputs.size());
  const auto check_one = [&](std::size_t i) {
    isolated([&] { results[i] = check_file(inputs[i], options); });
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
