#include <climits>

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
  CHECK(right.verdicts[0].cases == 1000);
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

const auto identity = vdm::operation("id").post({"same", "it returns its input"},
                                                [](const auto& in, const auto& out) { return in == out; });

template <class T>
std::string text_of(const auto& implementation) {
  return as_text({checks::campaign<T>(identity, implementation)});
}

TEST_CASE("generated numbers are wide, reach the boundaries, and are real doubles") {
  CHECK_THAT(text_of<int>([](int in) { return in > 1000 ? 0 : in; }), Catch::Contains("for 1001:"));
  CHECK_THAT(text_of<int>([](int in) { return in == INT_MIN ? 0 : in; }), Catch::Contains("for -2147483648:"));
  CHECK_THAT(text_of<std::uint64_t>([](std::uint64_t in) { return in & UINT32_MAX; }),
             Catch::Contains("for 4294967296:"));
  CHECK_THAT(text_of<double>([](double in) { return std::abs(in) < 1 ? in + 1 - 1 : in; }),
             Catch::Contains("falsified"));
  CHECK_THAT(text_of<double>([](double in) { return in * 2 / 2; }), Catch::Contains("e+30"));
  CHECK_THAT(text_of<Rational>([](const Rational& in) { return Rational(in.nearest()); }),
             Catch::Contains("falsified"));
  CHECK_THAT(text_of<std::string>([](const std::string& in) { return in.substr(0, 8); }), Catch::Contains("falsified"));
  CHECK(holds(checks::campaign<double>(identity, [](double in) { return in; })));
}

TEST_CASE("any exception is a finding, and is shrunk") {
  CHECK_THAT(text_of<int>([](int in) { return in > 50 ? throw std::runtime_error("no") : in; }),
             Catch::Contains("for 51: the implementation throws std::runtime_error: no"));
  CHECK_THAT(text_of<int>([](int in) { return in < -3 ? throw 7 : in; }),
             Catch::Contains("for -4: the implementation throws int"));
  const auto first =
      vdm::operation("first").pre({"positive", ""}, [](const std::vector<int>& in) { return in.at(0) > 0; });
  CHECK_THAT(as_text({checks::campaign<std::vector<int>>(first, [](const std::vector<int>& in) { return in[0]; })}),
             Catch::Contains("for []: the contract throws std::out_of_range"));
}

TEST_CASE("a clause that few cases exercise is undecided") {
  const auto same = [](int in) { return in; };
  const auto thousand = rc::gen::tuple(rc::gen::inRange(0, 1000));
  const auto rare = identity.pre({"rare", ""}, [](int in) { return in == 500; });
  const auto seldom = vdm::operation("seldom").post(
      {"at-500", ""}, [](int in, int out) { return vdm::implies(in / 3 == 100, [&] { return out == in; }); });
  for (const vdm::Result& result :
       {checks::campaign<int>(rare, same, {}, thousand), checks::campaign<int>(seldom, same, {}, thousand)}) {
    CHECK(result.verdicts.at(0).cases > 0);
    CHECK(result.verdicts.at(0).status == vdm::Status::undecided);
  }
  CHECK(holds(checks::campaign<int>(identity.pre({"few", ""}, [](int in) { return in < 20; }), same, {}, thousand)));
}

TEST_CASE("a campaign tries the read frame, and does not take chance for reading") {
  const auto look = vdm::operation("look").reads({"value"}).post(
      {"any", ""}, [](const auto& old, int, const auto&, int out) { return out >= old.value; });
  const auto status_with = [&](const auto& implementation) {
    const vdm::Result result = checks::campaign<Gauge<int>, int>(look, implementation);
    const auto found =
        std::ranges::find(result.verdicts, "look.read-frame", [](const auto& each) { return each.clause.id; });
    return found == result.verdicts.end() ? std::nullopt : found->status;
  };
  CHECK(status_with([](Gauge<int>& gauge, int) { return gauge.value; }) == vdm::Status::passed);
  CHECK(status_with([](Gauge<int>& gauge, int) { return gauge.limit; }) == vdm::Status::falsified);
  std::atomic<int> serial = 0;
  CHECK(status_with([&](Gauge<int>&, int) { return INT_MAX - ++serial; }) == std::nullopt);
}

