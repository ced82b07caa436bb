#include "model/design/derive.hpp"

namespace solidspec::design {
namespace {

void add_types(const Schema& schema, Design& design) {
  for (const auto& [name, type] : schema.types) {
    Class& own = design.classes[name];
    own.attributes = type.fields;
    own.is_simple = type.is_simple();
    if (type.renames) own.inherits.insert(*type.renames);
    if (type.has_invariant) own.invariants.insert("inv-" + name);
    for (const std::string& each : type.alternatives) design.classes[each].inherits.insert(name);
    for (const Schema::Field& field : type.fields) {
      for (const std::string& part : field.parts) design.classes[part].part_of.insert(name);
    }
  }
}

/// Section 6.4.3, step 1: the class of every variable on the way gets an image, unless it is of a simple type.
void add_operation(const Schema& schema, const Schema::Access& operation, Design& design) {
  for (const std::string& path : operation.paths) {
    for (const Schema::Step& step : schema.route(path)) {
      design.classes[step.owner].operations[operation.id].pre_images = {operation.id};
      for (const std::string& type : step.types) {
        if (!design.classes[type].is_simple) design.classes[type].operations[operation.id].pre_images = {operation.id};
      }
    }
  }
}

/// Section 6.4.5: the smallest class through which all its variables are reached.
std::string home_of(const Schema& schema, const Schema::Access& invariant) {
  std::vector<Schema::Step> common = schema.route(invariant.paths.at(0));
  for (const std::string& path : invariant.paths) {
    const std::vector<Schema::Step> route = schema.route(path);
    std::size_t depth = 1;
    while (depth < std::min(common.size(), route.size()) && common[depth - 1].field == route[depth - 1].field &&
           common[depth].owner == route[depth].owner)
      ++depth;
    common.resize(depth);
  }
  return common.back().owner;
}

/// Section 6.4.4. If only some of the general class's operations are inherited, they go into a class of their own.
void add_inheritance(const Schema& schema, const std::string& special, const std::string& general,
                     const Names& inherited, Design& design) {
  if (special == general || design.above(special, &Class::part_of).contains(general) ||
      design.above(general, &Class::part_of).contains(special) ||
      design.above(general, &Class::inherits).contains(special))
    return;
  const Class& whole = design.classes.at(general);
  const auto is_whole_or_part = [&](const std::string& name) {
    return std::ranges::any_of(design.classes, [&](const auto& each) {
      return (each.first == special || design.above(each.first, &Class::inherits).contains(special)) &&
             (each.second.part_of.contains(name) || design.classes.at(name).part_of.contains(each.first));
    });
  };
  if (inherited.size() == whole.operations.size() && !is_whole_or_part(general) &&
      std::ranges::none_of(design.above(general, &Class::inherits), is_whole_or_part)) {
    design.classes.at(special).inherits.insert(general);
    return;
  }
  Class shared{.is_shared = true};
  Names affected;
  for (const Schema::Access& operation : schema.operations) {
    if (!inherited.contains(operation.id)) continue;
    shared.operations[operation.id].pre_images = {operation.id};
    for (const std::string& path : operation.paths) {
      for (const Schema::Step& step : schema.route(path)) {
        if (step.owner == general) affected.insert(step.field);
      }
    }
  }
  std::ranges::copy_if(whole.attributes, std::back_inserter(shared.attributes),
                       [&](const Schema::Field& each) { return affected.contains(each.name); });
  const std::string name = fmt::format("{}And{}", special, general);
  design.classes[name] = std::move(shared);
  for (const std::string& each : {special, general}) design.classes.at(each).inherits.insert(name);
}

}  // namespace

Design derived(const Schema& schema, const std::vector<OpInheritance>& op_inheritances) {
  Design design;
  add_types(schema, design);
  for (const Schema::Access& operation : schema.operations) add_operation(schema, operation, design);
  for (const Schema::Access& invariant : schema.invariants)
    design.classes[home_of(schema, invariant)].invariants.insert(invariant.id);
  std::map<std::pair<std::string, std::string>, Names> inherited;
  for (const auto& [special, general] : op_inheritances)
    inherited[{special.owner, general.owner}].insert(general.operation);
  for (const auto& [pair, operations] : inherited) add_inheritance(schema, pair.first, pair.second, operations, design);
  for (auto& [name, own] : design.classes) {
    if (!own.is_shared) own.exports = own.features();
  }
  return design;
}

}  // namespace solidspec::design
