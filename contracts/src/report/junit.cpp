#include <algorithm>

#include <fmt/format.h>

#include "solidspec/report/known_faults.hpp"
#include "solidspec/report/phrases.hpp"
#include "solidspec/report/report.hpp"

namespace solidspec::cli {
namespace {

struct Tally {
  std::size_t tests = 0;
  std::size_t failures = 0;
  std::size_t errors = 0;
  std::size_t skipped = 0;

  void add(const Tally& other) {
    tests += other.tests;
    failures += other.failures;
    errors += other.errors;
  }

  /// Jenkins's schema has `skipped` for a suite, but not for all of them together.
  std::string attributes() const {
    return fmt::format(R"(tests="{}" failures="{}" errors="{}")", tests, failures, errors);
  }
};

/// What goes inside the clause's test case. Only a clause that holds, or an obligation with its expected status, may
/// look like a pass. A blocked one is skipped only if the suite shows its cause.
std::string body(const vdm::Verdict& verdict, bool shows_cause, Tally& tally) {
  if (verdict.status == vdm::Status::forgiven) {
    ++tally.skipped;
    return fmt::format(
        R"(<skipped message="{}"/>)",
        escaped(fmt::format("{}: {}", describe(verdict), fmt::join(describe_known_faults(verdict, 0), "; "))));
  }
  if (verdict.status && vdm::outcome({&verdict, 1}) == vdm::Outcome::holds &&
      (verdict.proof || is_success(*verdict.status)))
    return {};
  const bool is_violated = verdict.status && is_failure(*verdict.status);
  if (!verdict.status || (verdict.status == vdm::Status::blocked && shows_cause) ||
      (is_violated && verdict.clause.is_known_false)) {
    ++tally.skipped;
    return fmt::format(R"(<skipped message="{}"/>)",
                       escaped(verdict.status ? describe(verdict) : "listed, not evaluated"));
  }
  std::string witnesses;
  for (const vdm::Witness& witness : verdict.witnesses) {
    witnesses += escaped(describe(witness) + ' ' + describe_points(witness)) + '\n';
  }
  if (verdict.replay) witnesses += "replay: " + escaped(*verdict.replay) + '\n';
  for (const vdm::Finding& finding : verdict.findings) {
    if (has_kinds(verdict))
      witnesses += escaped(fmt::format("{} {}", describe(finding), finding.replay.value_or(""))) + '\n';
  }
  ++(is_violated ? tally.failures : tally.errors);
  return fmt::format(R"(<{0} type="{1}" message="{2}">{3}</{0}>)", is_violated ? "failure" : "error",
                     name(*verdict.status),
                     escaped(fmt::format("{}; required: {}", describe(verdict), verdict.clause.statement)), witnesses);
}

std::string suite(const vdm::Result& result, Tally& total) {
  Tally tally;
  std::string cases;
  const auto add_case = [&](std::string_view name, const std::string& inside) {
    ++tally.tests;
    cases += fmt::format("    <testcase classname=\"{}\" name=\"{}\">{}</testcase>\n", escaped(result.name),
                         escaped(name), inside);
  };
  if (result.error || result.is_incomplete) {
    ++tally.errors;
    const bool is_all_skipped = result.verdicts.empty() && !result.skipped.empty();
    add_case(
        "input",
        fmt::format(R"(<error type="error" message="{}"/>)",
                    escaped(result.error.value_or(is_all_skipped ? "nothing was judged" : "the run was cut short"))));
  }
  const bool shows_cause =
      result.error || std::ranges::any_of(result.verdicts, [](const vdm::Verdict& each) {
        return each.status != vdm::Status::blocked && vdm::outcome({&each, 1}) != vdm::Outcome::holds;
      });
  for (const vdm::Verdict& verdict : result.verdicts) add_case(verdict.clause.id, body(verdict, shows_cause, tally));
  for (const auto& [name, reason] : result.skipped) {
    ++tally.skipped;
    const bool is_partly_judged = std::ranges::any_of(
        result.verdicts, [&, &id = name](const vdm::Verdict& verdict) { return verdict.clause.id == id; });
    add_case(is_partly_judged ? name + " (in part)" : name, fmt::format(R"(<skipped message="{}"/>)", escaped(reason)));
  }
  std::string output = escaped(describe_facts(result));
  for (const std::string& note : result.notes) output += "\nnote: " + escaped(note);
  for (const vdm::Verdict& verdict : result.verdicts) {
    for (const std::string& each : describe_known_faults(verdict, vdm::Truth::max_witnesses))
      output += fmt::format("\n{}: {}", escaped(verdict.clause.id), escaped(each));
  }
  for (const auto& [id, reason] : result.omissions)
    output += escaped(id).insert(0, "\nnot stated: ").append(": ").append(escaped(reason));
  total.add(tally);
  return fmt::format("  <testsuite name=\"{}\" {} skipped=\"{}\">\n{}    <system-out>{}</system-out>\n  </testsuite>\n",
                     escaped(result.name), tally.attributes(), tally.skipped, cases, output);
}

}  // namespace

std::string as_junit(const Report& report) {
  Tally total;
  std::string suites;
  for (const vdm::Result& result : report.results) suites += suite(result, total);
  vdm::Result gone{"baseline"};
  for (const vdm::GoneFile& file : report.gone_files) gone.skipped.push_back({file.name, describe(file)});
  if (!gone.skipped.empty()) suites += suite(gone, total);
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"solidspec {}\" {}>\n{}</testsuites>\n",
      escaped(report.command), total.attributes(), suites);
}

}  // namespace solidspec::cli
