#pragma once

#include "spec/primer/address_book.hpp"
#include "spec/primer/segments.hpp"

// What follows from the contracts of Periyasamy, chapter 2.

namespace solidspec::primer {

template <class Number>
struct CommonPoints {
  BOOST_HANA_DEFINE_STRUCT(CommonPoints, (TwoSegments<Number>, segments), (Point<Number>, one), (Point<Number>, other));
};

inline const auto crossing_is_one_point =
    vdm::theorem(as_printed("intersect.one-point", "Intersect", "2.1.3",
                            "two segments that intersect and are not parallel have only one point in common, so "
                            "Intersect has exactly one result for them",
                            "l₁ ∦ l₂ ∧ p ∈ l₁ ∩ l₂ ∧ q ∈ l₁ ∩ l₂ ⇒ p = q"))
        .given("the segments are not parallel",
               [](const auto& x) { return !parallel(x.segments.first.along(), x.segments.second.along()); })
        .given("both points meet the printed postcondition",
               [](const auto& x) { return x.segments.have_in_common(x.one) && x.segments.have_in_common(x.other); })
        .then([](const auto& x) { return vdm::equal(x.one, x.other); });

template <class Number>
struct Measured {
  BOOST_HANA_DEFINE_STRUCT(Measured, (Segment<Number>, segment), (Length<Number>, length));
};

inline const auto length_is_positive =
    vdm::theorem({"line-length.positive",
                  "a segment that meets its invariant has a positive length, even by the lower bound",
                  "inv-Line-segment(l) ∧ post-Line-length(l, d) ⇒ low(d) > 0",
                  {{"periyasamy:inv-Line-segment", "2.1.1"}, {"periyasamy:Line-length", "2.1.1"}}})
        .given("the invariant", [](const auto& x) { return segment_invariant.holds(x.segment); })
        .by_contract("the postcondition", [](const auto& x) { return is_length_of(x.segment, x.length); })
        .then([](const auto& x) { return x.length.low > 0; });

/// The first page whose name is not less, or else the end. Every book has one such place for each name.
inline constexpr auto is_place_of = vdm::function("is_place_of(k, book, name)", [](const auto& k, const auto& book,
                                                                                   const auto& name) {
  return vdm::for_all(book.indices(),
                      [&](const auto& i) { return vdm::implies(i < k, [&] { return book.pages[i].name < name; }); }) &&
         vdm::implies(k < book.pages.size(), [&] { return !(book.pages[k].name < name); });
});

/// `holds(k)` for the place of the name.
auto at_place_of(const auto& book, const auto& name, const auto& holds) {
  using vdm::indices_below;
  return vdm::for_all(indices_below(book.pages.size() + 1), [&](const auto& k) {
    return vdm::implies(is_place_of(k, book, name), [&] { return holds(k); });
  });
}

/// The new book is old[..k] ++ ⟨page⟩ ++ old[k..].
inline constexpr auto is_spliced_at = vdm::function(
    "is_spliced_at(k, old, page, now)", [](const auto& k, const auto& old, const auto& page, const auto& now) {
      return now.pages.size() == old.pages.size() + 1 && now.has_at(k, page) &&
             vdm::for_all(now.indices(), [&](const auto& i) {
               return vdm::implies(i < k, [&] { return old.has_at(i, now.pages[i]); }) &&
                      vdm::implies(k < i, [&] { return old.has_at(i - 1, now.pages[i]); });
             });
    });

/// The new book is old[..k] ++ old[k + 1..].
inline constexpr auto is_erased_at =
    vdm::function("is_erased_at(k, old, now)", [](const auto& k, const auto& old, const auto& now) {
      return now.pages.size() + 1 == old.pages.size() && vdm::for_all(now.indices(), [&](const auto& i) {
               return vdm::implies(i < k, [&] { return old.has_at(i, now.pages[i]); }) &&
                      vdm::implies(k <= i, [&] { return old.has_at(i + 1, now.pages[i]); });
             });
    });

// These take an Addition. DELETE and GET-PHONE are given the name of its page.

inline const auto of_a_sorted_book =
    vdm::theorem().given("the old book is sorted", [](const auto& x) { return book_invariant.holds(x.old); });

inline const auto add_is_satisfiable =
    of_a_sorted_book
        .for_claim(repaired("book.add.satisfiable", "ADD", "2.1.2",
                            "in a book of any length, to insert the page after the leading pages with lesser names "
                            "meets the postcondition and keeps the invariant",
                            "inv ∧ pre ∧ k = place(name(p)) ∧ book′ = book[..k] ++ ⟨p⟩ ++ book[k..] ⇒ post ∧ inv′"))
        .given("the precondition", [](const auto& x) { return add.precondition.holds(x.old, x.page); })
        .then([](const auto& x) {
          const auto if_spliced = [&](const auto& holds) {
            return at_place_of(x.old, x.page.name, [&](const auto& k) {
              return vdm::implies(is_spliced_at(k, x.old, x.page, x.now), holds);
            });
          };
          return if_spliced([&] { return repaired_add(x.old, x.page, x.now); }) &&
                 if_spliced([&] { return book_invariant.holds(x.now); });
        });

inline const auto delete_is_satisfiable =
    of_a_sorted_book
        .for_claim(
            repaired("book.delete.satisfiable", "DELETE", "2.1.2",
                     "in a book of any length, some page has a name that is not less, and to erase the first "
                     "such page meets the postcondition and keeps the invariant",
                     "inv ∧ pre ∧ k = place(n) ⇒ k < len book ∧ (book′ = book[..k] ++ book[k + 1..] ⇒ post ∧ inv′)"))
        .given("the precondition", [](const auto& x) { return remove.precondition.holds(x.old, x.page.name); })
        .then([](const auto& x) {
          return at_place_of(x.old, x.page.name, [&](const auto& k) {
            return k < x.old.pages.size() &&
                   vdm::implies(
                       is_erased_at(k, x.old, x.now),
                       [&] { return repaired_delete(x.old, x.page.name, x.now) && book_invariant.holds(x.now); });
          });
        });

inline const auto get_phone_is_satisfiable =
    of_a_sorted_book
        .for_claim(as_printed("book.get-phone.satisfiable", "GET-PHONE", "2.1.2",
                              "in a book of any length, some page has a name that is not less, and the number on the "
                              "first such page meets the postcondition",
                              "inv ∧ pre ∧ k = place(n) ⇒ k < len book ∧ post(n, phone(book[k]))"))
        .given("the precondition", [](const auto& x) { return get_phone.precondition.holds(x.old, x.page.name); })
        .then([](const auto& x) {
          return at_place_of(x.old, x.page.name, [&](const auto& k) {
            return vdm::and_then(k < x.old.pages.size(), [&] {
              return get_phone.postcondition.holds(x.old, x.page.name, x.old, x.old.pages[k].phone);
            });
          });
        });

/// An addition, and one more book.
template <class Pages, class OnePage>
struct Sequel {
  BOOST_HANA_DEFINE_STRUCT(Sequel, (AddressBook<Pages>, old), (OnePage, page), (AddressBook<Pages>, now),
                           (AddressBook<Pages>, other));
};

inline const auto after_add = vdm::theorem().by_contract(
    "the repaired postcondition of ADD", [](const auto& x) { return repaired_add(x.old, x.page, x.now); });

inline const auto add_is_unique =
    after_add
        .for_claim(repaired("book.add.unique", "ADD", "2.1.2",
                            "the repaired postcondition of ADD allows only one new book",
                            "post-ADD(book, p, b₁) ∧ post-ADD(book, p, b₂) ⇒ b₁ = b₂"))
        .by_contract("the other book meets it too", [](const auto& x) { return repaired_add(x.old, x.page, x.other); })
        .then([](const auto& x) { return vdm::equal(x.now, x.other); });

inline const auto delete_undoes_add =
    after_add
        .for_claim({"book.delete.undoes-add",
                    "to add a page and then delete its name gives the old book back",
                    "post-ADD(book, p, b₁) ∧ post-DELETE(b₁, name(p), b₂) ⇒ b₂ = book",
                    {{"periyasamy:ADD", "2.1.2"}, {"periyasamy:DELETE", "2.1.2"}}})
        .by_contract("the repaired postcondition of DELETE",
                     [](const auto& x) { return repaired_delete(x.now, x.page.name, x.other); })
        .then([](const auto& x) { return vdm::equal(x.other, x.old); });

}  // namespace solidspec::primer
