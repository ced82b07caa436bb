#pragma once

#include "checks/subjects/promise.hpp"
#include "solidspec/campaign/suite.hpp"

namespace solidspec::checks {

/// The suite `booleans` on floating-point operands: generated ones, or those meshes if there are any (see
/// input_meshes.hpp).
Suite float_suite(const std::shared_ptr<Subject>& subject, const Promise& promise,
                  std::vector<solid::Mesh> meshes = {});

/// The reference model, as if it were somebody else's modeller. Its answers are exact.
std::shared_ptr<Subject> reference_subject();

}  // namespace solidspec::checks
