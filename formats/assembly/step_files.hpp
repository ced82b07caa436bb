#pragma once

#include <filesystem>
#include <memory>

#include "formats/assembly/step_structure.hpp"
#include "solidspec/files/input_file.hpp"

namespace solidspec::formats::step {

/// A STEP file, with the files that it refers to.
class Files {
 public:
  struct File {
    std::unique_ptr<InputFile> input;
    std::string unpacked;
    std::string decoded;
    std::unique_ptr<Exchange> exchange;
    std::unique_ptr<Structure> structure;  ///< Null while it is being read.
  };

  /// The bytes may be compressed, and must outlive it. Other files are sought in the folder of `path` and below; with
  /// "-" or no path, nowhere. Throws InputError.
  Files(const std::string& path, std::string_view bytes);

  /// The one that was given is first.
  const std::deque<File>& all() const { return files_; }
  /// On files that are empty, or were found under another name than the one that is written.
  const std::vector<std::string>& notes() const { return notes_; }

 private:
  void read(File& file, std::string_view bytes, const std::filesystem::path& path, std::size_t level);
  std::span<const Node* const> open(const Exchange& from, const std::filesystem::path& folder, const Document& document,
                                    std::size_t level);
  std::optional<std::filesystem::path> locate(const Exchange& from, const std::filesystem::path& folder,
                                              const Document& document);
  std::filesystem::path in_any_case(const std::filesystem::path& path);

  std::filesystem::path tree_;
  std::deque<File> files_;
  std::map<std::filesystem::path, const File*> known_;
  std::map<std::filesystem::path, std::multimap<std::string, std::filesystem::path>> listings_;
  std::set<std::string> missing_;
  std::vector<std::string> notes_;
  std::size_t size_ = 0;
};

}  // namespace solidspec::formats::step
