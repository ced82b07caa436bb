#include "solidspec/report/phrases.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <map>
#include <span>

#include <fmt/format.h>

#include "solidspec/report/rounding.hpp"
#include "solidspec/support/words.hpp"
#include "solidspec/vdm/fault_record.hpp"

namespace solidspec::cli {
namespace {

/// The length of the printable character that the text starts with, or 0.
std::size_t printable_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return lead >= ' ' && lead != 0x7F ? 1 : 0;
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || text.size() < length) return 0;
  std::uint32_t code = lead & (0x7FU >> length);
  for (const char c : text.substr(1, length - 1)) {
    if ((static_cast<unsigned char>(c) & 0xC0U) != 0x80) return 0;
    code = (code << 6U) | (static_cast<unsigned char>(c) & 0x3FU);
  }
  constexpr std::array<std::uint32_t, 5> least{0, 0, 0xA0, 0x800, 0x10000};
  const bool is_character = code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) && code != 0xFFFE && code != 0xFFFF;
  return code >= least.at(length) && is_character ? length : 0;
}

std::string described(const std::vector<vdm::Fact>& facts, bool with_names) {
  std::vector<std::string> parts;
  for (const vdm::Fact& fact : facts) {
    const std::string label = with_names ? fact.name + ' ' : "";
    std::visit(
        [&]<class T>(const T& value) {
          if constexpr (std::same_as<T, vdm::Fact::List>) {
            parts.push_back(fmt::format("{}({})", label, described(value.items, false)));
          } else if constexpr (std::same_as<T, vdm::Fact::Record>) {
            parts.push_back(fmt::format("{}({})", label, described(value.fields, true)));
          } else if constexpr (!std::same_as<T, std::monostate>) {
            parts.push_back(fmt::format("{}{}", label, value));
          }
        },
        fact.value);
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

/// Null unless the fact is a list of records.
const std::vector<vdm::Fact>* rows_of(const vdm::Fact& fact) {
  const auto* const list = std::get_if<vdm::Fact::List>(&fact.value);
  const auto is_record = [](const vdm::Fact& item) { return std::holds_alternative<vdm::Fact::Record>(item.value); };
  return list != nullptr && std::ranges::all_of(list->items, is_record) ? &list->items : nullptr;
}

bool needs_no_quotes(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
         std::string_view("+,-./:@_").find(c) != std::string_view::npos;
}

bool names_its_part(const vdm::Witness& witness) {
  return witness.part.empty() || witness.message.starts_with(witness.part + ": ") ||
         witness.message.find('\'' + witness.part + '\'') != std::string::npos;
}

}  // namespace

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::size_t length = printable_length(text);
    shown += length > 0 ? std::string(text.substr(0, length))
                        : fmt::format("\\x{:02x}", static_cast<unsigned char>(text[0]));
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return shown;
}

std::string escaped(std::string_view text) {
  std::string markup;
  for (const char c : printable(text)) {
    const bool is_markup = c == '&' || c == '<' || c == '>' || c == '"' || c == '\'';
    markup += is_markup ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
  }
  return markup;
}

std::string shell_word(std::string_view text) {
  if (!text.empty() && std::ranges::all_of(text, needs_no_quotes)) return std::string(text);
  const bool is_shown_as_it_is = printable(text) == text;
  std::string word = "'";
  for (const char c : text) {
    if (c == '\'') {
      word += R"('\'')";
    } else if (is_shown_as_it_is || c == '\n' || (c >= ' ' && c <= '~')) {
      word += c;
    } else {
      word += fmt::format(R"word('"$(printf '\{:03o}')"')word", static_cast<unsigned char>(c));
    }
  }
  return word + "'";
}

std::string describe(const vdm::Witness& witness) {
  std::string message =
      names_its_part(witness) ? witness.message : fmt::format("in '{}': {}", witness.part, witness.message);
  if (witness.lines.empty()) return message;
  const auto shown = std::span(witness.lines).first(std::min<std::size_t>(witness.lines.size(), 6));
  return fmt::format("{} {}{}: {}", shown.size() == 1 ? "line" : "lines", fmt::join(shown, ", "),
                     shown.size() < witness.lines.size() ? ", ..." : "", message);
}

std::string describe_points(const vdm::Witness& witness) {
  constexpr std::size_t most = 4;
  if (witness.points.empty()) return {};
  // Two points that differ by nothing beside the tolerance are one place.
  const auto is_near = [&](std::size_t i) {
    return std::abs(witness.points[0][i] - witness.points[1][i]) < witness.tolerance.value_or(0) / 1000;
  };
  if (witness.points.size() == 2 && is_near(0) && is_near(1) && is_near(2))
    return "at " + rounded_points(std::span(witness.points).first(1));
  return fmt::format("at {}{}", rounded_points(std::span(witness.points).first(std::min(witness.points.size(), most))),
                     witness.points.size() > most ? " ..." : "");
}

