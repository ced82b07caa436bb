#include "cli/merged_views.hpp"

#include <set>

#include <fmt/format.h>

#include "checks/figure.hpp"
#include "cli/domains.hpp"
#include "cli/rerun.hpp"
#include "cli/run_record.hpp"
#include "cli/watchdog.hpp"
#include "solidspec/campaign/campaign.hpp"
#include "solidspec/vdm/playback.hpp"

namespace solidspec::cli {
namespace {

constexpr std::string_view views_declined = "--no-views was given";
constexpr std::string_view views_late = "--time ran out before it was drawn";

std::shared_ptr<const vdm::Figure> no_view(std::string_view reason) {
  const std::string text = fmt::format("There is no view: {}.", reason);
  return std::make_shared<const vdm::Figure>(vdm::Figure{
      .bodies = {}, .caption = text, .playbacks = {std::make_shared<const vdm::Playback>(vdm::Playback{text, {}})}});
}

/// What a result says of the clauses and facts that `other` has too. Writing a solid adds some, and a rerun writes
/// none.
std::string findings_shared_with(const vdm::Result& result, const vdm::Result& other) {
  vdm::Result bare{.name = result.name, .error = result.error};
  for (const vdm::Verdict& each : result.verdicts) {
    if (find_verdict(other.verdicts, each.clause.id) == nullptr) continue;
    vdm::Verdict& verdict = bare.verdicts.emplace_back();
    verdict.clause.id = each.clause.id;
    verdict.status = each.status;
    verdict.count = each.count;
    verdict.witnesses = each.witnesses;
  }
  std::ranges::copy_if(result.facts, std::back_inserter(bare.facts), [&](const vdm::Fact& fact) {
    return std::ranges::count(other.facts, fact.name, &vdm::Fact::name) > 0;
  });
  return as_json({"", {}, {std::move(bare)}});
}

/// Takes the figures, and the outlines of the witnesses, from the first of `fresh` that agrees and is still there.
bool take_views(vdm::Result& result, std::vector<vdm::Result>& fresh) {
  const auto same = std::ranges::find_if(fresh, [&](const vdm::Result& each) {
    return each.name == result.name && !each.is_incomplete &&
           findings_shared_with(each, result) == findings_shared_with(result, each);
  });
  if (same == fresh.end()) return false;
  result.figure = same->figure;
  for (vdm::Verdict& verdict : result.verdicts) {
    const vdm::Verdict* const again = find_verdict(same->verdicts, verdict.clause.id);
    if (again == nullptr) continue;
    verdict.witnesses = again->witnesses;
    verdict.figure = again->figure;
  }
  fresh.erase(same);
  return true;
}

/// The views of one report's results.
class Redrawing {
 public:
  Redrawing(const ReportFile& file, std::vector<vdm::Result*> wanted) : file_(file), wanted_(std::move(wanted)) {}

  void run() {
    for (const std::filesystem::path& folder : folders()) {
      // A few of many files are judged alone. The meshes of a robot agree only if they are judged with it.
      const std::vector<std::string> names = files_alone();
      if (!names.empty()) try_in(folder, names);
      const auto is_unexplained = [&](const vdm::Result* each) { return !trouble_with(key_of(*each), folder); };
      if (std::ranges::any_of(wanted_, is_unexplained) && !Watchdog::is_late()) try_in(folder, {});
      for (const vdm::Result* result : wanted_) reasons_.try_emplace(result, reason_for(*result, folder));
      if (wanted_.empty()) return;
      last_ = {};
    }
    for (vdm::Result* result : wanted_) result->figure = no_view(reasons_[result]);
  }

 private:
  static std::string key_of(const vdm::Result& result) { return std::filesystem::path(result.name).lexically_normal(); }

