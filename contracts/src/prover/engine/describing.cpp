#include <fmt/format.h>

#include "solidspec/prover/engine/standard.hpp"

// Theorems and operations over Terms, as parts of a VDM-SL module.

namespace solidspec::proofs {
namespace {

using syntax::Node;

/// What the prover takes from the example is printed as it is there.
std::string remark_on(const Declaration& declaration) {
  std::vector<std::string> frozen(declaration.frozen.size());
  std::ranges::transform(declaration.frozen, frozen.begin(), &Declaration::Frozen::description);
  return frozen.empty() ? "" : fmt::format("Only where {}", fmt::join(frozen, ", "));
}

std::vector<Node> parameters_of(const syntax::Type& call) {
  std::vector<Node> all;
  all.reserve(call.labels.size());
  for (const std::string& label : call.labels)
    all.push_back(variable(label == "in" ? "input" : label == "out" ? "result" : label, call.part(all.size())));
  return all;
}

}  // namespace

std::function<void(syntax::ModuleText&)> describer_of(const Obligation& obligation, const syntax::Type& (*type)()) {
  return [id = obligation.clause.id, pose = obligation.problems.at(0), type](syntax::ModuleText& module) {
    const Node x = variable("x", type());
    Notation notation(x);
    const Problem problem = pose(Notation::context());
    Node premises = syntax::truth(true);
    for (const auto& each : problem.premises)
      premises = formula(syntax::Op::conjunction, {premises, notation.on_every_path(each)});
    module.functions.push_back(
        {id,
         {x},
         formula(syntax::Op::implication, {premises, notation.on_every_path(problem.conclusion)}),
         remark_on(problem.declaration)});
  };
}

OperationNotation::OperationNotation(const std::string& id, const vdm::Frame& frame, const syntax::Type& call,
                                     syntax::ModuleText& module)
    : parameters_(parameters_of(call)), notation_(node(syntax::Op::make, call, parameters_)), module_(module) {
  const bool has_state = parameters_.size() > 2;
  module.operations.push_back({id, parameters_[has_state ? 1 : 0]->type, parameters_.back()->type,
                               has_state ? parameters_[0]->type : nullptr, frame.reads, frame.writes});
}

void OperationNotation::add(const vdm::Clause& clause, bool is_post, FunctionRef<Formula()> evaluate) {
  syntax::Statement made{clause.id, parameters_, notation_.on_every_path(evaluate), remark_on(declaration)};
  if (!is_post) made.parameters.resize(parameters_.size() / 2);
  syntax::OperationText& operation = module_.operations.back();
  // VDM-SL has the frame in the operation's heading.
  const bool stands_apart = clause.is_known_false || clause.id == operation.id + ".write-frame";
  (stands_apart ? module_.functions : is_post ? operation.post : operation.pre).push_back(std::move(made));
}

}  // namespace solidspec::proofs
