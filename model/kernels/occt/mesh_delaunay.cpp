#include "model/kernels/occt/mesh_delaunay.hpp"

namespace solidspec::curved::meshing {
namespace {

constexpr double grid_steps = 0x1p44;

}  // namespace

Delaunay::Delaunay(const Metric& overall)
    : points_{{{-8, -8}, {}, 0}, {{24, -8}, {}, 1}, {{-8, 24}, {}, 2}},
      sides_{{0}, {1}, {2}},
      inside_{0},
      overall_(overall) {}

Vec2 Delaunay::snapped(const Vec2& p) {
  const auto snap = [](double x) { return x > -4 ? std::rint(std::min(x, 5.0) * grid_steps) / grid_steps : -4; };
  return {snap(p[0]), snap(p[1])};
}

int Delaunay::orientation(const Vec2& a, const Vec2& b, const Vec2& c) {
  // Differences on the grid are exact, and rounding keeps the order of their products.
  const double left = (b[0] - a[0]) * (c[1] - a[1]);
  const double right = (b[1] - a[1]) * (c[0] - a[0]);
  if (left != right) return left > right ? 1 : -1;
  const double rest = std::fma(b[0] - a[0], c[1] - a[1], -left) - std::fma(b[1] - a[1], c[0] - a[0], -right);
  return static_cast<int>(rest > 0) - static_cast<int>(rest < 0);
}

Delaunay::Index Delaunay::side_between(Index a, Index b) const {
  // Only the far corners have no full ring of cells.
  if (a < first_point) {
    const Index back = b < first_point ? none : side_between(b, a);
    return back == none ? none : twin(back);
  }
  for (Index side = points_[a].side;;) {
    if (to(side) == b) return side;
    side = twin(before(side));
    if (side == points_[a].side) return none;
  }
}

Delaunay::Index Delaunay::locate(const Vec2& p) const {
  // Trying the sides in a changing order keeps the walk from going round in circles.
  for (std::uint32_t seed = 1;;) {
    seed = seed * 1664525U + 1013904223U;
    Index way = none;
    for (Index i = 0; i < 3 && way == none; ++i) {
      const Index side = 3 * last_ + (i + (seed >> 16U)) % 3;
      if (orientation(at(from(side)), at(to(side)), p) < 0) way = side;
    }
    if (way == none) return last_;
    last_ = twin(way) / 3;
  }
}

void Delaunay::place(Index side, const Side& as) {
  sides_[side] = as;
  if (as.twin != none) sides_[as.twin].twin = side;
  points_[as.from].side = side;
}

/// Joins a new point to the rim of one cell or of two. The rim's first and third sides are of those cells.
Delaunay::Index Delaunay::fan(const Vec2& p, const Metric& metric, std::span<const Index> rim) {
  const Index point = point_count();
  const std::size_t count = rim.size();
  std::array<Side, 4> outer;
  for (std::size_t i = 0; i < count; ++i) outer[i] = sides_[rim[i]];
  const std::array<Index, 4> cells{rim[0] / 3, cell_count(), count == 4 ? rim[2] / 3 : cell_count() + 1,
                                   cell_count() + 1};
  points_.push_back({p, metric, none});
  sides_.resize(sides_.size() + 6);
  const std::uint8_t is_in = inside_[cells[0]];
  inside_.insert(inside_.end(), 2, is_in);
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t following = (i + 1) % count;
    place(3 * cells[i], outer[i]);
    place(3 * cells[i] + 1, {outer[following].from, 3 * cells[following] + 2});
    place(3 * cells[following] + 2, {point, 3 * cells[i] + 1});
    suspects_.push_back(3 * cells[i]);
    if (is_adapted_) touched.push_back(cells[i]);
  }
  legalise();
  return point;
}

Delaunay::Index Delaunay::insert(const Vec2& p, const Metric& metric) {
  const Index cell = locate(p);
  const std::array rim{3 * cell, 3 * cell + 1, 3 * cell + 2};
  for (const Index side : rim) {
    if (at(from(side)) == p) return from(side);
  }
  for (const Index side : rim) {
    if (orientation(at(from(side)), at(to(side)), p) == 0) return split(side, p, metric);
  }
  return fan(p, metric, rim);
}

Delaunay::Index Delaunay::split(Index side, const Vec2& p, const Metric& metric) {
  if (border(side) != none) return none;
  const std::array rim{after(side), before(side), after(twin(side)), before(twin(side))};
  for (const Index each : rim) {
    if (orientation(at(from(each)), at(to(each)), p) <= 0) return none;
  }
  return fan(p, metric, rim);
}

bool Delaunay::can_flip(Index side) const {
  const Vec2& c = at(from(before(side)));
  const Vec2& d = at(from(before(twin(side))));
  return orientation(at(from(side)), d, c) > 0 && orientation(d, at(to(side)), c) > 0;
}

