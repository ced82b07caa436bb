#include <catch2/catch.hpp>
#include <solidspec/contracts.hpp>

using namespace solidspec;

template <class Number>
struct Tank {
  BOOST_HANA_DEFINE_STRUCT(Tank, (Number, level), (Number, capacity));
};

template <class Number>
auto invariant_of(const Tank<Number>& tank) {
  return tank.level >= 0 && tank.level <= tank.capacity;
}

const auto pour = vdm::operation("tank.pour")
                      .reads({"capacity"})
                      .writes({"level"})
                      .pre({"fits", "the amount fits into the tank"},
                           [](const auto& old, const auto& in) { return in >= 0 && old.level + in <= old.capacity; })
                      .post({"adds", "the level rises by the amount, and the result is the room that is left"},
                            [](const auto& old, const auto& in, const auto& now, const auto& out) {
                              return now.level == old.level + in && out == now.capacity - now.level;
                            });

const auto pump = [](auto& tank, const auto& amount) {
  tank.level += amount;
  return tank.capacity - tank.level;
};

TEST_CASE("a call is checked at run time") {
  Tank<Rational> tank{2, 10};
  CHECK(pour.call(pump, tank, Rational(3)).output == 5);
  CHECK_FALSE(holds(pour.call(pump, tank, Rational(6)).verdicts));
}

TEST_CASE("a campaign catches a leak") {
  const auto leaky = [](auto& tank, const auto& amount) { return pump(tank, amount > 3 ? amount - 1 : amount); };
  CHECK_FALSE(holds(checks::campaign<Tank<Rational>, Rational>(pour, leaky)));
}

TEST_CASE("the pump is tested, proved and reported") {
  const proofs::Transition<Tank<Rational>, Rational, Rational> example{{2, 10}, 3, {5, 10}, 5};
  const std::vector results{checks::campaign<Tank<Rational>, Rational>(pour, pump),
                            prove("tank", proofs::Standard(pour).all(pump, example))};
  write_html("tank.html", results);
  INFO(as_text(results));
  CHECK((holds(results[0]) && holds(results[1])));
}
