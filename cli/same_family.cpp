#include "cli/same_family.hpp"

#include <memory>

#include "checks/boolean/verify_same.hpp"

namespace solidspec::cli {

Family same_family() {
  const auto request = std::make_shared<checks::BooleanRequest>();
  const auto take_profile = [=](const std::string& text) {
    request->by_winding = require_one_of({"regular", "manifold", "winding"}, text) == 2;
    request->mesh.profile = solid::profile_named(text).value_or(solid::Profile::regular);
  };
  return {{"same"},
          {"the mesh that the result is compared with"},
          {{"--tolerance", "DISTANCE", "How far the two surfaces may be apart",
            [=](const std::string& text) { request->tolerance = parse_distance(text); }},
           {"--profile", "NAME", "What the result must be: regular (the default), manifold or winding", take_profile},
           {"--planarity", "DISTANCE", "As for check",
            [=](const std::string& text) { request->mesh.planarity = parse_distance(text); }},
           deflection_option([=](double distance) { request->deflection = distance; })},
          [=](const std::string& /*operation*/, const std::vector<std::string>& files, const std::string& result,
              const Outputs& outputs) {
            request->operands = files;
            request->draws = outputs.html.has_value();
            return checks::verify_same(*request, result);
          }};
}

}  // namespace solidspec::cli
