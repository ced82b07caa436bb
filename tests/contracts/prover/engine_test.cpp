#include <catch2/catch.hpp>

#include "solidspec/prover/engine/stating.hpp"
#include "solidspec/prover/prove.hpp"
#include "solidspec/vdm/quantifiers.hpp"

namespace solidspec::testing {
namespace {

using Catch::Contains;
using proofs::Formula;
using proofs::Proof;
using proofs::Term;
using vdm::Status;

template <class Number>
struct Pair {
  BOOST_HANA_DEFINE_STRUCT(Pair, (Number, a), (Number, b));
};

const auto claim = vdm::theorem({"claim", "it holds"});
const auto anything = [](const auto& x) { return x.a == x.a; };

proofs::Obligation stated(const auto& premise, const auto& conclusion, const proofs::Steps<Pair<Term>>& script = {}) {
  return proofs::state(claim.given("the premise", premise).then(conclusion), Pair<Rational>{1, 2}, script);
}

vdm::Verdict judged(const proofs::Obligation& obligation, const proofs::ProverOptions& options = {}) {
  return discharge(obligation, options).verdict.value_or(vdm::Verdict{});
}

std::string method_of(const vdm::Verdict& verdict) { return verdict.proof.value_or(vdm::ProofRecord{}).method; }

TEST_CASE("a true theorem is proved, and is unknown where the budget does not suffice") {
  const auto obligation =
      stated([](const auto& x) { return x.a * x.b > 1; }, [](const auto& x) { return x.a * x.a + x.b * x.b > 2; });
  CHECK(judged(obligation).status == Status::proved);
  const vdm::Verdict starved = judged(obligation, {.budget = 1});
  CHECK(starved.status == Status::unknown);
  CHECK(vdm::outcome({&starved, 1}) == vdm::Outcome::undecided);
}

TEST_CASE("the solver finds a counterexample that the example misses") {
  const vdm::Verdict verdict =
      judged(stated([](const auto& x) { return x.b == 2; }, [](const auto& x) { return x.a * 3 != x.b + 5; }));
  CHECK(verdict.status == Status::refuted);
  CHECK(verdict.witnesses.at(0).message == "false for a = 7/3, b = 2");
  CHECK(vdm::outcome({&verdict, 1}) == vdm::Outcome::violated);
}

TEST_CASE("a counterexample that cannot be replayed exactly refutes nothing") {
  CHECK(judged(stated(anything, [](const auto& x) { return x.a * x.a != 2; })).status == Status::unknown);
  const auto two_faced = []<class Number>(const Pair<Number>& x) { return std::same_as<Number, Rational> || x.a != 5; };
  const vdm::Verdict verdict = judged(stated(anything, two_faced));
  CHECK(verdict.status == Status::unknown);
  CHECK_THAT(method_of(verdict), Contains("executable clause accepts"));
}

TEST_CASE("contradictory premises, and premises that are the conclusion, are vacuous") {
  const auto is_less = [](const auto& x) { return x.a < x.b; };
  CHECK(judged(stated([](const auto& x) { return x.a * x.a < 0; }, is_less)).status == Status::vacuous);
  CHECK(judged(stated([&](const auto& x) { return x.a > 0 && is_less(x); }, is_less)).status == Status::vacuous);
}

TEST_CASE("clearing denominators keeps their signs, and no divisor may be zero") {
  const auto nonzero = [](const auto& x) { return x.b != 0; };
  const auto cancels = [](const auto& x) { return x.a / x.b * x.b == x.a; };
  CHECK(judged(stated(nonzero, cancels)).status == Status::proved);
  CHECK_THAT(method_of(judged(stated(anything, cancels))), Contains("divides by zero"));
  CHECK(judged(stated(anything, [&](const auto& x) {
          return vdm::implies(nonzero(x), [&] { return cancels(x); });
        })).status == Status::proved);
  CHECK(judged(stated(anything, [](const auto& x) { return 0 * (x.a / x.b) + x.a * x.a >= 0; })).status ==
        Status::refuted);
  CHECK(judged(stated(nonzero, [](const auto& x) { return 1 / x.b > 0; })).status == Status::refuted);
  CHECK(judged(stated(nonzero, [](const auto& x) { return 1 / x.b / x.b > 0 && x.b / (1 / x.b) > 0; })).status ==
        Status::proved);
  CHECK(judged(stated([](const auto& x) { return x.b < 0 && x.a > 0; },
                      [](const auto& x) { return x.a / x.b + 1 / x.b < 0; }))
            .status == Status::proved);
}

TEST_CASE("code that branches is followed down every path") {
  const auto greater = [](const auto& x) { return vdm::decide(x.a < x.b) ? x.b : x.a; };
  CHECK(judged(stated(anything, [&](const auto& x) { return greater(x) >= x.a && greater(x) >= x.b; })).status ==
        Status::proved);
  CHECK(judged(stated(anything, [&](const auto& x) { return greater(x) > x.a; })).status == Status::refuted);
}

TEST_CASE("no script makes a false claim pass") {
  const auto with = [](const proofs::Steps<Pair<Term>>& script) {
    return judged(stated([](const auto& x) { return x.a > 0; }, [](const auto& x) { return x.b > 0; }, script)).status;
  };
  using X = Pair<Term>;
  CHECK(with([](Proof& proof, const X& x) { proof.have(x.b > 0); }) == Status::refuted);
  CHECK(with([](Proof& proof, const X& x) { proof.conclude({x.b > 1}); }) == Status::refuted);
  CHECK(with([](Proof& proof, const X& x) { proof.conclude({x.a > 0}, {{{x.b}, {x.a}, {}}}); }) == Status::refuted);
  CHECK(with([](Proof& proof, const X& x) {
          proof.assuming(x.b > 1, [&] { return proof.have(x.b > 0, {x.b > 1}); });
        }) == Status::refuted);
  CHECK(with([](Proof& proof, const X& x) { proof.assuming(x.a > 0, [&] { return x.b > 0; }); }) == Status::refuted);
  const auto leak = [](Proof& proof, const X& x) {
    Term reciprocal;
    proof.assuming(x.b != 0, [&] { return reciprocal = 1 / x.b, Formula(true); });
    proof.conclude({proof.have(x.b * reciprocal == 1)}, {proofs::naming(reciprocal)});
  };
  CHECK(judged(stated(anything, [](const auto& x) { return x.b != 0; }, leak)).status == Status::refuted);
  CHECK(with([](Proof& proof, const X& x) {
          const Term undefined = 1 / (x.a - x.a);
          proof.conclude({proof.have((x.a - x.a) * undefined == 1)}, {proofs::naming(undefined)});
        }) == Status::refuted);
}

template <class Numbers>
struct Series {
  BOOST_HANA_DEFINE_STRUCT(Series, (Numbers, values));
};

TEST_CASE("a claim that holds of short lists only is refuted over lists of any length") {
  const auto rising = claim.given("they rise from 0 by 1", [](const auto& x) {
    return vdm::for_all(vdm::indices(x.values), [&](const auto& i) {
      return vdm::implies(i == 0, [&] { return x.values[i] == 0; }) &&
             vdm::implies(i > 0, [&] { return x.values[i] == x.values[i - 1] + 1; });
    });
  });
  const auto theorem =
      rising.then([](const auto& x) { return !vdm::exists(x.values, [](const auto& value) { return value == 3; }); });
  const Series<std::vector<Rational>> example{{0, 1, 2}};
  CHECK(judged(proofs::state(theorem, example)).status == Status::bounded);
  const Series<std::vector<Rational>> longer{{0, 1, 2, 3}};
  CHECK(judged(proofs::state_over<Series<proofs::List<Term>>>(theorem, longer)).status == Status::refuted);
  CHECK(judged(proofs::state_over<Series<proofs::List<Term>>>(theorem, example), {.budget = 200'000}).status !=
        Status::proved);
}

TEST_CASE("an existence claim is proved by a ground instance, and refuted if there is none") {
  const auto exists = [](const auto& conclusion) {
    return of_kind(proofs::Kind::existence, stated(anything, conclusion));
  };
  const proofs::Discharged done =
      discharge(exists([](const auto& x) { return x.a * 2 == 3; }), {.keeps_scripts = true});
  CHECK(done.verdict.value_or(vdm::Verdict{}).status == Status::proved);
  CHECK_THAT(done.scripts.back().text, Contains("(assert") && !Contains("declare-fun"));
  CHECK(judged(exists([](const auto& x) { return x.a * x.a < 0; })).status == Status::refuted);
}

TEST_CASE("only the expected status is success") {
  auto truth = stated(anything, [](const auto& x) { return x.a * x.a >= 0; });
  auto falsehood = stated(anything, [](const auto& x) { return x.a < 0; });
  const auto outcome_of = [](const std::vector<proofs::Obligation>& all) {
    return outcome(proofs::prove({{"domain", all}}, {}).at(0));
  };
  falsehood.clause = {.id = "false", .statement = "", .is_known_false = true};
  CHECK(outcome_of({truth, falsehood}) == vdm::Outcome::holds);
  CHECK(outcome_of({resting_on({"false"}, truth), falsehood}) == vdm::Outcome::undecided);
  CHECK(outcome_of({resting_on({"absent"}, falsehood)}) == vdm::Outcome::undecided);
  truth.clause.is_known_false = true;
  CHECK(outcome_of({truth}) == vdm::Outcome::violated);
}

}  // namespace
}  // namespace solidspec::testing
