#include "spec/design/library.hpp"

#include <catch2/catch.hpp>

#include "solidspec/numbers/rational.hpp"

namespace solidspec::testing {
namespace {

TEST_CASE("the theorems on borrowing fail for a contract that forgets the students") {
  using namespace design;
  const Loan<Rational> to_a_student{0, 1, 1, 10, 25};
  CHECK(student_inherits().holds(to_a_student));
  CHECK_FALSE(op_inheritance(student_inherits().clause, student_borrow(), faculty_borrow()).holds(to_a_student));
  CHECK(borrow_has_two_cases(borrow_book()).holds(to_a_student));
  CHECK_FALSE(borrow_has_two_cases(faculty_borrow()).holds(to_a_student));
}

}  // namespace
}  // namespace solidspec::testing
