#include "proofs/confirm/refute.hpp"

#include <algorithm>

#include "proofs/confirm/goal.hpp"
#include "proofs/confirm/ideal.hpp"

namespace solidspec::proofs::confirm {
namespace {

constexpr std::int64_t steps_for_a_goal = 4'000'000;
/// For one search of consequences, which need not end soon, so that other cases get their turn.
constexpr std::int64_t steps_for_a_search = 60'000;

struct Assertion {
  const Node* node;
  bool is_true;
};

/// A term that is never negative, and is zero only where all its roots are.
struct Squares {
  const Node* term;
  std::vector<const Node*> roots;
};

bool add_roots(const Node& term, std::vector<const Node*>& roots) {
  if (term.kind == Node::Kind::sum)
    return std::ranges::all_of(term.parts, [&](const Node* part) { return add_roots(*part, roots); });
  if (term.kind != Node::Kind::product || term.parts.size() != 2 || term.parts[0] != term.parts[1]) return false;
  roots.push_back(term.parts[0]);
  return true;
}

/// Those that are no part of a longer one, unless they also stand elsewhere.
std::vector<Squares> sums_of_squares(const Goal& goal) {
  std::vector<Squares> all;
  for (const Node& whole : goal.nodes) {
    if (std::vector<const Node*> roots; add_roots(whole, roots)) continue;
    for (const Node* part : whole.parts) {
      Squares found{part, {}};
      if (part->kind == Node::Kind::sum && add_roots(*part, found.roots) &&
          std::ranges::count(all, part, &Squares::term) == 0)
        all.push_back(std::move(found));
    }
  }
  return all;
}

/// Completes the squares of a polynomial of degree two. It is a sum of positive multiples of the squares of the
/// results. None if it is no such sum.
std::optional<std::vector<Polynomial>> completed_squares(Polynomial p, Budget& budget) {
  std::vector<Polynomial> roots;
  while (!p.is_zero()) {
    const mpq_class scale = p.leading_coefficient();
    if (scale < 0) return std::nullopt;
    Monomial variable;
    for (std::size_t i = 0; i < most_variables; ++i) {
      if (p.leading().powers[i] == 2) variable = Polynomial::variable(i).leading();
    }
    if (variable * variable != p.leading()) return std::nullopt;
    Polynomial& root = roots.emplace_back();
    for (const auto& [monomial, coefficient] : p.terms) {
      if (const auto rest = monomial.over(variable))
        root.terms.emplace(*rest, *rest == variable ? mpq_class(1) : mpq_class(coefficient / (2 * scale)));
    }
    p.add(root.times(root, budget), -scale, {}, budget);
  }
  return roots;
}

/// What is known in one case. Each function that gives a bool says whether the case has become impossible.
class Case {
 public:
  Case(const Goal& goal, Budget& budget) : budget_(&budget), squares_(sums_of_squares(goal)), spare_(goal.variables) {}

  bool is_refuted_with(std::vector<Assertion> waiting) {
    std::vector<Polynomial> zeros;
    while (!waiting.empty()) {
      const Assertion each = waiting.back();
      waiting.pop_back();
      if (take_in(each, waiting, zeros)) return true;
    }
    return is_refuted_with_zeros(std::move(zeros));
  }

 private:
  bool take_in(const Assertion& assertion, std::vector<Assertion>& waiting, std::vector<Polynomial>& zeros) {
    const auto& [node, is_true] = assertion;
    budget_->spend(1);
    if (node->kind == Node::Kind::negation) {
      waiting.push_back({node->parts[0], !is_true});
    } else if (node->kind == (is_true ? Node::Kind::all : Node::Kind::any)) {
      for (const Node* part : node->parts) waiting.push_back({part, assertion.is_true});
    } else if (node->kind == Node::Kind::all || node->kind == Node::Kind::any) {
      choices_.push_back(assertion);
    } else if (node->kind == Node::Kind::equal) {
      (is_true ? zeros : nonzero_).push_back(node->polynomial(*budget_));
      return !is_true && nonzero_.back().is_zero();
    } else {
      Polynomial slack;
      slack.add(node->polynomial(*budget_), is_true ? -1 : 1, {}, *budget_);
      if (is_true) nonzero_.push_back(slack);
      if (is_true && slack.terms.size() == 1 && slack.leading().degree == 1 && slack.leading_coefficient() > 0)
        positive_variables_ = positive_variables_.least_multiple(slack.leading());
      nonnegative_.push_back(std::move(slack));
    }
    return false;
  }

