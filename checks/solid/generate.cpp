#include "checks/solid/generate.hpp"

#include "checks/generators/recipes.hpp"
#include "formats/solid/mesh_writer.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/files/input_file.hpp"
#include "solidspec/files/output_file.hpp"

namespace solidspec::checks {

vdm::Result generate_solids(const GenerateOptions& options, FunctionRef<void()> on_done) {
  vdm::Result result{options.folder};
  std::uint64_t written = 0;
  try {
    formats::make_folder(options.folder);
    for (; written < options.count; ++written) {
      const std::string bytes = mesh_bytes(build(seeded_recipe<SolidRecipe>(options.seed, written)), options.format);
      const auto path = std::filesystem::path(options.folder) /
                        fmt::format("solid-{}-{:06}.{}", options.seed, written + 1, name(options.format));
      if (std::filesystem::exists(path) && formats::InputFile(path).bytes() != bytes) {
        throw formats::InputError(path.string() +
                                  ": a different file of this name exists; choose another folder or --seed");
      }
      formats::write_file(path, bytes);
      on_done();
    }
  } catch (const std::runtime_error& error) {
    result.error = error.what();
  }
  result.facts = {{"files", written}, {"seed", options.seed}, {"format", std::string(name(options.format))}};
  return result;
}

}  // namespace solidspec::checks
