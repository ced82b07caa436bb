#include "spec/clearance/path.hpp"

#include <set>

#include <fmt/core.h>

#include "geometry/locate.hpp"
#include "geometry/segment.hpp"
#include "solidspec/support/parallel.hpp"
#include "spec/clearance/clauses.hpp"

namespace solidspec::clearance {
namespace {

/// The nearest triangle so far, by doubles where their bounds agree to 12 digits.
struct Nearest {
  double distance = Box::far;
  std::size_t segment = 0;
  TriangleId triangle = 0;

  auto operator<=>(const Nearest&) const = default;
};

class Leg {
 public:
  Leg(const solid::Solid& solid, const Path& path, std::size_t number)
      : solid_(solid),
        number_(number),
        from_(path.points[number]),
        to_(path.points[std::min(number + 1, path.points.size() - 1)]),
        margin_(0x1p-46 * std::max({max_norm(from_), max_norm(to_), vertices().bounds().magnitude()}) +
                underflow_margin) {}

  Approach<Rational> exactly(TriangleId t) const {
    return approach_of(exact(from_), exact(to_), exact_corners(vertices(), solid_.surface().triangle(t)));
  }

  /// Whether the boundary comes nearer than the radius. It improves `best` on the way.
  bool bites(double radius, Nearest& best) const {
    const Segment segment(from_, to_);
    bool found = false;
    const auto reach = [&] { return (found ? best.distance : std::max(radius, best.distance)) + margin_; };
    const auto is_done = [&] { return best.distance == 0 && (found || radius == 0); };
    const auto visit = [&](TriangleId t) {
      if (is_done()) return;
      const auto corners = rough_corners(vertices(), solid_.surface().triangle(t));
      if (segment.gap(corners[0] - segment.nearest_to(corners[0]), corners) > reach()) return;
      const Vec3 way = approach_of(from_, to_, corners).way;
      const double low = segment.gap(way, corners);
      double high = length(way);
      if (low > reach()) return;
      found = found || high + margin_ < radius;
      const bool is_open = !found && radius > 0 && !(low - margin_ >= radius);
      const bool is_vague = low - margin_ <= best.distance && !(high - low <= 1e-12 * high && high > 1e3 * margin_);
      if (is_open || is_vague) {
        const Rational squared = exactly(t).squared();
        found = found || squared < Rational(radius) * Rational(radius);
        high = approximate_root(squared);
      }
      best = std::min(best, {high, number_, t});
    };
    solid_.index().for_each_along(from_, to_, [&] { return is_done() ? -1 : reach(); }, visit);
    return found;
  }

  bool starts_inside() const { return winding_number(solid_.index(), FilteredPoint(from_)) > 0; }

  /// It can pass from the boundary into the solid only where it crosses the plane of a triangle that it meets.
  std::optional<Vec3> point_inside() const {
    const ExactPoint start = exact(from_);
    const ExactPoint along = exact(to_) - start;
    std::set<Rational> cuts{0, 1};
    const auto cut = [&](TriangleId t) {
      const Triangle triangle = solid_.surface().triangle(t);
      const auto corners = rough_corners(vertices(), triangle);
      if (Segment(from_, to_).gap(approach_of(from_, to_, corners).way, corners) > margin_) return;
      const ExactPoint normal = vertices().normal(triangle);
      if (const Rational rate = dot(normal, along); rate.sign() != 0)
        cuts.insert(std::clamp<Rational>(dot(normal, vertices().exact(triangle[0]) - start) / rate, 0, 1));
    };
    solid_.index().for_each_along(from_, to_, [&] { return margin_; }, cut);
    for (auto end = std::next(cuts.begin()); end != cuts.end(); ++end) {
      const FilteredPoint middle(start + along * ((*end + *std::prev(end)) / 2));
      if (winding_number(solid_.index(), middle) > 0) return middle.rough;
    }
    return std::nullopt;
  }

 private:
  const Vertices& vertices() const { return solid_.mesh().vertices; }

  const solid::Solid& solid_;
  std::size_t number_;
  Vec3 from_;
  Vec3 to_;
  double margin_;
};

vdm::Witness collision(const solid::Solid& solid, const Path& path, std::size_t i, double radius,
                       const std::optional<Vec3>& inside) {
  const std::size_t end = std::min(i + 1, path.points.size() - 1);
  std::string place = fmt::format("segment {}", i + 1);
  if (!path.lines.empty()) place += fmt::format(" (lines {} to {} of the path)", path.lines[i], path.lines[end]);
  vdm::Witness witness{.message = fmt::format("on {}, the centre is inside the solid", place),
                       .measurement = 0.0,
                       .outlines = {{path.points[i].at, path.points[end].at}}};
  if (inside) {
    witness.points = {inside->at};
    return witness;
  }
  const Leg leg(solid, path, i);
  Nearest best;
  leg.bites(radius, best);
  const Approach<Rational> approach = leg.exactly(best.triangle);
  const double distance = approximate_root(approach.squared());
  const Rational shortfall = Rational(radius) * Rational(radius) - approach.squared();
  witness.message =
      fmt::format("on {}, the ball cuts {:.6g} deep into the solid; these are its centre and the nearest point", place,
                  (shortfall / (Rational(radius) + Rational(distance))).nearest());
  witness.points = {nearest(approach.from).at, nearest(approach.from + approach.way).at};
  witness.facets = {solid.mesh().number(solid.surface().facet_of(best.triangle))};
  witness.measurement = distance;
  return witness;
}

}  // namespace

PathVerdict judge_path(const solid::Solid& solid, const Path& path, double radius) {
  constexpr std::size_t chunk_size = 64;
  const std::size_t count = std::max<std::size_t>(path.points.size() - 1, 1);
  // A few segments first, so that every chunk starts with a short reach.
  Nearest least;
  for (std::size_t i = 0; i < count; i += count / 16 + 1) Leg(solid, path, i).bites(0, least);
  std::vector<Nearest> of_chunks(chunk_count(count, chunk_size), least);
  std::vector<std::uint8_t> bites(count);
  std::vector<std::optional<Vec3>> insides(count);
  for_chunks(count, chunk_size, [&](Chunk chunk) {
    for (std::size_t i = chunk.begin; i < chunk.end; ++i) {
      const Leg leg(solid, path, i);
      bites[i] = leg.bites(radius, of_chunks[chunk.index]) ? 1 : 0;
      if (radius == 0) {
        insides[i] = leg.point_inside();
      } else if (bites[i] == 0 &&
                 (i > chunk.begin && bites[i - 1] == 0 ? insides[i - 1].has_value() : leg.starts_inside())) {
        insides[i] = path.points[i];
      }
    }
  });
  least = std::ranges::min(of_chunks);
  const Approach<Rational> approach = Leg(solid, path, least.segment).exactly(least.triangle);
  PathVerdict judged{{},
                     approximate_root(approach.squared()),
                     least.segment,
                     {nearest(approach.from), nearest(approach.from + approach.way)}};
  if (judged.distance > 0 && Leg(solid, path, 0).starts_inside()) {
    judged = {{}, 0, 0, {path.points[0], path.points[0]}};
    std::copy_n(path.points.begin(), count, insides.begin());
  }
  vdm::Truth truth;
  for (std::size_t i = 0; i < count; ++i) {
    if (bites[i] != 0 || insides[i]) truth.add_fault([&] { return collision(solid, path, i, radius, insides[i]); });
  }
  judged.verdict = verdict(clearance_clauses().is_free, truth);
  return judged;
}

}  // namespace solidspec::clearance
