#include "cli/json_reader.hpp"

#include <charconv>
#include <cmath>
#include <map>
#include <set>

#include <fmt/core.h>

#include "cli/domains.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/files/json_file.hpp"
#include "solidspec/report/report.hpp"

namespace solidspec::cli {
namespace {

using formats::InputError;
using formats::Json;

/// A value and the way to it, for messages.
class Node {
 public:
  Node(const Json& json, std::string path) : json_(json), path_(std::move(path)) {}

  const Json& json() const { return json_; }
  bool has(const std::string& field) const { return json_.is_object() && json_.contains(field); }

  [[noreturn]] void expected(std::string_view what) const {
    throw InputError(fmt::format("{}: expected {}", path_.empty() ? "the file" : path_, what));
  }

  Node operator[](const std::string& field) const {
    if (!has(field)) expected(fmt::format("an object with the field '{}'", field));
    return {json_[field], path_.empty() ? field : fmt::format("{}.{}", path_, field)};
  }

  std::string text() const { return checked<std::string>(json_.is_string(), "text"); }
  double number() const { return checked<double>(json_.is_number(), "a number"); }
  std::uint64_t count() const {
    return checked<std::uint64_t>(json_.is_number_unsigned(), "a whole number that is not negative");
  }
  bool flag() const { return checked<bool>(json_.is_boolean(), "true or false"); }

  template <class Read>
  auto list(const Read& read) const {
    if (!json_.is_array()) expected("a list");
    std::vector<std::invoke_result_t<Read, const Node&>> all;
    all.reserve(json_.size());
    for (const Json& each : json_)
      all.push_back(std::invoke(read, Node(each, fmt::format("{}[{}]", path_, all.size()))));
    return all;
  }

  /// Leaves `value` as it is if the field is absent.
  template <class Value, class Read>
  void take(const std::string& field, Value& value, const Read& read) const {
    if (has(field)) value = std::invoke(read, (*this)[field]);
  }

  std::vector<std::string> texts() const { return list(&Node::text); }
  std::vector<std::uint64_t> counts() const { return list(&Node::count); }

  template <class Enumeration>
  Enumeration one_of(Enumeration last) const {
    for (int i = 0; i <= static_cast<int>(last); ++i) {
      if (name(static_cast<Enumeration>(i)) == text()) return static_cast<Enumeration>(i);
    }
    expected(fmt::format("a known word such as '{}', but found {}", name(last), formats::quoted(text())));
  }

 private:
  template <class T>
  T checked(bool is_right, std::string_view what) const {
    if (!is_right) expected(what);
    return json_.get<T>();
  }

