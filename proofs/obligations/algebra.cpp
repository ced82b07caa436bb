#include "solidspec/proofs/engine/stating.hpp"
#include "solidspec/proofs/obligations/obligations.hpp"
#include "solidspec/spec/product/laws.hpp"
#include "solidspec/spec/product/meaning.hpp"

namespace solidspec::proofs {
namespace {

/// How deep a point lies in each of three sets. It is inside where that is positive.
template <class Number>
struct Depths {
  BOOST_HANA_DEFINE_STRUCT(Depths, (Number, in_a), (Number, in_b), (Number, in_c));
};

}  // namespace

Obligations algebra_obligations() {
  Obligations all;
  for (const product::Identity& identity : product::identities()) {
    const auto both_sides_agree = [equations = identity.equations](const auto& depths) {
      using Value = decltype(depths.in_a > 0);
      const auto contains = [&](const std::string& atom) {
        return (atom == "A" ? depths.in_a : atom == "B" ? depths.in_b : depths.in_c) > 0;
      };
      Value agree(true);
      for (const auto& [left, right] : equations)
        agree = agree && vdm::iff(product::meaning<Value>(left, contains), product::meaning<Value>(right, contains));
      return agree;
    };
    all.push_back(state(vdm::theorem(identity.clause).then(both_sides_agree), Depths<Rational>{-1, -1, 1}));
  }
  return all;
}

}  // namespace solidspec::proofs