  /// Where the run may have been: where it says, here, or beside its report. If none has a file of it, the first.
  std::vector<std::filesystem::path> folders() const {
    std::error_code ignored;
    const std::filesystem::path home = std::filesystem::absolute(file_.path, ignored).parent_path();
    std::vector<std::filesystem::path> found;
    for (const auto& each : {home / file_.origin.folder, std::filesystem::current_path(ignored), home}) {
      const auto has = [&](const auto& input) { return std::filesystem::is_regular_file(each / input.first, ignored); };
      const auto is_it = [&](const auto& other) { return std::filesystem::equivalent(each, other, ignored); };
      if (std::ranges::any_of(file_.origin.inputs, has) && std::ranges::none_of(found, is_it)) found.push_back(each);
    }
    if (found.empty()) found.push_back(home);
    return found;
  }

  std::vector<std::string> files_alone() const {
    if (file_.report.command != "check") return {};
    std::set<std::string> names;
    for (const vdm::Result* result : wanted_) {
      if (result->name.starts_with('/') || file_.origin.inputs.contains(key_of(*result))) names.insert(result->name);
    }
    return {names.begin(), names.end()};
  }

  void try_in(const std::filesystem::path& folder, const std::vector<std::string>& names) {
    last_ = run_again(file_.report.arguments, folder, file_.origin.inputs, names);
    std::erase_if(wanted_, [&](vdm::Result* result) { return take_views(*result, last_.results); });
  }

  std::optional<std::string> trouble_with(const std::string& path, const std::filesystem::path& folder) const {
    if (std::error_code ignored; file_.origin.inputs.contains(path) && !std::filesystem::exists(folder / path, ignored))
      return path + " is no longer there";
    const auto refusal = last_.refusals.find(path);
    if (refusal == last_.refusals.end()) return std::nullopt;
    return fmt::format("{} {}", path, refusal->second);
  }

  std::string reason_for(const vdm::Result& result, const std::filesystem::path& folder) const {
    if (Watchdog::is_late()) return std::string(views_late);
    if (const auto own = trouble_with(key_of(result), folder)) return *own;
    for (const auto& [path, digest] : file_.origin.inputs) {
      if (const auto other = trouble_with(path, folder)) return *other;
    }
    if (!last_.refusals.empty())
      return fmt::format("{} {}", last_.refusals.begin()->first, last_.refusals.begin()->second);
    if (!last_.failure.empty()) return fmt::format("the run in {} cannot be repeated: {}", file_.path, last_.failure);
    const auto again = std::ranges::find(last_.results, result.name, &vdm::Result::name);
    if (again != last_.results.end() && again->error) return again->error.value_or("");
    return fmt::format("the run in {} now gives another result", file_.path);
  }

