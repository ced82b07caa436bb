#include <memory>

#include "solidspec/checks/booleans.hpp"
#include "solidspec/cli/command.hpp"
#include "solidspec/model/formats/mesh_file.hpp"
#include "solidspec/model/formats/output_file.hpp"

namespace solidspec::cli {
namespace {

struct Request {
  checks::BooleanRequest boolean;
  std::optional<std::string> file;  ///< The output of `run`, or the result to verify.
};

solid::Operation parse_operation(const std::string& text) {
  if (const auto operation = solid::operation_named(text)) return *operation;
  throw UsageError("expected union, intersection or difference, but found '" + text + "'");
}

std::vector<Argument> shared_arguments(const std::shared_ptr<Request>& request, std::string tolerance_help) {
  using Count = Argument::Count;
  return {{"OPERATION", "NAME", "union, intersection or difference",
           [=](const std::string& text) { request->boolean.operation = parse_operation(text); }, Count::one},
          {"A", "FILE", "The first operand", [=](const std::string& text) { request->boolean.operands[0] = text; },
           Count::one},
          {"B", "FILE", "The second operand", [=](const std::string& text) { request->boolean.operands[1] = text; },
           Count::one},
          {"--tolerance", "DISTANCE", std::move(tolerance_help),
           [=](const std::string& text) { request->boolean.tolerance = parse_distance(text); }},
          {"--profile", "NAME", "What the meshes that are read must be: regular (the default) or manifold",
           [=](const std::string& text) {
             if (text != "regular" && text != "manifold")
               throw UsageError("expected regular or manifold, but found '" + text + "'");
             request->boolean.mesh.profile = solid::profile_named(text).value_or(solid::Profile::regular);
           }},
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

Command run_command() {
  const auto request = std::make_shared<Request>();
  std::vector<Argument> arguments =
      shared_arguments(request, "For judging the output after rounding; the result itself is exact");
  arguments.push_back({"-o,--output", "FILE", "Write the result as .stl, .obj, .off, .ply or .exact",
                       [=](const std::string& text) { request->file = text; }});
  return {"run", "Compute an exact Boolean, with its contract checked",
          "solidspec run difference block.off drill.off -o part.stl", arguments, [=](const Outputs& outputs) {
            for (const std::string& input : request->boolean.operands) outputs.protect(input);
            request->boolean.draws = outputs.html.has_value();
            if (request->file) require_usable_output(*request->file, *request);
            return Report{"run", {}, {checks::run_boolean(request->boolean, request->file)}};
          }};
}

Command verify_command() {
  const auto request = std::make_shared<Request>();
  std::vector<Argument> arguments = shared_arguments(
      request, "How near the operands' boundaries the result may be wrong; 0 is exact (default: 1e-6 of their size)");
  arguments.push_back({"--result", "FILE", "The result to judge",
                       [=](const std::string& text) { request->file = text; }, Argument::Count::one});
  return {"verify", "Decide whether somebody else's Boolean is right",
          "solidspec verify union a.stl b.stl --result theirs.stl", arguments, [=](const Outputs& outputs) {
            const std::string result = request->file.value_or("");
            for (const std::string& input : {request->boolean.operands[0], request->boolean.operands[1], result})
              outputs.protect(input);
            request->boolean.draws = outputs.html.has_value();
            return Report{"verify", {}, {checks::verify_boolean(request->boolean, result)}};
          }};
}

}  // namespace solidspec::cli
