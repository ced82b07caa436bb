#include "spec/design/appendix.hpp"

#include "spec/design/judging.hpp"
#include "spec/design/robotic_agent.hpp"
#include "spec/thesis.hpp"

namespace solidspec::design {
namespace {

/// A class as the appendix lists it.
struct Listing {
  Names attributes = {};
  Names inherits = {};
  Names part_of = {};
  Names operations = {};               ///< The final ones.
  std::optional<Names> at_first = {};  ///< Where it tells which are assigned initially.
};

Names six_operations() {
  return {"Translate-link", "Rotate-link", "Move-wrist-t", "Move-wrist-or", "Move-wrist-otr", "Move-wrist-otrs"};
}

const std::map<std::string, Listing>& listings() {
  const Names six = six_operations();
  static const std::map<std::string, Listing> all{
      {"Robot", {{"Base-coord: Transformation", "Robot-arm: Manipulator"}, {}, {}, six, six}},
      {"Manipulator",
       {{"Links: list of Armtype", "Joints: list of Jointtype", "Gripper: Grippertype"}, {}, {"Robot"}, six, six}},
      {"Armtype",
       {{"Linkid: ID-Rep", "Geometry: Structure"},
        {},
        {"Manipulator"},
        {"Translate-the-link", "Rotate-the-link"},
        six}},
      {"Jointtype",
       {{}, {}, {"Manipulator", "Grippertype"}, {"Check-Joint-type", "Check-displacement", "Check-rotation"}, six}},
      {"Prisjoint", {.inherits = {"Jointtype"}}},
      {"Revoljoint", {.inherits = {"Jointtype"}}},
      {"Grippertype", {{"Wrist: Wristtype", "Finger-Grip-Joints: map Fingertype to Jointtype"}, {}, {"Manipulator"}}},
      {"Wristtype", {{"Geometry: Structure"}, {}, {"Grippertype"}}},
      {"Fingertype", {{"Fingerid: ID-Rep", "Geometry: Structure"}, {}, {"Grippertype"}}},
      {"Structure", {{}, {"Solid"}, {"Armtype", "Wristtype", "Fingertype"}, {"Translate-dist", "Rotate-angle"}, six}}};
  return all;
}

/// The appendix has only the names of the operations that step 2 makes. Their signatures and assertions are those of
/// chapter 4 for which the names stand.
const std::map<std::string, Method>& redefined_operations() {
  const std::string moves = "(axis: Axis-Rep, dist: Dist-Rep)";
  const std::string turns = "(axis: Axis-Rep, theta: Angle-Rep)";
  static const std::map<std::string, Method> all{
      {"Translate-the-link", {{}, moves, {asserted::link_translated}}},
      {"Rotate-the-link", {{}, turns, {asserted::link_rotated}}},
      {"Check-Joint-type", {{}, "(kind: Prisjoint | Revoljoint) → Boolean", {asserted::joint_type}}},
      {"Check-displacement", {{}, "(v: Vectortype) → Boolean", {asserted::within_displacement, asserted::along_axis}}},
      {"Check-rotation",
       {{}, "(θ: Angle-Rep, a: Axis-Rep) → Boolean", {asserted::within_rotation, asserted::about_axis}}},
      {"Translate-dist", {{}, moves, {asserted::solid_translated}}},
      {"Rotate-angle", {{}, turns, {asserted::solid_rotated}}}};
  return all;
}

/// An operation of chapter 4 stands for itself, and any other for those that state one of its assertions.
Method meaning_of(const std::string& name) {
  static const OperationTexts texts = robotic_agent_operations();
  if (const auto text = texts.find(name); text != texts.end()) {
    Method own{{name}, text->second.signature};
    for (const Assertion& each : text->second.assertions) own.assertions.insert(each.formula);
    return own;
  }
  Method own = redefined_operations().at(name);
  for (const auto& [operation, text] : texts) {
    for (const Assertion& each : text.assertions) {
      if (own.assertions.contains(each.formula)) own.pre_images.insert(operation);
    }
  }
  return own;
}

/// `holds(name, found, wanted)` for each operation that a class has, and should have.
vdm::Truth for_listed_operations(const Design& design, const auto& holds) {
  vdm::Truth truth = vdm::Truth::vacuous();
  for (const auto& [owner, listing] : listings()) {
    for (const auto& [name, method] : class_for(design, owner).operations) {
      if (listing.operations.contains(name))
        truth &= holds(fmt::format("{}.{}", owner, name), method, meaning_of(name));
    }
  }
  return truth;
}

vdm::Truth has_the_listed_classes(const Design& design) {
  Names wanted{"Transformation", "Solid", "ID-Rep"};
  vdm::Truth truth;
  for (const auto& [name, listing] : listings()) {
    const Class& own = class_for(design, name);
    Names attributes;
    for (const Schema::Field& each : own.attributes) attributes.insert(fmt::format("{}: {}", each.name, each.type));
    truth &= has_just(name, "attributes", attributes, listing.attributes);
    truth &= has_just(name, "general classes", own.inherits, listing.inherits);
    truth &= has_just(name, "wholes", own.part_of, listing.part_of);
    wanted.insert(name);
  }
  Names found;
  for (const auto& each : design.classes) found.insert(each.first);
  return truth &= has_just("the design", "classes", found, wanted);
}

vdm::Truth has_the_initial_operations(const Design& design) {
  vdm::Truth truth = unless(!class_for(design, "Grippertype").operations.contains("Translate-link"),
                            "Grippertype has Translate-link, which affects none of its attributes");
  for (const auto& [name, listing] : listings()) {
    if (listing.at_first)
      truth &= has_just(name, "operations", class_for(design, name).operation_names(), *listing.at_first);
  }
  return truth;
}

vdm::Truth has_the_final_operations(const Design& design) {
  vdm::Truth truth;
  for (const auto& [name, listing] : listings())
    truth &= has_just(name, "operations", class_for(design, name).operation_names(), listing.operations);
  return truth;
}

vdm::Truth has_the_signatures(const Design& design) {
  return for_listed_operations(design, [](const std::string& name, const Method& found, const Method& wanted) {
    return unless(found.signature == wanted.signature, "{} is {}, and should be {}", name, found.signature,
                  wanted.signature);
  });
}

vdm::Truth has_the_assertions(const Design& design) {
  return for_listed_operations(design, [](const std::string& name, const Method& found, const Method& wanted) {
    return has_just(name, "assertions", found.assertions, wanted.assertions) &=
           has_just(name, "pre-images", found.pre_images, wanted.pre_images);
  });
}

vdm::Truth own_robot_agrees(const Design& design) {
  using Pairs = std::vector<std::pair<std::string, std::string>>;
  vdm::Truth truth;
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
  const Names six{"arm.translate-link", "arm.rotate-link",    "arm.move-wrist-t",
                  "arm.move-wrist-or",  "arm.move-wrist-otr", "arm.move-wrist-otrs"};
  for (const std::string name : {"Robot", "Manipulator", "Link", "Joint", "RigidSolid"})
    truth &= has_just(name, "operations", class_for(design, name).operation_names(), six);
  return truth;
}

}  // namespace

const AppendixClauses& appendix_clauses() {
  static const AppendixClauses clauses{
      vdm::rule({"design.appendix-a",
                 "the design of solidspec's own robot has the relations of Appendix A, and its six operations, by "
                 "name, where that first assigns them",
                 "relations(Appendix A) ⊆ relations(derived(robot)) ∧ operations(C) = the six",
                 {{"periyasamy:Appendix-A", "Appendix A"}}},
                own_robot_agrees),
      vdm::rule(as_printed("design.appendix-a.assigned", "Appendix-A", "Appendix A",
                           "ROBOT, MANIPULATOR, ARMTYPE, JOINTTYPE and STRUCTURE are first assigned Translate-link, "
                           "Rotate-link and the four Move-wrist operations; GRIPPERTYPE does not get Translate-link",
                           "∀ C · operations(C) after step 1 = initially assigned operations(C)"),
                has_the_initial_operations),
      {vdm::rule(as_printed("design.appendix-a.classes", "Appendix-A", "Appendix A",
                            "there are just the ten classes listed and the three assumed, and each listed one has just "
                            "its attributes with their types, and its inherits and part-of",
                            "∀ C · attributes(C), inherits(C), part-of(C) = as listed"),
                 has_the_listed_classes),
       vdm::rule(as_printed("design.appendix-a.operations", "Appendix-A", "Appendix A",
                            "in the end ROBOT and MANIPULATOR have the six; ARMTYPE has Translate-the-link and "
                            "Rotate-the-link; JOINTTYPE has Check-Joint-type, Check-displacement and Check-rotation; "
                            "STRUCTURE has Translate-dist and Rotate-angle; and the others have none",
                            "∀ C · operations(C) after step 3 = final set of operations(C)"),
                 has_the_final_operations),
       vdm::rule(
           as_printed("design.appendix-a.signatures", "Appendix-A", "Appendix A, 4.3.3, 4.3.4",
                      "each of the six operations of an arm has its own header, and any other operation takes the free "
                      "variables of its assertions",
                      "∀ C, Op ∈ operations(C) · signature(Op) = header(Op), or variables(assertions(Op))"),
           has_the_signatures),
       vdm::rule(also_citing("operations",
                             as_printed("design.appendix-a.content", "Appendix-A", "Appendix A, 6.4.3",
                                        "each operation implements just the assertions for which its name stands, and "
                                        "is the image of just the operations that state one of them",
                                        "∀ Op′ · pre-images(Op′) = {Op | assertions(Op) ∩ assertions(Op′) ≠ {}}")),
                 has_the_assertions)}};
  return clauses;
}

std::vector<vdm::Clause> AppendixClauses::all() const {
  std::vector<vdm::Clause> clauses{own_robot, assigned};
  clauses.insert(clauses.end(), finished.begin(), finished.end());
  return clauses;
}

std::vector<vdm::Verdict> judge_against_appendix(const Design& assigned, const Design& finished) {
  std::vector verdicts{appendix_clauses().assigned.judge(assigned)};
  for (const auto& each : appendix_clauses().finished) verdicts.push_back(each.judge(finished));
  return verdicts;
}

}  // namespace solidspec::design
