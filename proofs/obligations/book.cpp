#include "solidspec/model/primer/operations.hpp"
#include "solidspec/proofs/engine/standard.hpp"
#include "solidspec/proofs/obligations/obligations.hpp"

namespace solidspec::proofs {
namespace {

using namespace primer;

using ExactPage = Page<Rational, Rational>;
using ExactBook = AddressBook<std::vector<ExactPage>>;
using AnyPage = Page<Term, Term>;
using AnyBook = AddressBook<List<AnyPage>>;

constexpr int longest_unfolded = 6;

ExactPage page(int name) { return {name, 0, 0}; }

ExactBook book(const std::vector<int>& names) {
  ExactBook made;
  for (const int name : names) made.pages.push_back(page(name));
  return made;
}

/// The reference model searches the pages one by one, so it runs on each length in turn. All books have the name 0.
template <class In, class Out>
Obligations with_the_model(const auto& contract, const auto& model, const In& in, const Out& out, int shortest) {
  ExactBook sorted = book(std::vector<int>(static_cast<std::size_t>(shortest)));
  const auto call = [&] { return Transition<ExactBook, In, Out>{sorted, in, sorted, out}; };
  Obligation satisfiable = contract.satisfiability(model, call());
  const Obligation defined = contract.definedness(model, call());
  for (int length = shortest; length < longest_unfolded; ++length) {
    sorted.pages.push_back(page(length));
    satisfiable.problems.push_back(contract.satisfiability(model, call()).problems.at(0));
  }
  satisfiable.bound = fmt::format("books of up to {} pages", longest_unfolded);
  return {satisfiable, defined};
}

/// The first of the rules is the claim as printed.
template <class In>
Obligation consistency_as_printed(const auto& operation, const auto& rules, const auto& post,
                                  const Transition<ExactBook, In, Nothing>& example) {
  const auto theorem =
      vdm::theorem(rules.clauses().at(0))
          .given("the old book is sorted", [](const auto& x) { return vdm::is_valid(x.old); })
          .given("the precondition", [=](const auto& x) { return operation.precondition.holds(x.old, x.in); })
          .then([=](const auto& x) { return keeps_invariant(post)(x.old, x.in, x.now); });
  return state_over<Transition<AnyBook, Symbolic<In>, Nothing>>(theorem, example);
}

}  // namespace

Obligations book_obligations() {
  const Standard starting(init);
  const Standard adding(add);
  const Standard deleting(primer::remove);
  const Standard asking(get_phone);
  using Added = Transition<ExactBook, ExactPage, Nothing>;
  using Deleted = Transition<ExactBook, Rational, Nothing>;
  const Added added{book({1, 2, 5}), page(3), book({1, 2, 3, 5}), {}};
  return joined(
      {{starting.consistency_over<Transition<AnyBook, Nothing, Nothing>>(
            Transition<ExactBook, Nothing, Nothing>{book({1}), {}, {}, {}}),
        starting.omitted(Kind::satisfiability,
                         "the reference model gives the empty book, of which the postcondition is plainly true"),
        starting.omitted(Kind::definedness, "nothing in it divides"),
        consistency_as_printed(add, add_is_consistent, printed_add,
                               Added{book({1, 2, 5}), page(3), book({0, 0, 1, 4}), {}}),
        adding.consistency_over<Transition<AnyBook, AnyPage, Nothing>>(added),
        state_over<Addition<List<AnyPage>, AnyPage>>(
            added_page_is_found, Addition<std::vector<ExactPage>, ExactPage>{added.old, added.in, added.now})},
       with_the_model(adding, model::add, page(-1), Nothing{}, 0),
       {consistency_as_printed(primer::remove, delete_is_consistent, printed_delete,
                               Deleted{book({1, 2}), 2, book({1, 0}), {}}),
        deleting.consistency_over<Transition<AnyBook, Term, Nothing>>(Deleted{book({1, 2, 5}), 2, book({1, 5}), {}})},
       with_the_model(deleting, model::remove, Rational(0), Nothing{}, 1),
       {asking.consistency(Transition<ExactBook, Rational, Rational>{book({1}), 1, book({1}), 0})},
       with_the_model(asking, model::get_phone, Rational(0), Rational(0), 1)});
}

}  // namespace solidspec::proofs
