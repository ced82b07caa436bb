#include "checks/trajectory/sampling/sampled_pair.hpp"

namespace solidspec::sampling {
namespace {

constexpr std::size_t samples_of_a_motion = 256;
constexpr int refining_steps = 24;
/// Sets that are shown to be this near are taken to meet.
constexpr Real meeting = 1e-12L;

std::vector<Real> times_of(const SweepCase& given) {
  const std::size_t segments = given.waypoints.size() - 1;
  const std::size_t each = samples_of_a_motion / std::max<std::size_t>(segments, 1);
  std::vector<Real> times;
  for (std::size_t i = 0; i <= segments * each; ++i) times.push_back(static_cast<Real>(i) / static_cast<Real>(each));
  for (const double time : given.times) times.insert(std::ranges::upper_bound(times, time), time);
  return times;
}

Placement shifted(const Placement& placement, const Vector3& by) {
  return {placement.rotation, placement.translation + by};
}

/// If two convex sets meet after each of four shifts, they do after every shift within the tetrahedron of those.
bool overlap_by(ConvexPair pieces, const Placement& placement, Real depth) {
  constexpr std::array<Vector3, 4> corners{{{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}}};
  return std::ranges::all_of(corners, [&](const Vector3& corner) {
    return pieces.measure(shifted(placement, corner * (std::sqrt(3.0L) * depth)), meeting, meeting).upper <= meeting;
  });
}

}  // namespace

SampledPair::SampledPair(const Kinematics& kinematics, std::span<const Specimen> specimens, const CasePair& pair)
    : kinematics_(&kinematics),
      specimens_{&specimens[pair.first], &specimens[pair.second]},
      pair_(pair),
      times_(times_of(kinematics.given())) {
  for (const Convex& first : specimens_[0]->pieces) {
    for (const Convex& second : specimens_[1]->pieces) pieces_.emplace_back(first, second);
  }
  find_tightest();
  find_first_contact();
}

Placement SampledPair::placement_at(Real time) const {
  return kinematics_->body_at(pair_.second, time).inverse() * kinematics_->body_at(pair_.first, time);
}

Real SampledPair::room_over_floor(const Placement& placement) const {
  const Vector3 lowest = placement(specimens_[0]->extreme(placement.rotation.apply_inverse({0, 0, -1})));
  return pair_.allowance + lowest[2] - specimens_[1]->extreme({0, 0, 1})[2];
}

Real SampledPair::room_at_most(Real time, Real least, Real most) {
  const Placement placement = placement_at(time);
  if (pair_.is_depth) return room_over_floor(placement);
  const Real near = std::max(least + pair_.allowance, meeting);
  Real distance = unbounded;
  for (ConvexPair& each : pieces_) {
    distance = std::min(distance, each.measure(placement, near, std::min(distance, most + pair_.allowance)).upper);
    if (distance <= near) break;
  }
  return distance - pair_.allowance;
}

void SampledPair::find_tightest() {
  const auto have_met = [&] { return !pair_.is_depth && tightest_.room + pair_.allowance <= meeting; };
  const auto room_at = [&](Real time, Real most) {
    const Real room = room_at_most(time, -unbounded, most);
    if (room < tightest_.room) tightest_ = {time, room};
    return room;
  };
  // A few come first, so that most of the others are dismissed at one step.
  for (const double time : kinematics_->given().times) room_at(time, tightest_.room);
  for (const std::size_t stride : {32U, 1U}) {
    for (std::size_t i = 0; i < times_.size() && !have_met(); i += stride) room_at(times_[i], tightest_.room);
  }
  const Real step = times_.back() / samples_of_a_motion;
  if (!have_met() && step > 0) {
    least_between(std::max<Real>(tightest_.time - step, 0), std::min(tightest_.time + step, times_.back()),
                  refining_steps, [&](Real time) { return room_at(time, unbounded); });
  }
  times_.insert(std::ranges::upper_bound(times_, tightest_.time), tightest_.time);
}

void SampledPair::find_first_contact() {
  const Real limit = error() + collision::least_graze / 2;
  if (tightest_.room > limit) return;
  const auto is_contact = [&](Real time) {
    const Real room = room_at_most(time, limit, limit);
    if (room <= limit) first_contact_ = {time, room};
    return room <= limit;
  };
  Real before = 0;
  for (const Real time : times_) {
    if (is_contact(time)) break;
    before = time;
  }
  for (int step = 0; first_contact_ && first_contact_->time > before && step < refining_steps; ++step) {
    if (const Real middle = (before + first_contact_->time) / 2; !is_contact(middle)) before = middle;
  }
  if (!first_contact_ || pair_.is_depth) return;
  const Placement placement = placement_at(first_contact_->time);
  const Real distance = pair_.allowance + limit;
  const auto is_confirmed = [&](ConvexPair& each) {
    return each.measure(placement, distance, distance + meeting).upper <= distance + meeting &&
           each.is_exactly_within(distance + 2 * meeting);
  };
  if (std::ranges::none_of(pieces_, is_confirmed)) first_contact_.reset();
}

std::optional<Real> SampledPair::broken_by(Real amount) const {
  if (tightest_.room <= -amount) return tightest_.time;
  if (pair_.is_depth || !first_contact_) return std::nullopt;
  for (const Real time : times_) {
    if (time < first_contact_->time) continue;
    const Placement placement = placement_at(time);
    if (std::ranges::any_of(pieces_, [&](const ConvexPair& each) { return overlap_by(each, placement, amount); }))
      return time;
  }
  return std::nullopt;
}

Real SampledPair::gap_at_least(const Placement& placement, Real far) const {
  Real least = far;
  for (const Convex& first : specimens_[0]->filled()) {
    for (const Convex& second : specimens_[1]->filled())
      least = std::min(least, ConvexPair(first, second).measure(placement, 0, least).lower);
  }
  return least;
}

Real SampledPair::room_at_least(Real time) const {
  const Placement placement = placement_at(time);
  return pair_.is_depth ? room_over_floor(placement) : gap_at_least(placement, unbounded) - pair_.allowance;
}

bool SampledPair::is_parted_by(Real shift, Real time) const {
  const Placement placement = placement_at(time);
  // Bodies that only touch mostly do so with a face.
  for (const Vector3& axis : RotationMatrix<Real>().rows) {
    for (const Vector3& direction : {axis, -axis, placement.rotation(axis), -placement.rotation(axis)}) {
      if (gap_at_least(shifted(placement, direction * shift), shift) > meeting) return true;
    }
  }
  return false;
}

Real SampledPair::distance_to(std::size_t side, const Vec3& point, Real time) const {
  const Placement body = kinematics_->body_at(side == 0 ? pair_.first : pair_.second, time);
  const Convex dot{{body.apply_inverse(widened(point))}};
  Real least = unbounded;
  for (const Convex& piece : specimens_[side]->filled())
    least = std::min(least, ConvexPair(dot, piece).measure(Placement::identity()).lower);
  return least;
}

}  // namespace solidspec::sampling
