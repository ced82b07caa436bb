#include "cli/rerun.hpp"

#include <mutex>

#include "cli/program.hpp"

namespace solidspec::cli {
namespace {

/// Makes a folder the current one while it lives. Merged reports of merged reports nest.
class FolderVisit {
 public:
  explicit FolderVisit(const std::filesystem::path& folder) {
    constexpr std::size_t deepest = 8;
    const std::scoped_lock lock(guard);
    if (left.size() >= deepest) throw UsageError("the reports are merged too many times over");
    std::filesystem::path here = std::filesystem::current_path();
    std::filesystem::current_path(folder);
    left.push_back(std::move(here));
  }

  ~FolderVisit() {
    const std::scoped_lock lock(guard);
    std::error_code ignored;
    std::filesystem::current_path(left.back(), ignored);
    left.pop_back();
  }

  FolderVisit(const FolderVisit&) = delete;
  FolderVisit& operator=(const FolderVisit&) = delete;

  static inline std::mutex guard;
  static inline std::vector<std::filesystem::path> left;
};

/// Afresh, since a command keeps the values that it is given.
Command command_named(const std::string& name) {
  if (name == "check") return check_command();
  if (name == "run") return run_command();
  if (name == "verify") return verify_command();
  if (name == "replay") return replay_command();
  if (name == "report") return report_command();
  throw UsageError("its command is not one that draws files");
}

std::vector<vdm::Result> results_of(const std::vector<std::string>& arguments, const std::vector<std::string>& files) {
  const Command command = command_named(arguments.empty() ? "" : arguments[0]);
  auto settings = settings_in(command, arguments);
  if (settings.contains("--exec") || settings.contains("--serve"))
    throw UsageError("it ran another program, and a report never starts one");
  if (command.name == "report" && !settings.contains("RUN")) throw UsageError("it names no reports");
  for (const char* const writes : {"-o,--output", "--save"}) settings.erase(writes);
  if (!files.empty()) {
    settings["FILE"] = files;
    settings.erase("--shard");
  }
  for (const Argument& argument : command.arguments) {
    for (const std::string& value : settings[argument.name]) argument.accept(value);
  }
  // A command only asks whether these are wanted, and the recorded run did want JSON.
  return command.run({.json = "-", .junit = {}, .html = "-"}).results;
}

}  // namespace

Rerun run_again(const std::vector<std::string>& arguments, const std::filesystem::path& folder,
                const formats::Digests& inputs, const std::vector<std::string>& files) {
  Rerun rerun;
  const formats::InputLog log(inputs);
  try {
    const FolderVisit visit(folder);
    rerun.results = results_of(arguments, files);
  } catch (const std::bad_alloc&) {
    rerun.failure = "there is not enough memory";
  } catch (const std::exception& error) {
    rerun.failure = error.what();
  }
  vdm::Truth::set_witness_limit(vdm::Truth::max_witnesses);
  rerun.refusals = log.refusals();
  return rerun;
}

void abandon_reruns() {
  FolderVisit::guard.lock();
  std::error_code ignored;
  if (!FolderVisit::left.empty()) std::filesystem::current_path(FolderVisit::left.front(), ignored);
}

}  // namespace solidspec::cli
