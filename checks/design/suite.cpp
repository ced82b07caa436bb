#include "checks/design/suite.hpp"

#include "checks/generators/choices.hpp"
#include "solidspec/files/record_json.hpp"
#include "spec/design/appendix.hpp"
#include "spec/design/derivation.hpp"

namespace solidspec::checks {
namespace {

using namespace design;

/// The choices are used in turn. With none, the specification is the robot's.
class Generated {
 public:
  explicit Generated(const std::vector<int>& choices) : choices_(choices) {
    if (choices.empty()) {
      schema = robot::schema();
      return;
    }
    schema.root = name_of(0);
    for (std::size_t i = 0; i < type_count; ++i) add_type(i);
    for (int i = 0; i < 3; ++i) {
      schema.operation(vdm::operation(fmt::format("operation-{}", i)).reads({path()}).writes({path()}));
      schema.invariant(fmt::format("invariant-{}", i), {path(), path()});
    }
    for (int i = 0; i < 2; ++i) op_inheritances.push_back({image(), image()});
  }

  /// Questions to a joint, often on its axis and at its limit.
  std::vector<vdm::Verdict> ask_a_joint(const JointChecks& implementation) {
    const auto small = [&] { return Rational(static_cast<int>(below(7)) - 2); };
    const auto any_direction = [&] {
      Vector<Rational> made{small(), small(), small()};
      if (is_zero(made)) made.z() = 1;
      return made;
    };
    const Rational high = small();
    const robot::Bearing<Rational> bearing{robot::Frame::translation_by(any_direction()), any_direction(), high - 3,
                                           high};
    const Rational value = high - static_cast<int>(below(4));
    const robot::Joint prismatic = robot::PrismaticJoint<Rational>{bearing, value};
    const robot::Joint revolute = robot::RevoluteJoint<Rational>{bearing, value, {1, 0}};
    const Vector<Rational> way = below(3) == 0 ? any_direction() : bearing.direction;
    const Rational amount = small();
    std::vector<vdm::Verdict> all = call_check(
        implementation,
        TypeQuestion{below(2) == 0 ? prismatic : revolute, below(2) == 0 ? JointKind::prismatic : JointKind::revolute});
    std::ranges::move(call_check(implementation, DisplacementQuestion{prismatic, way * amount}),
                      std::back_inserter(all));
    std::ranges::move(call_check(implementation, RotationQuestion{revolute, amount, way}), std::back_inserter(all));
    return all;
  }

  Schema schema;
  std::vector<OpInheritance> op_inheritances;

 private:
  static constexpr std::size_t type_count = 6;

  static std::string name_of(std::size_t i) { return fmt::format("T{}", i); }
  std::size_t below(std::size_t count) { return static_cast<std::size_t>(choices_[used_++ % choices_.size()]) % count; }

  /// Types are made only of later ones.
  void add_type(std::size_t i) {
    Schema::Type& type = schema.types[name_of(i)];
    if (i + 1 == type_count) return;
    const auto later = [&] { return name_of(i + 1 + below(type_count - i - 1)); };
    const std::size_t kind = i == 0 ? 0 : below(5);
    if (kind == 3) {
      for (const char* suffix : {"a", "b"}) {
        type.alternatives.push_back(name_of(i) + suffix);
        schema.types[type.alternatives.back()].fields = {{"own", "", {later()}}};
      }
    } else if (kind == 4) {
      type.renames = later();
    } else {
      for (std::size_t k = 0; k < 3 - kind; ++k) type.fields.push_back({fmt::format("f{}", k), "", {later()}});
    }
  }

  std::string path() {
    std::string made;
    for (const Schema::Type* type = &schema.types.at(schema.root); made.empty() || below(4) > 0;) {
      if (!type->alternatives.empty()) {
        const std::string& chosen = type->alternatives[below(2)];
        made += '.' + chosen;
        type = &schema.types.at(chosen);
      }
      while (type->renames) type = &schema.types.at(*type->renames);
      if (type->fields.empty()) break;
      const Schema::Field& field = type->fields[below(type->fields.size())];
      made += '.' + field.name;
      type = &schema.types.at(field.parts[0]);
    }
    return made.substr(1);
  }

  Image image() {
    const Schema::Access& operation = schema.operations[below(3)];
    return {schema.route(operation.paths[0]).back().owner, operation.id};
  }

  const std::vector<int>& choices_;
  std::size_t used_ = 0;
};

std::vector<vdm::Verdict> judge_robotic_agent(const DesignSetting& setting) {
  const Design assigned = setting.derive(robotic_agent_schema(), {});
  return judge_against_appendix(assigned,
                                setting.redefine(assigned, robotic_agent_operations(), robotic_agent_redefinition()));
}

Trial tried(const std::vector<int>& choices, const DesignSetting& setting) {
  Generated given(choices);
  const Design design = setting.derive(given.schema, given.op_inheritances);
  std::vector<vdm::Verdict> all = judge_design(given.schema, design);
  std::ranges::move(judge_derivation(given.schema, given.op_inheritances, design), std::back_inserter(all));
  if (choices.empty()) all.push_back(appendix_clauses().own_robot.judge(design));
  std::ranges::move(choices.empty() ? judge_robotic_agent(setting) : given.ask_a_joint(setting.joint),
                    std::back_inserter(all));
  return {std::move(all), [=] { return SavedCase{{{"choices", choices}}}; }};
}

}  // namespace

Suite design_suite(const DesignSetting& setting) {
  const auto generator = [=](std::size_t index) {
    return experiments_on<std::array<Choice<60>, 97>>([=](const auto& choices) {
      return tried(index % 50 == 0 ? std::vector<int>() : std::vector<int>(choices.begin(), choices.end()), setting);
    });
  };
  const auto replay = [=](const formats::Json& data, const std::filesystem::path& /*folder*/) {
    return tried(formats::field_of<std::vector<int>>(data, "choices"), setting);
  };
  std::vector<vdm::Clause> judged(design_clauses().begin(), design_clauses().end());
  judged.insert(judged.end(), derivation_clauses().begin(), derivation_clauses().end());
  std::ranges::move(appendix_clauses().all(), std::back_inserter(judged));
  std::ranges::move(joint_check_clauses(), std::back_inserter(judged));
  return {"design", std::move(judged), generator, replay};
}

SuiteEntry design_suite_entry() {
  return {"design", [] { return design_suite({}); }};
}

}  // namespace solidspec::checks
