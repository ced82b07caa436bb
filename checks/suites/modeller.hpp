#pragma once

#include "solidspec/checks/campaign/suite.hpp"
#include "solidspec/checks/suites/external.hpp"

namespace solidspec::checks {

/// The suite `booleans` for somebody else's modeller: the contract of `verify`, on triangles with integer corners.
/// With no subject it can only replay stored answers.
Suite modeller_suite(const std::shared_ptr<Subject>& subject, const Promise& promise);

/// Whether a saved case of the suite `booleans` comes from that suite.
inline bool is_of_a_modeller(const formats::Json& data) { return data.contains("promise"); }

}  // namespace solidspec::checks
