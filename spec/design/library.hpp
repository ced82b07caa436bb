#pragma once

#include "solidspec/vdm/operation.hpp"
#include "solidspec/vdm/theorem.hpp"
#include "spec/thesis.hpp"

// The library of Periyasamy, section 6.4.4, and Op-inheritance.

namespace solidspec::design {

/// What BORROW speaks of. The borrower is of the faculty if `kind` is positive, and otherwise a student.
template <class Number>
struct Loan {
  BOOST_HANA_DEFINE_STRUCT(Loan, (Number, kind), (Number, is_user), (Number, is_loaned_out), (Number, today),
                           (Number, due));

  auto is_by_faculty() const { return kind > 0; }
  auto is_recorded() const { return is_user > 0 && is_loaned_out > 0; }
  auto lasts(int days) const { return due == today + days; }
};

inline auto borrow_by(const std::string& id, std::vector<std::string> frame, auto is_due) {
  return vdm::operation(id)
      .reads(std::move(frame))
      .post({"recorded", "the borrower is a user, and the book is loaned out"},
            [](const auto& x) { return x.is_recorded(); })
      .post({"due", "it is due in time"}, is_due);
}

inline auto borrow_book() {
  return borrow_by(
      "borrow-book", {"system.users", "system.collection.status", "system.collection.due"},
      [](const auto& x) { return (!x.is_by_faculty() || x.lasts(30)) && (x.is_by_faculty() || x.lasts(15)); });
}

/// Its two implications are joined by exclusive or.
inline auto borrow_book_as_printed() {
  return borrow_by("borrow-book", {}, [](const auto& x) {
    return vdm::exactly_one(!x.is_by_faculty() || x.lasts(30), x.is_by_faculty() || x.lasts(15));
  });
}

inline auto faculty_borrow() {
  return borrow_by("faculty-borrow", {"system.users.Faculty"},
                   [](const auto& x) { return x.is_by_faculty() && x.lasts(30); });
}

inline auto student_borrow() {
  return borrow_by("student-borrow", {"system.users.Student"},
                   [](const auto& x) { return !x.is_by_faculty() && x.lasts(15); });
}

/// The theorem that one contract inherits from another. The clauses of both must take one record.
auto op_inheritance(vdm::Clause clause, const auto& special, const auto& general) {
  return vdm::theorem(std::move(clause)).then([=](const auto& x) {
    const auto entails = [&](const auto& first, const auto& second) { return !first.holds(x) || second.holds(x); };
    return entails(special.precondition, general.precondition) && entails(special.postcondition, general.postcondition);
  });
}

inline auto faculty_inherits_as_printed() {
  return op_inheritance(
      false_as_printed("design.op-inherits", "Op-inherits", "6.4.4",
                       "FACULTY-BORROW Op-inherits a BORROW-BOOK whose cases are joined by exclusive or",
                       "faculty ∧ due = today + 30 ⇒ (faculty ⇒ due = today + 30) ⊕ (student ⇒ due = today + 15)",
                       a_reading("A loan of 30 days to a member of the faculty makes both implications true, so their "
                                 "exclusive or, as the thesis defines ⊕, is false; but the thesis also uses ⊕ to list "
                                 "cases of which just one applies, and read in that way the claim is true.",
                                 "design.op-inherits")),
      faculty_borrow(), borrow_book_as_printed());
}

inline auto faculty_inherits() {
  return op_inheritance(
      repaired("design.op-inherits", "Op-inherits", "6.4.4",
               "FACULTY-BORROW Op-inherits a BORROW-BOOK that demands the due date of whichever case applies",
               "faculty ∧ due = today + 30 ⇒ (faculty ⇒ due = today + 30) ∧ (student ⇒ due = today + 15)"),
      faculty_borrow(), borrow_book());
}

inline auto student_inherits() {
  return op_inheritance({"design.op-inherits.student",
                         "a student's loan Op-inherits BORROW-BOOK too",
                         "student ∧ due = today + 15 ⇒ (faculty ⇒ due = today + 30) ∧ (student ⇒ due = today + 15)",
                         {{"periyasamy:Op-inherits", "6.4.4"}}},
                        student_borrow(), borrow_book());
}

/// `general` stands for BORROW-BOOK.
auto borrow_has_two_cases(const auto& general) {
  return vdm::theorem({"design.borrow.cases",
                       "BORROW-BOOK allows a loan just if exactly one of the two special operations does; with ⊕ "
                       "between its implications, it would allow just the recorded loans that have a wrong due date",
                       "(post(BORROW) ⇔ post(FACULTY) ⊕ post(STUDENT)) ∧ (printed ⇔ recorded ∧ ¬post(BORROW))",
                       {{"periyasamy:Op-inherits", "6.4.4"}}})
      .then([=](const auto& x) {
        const auto allows = [&](const auto& contract) { return contract.postcondition.holds(x); };
        return vdm::iff(allows(general), vdm::exactly_one(allows(faculty_borrow()), allows(student_borrow()))) &&
               vdm::iff(allows(borrow_book_as_printed()), x.is_recorded() && !allows(general));
      });
}

}  // namespace solidspec::design
