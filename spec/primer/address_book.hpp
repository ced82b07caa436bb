#pragma once

#include <ranges>
#include <string>
#include <vector>

#include "solidspec/vdm/named.hpp"
#include "solidspec/vdm/operation.hpp"
#include "solidspec/vdm/quantifiers.hpp"
#include "solidspec/vdm/theorem.hpp"
#include "spec/thesis.hpp"

// Periyasamy, section 2.1.2: a state, its invariant, and operations with frames. Pages count from 0 here.

namespace solidspec::primer {

/// A name is anything with an order: text when run, a symbolic number when proved.
template <class Text, class Phone = int>
struct Page {
  BOOST_HANA_DEFINE_STRUCT(Page, (Text, name), (Text, address), (Phone, phone));
};

/// The pages are a vector when run, and a list of unknown length when proved.
template <class Pages>
struct AddressBook {
  BOOST_HANA_DEFINE_STRUCT(AddressBook, (Pages, pages));

  auto indices() const { return vdm::indices(pages); }
  auto has_at(const auto& i, const auto& page) const {
    return vdm::named(
        "has_at(self, i, page)",
        [](const AddressBook& self, const auto& i, const auto& page) { return vdm::has_at(self.pages, i, page); },
        *this, i, page);
  }

  auto has_once(const auto& name) const {
    return vdm::named(
        "has_once(self, name)",
        [](const AddressBook& self, const auto& name) {
          return vdm::exists_one(self.pages, [&](const auto& page) { return page.name == name; });
        },
        *this, name);
  }
  auto lacks(const auto& name) const {
    return vdm::named(
        "lacks(self, name)",
        [](const AddressBook& self, const auto& name) {
          return !vdm::exists(self.pages, [&](const auto& page) { return page.name == name; });
        },
        *this, name);
  }
};

using Book = AddressBook<std::vector<Page<std::string>>>;

/// What an operation without a result returns.
struct Nothing {
  BOOST_HANA_DEFINE_STRUCT(Nothing);
};

inline const auto book_invariant = vdm::invariant().with(
    as_printed("book.sorted", "inv-State", "2.1.2", "the names are distinct and in alphabetical order",
               "∀ i < j · name(book[i]) < name(book[j])"),
    [](const auto& book) {
      return vdm::for_all(book.indices(), [&](const auto& j) {
        using vdm::indices_below;
        return vdm::for_all(indices_below(j), [&](const auto& i) { return book.pages[i].name < book.pages[j].name; });
      });
    });

template <class Pages>
auto invariant_of(const AddressBook<Pages>& book) {
  return book_invariant.holds(book);
}

/// The old pages before position k keep their places, the page is at k, and the rest have moved up by one.
inline constexpr auto is_inserted_at = vdm::function(
    "is_inserted_at(k, old, page, now)", [](const auto& k, const auto& old, const auto& page, const auto& now) {
      return now.has_at(k, page) && vdm::for_all(old.indices(), [&](const auto& i) {
               return vdm::implies(i < k, [&] { return now.has_at(i, old.pages[i]); }) &&
                      vdm::implies(k <= i, [&] { return now.has_at(i + 1, old.pages[i]); });
             });
    });

/// Three implications joined by exclusive or. A false premise makes one true, whatever the new book is.
inline constexpr auto printed_add =
    vdm::function("printed_add(old, page, now)", [](const auto& old, const auto& page, const auto& now) {
      const auto is_first = !vdm::exists(old.pages, [&](const auto& each) { return each.name < page.name; });
      const auto is_last = !vdm::exists(old.pages, [&](const auto& each) { return page.name < each.name; });
      const auto at_front =
          vdm::implies(is_first, [&] { return is_inserted_at(decltype(old.pages.size())(0), old, page, now); });
      const auto at_back = vdm::implies(is_last, [&] { return is_inserted_at(old.pages.size(), old, page, now); });
      const auto within = vdm::exists(old.indices(), [&](const auto& k) {
        return vdm::implies(k + 1 < old.pages.size(), [&] {
          return vdm::implies(old.pages[k].name < page.name && page.name < old.pages[k + 1].name,
                              [&] { return is_inserted_at(k + 1, old, page, now); });
        });
      });
      return vdm::exactly_one(vdm::exactly_one(at_front, at_back), within);
    });

inline constexpr auto repaired_add =
    vdm::function("repaired_add(old, page, now)", [](const auto& old, const auto& page, const auto& now) {
      return now.pages.size() == old.pages.size() + 1 && vdm::exists(now.indices(), [&](const auto& k) {
               return now.has_at(k, page) && vdm::for_all(now.indices(), [&](const auto& i) {
                        const auto& here = now.pages[i];
                        return vdm::implies(i < k, [&] { return old.has_at(i, here) && here.name < page.name; }) &&
                               vdm::implies(k < i, [&] { return old.has_at(i - 1, here) && page.name < here.name; });
                      });
             });
    });

inline constexpr auto printed_delete =
    vdm::function("printed_delete(old, name, now)", [](const auto& old, const auto& name, const auto& now) {
      return now.lacks(name) && vdm::for_all(old.indices(), [&](const auto& i) {
               return vdm::implies(old.pages[i].name < name, [&] { return now.has_at(i, old.pages[i]); }) &&
                      vdm::implies(name < old.pages[i].name, [&] { return now.has_at(i - 1, old.pages[i]); });
             });
    });

inline constexpr auto repaired_delete =
    vdm::function("repaired_delete(old, name, now)", [](const auto& old, const auto& name, const auto& now) {
      return now.pages.size() + 1 == old.pages.size() && printed_delete(old, name, now);
    });

/// For an operation that returns nothing.
constexpr auto of_the_new_book(auto holds) {
  return [=](const auto& old, const auto& in, const auto& now, Nothing) { return holds(old, in, now); };
}

inline const auto init =
    vdm::operation("book.init", {{"periyasamy:INIT", "2.1.2"}, {"periyasamy:inv-State", "2.1.2"}})
        .writes_all<Book>()
        .post(as_printed("empty", "INIT", "2.1.2", "the book is empty", "book′ = ⟨⟩"),
              of_the_new_book([](const auto&, Nothing, const auto& now) { return now.pages.empty(); }));

inline const auto add =
    vdm::operation("book.add", {{"periyasamy:ADD", "2.1.2"}, {"periyasamy:inv-State", "2.1.2"}})
        .writes_all<Book>()
        .pre(as_printed("new-name", "ADD", "2.1.2", "the name is not yet in the book", "∀ i · name(book[i]) ≠ name(p)"),
             [](const auto& old, const auto& page) { return old.lacks(page.name); })
        .post(false_as_printed("inserted", "ADD", "2.1.2",
                               "an odd number of three implications hold, about a first, a last and a middle page",
                               "(first ⇒ at front) ⊕ (last ⇒ at back) ⊕ (∃ k · fits after k ⇒ inserted after k)",
                               an_error("A page that is added to an empty book is both the first and the last, so two "
                                        "of the three alternatives hold and their exclusive or refuses the right "
                                        "result, whether each is read as an implication or as a case.")),
              of_the_new_book(printed_add))
        .post(repaired("inserted", "ADD", "2.1.2",
                       "the page is put between the lesser and the greater names, and nothing else changes",
                       "∃ k · book′ = book[..k] ++ ⟨p⟩ ++ book[k..] ∧ names(book[..k]) < name(p) < names(book[k..])"),
              of_the_new_book(repaired_add));

inline const auto remove =
    vdm::operation("book.delete", {{"periyasamy:DELETE", "2.1.2"}, {"periyasamy:inv-State", "2.1.2"}})
        .writes_all<Book>()
        .pre(as_printed("known-name", "DELETE", "2.1.2", "the name is in the book once", "∃! i · name(book[i]) = n"),
             [](const auto& old, const auto& name) { return old.has_once(name); })
        .post(repaired("removed", "DELETE", "2.1.2",
                       "the page is gone, the others keep their order, and the book is one page shorter",
                       "len book′ = len book − 1 ∧ n ∉ names(book′) ∧ ∀ i · book′[if name(book[i]) < n then i else i − "
                       "1] = book[i]"),
              of_the_new_book(repaired_delete));

inline const auto get_phone =
    vdm::operation("book.get-phone", {{"periyasamy:GET-PHONE", "2.1.2"}})
        .reads({"pages"})
        .pre(as_printed("known-name", "GET-PHONE", "2.1.2", "the name is in the book once", "∃! i · name(book[i]) = n"),
             [](const auto& old, const auto& name) { return old.has_once(name); })
        .post(as_printed("found", "GET-PHONE", "2.1.2", "the result is the phone number on that page",
                         "∃! i · name(book[i]) = n ∧ p = phone(book[i])"),
              [](const auto& old, const auto& name, const auto& /*now*/, const auto& phone) {
                return vdm::exists_one(old.pages,
                                       [&](const auto& page) { return page.name == name && page.phone == phone; });
              });

/// The consistency check of section 2.1.2: whatever new book the postcondition allows must satisfy the invariant.
/// The rules take a valid old book, an input within the precondition, and any book at all.
constexpr auto keeps_invariant(auto post) {
  return [=](const auto& old, const auto& in, const auto& any) {
    return vdm::implies(post(old, in, any), [&] { return book_invariant.holds(any); });
  };
}

inline const auto add_is_consistent =
    vdm::invariant()
        .with(false_as_printed(
                  "book.add.consistent", "ADD", "2.1.2",
                  "every book that the printed postcondition of ADD allows is sorted",
                  "pre-ADD ∧ inv(book) ∧ post-ADD ⇒ inv(book′)",
                  a_reading("The unsorted book 0, 0, 1, 4 passes for 3 added to 1, 2, 5, because an implication with a "
                            "false premise holds whatever the new book is. If the alternatives are read as cases, and "
                            "the book gains just the one page, as the thesis's proof takes them, it stays sorted.",
                            "book.add.consistent")),
              keeps_invariant(printed_add))
        .with(repaired("book.add.consistent", "ADD", "2.1.2",
                       "every book that the repaired postcondition of ADD allows is sorted",
                       "pre-ADD ∧ inv(book) ∧ post-ADD ⇒ inv(book′)"),
              keeps_invariant(repaired_add));

inline const auto delete_is_consistent =
    vdm::invariant()
        .with(false_as_printed(
                  "book.delete.consistent", "DELETE", "2.1.2",
                  "every book that the printed postcondition of DELETE allows is sorted",
                  "pre-DELETE ∧ inv(book) ∧ post-DELETE ⇒ inv(book′)",
                  a_reading("The unsorted book 1, 0 passes for 2 deleted from 1, 2, because the postcondition leaves "
                            "the new length free. If the book is understood to be one page shorter, it stays sorted.",
                            "book.delete.consistent")),
              keeps_invariant(printed_delete))
        .with(repaired("book.delete.consistent", "DELETE", "2.1.2",
                       "every book that the repaired postcondition of DELETE allows is sorted",
                       "pre-DELETE ∧ inv(book) ∧ post-DELETE ⇒ inv(book′)"),
              keeps_invariant(repaired_delete));

template <class Pages, class OnePage>
struct Addition {
  BOOST_HANA_DEFINE_STRUCT(Addition, (AddressBook<Pages>, old), (OnePage, page), (AddressBook<Pages>, now));
};

inline const auto added_page_is_found =
    vdm::theorem({"book.add.then-found",
                  "after ADD, GET-PHONE may be called with the new name, and the new number meets its postcondition",
                  "pre-ADD ∧ post-ADD ⇒ pre-GET-PHONE(book′, name(p)) ∧ post-GET-PHONE(book′, name(p), phone(p))",
                  {{"periyasamy:ADD", "2.1.2"}, {"periyasamy:GET-PHONE", "2.1.2"}}})
        .given("the precondition of ADD", [](const auto& x) { return add.precondition.holds(x.old, x.page); })
        .by_contract("its repaired postcondition", [](const auto& x) { return repaired_add(x.old, x.page, x.now); })
        .then([](const auto& x) {
          return get_phone.precondition.holds(x.now, x.page.name) &&
                 get_phone.postcondition.holds(x.now, x.page.name, x.now, x.page.phone);
        });

}  // namespace solidspec::primer