  const ReportFile& file_;
  std::vector<vdm::Result*> wanted_;
  std::map<const vdm::Result*, std::string> reasons_;
  Rerun last_;
};

bool may_have_view(const vdm::Result& result) { return !result.error && is_redrawn(result.command); }

/// The results of each report that are to be drawn. The others get their reason.
std::vector<std::vector<vdm::Result*>> chosen_for_views(std::vector<ReportFile>& files, bool is_wanted) {
  constexpr std::size_t few_checks = 10;
  constexpr std::size_t most_views = 100;
  std::vector<std::pair<std::size_t, vdm::Result*>> all;
  for (std::size_t i = 0; i < files.size(); ++i) {
    for (vdm::Result& result : files[i].report.results) {
      if (may_have_view(result)) all.emplace_back(i, &result);
    }
  }
  const auto fails = [](const auto& each) { return outcome(*each.second) != vdm::Outcome::holds; };
  std::ranges::stable_partition(all, fails);
  const auto is_check = [](const auto& each) { return each.second->command == "check"; };
  const bool are_many = std::cmp_greater(std::ranges::count_if(all, is_check), few_checks);
  std::vector<std::vector<vdm::Result*>> chosen(files.size());
  std::size_t count = 0;
  for (const auto& each : all) {
    const auto& [i, result] = each;
    if (!is_wanted) {
      result->figure = no_view(views_declined);
    } else if (!files[i].origin_fault.empty()) {
      result->figure = no_view(fmt::format("{} {}", files[i].path, files[i].origin_fault));
    } else if (result->is_incomplete) {
      result->figure = no_view("the run was cut short");
    } else if (are_many && is_check(each) && !fails(each)) {
      result->figure = no_view("among more than ten files, those that hold have none");
    } else if (++count > most_views) {
      result->figure = no_view(fmt::format("a merged report has at most {} views", most_views));
    } else {
      result->figure = no_view(views_late);
      chosen[i].push_back(result);
    }
  }
  return chosen;
}

bool have_same_messages(const std::vector<vdm::Witness>& a, const std::vector<vdm::Witness>& b) {
  return std::ranges::equal(a, b, {}, &vdm::Witness::message, &vdm::Witness::message);
}

void draw_saved_case(const Report& report, const std::string& clause, vdm::Finding& finding) {
  if (!finding.replay) {
    finding.figure = no_view("the case was not saved");
    return;
  }
  finding.figure = no_view(fmt::format("the case {} is gone or has changed", *finding.replay));
  const std::optional<std::string>& path = report.saved_cases.at(*finding.replay).path;
  if (!path) return;
  finding.figure = no_view(fmt::format("the case {} now gives another result", *path));
  for (const vdm::Verdict& again : checks::replay(suites(), *path, true).verdicts) {
    if (again.clause.id != clause || !have_same_messages(again.witnesses, finding.witnesses) ||
        !std::ranges::equal(again.witnesses, finding.witnesses, {}, &vdm::Witness::points, &vdm::Witness::points))
      continue;
    finding.witnesses = again.witnesses;
    finding.figure = again.figure;
  }
}

/// A counterexample that no solver found is built in, or is found again from a fixed seed.
void draw_refutation(vdm::Verdict& verdict, const vdm::ProofRecord& proof) try {
  verdict.figure = no_view("this version of solidspec finds another counterexample");
  for (const vdm::Result& result : run_proofs({{verdict.clause.id}}, {.json = {}, .junit = {}, .html = "-"})) {
    const vdm::Verdict* const again = find_verdict(result.verdicts, verdict.clause.id);
    if (again == nullptr || !again->proof || again->proof->instance != proof.instance ||
        !have_same_messages(again->witnesses, verdict.witnesses))
      continue;
    verdict.witnesses = again->witnesses;
    verdict.figure = again->figure;
  }
} catch (const UsageError&) {
  verdict.figure = no_view("this version of solidspec does not know the claim");
}

}  // namespace

void draw_files(std::vector<ReportFile>& files, bool is_wanted, const std::function<void()>& on_start) {
  const std::vector<std::vector<vdm::Result*>> chosen = chosen_for_views(files, is_wanted);
  on_start();
  std::vector<std::size_t> order;
  for (std::size_t i = 0; i < files.size(); ++i) {
    if (!chosen[i].empty()) order.push_back(i);
  }
  std::ranges::stable_partition(order, [&](std::size_t i) { return outcome(*chosen[i][0]) != vdm::Outcome::holds; });
  std::size_t triangles = 0;
  for (const std::size_t i : order) {
    if (Watchdog::is_late()) return;
    if (triangles > 4 * checks::figure_budget) {
      for (vdm::Result* result : chosen[i]) result->figure = no_view("the page has as many triangles as it can bear");
      continue;
    }
    Redrawing(files[i], chosen[i]).run();
    for (const vdm::Result* result : chosen[i]) {
      if (!result->figure) continue;
      for (const vdm::Figure::Body& body : result->figure->bodies) triangles += body.triangles.size();
    }
  }
}

void draw_counterexamples(Report& report, bool is_wanted) {
  for (vdm::Result& result : report.results) {
    for (vdm::Verdict& verdict : result.verdicts) {
      if (verdict.status == vdm::Status::refuted && verdict.proof && verdict.proof->solver.empty()) {
        verdict.figure = no_view(is_wanted ? views_late : views_declined);
        if (is_wanted && !Watchdog::is_late()) draw_refutation(verdict, *verdict.proof);
      }
      for (vdm::Finding& finding : verdict.findings) {
        finding.figure = no_view(views_declined);
        if (is_wanted) draw_saved_case(report, verdict.clause.id, finding);
      }
      if (verdict.findings.empty()) continue;
      verdict.witnesses = verdict.findings[0].witnesses;
      verdict.figure = verdict.findings[0].figure;
    }
  }
}

}  // namespace solidspec::cli
