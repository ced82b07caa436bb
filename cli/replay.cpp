#include <memory>

#include "cli/domains.hpp"
#include "cli/subject.hpp"
#include "cli/watchdog.hpp"

namespace solidspec::cli {

Command replay_command() {
  const auto path = std::make_shared<std::string>();
  const auto subject = std::make_shared<SubjectRequest>();
  Command command{"replay",
                  "Judge a saved counterexample again, or put it to a subject again",
                  {"solidspec replay solidspec-cases/booleans/CASE"},
                  {{"CASE", "PATH", "A case.json, or its folder", [=](const std::string& text) { *path = text; },
                    Argument::Count::one}},
                  [=](const Outputs& outputs) {
                    for (const std::string& input : {*path, *path + "/case.json"}) outputs.protect(input);
                    const Interruption interruption;
                    vdm::Result result = checks::replay(suites(), *path, outputs.html.has_value(), subject->start());
                    if (Watchdog::is_late() && result.error && result.error->ends_with("interrupted"))
                      result = {.name = *path, .is_incomplete = true};
                    return Report{"replay", {}, {std::move(result)}};
                  }};
  std::ranges::move(subject->arguments(), std::back_inserter(command.arguments));
  return command;
}

}  // namespace solidspec::cli
