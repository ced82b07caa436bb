#include "geometry/deviation/surface_pair.hpp"

#include "geometry/deviation/coincidence.hpp"
#include "geometry/deviation/farthest.hpp"
#include "geometry/deviation/pockets.hpp"
#include "geometry/deviation/side.hpp"
#include "solidspec/support/parallel.hpp"

namespace solidspec::deviation {
namespace {

struct PairLimits {
  /// Ordinary pairs take fewer than ten pieces for each triangle.
  static constexpr std::size_t pieces = 2'000'000;
  static constexpr std::size_t pieces_per_triangle = 40;
  /// Pieces with rational corners cost this many times as much.
  static constexpr std::size_t cost_of_exact_piece = 20;
  /// Of the two-sided deviation. A one-way distance below this is not worth its own two digits.
  static constexpr double negligible_share = 1e-4;
};

}  // namespace

struct SurfacePair::Scene {
  UnitFrame frame;
  std::array<Side, 2> sides;
  double tolerance = 0;  ///< In the frame.
  std::array<Farthest, 2> farthest = {};

  OneWay one_way(std::size_t from) const {
    const Side& source = sides[from];
    const Side& target = sides[1 - from];
    const Farthest& found = farthest[from];
    const FarPoint& point = found.point;
    return {.distance = found.lower() > 0 ? point.distance / frame.scale() : 0,
            .lower = found.lower() / frame.scale(),
            .upper = found.upper / frame.scale(),
            .is_positive = found.lower() > 0,
            .is_within_budget = found.is_within_budget,
            .from = frame.restored(point.at),
            .to = frame.restored(point.at - target.tiles[point.target_tile].way_to(point.at)),
            .from_facet = source.facet_of(point.source_tile),
            .to_facet = target.facet_of(point.target_tile)};
  }

