#include "geometry/wall/node_pairs.hpp"

#include <algorithm>

#include "geometry/search/lanes.hpp"

// Each test is made along the axes of both nodes at once: one lane has those of the first, and one of the second.

namespace solidspec::solid::wall {
namespace {

using lanes::Doubles;
using Rows = std::array<std::array<Doubles, 3>, 3>;

struct Boxes {
  std::array<Doubles, 3> low;
  std::array<Doubles, 3> high;
};

[[gnu::always_inline]] inline Doubles greater(Doubles a, Doubles b) { return a > b ? a : b; }
[[gnu::always_inline]] inline Doubles lesser(Doubles a, Doubles b) { return a < b ? a : b; }

[[gnu::always_inline]] inline Boxes side_by_side(const Box& a, const Box& b) {
  Boxes both;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    both.low[axis] = Doubles{a.low[axis], b.low[axis]};
    both.high[axis] = Doubles{a.high[axis], b.high[axis]};
  }
  return both;
}

/// What takes coordinates along the other node's axes to a node's own.
[[gnu::always_inline]] inline Rows turns_between(const Axes& a, const Axes& b) {
  std::array<Vec3, 3> products;
  for (std::size_t i = 0; i < 3; ++i) products[i] = b(a.rows[i]);
  Rows rows;
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < 3; ++j) rows[i][j] = Doubles{products[i][j], products[j][i]};
  }
  return rows;
}

[[gnu::always_inline]] inline Boxes turned(const Rows& rows, const Boxes& boxes) {
  Boxes round;
  for (std::size_t i = 0; i < 3; ++i) {
    const auto sum = [&](std::size_t j) { return rows[i][j] * (boxes.low[j] + boxes.high[j]); };
    const auto size = [&](std::size_t j) { return lanes::abs(rows[i][j]) * (boxes.high[j] - boxes.low[j]); };
    const Doubles sums = sum(0) + sum(1) + sum(2);
    const Doubles sizes = size(0) + size(1) + size(2);
    round.low[i] = (sums - sizes) * 0.5;
    round.high[i] = (sums + sizes) * 0.5;
  }
  return round;
}

[[gnu::always_inline]] inline Boxes negated(const Boxes& boxes) {
  const auto& [low, high] = boxes;
  return {{-high[0], -high[1], -high[2]}, {-low[0], -low[1], -low[2]}};
}

/// The greater of the two lanes', as both are lower bounds.
[[gnu::always_inline]] inline double squared_gap(const Boxes& a, const Boxes& b) {
  Doubles sum{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const Doubles gap = greater(greater(a.low[axis] - b.high[axis], b.low[axis] - a.high[axis]), Doubles{});
    sum += gap * gap;
  }
  return std::max(sum[0], sum[1]);
}

/// Of the chords that leave `source` against one of its directions, which is within `gap` of being opposite to one of
/// the others, and end in `target`.
[[gnu::always_inline]] inline std::array<Lengths, 2> lengths_between(const Boxes& source, const Boxes& directions,
                                                                     const Boxes& target, const Boxes& others,
                                                                     double gap, const Lengths& any) {
  Doubles least{any.least, any.least};
  Doubles most{any.most, any.most};
  // Keeps the lengths for which length · rate ≥ value. A rate of 0 is raised a little, to need no case of its own.
  const auto keep = [&](Doubles rate, Doubles value) {
    rate += 0x1p-200;
    const Doubles limit = (value - slack) / rate;
    least = greater(rate > 0 ? limit : least, least);
    most = lesser(rate < 0 ? limit : most, most);
  };
  Doubles room{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const Doubles low = greater(directions.low[axis], -others.high[axis] - gap);
    const Doubles high = lesser(directions.high[axis], gap - others.low[axis]);
    room = lesser(room, high - low);
    keep(high, source.low[axis] - target.high[axis]);
    keep(-low, target.low[axis] - source.high[axis]);
  }
  most = room < 0 ? Doubles{-Box::far, -Box::far} : most;
  return {Lengths{least[0], most[0]}, Lengths{least[1], most[1]}};
}

Lengths common(const Lengths& a, const Lengths& b) { return {std::max(a.least, b.least), std::min(a.most, b.most)}; }

}  // namespace

NodeBounds bounds_between(const ConeTree::Node& a, const ConeTree::Node& b, double reach) {
  const Rows rows = turns_between(a.axes, b.axes);
  const Boxes places = side_by_side(a.places, b.places);
  const Boxes other_places = turned(rows, side_by_side(b.places, a.places));
  const double apart = squared_gap(places, other_places);
  if (reach < 0 || apart > (reach + slack) * (reach + slack)) return {};
  const Boxes directions = side_by_side(a.directions, b.directions);
  const Boxes other_directions = turned(rows, side_by_side(b.directions, a.directions));
  const double skew = squared_gap(directions, negated(other_directions));
  if (skew > taper_gap * taper_gap) return {};

  // A chord that ends on a vertex passes the tests from both its ends.
  const bool is_head_on = b.kind == Piece::Kind::vertex;
  const double gap = is_head_on ? head_on_gap : taper_gap;
  const Lengths any{std::max(0.0, std::sqrt(apart) - slack), reach};
  auto [forth, back] = lengths_between(places, directions, other_places, other_directions, gap, any);
  if (is_head_on) return {common(forth, back), skew};
  if (b.kind == Piece::Kind::edge && !(forth.is_empty() && back.is_empty())) {
    // The wide cone of a crease is best cut down along the axes of the other node.
    const auto [again_back, again_forth] =
        lengths_between(other_places, other_directions, places, directions, gap, any);
    forth = common(forth, again_forth);
    back = common(back, again_back);
  }
  if (forth.is_empty() || back.is_empty()) return {forth.is_empty() ? back : forth, skew};
  return {{std::min(forth.least, back.least), std::max(forth.most, back.most)}, skew};
}

}  // namespace solidspec::solid::wall
