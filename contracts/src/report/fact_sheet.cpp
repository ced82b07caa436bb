#include "solidspec/report/fact_sheet.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "solidspec/report/phrases.hpp"

namespace solidspec::cli {
namespace {

using vdm::Fact;

/// The items of a list or the fields of a record; otherwise null.
const std::vector<Fact>* parts_of(const Fact& fact) {
  if (const auto* const list = std::get_if<Fact::List>(&fact.value)) return &list->items;
  const auto* const record = std::get_if<Fact::Record>(&fact.value);
  return record == nullptr ? nullptr : &record->fields;
}

bool is_record(const Fact& fact) { return std::holds_alternative<Fact::Record>(fact.value); }
bool is_real(const Fact& fact) { return std::holds_alternative<double>(fact.value); }
bool is_number(const Fact& fact) { return is_real(fact) || std::holds_alternative<std::uint64_t>(fact.value); }

bool is_table(const Fact& fact) {
  return !is_record(fact) && parts_of(fact) != nullptr && std::ranges::all_of(*parts_of(fact), is_record);
}

bool is_blank(const Fact& fact) {
  const auto* const text = std::get_if<std::string>(&fact.value);
  return std::holds_alternative<std::monostate>(fact.value) || (text != nullptr && text->empty()) ||
         (parts_of(fact) != nullptr && parts_of(fact)->empty());
}

class FactWording {
 public:
  FactWording(const FactStyles& styles, bool is_brief) : styles_(styles), is_brief_(is_brief) {}

  FactStyle style_of(std::string_view owner, const Fact& fact) const {
    return styles_ ? styles_(owner, fact.name) : FactStyle{};
  }
  bool hides(std::string_view owner, const Fact& fact) const {
    return is_blank(fact) || (is_brief_ && style_of(owner, fact).is_detail);
  }

  /// With its unit. A vector keeps its brackets even where it stands alone.
  std::string entry(std::string_view owner, const Fact& fact, bool stands_alone) const {
    const FactStyle style = style_of(owner, fact);
    const std::string text = value(fact, fact.name, style, stands_alone);
    return style.unit.empty() || !is_measure(fact) ? text : text + ' ' + style.unit;
  }

  FactSheet::Table table(const Fact& fact, std::size_t most_rows) const {
    const std::vector<Fact>& all = *parts_of(fact);
    FactSheet::Table made{.name = printable(fact.name), .count = all.size()};
    if (hides("", fact)) return made;
    const auto records = std::span(all).first(std::min(all.size(), most_rows));
    std::vector<std::string_view> names;
    for (const Fact& record : records) {
      std::vector<std::string>& row = made.rows.emplace_back();
      for (const Fact& field : *parts_of(record)) {
        if (hides(fact.name, field)) continue;
        const FactStyle style = style_of(fact.name, field);
        const auto column = static_cast<std::size_t>(std::ranges::find(names, field.name) - names.begin());
        if (column == names.size()) {
          names.push_back(field.name);
          const bool has_unit = !style.unit.empty() && is_measure(field);
          made.columns.push_back({printable(field.name) + (has_unit ? " (" + style.unit + ")" : "")});
        }
        made.columns[column].is_numeric = made.columns[column].is_numeric && is_number(field);
        row.resize(std::max(row.size(), column + 1));
        row[column] = value(field, field.name, style, true);
      }
    }
    for (std::vector<std::string>& row : made.rows) row.resize(names.size());
    return made;
  }

 private:
  static constexpr std::size_t longest_brief_list = 12;
  static constexpr std::size_t kept_of_long_list = 8;

  /// Whether it is made of reals alone, so that a unit applies. Counts and numbers of things have none.
  static bool is_measure(const Fact& fact) {
    return is_real(fact) ||
           (parts_of(fact) != nullptr && !is_record(fact) && std::ranges::all_of(*parts_of(fact), is_measure));
  }

  /// The items of a list are styled as the list is, and their fields belong to `name`.
  std::string value(const Fact& fact, std::string_view name, const FactStyle& style, bool stands_alone) const {
    if (const auto* const real = std::get_if<double>(&fact.value))
      return rounded(std::abs(*real) < style.noise ? 0 : *real, style.digits, style.rounding);
    if (const auto* const count = std::get_if<std::uint64_t>(&fact.value)) return std::to_string(*count);
    if (const auto* const text = std::get_if<std::string>(&fact.value)) return printable(*text);
    if (parts_of(fact) == nullptr) return "none";
    const std::vector<Fact>& all = *parts_of(fact);
    const bool is_cut = is_brief_ && !is_record(fact) && all.size() > longest_brief_list;
    const auto parts = std::span(all).first(is_cut ? kept_of_long_list : all.size());
    const bool is_vector = std::ranges::all_of(parts, is_real);
    std::vector<std::string> texts;
    // A record of reals under names of the user's own, such as joint values, is a vector too.
    const auto is_plain = [&](const Fact& field) { return !hides(name, field) && style_of(name, field).unit.empty(); };
    if (is_vector && (!is_record(fact) || std::ranges::all_of(parts, is_plain))) {
      std::vector<double> reals;
      for (const Fact& part : parts) reals.push_back(std::get<double>(part.value));
      texts = rounded_together(reals, style.digits);
      for (std::size_t i = 0; is_record(fact) && i < parts.size(); ++i)
        texts[i] = printable(parts[i].name) + ' ' + texts[i];
    } else {
      for (const Fact& part : parts) {
        if (!is_record(fact)) texts.push_back(value(part, name, style, false));
        if (is_record(fact) && !hides(name, part))
          texts.push_back(printable(part.name) + ' ' + entry(name, part, false));
      }
    }
    if (is_cut) texts.push_back(fmt::format("and {} more", all.size() - parts.size()));
    const std::string joined = fmt::format("{}", fmt::join(texts, ", "));
    return stands_alone && (is_record(fact) || !is_vector) ? joined : '(' + joined + ')';
  }

  const FactStyles& styles_;
  bool is_brief_;
};

}  // namespace

FactSheet fact_sheet(const vdm::Result& result, const FactStyles& styles, bool is_brief, std::size_t most_rows) {
  const FactWording wording(styles, is_brief);
  FactSheet sheet;
  for (const Fact& fact : result.facts) {
    if (is_blank(fact)) continue;
    if (is_table(fact))
      sheet.tables.push_back(wording.table(fact, most_rows));
    else if (!wording.hides("", fact))
      sheet.entries.push_back({printable(fact.name), wording.entry("", fact, true)});
  }
  return sheet;
}

}  // namespace solidspec::cli
