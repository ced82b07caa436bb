#pragma once

#include "model/design/derive.hpp"

namespace solidspec::checks {

/// The name of the thesis's own specification of the robot, from which Appendix A is derived.
constexpr std::string_view appendix_design = "appendix";

struct DesignRequest {
  std::string domain;
  std::optional<std::string> names = {};   ///< A renaming file.
  std::optional<std::string> output = {};  ///< For the class diagram.
  bool draws = false;
};

/// Derives the design and judges it. Bad input is a result with an error.
vdm::Result run_design(const DesignRequest& request, const design::Schema& schema, const design::OpInheritances& found);

}  // namespace solidspec::checks