  /// For a distance that is lost in rounding, rationals tell whether it is 0.
  void settle_exactly(std::size_t from, std::span<const TriangleId> unpaired, std::size_t budget, OneWay& way) const {
    const Side& target = sides[1 - from];
    const CoverSearch search = find_uncovered(sides[from].set(), unpaired, target.set(), budget);
    if (search.gave_up) {
      way.is_within_budget = false;
    } else if (const auto& found = search.uncovered) {
      const Vec3 at = frame.place(found->point.point);
      way.is_positive = true;
      way.distance = found->distance;
      way.lower = found->distance * (1 - 0x1p-48);
      way.from = way.to = found->point.rough;
      way.from_facet = sides[from].cut.facets[found->triangle];
      way.to_facet = target.facet_of(target.tiles.nearest(at).tile);
    } else {
      way = {};
    }
  }
};

SurfacePair::SurfacePair(const solid::Polyhedron& reference, const solid::Polyhedron& other, double tolerance,
                         std::optional<std::size_t> budget)
    : scene_(std::make_unique<Scene>(Scene{UnitFrame(std::array{reference, other}), {Side{reference}, Side{other}}})),
      tolerance_(tolerance),
      budget_(budget.value_or(PairLimits::pieces + PairLimits::pieces_per_triangle *
                                                       (reference.surface().size() + other.surface().size()))) {
  std::array<Side, 2>& sides = scene_->sides;
  scene_->tolerance = std::min(tolerance * scene_->frame.scale(), 8.0);
  in_parallel([&] { sides[0].build(scene_->frame); }, [&] { sides[1].build(scene_->frame); });
  if (!sides[0].tiles.empty() && !sides[1].tiles.empty()) {
    measure();
    return;
  }
  for (std::size_t from = 0; from < 2; ++from) {
    if (sides[from].tiles.empty()) continue;
    const Vec3 at = sides[from].tiles[0].corners[0];
    scene_->farthest[from] = {{Box::far, 0, at}, Box::far};
    const Vec3 point = scene_->frame.restored(at);
    one_ways_[from] = {Box::far, Box::far, Box::far, true, true, point, point, sides[from].facet_of(0)};
  }
}

SurfacePair::~SurfacePair() = default;

double SurfacePair::rounding() const { return deviation::rounding / scene_->frame.scale(); }

std::size_t SurfacePair::guessed_polygons(std::size_t side) const { return scene_->sides.at(side).cut.guessed; }

void SurfacePair::measure() {
  const std::array<Side, 2>& sides = scene_->sides;
  std::array<FarPoint, 2> samples;
  for_each_index(
      2, [&](std::size_t from) { samples[from] = farthest_sample(sides[from].tiles, sides[1 - from].tiles); }, 1);
  const double sampled = std::max(samples[0].distance, samples[1].distance);
  std::optional<std::array<std::vector<TriangleId>, 2>> unpaired;
  if (sampled <= distance_error) unpaired = unpaired_triangles(sides[0].set(), sides[1].set());

  for (std::size_t from = 0; from < 2; ++from) {
    if (unpaired && (*unpaired)[from].empty()) continue;
    const Side& target = sides[1 - from];
    scene_->farthest[from] = farthest_point(sides[from].tiles, target.tiles, target.rim, samples[from],
                                            {scene_->tolerance, PairLimits::negligible_share * sampled, budget_});
    one_ways_[from] = scene_->one_way(from);
  }
  // Doubles cannot decide a tie, as when a face was moved by just the tolerance.
  const bool is_beyond = std::max(one_ways_[0].lower, one_ways_[1].lower) > tolerance_;
  for (std::size_t from = 0; from < 2 && !is_beyond; ++from) {
    OneWay& way = one_ways_[from];
    if (way.is_positive && way.is_within_budget && tolerance_ > 0 && way.upper > tolerance_ &&
        is_shown_within(sides[from].set(), sides[1 - from].set(), tolerance_,
                        budget_ / PairLimits::cost_of_exact_piece)) {
      way.upper = tolerance_;
      way.distance = std::min(way.distance, tolerance_);
    }
  }
  if (one_ways_[0].is_positive || one_ways_[1].is_positive) return;
  if (!unpaired) unpaired = unpaired_triangles(sides[0].set(), sides[1].set());
  for (std::size_t from = 0; from < 2; ++from)
    scene_->settle_exactly(from, (*unpaired)[from], budget_ / PairLimits::cost_of_exact_piece, one_ways_[from]);
}

InsideComparison SurfacePair::compare_insides(const std::array<bool, 2>& are_valid) const {
  using Finding = InsideComparison::Finding;
  const std::array<Side, 2>& sides = scene_->sides;
  const std::optional<ClosedSide> reference = closed_side(sides[0], tolerance_);
  if (!reference) return {Finding::reference_has_none};
  const std::optional<ClosedSide> other = closed_side(sides[1], tolerance_);
  if (!other) return {Finding::other_has_none};
  InsideComparison found{.cracks = {reference->crack, other->crack}};
  // A valid solid is what its boundary encloses.
  if (one_ways_[0].upper == 0 && one_ways_[1].upper == 0 &&
      ((are_valid[0] && are_valid[1]) || have_equal_winding(sides[0].set(), sides[1].set()))) {
    found.finding = Finding::identical;
    return found;
  }

  const ClosedPair pair{reference->tiles(), reference->triangles(), are_valid[0], other->tiles()};
  const double depth = scene_->tolerance;
  Farthest stray = scene_->farthest[1];
  if (other->crack > 0 && pair.reference.empty()) stray.point.at = pair.other[0].corners[0];
  if (other->crack > 0 && !pair.reference.empty()) {
    stray = farthest_point(pair.other, pair.reference, rim_of(sides[0].points, reference->triangles()),
                           farthest_sample(pair.other, pair.reference), {depth, stray.upper, budget_});
  }
  const bool strays = stray.upper > depth + deviation::rounding / 2;
  const PocketSearch search = strays ? PocketSearch{probe_beside(pair, depth, stray.point.source_tile, stray.point.at)}
                                     : search_beyond(pair, stray.upper, depth, budget_);
  if (search.difference) {
    const Vec3 point = deepened(pair, *search.difference, depth);
    found.finding = Finding::different;
    found.point = scene_->frame.restored(point);
    found.distance = pair.reference.nearest(point).distance / scene_->frame.scale();
    found.is_in_reference = pair.reference.winding_number(point).value_or(0) > 0;
  } else if (strays) {
    found.finding = Finding::other_strays;
  } else if (!search.gave_up) {
    found.finding = Finding::same;
  }
  return found;
}

}  // namespace solidspec::deviation
