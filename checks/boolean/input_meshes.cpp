#include "checks/boolean/input_meshes.hpp"

#include <fmt/format.h>

#include "checks/boolean/modeller_trial.hpp"
#include "checks/generators/float_shapes.hpp"
#include "checks/inputs.hpp"
#include "checks/product/operand.hpp"
#include "formats/format_table.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::checks {
namespace {

using formats::InputError;
using solid::Solid;

void require_few_facets(std::uint64_t count) {
  if (count > InputMeshes::most_facets)
    throw InputError(fmt::format("it has {} facets, and the limit is {}", count, InputMeshes::most_facets));
}

/// A mesh is measured before it is examined, so that a large one is refused quickly.
Solid input_solid(const std::string& path, solid::Profile profile) {
  const auto kind = formats::kind_by_extension(path);
  if (kind == formats::FileKind::robot || kind == formats::FileKind::step) throw InputError("it is no mesh");
  if (std::error_code error; std::filesystem::file_size(path, error) > InputMeshes::largest_file && !error)
    throw InputError(fmt::format("it is past the limit of {} MiB", InputMeshes::largest_file >> 20U));
  if (kind == formats::FileKind::product) return read_operand(path, {{profile}}).solid;
  formats::MeshScene scene = formats::read_scene(path);
  std::uint64_t facets = 0;
  for (const auto& instance : scene.instances) facets += scene.objects[instance.object].mesh.facet_count();
  require_few_facets(facets);
  std::vector<std::string> notes;
  return as_one_solid(std::move(scene), {profile}, formats::Overlaps::united, notes);
}

void require_valid_input(const Solid& solid, solid::Profile profile, std::string_view when) {
  if (solid.is_valid()) return;
  throw InputError(fmt::format("{}it is not valid in the profile {}: it violates {}", when, name(profile),
                               fmt::join(ids_of_violated(solid.verdicts()), ", ")));
}

solid::Mesh usable_mesh(const std::string& path, const Promise& promise) {
  // Farther out than this many of its sizes, a solid would leave every case undecided in single precision.
  constexpr double farthest = 40;
  // So that products of four coordinates stay within single precision.
  constexpr double greatest_size = 1e9;
  const Solid given = input_solid(path, promise.profile);
  if (given.is_empty()) throw InputError("it has no facets");
  require_valid_input(given, promise.profile, "");
  require_few_facets(given.surface().size());
  const Box box = given.mesh().vertices.bounds();
  const double size = max_norm(box.size());
  if (size > greatest_size || size < 1 / greatest_size)
    throw InputError(fmt::format("its size is {:.3g}, and must be from 1e-9 to 1e9", size));
  shapes::Soup soup = triangles_of(given);
  if (box.magnitude() > farthest * size) soup = shapes::moved(std::move(soup), -box.centre());
  const Solid rounded(shapes::to_mesh(shapes::in_precision(std::move(soup), promise.is_double)), {promise.profile});
  require_valid_input(rounded, promise.profile,
                      fmt::format("as triangles in {} precision, ", promise.is_double ? "double" : "single"));
  if (rounded.is_empty()) throw InputError("rounding leaves none of its facets");
  return rounded.mesh();
}

}  // namespace

InputMeshes read_input_meshes(const std::string& folder, const Promise& promise) {
  InputMeshes found;
  std::size_t facets = 0;
  std::vector<vdm::Skipped> unread;
  for (const Input& input : list_inputs({folder})) {
    found.paths.push_back(input.path);
    unread.insert(unread.end(), input.skipped.begin(), input.skipped.end());
    try {
      if (input.error) throw InputError(*input.error);
      if (facets >= InputMeshes::most_facets_in_all)
        throw InputError(
            fmt::format("the files before it reach the limit of {} facets in all", InputMeshes::most_facets_in_all));
      facets += found.meshes.emplace_back(usable_mesh(input.path, promise)).facet_count();
    } catch (const std::runtime_error& error) {
      found.left_out.push_back({input.path, error.what()});
    }
  }
  found.left_out.insert(found.left_out.end(), unread.begin(), unread.end());
  if (!found.meshes.empty()) return found;
  constexpr std::size_t most_named = 5;
  std::string message = fmt::format("{} has no mesh that can be an operand", folder);
  for (const auto& [path, reason] : std::span(found.left_out).first(std::min(most_named, found.left_out.size())))
    message += fmt::format("; {}: {}", path, reason);
  if (found.left_out.size() > most_named)
    message += "; and " + counted(found.left_out.size() - most_named, "other file");
  throw InputError(message);
}

}  // namespace solidspec::checks
