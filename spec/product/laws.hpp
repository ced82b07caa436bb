#pragma once

#include <map>

#include "solidspec/vdm/record.hpp"
#include "solidspec/vdm/theorem.hpp"
#include "spec/product/meaning.hpp"

namespace solidspec::product {

using Equation = std::pair<Expression, Expression>;

/// How deep a point lies in each of up to seven sets. It is inside where that is positive.
template <class Number>
struct Depths {
  BOOST_HANA_DEFINE_STRUCT(Depths, (Number, in_a), (Number, in_b), (Number, in_c), (Number, in_d), (Number, in_e),
                           (Number, in_f), (Number, in_g));
};

/// Atoms are taken for those sets in the order in which they first occur, so A and A;x are two of them.
inline auto both_sides_agree(std::vector<Equation> equations) {
  return [equations = std::move(equations)](const auto& depths) {
    using Value = decltype(depths.in_a > 0);
    const std::array sets{&depths.in_a, &depths.in_b, &depths.in_c, &depths.in_d,
                          &depths.in_e, &depths.in_f, &depths.in_g};
    std::map<std::string, std::size_t> numbers;
    const auto contains = [&](const std::string& atom) {
      return *sets.at(numbers.emplace(atom, numbers.size()).first->second) > 0;
    };
    Value agree(true);
    for (const auto& [left, right] : equations) {
      const auto on_the_left = meaning<Value>(left, contains);
      agree = agree && vdm::iff(on_the_left, meaning<Value>(right, contains));
    }
    return agree;
  };
}

using Identity = vdm::Theorem<vdm::Rules<>, decltype(both_sides_agree({}))>;

/// Those of section 8.7.2, its examples of how they carry appended sets along, and those that simplification uses
/// besides.
std::vector<Identity> identities();

}  // namespace solidspec::product