  /// Every term has the sign of the first, or is zero, wherever the variables are.
  bool is_of_one_sign(const Polynomial& p) const {
    return std::ranges::all_of(p.terms, [&](const auto& term) {
      for (std::size_t i = 0; i < most_variables; ++i) {
        if (term.first.powers[i] % 2 == 1 && positive_variables_.powers[i] == 0) return false;
      }
      return sgn(term.second) == sgn(p.leading_coefficient());
    });
  }

  Polynomial without_nonzero_factors(Polynomial p) const {
    for (const Polynomial& factor : nonzero_) {
      while (!factor.is_constant() && !p.is_zero()) {
        std::optional<Polynomial> quotient = p.over(factor, *budget_);
        if (!quotient) break;
        p = std::move(*quotient);
      }
    }
    return p;
  }

  bool take_in_zero(Polynomial p) {
    p = without_nonzero_factors(ideal_.remainder(without_nonzero_factors(std::move(p)), *budget_));
    if (p.is_constant()) return !p.is_zero();
    if (p.terms.size() > 1 && !is_of_one_sign(p)) {
      ideal_.add(std::move(p));
      return false;
    }
    // Each term is zero, and so is the product of its variables.
    for (const auto& [monomial, coefficient] : p.terms) {
      Monomial root;
      for (std::size_t i = 0; i < most_variables; ++i) {
        if (monomial.powers[i] > 0) root = root * Polynomial::variable(i).leading();
      }
      Polynomial rest = ideal_.remainder(without_nonzero_factors({{{root, mpq_class(1)}}}), *budget_);
      if (rest.is_zero()) continue;
      if (rest.is_constant()) return true;
      ideal_.add(std::move(rest));
    }
    return false;
  }

  bool has_a_false_sign() {
    return std::ranges::any_of(nonnegative_, [&](const Polynomial& p) { return cannot_be_nonnegative(p); }) ||
           std::ranges::any_of(nonzero_, [&](const Polynomial& p) { return ideal_.remainder(p, *budget_).is_zero(); });
  }

  bool cannot_be_nonnegative(const Polynomial& p) {
    const bool is_positive = std::ranges::count(nonzero_, p) > 0;
    Polynomial opposite;
    opposite.add(ideal_.remainder(p, *budget_), -1, {}, *budget_);
    if (opposite.is_zero()) return is_positive;
    // A factor of what is positive is not zero.
    for (const Polynomial& factor : nonnegative_) {
      if (!is_positive || factor.is_constant() || &factor == &p) continue;
      opposite = opposite.over(factor, *budget_).value_or(opposite);
    }
    if (is_of_one_sign(opposite)) return opposite.leading_coefficient() > 0 && (is_positive || take_in_zero(opposite));
    const std::optional<std::vector<Polynomial>> roots = completed_squares(opposite, *budget_);
    return roots &&
           (is_positive || std::ranges::any_of(*roots, [&](const Polynomial& root) { return take_in_zero(root); }));
  }

  bool has_a_false_consequence() {
    for (const std::int64_t end = budget_->left() - steps_for_a_search; budget_->left() > end;) {
      std::optional<Polynomial> consequence = ideal_.next_consequence(*budget_);
      if (!consequence) break;
      if (take_in_zero(std::move(*consequence))) return true;
    }
    return has_a_false_sign();
  }

