#include "geometry/certificate/certificate.hpp"

#include <atomic>
#include <memory>
#include <utility>

#include "geometry/certificate/reduction.hpp"
#include "geometry/certificate/welder.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::certificate {
namespace {

using solid::Operation;

struct Shares {
  /// Of the tolerance. Vertices this close are taken as one, and how far they really move comes off the radius.
  static constexpr double weld = 1.0 / 8;
  /// Of the tolerance: how far each operand is moved, which parts faces that coincide but for rounding.
  static constexpr double shift = 1.0 / 8;
  /// Of the tolerance: how far each vertex is moved besides, so that no four lie in a plane.
  static constexpr double scatter = 1.0 / 2048;
  /// Of the largest coordinate. It covers all rounding in distances, and that of rational vertices.
  static constexpr double margin = 0x1p-39;
  /// Of the largest coordinate. Below it, doubles have no room for the shares above.
  static constexpr double least_tolerance = 0x1p-35;
};

/// Finds a triangle by its corners, in any order.
class TriangleTable {
 public:
  explicit TriangleTable(std::size_t capacity) : slots_(std::bit_ceil(2 * capacity + 2), none) {
    keys_.reserve(capacity);
  }

  /// Numbers the triangles as they come, and returns the first with these corners.
  TubeId add(const Triangle& t) {
    keys_.push_back(sorted(t).first);
    TubeId& slot = slots_[slot_of(keys_.back())];
    if (slot == none) slot = static_cast<TubeId>(keys_.size() - 1);
    return slot;
  }

  /// The first with these corners, or `none`; and 1 if `t` runs as its sorted corners do, or else -1.
  Origin find(const Triangle& t) const {
    const auto [key, sense] = sorted(t);
    return {slots_[slot_of(key)], sense};
  }

  const Triangle& sorted_corners(TubeId tube) const { return keys_[tube]; }

 private:
  static std::pair<Triangle, int> sorted(const Triangle& t) {
    const VertexId low = std::min({t[0], t[1], t[2]});
    const VertexId high = std::max({t[0], t[1], t[2]});
    const bool is_odd = ((t[0] > t[1]) != (t[0] > t[2])) != (t[1] > t[2]);
    return {{low, t[0] ^ t[1] ^ t[2] ^ low ^ high, high}, is_odd ? -1 : 1};
  }

  std::size_t slot_of(const Triangle& key) const {
    const std::uint64_t hash =
        ((key[0] * 0x9E3779B97F4A7C15U + key[1]) * 0xD6E8FEB86659FD93U + key[2]) * 0x9E3779B97F4A7C15U;
    // The first try is by the middle corner, since neighbours in a file then stay neighbours in memory.
    for (std::size_t slot = 4 * std::size_t{key[1]} + (hash >> 62U);; slot += (hash >> 32U) | 1U) {
      slot &= slots_.size() - 1;
      const TubeId found = slots_[slot];
      if (found == none || (keys_[found][0] == key[0] && keys_[found][1] == key[1] && keys_[found][2] == key[2]))
        return slot;
    }
  }

  std::vector<Triangle> keys_;
  std::vector<TubeId> slots_;
};

class Certifier {
 public:
  Certifier(std::span<const ClosedSurface> operands, const ClosedSurface& result, double tolerance, double magnitude)
      : operands_(operands),
        tolerance_(tolerance),
        magnitude_(magnitude),
        welder_(total(operands, &ClosedSurface::points) + result.points.size(), Shares::weld * tolerance),
        table_(total(operands, &ClosedSurface::triangles)),
        shifted_(operands.size()) {
    in_parallel([&] { weld_all(result); },
                [&] { for_each_index(operands.size(), [&](std::size_t i) { shifted_[i] = shift(i, i); }, 1); });
    for (std::size_t i = 0; i < operands.size(); ++i) {
      name(*shifted_[i], i);
      finders_.push_back(shifted_[i].get());
    }
  }

  Attempt run(Operation operation, const ClosedSurface& result) {
    for (std::size_t i = 0; i < operands_.size(); ++i) {
      if (!operands_[i].winds_once && !is_proved_to_wind_once(i)) return {};
    }
    const std::size_t count = operands_.size();
    if (count == 1) return compare(*shifted_[0], result, result_names_);
    // A difference takes away the union of the rest. Halving keeps the chains short, and the cuts in fans few.
    const bool subtracts = operation == Operation::subtract;
    const Operation inner = subtracts ? Operation::unite : operation;
    const std::size_t middle = subtracts ? 1 : count / 2;
    const auto right = combine(operation, of_range(inner, 0, middle), of_range(inner, middle, count));
    return right ? compare(*right, result, result_names_) : Attempt();
  }

