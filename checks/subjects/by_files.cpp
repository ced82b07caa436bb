#include <fstream>

#include <fmt/core.h>

#include "checks/subjects/child.hpp"
#include "checks/subjects/command_words.hpp"
#include "checks/subjects/subreaper.hpp"
#include "formats/scene/scene.hpp"
#include "formats/solid/mesh_writer.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/files/output_file.hpp"

namespace solidspec::checks {
namespace {

namespace fs = std::filesystem;

constexpr std::array<std::string_view, 4> placeholders{"{op}", "{a}", "{b}", "{out}"};

/// In one pass, so that a value is never searched for placeholders.
std::string filled(std::string_view word, const std::array<std::string, 4>& values) {
  std::string text;
  while (!word.empty()) {
    const auto* const found = std::ranges::find_if(placeholders, [&](auto each) { return word.starts_with(each); });
    const bool is_plain = found == placeholders.end();
    text += is_plain ? word.substr(0, 1) : values.at(static_cast<std::size_t>(found - placeholders.begin()));
    word.remove_prefix(is_plain ? 1 : found->size());
  }
  return text;
}

class ByFiles : public Subject {
 public:
  explicit ByFiles(const SubjectOptions& options) : options_(options), words_(split_command(options.command)) {
    name = options.command;
    for (const solid::Operation operation : solid::all_operations) operations.emplace_back(solid::name(operation));
    const auto is_used = [&](std::string_view each) { return options.command.find(each) != std::string::npos; };
    if (std::ranges::none_of(placeholders, is_used)) {
      words_.insert(words_.end(), placeholders.begin(), placeholders.end());
    } else if (!is_used("{out}")) {
      throw formats::InputError("the command lacks {out}, the file to which it must write its result");
    }
  }

  solid::Mesh boolean(solid::Operation operation, const solid::Mesh& a, const solid::Mesh& b) override {
    const TemporaryFolder folder(subreaper_.folder());
    const auto file = [&](std::string_view stem) {
      return (folder.path() / fmt::format("{}.{}", stem, formats::name(options_.format))).string();
    };
    const std::array values{std::string(solid::name(operation)), file("a"), file("b"), file("out")};
    formats::write_file(values[1], mesh_bytes(a, options_.format));
    formats::write_file(values[2], mesh_bytes(b, options_.format));
    std::vector<std::string> words = words_;
    for (std::string& word : words) word = filled(word, values);

    const std::string& out = values[3];
    const std::size_t limit = largest_answer(a.facet_count() + b.facet_count());
    Child child(words, folder.path(), Child::Wiring::silent, options_.interrupted);
    child.finish(options_.timeout, [&] {
      if (std::error_code error; fs::file_size(out, error) > limit && !error)
        child.fail("oversized output", fmt::format("the result is past the limit of {} MiB", limit >> 20U));
    });
    if (std::error_code ignored; !fs::is_regular_file(out, ignored))
      child.fail("no output", "the subject ended without writing the file {out}");
    try {
      formats::MeshScene scene = formats::parse_scene(content_of(out, limit), options_.format);
      convert_to_standard_unit(scene);
      return as_one_mesh(std::move(scene)).mesh;
    } catch (const formats::InputError& error) {
      child.fail("unreadable output", fmt::format("the result cannot be read: {}", error.what()));
    }
  }

 private:
  /// Read, not mapped: a helper that the subject left behind may yet cut the file short.
  static std::string content_of(const std::string& path, std::size_t limit) {
    std::string bytes;
    std::ifstream file(path, std::ios::binary);
    for (std::array<char, 16384> part{}; file && bytes.size() <= limit;)
      bytes.append(part.data(), static_cast<std::size_t>(file.read(part.data(), part.size()).gcount()));
    return bytes;
  }

  SubjectOptions options_;
  std::vector<std::string> words_;
  Subreaper subreaper_;
};

}  // namespace

std::shared_ptr<Subject> subject_by_files(const SubjectOptions& options) { return std::make_shared<ByFiles>(options); }

}  // namespace solidspec::checks
