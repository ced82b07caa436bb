#include "model/assembly/contacts.hpp"

#include <map>

#include "spec/assembly/chart.hpp"

namespace solidspec::assembly {
namespace {

/// A piece of what two regions share, between two upright lines.
struct Trapezium {
  double left;
  double right;
  std::array<double, 2> bottom;
  std::array<double, 2> top;

  Flat middle() const { return {(left + right) / 2, (bottom[0] + bottom[1] + top[0] + top[1]) / 4}; }
  double height() const { return (top[0] + top[1] - bottom[0] - bottom[1]) / 2; }
  /// Across its steeper side.
  double thickness() const {
    const double rise = std::max(std::abs(top[1] - top[0]), std::abs(bottom[1] - bottom[0]));
    return height() * (right - left) / std::hypot(right - left, rise);
  }
};

/// Sweeps two regions from left to right. It counts windings, and so needs no loops and minds no coincident borders.
class Overlap {
 public:
  Overlap(const Object& a, const Object& b, const FeaturePair& pair, std::size_t most_points = SIZE_MAX)
      : chart(a.carrier(pair.first), a.placement(a[pair.first].centre)),
        regions{Region(chart, a[pair.first], a.placement, most_points),
                Region(chart, b[pair.second], b.placement, most_points)} {
    std::vector<Active> waiting;
    std::vector<double> cuts;
    // A small face on a large one concerns few of its borders.
    double left = -Box::far;
    double right = Box::far;
    for (const Region& region : regions) {
      if (region.segments.empty()) return;
      left = std::max(left, std::ranges::min(region.segments, {}, [](const auto& each) { return each.from.x; }).from.x);
      right = std::min(right, std::ranges::max(region.segments, {}, [](const auto& each) { return each.to.x; }).to.x);
    }
    for (const std::size_t side : {0U, 1U}) {
      for (const Region::Segment& segment : regions[side].segments) {
        if (segment.to.x < left || segment.from.x > right) continue;
        if (segment.from.x < segment.to.x) waiting.push_back({&segment, side});
        cuts.insert(cuts.end(), {std::max(segment.from.x, left), std::min(segment.to.x, right)});
      }
    }
    std::ranges::sort(waiting, std::greater(), [](const Active& each) { return each.segment->from.x; });
    std::ranges::sort(cuts);
    cuts.erase(std::ranges::unique(cuts).begin(), cuts.end());
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      for (; !waiting.empty() && waiting.back().segment->from.x <= cuts[i - 1]; waiting.pop_back())
        active_.push_back(waiting.back());
      std::erase_if(active_, [&](const Active& each) { return each.segment->to.x <= cuts[i - 1]; });
      add_slab(cuts[i - 1], cuts[i]);
    }
  }

  Chart chart;
  std::array<Region, 2> regions;
  std::vector<Trapezium> pieces;

 private:
  struct Active {
    const Region::Segment* segment;
    std::size_t side;
  };

  void add_slab(double left, double right) {
    const auto second_side = std::ranges::partition(active_, [](const Active& each) { return each.side == 0; });
    if (second_side.empty() || second_side.size() == active_.size()) return;
    std::vector cuts{left, right};
    for (const Active& first : std::ranges::subrange(active_.begin(), second_side.begin())) {
      for (const Active& second : second_side) {
        const double before = first.segment->y_at(left) - second.segment->y_at(left);
        const double after = first.segment->y_at(right) - second.segment->y_at(right);
        if (before * after < 0) cuts.push_back(left + (right - left) * before / (before - after));
      }
    }
    std::ranges::sort(cuts);
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      if (cuts[i - 1] < cuts[i]) add_uncrossed(cuts[i - 1], cuts[i]);
    }
  }

  void add_uncrossed(double left, double right) {
    std::ranges::sort(active_, std::greater(),
                      [&](const Active& each) { return each.segment->y_at((left + right) / 2); });
    const auto ends = [&](std::size_t i) {
      return i < active_.size() ? std::array{active_[i].segment->y_at(left), active_[i].segment->y_at(right)}
                                : std::array{chart.floor(), chart.floor()};
    };
    std::array<int, 2> windings{};
    for (std::size_t i = 0; i < active_.size(); ++i) {
      windings[active_[i].side] += active_[i].segment->weight;
      if (windings[0] != 0 && windings[1] != 0 && std::isfinite(ends(i + 1)[0]))
        pieces.push_back({left, right, ends(i + 1), ends(i)});
    }
  }

