#include "proofs/design/obligations.hpp"
#include "solidspec/prover/engine/stating.hpp"
#include "spec/design/library.hpp"

namespace solidspec::proofs {
namespace {

using namespace design;

Loan<Rational> faculty_loan() { return {1, 1, 1, 0, 30}; }

OpInheritances decided(const Schema& schema, const auto& example, const auto&... contracts) {
  OpInheritances found;
  const auto image_of = [&](const auto& contract) {
    return Image{schema.route(contract.frame.reads.at(0)).back().types.at(0), contract.id};
  };
  const auto compare = [&](const auto& special, const auto& general) {
    if (special.id == general.id) return;
    const auto verdict = discharge(state(op_inheritance({"op-inherits", ""}, special, general), example)).verdict;
    const vdm::Status status = verdict ? verdict->status.value_or(vdm::Status::unknown) : vdm::Status::unknown;
    if (status == vdm::Status::proved) return found.proved.push_back({image_of(special), image_of(general)});
    ++(status == vdm::Status::refuted ? found.refuted : found.unknown);
  };
  const auto compare_with_all = [&](const auto& special) { (compare(special, contracts), ...); };
  (compare_with_all(contracts), ...);
  return found;
}

}  // namespace

Obligations design_obligations() {
  return {state(faculty_inherits_as_printed(), faculty_loan()), state(faculty_inherits(), faculty_loan()),
          state(student_inherits(), faculty_loan()), state(borrow_has_two_cases(borrow_book()), faculty_loan())};
}

OpInheritances op_inheritances_in_library(const Schema& schema) {
  return decided(schema, faculty_loan(), borrow_book(), faculty_borrow(), student_borrow());
}

}  // namespace solidspec::proofs
