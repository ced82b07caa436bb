#pragma once

#include <ranges>
#include <string>
#include <vector>

#include "solidspec/spec/thesis.hpp"
#include "solidspec/spec/vdm/operation.hpp"
#include "solidspec/spec/vdm/quantifiers.hpp"

// Periyasamy, section 2.1.2: a state, its invariant, and operations with frames. Pages count from 0 here.

namespace solidspec::primer {

/// A name is anything with an order: text when run, a symbolic number when proved.
template <class Name>
struct Page {
  BOOST_HANA_DEFINE_STRUCT(Page, (Name, name), (std::string, address), (int, phone));
};

template <class Name>
struct AddressBook {
  BOOST_HANA_DEFINE_STRUCT(AddressBook, (std::vector<Page<Name>>, pages));

  auto indices() const { return std::views::iota(std::size_t{0}, pages.size()); }

  /// False, not undefined, past the end.
  auto has_at(std::size_t i, const Page<Name>& page) const {
    using Answer = decltype(vdm::equal(page, page));
    return i < pages.size() ? vdm::equal(pages[i], page) : Answer(false);
  }

  auto has_once(const Name& name) const {
    return vdm::exists_one(pages, [&](const auto& page) { return page.name == name; });
  }
  auto lacks(const Name& name) const {
    return !vdm::exists(pages, [&](const auto& page) { return page.name == name; });
  }
};

/// What an operation without a result returns.
struct Nothing {
  BOOST_HANA_DEFINE_STRUCT(Nothing);
};

inline const auto book_invariant = vdm::invariant().with(
    as_printed("book.sorted", "inv-State", "2.1.2", "the names are distinct and in alphabetical order",
               "∀ i < j · name(book[i]) < name(book[j])"),
    [](const auto& book) {
      return vdm::for_all(book.indices(), [&](std::size_t j) {
        return vdm::for_all(std::views::iota(std::size_t{0}, j),
                            [&](std::size_t i) { return book.pages[i].name < book.pages[j].name; });
      });
    });

/// The old pages before position k keep their places, the page is at k, and the rest have moved up by one.
inline constexpr auto is_inserted_at = [](std::size_t k, const auto& old, const auto& page, const auto& now) {
  return now.has_at(k, page) &&
         vdm::for_all(old.indices(), [&](std::size_t i) { return now.has_at(i < k ? i : i + 1, old.pages[i]); });
};

/// Three implications joined by exclusive or. A false premise makes one true, whatever the new book is.
inline constexpr auto printed_add = [](const auto& old, const auto& page, const auto& now) {
  const auto is_first = !vdm::exists(old.pages, [&](const auto& each) { return each.name < page.name; });
  const auto is_last = !vdm::exists(old.pages, [&](const auto& each) { return page.name < each.name; });
  const auto at_front = vdm::implies(is_first, [&] { return is_inserted_at(0, old, page, now); });
  const auto at_back = vdm::implies(is_last, [&] { return is_inserted_at(old.pages.size(), old, page, now); });
  const auto within = vdm::exists(old.indices(), [&](std::size_t k) {
    const auto fits = k + 1 < old.pages.size() && old.pages[k].name < page.name &&
                      page.name < old.pages[std::min(k + 1, old.pages.size() - 1)].name;
    return vdm::implies(fits, [&] { return is_inserted_at(k + 1, old, page, now); });
  });
  return vdm::exactly_one(vdm::exactly_one(at_front, at_back), within);
};

inline constexpr auto repaired_add = [](const auto& old, const auto& page, const auto& now) {
  return now.pages.size() == old.pages.size() + 1 && vdm::exists(now.indices(), [&](std::size_t k) {
           return is_inserted_at(k, old, page, now) && vdm::for_all(old.indices(), [&](std::size_t i) {
                    return i < k ? old.pages[i].name < page.name : page.name < old.pages[i].name;
                  });
         });
};

inline constexpr auto printed_delete = [](const auto& old, const auto& name, const auto& now) {
  return now.lacks(name) && vdm::for_all(old.indices(), [&](std::size_t i) {
           return vdm::implies(old.pages[i].name < name, [&] { return now.has_at(i, old.pages[i]); }) &&
                  vdm::implies(name < old.pages[i].name, [&] { return now.has_at(i - 1, old.pages[i]); });
         });
};

inline constexpr auto repaired_delete = [](const auto& old, const auto& name, const auto& now) {
  return now.pages.size() + 1 == old.pages.size() && printed_delete(old, name, now);
};

/// For an operation that returns nothing.
constexpr auto of_the_new_book(auto holds) {
  return [=](const auto& old, const auto& in, const auto& now, Nothing) { return holds(old, in, now); };
}

inline const auto init =
    vdm::operation("book.init", {{"periyasamy:INIT", "2.1.2"}})
        .writes_all<AddressBook<std::string>>()
        .post(as_printed("empty", "INIT", "2.1.2", "the book is empty", "book′ = ⟨⟩"),
              of_the_new_book([](const auto&, Nothing, const auto& now) { return now.pages.empty(); }));

inline const auto add =
    vdm::operation("book.add", {{"periyasamy:ADD", "2.1.2"}})
        .writes_all<AddressBook<std::string>>()
        .pre(as_printed("new-name", "ADD", "2.1.2", "the name is not yet in the book", "∀ i · name(book[i]) ≠ name(p)"),
             [](const auto& old, const auto& page) { return old.lacks(page.name); })
        .post(false_as_printed("inserted", "ADD", "2.1.2",
                               "an odd number of three implications hold, about a first, a last and a middle page",
                               "(first ⇒ at front) ⊕ (last ⇒ at back) ⊕ (∃ k · fits after k ⇒ inserted after k)"),
              of_the_new_book(printed_add))
        .post(repaired("inserted", "ADD", "2.1.2",
                       "the page is put between the lesser and the greater names, and nothing else changes",
                       "∃ k · book′ = book[..k] ++ ⟨p⟩ ++ book[k..] ∧ names(book[..k]) < name(p) < names(book[k..])"),
              of_the_new_book(repaired_add));

inline const auto remove =
    vdm::operation("book.delete", {{"periyasamy:DELETE", "2.1.2"}})
        .writes_all<AddressBook<std::string>>()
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
              [](const auto& old, const auto& name, const auto& /*now*/, int phone) {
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
        .with(false_as_printed("book.add.consistent", "ADD", "2.1.2",
                               "every book that the printed postcondition of ADD allows is sorted",
                               "pre-ADD ∧ inv(book) ∧ post-ADD ⇒ inv(book′)"),
              keeps_invariant(printed_add))
        .with(repaired("book.add.consistent", "ADD", "2.1.2",
                       "every book that the repaired postcondition of ADD allows is sorted",
                       "pre-ADD ∧ inv(book) ∧ post-ADD ⇒ inv(book′)"),
              keeps_invariant(repaired_add));

inline const auto delete_is_consistent =
    vdm::invariant()
        .with(false_as_printed("book.delete.consistent", "DELETE", "2.1.2",
                               "every book that the printed postcondition of DELETE allows is sorted",
                               "pre-DELETE ∧ inv(book) ∧ post-DELETE ⇒ inv(book′)"),
              keeps_invariant(printed_delete))
        .with(repaired("book.delete.consistent", "DELETE", "2.1.2",
                       "every book that the repaired postcondition of DELETE allows is sorted",
                       "pre-DELETE ∧ inv(book) ∧ post-DELETE ⇒ inv(book′)"),
              keeps_invariant(repaired_delete));

}  // namespace solidspec::primer