std::string describe(const vdm::Confirmation& confirmation) {
  std::vector<std::string> parts;
  std::uint64_t goals = confirmation.open;
  for (const auto& [checker, count] : confirmation.by) {
    parts.push_back(fmt::format("{} by {}", counted(count, "goal"), checker));
    goals += count;
  }
  if (confirmation.open > 0) return fmt::format("{} of {} not confirmed", confirmation.open, counted(goals, "goal"));
  return fmt::format("confirmed: {}", fmt::join(parts, ", "));
}

vdm::Erratum::Kind erratum_kind(const vdm::Clause& clause) {
  return clause.erratum ? clause.erratum->kind : vdm::Erratum::Kind::error;
}

std::string_view describe(vdm::Erratum::Kind kind) {
  constexpr std::array phrases{"false as printed", "false on one reading", "misprinted"};
  return phrases.at(static_cast<std::size_t>(kind));
}

std::string repair_of(const vdm::Clause& printed) {
  return printed.repair.empty() ? printed.id.substr(0, printed.id.rfind(".printed")) : printed.repair;
}

std::string describe(const vdm::Verdict& verdict) {
  if (verdict.proof) {
    if (verdict.clause.is_known_false)
      return verdict.status == vdm::Status::refuted ? std::string(describe(erratum_kind(verdict.clause)))
                                                    : "expected to be refuted; " + verdict.proof->method;
    if (verdict.status == vdm::Status::proved) return {};
    return verdict.proof->bound.value_or(verdict.proof->method);
  }
  if (verdict.status == vdm::Status::blocked) return fmt::format("needs {}", fmt::join(verdict.blocked_by, ", "));
  if (verdict.status == vdm::Status::passed)
    return counted(verdict.cases, "case") + (verdict.clause.is_known_false ? "; known to be false all the same" : "");
  if (verdict.status == vdm::Status::vacuous) return "no case exercised it";
  if (verdict.status == vdm::Status::falsified) {
    return fmt::format(
        "by {} of {}{}", verdict.count, counted(verdict.cases, "case"),
        verdict.clause.is_known_false ? fmt::format("; known to be {}", describe(erratum_kind(verdict.clause))) : "");
  }
  if (verdict.count == 0) return verdict.samples == 0 ? "" : "sampled at " + counted(verdict.samples, "point");
  const std::uint64_t left = verdict.count - forgiven_faults(verdict);
  return fmt::format("{}{}{}", verdict.count_is_lower_bound ? "at least " : "", counted(verdict.count, "fault"),
                     left > 0 && left < verdict.count ? fmt::format(", {} not forgiven", left) : "");
}

std::string describe_basis(const vdm::Verdict& verdict) {
  std::vector<std::string> used;
  for (const auto& [name, value] : verdict.tolerances) {
    if (value != 0) used.push_back(name + ' ' + rounded(value, 4));
  }
  return fmt::format("{}{}{}", name(verdict.basis()), used.empty() ? "" : ": ", fmt::join(used, ", "));
}

std::string describe_firmness(const vdm::Result& result) {
  if (outcome(result) != vdm::Outcome::holds) return {};
  std::map<vdm::Basis, std::size_t> counts;
  for (const vdm::Verdict& verdict : result.verdicts) {
    if (verdict.status == vdm::Status::bounded) return "partly bounded";
    if (verdict.status && is_success(*verdict.status)) ++counts[verdict.basis()];
  }
  if (counts.contains(vdm::Basis::sampled)) return counts.size() == 1 ? "sampled" : "partly sampled";
  return counts.contains(vdm::Basis::toleranced) ? "toleranced" : "";
}

std::string describe(const vdm::Finding& finding) {
  return fmt::format("{}: {}", finding.kind, counted(finding.count, "case"));
}

bool has_kinds(const vdm::Verdict& verdict) {
  return std::ranges::any_of(verdict.findings, [](const vdm::Finding& finding) { return !finding.kind.empty(); });
}

std::string describe_facts(const vdm::Result& result) {
  std::vector<vdm::Fact> plain;
  std::ranges::copy_if(result.facts, std::back_inserter(plain),
                       [](const vdm::Fact& fact) { return rows_of(fact) == nullptr; });
  return described(plain, true);
}

}  // namespace solidspec::cli
