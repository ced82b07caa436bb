#include <algorithm>
#include <map>
#include <set>

#include "solidspec/report/known_faults.hpp"
#include "solidspec/report/phrases.hpp"
#include "solidspec/report/text/lines.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::cli::text {
namespace {

using vdm::Status;
using vdm::Verdict;

/// Up to so many clauses that are alike are named, and more are counted.
constexpr std::size_t most_named = 2;
constexpr std::size_t most_brief_witnesses = 3;
constexpr std::size_t most_brief_skipped = 8;

Status status_of(const Verdict& verdict) { return verdict.status.value_or(Status::undecided); }

bool fails_as_expected(const Verdict& verdict) {
  return verdict.clause.is_known_false && is_failure(status_of(verdict));
}

/// What verdicts must share to be counted in one line. Empty for one that has something of its own to say.
std::string likeness_of(const Verdict& verdict) {
  const Status status = status_of(verdict);
  const bool is_unconfirmed = verdict.proof && verdict.proof->confirmation && verdict.proof->confirmation->open > 0;
  if (verdict.clause.id.starts_with("require.") || is_unconfirmed || !describe_known_faults(verdict, 0).empty())
    return {};
  if (fails_as_expected(verdict)) return "expected";
  if (status == Status::blocked) return describe(verdict);
  const bool is_plain = status == Status::holds || status == Status::passed || status == Status::proved;
  if (!is_plain || vdm::outcome({&verdict, 1}) != vdm::Outcome::holds) return {};
  return fmt::format("{} {} {}", name(status), name(verdict.basis()), verdict.clause.is_known_false);
}

class ClauseLines {
 public:
  ClauseLines(Lines& lines, bool is_brief) : lines_(lines), is_brief_(is_brief) {}

  void add_verdict(const Verdict& verdict) {
    const bool is_expected = fails_as_expected(verdict);
    const std::string detail = describe(verdict);
    lines_.add_wrapped(
        lead_of(verdict),
        printable(fmt::format("{}{} [{}]{}", verdict.clause.id, detail.empty() ? "" : " (" + detail + ")",
                              describe_basis(verdict),
                              verdict.clause.id.starts_with("require.") ? "  " + verdict.clause.statement : "")));
    if (verdict.proof && verdict.proof->confirmation) add_remark(describe(*verdict.proof->confirmation));
    if (verdict.proof && is_expected && verdict.clause.erratum) add_remark(verdict.clause.erratum->refutation);
    if (has_kinds(verdict)) {
      for (const vdm::Finding& finding : verdict.findings) {
        lines_.add("    {}", printable(describe(finding)));
        add_evidence(finding.witnesses, is_brief_ ? 2 : finding.witnesses.size(), finding.replay);
      }
      return;
    }
    const std::size_t most = is_brief_ ? most_brief_witnesses : vdm::Truth::max_witnesses;
    const std::size_t shown = std::min(verdict.witnesses.size(), !is_expected ? most : verdict.proof ? 1 : 0);
    add_evidence(verdict.witnesses, shown, verdict.replay);
    const std::uint64_t left = verdict.count - forgiven_faults(verdict);
    if (verdict.status == Status::violated && left > shown) lines_.add("      and {} more", left - shown);
    for (const std::string& each : describe_known_faults(verdict, most)) add_remark(each);
  }

  void add_count(std::span<const Verdict* const> alike) {
    const Verdict& first = *alike[0];
    std::string words = counted(alike.size(), first.proof ? "obligation" : "clause");
    if (fails_as_expected(first)) {
      words = fmt::format("{} as expected: they are known errata, and decide no verdict",
                          counted(alike.size(), "published claim"));
    } else if (first.status == Status::blocked) {
      words += fmt::format(" (need {})", fmt::join(first.blocked_by, ", "));
    } else {
      if (first.clause.is_known_false) words += " that are known to be false, though no case showed it";
      if (first.status == Status::passed) words += cases_of(alike);
      words += fmt::format(" [{}]", basis_of(alike));
    }
    lines_.add_wrapped(lead_of(first), printable(words));
  }

