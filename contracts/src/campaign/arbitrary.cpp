#include "solidspec/campaign/arbitrary.hpp"

#include <array>
#include <bit>

namespace solidspec::checks {
namespace {

/// The draws for one value.
class Dice {
 public:
  explicit Dice(const rc::Random& random) : random_(random) {}

  std::uint64_t bits() { return random_.next(); }
  std::uint64_t below(std::uint64_t end) { return bits() % end; }
  int between(int least, int greatest) {
    return least + static_cast<int>(below(static_cast<std::uint64_t>(greatest - least) + 1));
  }
  int sign() { return below(2) == 0 ? 1 : -1; }
  template <class T>
  T one_of(std::initializer_list<T> choices) {
    return std::data(choices)[below(choices.size())];
  }

  /// From 0 to `greatest`.
  std::uint64_t magnitude(std::uint64_t greatest) {
    const auto width = static_cast<std::uint64_t>(std::bit_width(greatest));
    std::uint64_t power = 1;
    switch (below(10)) {
      case 0:
        return greatest - std::min(greatest, below(3) / 2);
      case 1:
        return std::min(greatest, (power << below(width)) + below(3) - 1);
      case 2:
        for (std::uint64_t digits = below(width * 3 / 10 + 1); digits > 0; --digits) power *= 10;
        return std::min(greatest, power + below(3) - 1);
      case 3:
        return std::min(greatest, below(1001));
      case 4:
      case 5:
      case 6:
        return std::min(greatest, bits() >> (63 - below(width)));
      default:
        return std::min(greatest, below(11));
    }
  }

 private:
  rc::Random random_;
};

template <class T, class Draw, class Smaller>
rc::Gen<T> drawn_by(Draw draw, Smaller smaller) {
  return [=](const rc::Random& random, int /*size*/) {
    Dice dice(random);
    return rc::shrinkable::shrinkRecur(T(draw(dice)), smaller);
  };
}

/// Whole numbers, and far smaller ones first, so that 1e300 does not take a thousand halvings.
template <class Real>
rc::Seq<Real> smaller_reals(Real x) {
  const Real size = std::abs(x);
  std::vector<Real> all;
  const auto is_whole = [](Real y) { return y == std::trunc(y); };
  const auto add = [&](Real y) {
    if (is_whole(y) && (std::abs(y) < size || !is_whole(x))) all.push_back(y);
  };
  if (x == 0) return std::signbit(x) ? rc::seq::just(Real(0)) : rc::Seq<Real>();
  add(0);
  if (x < 0) all.push_back(size);
  for (const Real smaller : {Real(1), std::sqrt(size), size / 1024}) add(std::copysign(std::trunc(smaller), x));
  add(std::trunc(x));
  for (Real step = size / 2; step >= 1 && step > size / 4096; step /= 2) add(std::trunc(x - std::copysign(step, x)));
  for (const Real scale : {Real(2), Real(10), Real(100), Real(1000)}) {
    const Real rounded = std::round(x * scale) / scale;
    if (rounded == x || is_whole(x)) break;
    all.push_back(rounded);
  }
  return rc::seq::fromContainer(std::move(all));
}

template <class Real>
Real any_real(Dice& dice) {
  using Limits = std::numeric_limits<Real>;
  const double fraction = std::ldexp(static_cast<double>(dice.bits() >> 11U), -53);
  switch (dice.below(10)) {
    case 0:
      return dice.one_of<Real>({0, Limits::max(), Limits::min(), Limits::denorm_min(), Limits::epsilon(),
                                1 + Limits::epsilon(), 1 - Limits::epsilon() / 2, 2 / Limits::epsilon()});
    case 1:
      return static_cast<Real>(std::ldexp(fraction, dice.between(Limits::min_exponent, Limits::max_exponent - 1)));
    case 2:
      return static_cast<Real>(dice.magnitude(UINT64_MAX));
    case 3:
    case 4:
      return static_cast<Real>(dice.between(0, 1000) / dice.one_of({3.0, 10.0, 100.0, 1000.0}));
    case 5:
    case 6:
    case 7:
      return static_cast<Real>(fraction * std::pow(10.0, dice.between(-3, 9)));
    default:
      return static_cast<Real>(dice.between(0, 20)) / 2;
  }
}

template <class Real>
rc::Gen<Real> wide_reals() {
  return drawn_by<Real>(
      [](Dice& dice) {
        const Real size = any_real<Real>(dice);
        return dice.sign() < 0 ? -size : size;
      },
      smaller_reals<Real>);
}

}  // namespace

rc::Gen<std::int64_t> wide_integers(std::int64_t least, std::int64_t greatest) {
  const auto draw = [=](Dice& dice) {
    if (dice.sign() > 0) return static_cast<std::int64_t>(dice.magnitude(static_cast<std::uint64_t>(greatest)));
    return static_cast<std::int64_t>(0 - dice.magnitude(0 - static_cast<std::uint64_t>(least)));
  };
  const auto smaller = [=](std::int64_t x) {
    std::vector<std::int64_t> all;
    if (x != 0) all.push_back(0);
    if (x < 0 && x >= -greatest) all.push_back(-x);
    if (x / 1024 != 0) all.push_back(x / 1024);
    for (std::int64_t step = x / 2; step != 0; step /= 2) all.push_back(x - step);
    return rc::seq::fromContainer(std::move(all));
  };
  return drawn_by<std::int64_t>(draw, smaller);
}

rc::Gen<std::uint64_t> wide_naturals(std::uint64_t greatest) {
  return drawn_by<std::uint64_t>([=](Dice& dice) { return dice.magnitude(greatest); },
                                 [](std::uint64_t x) { return rc::shrink::towards<std::uint64_t>(x, 0); });
}

rc::Gen<double> wide_doubles() { return wide_reals<double>(); }
rc::Gen<float> wide_floats() { return wide_reals<float>(); }

rc::Gen<Rational> wide_rationals() {
  return rc::gen::apply(
      [](std::int64_t numerator, std::uint64_t extra) { return Rational(numerator) / (Rational(extra) + 1); },
      wide_integers(INT64_MIN, INT64_MAX), rc::gen::oneOf(rc::gen::just<std::uint64_t>(0), wide_naturals(UINT32_MAX)));
}

rc::Gen<std::string> wide_texts() {
  const auto character = rc::gen::element<std::string>("a", "b", "z", "A", "Z", "0", "9", " ", ",", ".", "-", "/", "\"",
                                                       "'", "\\", "%", "<", "\t", "\n", "é", "字");
  return rc::gen::map(rc::gen::resize(40, rc::gen::container<std::vector<std::string>>(character)),
                      [](const std::vector<std::string>& characters) {
                        std::string text;
                        for (const std::string& each : characters) text += each;
                        return text;
                      });
}

}  // namespace solidspec::checks
