#include "checks/solid/generate.hpp"

#include <memory>

#include "cli/command.hpp"
#include "cli/progress.hpp"

namespace solidspec::cli {

Command generate_command() {
  const auto options = std::make_shared<checks::GenerateOptions>();
  options->seed = fresh_seed();
  return {"generate",
          "Write generated solids to a folder, as test inputs",
          {"solidspec generate inputs/ --count 50 --seed 7 --format stl"},
          {{"FOLDER", "PATH", "It is made if need be", [=](const std::string& text) { options->folder = text; },
            Argument::Count::one},
           {"--count,--cases", "N", "How many (default: 100)",
            [=](const std::string& text) { options->count = parse_count(text, 1, 1'000'000); }},
           {"--seed", "S", "The same seed gives the same solids (default: a new one)",
            [=](const std::string& text) { options->seed = parse_seed(text); }},
           {"--format", "NAME", "off (the default), obj, ply, stl, 3mf or exact",
            [=](const std::string& text) { options->format = parse_format(text); }}},
          [=](const Outputs& /*outputs*/) {
            Progress progress(options->count);
            return Report{"generate", {}, {checks::generate_solids(*options, [&] { progress.advance(); })}};
          }};
}

}  // namespace solidspec::cli
