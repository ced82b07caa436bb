#pragma once

#include <fmt/core.h>

#include "tests/support/program.hpp"

namespace solidspec::testing {

inline const std::string example_arm = SOLIDSPEC_SOURCE_DIR "/examples/arm.urdf";

inline std::string limit(double low, double high) {
  return fmt::format(R"(<limit lower="{}" upper="{}" effort="1" velocity="1"/>)", low, high);
}

/// Each letter of `ends` is a link: the parent and the child. One joint stands on one line.
inline std::string joint(std::string_view name, std::string_view type, std::string_view ends,
                         std::string_view body = "") {
  return fmt::format("<joint name='{}' type='{}'><parent link='{}'/><child link='{}'/>{}</joint>\n", name, type,
                     ends[0], ends[1], body);
}

/// A bare link for each letter, all on line 1, and then the rest.
inline std::string urdf(std::string_view links, std::string_view rest) {
  std::string text = "<robot name='r'>";
  for (const char name : links) text += fmt::format("<link name='{}'/>", name);
  return fmt::format("{}\n{}</robot>\n", text, rest);
}

/// The first result's clauses with this status, and their counts.
inline std::map<std::string, int> having(const Run& done, std::string_view status = "violated") {
  std::map<std::string, int> found;
  const nlohmann::json report = done.json();
  for (const auto& clause : report["results"][0]["clauses"]) {
    if (clause["status"] == status) found[clause["id"]] = clause["count"];
  }
  return found;
}

using Counts = std::map<std::string, int>;

}  // namespace solidspec::testing
