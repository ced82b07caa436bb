#include "checks/trajectory/sampling/sweep_oracles.hpp"

#include <fmt/format.h>

namespace solidspec::sampling {
namespace {

using collision::Encounter;
using collision::least_graze;
using vdm::Truth;
using FoundClearance = std::optional<collision::Clearance>;

/// By how much the two kinematics may differ, in metres or radians, and two times.
constexpr double rounding = 1e-11;
/// A demand that is broken by this much must be called a fault, and not a doubt.
constexpr double plain_fault = 1e-5;
/// A doubt is in order where the room is no more than this many grazes.
constexpr double doubtful_grazes = 3;

Real time_of(const collision::Moment& moment) { return static_cast<Real>(moment.segment) + moment.share; }

const Encounter* encounter_of(std::span<const Encounter> encounters, std::size_t pair) {
  const auto found = std::ranges::find(encounters, pair, &Encounter::pair);
  return found == encounters.end() ? nullptr : &*found;
}

/// Collects what is wrong with one answer. It is vacuous until something has been required.
class Complaints {
 public:
  explicit Complaints(const SampledCase& sampled) : sampled_(&sampled) {}

  void require(bool holds, std::size_t pair, Real time, std::string_view otherwise, Real measurement) {
    truth &= vdm::or_else(holds, [&] {
      const SweepCase& given = sampled_->kinematics.given();
      const auto& [first, second, allowance, is_depth] = given.pairs[pair];
      return vdm::Witness{
          .message = fmt::format("{} and {}, with a {} of {}, at time {:.12g}: {} {:.6g}", name_of(given, first),
                                 name_of(given, second), is_depth ? "depth" : "margin", allowance, time, otherwise,
                                 measurement),
          .points = {narrowed(sampled_->kinematics.body_at(first, time).translation).at},
          .measurement = static_cast<double>(measurement)};
    });
  }

  /// That its joint values are those of its moment, and that each point is in its body.
  void require_located(const Encounter& found, double graze) {
    const Real time = time_of(found.moment);
    Real off = found.values.size() == sampled_->kinematics.given().waypoints[0].size() ? 0 : unbounded;
    for (std::size_t i = 0; off < unbounded && i < found.values.size(); ++i)
      off = std::max(off, std::abs(found.values[i] - sampled_->kinematics.value_at(i, time)));
    require(off <= rounding, found.pair, time, "a joint value of the witness is off by", off);
    for (const std::size_t side : {0U, 1U}) {
      const Real distance = sampled_->pairs[found.pair].distance_to(side, found.points[side], time);
      require(distance <= graze, found.pair, time, "a point of the witness is outside its body by", distance);
    }
  }

  Truth truth = Truth::vacuous();

