#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// A saved case as commands for a shell, so that a page is enough to replay it.

namespace solidspec::cli::html {

constexpr std::uint64_t most_bytes_of_a_case = std::uint64_t{1} << 20U;
constexpr std::uint64_t most_bytes_of_all_cases = std::uint64_t{16} << 20U;

struct CaseScript {
  std::string text = {};    ///< It writes the files. Empty if they are left out.
  std::string folder = {};  ///< Into this new folder, whose name needs no quotes.
  std::string about = {};   ///< "6 files, 1514 bytes", or why they are left out.
};

/// `path` is a case.json or its folder. The files' bytes are taken from `room`.
CaseScript script_of_case(const std::string& path, std::uint64_t& room);

}  // namespace solidspec::cli::html
