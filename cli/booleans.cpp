#include "solidspec/checks/booleans.hpp"

#include <memory>

#include "solidspec/cli/operations.hpp"
#include "solidspec/model/formats/mesh_file.hpp"
#include "solidspec/model/formats/output_file.hpp"

namespace solidspec::cli {
namespace {

struct Request {
  checks::BooleanRequest boolean;
  std::optional<std::string> file;  ///< The output of `run`.
};

std::vector<Argument> shared_arguments(const std::shared_ptr<Request>& request, std::string tolerance_help) {
  return {{"--tolerance", "DISTANCE", std::move(tolerance_help),
           [=](const std::string& text) { request->boolean.tolerance = parse_distance(text); }},
          {"--profile", "NAME", "What the meshes that are read must be: regular (the default) or manifold",
           [=](const std::string& text) { request->boolean.mesh.profile = parse_boolean_profile(text); }},
          {"--planarity", "DISTANCE", "As for check",
           [=](const std::string& text) { request->boolean.mesh.planarity = parse_distance(text); }}};
}

void require_usable_output(const std::string& path, const Request& request) {
  if (!formats::format_by_extension(path))
    throw UsageError(path + ": the output must end in .stl, .obj, .off, .ply or .exact");
  for (const std::string& input : request.boolean.operands) {
    if (std::error_code ignored; std::filesystem::equivalent(path, input, ignored))
      throw UsageError(path + ": the result would overwrite this operand");
  }
  formats::require_writable(path);
}

}  // namespace

Family boolean_family(bool is_verifying) {
  const auto request = std::make_shared<Request>();
  std::vector<Argument> options = shared_arguments(
      request,
      is_verifying
          ? "How near the operands' boundaries a Boolean may be wrong; 0 is exact (default: 1e-6 of their size)"
          : "For judging a Boolean's output after rounding; the result itself is exact");
  if (!is_verifying) {
    options.push_back({"-o,--output", "FILE", "Write a Boolean's result as .stl, .obj, .off, .ply or .exact",
                       [=](const std::string& text) { request->file = text; }});
  }
  return {{"union", "intersection", "difference"},
          {"the first operand", "the second"},
          options,
          [=](const std::string& operation, const std::vector<std::string>& files, const std::string& result,
              const Outputs& outputs) {
            request->boolean.operation = solid::operation_named(operation).value_or(solid::Operation::unite);
            request->boolean.operands = {files[0], files[1]};
            request->boolean.draws = outputs.html.has_value();
            if (request->file) require_usable_output(*request->file, *request);
            return is_verifying ? checks::verify_boolean(request->boolean, result)
                                : checks::run_boolean(request->boolean, request->file);
          }};
}

}  // namespace solidspec::cli
