#pragma once

#include "checks/subjects/promise.hpp"
#include "solidspec/campaign/suite.hpp"

namespace solidspec::checks {

/// The suite `booleans` for somebody else's modeller: the contract of `verify`, on triangles with integer corners.
/// With no subject it can only replay stored answers.
Suite modeller_suite(const std::shared_ptr<Subject>& subject, const Promise& promise);

std::vector<solid::Operation> offered_booleans(const Subject& subject);

}  // namespace solidspec::checks
