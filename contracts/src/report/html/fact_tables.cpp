#include <fmt/format.h>

#include "solidspec/report/html/sections.hpp"
#include "solidspec/report/phrases.hpp"

namespace solidspec::cli::html {
namespace {

constexpr std::size_t most_fact_rows = 2000;

std::string table_of_facts(const FactSheet::Table& table) {
  const auto row_of = [&](std::string_view tag, const auto& text_of) {
    std::string cells;
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
      cells += fmt::format("<{0}{1}>{2}</{0}>", tag, table.columns[i].is_numeric ? R"( class="number")" : "",
                           escaped(text_of(i)));
    }
    return fmt::format("<tr>{}</tr>", cells);
  };
  std::string rows;
  for (const std::vector<std::string>& cells : table.rows)
    rows += row_of("td", [&](std::size_t i) { return cells[i]; });
  const std::size_t left = table.count - table.rows.size();
  return fmt::format(R"(<details class="rows"><summary>{0} ({1})</summary><div role="region" aria-label="{0}" )"
                     R"(tabindex="0"><table><thead>{2}</thead><tbody>{3}</tbody></table></div>{4}</details>)",
                     escaped(table.name), table.count,
                     row_of("th", [&](std::size_t i) { return table.columns[i].heading; }), rows,
                     left == 0 ? "" : fmt::format("<p>And {} more, which --json lists.</p>", left));
}

}  // namespace

std::string facts_of(const vdm::Result& result, const Report& report) {
  std::string items;
  for (const auto& [name, value] : fact_sheet(result, report.styles_of(result), false, 0).entries)
    items += fmt::format("<li><span>{}</span> {}</li>", escaped(name), escaped(value));
  return items.empty() ? "" : fmt::format(R"(<ul class="facts">{}</ul>)", items);
}

std::string fact_tables_of(const vdm::Result& result, const Report& report) {
  std::string markup;
  for (const FactSheet::Table& table : fact_sheet(result, report.styles_of(result), false, most_fact_rows).tables)
    markup += table_of_facts(table);
  return markup;
}

}  // namespace solidspec::cli::html
