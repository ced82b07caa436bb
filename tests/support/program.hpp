#pragma once

#include <sstream>

#include <nlohmann/json.hpp>

#include "solidspec/cli/program.hpp"

namespace solidspec::testing {

struct Run {
  int code;
  std::string out;
  std::string err;

  nlohmann::json json() const { return nlohmann::json::parse(out); }
};

inline Run run(const std::vector<std::string>& arguments, bool colour = false) {
  std::ostringstream out;
  std::ostringstream err;
  const int code = cli::run_program(arguments, {out, err, colour});
  return {code, out.str(), err.str()};
}

}  // namespace solidspec::testing