 private:
  using Shared = std::shared_ptr<IndexedChain>;

  template <class Member>
  static std::size_t total(std::span<const ClosedSurface> surfaces, Member member) {
    std::size_t sum = 0;
    for (const ClosedSurface& each : surfaces) sum += (each.*member).size();
    return sum;
  }

  /// Raises `farthest` to the greatest move.
  std::vector<VertexId> weld(std::span<const Vec3> points, double& farthest) {
    std::vector<VertexId> names(points.size());
    double square = 0;
    for (std::size_t v = 0; v < points.size(); ++v) {
      names[v] = welder_.add(points[v]);
      const Vec3 way = welder_.points()[names[v]] - points[v];
      square = std::max(square, dot(way, way));
    }
    farthest = std::max(farthest, std::sqrt(square));
    return names;
  }

  void weld_all(const ClosedSurface& result) {
    double operands_move = 0;
    for (const ClosedSurface& operand : operands_) {
      const std::vector<VertexId>& names = names_.emplace_back(weld(operand.points, operands_move));
      const auto offset = static_cast<VertexId>(points_.size());
      points_.insert(points_.end(), operand.points.begin(), operand.points.end());
      first_tubes_.push_back(triangles_.size());
      for (const Triangle& t : operand.triangles) {
        triangles_.push_back({t[0] + offset, t[1] + offset, t[2] + offset});
        twins_.push_back(table_.add(renamed(t, names)));
      }
    }
    double results_move = 0;
    result_names_ = weld(result.points, results_move);
    // The result's triangles are shown to be near the operands only after they have moved.
    radii_.tube = tolerance_ - std::max(results_move, operands_move) - Shares::margin * magnitude_;
  }

  Shared shift(std::size_t operand, std::size_t way) const {
    const Vec3 direction = way == 1 ? Vec3{0.5377, 0.6421, 0.5464} : scattered(way);
    const Vec3 by = direction * (way == 0 ? 0 : Shares::shift * tolerance_ / length(direction));
    ShiftedChain chain{{}, {}, operands_[operand].triangles, {}};
    chain.points.reserve(operands_[operand].points.size());
    for (const Vec3& p : operands_[operand].points)
      chain.points.push_back(p + by + scattered((way << 32U) + chain.points.size()) * (Shares::scatter * tolerance_));
    return std::make_shared<IndexedChain>(std::move(chain), magnitude_);
  }

  /// Triangles that are the same once welded share the tube of the first, which is wide enough to hold them all.
  void name(ShiftedChain& chain, std::size_t operand) const {
    chain.names = names_[operand];
    chain.origins.resize(chain.triangles.size());
    for (std::size_t t = 0; t < chain.triangles.size(); ++t) chain.origins[t] = {twins_[first_tubes_[operand] + t], 1};
  }

  Tubes tubes() const { return {points_, triangles_, finders_, (Shares::shift + Shares::scatter) * tolerance_}; }

  std::optional<ShiftedChain> combine(Operation operation, const Shared& x, const Shared& y) const {
    if (!x || !y) return std::nullopt;
    const Tubes near = tubes();
    const auto holds = [&](TubeId tube, const Vec3& p) { return near.holds(tube, p, radii_.tube); };
    return combined(operation, *x, *y, {magnitude_, Shares::scatter * tolerance_, holds});
  }

  Shared of_range(Operation operation, std::size_t begin, std::size_t end) const {
    if (end - begin == 1) return shifted_[begin];
    const std::size_t middle = (begin + end) / 2;
    auto chain = combine(operation, of_range(operation, begin, middle), of_range(operation, middle, end));
    return chain ? std::make_shared<IndexedChain>(std::move(*chain), magnitude_) : nullptr;
  }

  /// An integer that equals its square is 0 or 1.
  bool is_proved_to_wind_once(std::size_t operand) const {
    const Shared copy = shift(operand, operand + 1);
    name(*copy, operand);
    const auto square = combine(Operation::intersect, shifted_[operand], copy);
    return square && compare(*square, operands_[operand], names_[operand]).holds();
  }

