#include "model/cell/fits.hpp"

#include <set>

#include "model/assembly/contacts.hpp"

namespace solidspec::cell {
namespace {

using assembly::Carrier;
using assembly::FeaturePair;
using assembly::Kind;
using assembly::Object;

bool is_mate(const Insertion& found, const FeaturePair& pair) { return std::ranges::count(found.mates, pair) > 0; }

/// An overlap that is deeper than this is no fit, but another face that looks that way, or else plain interference.
double deepest_overlap(const Insertion& found) {
  const auto thickness = [](const Placed& each) { return std::ranges::min(each.item.shape->bounds().size().at); };
  const double thinner = std::min(thickness(found.seating.part), thickness(found.seating.target));
  return std::min(2 * found.seating.tolerance, std::max(thinner, found.size_tolerance));
}

/// Those of a kind that come near the box, but for the facets of rings.
std::vector<std::size_t> features_near(const Object& object, Kind kind, const Box& box) {
  const std::vector<std::size_t> wholes = wholes_of(*object.features);
  std::vector<std::size_t> near;
  for (std::size_t i = 0; i < object.size(); ++i) {
    if (object[i].carrier.kind == kind && wholes[i] == i && object.box(i).meets(box)) near.push_back(i);
  }
  return near;
}

std::optional<Fit> round_fit(const Insertion& found, const FeaturePair& pair) {
  const assembly::Feature& a = found.target[pair.first];
  const assembly::Feature& b = found.part[pair.second];
  if (a.carrier.kind != Kind::cylinder || b.carrier.kind != Kind::cylinder ||
      a.carrier.is_concave == b.carrier.is_concave)
    return std::nullopt;
  const bool is_named = is_mate(found, pair);
  const Coaxiality stands = coaxiality_of(found, pair);
  const bool is_near = stands.overlap > std::min(found.seating.tolerance, stands.shorter / 2) &&
                       stands.offset < std::max(a.carrier.radius, b.carrier.radius) &&
                       std::abs(dot(found.target.carrier(pair.first).axis, found.part.carrier(pair.second).axis)) >
                           SeatingTolerances::facing;
  if (!is_named && !(is_near && wraps(*found.target.features, pair.first) && wraps(*found.part.features, pair.second)))
    return std::nullopt;
  const double sense = a.carrier.is_concave ? 1 : -1;
  const double a_sag = sag_of_ring(*found.target.features, pair.first);
  const double b_sag = sag_of_ring(*found.part.features, pair.second);
  // Of rings, both the circles through their corners and those within their facets must fit.
  const double outer = sense * (a.carrier.radius - b.carrier.radius);
  const double clearance = std::min(outer, outer - sense * (a_sag - b_sag));
  if (!is_named && clearance < -deepest_overlap(found)) return std::nullopt;
  const double room = std::max(0.0, outer + (sense > 0 ? b_sag : a_sag));
  const bool is_inside = is_near && stands.offset <= room + found.seating.tolerance;
  if (!is_named && stands.offset > room + 2 * found.seating.tolerance) return std::nullopt;
  return Fit{.walls = {pair},
             .clearance = clearance,
             .widest_gap = 2 * room + a_sag + b_sag,
             .point = stands.point,
             .is_named = is_named,
             .is_guide = is_inside && (sense > 0 ? wraps(*found.target.features, pair.first)
                                                 : wraps(*found.part.features, pair.second))};
}

/// Two planes that face each other over an area.
struct Wall {
  FeaturePair features;
  Carrier fixed;
  Carrier moved;
  Vec3 point;
  double gap;  ///< There.
};

std::optional<Wall> wall_of(const Insertion& found, const FeaturePair& pair, double reach) {
  Wall wall{pair, found.target.carrier(pair.first), found.part.carrier(pair.second), {}, 0};
  if (dot(wall.fixed.axis, wall.moved.axis) > -SeatingTolerances::facing ||
      !assembly::grown(found.target.box(pair.first), reach).meets(found.part.box(pair.second)))
    return std::nullopt;
  const std::vector<Vec3> corners = pieces_of_contact(found.target, found.part, pair);
  double area = 0;
  for (std::size_t i = 0; i + 3 < corners.size(); i += 4) {
    const double own = length(cross(corners[i + 2] - corners[i], corners[i + 3] - corners[i + 1])) / 2;
    area += own;
    wall.point = wall.point + (corners[i] + corners[i + 1] + corners[i + 2] + corners[i + 3]) * (own / 4);
  }
  const double smaller = std::min(found.target[pair.first].area, found.part[pair.second].area);
  if (area <= std::min(found.seating.tolerance * std::sqrt(smaller), smaller / 2)) return std::nullopt;
  wall.point = wall.point / area;
  wall.gap = wall.moved.height_of(wall.point);
  return wall.gap >= -deepest_overlap(found) && wall.gap <= reach ? std::optional(wall) : std::nullopt;
}

/// The narrowest, among the largest planes.
std::vector<Wall> walls_of(const Insertion& found) {
  constexpr std::size_t most_planes = 400;
  constexpr std::size_t most_walls = 128;
  const Seating& seating = found.seating;
  // Past the play, a wall is sought only to say how much too wide it is.
  const double smaller =
      std::min(length(seating.part.item.shape->bounds().size()), length(seating.target.item.shape->bounds().size()));
  const double reach =
      seating.tolerance +
      std::max(4 * seating.play, seating.play > 0 || !found.mates.empty() ? smaller / 8 : 2 * seating.tolerance);
  const auto largest_near = [&](const Object& own, const Object& other) {
    std::vector<std::size_t> planes = features_near(own, Kind::plane, assembly::grown(other.box(), reach));
    std::ranges::stable_sort(planes, std::greater(), [&](std::size_t i) { return own[i].area; });
    planes.resize(std::min(planes.size(), most_planes));
    return planes;
  };
  std::vector<Wall> walls;
  const std::vector<std::size_t> moved = largest_near(found.part, found.target);
  for (const std::size_t first : largest_near(found.target, found.part)) {
    for (const std::size_t second : moved) {
      if (const std::optional<Wall> wall = wall_of(found, {first, second}, reach)) walls.push_back(*wall);
    }
  }
  std::ranges::stable_sort(walls, {}, &Wall::gap);
  walls.resize(std::min(walls.size(), most_walls));
  return walls;
}

/// Two walls or three, if positive weights make their normals cancel. The weighted mean of their gaps is then the same
/// wherever the part is, and is the gap at each when it is centred.
std::optional<Fit> flat_fit(const Insertion& found, std::initializer_list<const Wall*> given) {
  constexpr double residue = 1e-3;  // Above the rounding of a mesh's normals, and below any draft.
  const std::span walls(given.begin(), given.size());
  std::array<double, 3> weights{1, 1, 0};
  for (std::size_t i = 0; walls.size() == 3 && i < 3; ++i)
    weights[i] = length(cross(walls[next(i)]->fixed.axis, walls[previous(i)]->fixed.axis));
  const double least = *std::min_element(weights.begin(), weights.begin() + std::ssize(walls));
  if (least < SeatingTolerances::askew) return std::nullopt;
  const double total = weights[0] + weights[1] + weights[2];
  std::array<Vec3, 2> left{};
  double clearance = 0;
  const Vec3& origin = walls[0]->point;
  for (std::size_t i = 0; i < walls.size(); ++i) {
    left = {left[0] + walls[i]->fixed.axis * (weights[i] / total),
            left[1] + walls[i]->moved.axis * (weights[i] / total)};
    clearance += (walls[i]->fixed.height_of(origin) + walls[i]->moved.height_of(origin)) * weights[i] / total;
  }
  if (length(left[0]) > residue || length(left[1]) > residue) return std::nullopt;
  Fit fit{{}, clearance, std::max(0.0, clearance) * total / least, origin, true, true};
  for (const Wall* wall : walls) {
    fit.walls.push_back(wall->features);
    fit.is_named = fit.is_named && is_mate(found, wall->features);
  }
  return fit;
}

/// For each wall the tightest fit that it is in, and each opposite pair of mates.
std::vector<Fit> flat_fits(const Insertion& found) {
  const std::vector<Wall> walls = walls_of(found);
  std::vector<Fit> fits;
  std::set<std::set<FeaturePair>> known;
  const auto add = [&](const Fit& fit) {
    if (known.emplace(fit.walls.begin(), fit.walls.end()).second) fits.push_back(fit);
  };
  for (const Wall& wall : walls) {
    std::optional<Fit> tightest;
    const auto offer = [&](const std::optional<Fit>& fit) {
      if (fit && fit->is_named) add(*fit);
      if (fit && (!tightest || fit->clearance < tightest->clearance)) tightest = fit;
    };
    for (const Wall& other : walls) offer(flat_fit(found, {&wall, &other}));
    const bool has_opposite = tightest.has_value();
    for (std::size_t i = 0; !has_opposite && i < walls.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) offer(flat_fit(found, {&wall, &walls[i], &walls[j]}));
    }
    if (tightest) add(*tightest);
  }
  return fits;
}

}  // namespace

