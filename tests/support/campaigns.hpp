#pragma once

#include "tests/support/program.hpp"

namespace solidspec::testing {

using Words = std::vector<std::string>;

using shapes::operator+;

inline Words operator+(Words a, const Words& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

/// The first result of a run with `--json -`.
struct Ran {
  explicit Ran(const Words& arguments) : Ran(run(arguments + Words{"--json", "-"})) {}
  explicit Ran(const Run& ran) : code(ran.code), result(ran.json()["results"][0]) {}

  nlohmann::json clause(const std::string& id) const {
    for (const nlohmann::json& each : result["clauses"]) {
      if (each["id"] == id) return each;
    }
    throw std::out_of_range("no clause " + id + " in " + result.dump().substr(0, 300));
  }

  std::string status(const std::string& id) const { return clause(id)["status"]; }
  std::string error() const { return result.value("error", ""); }
  double fact(const std::string& name) const { return result["facts"].at(name); }

  int code;
  nlohmann::json result;
};

struct Workplace : MeshFolder {
  /// Returns the path of a shell script.
  std::string script(const std::string& body) const {
    std::string path = write("a subject.sh", "#!/bin/sh\n" + body + '\n');
    std::filesystem::permissions(path, std::filesystem::perms::owner_all);
    return "'" + path + "'";
  }

  Ran campaign(int cases, const Words& more) const {
    return Ran(Words{"campaign", "--seed", "1", "--cases", std::to_string(cases), "--save", *this / "cases"} + more);
  }
};

}  // namespace solidspec::testing
