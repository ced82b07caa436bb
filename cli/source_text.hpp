#pragma once

#include <source_location>
#include <span>
#include <string_view>

#include "solidspec/report/report.hpp"

// Finds a clause's predicate in the program's own source.

namespace solidspec::cli {

struct SourceFile {
  std::string_view path;  ///< From the project's root.
  std::string_view text;
};

/// Those that may hold a predicate, as they were when the program was built.
std::span<const SourceFile> embedded_sources();

/// Each place is that of a call whose last argument is a predicate. One that is only named is followed to its
/// definition. The text is empty if a place is in none of the files.
Definition definition_at(std::span<const std::source_location> places, std::span<const SourceFile> files);

}  // namespace solidspec::cli
