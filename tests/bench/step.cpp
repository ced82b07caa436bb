// bench_step FILE...: `check` of each STEP file beside plain OpenCASCADE, which reads it, checks each solid and finds
// its volume. Both run as whole processes, on one thread.

#include <algorithm>
#include <filesystem>

#include <BRepAlgoAPI_Check.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>
#include <fmt/core.h>

#include "tests/bench/process.hpp"

namespace {

int check_plainly(const std::string& path) {
  Message::DefaultMessenger()->ChangePrinters().Clear();
  STEPControl_Reader reader;
  if (reader.ReadFile(path.c_str()) != IFSelect_RetDone || reader.TransferRoots() == 0) return 2;
  bool are_valid = true;
  for (TopExp_Explorer solid(reader.OneShape(), TopAbs_SOLID); solid.More(); solid.Next()) {
    constexpr bool seeks_small_edges = false;
    constexpr bool seeks_self_intersections = true;
    GProp_GProps properties;
    BRepGProp::VolumeProperties(solid.Current(), properties, 1e-6);
    are_valid &= BRepAlgoAPI_Check(solid.Current(), seeks_small_edges, seeks_self_intersections).IsValid() &&
                 properties.Mass() > 0;
  }
  return are_valid ? 0 : 1;
}

/// An invalid solid is an answer too.
double seconds_of(std::vector<std::string> command) {
  command.insert(command.begin(), {"/bin/sh", "-c", "\"$@\"; [ $? -le 1 ]", "sh"});
  return solidspec::bench::measure(command, 3).seconds;
}

}  // namespace

int main(int count, char** words) try {
  const std::vector<std::string> paths(words + 1, words + count);
  if (paths.size() == 2 && paths[0] == "--plain") return check_plainly(paths[1]);
  if (paths.empty()) throw std::runtime_error("usage: bench_step FILE...\n");
  fmt::print("{:<44}{:>10}{:>14}{:>8}\n", "median of 3", "check", "OpenCASCADE", "ratio");
  for (const std::string& path : paths) {
    const double ours = seconds_of({SOLIDSPEC_PROGRAM, "check", "--jobs", "1", path});
    const double theirs = seconds_of({std::filesystem::read_symlink("/proc/self/exe"), "--plain", path});
    fmt::print("{:<44}{:>8.2f} s{:>12.2f} s{:>8.2f}\n", std::filesystem::path(path).filename().string(), ours, theirs,
               ours / theirs);
  }
  return 0;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