Coaxiality coaxiality_of(const Insertion& found, const FeaturePair& pair) {
  const Carrier fixed = found.target.carrier(pair.first);
  const Carrier moved = found.part.carrier(pair.second);
  const auto [a_low, a_high] = span_along(found.target, pair.first, fixed.axis);
  const auto [from, to] = span_along(found.part, pair.second, moved.axis);
  const auto on_axis = [&](double at) { return moved.point + moved.axis * (at - dot(moved.point, moved.axis)); };
  const std::array ends{on_axis(from), on_axis(to)};
  const std::array heights{dot(ends[0], fixed.axis), dot(ends[1], fixed.axis)};
  const double low = std::max(a_low, std::min(heights[0], heights[1]));
  const double high = std::min(a_high, std::max(heights[0], heights[1]));
  const double degrees = degrees_between(fixed.axis, moved.axis);
  Coaxiality found_so{high - low, -1, std::min(degrees, 180 - degrees), {}, std::min(a_high - a_low, to - from)};
  for (const double height : {low, high}) {
    const double share =
        heights[0] == heights[1] ? 0 : std::clamp((height - heights[0]) / (heights[1] - heights[0]), 0.0, 1.0);
    const Vec3 p = ends[0] + (ends[1] - ends[0]) * share;
    if (length(fixed.radial(p)) <= found_so.offset) continue;
    found_so.offset = length(fixed.radial(p));
    found_so.point = p;
  }
  return found_so;
}

std::vector<Fit> fits_of(const Insertion& found) {
  const double tolerance = found.seating.tolerance;
  std::set<FeaturePair> pairs(found.mates.begin(), found.mates.end());
  const std::vector<std::size_t> moved =
      features_near(found.part, Kind::cylinder, assembly::grown(found.target.box(), tolerance));
  for (const std::size_t first :
       features_near(found.target, Kind::cylinder, assembly::grown(found.part.box(), tolerance))) {
    const Box box = assembly::grown(found.target.box(first), tolerance);
    for (const std::size_t second : moved) {
      if (box.meets(found.part.box(second))) pairs.emplace(first, second);
    }
  }
  std::vector<Fit> fits = flat_fits(found);
  for (const FeaturePair& pair : pairs) {
    if (const std::optional<Fit> fit = round_fit(found, pair)) fits.push_back(*fit);
  }
  for (Fit& fit : fits) fit.is_guide = fit.is_guide && fit.clearance <= found.seating.play + tolerance;
  return fits;
}

}  // namespace solidspec::cell
