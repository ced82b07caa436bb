#include "solidspec/checks/booleans.hpp"

#include <memory>

#include "solidspec/cli/operations.hpp"

namespace solidspec::cli {
namespace {

struct BooleanOptions {
  checks::BooleanRequest boolean;
  std::optional<std::string> file;  ///< The output of `run`.
};

std::vector<Argument> shared_arguments(const std::shared_ptr<BooleanOptions>& request, std::string tolerance_help) {
  return {{"--tolerance", "DISTANCE", std::move(tolerance_help),
           [=](const std::string& text) { request->boolean.tolerance = parse_distance(text); }},
          {"--profile", "NAME", "What the meshes that are read must be: regular (the default) or manifold",
           [=](const std::string& text) { request->boolean.mesh.profile = parse_boolean_profile(text); }},
          {"--planarity", "DISTANCE", "As for check",
           [=](const std::string& text) { request->boolean.mesh.planarity = parse_distance(text); }}};
}

}  // namespace

Family boolean_family(bool is_verifying) {
  const auto request = std::make_shared<BooleanOptions>();
  std::vector<Argument> options = shared_arguments(
      request, is_verifying ? "How near the operands' boundaries a Boolean may be wrong, or how far off a mating "
                              "(default: 1e-6 of their size)"
                            : "For a Boolean's output after rounding, and for the features and contacts of parts");
  options.push_back(deflection_option([=](double distance) { request->boolean.deflection = distance; }));
  if (!is_verifying) options.push_back(output_option([=](const std::string& text) { request->file = text; }));
  return {{"union", "intersection", "difference"},
          {"the first operand", "the second"},
          options,
          [=](const std::string& operation, const std::vector<std::string>& files, const std::string& result,
              const Outputs& outputs) {
            request->boolean.operation = solid::operation_named(operation).value_or(solid::Operation::unite);
            request->boolean.operands = {files[0], files.size() > 1 ? files[1] : ""};
            request->boolean.draws = outputs.html.has_value();
            if (request->file) require_usable_output(*request->file, files, outputs);
            return is_verifying ? checks::verify_boolean(request->boolean, result)
                                : checks::run_boolean(request->boolean, request->file);
          }};
}

Family evaluated_family() {
  // A product is its own union with nothing.
  Family family = boolean_family(true);
  family.operations = {"evaluate"};
  family.files = {"a product file"};
  return family;
}

}  // namespace solidspec::cli
