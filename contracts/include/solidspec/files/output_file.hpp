#pragma once

#include <filesystem>
#include <string_view>

namespace solidspec::formats {

/// Throws std::runtime_error, naming the path and the cause, if `write_file` is bound to fail.
void require_writable(const std::filesystem::path& path);

/// With its parents, unless it exists. Throws std::runtime_error.
void make_folder(const std::filesystem::path& path);

/// A pipe, a device, or a stream of ours such as /dev/stdout.
bool is_written_in_place(const std::filesystem::path& path);

/// The file appears whole or not at all: an old one stays until the new one is complete. What is written in place is
/// appended to. Throws std::runtime_error.
void write_file(const std::filesystem::path& path, std::string_view content);

/// Waits for a file that is being written. After that only this thread can write one, so the process may end.
void stop_other_writers();

/// While it lives, a file that is reserved for output and then read, as an included one is, will not be overwritten.
class OutputGuard {
 public:
  OutputGuard() = default;
  ~OutputGuard();
  OutputGuard(const OutputGuard&) = delete;
  OutputGuard& operator=(const OutputGuard&) = delete;

  static void reserve(const std::filesystem::path& path);
  /// For a file that was opened to be read. Throws InputError if it is reserved.
  static void require_no_output(int descriptor);
};

}  // namespace solidspec::formats
