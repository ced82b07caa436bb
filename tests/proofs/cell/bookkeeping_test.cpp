#include <catch2/catch.hpp>

#include "proofs/cell/obligations.hpp"
#include "solidspec/prover/modules/obligations.hpp"
#include "solidspec/vdm/module.hpp"
#include "spec/cell/operations.hpp"

namespace solidspec::testing {
namespace {

std::set<vdm::Status> statuses_of_all(const std::vector<proofs::Obligation>& obligations) {
  std::set<vdm::Status> statuses;
  for (const proofs::Obligation& each : obligations)
    statuses.insert(discharge(each).verdict.value_or(vdm::Verdict{}).status.value_or(vdm::Status::unknown));
  return statuses;
}

TEST_CASE("A cell's operations are proved, and refuted when one forgets its bookkeeping", "[cell]") {
  CHECK(statuses_of_all(proofs::cell_obligations()) == std::set{vdm::Status::proved});
  // It meets its postcondition, but a part on another then has no higher level.
  const auto without_level = [](auto& state, const auto& release) {
    const vdm::Local<vdm::Nat, decltype(state)> level = vdm::Nat(0);
    state.supports.insert_or_assign(release.part, vdm::make<cell::Support>(release.target, level));
    state.held.reset();
  };
  const auto still_at_rest = [](auto& state, const auto& part) {
    state.held = vdm::make<std::optional<cell::Thing>>(part);
  };
  const auto leaves_it_behind = [](auto& /*state*/, const auto& /*passage*/) {};
  using Module = vdm::Module<cell::CellState>;
  const std::vector<vdm::Specification> broken{
      Module("cell").operation<cell::Release>(cell::place_contract(), without_level),
      Module("cell").operation<cell::Thing>(cell::pick_contract(), still_at_rest),
      Module("cell").operation<cell::Passage>(cell::move_contract(), leaves_it_behind)};
  for (const vdm::Specification& each : broken)
    CHECK(statuses_of_all(proofs::obligations_of(each)).contains(vdm::Status::refuted));
}

TEST_CASE("Each clause of a cell's state can be violated", "[cell]") {
  using Ids = std::vector<std::string>;
  const cell::Thing table{0};
  const cell::Thing lower{1};
  const cell::Thing upper{2};
  const cell::CellState stack{{table}, {{lower, {}}, {upper, {}}}, {}, {{lower, {table, 0}}, {upper, {lower, 1}}}, {}};
  const auto violated_after = [&](const std::function<void(cell::CellState&)>& change) {
    cell::CellState state = stack;
    change(state);
    return ids_of_violated(cell::state_invariant().judge(state));
  };
  CHECK(violated_after([](auto& /*it*/) {}).empty());
  CHECK(violated_after([](auto& it) { it.clashes = {{}, {1}}; }) == Ids{"cell.state.no-interference"});
  CHECK(violated_after([&](auto& it) { it.held = table; }) == Ids{"cell.state.only-parts"});
  CHECK(violated_after([&](auto& it) { it.held = upper; }) == Ids{"cell.state.held-or-at-rest"});
  CHECK(violated_after([&](auto& it) { it.supports[lower].on = upper; }) == Ids{"cell.state.grounded"});

  const auto idle = [](cell::CellState& /*state*/, const auto& /*input*/) { return vdm::Nothing(); };
  const auto violated_by = [&](const auto& contract, cell::CellState state, const auto& input) {
    return ids_of_violated(contract.call(idle, state, input).verdicts);
  };
  cell::CellState holding = stack;
  cell::take(holding, upper);
  CHECK(violated_by(cell::move_contract(), stack, cell::Passage{{}, {cell::Clash{}}}) == Ids{"cell.move.no-clash"});
  CHECK(violated_by(cell::move_contract(), holding, cell::Passage{{7}, {}}) == Ids{"cell.move.carries"});
  CHECK(violated_by(cell::pick_contract(), stack, upper) == Ids{"cell.pick.takes"});
  CHECK(violated_by(cell::place_contract(), holding, cell::Release{upper, table}) == Ids{"cell.place.releases"});
}

}  // namespace
}  // namespace solidspec::testing
