#pragma once

#include "model/kernels/curved/kernel.hpp"
#include "spec/product/part.hpp"
#include "spec/solid/solid.hpp"

namespace solidspec::product {

struct EvaluationOptions {
  solid::MeshOptions mesh = {solid::Profile::regular};
  /// How far the facets of a curved part may be from its surfaces. By default a thousandth of its diagonal.
  std::optional<double> deflection = {};
};

/// A part, by the reference model if it is planar and otherwise by the kernel, with the verdicts on that.
struct EvaluatedPart {
  Part part;
  solid::Solid solid = solid::Solid();  ///< Exact, or the facets of `shape`.
  curved::Shape shape = {};
  Rational volume = 0;
  double deflection = 0;  ///< Of the facets.
  double deviation = 0;   ///< What they were measured to have, with a margin.
  std::vector<vdm::Verdict> verdicts = {};
  std::vector<std::string> notes = {};

  std::string evaluator() const;
  const vdm::Verdict& membership() const;
};

/// Throws InputError, or Undecided if the kernel fails.
EvaluatedPart evaluated(Part part, const EvaluationOptions& options);

/// In parallel. Throws InputError.
std::vector<EvaluatedPart> evaluated(std::vector<Part> parts, const EvaluationOptions& options);
/// For work that builds on the part. Throws Undecided unless product.membership holds.
void require_rightly_evaluated(const EvaluatedPart& part);

}  // namespace solidspec::product
