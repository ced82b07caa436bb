#include "spec/design/derivation.hpp"

#include "spec/design/judging.hpp"
#include "spec/thesis.hpp"

namespace solidspec::design {
namespace {

using Inheritances = std::vector<OpInheritance>;
using ClassPair = std::pair<std::string, std::string>;

bool is_on_its_way(const Schema& schema, const Schema::Access& operation, const auto& holds) {
  return std::ranges::any_of(operation.paths,
                             [&](const std::string& path) { return std::ranges::any_of(schema.route(path), holds); });
}

vdm::Truth operations_follow_variables(const Schema& schema, const Inheritances& /*found*/, const Design& design) {
  vdm::Truth truth;
  for (const auto& type : schema.types) {
    const auto is_of_the_type = [&](const Schema::Step& step) {
      return step.owner == type.first || (!type.second.is_simple() && std::ranges::count(step.types, type.first) > 0);
    };
    Names wanted;
    for (const Schema::Access& operation : schema.operations) {
      if (is_on_its_way(schema, operation, is_of_the_type)) wanted.insert(operation.id);
    }
    const Class& own = class_for(design, type.first);
    truth &= has_just(type.first, "operations", own.operation_names(), wanted);
    for (const auto& [name, method] : own.operations) truth &= has_just(name, "pre-images", method.pre_images, {name});
  }
  return truth;
}

bool is_part_or_whole(const Design& design, const std::string& a, const std::string& b) {
  return design.above(a, &Class::part_of).contains(b) || design.above(b, &Class::part_of).contains(a);
}

/// For each pair of classes that part-of does not relate, the operations of the second that one of the first inherits.
std::map<ClassPair, Names> inherited_operations(const Inheritances& found, const Design& design) {
  std::map<ClassPair, Names> inherited;
  for (const auto& [special, general] : found) {
    if (special.owner != general.owner && !is_part_or_whole(design, special.owner, general.owner))
      inherited[{special.owner, general.owner}].insert(general.operation);
  }
  return inherited;
}

Names with_ancestors(const Design& design, const std::string& name) {
  Names all = design.above(name, &Class::inherits);
  all.insert(name);
  return all;
}

bool would_make_cycle(const Design& design, const ClassPair& pair) {
  return with_ancestors(design, pair.second).contains(pair.first);
}

/// Some class would then inherit its own part or whole, which section 6.4.4 rules out.
bool would_meet_part_of(const Design& design, const ClassPair& pair) {
  return std::ranges::any_of(design.classes, [&](const auto& heir) {
    return with_ancestors(design, heir.first).contains(pair.first) &&
           std::ranges::any_of(with_ancestors(design, pair.second), [&](const std::string& general) {
             return heir.second.part_of.contains(general) || class_for(design, general).part_of.contains(heir.first);
           });
  });
}

bool is_special_type(const Schema& schema, const ClassPair& pair) {
  return schema.types.contains(pair.first) && schema.types.contains(pair.second) &&
         (schema.types.at(pair.first).renames == pair.second ||
          std::ranges::count(schema.types.at(pair.second).alternatives, pair.first) > 0);
}

vdm::Truth inherit_by_operations(const Schema& schema, const Inheritances& found, const Design& design) {
  vdm::Truth truth = vdm::Truth::vacuous();
  std::set<ClassPair> in_full;
  for (const auto& [pair, operations] : inherited_operations(found, design)) {
    if (operations != class_for(design, pair.second).operation_names()) continue;
    in_full.insert(pair);
    if (would_make_cycle(design, pair) || would_meet_part_of(design, pair)) continue;
    truth &= unless(class_for(design, pair.first).inherits.contains(pair.second),
                    "{} Op-inherits every operation of {}, but does not inherit it", pair.first, pair.second);
  }
  for (const auto& [name, own] : design.classes) {
    for (const std::string& general : own.inherits) {
      if (class_for(design, general).is_shared || is_special_type(schema, {name, general})) continue;
      truth &= unless(in_full.contains({name, general}), "{} inherits {}, but not all its operations", name, general);
    }
  }
  return truth;
}

Names attributes_affected(const Schema& schema, const std::string& type, const Names& operations) {
  Names affected;
  for (const Schema::Field& field : schema.types.at(type).fields) {
    const auto is_the_field = [&](const Schema::Step& step) { return step.owner == type && step.field == field.name; };
    for (const Schema::Access& operation : schema.operations) {
      if (operations.contains(operation.id) && is_on_its_way(schema, operation, is_the_field))
        affected.insert(field.name);
    }
  }
  return affected;
}

vdm::Truth share_a_new_class(const Schema& schema, const Inheritances& found, const Design& design) {
  vdm::Truth truth = vdm::Truth::vacuous();
  for (const auto& each : inherited_operations(found, design)) {
    const ClassPair& pair = each.first;
    const Class& special = class_for(design, pair.first);
    const Class& general = class_for(design, pair.second);
    if (would_make_cycle(design, pair) ||
        (each.second == general.operation_names() && special.inherits.contains(pair.second)))
      continue;
    const auto is_the_new_class = [&](const std::string& name) {
      const Class& own = class_for(design, name);
      return own.is_shared && general.inherits.contains(name) && own.operation_names() == each.second &&
             own.attribute_names() == attributes_affected(schema, pair.second, each.second) && own.exports.empty();
    };
    truth &= unless(std::ranges::any_of(special.inherits, is_the_new_class),
                    "{} and {} inherit no hidden class with just the operations that they share, and their attributes",
                    pair.first, pair.second);
  }
  return truth;
}

/// The classes of the objects that hold all the variables, from the root down.
std::vector<std::string> holders_of(const Schema& schema, const Schema::Access& invariant) {
  const std::vector<Schema::Step> first = schema.route(invariant.paths.at(0));
  std::vector<std::string> holders{schema.root};
  for (std::size_t depth = 1; depth < first.size(); ++depth) {
    const auto goes_the_same_way = [&](const std::string& path) {
      const std::vector<Schema::Step> own = schema.route(path);
      return own.size() > depth && own[depth - 1].field == first[depth - 1].field &&
             own[depth].owner == first[depth].owner;
    };
    if (!std::ranges::all_of(invariant.paths, goes_the_same_way)) break;
    holders.push_back(first[depth].owner);
  }
  return holders;
}

vdm::Truth invariants_are_in_smallest(const Schema& schema, const Inheritances& /*found*/, const Design& design) {
  vdm::Truth truth = vdm::Truth::vacuous();
  for (const Schema::Access& invariant : schema.invariants) {
    const std::string smallest = holders_of(schema, invariant).back();
    truth &= unless(class_for(design, smallest).invariants.contains(invariant.id),
                    "{} is not in {}, the smallest class that holds its variables", invariant.id, smallest);
  }
  return truth;
}

}  // namespace

const std::vector<DerivationClause>& derivation_clauses() {
  static const std::vector<DerivationClause> clauses{
      vdm::rule(as_printed("design.operations.assigned", "operations", "6.4.3",
                           "at first a class has an image of an operation just if that accesses one of its attributes, "
                           "or a variable of its composite type; each image has one pre-image",
                           "Op′ ∈ operations(class(T)) ⇔ ∃ v accessed by Op · v ∈ fields(T) ∨ (v : T ∧ composite(T))"),
                operations_follow_variables),
      vdm::rule(as_printed("design.inheritance.by-operations", "inheritance", "6.4.4",
                           "beyond what their types say, one class inherits another just if it Op-inherits all its "
                           "operations, unless that would make a cycle or go together with part-of",
                           "(C₁, C₂) ∈ C_I ⇒ (C₁ inherits C₂ ⇔ ∀ Op₂ ∈ C₂ · ∃ Op₁ ∈ C₁ · Op₁ Op-inherits Op₂)"),
                inherit_by_operations),
      vdm::rule(as_printed("design.inheritance.shared", "inheritance", "6.4.4",
                           "where a class Op-inherits from another but does not inherit it, both inherit a new class "
                           "with copies of those operations and just the attributes that they affect, and no exports",
                           "∃ C₃ · operations(C₃) = {Op₂ ∈ C₂ | ∃ Op₁ ∈ C₁ · Op₁ Op-inherits Op₂} ∧ attributes(C₃) = "
                           "affected ∧ exports(C₃) = {} ∧ C₁ inherits C₃ ∧ C₂ inherits C₃"),
                share_a_new_class),
      vdm::rule(as_printed("design.invariants.smallest", "invariant-placement", "6.4.5",
                           "an invariant goes to the class that has all its variables, or else to the smallest class "
                           "above theirs",
                           "I ∈ invariants(C) for the lowest C of which one object holds variables(I)"),
                invariants_are_in_smallest)};
  return clauses;
}

std::vector<vdm::Verdict> judge_derivation(const Schema& schema, const std::vector<OpInheritance>& op_inheritances,
                                           const Design& design) {
  std::vector<vdm::Verdict> verdicts;
  for (const DerivationClause& each : derivation_clauses())
    verdicts.push_back(each.judge(schema, op_inheritances, design));
  return verdicts;
}

}  // namespace solidspec::design
