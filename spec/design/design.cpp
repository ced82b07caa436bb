#include "solidspec/spec/design/design.hpp"

#include "solidspec/spec/design/library.hpp"
#include "solidspec/spec/thesis.hpp"

namespace solidspec::design {
namespace {

using vdm::Truth;

template <class... Parts>
Truth unless(bool holds, fmt::format_string<const Parts&...> message, const Parts&... parts) {
  return vdm::or_else(holds, [&] { return vdm::Witness{fmt::format(message, parts...)}; });
}

const Class& class_for(const Design& design, const std::string& type) {
  static const Class none;
  const auto found = design.classes.find(design.class_of(type));
  return found == design.classes.end() ? none : found->second;
}

Truth operations_have_images(const Schema& schema, const Design& design) {
  Truth truth = Truth::vacuous();
  for (const Schema::Access& operation : schema.operations) {
    const auto is_image = [&](const auto& image) { return image.second.contains(operation.id); };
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

}  // namespace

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

const DesignClauses& design_clauses() {
  static const DesignClauses clauses{
      as_printed("design.classes", "classes", "6.4.1", "each type of the state has a class",
                 "∀ T ∈ types · class(T) ∈ design"),
      as_printed("design.attributes", "attributes", "6.4.2", "each field of a type is an attribute of its class",
                 "∀ T, v ∈ fields(T) · v ∈ attributes(class(T))"),
      as_printed("design.operations", "operations", "6.4.3", "each operation has an image in some class",
                 "∀ Op · ∃ C, Op′ ∈ operations(C) · Op ∈ pre-image(Op′)"),
      as_printed("design.part-of", "part-of", "6.4.4",
                 "the class of a component is part of that of its composite, and none is its own part",
                 "∀ T, v ∈ fields(T) · class(type(v)) part-of class(T) ∧ ¬∃ C · C part-of⁺ C"),
      as_printed("design.inheritance", "inheritance", "6.4.4",
                 "an alternative or a renamed type inherits the general one, and no class inherits itself, its whole "
                 "or its part",
                 "T = A | B ⇒ class(A) inherits class(T);  C inherits⁺ D ⇒ C ≠ D ∧ ¬(C part-of D) ∧ ¬(D part-of C)"),
      as_printed("design.invariants", "invariant-placement", "6.4.5",
                 "each invariant is in one class, which reaches all its variables",
                 "∀ I · ∃! C · I ∈ invariants(C) ∧ variables(I) ⊆ reach(C)"),
      as_printed("design.appendix-a", "Appendix-A", "Appendix A",
                 "the robot's design has the relations of Appendix A, and its six operations where that assigns them",
                 "relations(Appendix A) ⊆ relations(derived(robot))")};
  return clauses;
}

std::vector<vdm::Clause> clauses() {
  const DesignClauses& own = design_clauses();
  return {own.classes,
          own.attributes,
          own.operations,
          own.part_of,
          own.inheritance,
          own.invariants,
          own.appendix,
          faculty_inherits_as_printed().clause,
          faculty_inherits().clause};
}

std::vector<vdm::Verdict> judge_design(const Schema& schema, const Design& design) {
  Truth classes;
  Truth attributes;
  Truth parts;
  Truth inheritance;
  for (const auto& [name, type] : schema.types) {
    const std::string& own = design.class_of(name);
    classes &= unless(design.classes.contains(own), "the type {} has no class", name);
    for (const Schema::Field& field : type.fields) {
      attributes &=
          unless(std::ranges::count(class_for(design, name).attributes, field.name, &Schema::Field::name) == 1,
                 "{} does not have one attribute {}", own, field.name);
      for (const std::string& part : field.parts)
        parts &=
            unless(class_for(design, part).part_of.contains(own), "{} is not part of {}", design.class_of(part), own);
    }
    const auto specialises = [&](const std::string& special, const std::string& general) {
      return unless(design.class_of(special) == design.class_of(general) ||
                        class_for(design, special).inherits.contains(design.class_of(general)),
                    "{} does not inherit {}", design.class_of(special), design.class_of(general));
    };
    for (const std::string& each : type.alternatives) inheritance &= specialises(each, name);
    if (type.renames) inheritance &= specialises(name, *type.renames);
  }
  for (const auto& [name, own] : design.classes) {
    parts &= unless(!design.above(name, &Class::part_of).contains(name), "{} is a part of itself", name);
    for (const std::string& general : design.above(name, &Class::inherits))
      inheritance &=
          unless(general != name && !own.part_of.contains(general) &&
                     !(design.classes.contains(general) && design.classes.at(general).part_of.contains(name)),
                 "{} inherits {}, which is itself, its whole or its part", name, general);
  }
  const DesignClauses& own = design_clauses();
  return {verdict(own.classes, classes),
          verdict(own.attributes, attributes),
          verdict(own.operations, operations_have_images(schema, design)),
          verdict(own.part_of, parts),
          verdict(own.inheritance, inheritance),
          verdict(own.invariants, invariants_are_placed(schema, design))};
}

vdm::Verdict judge_against_appendix(const Design& design) {
  using Pairs = std::vector<std::pair<std::string, std::string>>;
  Truth truth;
  for (const auto& [part, whole] : Pairs{{"Manipulator", "Robot"},
                                         {"Link", "Manipulator"},
                                         {"Joint", "Manipulator"},
                                         {"Gripper", "Manipulator"},
                                         {"Joint", "Gripper"},
                                         {"Wrist", "Gripper"},
                                         {"Finger", "Gripper"},
                                         {"RigidSolid", "Link"}})
    truth &= unless(class_for(design, part).part_of.contains(whole), "{} is not part of {}", part, whole);
  for (const auto& [special, general] : Pairs{{"PrismaticJoint", "Joint"}, {"RevoluteJoint", "Joint"}})
    truth &= unless(class_for(design, special).inherits.contains(general), "{} does not inherit {}", special, general);
  for (const std::string name : {"Robot", "Manipulator", "Link", "Joint", "RigidSolid"})
    truth &= unless(class_for(design, name).operations.size() == 6, "{} does not have the six operations", name);
  return verdict(design_clauses().appendix, truth);
}

}  // namespace solidspec::design
