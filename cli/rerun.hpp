#pragma once

#include <filesystem>

#include "cli/command.hpp"
#include "solidspec/files/input_log.hpp"

namespace solidspec::cli {

/// What became of a recorded run that was carried out again.
struct Rerun {
  std::vector<vdm::Result> results = {};
  std::map<std::string, std::string> refusals = {};  ///< Why each file was not read, as in "has changed".
  std::string failure = {};                          ///< Why the command was not carried out.
};

/// Carries out the command line in that folder, with figures. It reads only the `inputs`, writes nothing and starts no
/// program that the command line names. If `files` are given, `check` judges just those.
Rerun run_again(const std::vector<std::string>& arguments, const std::filesystem::path& folder,
                const formats::Digests& inputs, const std::vector<std::string>& files);

/// Goes back to the process's own folder for good. It is for the thread that is about to end the process.
void abandon_reruns();

}  // namespace solidspec::cli
