#include "proofs/confirm/refute.hpp"

#include <random>

#include <catch2/catch.hpp>
#include <fmt/format.h>

#include "proofs/confirm/confirm.hpp"
#include "proofs/confirm/cvc5.hpp"

namespace solidspec::testing {
namespace {

using proofs::confirm::is_refuted_by_polynomials;

std::string script_of(const std::vector<std::string>& assertions) {
  return fmt::format(
      "; a comment (\n(set-logic QF_NRA)(declare-fun x () Real)(declare-fun y () Real)(declare-fun |z 1| () Real)"
      "(assert {})(check-sat)",
      fmt::join(assertions, ")(assert "));
}

bool refutes(const std::vector<std::string>& assertions) { return is_refuted_by_polynomials(script_of(assertions)); }

TEST_CASE("polynomial arithmetic refutes what has no real solution") {
  CHECK(refutes({"(let ((s (+ x y))) (not (= (* s s) (+ (* x x) (* 2.0 x y) (* y y)))))"}));
  CHECK(refutes({"(= (* x y) 0.0)", "(< 0.0 x)", "(not (= y 0.0))"}));
  CHECK(refutes({"(let ((d (- x y))) (= (+ (* d d) (* |z 1| |z 1|)) 0.0))", "(not (and (= x y) (= |z 1| 0.0)))"}));
  CHECK(refutes({"(< (+ (* x x) (* y y)) (* 2.0 x y))"}));
  CHECK(refutes({"(= x (/ 1.0 2.0))", "(=> (= (* 2.0 x) 1.0) (= y (- x)))", "(< 0.0 y)"}));
  CHECK(refutes({"(= (* (- x y) (* (- x y) (* (- x y) (- x y)))) 0.0)", "(not (= x y))"}));
}

TEST_CASE("polynomial arithmetic does not refute what has a solution, or what it cannot read") {
  CHECK_FALSE(refutes({"(= (* x x) 2.0)"}));
  CHECK_FALSE(refutes({"(= (* x y) 0.0)", "(not (< x 0.0))", "(not (= y 0.0))"}));
  CHECK_FALSE(refutes({"(not (< (* 2.0 x y) (+ (* x x) (* y y))))"}));
  CHECK_FALSE(refutes({"(= (+ (* x x) (* y |z 1| |z 1|)) 0.0)", "(not (= x 0.0))"}));
  CHECK_FALSE(refutes({"(let ((x y) (y x)) (= x 1.0))", "(= x 2.0)"}));
  CHECK_FALSE(refutes({"(= (/ x 0.0) 1.0)", "(= x 0.0)"}));
  CHECK_FALSE(refutes({"(= unknown 1.0)", "false"}));
  CHECK_FALSE(is_refuted_by_polynomials("(assert false"));
}

/// Assertions that are all true at one point.
class Planted {
 public:
  explicit Planted(unsigned seed) : random_(seed), point_{pick(3) - 1, pick(3) - 1, pick(5) - 2} {}

  std::string assertion() {
    const auto [text, is_true] = formula(2);
    return is_true ? text : fmt::format("(not {})", text);
  }

 private:
  int pick(unsigned count) { return static_cast<int>(random_() % count); }

  std::pair<std::string, int> term(int depth) {
    if (depth == 0 || pick(4) == 0) {
      const auto leaf = static_cast<std::size_t>(pick(5));
      return {std::array{"x", "y", "|z 1|", "0.0", "1.0"}.at(leaf),
              leaf < 3 ? point_.at(leaf) : static_cast<int>(leaf) - 3};
    }
    const auto [a, u] = term(depth - 1);
    const auto [b, v] = term(depth - 1);
    const std::array<std::pair<std::string, int>, 4> terms{
        {{fmt::format("(+ {} {})", a, b), u + v},
         {fmt::format("(- {} {})", a, b), u - v},
         {fmt::format("(* {} {})", a, b), u * v},
         {fmt::format("(+ (* {0} {0}) (* {1} {1}))", a, b), u * u + v * v}}};
    return terms.at(random_() % 4);
  }

  std::pair<std::string, bool> formula(int depth) {
    if (depth == 0 || pick(3) > 0) {
      const auto [a, u] = term(2);
      const auto [b, v] = term(pick(2));
      if (pick(2) == 0) return {fmt::format("(= {} {})", a, b), u == v};
      return pick(2) == 0 ? std::pair(fmt::format("(< {} {})", a, b), u < v)
                          : std::pair(fmt::format("(< {} {})", b, a), v < u);
    }
    const auto [p, first] = formula(depth - 1);
    const auto [q, second] = formula(depth - 1);
    if (pick(2) == 0) return {fmt::format("(and {} {})", p, q), first && second};
    return {fmt::format("(=> {} {})", p, q), !first || second};
  }

  std::minstd_rand random_;
  std::array<int, 3> point_;
};

TEST_CASE("polynomial arithmetic never refutes assertions that a planted point satisfies") {
  for (unsigned seed = 1; seed <= 1500; ++seed) {
    Planted planted(seed * 7919);
    const std::vector assertions{planted.assertion(), planted.assertion(), planted.assertion(), planted.assertion()};
    INFO(script_of(assertions));
    REQUIRE_FALSE(refutes(assertions));
  }
}

TEST_CASE("a second check counts its goals, and withdraws a proof that it contradicts") {
  using proofs::Script;
  const std::optional<std::string> cvc5 = proofs::confirm::cvc5_version();
  REQUIRE(cvc5);
  const auto checked = [](const std::vector<std::string>& last, const std::optional<std::string>& solver) {
    vdm::Verdict verdict{.clause = {}, .status = vdm::Status::proved, .proof = vdm::ProofRecord()};
    proofs::confirm::add_confirmation(verdict,
                                      {{Script::Role::premises, script_of({"true"})},
                                       {Script::Role::goal, script_of({"(not (= x x))"})},
                                       {Script::Role::goal, script_of(last)}},
                                      solver, {});
    return std::pair(verdict.status,
                     verdict.proof.value_or(vdm::ProofRecord()).confirmation.value_or(vdm::Confirmation()));
  };
  const std::vector<std::string> cycle{"(< x y)", "(< y |z 1|)", "(< |z 1| x)"};
  CHECK(checked(cycle, cvc5).second.by.size() == 2);
  CHECK(checked(cycle, cvc5).second.open == 0);
  CHECK(checked(cycle, std::nullopt).second.open == 1);
  CHECK(checked(cycle, std::nullopt).first == vdm::Status::proved);
  CHECK(checked({"(< x y)"}, cvc5).first == vdm::Status::unknown);
}

}  // namespace
}  // namespace solidspec::testing