bool Delaunay::should_flip(Index side) const {
  if (twin(side) == none || border(side) != none || (is_adapted_ && !is_inside(side / 3))) return false;
  const Point& a = points_[from(side)];
  const Point& b = points_[to(side)];
  const Point& c = points_[from(before(side))];
  const Point& d = points_[from(before(twin(side)))];
  const Metric metric = is_adapted_ ? a.metric + b.metric + c.metric + d.metric : overall_;
  // The sine of the sum of the two angles that face the side, times a positive factor.
  const auto angle = [&](const Vec2& apex, const Vec2& p, const Vec2& q) {
    const Vec2 first{p[0] - apex[0], p[1] - apex[1]};
    const Vec2 second{q[0] - apex[0], q[1] - apex[1]};
    return Vec2{metric.product(first, second), first[0] * second[1] - first[1] * second[0]};
  };
  const Vec2 near = angle(c.at, a.at, b.at);
  const Vec2 far = angle(d.at, b.at, a.at);
  const double left = near[1] * far[0];
  const double right = near[0] * far[1];
  return left + right < -1e-9 * (std::abs(left) + std::abs(right)) && can_flip(side);
}

void Delaunay::flip(Index side) {
  const Index other = twin(side);
  const Side bc = sides_[after(side)];
  const Side ca = sides_[before(side)];
  const Side ad = sides_[after(other)];
  const Side db = sides_[before(other)];
  const Index first = side - side % 3;
  const Index second = other - other % 3;
  place(first, ad);
  place(first + 1, {db.from, second + 2});
  place(first + 2, ca);
  place(second, db);
  place(second + 1, bc);
  place(second + 2, {ca.from, first + 1});
  for (const Index each : {first + 2, second + 1, first, second}) suspects_.push_back(each);
  if (is_adapted_) touched.insert(touched.end(), {first / 3, second / 3});
}

void Delaunay::legalise() {
  // Metrics that differ from point to point can make flips go round in circles.
  std::size_t budget = is_adapted_ ? 200 + 8 * suspects_.size() : 200 + 20 * sides_.size();
  while (!suspects_.empty() && budget > 0) {
    const Index side = suspects_.back();
    suspects_.pop_back();
    if (!should_flip(side)) continue;
    flip(side);
    --budget;
  }
  suspects_.clear();
}

std::optional<Delaunay::Obstacle> Delaunay::find_crossed(Index a, Index b,
                                                         std::vector<std::array<Index, 2>>& crossed) const {
  const auto side_of = [&](Index point) { return orientation(at(a), at(b), at(point)); };
  Index side = points_[a].side;
  while (side_of(to(side)) > 0 || side_of(from(before(side))) <= 0) side = twin(before(side));
  if (side_of(to(side)) == 0) return Obstacle{.point = to(side)};
  for (side = after(side);;) {
    if (border(side) != none) return Obstacle{.border = border(side)};
    crossed.push_back({from(side), to(side)});
    const Index back = twin(side);
    const Index apex = from(before(back));
    if (apex == b) return std::nullopt;
    if (side_of(apex) == 0) return Obstacle{.point = apex};
    side = side_of(apex) > 0 ? after(back) : before(back);
  }
}

/// Sloan's method: the sides in the way are flipped, each as soon as it can be.
std::optional<Delaunay::Obstacle> Delaunay::constrain(Index a, Index b, Index number) {
  if (side_between(a, b) == none) {
    std::vector<std::array<Index, 2>> crossed;
    if (const auto obstacle = find_crossed(a, b, crossed)) return obstacle;
    for (std::size_t i = 0; i < crossed.size(); ++i) {
      auto [p, q] = crossed[i];
      if (const Index side = side_between(p, q); can_flip(side)) {
        p = from(before(side));
        q = from(before(twin(side)));
        flip(side);
      }
      if (orientation(at(a), at(b), at(p)) * orientation(at(a), at(b), at(q)) < 0) crossed.push_back({p, q});
    }
  }
  const Index side = side_between(a, b);
  for (const Index each : {side, twin(side)}) {
    sides_[each].is_slit = sides_[each].border != none && !sides_[each].is_slit;
    sides_[each].border = number;
  }
  legalise();
  return std::nullopt;
}

void Delaunay::mark_inside() {
  std::vector<std::uint8_t> seen(cell_count());
  std::vector<Index> open{points_[0].side / 3};
  seen[open[0]] = 1;
  while (!open.empty()) {
    const Index cell = open.back();
    open.pop_back();
    for (Index side = 3 * cell; side < 3 * cell + 3; ++side) {
      if (twin(side) == none || seen[twin(side) / 3] != 0) continue;
      const Index beyond = twin(side) / 3;
      seen[beyond] = 1;
      inside_[beyond] = is_inside(cell) != (border(side) != none && !sides_[side].is_slit) ? 1 : 0;
      open.push_back(beyond);
    }
  }
}

void Delaunay::adapt() {
  is_adapted_ = true;
  for (Index side = 0; side < sides_.size(); ++side) {
    if (is_inside(side / 3)) suspects_.push_back(side);
  }
  legalise();
  touched.clear();
  for (Index cell = 0; cell < cell_count(); ++cell) touched.push_back(cell);
}

}  // namespace solidspec::curved::meshing