  /// What is not zero has an inverse, which is Rabinowitsch's trick.
  bool is_refuted_with_inverses() const {
    Case more = *this;
    for (const Polynomial& p : nonzero_) {
      if (more.spare_ == most_variables) break;
      Polynomial equation = Polynomial::constant(-1);
      equation.add(p, 1, Polynomial::variable(more.spare_++).leading(), *budget_);
      if (more.take_in_zero(std::move(equation))) return true;
    }
    return more.has_a_false_consequence();
  }

  /// One of them, times the square of another or of itself, is zero.
  bool has_a_vanishing_product() const {
    const std::int64_t end = budget_->left() - steps_for_a_search;
    for (const Polynomial& p : nonzero_) {
      for (const Polynomial& q : nonzero_) {
        if (budget_->left() < end || p.terms.size() * q.terms.size() > 2000) continue;
        const Polynomial product = ideal_.remainder(p.times(q, *budget_), *budget_);
        if (ideal_.remainder(product.times(q, *budget_), *budget_).is_zero()) return true;
      }
    }
    return false;
  }

  bool is_refuted_with_zeros(std::vector<Polynomial> zeros) {
    std::ranges::stable_sort(zeros, {}, [](const Polynomial& p) { return p.terms.size(); });
    for (Polynomial& p : zeros) {
      for (const Squares& each : squares_) {
        if (each.term->polynomial(*budget_) == p && take_in_roots(each)) return true;
      }
      has_zeros_ = true;
      if (take_in_zero(std::move(p))) return true;
    }
    if (has_a_false_sign()) return true;
    if (has_zeros_ && (has_a_false_consequence() || has_a_vanishing_product())) return true;
    if (!choices_.empty()) return is_refuted_for_each_choice();
    if (!squares_.empty()) return is_refuted_by_squares();
    return has_zeros_ && is_refuted_with_inverses();
  }

  bool take_in_roots(const Squares& squares) {
    return std::ranges::any_of(squares.roots,
                               [&](const Node* root) { return take_in_zero(root->polynomial(*budget_)); });
  }

  bool is_refuted_for_each_choice() {
    // The claim's negation comes first, and is the likeliest to matter.
    const Assertion choice = choices_.front();
    choices_.erase(choices_.begin());
    return std::ranges::all_of(choice.node->parts, [&](const Node* part) {
      budget_->spend(100);
      return Case(*this).is_refuted_with({{part, choice.is_true}});
    });
  }

  bool is_refuted_by_squares() {
    const Squares squares = squares_.front();
    squares_.erase(squares_.begin());
    Case flat = *this;
    flat.has_zeros_ = true;
    if (!flat.take_in_roots(squares) && !flat.is_refuted_with_zeros({})) return false;
    const Polynomial& sum = squares.term->polynomial(*budget_);
    const auto is_its_opposite = [&](Polynomial p) {
      p.add(sum, 1, {}, *budget_);
      return p.is_zero();
    };
    if (std::ranges::any_of(nonnegative_, is_its_opposite)) return true;
    nonzero_.push_back(sum);
    return is_refuted_with_zeros({});
  }

  Budget* budget_;
  Ideal ideal_;
  bool has_zeros_ = false;
  std::vector<Polynomial> nonzero_;
  std::vector<Polynomial> nonnegative_;
  Monomial positive_variables_;
  std::vector<Assertion> choices_;  ///< Of each, some part is as the assertion says.
  std::vector<Squares> squares_;
  std::size_t spare_;  ///< The first variable that is not in use.
};

}  // namespace

bool is_refuted_by_polynomials(std::string_view script) {
  try {
    const Goal goal(script);
    Budget budget(steps_for_a_goal);
    std::vector<Assertion> assertions;
    assertions.reserve(goal.assertions.size());
    for (const Node* each : goal.assertions) assertions.push_back({each, true});
    return Case(goal, budget).is_refuted_with(std::move(assertions));
  } catch (const GivenUp&) {
    return false;
  }
}

}  // namespace solidspec::proofs::confirm
