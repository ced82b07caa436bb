#pragma once

#include "solidspec/model/curved/kernel.hpp"
#include "solidspec/model/product/expand.hpp"
#include "solidspec/spec/solid/solid.hpp"

namespace solidspec::checks {

struct EvaluationOptions {
  solid::MeshOptions mesh = {solid::Profile::regular};
  /// How far the facets of a curved part may be from its surfaces. By default a thousandth of its diagonal.
  std::optional<double> deflection = {};
};

/// A part, by the reference model if it is planar and otherwise by the kernel, with the verdicts on that.
struct EvaluatedPart {
  product::Part part;
  solid::Solid solid = solid::Solid();  ///< Exact, or the facets of `shape`.
  curved::Shape shape = {};
  Rational volume = 0;
  double deflection = 0;  ///< Of the facets.
  double deviation = 0;   ///< What they were measured to have, with a margin.
  std::vector<vdm::Verdict> verdicts = {};
  std::vector<std::string> notes = {};

  std::string evaluator() const;
};

/// Throws std::runtime_error.
EvaluatedPart evaluated(product::Part part, const EvaluationOptions& options);

/// In parallel. Throws InputError.
std::vector<EvaluatedPart> evaluated(std::vector<product::Part> parts, const EvaluationOptions& options);
/// For work that builds on the part. Throws InputError unless product.membership holds.
void require_rightly_evaluated(const EvaluatedPart& part);

/// All of a product's parts as one. Throws InputError.
product::Part whole_of(const product::Product& product);

/// Adds a verdict to that on the same clause, if there is one. Its witnesses' messages get the prefix.
void accumulate(std::vector<vdm::Verdict>& totals, vdm::Verdict verdict, const std::string& prefix = "");

/// Throws InputError, naming the file.
product::Product read_product(const std::string& path);

/// By its extension.
bool is_step(std::string_view path);

/// As a mesh or as STEP, by the extension. The notes and facts say what became of it. Throws std::runtime_error.
void write_parts(std::span<const EvaluatedPart> parts, const std::string& path, vdm::Result& result);

}  // namespace solidspec::checks
