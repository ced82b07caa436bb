#include "checks/inputs.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "formats/cell/cell_file.hpp"
#include "formats/format_table.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/files/input_file.hpp"
#include "solidspec/support/keyword.hpp"

namespace solidspec::checks {
namespace {

namespace fs = std::filesystem;

bool is_read(const std::string& path) { return formats::kind_by_extension(path).has_value(); }

bool is_foreign_cell(const std::string& path) try {
  return formats::kind_by_extension(path) == formats::FileKind::cell &&
         !formats::may_be_cell(formats::InputFile(path).bytes());
} catch (const formats::InputError&) {
  return false;  // Its own check says why it cannot be read.
}

/// Solids, scenes and robots that solidspec cannot read, and archives that may hold any.
bool is_unread_geometry(const fs::path& path) {
  constexpr std::array extensions{
      ".3dm",  ".3ds", ".3dxml",  ".abc",    ".blend", ".brep", ".brp",  ".catpart", ".catproduct", ".csg",  ".drc",
      ".dwg",  ".dxf", ".f3d",    ".fbx",    ".fcstd", ".zae",  ".iam",  ".ifc",     ".iges",       ".igs",  ".ipt",
      ".jt",   ".lwo", ".mesh",   ".mjcf",   ".msh",   ".nef3", ".p21",  ".prt",     ".sab",        ".sat",  ".scad",
      ".sdf",  ".skp", ".sldasm", ".sldprt", ".stpx",  ".stla", ".stlb", ".usd",     ".usda",       ".usdc", ".usdz",
      ".vrml", ".vtk", ".vtp",    ".vtu",    ".wrl",   ".x3d",  ".x_b",  ".x_t",     ".zip",        ".7z",   ".rar",
      ".tar",  ".tgz", ".asm",    ".par",    ".psm",   ".cgr",  ".gts",  ".x3db",    ".x3dv",       ".wrz",  ".max"};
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
    } else if (is_foreign_cell(path)) {
      skipped.push_back({path, "it has no line 'format = \"solidspec-cell\"', so it is taken for another program's"});
    } else if (is_read(path)) {
      inputs.push_back({path});
    } else if (is_unread_geometry(path)) {
      skipped.push_back({path, "solidspec does not read this format"});
    }
  }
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

}  // namespace solidspec::checks
