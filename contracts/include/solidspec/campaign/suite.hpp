#pragma once

#include <filesystem>
#include <functional>
#include <map>

#include <rapidcheck.h>

#include "solidspec/files/record_json.hpp"
#include "solidspec/support/function_ref.hpp"
#include "solidspec/vdm/verdict.hpp"

namespace solidspec::checks {

/// All that is needed to judge a case again, without the generator that made it.
struct SavedCase {
  formats::Json data = {};
  std::map<std::string, std::string> files = {};  ///< Content by name.
  std::string description = {};  ///< In Markdown. If there is one, a bug report is saved with the case.
  int version = 1;               ///< The first version of the format whose readers understand the data.
};

struct Shrinking;
struct Trial;

/// Builds a case, gives it to the subject and judges the answer. It may be called on any thread.
using Experiment = std::function<Trial()>;

struct Trial {
  /// Something that is counted apart from the verdicts.
  struct Event {
    std::string counter;
    std::string description;
  };

  /// A clause may appear several times, or not at all.
  std::vector<vdm::Verdict> verdicts = {};
  std::function<SavedCase()> save = {};
  /// Draws the case, and adds to the witnesses of a verdict on it what they need to be marked. It may be empty.
  std::function<vdm::Figure(vdm::Verdict&)> draw = {};
  std::vector<Event> counted = {};
  /// Cases like this one but simpler, beyond what its recipe can give. It may be empty.
  std::function<std::vector<Experiment>()> smaller = {};
  std::size_t cost = 1;  ///< In attempts at shrinking.
  /// In place of `smaller`, for a case that chooses what to try by what has failed. It may be empty.
  std::function<void(Shrinking&, FunctionRef<bool()> must_stop)> shrink = {};
  /// Counts that show how far it was shrunk. It may be empty.
  std::function<std::map<std::string, std::uint64_t>()> sizes = {};
  std::vector<std::string> notes = {};  ///< For whoever replays it.
};

inline void illustrate(vdm::Verdict& verdict, const Trial& trial) {
  vdm::Figure figure = trial.draw ? trial.draw(verdict) : vdm::Figure();
  if (!figure.bodies.empty()) verdict.figure = std::make_shared<const vdm::Figure>(std::move(figure));
}

struct Suite {
  std::string name;
  std::vector<vdm::Clause> clauses;
  std::function<rc::Gen<Experiment>(std::size_t case_index)> generator;
  /// Judges a saved case, whose files are in the folder. Throws InputError.
  std::function<Trial(const formats::Json& data, const std::filesystem::path& folder)> replay;
  std::vector<std::string> counters = {};  ///< Each becomes a fact.
};

}  // namespace solidspec::checks
