#include <memory>

#include "checks/boolean/booleans.hpp"
#include "checks/boolean/case_classes.hpp"
#include "checks/boolean/suite.hpp"
#include "cli/domains.hpp"
#include "cli/same_family.hpp"
#include "proofs/boolean/obligations.hpp"
#include "spec/boolean/clauses.hpp"
#include "spec/boolean/schema.hpp"

namespace solidspec::cli {
namespace {

struct BooleanOptions {
  checks::BooleanRequest boolean;
  std::optional<std::string> file;  ///< The output of `run`.
};

Argument profile_option(const std::shared_ptr<BooleanOptions>& request, bool is_verifying) {
  if (!is_verifying) {
    return {"--profile", "NAME", "What the meshes that are read must be: regular (the default) or manifold",
            [=](const std::string& text) {
              if (text == "winding") throw UsageError("winding is for verify; run takes regular or manifold");
              request->boolean.mesh.profile = parse_boolean_profile(text);
            }};
  }
  return {"--profile", "NAME",
          "What the meshes that are read must be: regular (the default) or manifold; or, for a Boolean, winding: any "
          "closed meshes, taken as their points of positive winding number",
          [=](const std::string& text) {
            const std::vector<std::string> names{"regular", "manifold", "winding"};
            request->boolean.by_winding = names[require_one_of(names, text)] == "winding";
            request->boolean.mesh.profile = solid::profile_named(text).value_or(solid::Profile::regular);
          }};
}

std::vector<Argument> shared_arguments(const std::shared_ptr<BooleanOptions>& request, bool is_verifying,
                                       std::string tolerance_help) {
  return {{"--tolerance", "DISTANCE", std::move(tolerance_help),
           [=](const std::string& text) { request->boolean.tolerance = parse_distance(text); }},
          profile_option(request, is_verifying),
          {"--planarity", "DISTANCE", "As for check",
           [=](const std::string& text) { request->boolean.mesh.planarity = parse_distance(text); }}};
}

Family boolean_family(bool is_verifying) {
  const auto request = std::make_shared<BooleanOptions>();
  std::vector<Argument> options = shared_arguments(
      request, is_verifying,
      is_verifying ? "How near the operands' boundaries a Boolean may be wrong, how far apart the surfaces of same may "
                     "be, or how far off a mating "
                     "(default: 1e-6 of their size)"
                   : "For a Boolean's output after rounding, and for the features and contacts of parts");
  options.push_back(deflection_option([=](double distance) { request->boolean.deflection = distance; }));
  if (!is_verifying) options.push_back(output_option([=](const std::string& text) { request->file = text; }));
  if (is_verifying) {
    options.push_back({"--save", "FOLDER", "Save a Boolean that is violated as a case there, for replay to shrink",
                       [=](const std::string& text) { request->boolean.save_folder = text; }});
  }
  return {{"union", "intersection", "difference"},
          {"the first operand", "the second"},
          options,
          [=](const std::string& operation, const std::vector<std::string>& files, const std::string& result,
              const Outputs& outputs) {
            request->boolean.operation = solid::operation_named(operation).value_or(solid::Operation::unite);
            if (files.size() < 2 && operation != "evaluate")
              throw UsageError(operation + " takes two operands or more, but 1 file is given");
            request->boolean.operands = files;
            if (files.size() < 2) request->boolean.operands.emplace_back();
            request->boolean.draws = outputs.html.has_value();
            if (request->file) require_usable_output(*request->file, files, outputs);
            return is_verifying ? checks::verify_boolean(request->boolean, result)
                                : checks::run_boolean(request->boolean, request->file);
          },
          is_verifying,
          [=](const checks::KnownFaults& known) { request->boolean.known_faults = &known; }};
}

std::vector<Family> boolean_families(bool is_verifying) {
  if (is_verifying) return {boolean_family(true), same_family()};
  return {boolean_family(false)};
}

}  // namespace

Family evaluated_family() {
  // A product is its own union with nothing.
  Family family = boolean_family(true);
  family.operations = {"evaluate"};
  family.files = {"a product file"};
  family.takes_any_number = false;
  return family;
}

Domain boolean_domain() {
  return {.name = "boolean",
          .clauses = solid::all_boolean_clauses,
          .oracles = solid::case_classes,
          .obligations = proofs::boolean_obligations,
          .suite = checks::boolean_suite_entry(),
          .families = boolean_families,
          .schema = design::boolean_schema,
          .is_listed_first = true};
}

}  // namespace solidspec::cli
