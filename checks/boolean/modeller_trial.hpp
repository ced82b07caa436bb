#pragma once

#include "checks/boolean/modeller_case.hpp"
#include "checks/boolean/modeller_chain.hpp"
#include "checks/generators/smaller_pairs.hpp"
#include "solidspec/campaign/suite.hpp"

// One Boolean put to somebody else's modeller, as a trial that can be saved, drawn and shrunk.

namespace solidspec::checks {

/// Judges a case that has its answer. Given the subject, the trial can shrink.
Trial trial_of(ModellerCase given, const std::shared_ptr<Subject>& subject = nullptr);
Trial trial_of_answers(const ModellerChain& given, const std::shared_ptr<Subject>& subject = nullptr);

/// Asks and judges. Nothing, if an operand is not what the subject may count on.
std::optional<Trial> tried(const std::shared_ptr<Subject>& subject, const Promise& promise, solid::Operation operation,
                           const SoupPair& pair);

shapes::Soup triangles_of(const solid::Solid& solid);
/// Polygons are not for every modeller.
solid::Mesh in_triangles(const solid::Solid& solid);

}  // namespace solidspec::checks
