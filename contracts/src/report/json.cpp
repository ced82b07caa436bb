#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "solidspec/report/known_faults.hpp"
#include "solidspec/report/origin.hpp"

namespace solidspec::cli {
namespace {

using Json = nlohmann::ordered_json;

constexpr int schema = 1;

Json to_json(const vdm::Witness& witness) {
  Json json{{"message", witness.message}, {"points", witness.points}};
  if (!witness.part.empty()) json["part"] = witness.part;
  if (!witness.facets.empty()) json["facets"] = witness.facets;
  if (!witness.lines.empty()) json["lines"] = witness.lines;
  if (witness.measurement) json["measurement"] = *witness.measurement;
  if (witness.tolerance) json["tolerance"] = *witness.tolerance;
  for (const auto& [name, value] : witness.flags) json[name] = value;
  return json;
}

Json to_json(const std::vector<vdm::Witness>& witnesses) {
  Json list = Json::array();
  for (const vdm::Witness& witness : witnesses) list.push_back(to_json(witness));
  return list;
}

Json to_json(const vdm::Finding& finding) {
  Json json{{"kind", finding.kind}, {"count", finding.count}, {"first_case", finding.first_case}};
  if (finding.replay) json["replay"] = *finding.replay;
  json["witnesses"] = to_json(finding.witnesses);
  return json;
}

/// The points are one text, so that a fault takes one line of a report that is kept under version control.
Json to_json(const std::vector<vdm::Fault>& faults) {
  Json list = Json::array();
  for (const auto& [part, what, points, measurement] : faults) {
    std::string at;
    for (const auto& [x, y, z] : points)
      fmt::format_to(std::back_inserter(at), "{}{} {} {}", at.empty() ? "" : ", ", x, y, z);
    if (part.empty() && what.empty() && !measurement) {
      list.push_back(std::move(at));
      continue;
    }
    Json& json = list.emplace_back(Json::object());
    if (!part.empty()) json["part"] = part;
    if (!what.empty()) json["what"] = what;
    if (!at.empty()) json["at"] = std::move(at);
    if (measurement) json["measurement"] = *measurement;
  }
  return list;
}

void add_faults(const vdm::Verdict& verdict, Json& json) {
  const vdm::FaultRecord& record = *verdict.faults;
  if (const std::uint64_t count = forgiven_faults(verdict); count > 0) {
    Json& forgiven = json["forgiven"] = {{"count", count}, {"baseline", record.in_baseline}};
    if (record.tolerance > 0) forgiven["tolerance"] = record.tolerance;
    for (const vdm::Waived& each : record.waived) {
      Json waiver{{"clause", each.clauses}, {"reason", each.reason}, {"count", each.count}};
      if (each.part) waiver["part"] = *each.part;
      forgiven["waivers"].push_back(std::move(waiver));
    }
  }
  if (!record.gone.empty()) json["gone"] = to_json(record.gone);
  if (!record.input_digest.empty()) json["input_digest"] = record.input_digest;
  if (!record.places.empty()) json["places"] = to_json(record.places);
}

Json value_of(const vdm::Fact& fact);

Json to_json(const std::vector<vdm::Fact>& facts) {
  Json json = Json::object();
  for (const vdm::Fact& fact : facts) json[fact.name] = value_of(fact);
  return json;
}

Json value_of(const vdm::Fact& fact) {
  return std::visit(
      []<class T>(const T& value) {
        if constexpr (std::same_as<T, std::monostate>) {
          return Json();
        } else if constexpr (std::same_as<T, vdm::Fact::Record>) {
          return to_json(value.fields);
        } else if constexpr (std::same_as<T, vdm::Fact::List>) {
          Json list = Json::array();
          for (const vdm::Fact& item : value.items) list.push_back(value_of(item));
          return list;
        } else {
          return Json(value);
        }
      },
      fact.value);
}

void add_proof(const vdm::ProofRecord& proof, Json& json) {
  json.update(Json{{"kind", proof.kind},
                   {"premises", proof.premises},
                   {"method", proof.method},
                   {"solver", proof.solver},
                   {"goals", proof.goals},
                   {"effort", proof.effort},
                   {"uses", proof.uses}});
  if (proof.bound) json["bound"] = *proof.bound;
  if (proof.confirmation) {
    json["confirmation"] = {{"by", Json::object()}, {"open", proof.confirmation->open}};
    for (const auto& [checker, goals] : proof.confirmation->by) json["confirmation"]["by"][checker] = goals;
  }
  for (const auto& [path, value] : proof.instance) json["instance"][path] = value;
  json.update(Json{{"smt2", proof.smt2},
                   {"smt2_premises", proof.smt2_premises},
                   {"smt2_counterexample", proof.smt2_counterexample}});
}

void add_definition(const Definition& definition, Json& json) {
  json["definition"] = {{"file", definition.file}, {"line", definition.line}, {"text", definition.text}};
  if (!definition.vdm.empty()) json["vdm"] = definition.vdm;
  if (!definition.vdm_definitions.empty()) json["vdm_definitions"] = definition.vdm_definitions;
}

Json to_json(const vdm::Verdict& verdict, bool is_of_a_campaign) {
  const vdm::Clause& clause = verdict.clause;
  Json json{{"id", clause.id}};
  if (verdict.status) json["status"] = name(*verdict.status);
  json["basis"] = name(verdict.basis());
  for (const auto& [name, value] : verdict.tolerances) json["tolerances"][name] = value;
  json["sources"] = Json::array();
  for (const vdm::Source& source : clause.sources) json["sources"].push_back(source.key);
  if (clause.is_known_false) json["known_false"] = true;
  if (clause.erratum) json["erratum"] = name(clause.erratum->kind);
  if (!verdict.status || verdict.proof) {
    if (clause.erratum) json["refutation"] = clause.erratum->refutation;
    if (clause.erratum && !clause.erratum->charitable.empty()) json["charitable"] = clause.erratum->charitable;
    json["statement"] = clause.statement;
    json["formula"] = clause.formula;
    json["reading"] = name(clause.reading);
    json["citations"] = Json::array();
    for (const vdm::Source& source : clause.sources) json["citations"].push_back(citation(source));
  }
  if (!verdict.status) return json;
  // No catalogue has the user's own clauses.
  if (clause.id.starts_with("require."))
    json.update(Json{{"statement", clause.statement}, {"formula", clause.formula}});
  if (verdict.proof) add_proof(*verdict.proof, json);
  if (verdict.proof && is_success(*verdict.status))
    json["numbers"] = verdict.proof->is_over_the_reals ? "real" : "typed";
  if (is_of_a_campaign) {
    json["reading"] = name(clause.reading);
    json["cases"] = verdict.cases;
  }
  if (verdict.replay) json["replay"] = *verdict.replay;
  json["count"] = verdict.count;
  if (verdict.count_is_lower_bound) json["count_is_lower_bound"] = true;
  if (verdict.status == vdm::Status::blocked && !verdict.blocked_by.empty()) json["blocked_by"] = verdict.blocked_by;
  if (verdict.samples > 0) json["samples"] = verdict.samples;
  json["witnesses"] = to_json(verdict.witnesses);
  for (const vdm::Finding& finding : verdict.findings) json["findings"].push_back(to_json(finding));
  if (verdict.faults) add_faults(verdict, json);
  return json;
}

Json to_json(const vdm::Result& result, const Report& report) {
  Json json{{"name", result.name}, {"verdict", name(outcome(result))}};
  if (result.error) json["error"] = *result.error;
  if (!result.command.empty()) json["command"] = result.command;
  if (result.input) json["input"] = *result.input;
  if (result.is_incomplete) json["incomplete"] = true;
  json["facts"] = to_json(result.facts);
  for (const auto& [id, reason] : result.omissions) json["omitted"].push_back({{"id", id}, {"reason", reason}});
  for (const auto& [name, reason] : result.skipped) json["skipped"].push_back({{"name", name}, {"reason", reason}});
  json["notes"] = result.notes;
  json["clauses"] = Json::array();
  for (const vdm::Verdict& verdict : result.verdicts) {
    json["clauses"].push_back(to_json(verdict, report.command_of(result) == "campaign"));
    const auto definition = report.definitions.find(verdict.clause.id);
    if (!verdict.status && definition != report.definitions.end())
      add_definition(definition->second, json["clauses"].back());
  }
  return json;
}

void add_origin(const Report& report, const Origin& origin, Json& run) {
  if (!origin.folder.empty()) run["folder"] = origin.folder;
  if (report.command != "campaign") run["inputs"] = Json::array();
  for (const auto& [path, digest] : origin.inputs) run["inputs"].push_back(fmt::format("{} {}", digest, path));
}

std::string json_text(const Report& report, const Origin* origin) {
  Json json{{"schema", schema},
            {"command", report.command},
            {"verdict", name(report.outcome())},
            {"run", {{"version", SOLIDSPEC_VERSION}, {"arguments", report.arguments}}}};
  if (const auto [forgiven, gone, skipped] = totals_of(report.results, report.gone_files);
      forgiven + gone + skipped > 0)
    json["totals"] = {{"forgiven", forgiven}, {"gone", gone}, {"skipped", skipped}};
  for (const auto& [name, faults] : report.gone_files)
    json["gone_files"].push_back({{"name", name}, {"count", faults}});
  json["results"] = Json::array();
  if (report.shard)
    json["run"]["shard"] = {{"index", report.shard->index}, {"count", report.shard->count}, {"job", report.job}};
  if (origin != nullptr) add_origin(report, *origin, json["run"]);
  for (const vdm::Result& result : report.results) json["results"].push_back(to_json(result, report));
  return json.dump(1, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace

std::string as_json(const Report& report) { return json_text(report, nullptr); }

std::string as_json(const Report& report, const Origin& origin) { return json_text(report, &origin); }

}  // namespace solidspec::cli
