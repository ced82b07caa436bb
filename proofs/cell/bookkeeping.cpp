#include "proofs/cell/obligations.hpp"
#include "solidspec/prover/modules/obligations.hpp"
#include "solidspec/syntax/specification_text.hpp"
#include "solidspec/vdm/module.hpp"
#include "spec/cell/operations.hpp"

namespace solidspec::proofs {
namespace {

vdm::Specification cell_module() {
  using namespace cell;
  return vdm::Module<CellState>("cell")
      .operation<Passage>(move_contract(), carry)
      .operation<Thing>(pick_contract(), take)
      .operation<Release>(place_contract(), let_go)
      .theorem<CellState>(held_part_bears_nothing());
}

}  // namespace

Obligations cell_obligations() { return obligations_of(cell_module()); }

void describe_cell(syntax::ModuleText& module) {
  module = text_of(cell_module());
  const syntax::Node self = variable("self", syntax::type_of<cell::CellState>());
  for (const vdm::Condition& each : vdm::detail::conditions_of<cell::CellState>(cell::state_invariant()))
    module.functions.push_back(statement_of(each.clause.id, each.holds, {self}));
}

}  // namespace solidspec::proofs