  const Json& json_;
  std::string path_;
};

vdm::Fact read_fact(const std::string& name, const Json& json) {
  if (json.is_null()) return {name, {}};
  if (json.is_number_unsigned()) return {name, json.get<std::uint64_t>()};
  if (json.is_number()) return {name, json.get<double>()};
  if (!json.is_structured()) return {name, json.is_string() ? json.get<std::string>() : json.dump()};
  std::vector<vdm::Fact> parts;
  for (const auto& [key, value] : json.items()) parts.push_back(read_fact(key, value));
  return json.is_array() ? vdm::Fact{name, vdm::Fact::List{parts}} : vdm::Fact{name, vdm::Fact::Record{parts}};
}

/// JSON has no infinity, so a value beyond the doubles was written as null.
double read_measure(const Node& node) {
  return node.json().is_null() ? std::numeric_limits<double>::infinity() : node.number();
}

vdm::Witness read_witness(const Node& node) {
  vdm::Witness witness{node["message"].text()};
  witness.points = node["points"].list([](const Node& point) {
    const std::vector<double> xyz = point.list(read_measure);
    if (xyz.size() != 3) point.expected("three coordinates");
    return vdm::Place{xyz[0], xyz[1], xyz[2]};
  });
  node.take("part", witness.part, &Node::text);
  node.take("facets", witness.facets, &Node::counts);
  node.take("lines", witness.lines, &Node::counts);
  node.take("measurement", witness.measurement, read_measure);
  node.take("tolerance", witness.tolerance, read_measure);
  for (const auto& [key, value] : node.json().items()) {
    if (value.is_boolean()) witness.flags.emplace_back(key, value.get<bool>());
  }
  return witness;
}

std::vector<vdm::Place> read_points(const Node& node) {
  // As many as a witness has. Two places are compared point by point.
  constexpr std::size_t most_points = 64;
  const std::string text = node.text();
  const char* const end = text.data() + text.size();
  std::vector<vdm::Place> points;
  for (const char* at = text.data(); at != end;) {
    for (double& x : points.emplace_back()) {
      const auto [after, error] =
          std::from_chars(std::find_if(at, end, [](char c) { return c != ' ' && c != ','; }), end, x);
      if (error != std::errc() || !std::isfinite(x) || points.size() > most_points)
        node.expected(fmt::format("up to {} points, as in '0 0 0, 1.5 0 0'", most_points));
      at = after;
    }
  }
  return points;
}

vdm::Fault read_fault(const Node& node) {
  if (!node.json().is_object()) return {.points = read_points(node)};
  vdm::Fault fault;
  node.take("part", fault.part, &Node::text);
  node.take("what", fault.what, &Node::text);
  node.take("at", fault.points, read_points);
  node.take("measurement", fault.measurement, &Node::number);
  return fault;
}

vdm::Waived read_waiver(const Node& node) {
  vdm::Waived waiver{.clauses = node["clause"].text(), .reason = node["reason"].text(), .count = node["count"].count()};
  node.take("part", waiver.part, &Node::text);
  return waiver;
}

void read_faults(const Node& node, vdm::Verdict& verdict) {
  vdm::FaultRecord record;
  if (node.has("places")) record.places = node["places"].list(read_fault);
  if (node.has("gone")) record.gone = node["gone"].list(read_fault);
  node.take("input_digest", record.input_digest, &Node::text);
  if (node.has("forgiven")) {
    const Node forgiven = node["forgiven"];
    record.in_baseline = forgiven["baseline"].count();
    forgiven.take("tolerance", record.tolerance, &Node::number);
    if (forgiven.has("waivers")) record.waived = forgiven["waivers"].list(read_waiver);
  }
  if (node.has("places") || node.has("gone") || node.has("forgiven"))
    verdict.faults = std::make_shared<const vdm::FaultRecord>(std::move(record));
  const std::uint64_t forgiven = forgiven_faults(verdict);
  if (forgiven > verdict.count || (verdict.status == vdm::Status::forgiven && forgiven < verdict.count))
    node.expected("a count of forgiven faults that fits its count and its status");
}

vdm::Finding read_finding(const Node& node) {
  vdm::Finding finding{node["kind"].text(), node["count"].count(), node["first_case"].count(),
                       node["witnesses"].list(read_witness)};
  node.take("replay", finding.replay, &Node::text);
  return finding;
}

vdm::ProofRecord read_proof(const Node& node) {
  vdm::ProofRecord proof{node["kind"].text(),   node["premises"].texts(), node["method"].text(),
                         node["solver"].text(), node["goals"].count(),    node["effort"].count()};
  proof.is_over_the_reals = !node.has("numbers") || node["numbers"].text() == "real";
  node.take("bound", proof.bound, &Node::text);
  node.take("uses", proof.uses, &Node::texts);
  node.take("smt2", proof.smt2, &Node::texts);
  node.take("smt2_premises", proof.smt2_premises, &Node::texts);
  node.take("smt2_counterexample", proof.smt2_counterexample, &Node::texts);
  if (node.has("confirmation")) {
    const Node checkers = node["confirmation"]["by"];
    if (!checkers.json().is_object()) checkers.expected("an object");
    vdm::Confirmation confirmation{.open = node["confirmation"]["open"].count()};
    std::uint64_t goals = confirmation.open;
    for (const auto& [key, value] : checkers.json().items())
      goals += confirmation.by.emplace_back(key, checkers[key].count()).second;
    if (goals != proof.goals) node["confirmation"].expected("counts that add up to the goals");
    proof.confirmation = std::move(confirmation);
  }
  if (!node.has("instance")) return proof;
  for (const auto& [key, value] : node["instance"].json().items())
    proof.instance.emplace_back(key, node["instance"][key].text());
  return proof;
}

/// What the report leaves out comes from the catalogue.
vdm::Clause read_clause(const Node& node, const std::string& command) {
  static const auto known = [] {
    std::pair<std::map<std::string, vdm::Clause>, std::map<std::string, std::string>> all;
    for (const vdm::Domain& domain : catalogue().domains()) {
      for (const vdm::Clause& clause : domain.clauses) {
        all.first.emplace(clause.id, clause);
        for (const vdm::Source& source : clause.sources) all.second.emplace(source.key, source.section);
      }
    }
    return all;
  }();
  const auto& [clauses, sections] = known;
  const std::string id = node["id"].text();
  vdm::Clause clause = clauses.contains(id)
                           ? clauses.at(id)
                           : vdm::Clause{.id = id,
                                         .statement = "(this version of solidspec does not know the clause)",
                                         .basis = vdm::Basis::sampled};
  clause.sources = node["sources"].list([&sections = sections](const Node& key) {
    return vdm::Source{key.text(), sections.contains(key.text()) ? sections.at(key.text()) : "?"};
  });
  clause.is_known_false = node.has("known_false") && node["known_false"].flag();
  // A replay makes its own clause count, even if that is known to be false.
  if (clause.is_known_false != (id.ends_with(".printed") && command != "replay"))
    node.expected("known_false on the ids that end in .printed, and no others");
  // A report that has no kinds of errata takes the catalogue's.
  if (node.has("erratum")) {
    vdm::Erratum erratum = clause.erratum.value_or(vdm::Erratum());
    erratum.kind = node["erratum"].one_of(vdm::Erratum::Kind::misprint);
    node.take("refutation", erratum.refutation, &Node::text);
    node.take("charitable", erratum.charitable, &Node::text);
    clause.erratum = std::move(erratum);
  }
  if (!clause.is_known_false) clause.erratum.reset();
  node.take("statement", clause.statement, &Node::text);
  node.take("formula", clause.formula, &Node::text);
  if (node.has("reading")) clause.reading = node["reading"].one_of(vdm::Reading::added);
  return clause;
}

vdm::Verdict read_verdict(const Node& node, const std::string& command) {
  using vdm::Status;
  vdm::Verdict verdict{read_clause(node, command)};
  if (command == "list" || command == "explain") return verdict;
  const Status status = node["status"].one_of(Status::forgiven);
  const auto [first, last] = command == "prove"      ? std::pair(Status::vacuous, Status::unknown)
                             : command == "campaign" ? std::pair(Status::undecided, Status::vacuous)
                                                     : std::pair(Status::holds, Status::undecided);
  const bool is_forgiven = status == Status::forgiven && (command == "check" || command == "verify");
  if ((status < first || status > last) && !is_forgiven) node["status"].expected("one that this command gives");
  if (node.has("bound") != (status == Status::bounded))
    node.expected("a bound with the status 'bounded', and no other");
  verdict.status = status;
  verdict.count = node["count"].count();
  verdict.witnesses = node["witnesses"].list(read_witness);
  node.take("count_is_lower_bound", verdict.count_is_lower_bound, &Node::flag);
  node.take("blocked_by", verdict.blocked_by, &Node::texts);
  node.take("cases", verdict.cases, &Node::count);
  node.take("replay", verdict.replay, &Node::text);
  node.take("samples", verdict.samples, &Node::count);
  // That of a sampled verdict says nothing of its clause.
  if (node.has("basis") && verdict.samples == 0 && status != Status::passed)
    verdict.clause.basis = node["basis"].one_of(vdm::Basis::sampled);
  if (node.has("tolerances")) {
    for (const auto& [key, value] : node["tolerances"].json().items())
      verdict.tolerances.push_back({key, node["tolerances"][key].number()});
  }
  if (node.has("findings")) verdict.findings = node["findings"].list(read_finding);
  read_faults(node, verdict);
  if (command == "prove") verdict.proof = read_proof(node);
  return verdict;
}

vdm::Result read_result(const Node& node, const std::string& command) {
  vdm::Result result{.name = node["name"].text(), .notes = node["notes"].texts(), .command = command};
  node.take("command", result.command, &Node::text);
  result.verdicts = node["clauses"].list([&](const Node& each) { return read_verdict(each, result.command); });
  node.take("error", result.error, &Node::text);
  if (!node["facts"].json().is_object()) node["facts"].expected("an object");
  for (const auto& [key, value] : node["facts"].json().items()) result.facts.push_back(read_fact(key, value));
  if (node.has("omitted"))
    result.omissions =
        node["omitted"].list([](const Node& each) { return std::pair(each["id"].text(), each["reason"].text()); });
  if (node.has("skipped"))
    result.skipped =
        node["skipped"].list([](const Node& each) { return vdm::Skipped{each["name"].text(), each["reason"].text()}; });
  const vdm::Outcome stated = node["verdict"].one_of(vdm::Outcome::error);
  node.take("input", result.input, &Node::count);
  result.is_incomplete = stated == vdm::Outcome::undecided && outcome(result) == vdm::Outcome::holds;
  node.take("incomplete", result.is_incomplete, &Node::flag);
  if (stated != outcome(result))
    node["verdict"].expected(fmt::format("'{}', which is what its clauses give", name(outcome(result))));
  return result;
}

/// Those of `list` and `explain`, which show the code as it was when they ran.
void read_definitions(const Node& results, Report& report) {
  for (const Node& result : results.list([](const Node& each) { return each; })) {
    for (const Node& clause : result["clauses"].list([](const Node& each) { return each; })) {
      if (!clause.has("definition")) continue;
      const Node code = clause["definition"];
      Definition& made =
          report.definitions[clause["id"].text()] = {code["file"].text(), code["line"].count(), code["text"].text()};
      clause.take("vdm", made.vdm, &Node::text);
      clause.take("vdm_definitions", made.vdm_definitions, &Node::text);
    }
  }
}

/// One domain may have no obligations, but a run of `prove` in which none has any proves nothing.
void require_obligations(const std::vector<vdm::Result>& results) {
  const auto is_of_prove = [](const vdm::Result& each) { return each.command == "prove"; };
  const auto says_something = [&](const vdm::Result& each) {
    return is_of_prove(each) &&
           (outcome(each) != vdm::Outcome::holds || !each.verdicts.empty() || !each.omissions.empty());
  };
  if (std::ranges::any_of(results, is_of_prove) && std::ranges::none_of(results, says_something))
    throw InputError("results: expected at least one clause from prove");
}

void require_foundations(const std::vector<vdm::Result>& results) {
  std::set<std::pair<std::string, std::optional<vdm::Status>>> statuses;
  for (const vdm::Result& result : results) {
    for (const vdm::Verdict& verdict : result.verdicts) statuses.emplace(verdict.clause.id, verdict.status);
  }
  for (const vdm::Result& result : results) {
    for (const vdm::Verdict& verdict : result.verdicts) {
      if (!verdict.proof || verdict.status == vdm::Status::unknown) continue;
      for (const std::string& id : verdict.proof->uses) {
        const bool share_a_bound =
            verdict.status == vdm::Status::bounded && statuses.contains({id, vdm::Status::bounded});
        if (!statuses.contains({id, vdm::Status::proved}) && !share_a_bound)
          throw InputError(fmt::format("{} rests on {}, which is not proved here", verdict.clause.id, id));
      }
    }
  }
}

void read_origin(const Node& root, ReportFile& file) try {
  file.report.arguments = root["run"]["arguments"].texts();
  const Node run = root["run"];
  run.take("folder", file.origin.folder, &Node::text);
  if (!run.has("inputs")) {
    file.origin_fault = "does not record which files its run read";
    return;
  }
  const auto inputs = run["inputs"].list([](const Node& each) {
    const std::string text = each.text();
    const std::size_t space = text.find(' ');
    if (space == std::string::npos) each.expected("a digest, a space and a path");
    return std::pair(text.substr(space + 1), text.substr(0, space));
  });
  file.origin.inputs.insert(inputs.begin(), inputs.end());
} catch (const InputError& error) {
  file.origin_fault = fmt::format("is damaged at {}", error.what());
}

}  // namespace

Report read_report(const std::string& path) { return read_report_file(path).report; }

ReportFile read_report_file(const std::string& path) {
  const Json json = formats::read_json(path, "JSON report", 1024);
  const Node root(json, "");
  if (!root.has("schema")) throw InputError(R"(is no JSON report of solidspec: it lacks "schema")");
  if (root["schema"].count() != 1)
    throw InputError(fmt::format("has schema {}, and this solidspec reads schema 1", root["schema"].count()));
  const std::string command = root["command"].text();
  Report report{command, {}, root["results"].list([&](const Node& each) { return read_result(each, command); })};
  if (root.has("run") && root["run"].has("shard")) {
    const Node node = root["run"]["shard"];
    const checks::Shard shard{node["index"].count(), node["count"].count()};
    if (shard.index == 0 || shard.index > shard.count || shard.count > checks::Shard::most)
      node.expected(fmt::format("an index from 1 to the count, and a count of at most {}", checks::Shard::most));
    if (command != "check" && command != "campaign") node.expected("a shard only of check or campaign");
    report.shard = shard;
    report.job = node["job"].text();
  }
  if (report.results.empty() && !(report.shard && command == "check")) root["results"].expected("at least one result");
  if (root["verdict"].one_of(vdm::Outcome::error) != report.outcome())
    root["verdict"].expected(fmt::format("'{}', which is what its results give", name(report.outcome())));
  if (root.has("gone_files"))
    report.gone_files = root["gone_files"].list(
        [](const Node& each) { return vdm::GoneFile{each["name"].text(), each["count"].count()}; });
  read_definitions(root["results"], report);
  require_obligations(report.results);
  require_foundations(report.results);
  ReportFile file{path, std::move(report)};
  read_origin(root, file);
  return file;
}

}  // namespace solidspec::cli
