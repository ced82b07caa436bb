#pragma once

#include <span>

#include "checks/robot/operations.hpp"
#include "checks/subjects/promise.hpp"
#include "solidspec/campaign/campaign.hpp"

// Campaigns on the program's own suites.

namespace solidspec::checks {

struct InputMeshes;
struct LoadedCase;

/// Whose answers a campaign judges. By default those of the reference model.
struct CampaignSubject {
  std::shared_ptr<Subject> program = {};
  Promise promise = {};              ///< If the program is a modeller.
  std::string solver = "reference";  ///< The kinematics to test, if there is no program.
  ChainRequest chain = {};           ///< With no path, the arms are generated.
  /// With this, a modeller's operands are in floating point: "float", or the folder that `meshes` were read from.
  std::optional<std::string> inputs = {};
  std::shared_ptr<const InputMeshes> meshes = {};
};

/// A domain's suite, as the commands know it. The suite itself is made only when it is needed.
struct SuiteEntry {
  std::string name;
  Suite (*of_reference)();
  std::vector<std::string> operations = {};  ///< A program that offers one of these can be its subject.
  bool must_be_named = false;                ///< For a program, it is run only on request.
  /// A suite for programs has one of these two.
  Suite (*of_modeller)(const std::shared_ptr<Subject>&, const Promise&) = nullptr;
  vdm::Result (*run_on_robot)(const CampaignSubject&, const CampaignOptions&) = nullptr;
  /// Without this, a saved case is judged by the reference suite, and cannot be put to a program.
  Suite (*for_replay)(const LoadedCase&, const std::shared_ptr<Subject>&) = nullptr;
  /// If it can run on floating-point operands. With no program, the reference model answers.
  Suite (*on_floats)(const CampaignSubject&) = nullptr;

  bool suits(const Subject& program) const;
  bool is_about_robots() const { return run_on_robot != nullptr; }
};

/// With the reference model as the subject.
vdm::Result run_campaign(const SuiteEntry& entry, const CampaignOptions& options);
/// Throws InputError for a robot or a solver that cannot be used, and Abandoned for a program that cannot be started.
vdm::Result run_campaign(const SuiteEntry& entry, const CampaignSubject& subject, const CampaignOptions& options);

/// `path` is a case.json or its folder. A subject is asked in place of the stored answer. Bad input is a result with an
/// error.
vdm::Result replay(std::span<const SuiteEntry> suites, const std::string& path, bool draws = false,
                   const std::shared_ptr<Subject>& subject = nullptr);

/// Seeks a counterexample to each clause in a campaign of fixed seed and size. The statuses are those of proofs.
std::vector<vdm::Verdict> refute(std::span<const SuiteEntry> entries, const std::vector<vdm::Clause>& clauses,
                                 bool draws, const std::atomic<bool>* interrupted = nullptr);

}  // namespace solidspec::checks
