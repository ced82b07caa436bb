#pragma once

#include <filesystem>
#include <string_view>

namespace solidspec::formats {

/// Throws std::runtime_error, naming the path and the cause, if `write_file` is bound to fail.
void require_writable(const std::filesystem::path& path);

/// With its parents, unless it exists. Throws std::runtime_error.
void make_folder(const std::filesystem::path& path);

/// The file appears whole or not at all: an old one stays until the new one is complete. A pipe or a device is written
/// to directly. Throws std::runtime_error.
void write_file(const std::filesystem::path& path, std::string_view content);

}  // namespace solidspec::formats
