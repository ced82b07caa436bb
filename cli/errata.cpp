#include <map>

#include <fmt/format.h>

#include "cli/domains.hpp"
#include "cli/manual.hpp"
#include "solidspec/report/phrases.hpp"

namespace solidspec::cli {
namespace {

constexpr std::string_view errata_introduction = R"(# Errata

Some claims of the publications behind solidspec fail as they are printed. Each such *erratum* is kept as a clause
`ID.printed`, beside a repair, so that a reader can see both. It decides no verdict. There are three kinds:

| Kind | Meaning |
|---|---|
| `error` | It fails on the most charitable reading. Only these count as "false as printed" |
| `reading` | It fails as we encode it, and is true on another natural reading, which is proved |
| `misprint` | One symbol explains it, or our copy may be at fault |

This command shows the counterexample to a claim and the proof of its repair; add `--html FILE` to see it drawn. A repair
without a proof is tested by `solidspec campaign`.

```sh
solidspec prove motion.theorem-9
```

`solidspec --errata` writes this page from the catalogue.
)";

std::map<std::string, std::string> statements_by_id() {
  std::map<std::string, std::string> statements;
  for (const vdm::Domain& domain : catalogue().domains()) {
    for (const vdm::Clause& clause : domain.clauses) statements.emplace(clause.id, clause.statement);
  }
  for (const proofs::DomainObligations& domain : all_obligations()) {
    for (const proofs::Obligation& each : domain.obligations) statements.emplace(each.clause.id, each.clause.statement);
  }
  return statements;
}

}  // namespace

std::string errata_page() {
  const std::map<std::string, std::string> statements = statements_by_id();
  const auto stated = [&](const std::string& id) {
    return statements.contains(id) ? fmt::format("`{}`: {}", id, as_table_cell(statements.at(id))) : "";
  };
  std::string text(errata_introduction);
  for (const auto& [name, clauses] : catalogue().domains()) {
    std::string rows;
    for (const vdm::Clause& clause : clauses) {
      if (!clause.erratum) continue;
      const auto& [kind, refutation, charitable] = *clause.erratum;
      rows += fmt::format("| {} ({}) | `{}` | {} | {} |\n", stated(clause.id),
                          clause.sources.empty() ? "" : vdm::short_citation(clause.sources[0]), vdm::name(kind),
                          as_table_cell(refutation), stated(charitable.empty() ? repair_of(clause) : charitable));
    }
    if (!rows.empty())
      text += fmt::format("\n## {}\n\n| As printed | Kind | Why it fails | What holds |\n|---|---|---|---|\n{}", name,
                          rows);
  }
  return text;
}

}  // namespace solidspec::cli
