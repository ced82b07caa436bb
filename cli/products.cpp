#include <memory>

#include "solidspec/checks/product/evaluate.hpp"
#include "solidspec/cli/operations.hpp"

namespace solidspec::cli {

Family evaluate_family() {
  const auto request = std::make_shared<checks::EvaluationRequest>();
  return {{"evaluate"},
          {"a product file"},
          {output_option([=](const std::string& text) { request->output = text; }),
           deflection_option([=](double distance) { request->options.deflection = distance; }),
           {"--part", "NAME", "Evaluate only this part of an assembly",
            [=](const std::string& text) { request->part = text; }}},
          [=](const std::string& /*operation*/, const std::vector<std::string>& files, const std::string& /*result*/,
              const Outputs& outputs) {
            request->path = files[0];
            request->draws = outputs.html.has_value();
            if (request->output) require_usable_output(*request->output, files, outputs);
            return checks::run_evaluate(*request);
          }};
}

}  // namespace solidspec::cli
