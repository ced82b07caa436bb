#include <map>

#include <catch2/catch.hpp>

#include "solidspec/contracts.hpp"

// A proof and a run must never disagree.

namespace solidspec::testing {
namespace {

using Catch::Contains;
using proofs::Term;
using vdm::Status;

template <class Number>
struct Single {
  BOOST_HANA_DEFINE_STRUCT(Single, (Number, x));
};

template <class Number>
struct Mixed {
  BOOST_HANA_DEFINE_STRUCT(Mixed, (Number, x), (int, n), (bool, flag), (std::string, label));
};

template <class Number>
struct Hiding {
  BOOST_HANA_DEFINE_STRUCT(Hiding, (Number, x));
  int n = 7;
};

template <class List>
struct Listed {
  BOOST_HANA_DEFINE_STRUCT(Listed, (List, xs));
};

template <class Number>
struct Vessel {
  BOOST_HANA_DEFINE_STRUCT(Vessel, (Number, level), (Number, capacity));
};

template <class Number>
auto invariant_of(const Vessel<Number>& vessel) {
  return vessel.level >= 0 && vessel.level <= vessel.capacity;
}

template <class Number>
struct Positive {
  BOOST_HANA_DEFINE_STRUCT(Positive, (Number, x));
};

bool invariant_of(const Positive<Rational>& it) { return it.x > 0; }

const auto any_claim = vdm::theorem({"claim", "it holds"});
const Single<Rational> one{1};

vdm::Verdict verdict_of(const proofs::Obligation& obligation) { return prove("t", {obligation}).verdicts.at(0); }

vdm::Verdict about(const auto& example, const auto& conclusion) {
  return verdict_of(proofs::state(any_claim.then(conclusion), example));
}

vdm::Verdict about_lists(const auto& conclusion) {
  return verdict_of(proofs::state_over<Listed<proofs::List<Term>>>(any_claim.then(conclusion),
                                                                   Listed<std::vector<Rational>>{{1, 2}}));
}

std::string bound_of(const vdm::Verdict& verdict) {
  return verdict.status == Status::bounded ? verdict.proof.value_or(vdm::ProofRecord{}).bound.value_or("") : "";
}

std::string why_unknown(const vdm::Verdict& verdict) {
  return verdict.status == Status::unknown ? verdict.proof.value_or(vdm::ProofRecord{}).method : "";
}

TEST_CASE("literals of every type keep their values") {
  CHECK(to_string(Rational(2) * 1.5) == "3");
  CHECK(to_string(Rational(0) + 0.1F) == "13421773/134217728");
  CHECK(to_string(Rational(0) + UINT64_MAX) == "18446744073709551615");
  CHECK(to_string(Rational(0) + INT64_MIN) == "-9223372036854775808");
  CHECK(to_string(Rational(1 + 0x1p-63L)) == "9223372036854775809/9223372036854775808");
  CHECK_THROWS_AS(Rational(HUGE_VAL), std::invalid_argument);
  CHECK(about(one, [](const auto& v) { return v.x < 0 || v.x * 1.5 <= v.x; }).status == Status::refuted);
  CHECK(about(one, [](const auto& v) { return v.x * 1.5 + v.x * 0.5 == 2 * v.x; }).status == Status::proved);
  CHECK(about(one, [](const auto& v) { return v.x > 4'294'967'296 || v.x <= 0; }).status == Status::refuted);
}

TEST_CASE("whatever keeps the example's value bounds the proof, and is named") {
  const auto at_least_seven = [](const auto& v) { return v.x * v.x + v.n >= 7; };
  CHECK(bound_of(about(Mixed<Rational>{1, 7, true, "a"}, at_least_seven)) ==
        R"(only where n = 7, flag = true, label = "a")");
  CHECK_THAT(bound_of(about(Hiding<Rational>{1}, at_least_seven)), Contains("BOOST_HANA_DEFINE_STRUCT"));
  CHECK(bound_of(about(Listed<std::vector<Rational>>{{1, 2}}, [](const auto& v) { return v.xs.size() < 3; })) ==
        "only where xs has the length 2");
  CHECK_THAT(why_unknown(about(Single<int>{1}, [](const auto& v) { return v.x + 1 > v.x; })), Contains("can vary"));
  const auto all_positive = [](const auto& v) {
    return vdm::for_all(v.xs, [](const auto& entry) { return entry.second > 0; });
  };
  CHECK_THAT(why_unknown(about(Listed<std::map<int, Rational>>{{{1, 1}}}, all_positive)), Contains("xs is no record"));

  const Mixed<Rational> example{1, 7, true, ""};
  const auto none = any_claim.then([](const auto& v) { return v.x * v.x + v.n < 0; });
  CHECK(verdict_of(of_kind(proofs::Kind::existence, proofs::state(none, example))).status == Status::unknown);

  const auto square = vdm::theorem({"square", ""}).then([](const auto& v) { return v.x * v.x >= 0; });
  const vdm::Result both = prove(
      "t", {proofs::state(any_claim.then(at_least_seven), example), resting_on({"claim"}, proofs::state(square, one))});
  CHECK_THAT(bound_of(both.verdicts.at(1)), Contains("that of claim"));
  CHECK_THAT(as_text({both}), Contains("over the reals"));
}

TEST_CASE("a length is a std::size_t in a proof too") {
  CHECK(about_lists([](const auto& v) { return v.xs.size() - 1 < v.xs.size(); }).status == Status::refuted);
  CHECK(about_lists([](const auto& v) { return v.xs.empty() || v.xs.size() - 1 < v.xs.size(); }).status ==
        Status::proved);
  CHECK(about_lists([](const auto& v) { return v.xs.size() / 2 * 2 == v.xs.size(); }).status == Status::refuted);
  CHECK(about_lists([](const auto& v) { return v.xs.size() / 2 * 2 + v.xs.size() % 2 == v.xs.size(); }).status ==
        Status::proved);
  CHECK(about_lists([](const auto& v) { return v.xs.size() > decltype(v.xs.size())(-1); }).status == Status::refuted);
  CHECK(about_lists([](const auto& v) {
          const std::remove_cvref_t<decltype(v.xs[0])> n = v.xs.size();
          return n - 1 < n && n / 2 * 2 == n;
        }).status == Status::proved);
  CHECK_THAT(why_unknown(about_lists([](const auto& v) { return v.xs.size() / v.xs.size() <= 1; })),
             Contains("by zero"));
}

TEST_CASE("an index must be within its list wherever a run would use it") {
  const auto is_square_positive = [](const auto& v) { return v.xs[0] * v.xs[0] >= 0; };
  CHECK_THAT(why_unknown(about_lists(is_square_positive)), Contains("past the end of xs"));
  CHECK(about_lists([&](const auto& v) { return v.xs.empty() || is_square_positive(v); }).status == Status::proved);
  CHECK_THAT(why_unknown(about_lists([&](const auto& v) {
               return v.xs.empty() || vdm::implies(true, [&] { return is_square_positive(v); });
             })),
             Contains("past the end"));
  CHECK_THAT(why_unknown(about_lists([](const auto& v) {
               using vdm::indices_below;
               return vdm::for_all(indices_below(v.xs.size() - 1), [](const auto& i) { return i + 1 > i; });
             })),
             Contains("wrap round"));
  // Beside a quantifier's truth, || does not short-circuit.
  CHECK_THAT(why_unknown(about_lists([&](const auto& v) {
               return vdm::for_all(v.xs, [](const auto& x) { return x < x; }) || is_square_positive(v);
             })),
             Contains("past the end"));
  CHECK_THAT(why_unknown(about_lists([](const auto& v) {
               return vdm::for_all(vdm::indices(v.xs), [&](const auto& i) { return v.xs[i + 1] * v.xs[i + 1] >= 0; });
             })),
             Contains("past the end"));
}

TEST_CASE("a clause that is not the formula that it gives is caught by running it") {
  CHECK(about_lists([](const auto& v) {
          int count = 0;
          const auto all = vdm::for_all(v.xs, [&](const auto& x) {
            count += 1;
            return x * x >= 0;
          });
          return all && count <= 50;
        }).status == Status::refuted);
  CHECK_THAT(why_unknown(about_lists([](const auto& v) {
               std::remove_cvref_t<decltype(v.xs[0])> last = 0;
               return vdm::for_all(v.xs, [&](const auto& x) { return std::exchange(last, x * x) <= x * x; });
             })),
             Contains("keeps state"));
}

TEST_CASE("the generated obligations keep the frame, the guards and the invariants") {
  const auto peek = vdm::operation("peek")
                        .reads({"level", "capacity"})
                        .pre({"some", ""}, [](const auto& old, const auto&) { return old.level > 0; })
                        .pre({"roomy", ""}, [](const auto& old, const auto&) { return old.capacity / old.level > 2; })
                        .post({"level", ""}, [](const auto& old, const auto&, const auto&, const auto& out) {
                          return out == old.level;
                        });
  const proofs::Transition<Vessel<Rational>, Rational, Rational> example{{2, 10}, 0, {2, 10}, 2};
  const auto looks = [](auto& vessel, const auto&) { return vessel.level; };
  const auto drains = [](auto& vessel, const auto&) { return std::exchange(vessel.level, 0); };
  CHECK(verdict_of(proofs::Standard(peek).satisfiability(looks, example)).status == Status::proved);
  CHECK(verdict_of(proofs::Standard(peek).satisfiability(drains, example)).status == Status::refuted);

  const auto share = peek.post({"share", ""}, [](const auto& old, const auto&, const auto& now, const auto&) {
    return old.level / now.capacity <= 1;
  });
  CHECK(verdict_of(proofs::Standard(share).definedness(looks, example)).status == Status::proved);

  const auto wrap =
      vdm::operation("wrap").post({"same", ""}, [](const auto& in, const auto& out) { return out.x == in; });
  const proofs::Application<Rational, Positive<Rational>> wrapping{1, {1}};
  CHECK_THAT(why_unknown(verdict_of(proofs::Standard(wrap).consistency(wrapping))), Contains("not generic"));

  const auto levels = [](const auto& v) {
    return vdm::for_all(v.xs, [](const auto& each) { return each.capacity >= 0; });
  };
  const auto valid = any_claim.given("they are valid", [](const auto& v) { return vdm::is_valid(v); }).then(levels);
  CHECK(verdict_of(proofs::state_over<Listed<proofs::List<Vessel<Term>>>>(
                       valid, Listed<std::vector<Vessel<Rational>>>{{{1, 2}}}))
            .status == Status::proved);
}

}  // namespace
}  // namespace solidspec::testing
