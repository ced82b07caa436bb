#include "model/primer/operations.hpp"
#include "proofs/primer/obligations.hpp"
#include "solidspec/prover/engine/standard.hpp"
#include "spec/primer/theorems.hpp"

namespace solidspec::proofs {
namespace {

using namespace primer;

using ExactPage = Page<Rational, Rational>;
using ExactBook = AddressBook<std::vector<ExactPage>>;
using AnyPage = Page<Term, Term>;
using AnyBook = AddressBook<List<AnyPage>>;

ExactPage page(int name) { return {name, 0, 0}; }

ExactBook book(const std::vector<int>& names) {
  ExactBook made;
  for (const int name : names) made.pages.push_back(page(name));
  return made;
}

using AnyAddition = Addition<List<AnyPage>, AnyPage>;
using ExactAddition = Addition<std::vector<ExactPage>, ExactPage>;

Obligation satisfiable(const auto& theorem, const ExactAddition& example) {
  return of_kind(Kind::satisfiability, state_over<AnyAddition>(theorem, example));
}

/// Satisfiability is proved of a result that is described. The reference model searches the pages one by one, so its
/// own code runs on each length in turn. All books have the name 0.
template <class In, class Out>
Obligations with_the_model(const auto& operation, const auto& model, const In& in, const Out& out, int shortest) {
  constexpr int longest = 6;
  const Standard contract(operation);
  ExactBook sorted = book(std::vector<int>(static_cast<std::size_t>(shortest)));
  const auto call = [&] { return Transition<ExactBook, In, Out>{sorted, in, sorted, out}; };
  Obligation meets = contract.satisfiability(model, call());
  for (int length = shortest; length < longest; ++length) {
    sorted.pages.push_back(page(length));
    meets.problems.push_back(contract.satisfiability(model, call()).problems.at(0));
  }
  meets.clause.id = operation.id + ".model";
  meets.clause.statement = "the reference model's own code meets the contract";
  meets.bound = fmt::format("books of up to {} pages", longest);
  return {meets, contract.omitted(Kind::definedness, "nothing in it divides by a variable")};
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

// Solvers find the instances of a quantifier by the pages that a goal mentions. These steps say again what a
// postcondition says, by the indices of the other book, so that nothing has to be guessed.

Formula same_page(const AnyPage& one, const AnyPage& other) { return vdm::equal(one, other); }

Formula where_old_pages_go(Proof& proof, const AnyBook& old, const AnyPage& page, const AnyBook& now) {
  return proof.have(vdm::for_all(old.indices(),
                                 [&](const Size& i) {
                                   const AnyPage here = old.pages.unchecked(i);
                                   return implication(here.name < page.name,
                                                      [&] { return same_page(now.pages.unchecked(i), here); }) &&
                                          implication(here.name >= page.name, [&] {
                                            return page.name < here.name && same_page(now.pages.unchecked(i + 1), here);
                                          });
                                 }),
                    {repaired_add(old, page, now)});
}

Formula what_new_pages_are(Proof& proof, const AnyBook& old, const AnyPage& page, const AnyBook& now) {
  return proof.have(vdm::for_all(now.indices(),
                                 [&](const Size& i) {
                                   const AnyPage here = now.pages.unchecked(i);
                                   const Formula stays =
                                       i < old.pages.size() && old.pages.unchecked(i).name < page.name;
                                   const Formula has_moved = 0 < i && page.name < old.pages.unchecked(i - 1).name;
                                   return implication(stays, [&] { return same_page(here, old.pages.unchecked(i)); }) &&
                                          implication(!stays && has_moved,
                                                      [&] { return same_page(here, old.pages.unchecked(i - 1)); }) &&
                                          implication(!stays && !has_moved, [&] { return same_page(here, page); });
                                 }),
                    {repaired_add(old, page, now), where_old_pages_go(proof, old, page, now)});
}

using AnySequel = Sequel<List<AnyPage>, AnyPage>;

Formula is_one_longer(const AnyBook& longer, const AnyBook& old) { return longer.pages.size() == old.pages.size() + 1; }

void pages_are_determined(Proof& proof, const AnySequel& x) {
  proof.conclude({what_new_pages_are(proof, x.old, x.page, x.now), what_new_pages_are(proof, x.old, x.page, x.other),
                  is_one_longer(x.now, x.old), is_one_longer(x.other, x.old)});
}

void pages_come_back(Proof& proof, const AnySequel& x) {
  proof.conclude({where_old_pages_go(proof, x.old, x.page, x.now), is_one_longer(x.now, x.old),
                  repaired_delete(x.now, x.page.name, x.other)});
}

void names_stay_in_order(Proof& proof, const Transition<AnyBook, Term, Nothing>& x) {
  const auto name = [](const AnyBook& book, const Size& i) { return book.pages.unchecked(i).name; };
  const Formula is_sorted = book_invariant.holds(x.old);
  const Formula sources = proof.have(
      vdm::for_all(x.now.indices(),
                   [&](const Size& i) {
                     return implication(name(x.old, i) < x.in, [&] { return name(x.now, i) == name(x.old, i); }) &&
                            implication(name(x.old, i) >= x.in, [&] { return name(x.now, i) == name(x.old, i + 1); });
                   }),
      {is_sorted, repaired_delete(x.old, x.in, x.now)});
  proof.conclude({is_sorted, sources, x.now.pages.size() + 1 == x.old.pages.size()});
}

}  // namespace

void describe_primer_invariants(syntax::ModuleText& module) {
  describe_invariant<lines::Segment<Term>>(segment_invariant, module);
  describe_invariant<AnyBook>(book_invariant, module);
}

Obligations book_obligations() {
  const Standard starting(init);
  const Standard adding(add);
  const Standard deleting(primer::remove);
  const Standard asking(get_phone);
  using Added = Transition<ExactBook, ExactPage, Nothing>;
  using Deleted = Transition<ExactBook, Rational, Nothing>;
  const Added added{book({1, 2, 5}), page(3), book({1, 2, 3, 5}), {}};
  const ExactAddition addition{added.old, added.in, added.now};
  const ExactAddition deletion{added.now, added.in, added.old};
  using ExactSequel = Sequel<std::vector<ExactPage>, ExactPage>;
  return joined(
      {{starting.consistency_over<Transition<AnyBook, Nothing, Nothing>>(
            Transition<ExactBook, Nothing, Nothing>{book({1}), {}, {}, {}}),
        starting.omitted(Kind::satisfiability,
                         "the reference model gives the empty book, of which the postcondition is plainly true"),
        starting.omitted(Kind::definedness, "nothing in it divides by a variable"),
        consistency_as_printed(add, add_is_consistent, printed_add,
                               Added{book({1, 2, 5}), page(3), book({0, 0, 1, 4}), {}}),
        adding.consistency_over<Transition<AnyBook, AnyPage, Nothing>>(added),
        state_over<AnyAddition>(added_page_is_found, addition),
        state_over<AnySequel>(add_is_unique, ExactSequel{added.old, added.in, added.now, added.now},
                              pages_are_determined),
        satisfiable(add_is_satisfiable, addition)},
       with_the_model(add, model::add, page(-1), Nothing{}, 0),
       {consistency_as_printed(primer::remove, delete_is_consistent, printed_delete,
                               Deleted{book({1, 2}), 2, book({1, 0}), {}}),
        deleting.consistency_over<Transition<AnyBook, Term, Nothing>>(Deleted{book({1, 2, 5}), 2, book({1, 5}), {}},
                                                                      names_stay_in_order),
        state_over<AnySequel>(delete_undoes_add, ExactSequel{added.old, added.in, added.now, added.old},
                              pages_come_back),
        satisfiable(delete_is_satisfiable, deletion)},
       with_the_model(primer::remove, model::remove, Rational(0), Nothing{}, 1),
       {asking.consistency_over<Transition<AnyBook, Term, Term>>(
            Transition<ExactBook, Rational, Rational>{book({1}), 1, book({1}), 0}),
        satisfiable(get_phone_is_satisfiable, deletion)},
       with_the_model(get_phone, model::get_phone, Rational(0), Rational(0), 1)});
}

}  // namespace solidspec::proofs