  /// Nothing shows a stray's welding to be harmless, so it is put back: its place before, and what its edges swept.
  void add_unwelded(const Triangle& t, std::span<const Vec3> before, std::span<const VertexId> names,
                    std::vector<Corners>& out) const {
    out.push_back({before[t[0]], before[t[1]], before[t[2]]});
    for (std::size_t i = 0; i < 3; ++i) {
      // By the order of the ends, so that the sweeps of two neighbours cancel.
      const auto [a, b] = std::minmax(t[i], t[next(i)]);
      const Vec3& new_a = welder_.points()[names[a]];
      const Vec3& new_b = welder_.points()[names[b]];
      for (Corners swept : {Corners{before[a], new_a, new_b}, Corners{before[a], new_b, before[b]}}) {
        if (a != t[i]) std::swap(swept[1], swept[2]);
        out.push_back(swept);
      }
    }
  }

  /// What is left of the surface less the right triangles. `names` are those of its vertices once welded.
  Attempt compare(const ShiftedChain& right, const ClosedSurface& surface, std::span<const VertexId> names) const {
    const std::span<const Triangle> given = surface.triangles;
    std::vector<Vec3> points = welder_.points();
    std::vector<VertexId> right_names = right.names;
    for (std::size_t v = 0; v < right_names.size(); ++v) {
      if (right_names[v] != none) continue;
      right_names[v] = static_cast<VertexId>(points.size());
      points.push_back(right.points[v]);
    }
    const Tubes near = tubes();
    // Most triangles are whole ones of an operand, and cancel by their corners' numbers.
    std::vector<std::atomic<int>> wholes(triangles_.size());
    const auto sort_out = [&](std::size_t i, std::vector<Term>& out) {
      const bool is_given = i < given.size();
      const Triangle t = is_given ? renamed(given[i], names) : renamed(right.triangles[i - given.size()], right_names);
      const int count = is_given ? 1 : -right.origins[i - given.size()].count;
      if (const Origin whole = table_.find(t); whole.tube != none) {
        wholes[whole.tube].fetch_add(whole.count * count, std::memory_order_relaxed);
        return;
      }
      const TubeId tube =
          is_given ? near.round(Corners{points[t[0]], points[t[1]], points[t[2]]}, radii_.tube).value_or(none)
                   : right.origins[i - given.size()].tube;
      out.push_back({t, {tube, count}, static_cast<TriangleId>(i)});
    };
    std::vector<Term> terms = collect<Term>(given.size() + right.triangles.size(), sort_out, 2048);
    for (TubeId tube = 0; tube < wholes.size(); ++tube) {
      if (const int count = wholes[tube]; count != 0) terms.push_back({table_.sorted_corners(tube), {tube, count}});
    }
    std::optional<Rest> rest = reduce(terms, points, near, radii_);
    if (!rest) return {};
    for (const std::uint32_t stray : rest->strays)
      add_unwelded(given[terms[stray].source], surface.points, names, rest->triangles);
    return {std::move(rest->triangles)};
  }

  std::span<const ClosedSurface> operands_;
  double tolerance_;
  double magnitude_;
  Radii radii_{};
  Welder welder_;
  TriangleTable table_;                       ///< Of the operands' triangles, welded.
  std::vector<std::vector<VertexId>> names_;  ///< By operand and vertex, its number among the welded points.
  std::vector<VertexId> result_names_;
  std::vector<Vec3> points_;  ///< Of all operands, as given.
  std::vector<Triangle> triangles_;
  std::vector<std::size_t> first_tubes_;
  std::vector<TubeId> twins_;
  std::vector<Shared> shifted_;
  std::vector<const IndexedChain*> finders_;
};

}  // namespace

Attempt certify(Operation operation, std::span<const ClosedSurface> operands, const ClosedSurface& result,
                double tolerance) {
  double magnitude = tolerance;
  for (const Vec3& p : result.points) magnitude = std::max(magnitude, max_norm(p));
  for (const ClosedSurface& operand : operands) {
    for (const Vec3& p : operand.points) magnitude = std::max(magnitude, max_norm(p));
  }
  // No product of six coordinates, or of six tolerances, may leave the range of doubles.
  const bool is_in_range = magnitude > 0x1p-100 && magnitude < 0x1p100;
  if (operands.empty() || !is_in_range || !(tolerance >= Shares::least_tolerance * magnitude)) return {};
  return Certifier(operands, result, tolerance, magnitude).run(operation, result);
}

}  // namespace solidspec::certificate
