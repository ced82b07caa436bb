#include "solidspec/vdm/specification.hpp"

#include "solidspec/syntax/specification_text.hpp"
#include "solidspec/syntax/trace.hpp"

namespace solidspec::vdm {
namespace {

using syntax::Node;
using syntax::Statement;

std::vector<Statement> statements_of(const std::vector<Condition>& conditions, const std::vector<Node>& parameters) {
  std::vector<Statement> all;
  for (const Condition& each : conditions) {
    if (!each.clause.is_known_false) all.push_back(statement_of(each.clause.id, each.holds, parameters));
  }
  return all;
}

Statement theorem_text(const Routine& theorem, const Node& input) {
  Node premises = syntax::truth(true);
  for (const Statement& each : statements_of(theorem.pre, {input}))
    premises = formula(syntax::Op::conjunction, {premises, each.body});
  const Node conclusion = statement_of(theorem.id, theorem.post.at(0).holds, {input}).body;
  return {
      theorem.id, {input}, formula(syntax::Op::implication, {premises, conclusion}), theorem.post[0].clause.statement};
}

}  // namespace

Statement statement_of(const std::string& id, const Code& code, const std::vector<Node>& parameters) {
  syntax::Trace trace;
  Statement made{id, parameters, code.traced(id, parameters)};
  for (const syntax::Requirement& each : trace.take_requirements()) {
    if (each.kind == syntax::Requirement::Kind::followed)
      throw Unmodelled(id + " has a loop, which cannot be printed as an expression; use a quantifier");
  }
  return made;
}

Node Code::traced(const std::string& name, std::span<const Node> arguments) const {
  if (!trace) throw Unmodelled(name + " is not generic; let it take `const auto&`");
  return syntax::Trace::current().on_every_path(*result, [&] { return trace(arguments); });
}

Clause Specification::initial_clause() const {
  return {name + ".initial", is_reification() ? "the initial state is valid, and stands for the abstract initial state"
                                              : "the initial state meets its invariant"};
}

std::vector<std::string> Specification::unimplemented() const {
  std::vector<std::string> ids = abstract.operations;
  std::erase_if(ids, [&](const std::string& id) {
    return std::ranges::any_of(routines, [&](const Routine& each) { return each.id == id && each.implementation.run; });
  });
  return ids;
}

syntax::ModuleText text_of(const Specification& specification) {
  const syntax::Type& state = specification.stated_type();
  syntax::ModuleText text{specification.name};
  if (specification.has_state())
    text.initial =
        literal(state, specification.is_reification() ? specification.abstract.initial : specification.initial);
  if (specification.is_reification())
    text.functions.push_back(
        statement_of("retrieve", specification.abstract.retrieve, {variable("concrete", *specification.state)}));
  for (const Routine& each : specification.routines) {
    const Node input = variable("input", *each.input);
    if (each.kind == Routine::Kind::theorem) {
      text.functions.push_back(theorem_text(each, input));
      continue;
    }
    const bool has_state = each.kind == Routine::Kind::operation;
    const Node old = variable("old", state);
    const Node result = variable("result", *each.result);
    text.operations.push_back(
        {each.id, each.input, each.result, has_state ? &state : nullptr, each.frame.reads, each.frame.writes,
         statements_of(each.pre, has_state ? std::vector{old, input} : std::vector{input}),
         statements_of(each.post, has_state ? std::vector{old, input, variable("now", state), result}
                                            : std::vector{input, result})});
  }
  return text;
}

std::string as_vdm(const Specification& specification) { return as_vdm(text_of(specification)); }

}  // namespace solidspec::vdm
