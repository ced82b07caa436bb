#include "solidspec/prover/modules/argument.hpp"

#include "solidspec/syntax/partial.hpp"
#include "solidspec/syntax/reflection.hpp"

namespace solidspec::proofs {
namespace {

using Role = Sequent::Line::Role;

class TracingStage final : public Stage {
 public:
  explicit TracingStage(std::size_t longest_path) : trace_(longest_path) { sequent_.longest_path = longest_path; }

  Sequent finish() && {
    sequent_.rounds = trace_.rounds();
    return std::move(sequent_);
  }

  Datum any(const std::string& name, const syntax::Type& type) override {
    if (is_recursive(type)) throw Unmodelled("a type holds itself, which the prover cannot model");
    return of(sequent_.variables.emplace_back(variable(name, type)));
  }
  Datum constant(const syntax::Type& type, const syntax::Value& value) override { return of(literal(type, value)); }
  Datum part(const Datum& whole, std::size_t place) override { return of(field(whole.node, place)); }
  Datum equal(const Datum& a, const Datum& b) override { return of(formula(syntax::Op::equal, {a.node, b.node})); }
  Datum is_valid(const Datum& datum) override { return with_requirements("an invariant", validity(datum.node)); }

  Datum call(const std::string& name, const vdm::Code& code, const std::vector<Datum>& arguments) override {
    std::vector<syntax::Node> nodes(arguments.size());
    std::ranges::transform(arguments, nodes.begin(), &Datum::node);
    return with_requirements(name, code.traced(name, nodes));
  }

  void assume(const std::string& statement, const Datum& truth) override {
    if (!is_truth(truth.node, true)) sequent_.lines.push_back({Role::premise, truth.node, statement});
  }
  void claim(const std::string& statement, const Datum& truth) override {
    sequent_.lines.push_back({Role::claim, truth.node, statement});
  }

 private:
  static Datum of(const syntax::Node& node) { return {node->type, node}; }

  Datum with_requirements(const std::string& place, const syntax::Node& result) {
    for (const syntax::Requirement& each : trace_.take_requirements())
      sequent_.lines.push_back(
          {Role::requirement, each.condition, fmt::format("in {}, {}", place, words_for(each.kind).second), each});
    return of(result);
  }

  syntax::Trace trace_;
  Sequent sequent_;
};

class RunningStage final : public Stage {
 public:
  explicit RunningStage(const std::vector<syntax::Value>& values) : next_(values.begin()) {}

  Datum any(const std::string& /*name*/, const syntax::Type& type) override { return constant(type, *next_++); }
  Datum constant(const syntax::Type& type, const syntax::Value& value) override { return {&type, {}, value}; }
  Datum part(const Datum& whole, std::size_t place) override {
    return constant(whole.type->part(place), whole.value.parts.at(place));
  }
  Datum equal(const Datum& a, const Datum& b) override { return of(are_equal(*a.type, a.value, b.value)); }
  Datum is_valid(const Datum& datum) override { return of(syntax::is_valid(*datum.type, datum.value)); }

  Datum call(const std::string& /*name*/, const vdm::Code& code, const std::vector<Datum>& arguments) override {
    std::vector<syntax::Value> values(arguments.size());
    std::ranges::transform(arguments, values.begin(), &Datum::value);
    return constant(*code.result, code.run(values));
  }

  void assume(const std::string& statement, const Datum& truth) override {
    if (truth.value.number == 0) throw Run{Run::Outcome::outside_premises, statement};
  }
  void claim(const std::string& statement, const Datum& truth) override {
    if (truth.value.number == 0) throw Run{Run::Outcome::fails, statement};
  }

 private:
  static Datum of(bool truth) { return {&syntax::type_of<bool>(), {}, {truth}}; }

  std::vector<syntax::Value>::const_iterator next_;
};

}  // namespace

Sequent traced(const Argument& argument) {
  for (const std::size_t longest_path : {32U, 16U, 10U, 6U}) {
    try {
      TracingStage stage(longest_path);
      argument(stage);
      return std::move(stage).finish();
    } catch (const syntax::TooManyPaths&) {
      continue;
    }
  }
  throw syntax::TooManyPaths();
}

Run run_on(const Argument& argument, const std::vector<syntax::Value>& values) {
  try {
    RunningStage stage(values);
    argument(stage);
    return {Run::Outcome::holds};
  } catch (const Run& ended) {
    return ended;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    return {Run::Outcome::throws, error.what()};
  } catch (...) {
    return {Run::Outcome::throws, "an exception"};
  }
}

std::pair<std::string_view, std::string_view> words_for(syntax::Requirement::Kind kind) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 9> words{
      {{"map-application", "a map is applied only to its keys"},
       {"index", "every index is within its sequence"},
       {"nonempty", "no end is taken of an empty sequence"},
       {"alternative", "an optional or a union holds what is taken from it"},
       {"natural", "no natural number becomes negative"},
       {"divisor", "no divisor is zero"},
       {"overflow", "no machine integer overflows"},
       {"no-exception", "no exception is thrown"},
       {"followed", "every loop ends soon enough to be followed"}}};
  return words.at(static_cast<std::size_t>(kind));
}

}  // namespace solidspec::proofs
