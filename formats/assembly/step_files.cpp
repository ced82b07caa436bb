#include "formats/assembly/step_files.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "formats/compression.hpp"
#include "formats/format_table.hpp"
#include "solidspec/files/encoding.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::formats::step {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t largest_step = std::size_t{256} << 20U;
constexpr std::size_t largest_together = std::size_t{1} << 30U;

std::string unzipped_step(std::string_view bytes) {
  const ZipArchive archive(bytes);
  std::vector<std::size_t> files;
  std::vector<std::size_t> steps;
  for (std::size_t i = 0; i < archive.names().size(); ++i) {
    const std::string& name = archive.names()[i];
    if (name.ends_with('/') || name.starts_with("__MACOSX/")) continue;
    files.push_back(i);
    if (kind_by_extension(name) == FileKind::step) steps.push_back(i);
  }
  if (files.size() == 1) steps = files;
  if (steps.empty()) throw InputError("the zip archive holds no STEP file");
  if (steps.size() > 1)
    throw InputError(fmt::format("the zip archive holds {} STEP files, such as {} and {}; unpack it", steps.size(),
                                 formats::quoted(archive.names()[steps[0]]),
                                 formats::quoted(archive.names()[steps[1]])));
  return archive.unpacked(steps[0], largest_step);
}

bool is_within(const fs::path& tree, const fs::path& path) {
  const fs::path relative = path.lexically_relative(tree);
  return !relative.empty() && *relative.begin() != "..";
}

/// Also as Windows writes it, or as a URL.
bool is_absolute(std::string_view name) { return name.starts_with('/') || name.find(":/") != std::string_view::npos; }

/// `quoted` would cut a name short, and spell its letters as bytes.
std::string shown(std::string name) {
  constexpr std::size_t longest = 300;
  std::ranges::replace_if(name, [](char c) { return static_cast<unsigned char>(c) < ' '; }, '?');
  return fmt::format("'{}'", as_utf8(std::string_view(name).substr(0, longest)));
}

}  // namespace

Files::Files(const std::string& path, std::string_view bytes) {
  File& first = files_.emplace_back();
  fs::path own;
  if (std::error_code error; !path.empty() && path != "-" && fs::is_regular_file(path, error)) {
    tree_ = fs::canonical(fs::absolute(path).parent_path(), error);
    own = tree_ / fs::path(path).filename();
    known_.emplace(fs::canonical(path, error), &first);
  }
  read(first, bytes, own, 0);
  if (missing_.empty()) return;
  constexpr std::size_t most_named = 10;
  const std::size_t named = std::min(missing_.size(), most_named);
  throw InputError(
      fmt::format("it refers to files that are missing: {}{}; put them beside it, or export it as one file",
                  fmt::join(missing_.begin(), std::next(missing_.begin(), static_cast<std::ptrdiff_t>(named)), ", "),
                  named < missing_.size() ? fmt::format(" and {} more", missing_.size() - named) : ""));
}

void Files::read(File& file, std::string_view bytes, const fs::path& path, std::size_t level) {
  const std::string name = &file == &files_.front() ? "" : shown(path.lexically_relative(tree_));
  try {
    if (!name.empty()) bytes = (file.input = std::make_unique<InputFile>(path))->bytes();
    if (is_gzip(bytes)) {
      bytes = file.unpacked = gunzipped(bytes, largest_step);
    } else if (is_zip(bytes)) {
      bytes = file.unpacked = unzipped_step(bytes);
    }
    if (bytes.size() > largest_step) throw InputError("is larger than the limit of 256 MiB for a STEP file");
    size_ += bytes.size();
    if (size_ > largest_together) throw InputError("the files are past the limit of 1 GiB together");
    file.exchange = std::make_unique<Exchange>(decoded(bytes, file.decoded), name.empty() ? "" : name + ": ");
  } catch (...) {
    if (name.empty()) throw;
    rethrow_from(name);
  }
  const Exchange& exchange = *file.exchange;
  file.structure = std::make_unique<Structure>(
      exchange,
      [this, &exchange, folder = path.parent_path()](const Document& document, std::size_t at) {
        return open(exchange, folder, document, at);
      },
      level);
}

std::span<const Node* const> Files::open(const Exchange& from, const fs::path& folder, const Document& document,
                                         std::size_t level) {
  const std::string name = shown(document.names[0]);
  if (tree_.empty())
    from.fail(*document.entity, fmt::format("it refers to the file {}, and a stream has no folder to look in", name));
  const std::optional<fs::path> path = locate(from, folder, document);
  if (!path) {
    missing_.insert(name);
    return {};
  }
  const auto [known, is_new] = known_.emplace(*path, nullptr);
  if (is_new) {
    if (files_.size() > most_parts) throw InputError(fmt::format("it is past the limit of {} files", most_parts));
    File& file = files_.emplace_back();
    known->second = &file;
    read(file, {}, *path, level);
  }
  if (!known->second->structure)
    from.fail(*document.entity, fmt::format("the files refer to each other in a cycle, which {} closes", name));
  if (known->second->structure->roots().empty() && missing_.empty())
    notes_.push_back(fmt::format("{} holds no solid and no surface", name));
  return known->second->structure->roots();
}

/// Files that were exported on Windows may be named in another letter case. `path` is within the tree.
fs::path Files::in_any_case(const fs::path& path) {
  std::error_code error;
  if (path == tree_ || !path.has_relative_path() || fs::exists(fs::symlink_status(path, error))) return path;
  const fs::path folder = fs::canonical(in_any_case(path.parent_path()), error);
  if (error || !is_within(tree_, folder)) return path;
  const auto [listing, is_new] = listings_.try_emplace(folder);
  for (auto it = is_new ? fs::directory_iterator(folder, error) : fs::directory_iterator();
       !error && it != fs::directory_iterator(); it.increment(error))
    listing->second.emplace(in_capitals(it->path().filename().native()), it->path());
  const std::string wanted = in_capitals(path.filename().native());
  return listing->second.count(wanted) == 1 ? listing->second.find(wanted)->second : path;
}

std::optional<fs::path> Files::locate(const Exchange& from, const fs::path& folder, const Document& document) {
  constexpr std::size_t longest_path = 4096;
  std::vector<std::string> names = document.names;
  // An absolute path is of the exporter's machine, and the file has come along beside this one.
  for (const std::string& name : document.names) {
    if (is_absolute(name)) names.push_back(name.substr(name.rfind('/') + 1));
  }
  std::string outside;
  for (const std::string& name : names) {
    if (name.size() > longest_path) continue;
    const fs::path written = (folder / name).lexically_normal();
    std::error_code error;
    const fs::path spelt = is_within(tree_, written) ? in_any_case(written) : fs::path();
    fs::path real = spelt.empty() ? spelt : fs::canonical(spelt, error);
    if (error) continue;
    if (!is_within(tree_, real)) {
      if (outside.empty()) outside = shown(name);
      continue;
    }
    if (!fs::is_regular_file(real, error)) from.fail(*document.entity, shown(name) + " is no regular file");
    if ((spelt != written || name != names[0]) && !known_.contains(real))
      notes_.push_back(fmt::format("{} is read for {}", shown(real.lexically_relative(tree_)), shown(names[0])));
    return real;
  }
  if (!outside.empty())
    from.fail(*document.entity, fmt::format("it refers to {}, which is outside the folder of the file that was given; "
                                            "move it there, or export the assembly as one file",
                                            outside));
  return std::nullopt;
}

}  // namespace solidspec::formats::step
