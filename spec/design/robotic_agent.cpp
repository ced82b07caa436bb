#include "spec/design/robotic_agent.hpp"

namespace solidspec::design {

Schema robotic_agent_schema() {
  const auto field = [](const char* name, const char* type) { return Schema::Field{name, type, {type}}; };
  Schema made;
  made.root = "Robot";
  for (const char* name : {"Prisjoint", "Revoljoint", "Transformation", "Solid", "ID-Rep"}) made.types[name] = {};
  made.types["Robot"].fields = {field("Base-coord", "Transformation"), field("Robot-arm", "Manipulator")};
  made.types["Manipulator"].fields = {{"Links", "list of Armtype", {"Armtype"}},
                                      {"Joints", "list of Jointtype", {"Jointtype"}},
                                      field("Gripper", "Grippertype")};
  made.types["Armtype"].fields = {field("Linkid", "ID-Rep"), field("Geometry", "Structure")};
  made.types["Jointtype"].alternatives = {"Prisjoint", "Revoljoint"};
  made.types["Grippertype"].fields = {
      field("Wrist", "Wristtype"), {"Finger-Grip-Joints", "map Fingertype to Jointtype", {"Fingertype", "Jointtype"}}};
  made.types["Wristtype"].fields = {field("Geometry", "Structure")};
  made.types["Fingertype"].fields = {field("Fingerid", "ID-Rep"), field("Geometry", "Structure")};
  // Section 4.2.1 makes the two names equal, and the appendix takes Solid for the one that is there already.
  made.types["Structure"].renames = "Solid";

  std::vector<std::string> accessed{"Robot-arm.Links.Linkid", "Robot-arm.Links.Geometry", "Robot-arm.Joints"};
  for (const char* name : {"Translate-link", "Rotate-link"}) made.operation(vdm::operation(name).writes(accessed));
  accessed.emplace_back("Robot-arm.Gripper.Wrist.Geometry");
  for (const char* name : {"Move-wrist-t", "Move-wrist-or", "Move-wrist-otr", "Move-wrist-otrs"})
    made.operation(vdm::operation(name).reads({"Base-coord"}).writes(accessed));
  return made;
}

OperationTexts robotic_agent_operations() {
  const Assertion kind{asserted::joint_type, "Jointtype", {"kind: Prisjoint | Revoljoint"}, true};
  const Assertion displacement{asserted::within_displacement, "Jointtype", {"v: Vectortype"}, true};
  const Assertion along{asserted::along_axis, "Jointtype", {"v: Vectortype"}, true};
  const Assertion rotation{asserted::within_rotation, "Jointtype", {"θ: Angle-Rep"}, true};
  const Assertion about{asserted::about_axis, "Jointtype", {"a: Axis-Rep"}, true};
  const Assertion link_moves{asserted::link_translated, "Armtype", {"axis: Axis-Rep", "dist: Dist-Rep"}};
  const Assertion link_turns{asserted::link_rotated, "Armtype", {"axis: Axis-Rep", "theta: Angle-Rep"}};
  const Assertion moves{asserted::solid_translated, "Structure", link_moves.variables};
  const Assertion turns{asserted::solid_rotated, "Structure", link_turns.variables};
  const std::string destination = "(destination: Transformation)";
  return {{"Translate-link", {"(tlink: ID-Rep, dist: Dist-Rep)", {kind, link_moves, moves}}},
          {"Rotate-link", {"(rlink: ID-Rep, theta: Angle-Rep)", {kind, link_turns, turns}}},
          {"Move-wrist-t", {destination, {kind, displacement, along, link_moves, moves}}},
          {"Move-wrist-or", {destination, {kind, rotation, link_turns, turns}}},
          {"Move-wrist-otr",
           {destination, {kind, displacement, along, rotation, about, link_moves, moves, link_turns, turns}}},
          {"Move-wrist-otrs", {destination, {kind, displacement, rotation, link_moves, moves, link_turns, turns}}}};
}

}  // namespace solidspec::design
