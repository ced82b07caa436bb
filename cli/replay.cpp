#include "checks/replay.hpp"

#include <memory>

#include "cli/domains.hpp"
#include "cli/subject.hpp"
#include "cli/watchdog.hpp"
#include "solidspec/report/phrases.hpp"

namespace solidspec::cli {
namespace {

constexpr std::uint64_t most_attempts = 1'000'000'000;

struct ReplayRequest {
  std::string path;
  SubjectRequest subject;
  checks::ShrinkRequest shrink;
  bool has_shrink = false;
  std::optional<bool> is_double;
};

Report replayed(const ReplayRequest& request, const Outputs& outputs) {
  for (const std::string& input : {request.path, request.path + "/case.json"}) outputs.protect(input);
  if (request.shrink.folder && !request.has_shrink) throw UsageError("--save needs --shrink");
  if (request.has_shrink && !request.subject.exec && !request.subject.serve)
    throw UsageError("--shrink needs --exec or --serve, the program to try smaller cases on");
  const Interruption interruption;
  const std::shared_ptr<checks::Subject> subject = request.subject.start();
  if (request.is_double && !subject) throw UsageError("--precision needs --exec or --serve");
  if (request.is_double) subject->is_double = *request.is_double;
  checks::ShrinkRequest shrink = request.shrink;
  shrink.interrupted = &Interruption::flag;
  // Judging a large answer cannot be stopped, and may outlast --time.
  shrink.on_gain = [](const std::function<vdm::Result()>& so_far) {
    Watchdog::report_by([=] { return Report{"replay", {}, {so_far()}}; });
  };
  const bool draws = outputs.html.has_value();
  vdm::Result result = shrink.attempts > 0 ? replay_and_shrink(suites(), request.path, draws, subject, shrink)
                                           : checks::replay(suites(), request.path, draws, subject);
  if (Watchdog::is_late() && result.error && result.error->ends_with("interrupted"))
    result = {.name = request.path, .is_incomplete = true};
  Report report{"replay", {}, {std::move(result)}};
  Watchdog::report_by([report] { return report; });
  return report;
}

}  // namespace

Command replay_command() {
  const auto request = std::make_shared<ReplayRequest>();
  Command command{"replay",
                  "Judge a saved counterexample again, or put it to a subject again and shrink it",
                  {"solidspec replay solidspec-cases/booleans/CASE",
                   "solidspec replay solidspec-cases/booleans/CASE --exec my-modeller --shrink 1000"},
                  {{"CASE", "PATH", "A case.json, or its folder",
                    [=](const std::string& text) { request->path = text; }, Argument::Count::one},
                   {"--shrink", "N", "If the subject still fails, try this many smaller cases, and save the smallest",
                    [=](const std::string& text) {
                      request->shrink.attempts = parse_count(text, 0, most_attempts);
                      request->has_shrink = true;
                    }},
                   {"--save", "FOLDER", "Where the smaller case goes (default: beside the given one)",
                    [=](const std::string& text) { request->shrink.folder = text; }}},
                  [=](const Outputs& outputs) { return replayed(*request, outputs); }};
  std::vector<Argument> of_subject = request->subject.arguments();
  of_subject.push_back(
      {"--precision", "NAME", "What the subject takes: single or double (default: single, or what --serve says)",
       [=](const std::string& text) { request->is_double = require_one_of({"single", "double"}, text) == 1; }});
  for (Argument& argument : of_subject) {
    argument.take = [request, name = argument.name, take = argument.take](const std::string& text) {
      take(text);
      request->shrink.subject_options += " " + name + " " + shell_word(text);
    };
    command.arguments.push_back(std::move(argument));
  }
  return command;
}

}  // namespace solidspec::cli
