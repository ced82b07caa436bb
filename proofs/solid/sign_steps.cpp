#include "proofs/solid/sign_steps.hpp"

namespace solidspec::proofs {
namespace {

struct Sign {
  Formula is_positive = true;
  Formula is_negative = false;
};

Sign sign_of(const Terms& factors) {
  Sign sign;
  for (const Term& each : factors) {
    sign = {(sign.is_positive && each > 0) || (sign.is_negative && each < 0),
            (sign.is_positive && each < 0) || (sign.is_negative && each > 0)};
  }
  return sign;
}

Formula have_the_same_sign(const Terms& left, const Terms& right) {
  const Sign a = sign_of(left);
  const Sign b = sign_of(right);
  return vdm::iff(a.is_positive, b.is_positive) && vdm::iff(a.is_negative, b.is_negative);
}

/// Without their minus signs, which a product of two drops.
void add_names(const Terms& factors, Rewrite& names) {
  for (const Term& each : factors) {
    const z3::expr* const e = each.expression();
    names.named.push_back(e != nullptr && has_kind(*e, Z3_OP_UMINUS) ? -each : each);
  }
}

/// A conjunction would be split into a query for each conjunct.
Formula as_one_goal(const Formula& claim) { return !!claim; }

}  // namespace

Term product_of(const Terms& factors) {
  Term product = 1;
  for (const Term& each : factors) product *= each;
  return product;
}

Formula by_multiples(Proof& proof, const Term& left, const Term& right, const std::vector<Multiple>& multiples,
                     const Rewrites& rewrites) {
  Term sum = right;
  Rewrite vanish;
  for (const auto& [zero, factor] : multiples) {
    sum += zero * factor;
    vanish.from.push_back(zero);
    vanish.to.emplace_back(0);
  }
  return proof.have(left == right, {proof.have(left == sum, {}, rewrites)}, {vanish});
}

Formula signs_agree(Proof& proof, const std::vector<Products>& equations) {
  Formula all = true;
  for (const Products& each : equations) {
    Rewrite names;
    add_names(each.left, names);
    add_names(each.right, names);
    all = all && proof.have(as_one_goal(have_the_same_sign(each.left, each.right)), {each.are_equal()}, {names});
  }
  return all;
}

Formula signs_of_products(Proof& proof, const std::vector<Terms>& products) {
  Formula all = true;
  for (const Terms& factors : products) {
    Rewrite names;
    add_names(factors, names);
    all = all && proof.have(as_one_goal(have_the_same_sign(factors, {product_of(factors)})), {}, {names});
  }
  return all;
}

Formula by_signs_of(Proof& proof, std::span<const Term> terms, const Formula& claim, Facts facts,
                    const Rewrites& rewrites) {
  if (terms.empty()) return proof.have(claim, facts, rewrites);
  Facts cases;
  for (const Formula& sign : {terms[0] > 0, terms[0] < 0, terms[0] == 0}) {
    facts.push_back(sign);
    cases.push_back(proof.assuming(sign, [&] { return by_signs_of(proof, terms.subspan(1), claim, facts, rewrites); }));
    facts.pop_back();
  }
  return proof.have(claim, cases, rewrites);
}

}  // namespace solidspec::proofs