  /// Unless `in_full`, the clauses that the user left out are only counted, in the result's own line.
  void add_skipped(std::span<const vdm::Skipped> skipped, bool in_full) {
    std::vector<std::string_view> reasons;
    std::map<std::string_view, std::vector<std::string>> names;
    for (const auto& [name, reason] : skipped) {
      if (!in_full && reason.starts_with(vdm::left_out)) continue;
      if (!names.contains(reason)) reasons.push_back(reason);
      names[reason].push_back(name);
    }
    const auto add = [&](const std::string& what, std::string_view reason) {
      lines_.add_wrapped(fmt::format("  {} ", lines_.painted("skipped  ", Colour::yellow)),
                         printable(fmt::format("{} ({})", what, reason)));
    };
    for (const std::string_view reason : reasons) {
      std::vector<std::string>& alike = names[reason];
      if (!is_brief_ || alike.size() <= most_named) {
        for (const std::string& name : alike) add(name, reason);
        continue;
      }
      if (const std::size_t count = alike.size(); count > most_brief_skipped + 1) {
        alike.resize(most_brief_skipped);
        alike.push_back(fmt::format("and {} more", count - most_brief_skipped));
      }
      add(fmt::format("{}", fmt::join(alike, ", ")), reason);
    }
  }

 private:
  static std::string cases_of(std::span<const Verdict* const> alike) {
    const auto [least, most] = std::ranges::minmax(alike, {}, &Verdict::cases);
    const std::string from = least->cases == most->cases ? "" : fmt::format("{} to ", least->cases);
    return fmt::format(" ({}{} each)", from, counted(most->cases, "case"));
  }

  /// Their basis, with each tolerance that any of them used, and its greatest value where they differ.
  static std::string basis_of(std::span<const Verdict* const> alike) {
    std::vector<std::string> names;
    std::map<std::string, std::set<double>> values;
    for (const Verdict* each : alike) {
      for (const auto& [name, value] : each->tolerances) {
        if (value == 0) continue;
        if (!values.contains(name)) names.push_back(name);
        values[name].insert(value);
      }
    }
    for (std::string& name : names) {
      const std::set<double>& used = values[name];
      const std::string most = rounded(*used.rbegin(), 4);
      name += (rounded(*used.begin(), 4) == most ? " " : " up to ") + most;
    }
    return fmt::format("{}{}{}", vdm::name(alike[0]->basis()), names.empty() ? "" : ": ", fmt::join(names, ", "));
  }

  std::string lead_of(const Verdict& verdict) const {
    const bool is_excused = fails_as_expected(verdict) || verdict.status == Status::forgiven;
    return fmt::format("  {} ", lines_.painted(fmt::format("{:<9}", name(status_of(verdict))),
                                               is_excused ? Colour::yellow : colour_of(vdm::outcome({&verdict, 1}))));
  }

  void add_remark(const std::string& words) { lines_.add_wrapped("      ", printable(words)); }

  void add_evidence(std::span<const vdm::Witness> witnesses, std::size_t most,
                    const std::optional<std::string>& replay) {
    for (const vdm::Witness& witness : witnesses.first(std::min(most, witnesses.size()))) {
      add_remark(describe(witness));
      if (!witness.points.empty()) lines_.add_wrapped("        ", describe_points(witness));
    }
    if (replay) lines_.add("      smallest case: {}", printable(*replay));
  }

  Lines& lines_;
  bool is_brief_;
};

}  // namespace

void add_clauses(Lines& lines, const vdm::Result& result, bool in_full, bool is_brief) {
  std::vector<const Verdict*> worst_first;
  for (const Verdict& verdict : result.verdicts) {
    if (in_full || !describe_known_faults(verdict, 0).empty() ||
        (verdict.status != Status::holds && vdm::outcome({&verdict, 1}) != vdm::Outcome::holds))
      worst_first.push_back(&verdict);
  }
  std::ranges::stable_sort(worst_first, std::greater(), [&](const Verdict* v) {
    const int firmness = is_brief && is_success(status_of(*v)) ? -static_cast<int>(v->basis()) : 1;
    return std::tuple(vdm::outcome({v, 1}), v->count > 0, firmness);
  });
  std::map<std::string, std::vector<const Verdict*>> groups;
  for (const Verdict* verdict : worst_first) groups[is_brief ? likeness_of(*verdict) : ""].push_back(verdict);
  ClauseLines writer(lines, is_brief);
  for (const Verdict* verdict : worst_first) {
    const std::string likeness = is_brief ? likeness_of(*verdict) : "";
    const std::vector<const Verdict*>& alike = groups[likeness];
    if (likeness.empty() || alike.size() <= most_named)
      writer.add_verdict(*verdict);
    else if (verdict == alike[0])
      writer.add_count(alike);
  }
  writer.add_skipped(result.skipped, in_full);
}

}  // namespace solidspec::cli::text
