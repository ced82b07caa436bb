#include "checks/gate/fact_table.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "formats/requirement/tokens.hpp"
#include "solidspec/support/errors.hpp"
#include "solidspec/syntax/type.hpp"

namespace solidspec::checks {
namespace fact_table {
namespace {

using requirement::Type;
using requirement::Value;

enum class Source : std::uint8_t {
  stated,    ///< A count, a text, or a number that means the decimal which is reported.
  enclosed,  ///< Only its enclosure tells what it is.
  features   ///< Found within `--tolerance`, and taken as reported.
};

struct Row {
  std::string_view names;
  Type type;
  Source source = Source::stated;
  std::vector<std::string> needs = {};
  std::vector<std::string> lost_with = {};  ///< It may have a value without these, but if not, they are the cause.
};

Type list_of(Type element, std::optional<std::size_t> length = {}) {
  return {Type::Kind::sequence, {std::move(element)}, length};
}

Type record_of(const std::vector<Row>& rows) {
  Type record{Type::Kind::record};
  for (const Row& row : rows) {
    for (std::string& name : syntax::split_names(row.names))
      record.parts.emplace_back(row.type).label = std::move(name);
  }
  return record;
}

std::vector<Row> all_rows() {
  using enum Source;
  const Type number{Type::Kind::number};
  const Type text{Type::Kind::text};
  const Type point = list_of(number, 3);
  const Type properties{Type::Kind::record};
  const auto rows_of = [](const std::vector<Row>& fields) { return list_of(record_of(fields)); };
  const Type feature = rows_of({{"part, name, shape, in_hole", text},
                                {"area, radius, half_angle, height", number},
                                {"centre, axis, normal", point}});
  const Type pairs = rows_of({{"first, second", text}, {"volume, tolerance", number}, {"point", point}});
  const Type encounter = record_of({{"step, segment, share, time, distance", number},
                                    {"bodies", list_of(text, 2)},
                                    {"joints", properties},
                                    {"points", list_of(point, 2)}});
  const Type contacts = rows_of({{"first, second", text}, {"area", number}});
  const std::vector<std::string> parts_valid{"product.membership", "assembly.closed"};
  const std::vector<std::string> compared{"assembly.no-interference"};
  return {
      {"shells", number, stated, {}, parts_valid},
      {"volume", number, enclosed, {"face.planar", "face.simple", "solid.closed", "solid.oriented", "assembly.closed"}},
      {"area", number, enclosed, {"face.planar", "face.simple"}, parts_valid},
      {"genus",
       number,
       stated,
       {"solid.closed", "solid.oriented", "solid.edge-manifold", "solid.vertex-manifold", "assembly.closed"}},
      {"size", point, enclosed, {}, parts_valid},
      {"bounds", list_of(point, 2), enclosed, {}, parts_valid},
      {"format, profile, unit, config, srdf", text},
      // Meshes and scenes.
      {"facets, vertices, faces, planarity, weld, welded_vertices, collapsed_facets, objects, instances", number},
      // STEP files and products.
      {"parts, tolerance, rotation_error", number},
      {"file_unit, evaluator", text},
      {"features, holes", number, features, {"assembly.closed"}},
      {"hole, feature", feature, features, {"assembly.closed"}},
      {"gap", number, features},
      {"interferences", number, features, {"assembly.closed"}, compared},
      {"interference",
       rows_of({{"subassembly", text}, {"count", number}, {"pairs", pairs}}),
       features,
       {"assembly.closed"},
       compared},
      {"part", rows_of({{"name, instance_of, evaluator", text}, {"volume", number}, {"properties", properties}}),
       features, parts_valid},
      {"healed", rows_of({{"part, repair", text}, {"count", number}, {"entities", list_of(number)}})},
      {"primitive", rows_of({{"name, part", text}, {"properties", properties}})},
      {"idle", list_of(text)},
      {"properties", properties},
      // Robots.
      {"links, joints, degrees_of_freedom, joints_with_geometry, joint_gap, mimic_tolerance", number},
      {"mass", number, enclosed},
      // Cells.
      {"steps, failed_step", number},
      {"distance", number, enclosed},
      {"nearest, first_collision", encounter, features},
      {"pick", rows_of({{"step", number}, {"part, grip", text}, {"gripped", rows_of({{"finger, feature", text}})}})},
      {"place", rows_of({{"step, clearance", number}, {"part, on", text}, {"mating, consequent", contacts}}), features},
      {"held", text}};
}

const std::vector<Row>& rows() {
  static const std::vector<Row> all = all_rows();
  return all;
}

Value missing(std::string why) { return {.kind = Value::Kind::missing, .text = std::move(why)}; }

/// Each number is the first of `enclosures`, which is then taken off, while there are any.
Value value_of(const vdm::Fact& fact, std::span<const vdm::Enclosure>& enclosures) {
  const auto* const list = std::get_if<vdm::Fact::List>(&fact.value);
  const auto* const record = std::get_if<vdm::Fact::Record>(&fact.value);
  if (list != nullptr || record != nullptr) {
    std::vector<Value> parts;
    for (const vdm::Fact& each : list != nullptr ? list->items : record->fields)
      parts.emplace_back(value_of(each, enclosures)).label = each.name;
    return Value::holding(list != nullptr ? Value::Kind::sequence : Value::Kind::record, std::move(parts));
  }
  if (const auto* const text = std::get_if<std::string>(&fact.value)) return Value::of_text(*text);
  if (!enclosures.empty()) return Value::of_number(std::exchange(enclosures, enclosures.subspan(1)).front());
  if (const auto* const count = std::get_if<std::uint64_t>(&fact.value)) return Value::exactly(*count);
  if (const auto* const number = std::get_if<double>(&fact.value); number != nullptr && std::isfinite(*number))
    return Value::exactly(formats::formula::as_written(*number));
  return missing((fact.name.empty() ? "an element" : fact.name) + " has no value for this input");
}

KnownFact read(const Row& row, const std::string& name, const vdm::Result& result) {
  const auto fact = std::ranges::find(result.facts, name, &vdm::Fact::name);
  const bool is_listed = fact != result.facts.end();
  std::vector<std::string> failed;
  if (is_listed) failed = unmet(row.needs, result.verdicts);
  if (failed.empty() && (!is_listed || std::holds_alternative<std::monostate>(fact->value)))
    failed = unmet(row.lost_with, result.verdicts);
  if (!failed.empty())
    return {.value = missing(fmt::format("{} needs {}", name, fmt::join(failed, ", "))),
            .blocked_by = std::move(failed)};
  if (!is_listed)
    return {
        missing(fmt::format("this input has no fact {0}; to pass over such inputs, start with '{0} <> nil =>'", name))};
  const bool is_enclosed = result.exact_facts && result.exact_facts->values.contains(name);
  if (row.source == Source::enclosed && !is_enclosed) return {missing(name + " is not known for this input")};
  std::span<const vdm::Enclosure> enclosures;
  if (is_enclosed) enclosures = result.exact_facts->values.at(name);
  KnownFact known{value_of(*fact, enclosures), row.source == Source::features};
  if (is_enclosed && result.exact_facts->tolerances.contains(name)) {
    known.is_toleranced = true;
    known.tolerances = result.exact_facts->tolerances.at(name);
  }
  const auto tolerance = std::ranges::find(result.facts, "tolerance", &vdm::Fact::name);
  if (row.source == Source::features && tolerance != result.facts.end())
    known.tolerances = {{"tolerance", std::get<double>(tolerance->value)}};
  return known;
}

}  // namespace
}  // namespace fact_table

const requirement::Type& fact_types() {
  static const requirement::Type all = fact_table::record_of(fact_table::rows());
  return all;
}

KnownFact known_fact(const std::string& name, const vdm::Result& result) {
  for (const fact_table::Row& row : fact_table::rows()) {
    if (std::ranges::count(syntax::split_names(row.names), name) == 0) continue;
    KnownFact known = fact_table::read(row, name, result);
    known.value.label = known.value.cause = name;
    return known;
  }
  throw InternalError("there is no fact " + name);
}

}  // namespace solidspec::checks
