#pragma once

#include <functional>

#include "model/product/rewrite.hpp"
#include "solidspec/vdm/verdict.hpp"

// The algebra of products on expressions given as text. Bad input is a result with an error.

namespace solidspec::checks {

/// Decides algebra.same-set for an expression and what became of it. It takes a prover, which this layer does not know.
using SameSetJudge = std::function<vdm::Verdict(const product::Expression&, const product::Expression&)>;

struct RewriteRequest {
  product::Law law{};
  product::Direction direction = product::Direction::simplify;
  product::Address address = {};
  std::uint64_t permutation = 0;
};

vdm::Result run_simplify(const std::string& expression, const SameSetJudge& judge);
/// `limit` is the most intersections that the normal form may have.
vdm::Result run_normal_form(const std::string& expression, std::size_t limit, const SameSetJudge& judge);
vdm::Result run_rewrite(const std::string& expression, const RewriteRequest& request, const SameSetJudge& judge);
vdm::Result run_walk(const std::string& expression, std::size_t steps, std::uint64_t seed, const SameSetJudge& judge);
vdm::Result verify_simplify(const std::string& expression, const std::string& answer, const SameSetJudge& judge);

}  // namespace solidspec::checks
