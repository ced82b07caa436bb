#include "spec/cell/grip.hpp"

#include <map>
#include <numbers>
#include <set>

#include <fmt/format.h>

#include "geometry/grasp/balance.hpp"
#include "spec/cell/seating.hpp"

namespace solidspec::cell {
namespace {

using grasp::Patch;
using grasp::Polygon;

/// The bodies of each finger, by its name.
std::map<std::string, std::vector<std::size_t>> fingers_of(const Grip& grip) {
  std::map<std::string, std::vector<std::size_t>> fingers;
  for (std::size_t i = 0; i < grip.fingers.size(); ++i) fingers[grip.fingers[i].item.name].push_back(i);
  return fingers;
}

bool can_squeeze(const Grip& grip) { return !grip.is_rigid && fingers_of(grip).size() > 1; }

std::vector<Patch> patches_of(const Bearing& bearing, std::span<const std::size_t> bodies) {
  std::vector<Patch> all;
  for (const std::size_t body : bodies)
    all.insert(all.end(), bearing.patches[body].begin(), bearing.patches[body].end());
  return all;
}

const Patch& largest_of(std::span<const Patch> patches) {
  return *std::ranges::max_element(patches, {},
                                   [](const Patch& each) { return grasp::area_along(each.corners, each.normal); });
}

/// Empty if the part has no features.
std::vector<std::string> features_under(std::span<const Patch> patches, const Item& part) {
  if (!part.feature_of) return {};
  const std::vector<std::size_t> wholes = wholes_of(*part.features);
  std::set<std::size_t> found;
  for (const Patch& patch : patches) found.insert(wholes[(*part.feature_of)[patch.triangle]]);
  std::vector<std::string> names;
  names.reserve(found.size());
  for (const std::size_t feature : found) names.push_back((*part.features)[feature].name);
  return names;
}

std::string place_under(std::span<const Patch> patches, const Item& part) {
  const std::vector<std::string> names = features_under(patches, part);
  if (names.empty()) return part.name;
  return fmt::format("{}.{}{}", part.name, names[0],
                     names.size() > 1 ? fmt::format(" and {} more", names.size() - 1) : "");
}

/// Why a finger bears on nothing.
vdm::Witness missing_finger(const Grip& grip, std::span<const std::size_t> bodies) {
  Approach nearest{Box::far, {}};
  for (const std::size_t body : bodies) {
    Approach found = approach_of(grip.fingers[body], grip.part);
    if (found.distance < nearest.distance) nearest = std::move(found);
  }
  const std::string& finger = grip.fingers[bodies[0]].item.name;
  const std::string& part = grip.part.item.name;
  return {.message = nearest.distance > grip.tolerance
                         ? fmt::format("{} is {:.4g} m short of {}; move it onto the part first", finger,
                                       nearest.distance, part)
                         : fmt::format("{} meets {} only at an edge or a corner; move it onto a face", finger, part),
          .points = nearest.points,
          .measurement = nearest.distance,
          .tolerance = grip.tolerance};
}

/// The mean place and normal of the patches, in the world.
grasp::Push mean_push(std::span<const Patch> patches, const collision::Frame& pose) {
  Box box;
  Vec3 normal{};
  for (const Patch& patch : patches) {
    for (const Vec3& p : patch.corners) box.add(p);
    normal = normal + patch.normal;
  }
  return {pose(box.centre()), pose.rotation(assembly::unit(normal))};
}

vdm::Witness unopposed(const Grip& grip, const std::map<std::string, std::vector<Patch>>& touching) {
  vdm::Witness witness;
  std::vector<std::string> places;
  std::vector<grasp::Push> pushes;
  for (const auto& [finger, patches] : touching) {
    places.push_back(fmt::format("{} on {}", finger, place_under(patches, grip.part.item)));
    pushes.push_back(mean_push(patches, grip.part.pose));
    witness.points.push_back(pushes.back().point.at);
  }
  std::string reason = "no forces there cancel; spread the fingers round the part";
  if (pushes.size() == 2) {
    const double angle = degrees_between(pushes[0].normal, -pushes[1].normal);
    const double sideways = length(cross(pushes[1].point - pushes[0].point, pushes[0].normal));
    const bool are_opposed = angle <= 2 * std::atan(GripTolerances::slope) * 180 / std::numbers::pi;
    witness.measurement = are_opposed ? sideways : angle;
    reason = are_opposed ? fmt::format("they are {:.4g} m apart sideways; bring them into line", sideways)
                         : fmt::format("they are {:.3g} degrees from opposed; grip faces that are opposite", angle);
  }
  witness.message = fmt::format("{} do not squeeze it: {}", fmt::join(places, " and "), reason);
  return witness;
}

/// Two fingers or more bear on the part, and forces along its normals there can cancel.
vdm::Answer grips_opposed_features(const Bearing& bearing, bool explains) {
  std::map<std::string, std::vector<Patch>> touching;
  std::vector<grasp::Push> pushes;
  const auto fingers = fingers_of(bearing.grip);
  for (const auto& [name, bodies] : fingers) {
    std::vector<Patch> patches = patches_of(bearing, bodies);
    for (const Patch& patch : patches) {
      for (const Vec3& p : patch.corners) pushes.push_back({p, patch.normal});
    }
    if (!patches.empty()) touching[name] = std::move(patches);
  }
  const std::optional<bool> squeezes = touching.size() < 2 ? false : grasp::can_balance(pushes, GripTolerances::slope);
  if (!squeezes) return vdm::Answer::undecided({{"the fingers are just at the limit of being opposed"}});
  if (*squeezes || !explains) return *squeezes;
  vdm::Truth truth;
  if (touching.size() > 1) truth.add_fault([&] { return unopposed(bearing.grip, touching); });
  for (const auto& finger : fingers) {
    if (!touching.contains(finger.first)) truth.add_fault([&] { return missing_finger(bearing.grip, finger.second); });
  }
  return truth;
}

/// The outline of what a body has between two heights.
Polygon outline_between(std::span<const grasp::Corners> facets, const grasp::Level& level, double low, double high) {
  Polygon points;
  for (const grasp::Corners& facet : facets) {
    Polygon piece(facet.begin(), facet.end());
    grasp::keep_between(piece, level, low, high);
    points.insert(points.end(), piece.begin(), piece.end());
  }
  return grasp::outline_of(points, level);
}

/// Whether a face without holes or bays lies wholly under the sole, as under a magnet.
bool is_wholly_under(const assembly::Feature& face, const Polygon& sole, const grasp::Level& level, double tolerance) {
  Polygon points;
  for (const assembly::Border& border : face.borders)
    points.insert(points.end(), border.points.begin(), border.points.end());
  Polygon outline = grasp::outline_of(points, level);
  const double whole = grasp::area_along(outline, level.normal);
  grasp::keep_over(outline, sole, level.normal, -tolerance);
  return std::min(face.area, grasp::area_along(outline, level.normal)) >=
             whole * (1 - GripTolerances::uncovered_share) &&
         whole >= GripTolerances::least_share_of_sole * grasp::area_along(sole, level.normal);
}

/// That one body of a cup lies flat on a plane of the part, which is whole under it.
vdm::Truth lies_flat(const Bearing& bearing, std::size_t body) {
  const Placed& part = bearing.grip.part;
  const std::vector<Patch>& patches = bearing.patches[body];
  const Patch& patch = largest_of(patches);
  const grasp::Level level{patch.corners[0], patch.normal};
  const double tolerance = bearing.tolerance;
  const double lowest = std::ranges::min(patches, {}, &Patch::gap).gap;
  const double step = std::max(tolerance - lowest, tolerance / 4);
  const Polygon sole = outline_between(bearing.facets[body], level, -tolerance, lowest + step);
  const Polygon above = outline_between(bearing.facets[body], level, -tolerance, lowest + 4 * step);
  Polygon inner = sole;
  grasp::keep_over(inner, sole, level.normal, tolerance);
  const double area = grasp::area_along(inner, level.normal);
  const auto fault = [&](std::string_view what, std::optional<double> measurement) {
    return vdm::or_else(false, [&] {
      vdm::Witness witness{.message = fmt::format("{} on {} {}", bearing.grip.fingers[body].item.name,
                                                  place_under({&patch, 1}, part.item), what),
                           .points = {part.pose(grasp::middle_of(patch.corners)).at},
                           .measurement = measurement};
      return witness;
    });
  };
  const assembly::Feature* const face =
      part.item.feature_of ? &(*part.item.features)[(*part.item.feature_of)[patch.triangle]] : nullptr;
  if (face != nullptr && face->carrier.kind != assembly::Kind::plane)
    return fault("is on a curved feature; a cup needs a flat one", std::nullopt);
  if (area == 0 ||
      grasp::area_along(sole, level.normal) < GripTolerances::flatness * grasp::area_along(above, level.normal))
    return fault("touches only along an edge or at a point; lay it flat", std::nullopt);
  const double uncovered = area - bearing.part.area_under(sole, tolerance, level, tolerance);
  if (uncovered <= GripTolerances::uncovered_share * area) return true;
  if (face != nullptr && is_wholly_under(*face, sole, level, tolerance)) return true;
  return fault(fmt::format("has at least {:.4g} m² over an edge or a hole; move it onto the flat", uncovered),
               uncovered);
}

/// Each cup lies flat on the part.
vdm::Answer grips_flat_feature(const Bearing& bearing, bool explains) {
  vdm::Truth truth = !bearing.grip.fingers.empty();
  for (const auto& finger : fingers_of(bearing.grip)) {
    const auto bears = [&](std::size_t body) { return !bearing.patches[body].empty(); };
    if (std::ranges::none_of(finger.second, bears))
      truth.add_fault([&] { return explains ? missing_finger(bearing.grip, finger.second) : vdm::Witness(); });
    for (const std::size_t body : finger.second) {
      if (bears(body)) truth &= lies_flat(bearing, body);
    }
  }
  return truth;
}

vdm::Answer holds_the_part(const Bearing& surely, const Bearing& possibly) {
  const Grip& grip = surely.grip;
  const auto condition = can_squeeze(grip) ? grips_opposed_features : grips_flat_feature;
  const bool is_sharp = surely.tolerance == possibly.tolerance;
  vdm::Answer answer = condition(surely, is_sharp);
  if (!is_sharp && (!answer.truth || answer.doubts)) {
    answer = condition(possibly, true);
    if (answer.truth && !answer.doubts)
      answer =
          vdm::Answer::undecided({{fmt::format("whether the tool touches {} depends on curved faces, which are known "
                                               "only within {:.4g} m; move it closer or widen the tolerance",
                                               grip.part.item.name, possibly.tolerance - grip.tolerance)}});
  }
  answer.tolerances = {{"distance", grip.tolerance}};
  if (!is_sharp) answer.tolerances.push_back({"deflection", possibly.tolerance - grip.tolerance});
  if (can_squeeze(grip)) answer.tolerances.push_back({"slope", GripTolerances::slope});
  return answer;
}

vdm::Answer presses_lightly(const Grip& grip) {
  vdm::Answer all(true);
  for (const Placed& finger : grip.fingers) {
    vdm::Answer own = keep_out_of_each_other(finger, grip.part, grip.tolerance, "draw it back, or widen the tolerance");
    all.truth &= own.truth;
    if (own.tolerances.size() >= all.tolerances.size()) all.tolerances = std::move(own.tolerances);
    if (!all.doubts) all.doubts = std::move(own.doubts);
  }
  return all;
}

void add_grip_facts(const Bearing& bearing, std::vector<vdm::Fact>& facts) {
  vdm::Fact::List gripped;
  for (const auto& [finger, bodies] : fingers_of(bearing.grip)) {
    for (const std::string& feature : features_under(patches_of(bearing, bodies), bearing.grip.part.item))
      gripped.items.push_back({"", vdm::Fact::Record{{{"finger", finger}, {"feature", feature}}}});
  }
  facts.push_back({"grip", can_squeeze(bearing.grip) ? "opposed" : "flat"});
  facts.push_back({"gripped", std::move(gripped)});
}

}  // namespace

Bearing::Bearing(const Grip& given, const grasp::Gripped& gripped, double within)
    : grip(given), part(gripped), tolerance(within) {
  for (const Placed& finger : grip.fingers) {
    facets.push_back(grasp::facets_of(*finger.item.shape, grip.part.pose.inverse() * finger.pose,
                                      GripTolerances::facet_share * grip.tolerance));
    patches.push_back(tolerance > 0 ? part.patches(facets.back(), tolerance) : std::vector<Patch>());
  }
}

const GripClauses& grip_clauses() {
  using vdm::Basis;
  static const GripClauses clauses{
      vdm::rule(with_basis(Basis::toleranced,
                           {"cell.pick.no-interference", "no finger presses into the part by more than the tolerance",
                            "∀ f ∈ fingers · depth(f, part) ≤ tolerance"}),
                presses_lightly),
      vdm::rule(
          with_basis(Basis::toleranced,
                     {"cell.pick.grips",
                      "two fingers or more squeeze the part on opposed features, or each cup lies flat on a plane "
                      "that is whole under it",
                      "(∃ forces ≠ 0 at the contacts, near their normals · Σ force = 0 ∧ Σ torque = 0) ∨ "
                      "(∀ cup · ∃ plane · sole(cup) ⊆ plane ∨ plane ⊆ sole(cup))"}),
          holds_the_part)};
  return clauses;
}

std::vector<vdm::Verdict> judge_grip(const Grip& grip, std::vector<vdm::Fact>& facts) {
  const GripClauses& own = grip_clauses();
  std::vector verdicts{own.no_interference.judge(grip)};
  if (verdicts[0].status == vdm::Status::violated)
    return {verdicts[0], vdm::blocked(own.grips, {own.no_interference.id})};
  double error = 0;
  for (const Placed& finger : grip.fingers)
    error = std::max(error, grasp::facet_error(*finger.item.shape, GripTolerances::facet_share * grip.tolerance));
  error += grip.part.item.shape->error();
  const grasp::Gripped part(*grip.part.item.shape);
  const Bearing surely(grip, part, grip.tolerance - error);
  verdicts.push_back(error == 0 ? own.grips.judge(surely, surely)
                                : own.grips.judge(surely, Bearing(grip, part, grip.tolerance + error)));
  if (verdicts[1].holds()) add_grip_facts(surely, facts);
  return verdicts;
}

std::vector<vdm::Clause> fit_clauses() {
  const SeatingClauses& seating = seating_clauses();
  return {grip_clauses().no_interference, grip_clauses().grips, seating.within_play, seating.seated,
          seating.no_interference};
}

}  // namespace solidspec::cell
