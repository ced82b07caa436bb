#pragma once

#include <sstream>

#include <nlohmann/json.hpp>

#include "cli/program.hpp"
#include "formats/solid/mesh_writer.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/soup.hpp"

namespace solidspec::testing {

struct Run {
  int code;
  std::string out;
  std::string err;

  nlohmann::json json() const { return nlohmann::json::parse(out); }
};

/// The first result's entry on a clause, or null.
inline nlohmann::json clause_in(const Run& done, std::string_view id) {
  const nlohmann::json report = done.json();
  for (const auto& clause : report["results"][0]["clauses"]) {
    if (clause["id"] == id) return clause;
  }
  return {};
}

struct MeshFolder : Scratch {
  /// As OFF; returns the path.
  std::string save(const std::string& name, const Soup& soup) const {
    return write(name, mesh_bytes(to_mesh(soup), formats::MeshFormat::off));
  }
};

inline Run run(const std::vector<std::string>& arguments, bool colour = false) {
  std::ostringstream out;
  std::ostringstream err;
  const int code = cli::run_program(arguments, {out, err, colour});
  return {code, out.str(), err.str()};
}

}  // namespace solidspec::testing
