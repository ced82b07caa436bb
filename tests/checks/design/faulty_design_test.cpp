#include "checks/design/suite.hpp"
#include "tests/support/faulty.hpp"

namespace solidspec::testing {
namespace faulty_design {

using namespace design;

void check_caught(const checks::DesignSetting& setting, const std::vector<std::string>& ids) {
  check_falsified(run_campaign(checks::design_suite(setting), {.cases = 200, .shrink_budget = 0}), ids);
}

checks::DesignSetting deriving_wrongly(const std::function<void(Design&, const Schema&)>& spoil) {
  return {.derive = [=](const Schema& schema, const std::vector<OpInheritance>& found) {
    Design made = derived(schema, found);
    spoil(made, schema);
    return made;
  }};
}

checks::DesignSetting spoiling_each(const std::function<void(Class&)>& spoil) {
  return deriving_wrongly([=](Design& made, const Schema&) {
    for (auto& each : made.classes) spoil(each.second);
  });
}

checks::DesignSetting deciding(const std::function<void(Redefinition&)>& change) {
  return {.redefine = [=](const Design& first, const OperationTexts& texts, Redefinition decided) {
    change(decided);
    return redefined(first, texts, decided);
  }};
}

TEST_CASE("the design suite passes the derivation, and catches one that gives nothing") {
  CHECK(holds(run_campaign(checks::design_suite({}), {})));
  check_caught(deriving_wrongly([](Design& made, const Schema&) { made = {}; }),
               {"design.classes", "design.classes.root", "design.attributes", "design.operations", "design.part-of",
                "design.inheritance", "design.invariants", "design.appendix-a", "design.appendix-a.classes"});
}

TEST_CASE("a derivation that adds classes, attributes, parts or operations is caught") {
  const auto generous = [](Design& made, const Schema& schema) {
    made.classes["Spare"];
    for (auto& [name, own] : made.classes) {
      own.attributes.push_back({"spare", "Spare", {"Spare"}});
      if (name != "Spare") own.part_of.insert("Spare");
      own.operations[schema.operations[0].id].pre_images = {schema.operations[0].id};
    }
  };
  check_caught(deriving_wrongly(generous), {"design.classes", "design.attributes", "design.part-of",
                                            "design.operations.assigned", "design.appendix-a.assigned"});
}

TEST_CASE("six operations of other names are not those of Appendix A") {
  const auto rename_one = [](Class& own) {
    if (own.operations.erase("arm.rotate-link") > 0) own.operations["arm.wave"];
  };
  check_caught(spoiling_each(rename_one), {"design.appendix-a"});
}

TEST_CASE("a feature that is hidden, or one that a shared class exports, is caught") {
  check_caught(spoiling_each([](Class& own) { own.exports = own.is_shared ? Names() : own.operation_names(); }),
               {"design.exported-features"});
  check_caught(spoiling_each([](Class& own) { own.exports = own.features(); }),
               {"design.exported-features", "design.inheritance.shared"});
}

TEST_CASE("a derivation that ignores Op-inheritance, or puts every invariant in the root, is caught") {
  check_caught({.derive = [](const Schema& schema, const std::vector<OpInheritance>&) { return derived(schema, {}); }},
               {"design.inheritance.by-operations", "design.inheritance.shared"});
  const auto all_in_root = [](Design& made, const Schema& schema) {
    for (auto& each : made.classes)
      made.classes.at(schema.root).invariants.merge(std::exchange(each.second.invariants, {}));
  };
  check_caught(deriving_wrongly(all_in_root), {"design.invariants.smallest"});
}

TEST_CASE("the operations of Appendix A are told apart by name, signature and content") {
  check_caught(deciding([](Redefinition& decided) { decided.names[asserted::joint_type] = "Check-kind"; }),
               {"design.appendix-a.operations"});
  check_caught(deciding([](Redefinition& decided) { decided.emptied.clear(); }), {"design.appendix-a.operations"});
  const auto swap_two = [](Redefinition& decided) {
    std::swap(decided.names[asserted::solid_translated], decided.names[asserted::solid_rotated]);
  };
  check_caught(deciding(swap_two), {"design.appendix-a.signatures", "design.appendix-a.content"});
}

TEST_CASE("a faulty check of a joint is caught") {
  const JointChecks right = reference_joint_checks();
  JointChecks careless{[](const TypeQuestion& in) { return in.joint.index() == 0; },
                       [](const DisplacementQuestion& in) { return parallel(bearing_of(in.joint).direction, in.v); },
                       [](const RotationQuestion& in) { return in.angle <= bearing_of(in.joint).high; }};
  check_caught({.joint = careless},
               {"design.check-joint-type.answer", "design.check-displacement.answer", "design.check-rotation.answer"});
  careless.rotation = [&](const RotationQuestion& in) {
    return right.rotation(in) && in.angle != bearing_of(in.joint).high;
  };
  check_caught({.joint = careless}, {"design.check-rotation.answer"});
}

TEST_CASE("a joint of the other kind is not checked") {
  const Vector<Rational> up{0, 0, 1};
  const robot::Bearing<Rational> bearing{robot::Frame::translation_by(up), up, 0, 1};
  const JointChecks right = reference_joint_checks();
  CHECK(vdm::ids_of_violated(
            call_check(right, DisplacementQuestion{robot::RevoluteJoint<Rational>{bearing, 0, {1, 0}}, up})) ==
        std::vector<std::string>{"design.check-displacement.prismatic"});
  CHECK(vdm::ids_of_violated(call_check(right, RotationQuestion{robot::PrismaticJoint<Rational>{bearing, 0}, 1, up})) ==
        std::vector<std::string>{"design.check-rotation.revolute"});
}

}  // namespace faulty_design
}  // namespace solidspec::testing
