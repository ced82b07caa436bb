#pragma once

#include "solidspec/prover/engine/stating.hpp"
#include "spec/solid/refinement.hpp"

namespace solidspec::proofs::sized {

using solid::Constellation;
using Any = Constellation<Term>;

/// A constellation whose counts are in its type, so that a proof about it is about every one of that size.
template <class Number, class Counts>
struct Sized {
  using Points = std::array<Point<Number>, Counts::points>;
  using Weights = std::array<Number, Counts::weights>;
  BOOST_HANA_DEFINE_STRUCT(Sized, (Points, points), (Weights, weights));

  Constellation<Number> unsized() const { return {{points.begin(), points.end()}, {weights.begin(), weights.end()}}; }
};

template <std::size_t PointCount, std::size_t WeightCount>
struct Counts {
  static constexpr std::size_t points = PointCount;
  static constexpr std::size_t weights = WeightCount;
};

template <std::size_t Points, std::size_t Weights = 0>
using Example = Sized<Rational, Counts<Points, Weights>>;

template <class Exact>
Obligation state_sized(const auto& theorem, const Exact& example, const Steps<Any>& script) {
  return state(theorem.through([](const auto& x) { return x.unsized(); }), example,
               [script](Proof& proof, const Symbolic<Exact>& x) { script(proof, x.unsized()); });
}

}  // namespace solidspec::proofs::sized
