#include "solidspec/checks/suites/design.hpp"

#include "solidspec/checks/generators/choices.hpp"
#include "solidspec/model/formats/record_json.hpp"
#include "solidspec/spec/robot/robot.hpp"

namespace solidspec::checks {
namespace {

using namespace design;
using Derive = std::function<decltype(derived)>;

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

Trial tried(const std::vector<int>& choices, const Derive& derive) {
  const Generated given(choices);
  const Design design = derive(given.schema, given.op_inheritances);
  std::vector<vdm::Verdict> all = judge_design(given.schema, design);
  if (choices.empty()) all.push_back(judge_against_appendix(design));
  return {std::move(all), [=] { return SavedCase{{{"choices", choices}}}; }};
}

}  // namespace

Suite design_suite(const Derive& derive) {
  const auto generator = [=](std::size_t index) {
    return rc::gen::map(any<std::array<Choice<60>, 97>>(), [=](const auto& choices) -> Experiment {
      return [=] {
        return tried(index % 50 == 0 ? std::vector<int>() : std::vector<int>(choices.begin(), choices.end()), derive);
      };
    });
  };
  const auto replay = [=](const formats::Json& data, const std::filesystem::path& /*folder*/) {
    return tried(formats::field_of<std::vector<int>>(data, "choices"), derive);
  };
  const DesignClauses& own = design_clauses();
  return {"design",
          {own.classes, own.attributes, own.operations, own.part_of, own.inheritance, own.invariants, own.appendix},
          generator,
          replay};
}

}  // namespace solidspec::checks