 private:
  const SampledCase* sampled_;
};

Truth no_contact_is_missed(const SampledCase& sampled, const collision::Sweep& found) {
  Complaints all(sampled);
  for (std::size_t i = 0; i < sampled.pairs.size(); ++i) {
    const std::optional<Sample>& contact = sampled.pairs[i].first_contact();
    if (!contact) continue;
    const Encounter* const fault = encounter_of(found.faults, i);
    const Encounter* const told = fault != nullptr ? fault : encounter_of(found.doubts, i);
    const Sample& tightest = sampled.pairs[i].tightest();
    all.require(told != nullptr, i, tightest.time, "they are called free, but their room is at most", tightest.room);
    if (told == nullptr) continue;
    all.require(time_of(told->free_until) <= contact->time + rounding, i, contact->time,
                "they are in contact, but are called free until time", time_of(told->free_until));
  }
  return all.truth;
}

Truth every_fault_is_real(const SampledCase& sampled, const collision::Sweep& found) {
  Complaints all(sampled);
  for (const Encounter& fault : found.faults) {
    const SampledPair& pair = sampled.pairs.at(fault.pair);
    const Real time = time_of(fault.moment);
    const Real room = pair.room_at_least(time);
    all.require_located(fault, found.graze);
    if (pair.pair().is_depth) {
      all.require(room < 0, fault.pair, time, "a fault is reported, but their room is", room);
      all.require(fault.measure <= pair.pair().allowance - room + found.graze, fault.pair, time,
                  "they are less deep than the reported", fault.measure);
    } else if (fault.kind == Encounter::Kind::too_near) {
      all.require(room + pair.error() < 0, fault.pair, time, "a fault is reported, but their room is at least", room);
      all.require(std::abs(fault.measure - length(fault.points[0] - fault.points[1])) <= found.graze, fault.pair, time,
                  "the witness's points are not as far apart as the reported", fault.measure);
    } else {
      // The measure of `enclosed` is no length.
      const double claimed = fault.kind == Encounter::Kind::enclosed ? 0 : fault.measure - found.graze;
      const Real shift = pair.error() + std::max(claimed, found.graze / 4);
      all.require(room + pair.pair().allowance <= rounding && !pair.is_parted_by(shift, time), fault.pair, time,
                  "a deeper overlap is reported, but they are parted by a shift of", shift);
    }
  }
  return all.truth;
}

Truth doubts_are_grazes(const SampledCase& sampled, const collision::Sweep& found) {
  Complaints all(sampled);
  for (const Encounter& doubt : found.doubts) {
    const SampledPair& pair = sampled.pairs.at(doubt.pair);
    const Real time = time_of(doubt.moment);
    const Real room = pair.room_at_least(time);
    // The core of a sharp tip or edge is longer than it should be, so that a doubt may come before the depth is
    // reached.
    const std::string& form = sampled.kinematics.given().bodies[pair.pair().first].form;
    const bool is_sharp = pair.pair().is_depth && (form == "tetrahedron" || form == "prism");
    all.require(is_sharp || room <= pair.error() + doubtful_grazes * found.graze, doubt.pair, time,
                "they are in doubt, but their room is at least", room);
    // Whether an inverted mesh is a solid or a room cannot be told, nor what an error hides of a thin part.
    const std::string& other = sampled.kinematics.given().bodies[pair.pair().second].form;
    const bool is_inverted = form == "inside-out" || other == "inside-out";
    // A wire that starts exactly on an edge, or along a triangle without area, only touches each triangle.
    const bool has_wire = form == "wire" || other == "wire";
    if (doubt.kind == Encounter::Kind::half_enclosed ||
        ((is_inverted || has_wire) && doubt.moment == collision::Moment{}) || pair.error() > 0)
      continue;
    const std::optional<Real> broken = pair.broken_by(plain_fault);
    all.require(!broken, doubt.pair, broken.value_or(0), "they are only in doubt, but are at fault by", plain_fault);
  }
  return all.truth;
}

Truth no_sample_is_nearer(const SampledCase& sampled, const FoundClearance& found) {
  Complaints all(sampled);
  for (std::size_t i = 0; i < sampled.pairs.size(); ++i) {
    const SampledPair& pair = sampled.pairs[i];
    if (pair.pair().is_depth) continue;
    const Real distance = std::max<Real>(pair.tightest().room + pair.pair().allowance - pair.error(), 0);
    const Real excess = found ? found->at_least - distance : unbounded;
    all.require(excess <= rounding, i, pair.tightest().time, "they are nearer than the least clearance by", excess);
  }
  return all.truth;
}

Truth clearance_is_nearly_reached(const SampledCase& sampled, const FoundClearance& found) {
  Complaints all(sampled);
  if (!found) return all.truth;
  const Encounter& nearest = found->nearest;
  const SampledPair& pair = sampled.pairs.at(nearest.pair);
  const Real time = time_of(nearest.moment);
  const Real distance = pair.room_at_least(time) + pair.pair().allowance;
  all.require_located(nearest, least_graze);
  all.require(distance <= nearest.measure + least_graze, nearest.pair, time, "they are farther apart than the reported",
              nearest.measure);
  all.require(found->at_least >= (1 - clearance_accuracy) * (nearest.measure - pair.error()) - 2 * least_graze,
              nearest.pair, time, "they are much farther apart than the least clearance, which is", found->at_least);
  return all.truth;
}

std::vector<Specimen> specimens_of(const SweepCase& given) {
  std::vector<Specimen> specimens;
  specimens.reserve(given.bodies.size());
  for (const CaseBody& body : given.bodies) specimens.push_back(specimen_of(body.form, {body.half}, body.error));
  return specimens;
}

}  // namespace

SampledCase::SampledCase(const SweepCase& given) : specimens(specimens_of(given)), kinematics(given) {
  for (const CasePair& pair : given.pairs) pairs.emplace_back(kinematics, specimens, pair);
}

const SweepOracles& sweep_oracles() {
  using vdm::Basis;
  static const SweepOracles all{
      vdm::rule(with_basis(Basis::sampled, {"sweep.misses-nothing", "no pair is called free at a moment of contact",
                                            "room(p, t) ≤ error(p) + graze / 2 ⇒ reported(p) ∧ free_until(p) ≤ t"}),
                no_contact_is_missed),
      vdm::rule(with_basis(Basis::toleranced,
                           {"sweep.faults-are-real",
                            "at the moment of a fault the bodies overlap, or break their margin or depth, by as much "
                            "as is reported, and each point of the witness is in its body",
                            "fault(p, t) ⇒ room(p, t) < 0 ∨ overlap(p, t) ≥ measure"}),
                every_fault_is_real),
      vdm::rule(with_basis(Basis::sampled,
                           {"sweep.decides", "a pair is left in doubt only if it grazes, and is never plainly at fault",
                            "doubt(p, t) ⇒ room(p, t) ≤ error(p) + 3 graze ∧ ∀ s · overlap(p, s) < 1e-5"}),
                doubts_are_grazes),
      vdm::rule(
          with_basis(Basis::sampled, {"sweep.clearance-is-a-bound", "no pair is ever nearer than the least clearance",
                                      "∀ p, t · at_least ≤ max(dist(p, t) − error(p), 0)"}),
          no_sample_is_nearer),
      vdm::rule(
          with_basis(Basis::toleranced, {"sweep.clearance-is-reached",
                                         "at the moment that is named, the pair comes within 5% of the least clearance",
                                         "dist(p, t) ≤ measure ∧ 0.95 (measure − error(p)) ≤ at_least"}),
          clearance_is_nearly_reached)};
  return all;
}

}  // namespace solidspec::sampling
