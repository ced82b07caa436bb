#include "spec/design/design.hpp"

#include "spec/design/appendix.hpp"
#include "spec/design/derivation.hpp"
#include "spec/design/joint_checks.hpp"
#include "spec/design/judging.hpp"
#include "spec/design/library.hpp"
#include "spec/thesis.hpp"

namespace solidspec::design {
namespace {

using vdm::Truth;

Truth operations_have_images(const Schema& schema, const Design& design) {
  Truth truth = Truth::vacuous();
  for (const Schema::Access& operation : schema.operations) {
    const auto is_image = [&](const auto& image) { return image.second.pre_images.contains(operation.id); };
    const auto has_image = [&](const auto& each) { return std::ranges::any_of(each.second.operations, is_image); };
    truth &= unless(std::ranges::any_of(design.classes, has_image), "no class has an image of {}", operation.id);
  }
  return truth;
}

Truth invariants_are_placed(const Schema& schema, const Design& design) {
  Truth truth = Truth::vacuous();
  for (const Schema::Access& invariant : schema.invariants) {
    std::size_t homes = 0;
    for (const auto& each : design.classes) {
      if (!each.second.invariants.contains(invariant.id)) continue;
      ++homes;
      for (const std::string& path : invariant.paths) {
        const auto owns = [&](const Schema::Step& step) { return design.class_of(step.owner) == each.first; };
        truth &= unless(std::ranges::any_of(schema.route(path), owns), "{} is in {}, which cannot reach {}",
                        invariant.id, each.first, path);
      }
    }
    truth &= unless(homes == 1, "{} is in {} classes", invariant.id, homes);
  }
  return truth;
}

Truth types_have_classes(const Schema& schema, const Design& design) {
  Truth truth;
  Names of_types;
  for (const auto& [name, type] : schema.types) {
    truth &= unless(design.classes.contains(design.class_of(name)), "the type {} has no class", name);
    of_types.insert(design.class_of(name));
  }
  for (const auto& [name, own] : design.classes)
    truth &= unless(own.is_shared || of_types.contains(name), "the class {} comes from no type", name);
  return truth;
}

/// `first`, and all that `next` leads to from there.
Names reached_from(const std::string& first, const std::function<std::vector<std::string>(const std::string&)>& next) {
  Names found;
  for (std::vector open{first}; !open.empty();) {
    const std::string name = open.back();
    open.pop_back();
    if (found.insert(name).second) std::ranges::move(next(name), std::back_inserter(open));
  }
  return found;
}

/// An alternative of a component counts as one, and so does the type that a component renames.
Truth classes_are_within_root(const Schema& schema, const Design& design) {
  const Names of_state = reached_from(schema.root, [&](const std::string& name) {
    const Schema::Type& type = schema.types.at(name);
    std::vector<std::string> types = type.alternatives;
    if (type.renames) types.push_back(*type.renames);
    for (const Schema::Field& field : type.fields) types.insert(types.end(), field.parts.begin(), field.parts.end());
    return types;
  });
  const Names components = reached_from(design.class_of(schema.root), [&](const std::string& whole) {
    std::vector<std::string> classes;
    for (const auto& [name, own] : design.classes) {
      if (own.part_of.contains(whole) || own.inherits.contains(whole)) classes.push_back(name);
      if (name == whole) classes.insert(classes.end(), own.inherits.begin(), own.inherits.end());
    }
    return classes;
  });
  Truth truth;
  for (const std::string& type : of_state)
    truth &= unless(components.contains(design.class_of(type)), "{} is no component of the root class",
                    design.class_of(type));
  return truth;
}

Truth fields_are_attributes(const Schema& schema, const Design& design) {
  const auto class_of = [&](const std::string& type) { return design.class_of(type); };
  Truth truth;
  std::map<std::string, Names> of_fields;
  for (const auto& [name, type] : schema.types) {
    const std::vector<Schema::Field>& attributes = class_for(design, name).attributes;
    Names& names = of_fields[class_of(name)];
    for (const Schema::Field& field : type.fields) {
      names.insert(field.name);
      truth &= unless(std::ranges::count(attributes, field.name, &Schema::Field::name) == 1 &&
                          std::ranges::equal(std::ranges::find(attributes, field.name, &Schema::Field::name)->parts,
                                             field.parts, {}, class_of, class_of),
                      "{} does not have one attribute {}, of the field's type", class_of(name), field.name);
    }
  }
  for (const auto& [name, own] : design.classes) {
    if (own.is_shared) continue;
    for (const Schema::Field& each : own.attributes)
      truth &= unless(of_fields[name].contains(each.name), "{}.{} comes from no field", name, each.name);
  }
  return truth;
}

Truth components_are_parts(const Schema& schema, const Design& design) {
  std::map<std::string, Names> wholes;
  for (const auto& [name, type] : schema.types) {
    for (const Schema::Field& field : type.fields) {
      for (const std::string& part : field.parts) wholes[design.class_of(part)].insert(design.class_of(name));
    }
  }
  Truth truth;
  for (const auto& each : wholes) truth &= unless(design.classes.contains(each.first), "{} is missing", each.first);
  for (const auto& [name, own] : design.classes) {
    truth &= has_just(name, "wholes", own.part_of, wholes[name]);
    truth &= unless(!design.above(name, &Class::part_of).contains(name), "{} is a part of itself", name);
  }
  return truth;
}

Truth special_types_inherit(const Schema& schema, const Design& design) {
  const auto specialises = [&](const std::string& special, const std::string& general) {
    return unless(design.class_of(special) == design.class_of(general) ||
                      class_for(design, special).inherits.contains(design.class_of(general)),
                  "{} does not inherit {}", design.class_of(special), design.class_of(general));
  };
  Truth truth;
  for (const auto& [name, type] : schema.types) {
    for (const std::string& each : type.alternatives) truth &= specialises(each, name);
    if (type.renames) truth &= specialises(name, *type.renames);
  }
  for (const auto& [name, own] : design.classes) {
    for (const std::string& general : design.above(name, &Class::inherits))
      truth &= unless(general != name && !own.part_of.contains(general) &&
                          !(design.classes.contains(general) && design.classes.at(general).part_of.contains(name)),
                      "{} inherits {}, which is itself, its whole or its part", name, general);
  }
  return truth;
}

Truth features_are_exported(const Schema& /*schema*/, const Design& design) {
  Truth truth = Truth::vacuous();
  for (const auto& [name, own] : design.classes)
    truth &= has_just(name, "exports", own.exports, own.is_shared ? Names() : own.features());
  return truth;
}

}  // namespace

Names Class::attribute_names() const {
  Names names;
  for (const Schema::Field& each : attributes) names.insert(each.name);
  return names;
}

Names Class::operation_names() const {
  Names names;
  for (const auto& each : operations) names.insert(each.first);
  return names;
}

Names Class::features() const {
  Names names = attribute_names();
  names.merge(operation_names());
  return names;
}

Names Design::above(const std::string& name, Names Class::* relation) const {
  Names found;
  for (std::vector open{name}; !open.empty();) {
    const auto own = classes.find(open.back());
    open.pop_back();
    if (own == classes.end()) continue;
    std::ranges::copy_if(own->second.*relation, std::back_inserter(open),
                         [&](const std::string& each) { return found.insert(each).second; });
  }
  return found;
}

const std::vector<vdm::ClauseOn<Schema, Design>>& design_clauses() {
  static const std::vector<vdm::ClauseOn<Schema, Design>> clauses{
      vdm::rule(as_printed("design.classes", "classes", "6.4.1",
                           "each type of the state has a class, and there is no redundant one",
                           "{class(T) | T ∈ types} = classes ∖ those that two classes share"),
                types_have_classes),
      vdm::rule(as_printed("design.classes.root", "classes", "6.4.1",
                           "the state has a root class, and the class of each of its types is a component of that",
                           "∀ T in the state · class(T) part-of⁺ root, itself or by inheritance"),
                classes_are_within_root),
      vdm::rule(
          as_printed("design.attributes", "attributes", "6.4.2",
                     "the fields of a type and the attributes of its class correspond one to one, with their types",
                     "∀ T · attributes(class(T)) = {v : class(U) | (v : U) ∈ fields(T)}"),
          fields_are_attributes),
      vdm::rule({"design.operations", "after any renaming, each operation still has an image in some class",
                 "∀ Op · ∃ C, Op′ ∈ operations(C) · Op ∈ pre-image(Op′)"},
                operations_have_images),
      vdm::rule(as_printed("design.part-of", "part-of", "6.2.1, 6.4.4",
                           "the class of a component is part of that of its composite and of no other, and none is its "
                           "own part",
                           "(class(U) part-of class(T) ⇔ ∃ v ∈ fields(T) · v : U) ∧ ¬∃ C · C part-of⁺ C"),
                components_are_parts),
      vdm::rule(
          as_printed(
              "design.inheritance", "inheritance", "6.4.1, 6.4.2, 6.4.4",
              "an alternative or a renamed type inherits the general one, and no class inherits itself, its whole "
              "or its part",
              "T = A | B ⇒ class(A) inherits class(T);  C inherits⁺ D ⇒ C ≠ D ∧ ¬(C part-of D) ∧ ¬(D part-of C)"),
          special_types_inherit),
      vdm::rule(as_printed("design.exported-features", "exported-features", "6.4.4",
                           "a class exports every attribute and operation, but one that two classes share exports none",
                           "∀ C · exports(C) = if C is a shared C₃ then {} else attributes(C) ∪ operations(C)"),
                features_are_exported),
      vdm::rule(as_printed("design.invariants", "invariant-placement", "6.4.5",
                           "each invariant is in one class, which reaches all its variables",
                           "∀ I · ∃! C · I ∈ invariants(C) ∧ variables(I) ⊆ reach(C)"),
                invariants_are_placed)};
  return clauses;
}

std::vector<vdm::Clause> clauses() {
  std::vector<vdm::Clause> all(design_clauses().begin(), design_clauses().end());
  all.insert(all.end(), derivation_clauses().begin(), derivation_clauses().end());
  for (const std::vector<vdm::Clause>& more : {appendix_clauses().all(), joint_check_clauses(),
                                               clauses_of(faculty_inherits_as_printed(), faculty_inherits(),
                                                          student_inherits(), borrow_has_two_cases(borrow_book()))})
    all.insert(all.end(), more.begin(), more.end());
  return all;
}

std::vector<vdm::Verdict> judge_design(const Schema& schema, const Design& design) {
  std::vector<vdm::Verdict> verdicts;
  for (const auto& each : design_clauses()) verdicts.push_back(each.judge(schema, design));
  return verdicts;
}

}  // namespace solidspec::design