  std::vector<Active> active_;
};

}  // namespace

std::optional<AreaContact> contact_of(const Object& a, const Object& b, const FeaturePair& pair, double tolerance) {
  constexpr std::size_t most_attempts = 400;
  if (!share_a_surface(a[pair.first], a.placement, b[pair.second], b.placement, -1, tolerance)) return std::nullopt;
  Overlap overlap(a, b, pair);
  double area = 0;
  for (const Trapezium& piece : overlap.pieces)
    area += (piece.right - piece.left) * piece.height() * overlap.chart.stretch(piece.middle().y);
  // Features that meet along a line share a sliver at most, in which no point is clear of both borders.
  const double margin = contact_margin(a[pair.first], b[pair.second], tolerance);
  // The largest first. Mostly the first will do, so they are not all sorted.
  std::vector<std::pair<double, std::size_t>> order;
  for (std::size_t i = 0; i < overlap.pieces.size(); ++i) {
    const Trapezium& piece = overlap.pieces[i];
    if (const double thickness = piece.thickness(); thickness > 2 * margin)
      order.emplace_back(-thickness * (piece.right - piece.left), i);
  }
  std::ranges::make_heap(order, std::greater());
  for (std::size_t attempt = 0; attempt < most_attempts && !order.empty(); ++attempt, order.pop_back()) {
    std::ranges::pop_heap(order, std::greater());
    const Flat middle = overlap.pieces[order.back().second].middle();
    if (overlap.regions[0].holds(middle, margin) && overlap.regions[1].holds(middle, margin))
      return AreaContact{pair, area, overlap.chart.point(middle)};
  }
  return std::nullopt;
}

std::vector<FeaturePair> nearby_features(const Object& a, const Object& b, double tolerance) {
  std::vector<Box> boxes;
  for (const auto& [object, other] : {std::pair(&a, b.box()), std::pair(&b, a.box())}) {
    for (std::size_t i = 0; i < object->size(); ++i)
      boxes.push_back(grown(object->box(i), 2 * tolerance).meets(other) ? object->box(i) : Box());
  }
  std::vector<FeaturePair> pairs;
  for (const auto& [first, second] : meeting_pairs(boxes, 2 * tolerance)) {
    if (first < a.size() && second >= a.size()) pairs.emplace_back(first, second - a.size());
  }
  return pairs;
}

std::vector<AreaContact> contacts_between(const Object& a, const Object& b, double tolerance) {
  std::vector<AreaContact> contacts;
  for (const FeaturePair& pair : nearby_features(a, b, tolerance)) {
    if (const auto contact = contact_of(a, b, pair, tolerance)) contacts.push_back(*contact);
  }
  return contacts;
}

std::vector<Vec3> pieces_of_contact(const Object& a, const Object& b, const FeaturePair& pair) {
  if (a[pair.first].carrier.kind == Kind::other) return {};
  const Overlap overlap(a, b, pair, 24);
  std::vector<Vec3> corners;
  for (const auto& [left, right, bottom, top] : overlap.pieces) {
    for (const Flat& corner : {Flat{left, bottom[0]}, Flat{right, bottom[1]}, Flat{right, top[1]}, Flat{left, top[0]}})
      corners.push_back(overlap.chart.point(corner));
  }
  return corners;
}

Assembly assembly_of(const Object& a, const Object& b, std::span<const FeaturePair> mates,
                     const std::vector<AreaContact>& contacts, double tolerance) {
  Assembly assembly{b.placement};
  std::array<std::map<std::size_t, double>, 2> covered;
  for (const AreaContact& contact : contacts) {
    (std::ranges::count(mates, contact.features) > 0 ? assembly.mating : assembly.consequent).push_back(contact);
    const auto [first, second] = contact.features;
    covered[0][first] += contact.area;
    covered[1][second] += contact.area * area_ratio(a.carrier(first), b.carrier(second), contact.point);
  }
  for (const std::size_t side : {0U, 1U}) {
    const Object& object = side == 0 ? a : b;
    for (const auto& [i, area] : covered[side]) {
      assembly.lost.push_back(object.name_of(i));
      if (object[i].area - area > tolerance * object[i].perimeter())
        assembly.fresh.push_back({object.name_of(i), object[i].area - area});
    }
  }
  return assembly;
}

}  // namespace solidspec::assembly