struct Tree {
  BOOST_HANA_DEFINE_STRUCT(Tree, (Gauge<int>, gauge), (std::vector<Tree>, children));
};

TEST_CASE("invariants reach into containers of every kind") {
  const Gauge<int> good{1, 2};
  const Gauge<int> bad{2, 1};
  CHECK(vdm::is_valid(Tree{good, {{good, {{good, {}}}}}}));
  CHECK(vdm::validity_of("tree", Tree{good, {{good, {{bad, {}}}}}}).witnesses().at(0).message ==
        "tree.children.0.children.0.gauge breaks the invariant of its type");
  CHECK_FALSE(vdm::is_valid(std::array{good, bad}));
  CHECK_FALSE(vdm::is_valid(std::map<int, Gauge<int>>{{1, bad}}));
  CHECK_FALSE(vdm::is_valid(std::tuple(1, std::optional(bad))));
  CHECK_FALSE(vdm::is_valid(std::variant<int, Gauge<int>>(bad)));
  CHECK(vdm::is_valid(std::optional<Gauge<int>>()));
  struct Either : std::variant<int, Gauge<int>> {
    using variant::variant;
  };
  CHECK(vdm::is_valid(Either(good)));
  CHECK_FALSE(vdm::is_valid(Either(bad)));
  CHECK_FALSE(vdm::validity_of("it", std::vector{Either(bad)}));
}

struct Chain {
  int version = 1;
  BOOST_HANA_DEFINE_STRUCT(Chain, (int, size), (std::vector<Chain>, rest));
};

bool invariant_of(const Chain& chain) {
  return std::ranges::all_of(chain.rest, [](const Chain& each) -> bool { return vdm::is_valid(each); }) &&
         chain.version == 1;
}

TEST_CASE("recursive records and Eigen's vectors of any size are generated, and checked without a blow-up") {
  Chain deep{};
  for (int i = 0; i < 200; ++i) deep = {1, i, {deep}};
  CHECK(vdm::is_valid(deep));
  const auto flat = vdm::operation("flat").post({"none", ""}, [](const auto&, bool out) { return out; });
  CHECK(holds(checks::campaign<Chain>(flat, [](const Chain& in) { return in.version == 1; }, {.cases = 20})));
  CHECK_THAT(
      as_text({checks::campaign<Eigen::VectorXd>(flat, [](const Eigen::VectorXd& in) { return in.size() < 2; })}),
      Catch::Contains("for [0, 0]:"));
}

TEST_CASE("a call checks every invariant, and each precondition guards the next") {
  const auto copy = vdm::operation("copy")
                        .writes({"value"})
                        .pre({"some", ""}, [](const auto&, const auto& in) { return !in.empty(); })
                        .pre({"first", ""}, [](const auto&, const auto& in) { return in.at(0).value > 0; });
  using Gauges = std::vector<Gauge<int>>;
  const auto violated = [&](Gauge<int> state, const Gauges& in) {
    const auto implementation = [](Gauge<int>& own, const Gauges& from) {
      own.value = from[0].value;
      return Gauge<int>{own.value, 5};
    };
    return vdm::ids_of_violated(copy.call(implementation, state, in).verdicts);
  };
  using Ids = std::vector<std::string>;
  CHECK(violated({0, 9}, {{3, 9}}).empty());
  CHECK(violated({0, 9}, {}) == Ids{"copy.some"});
  CHECK(violated({10, 9}, {{3, 9}}) == Ids{"copy.valid-arguments"});
  CHECK(violated({0, 9}, {{3, 2}}) == Ids{"copy.valid-arguments"});
  CHECK(violated({0, 2}, {{3, 9}}) == Ids{"copy.keeps-invariants"});
  CHECK(violated({0, 9}, {{6, 9}}) == Ids{"copy.keeps-invariants"});
  CHECK_FALSE(copy.precondition.holds(Gauge<int>{0, 9}, Gauges{}));
}

}  // namespace
}  // namespace solidspec::testing
