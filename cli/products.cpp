#include <memory>
#include <utility>

#include "solidspec/checks/product/evaluate.hpp"
#include "solidspec/cli/operations.hpp"

namespace solidspec::cli {

Family evaluate_family() {
  const auto request = std::make_shared<checks::EvaluationRequest>();
  return {{"evaluate"},
          {"a product file"},
          {output_option([=](const std::string& text) { request->output = text; }),
           deflection_option([=](double distance) { request->options.deflection = distance; }),
           {"--part", "NAME", "The one part of an assembly to evaluate; for mate, repeat it, with the base last",
            [=](const std::string& text) {
              if (std::exchange(request->part, text)) throw UsageError("evaluate takes one part");
            },
            Argument::Count::repeated}},
          [=](const std::string& /*operation*/, const std::vector<std::string>& files, const std::string& /*result*/,
              const Outputs& outputs) {
            request->path = files[0];
            request->draws = outputs.html.has_value();
            if (request->output) require_usable_output(*request->output, files, outputs);
            return checks::run_evaluate(*request);
          }};
}

}  // namespace solidspec::cli
