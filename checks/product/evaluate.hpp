#pragma once

#include "formats/product/product_file.hpp"

namespace solidspec::checks {

/// Every part, in parallel. The result gets the verdicts, facts and notes. Throws InputError.
std::vector<product::EvaluatedPart> evaluate_product(product::Product product,
                                                     const product::EvaluationOptions& options, vdm::Result& result);

/// product.not-null.
vdm::Verdict judge_not_null(std::span<const product::EvaluatedPart> parts);

/// The parts, each with its way out in an exploded view.
vdm::Figure figure_of(const std::vector<std::pair<std::string, const solid::Mesh*>>& parts, std::size_t budget);
vdm::Figure figure_of(std::span<const product::EvaluatedPart> parts, std::size_t budget);

struct EvaluationRequest {
  std::string path;
  product::EvaluationOptions options = {};
  std::optional<std::string> part = {};  ///< The only one to evaluate.
  std::optional<std::string> output = {};
  bool draws = false;
};

/// Bad input is a result with an error.
vdm::Result run_evaluate(const EvaluationRequest& request);

}  // namespace solidspec::checks
