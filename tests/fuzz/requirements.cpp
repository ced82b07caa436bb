// The parser of requirements, on through their types and their evaluation.

#include <cstdlib>

#include "formats/requirement/parser.hpp"
#include "solidspec/files/input_error.hpp"
#include "spec/requirement/judge.hpp"
#include "spec/requirement/typing.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {  // NOLINT(*-naming)
  using namespace solidspec;
  using requirement::Type;
  using requirement::Value;
  const auto labelled = [](auto thing, const char* label) {
    thing.label = label;
    return thing;
  };
  const Type number{Type::Kind::number};
  const Type types{
      Type::Kind::record,
      {labelled(number, "volume"), labelled(number, "area"), labelled(Type{Type::Kind::sequence, {number}, 3}, "size"),
       labelled(Type{Type::Kind::record}, "properties")}};
  const Value near_two = Value::of_number({1.999, 2.001});
  const std::vector facts{
      labelled(Value{.kind = Value::Kind::missing, .text = "it is open"}, "volume"), labelled(near_two, "area"),
      labelled(Value::holding(Value::Kind::sequence, {Value::exactly(0.1), near_two, near_two}), "size"),
      labelled(Value::holding(Value::Kind::record, {labelled(Value::of_text("brass"), "material")}), "properties")};
  try {
    const auto formula = formats::formula::parse_formula({reinterpret_cast<const char*>(data), size});
    require_well_typed(formula, types);
    const vdm::Answer answer = judge(formula, facts).answer;
    if (answer.doubts ? answer.doubts->empty() : !answer.truth && answer.truth.witnesses().empty()) std::abort();
    // What a report shows of it must mean the same.
    const vdm::Answer again = judge(formats::formula::parse_formula(formula.words_of(formula.root)), facts).answer;
    if (again.doubts.has_value() != answer.doubts.has_value() || again.truth.faults() != answer.truth.faults())
      std::abort();
  } catch (const formats::InputError&) {
    return 0;
  }
  return 0;
}
