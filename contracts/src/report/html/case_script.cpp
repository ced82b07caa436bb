#include "solidspec/report/html/case_script.hpp"

#include <filesystem>
#include <set>

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <fmt/format.h>

#include "solidspec/campaign/case_file.hpp"
#include "solidspec/files/input_file.hpp"
#include "solidspec/report/phrases.hpp"
#include "solidspec/support/digest.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::cli::html {
namespace {

constexpr std::string_view end_of_file = "END_OF_FILE";

/// A terminal acts on tabs and other control characters, and cuts long lines.
bool survives_pasting(std::string_view bytes) {
  constexpr std::size_t longest_line = 1000;
  std::size_t length = 0;
  for (const char c : bytes) {
    length = c == '\n' ? 0 : length + 1;
    if (length > longest_line || (c != '\n' && (c < ' ' || c > '~'))) return false;
  }
  return length == 0 && bytes.find(end_of_file) == std::string_view::npos;
}

std::string lines_of_base64(std::string_view bytes) {
  using namespace boost::archive::iterators;
  using Encoder = base64_from_binary<transform_width<const char*, 6, 8>>;
  constexpr std::size_t bytes_per_line = 57;
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += bytes_per_line) {
    const std::string_view line = bytes.substr(at, bytes_per_line);
    text.append(Encoder(line.data()), Encoder(line.data() + line.size()));
    text.append((3 - line.size() % 3) % 3, '=').append("\n");
  }
  return text;
}

std::string command_to_write(const std::string& path, std::string_view bytes) {
  const bool is_text = survives_pasting(bytes);
  return fmt::format("{} > {} <<'{}'\n{}{}\n", is_text ? "cat" : "base64 -d", shell_word(path), end_of_file,
                     is_text ? std::string(bytes) : lines_of_base64(bytes), end_of_file);
}

void gather_texts(const formats::Json& json, std::set<std::string>& texts) {
  if (json.is_string()) texts.insert(json.get<std::string>());
  if (!json.is_structured()) return;
  for (const formats::Json& each : json) gather_texts(each, texts);
}

/// A page is sent on, so it takes no file through a link, and from a folder that solidspec did not name, only the
/// files that the case names.
std::set<std::filesystem::path> files_beside(const std::filesystem::path& file, const checks::LoadedCase& loaded) {
  const std::filesystem::path home = std::filesystem::absolute(file).lexically_normal().parent_path();
  const bool is_its_own = home.filename().string().starts_with(loaded.clause + '-');
  std::set<std::string> named;
  gather_texts(loaded.data, named);
  std::set<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(home)) {
    const std::string name = entry.path().filename();
    if (entry.is_symlink() || !entry.is_regular_file() || name.starts_with('.')) continue;
    if (name != file.filename() && name != "case.json" && (is_its_own || named.contains(name)))
      files.insert(entry.path());
  }
  return files;
}

CaseScript script_of_file(const std::filesystem::path& file, std::uint64_t& room) {
  // Reading a pipe would wait for ever.
  if (!std::filesystem::is_regular_file(file)) return {.about = "it was not found when the page was made"};
  const checks::LoadedCase loaded = checks::load_case(file);
  const std::set<std::filesystem::path> others = files_beside(file, loaded);
  std::uint64_t size = std::filesystem::file_size(file);
  for (const std::filesystem::path& other : others) size += std::filesystem::file_size(other);
  if (size > most_bytes_of_a_case)
    return {.about = fmt::format("its {} bytes are more than {} MiB", size, most_bytes_of_a_case >> 20U)};
  if (size > room)
    return {.about = fmt::format("a page holds at most {} MiB of cases", most_bytes_of_all_cases >> 20U)};
  room -= size;
  std::vector<std::pair<std::string, std::string>> files;
  files.reserve(others.size() + 1);
  for (const std::filesystem::path& other : others)
    files.emplace_back(other.filename(), formats::InputFile(other).bytes());
  files.emplace_back("case.json", formats::InputFile(std::filesystem::absolute(file)).bytes());
  std::string content;
  for (const auto& [name, bytes] : files) content += bytes;
  std::string stem = loaded.clause.substr(0, 100);
  std::ranges::replace_if(stem, [](char c) { return shell_word({&c, 1}).size() > 1 || c == '/'; }, '_');
  CaseScript script{.folder = fmt::format("solidspec-cases/restored/{}-{:08x}", stem, digest_of(content)),
                    .about = fmt::format("{}, {}", counted(files.size(), "file"), counted(size, "byte"))};
  script.text = fmt::format("mkdir -p {}\n", script.folder);
  for (const auto& [name, bytes] : files) script.text += command_to_write(script.folder + '/' + name, bytes);
  return script;
}

}  // namespace

CaseScript script_of_case(const std::string& path, std::uint64_t& room) {
  try {
    const std::filesystem::path given = path;
    return script_of_file(std::filesystem::is_directory(given) ? given / "case.json" : given, room);
  } catch (const std::runtime_error&) {
    return {.about = "it could not be read as a saved case when the page was made"};
  }
}

}  // namespace solidspec::cli::html
