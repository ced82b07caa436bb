#include "checks/clearance/clearance.hpp"

#include <memory>

#include "checks/clearance/suite.hpp"
#include "cli/domains.hpp"
#include "proofs/clearance/obligations.hpp"
#include "spec/clearance/clauses.hpp"
#include "spec/clearance/schema.hpp"

namespace solidspec::cli {
namespace {

using Files = std::vector<std::string>;

struct ClearanceRequest : checks::BallRequest {
  std::string radius_text;

  void complete(const std::string& operation, const Files& files, const Outputs& outputs) {
    if (radius_text.empty()) throw UsageError(operation + " needs --radius");
    if (radius == 0 && operation != "clearance") throw UsageError("--radius: an offset needs more than 0");
    solid = files[0];
    draws = outputs.html.has_value();
  }
};

Argument radius_option(const std::shared_ptr<ClearanceRequest>& request) {
  return {"--radius", "DISTANCE", "For clearance and the offsets, that of the ball", [=](const std::string& text) {
            request->radius = parse_distance(text);
            request->radius_text = text;
          }};
}

Argument tolerance_option(const std::string& name, const std::shared_ptr<ClearanceRequest>& request) {
  return {name, "DISTANCE", "", [=](const std::string& text) {
            request->tolerance = parse_distance(text);
            if (request->tolerance == 0 && name == "--deflection") throw UsageError("expected more than 0");
          }};
}

Family path_family() {
  const auto request = std::make_shared<ClearanceRequest>();
  return {{"clearance"},
          {"a solid"},
          {radius_option(request),
           tolerance_option("--tolerance", request),
           {"--path", "FILE", "For clearance, the ball's centres: a CSV table with the columns x, y and z",
            [=](const std::string& text) { request->path = text; }}},
          [=](const std::string& operation, const Files& files, const std::string& /*result*/, const Outputs& outputs) {
            request->complete(operation, files, outputs);
            if (!request->path) throw UsageError("clearance needs --path");
            outputs.protect(*request->path);
            return checks::run_clearance(*request);
          }};
}

Family offset_family(bool is_verifying) {
  const auto request = std::make_shared<ClearanceRequest>();
  return {{"offset"},
          {"a solid"},
          {radius_option(request), tolerance_option("--deflection", request),
           is_verifying ? tolerance_option("--tolerance", request)
                        : output_option([=](const std::string& text) { request->output = text; })},
          [=](const std::string& operation, const Files& files, const std::string& result, const Outputs& outputs) {
            request->complete(operation, files, outputs);
            if (request->output) require_usable_mesh(*request->output, files, outputs);
            return is_verifying ? checks::verify_offset(*request, result) : checks::run_offset(*request);
          }};
}

Family implicit_family(const std::string& name, const Files& surfaces) {
  const auto request = std::make_shared<ClearanceRequest>();
  return {{name},
          surfaces,
          {radius_option(request)},
          [=](const std::string& operation, const Files& texts, const std::string& /*result*/, const Outputs& outputs) {
            request->complete(operation, texts, outputs);
            return checks::run_implicit_offset(texts, request->radius_text);
          }};
}

std::vector<Family> clearance_families(bool is_verifying) {
  if (is_verifying) return {offset_family(true)};
  return {path_family(), offset_family(false), implicit_family("offset-surface", {"a surface's equation"}),
          implicit_family("offset-edge", {"a face's equation", "that of its neighbour"})};
}

}  // namespace

Domain clearance_domain() {
  return {.name = "clearance",
          .clauses = clearance::clauses,
          .oracles = checks::clearance_oracles,
          .obligations = proofs::clearance_obligations,
          .suite = checks::clearance_suite_entry(),
          .families = clearance_families,
          .schema = design::clearance_schema};
}

}  // namespace solidspec::cli
