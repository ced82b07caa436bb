#include <catch2/catch.hpp>

#include "solidspec/contracts.hpp"

namespace solidspec::testing {
namespace {

struct Order {
  using Counts = std::array<unsigned, 2>;
  BOOST_HANA_DEFINE_STRUCT(Order, (std::string, name), (std::vector<int>, items), (Counts, counts),
                           (Point<Rational>, place), (double, price), (bool, is_paid));
};

TEST_CASE("a contract without a state gets generated inputs, and a shrunk counterexample") {
  const auto total = vdm::operation("total")
                         .pre({"paid", "the order is paid"}, [](const Order& in) { return in.is_paid; })
                         .post({"counted", "every item is counted"},
                               [](const Order& in, std::size_t out) { return out == in.items.size(); });
  const vdm::Result right = checks::campaign<Order>(total, [](const Order& in) { return in.items.size(); });
  CHECK(holds(right));
  REQUIRE(right.verdicts.size() == 1);
  CHECK(right.verdicts[0].cases < 1000);
  const vdm::Result wrong =
      checks::campaign<Order>(total, [](const Order& in) { return std::min<std::size_t>(in.items.size(), 1); });
  CHECK_THAT(
      as_text({wrong}),
      Catch::Contains(R"(for {name: "", items: [0, 0], counts: [0, 0], place: [0, 0, 0], price: 0, is_paid: true})"));
}

template <class Number>
struct Gauge {
  BOOST_HANA_DEFINE_STRUCT(Gauge, (Number, value), (Number, limit));
};

template <class Number>
auto invariant_of(const Gauge<Number>& gauge) {
  return gauge.value <= gauge.limit;
}

TEST_CASE("a contract that lets the invariant break is falsified and refuted") {
  const auto set = vdm::operation("set").writes({"value"}).post(
      {"is-set", "the value is the input"},
      [](const auto&, const auto& in, const auto& now, const auto&) { return now.value == in; });
  const auto model = [](auto& gauge, const auto& in) { return gauge.value = in; };
  CHECK(checks::campaign<Gauge<Rational>, Rational>(set, model).verdicts.back().status == vdm::Status::falsified);
  const proofs::Transition<Gauge<Rational>, Rational, Rational> example{{0, 1}, 1, {1, 1}, 1};
  CHECK(prove("gauge", {proofs::Standard(set).consistency(example)}).verdicts.at(0).status == vdm::Status::refuted);
}

}  // namespace
}  // namespace solidspec::testing
