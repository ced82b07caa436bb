#include "spec/primer/theorems.hpp"

#include <catch2/catch.hpp>

#include "model/primer/primer.hpp"

namespace solidspec::testing {
namespace {

using namespace primer;

using NamedPage = Page<std::string>;
using Pages = std::vector<NamedPage>;
using Added = Addition<Pages, NamedPage>;

NamedPage page(char name) { return {std::string(1, name), "", name}; }

Book book(std::string_view names) {
  Book made;
  for (const char name : names) made.pages.push_back(page(name));
  return made;
}

TEST_CASE("the theorems of the primer fail without their premises") {
  const Segment<Rational> along{{0, 0, 0}, {2, 0, 0}};
  CHECK_FALSE(crossing_is_one_point.conclusion(CommonPoints<Rational>{{along, along}, along.from, along.to}));
  CHECK_FALSE(length_is_positive.conclusion(Measured<Rational>{{along.to, along.to}, {0, 0}}));
  CHECK_FALSE(add_is_satisfiable.conclusion(Added{book("ca"), page('b'), book("bca")}));
  CHECK_FALSE(delete_is_satisfiable.conclusion(Added{book("ac"), page('b'), book("a")}));
  CHECK_FALSE(delete_is_satisfiable.conclusion(Added{book("a"), page('b'), book("")}));
  CHECK_FALSE(get_phone_is_satisfiable.conclusion(Added{book("cb"), page('b'), {}}));
  const Sequel<Pages, NamedPage> astray{book("a"), page('b'), book("ab"), book("b")};
  CHECK_FALSE(add_is_unique.conclusion(astray));
  CHECK_FALSE(delete_undoes_add.conclusion(astray));
}

TEST_CASE("the reference address book gives the results that the proofs of satisfiability are about") {
  const Implementation right = reference();
  const std::string names = "acegikmoq";
  for (std::size_t length = 0; length <= names.size(); ++length) {
    for (std::size_t k = 0; k <= length; ++k) {
      const Book old = book(names.substr(0, length));
      const NamedPage added = page(static_cast<char>('a' + 2 * k - 1));
      REQUIRE(is_place_of(k, old, added.name));
      Book longer = old;
      right.add(longer, added);
      CHECK(is_spliced_at(k, old, added, longer));
      CHECK(right.get_phone(longer, added.name) == longer.pages.at(k).phone);
      Book shorter = longer;
      right.remove(shorter, added.name);
      CHECK(is_erased_at(k, longer, shorter));
    }
  }
}

}  // namespace
}  // namespace solidspec::testing
