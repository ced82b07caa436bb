#include "proofs/clearance/combination.hpp"
#include "proofs/trajectory/examples.hpp"
#include "proofs/trajectory/length_steps.hpp"
#include "proofs/trajectory/obligations.hpp"
#include "solidspec/prover/engine/stating.hpp"

namespace solidspec::proofs {
namespace {

using trajectory::BeforeJoint;
using trajectory::Coordinates;
using trajectory::vector_of;

/// What `bounded_multiple` needs to know of the rate.
void square_the_rate(Proof& proof, const BeforeJoint<Term>& joint) {
  proof.have(joint.fastest >= 0 && joint.rate * joint.rate <= joint.fastest * joint.fastest,
             {-joint.fastest <= joint.rate, joint.rate <= joint.fastest});
}

void widen_all(Proof& proof, const BeforeJoint<Term>& joint, const std::array<BoundedVector, 3>& found,
               const collision::MotionBound<Term>& stated) {
  const Facts signs{joint.radius >= 0, joint.speed >= 0, joint.acceleration >= 0, joint.fastest >= 0};
  widen(proof, found[0], stated.radius, signs);
  widen(proof, found[1], stated.speed, signs);
  widen(proof, found[2], stated.acceleration, signs);
  proof.conclude({});
}

/// The rotation keeps a vector's length. Its derivatives drop the part along the axis, and keep the length of the rest.
void by_the_terms_of_a_turn(Proof& proof, const trajectory::Turning<Term>& x) {
  const BeforeJoint<Term>& joint = x.joint;
  const Triple<Term> u = vector_of(joint.axis);
  const auto mixed = [&](const Coordinates<Term>& w, const Term& bound, const Term& same, const Term& across,
                         const Term& along, bool drops) {
    const BoundedVector given{vector_of(w), bound};
    const BoundedVector image{x.mixed(w, same, across, along), bound};
    const Term height = dot(u, given.vector);
    const Term axial = height * height;
    const Term excess = image.squared() - given.squared() + (drops ? axial : 0);
    prove_zero(proof, excess,
               {{given.squared() - axial, x.cosine * x.cosine + x.sine * x.sine - 1},
                {across * across * given.squared() + along * along * axial, dot(u, u) - 1}});
    proof.have(image.fact(), {excess == 0, given.fact()}, {naming(image.squared(), given.squared(), height)});
    return image;
  };
  const auto rotated = [&](const Coordinates<Term>& w, const Term& bound) {
    return mixed(w, bound, x.cosine, x.sine, 1 - x.cosine, false);
  };
  const auto by_rate = [&](const BoundedVector& w) { return bounded_multiple(proof, w, joint.rate, joint.fastest); };
  const auto first = [&](const Coordinates<Term>& w, const Term& bound) {
    return by_rate(mixed(w, bound, -x.sine, x.cosine, x.sine, true));
  };
  square_the_rate(proof, joint);
  const auto& [p, v, a] = joint.point;
  const BoundedVector position = rotated(p, joint.radius);
  const BoundedVector tangential = first(p, joint.radius);
  const BoundedVector velocity = bounded_sum(proof, rotated(v, joint.speed), tangential);
  const BoundedVector coriolis = bounded_multiple(proof, first(v, joint.speed), 2, 2);
  const BoundedVector centripetal = by_rate(by_rate(mixed(p, joint.radius, -x.cosine, -x.sine, x.cosine, true)));
  const BoundedVector acceleration =
      bounded_sum(proof, bounded_sum(proof, rotated(a, joint.acceleration), coriolis), centripetal);
  widen_all(proof, joint, {position, velocity, acceleration}, joint.bound().turned(joint.fastest));
}

void by_the_terms_of_a_slide(Proof& proof, const trajectory::Sliding<Term>& x) {
  const BeforeJoint<Term>& joint = x.joint;
  const auto& [p, v, a] = joint.point;
  const BoundedVector axis{vector_of(joint.axis), 1};
  proof.have(axis.fact(), {axis.squared() == 1}, {naming(axis.squared())});
  square_the_rate(proof, joint);
  const BoundedVector position = bounded_sum(proof, {vector_of(p), joint.radius}, {vector_of(x.offset), x.reach});
  const BoundedVector velocity =
      bounded_sum(proof, {vector_of(v), joint.speed}, bounded_multiple(proof, axis, joint.rate, joint.fastest));
  widen_all(proof, joint, {position, velocity, {vector_of(a), joint.acceleration}},
            joint.bound().shifted(x.reach, joint.fastest));
}

/// Weighted by the shares, the two remainders add up to the way from the chord, for the velocity cancels.
void by_both_remainders(Proof& proof, const trajectory::Sagging<Term>& x) {
  const auto& way = x.way;
  const auto weighted = [&](const BoundedVector& remainder, const Term& weight) {
    proof.have(weight >= 0 && weight * weight <= weight * weight, {way.share >= 0, way.share <= 1});
    return bounded_multiple(proof, remainder, weight, weight);
  };
  const BoundedVector before =
      weighted({x.remainder(way.start, -x.since_start()), x.taylor_bound(x.since_start())}, 1 - way.share);
  const BoundedVector after =
      weighted({x.remainder(way.finish, x.until_finish()), x.taylor_bound(x.until_finish())}, way.share);
  const BoundedVector sum = bounded_sum(proof, before, after);
  const BoundedVector off{way.off_the_chord(), sum.bound};
  proof.have(off.fact(), {sum.fact(), proof.have(off.squared() == sum.squared())},
             {naming(off.squared(), sum.squared(), sum.bound)});

  const Term sag = way.sag();
  const Term from_middle = way.duration * (way.share * 2 - 1);
  const Term spare = way.acceleration * (from_middle * from_middle);
  proof.have(sum.bound <= sag,
             {proof.have((sag - sum.bound) * 8 == spare),
              proof.have(spare >= 0, {way.acceleration >= 0}, {naming(from_middle)})},
             {naming(sag, sum.bound, spare)});
  widen(proof, off, sag, {});
  proof.conclude({});
}

/// The lead over the chord is a mean of those at the ends, and the point takes at most the sag from it.
void along_the_direction(Proof& proof, const trajectory::Separated<Term>& x) {
  const auto& way = x.way;
  const BoundedVector direction{vector_of(x.direction), 1};
  const Term at_start = x.lead_over(way.start);
  const Term at_finish = x.lead_over(way.finish);
  const Term mean = at_start * (1 - way.share) + at_finish * way.share;
  const Term least = x.gap + way.sag();
  const Term lead = x.lead_over(way.point);
  const Term strayed = dot(direction.vector, way.off_the_chord());
  proof.have(direction.fact(), {direction.squared() <= 1}, {naming(direction.squared())});
  proof.have(lead >= x.gap,
             {proof.have(lead == mean - strayed), bounded_dot(proof, direction, {way.off_the_chord(), way.sag()}),
              proof.have(mean >= least, {at_start >= least, at_finish >= least, way.share >= 0, way.share <= 1},
                         {naming(at_start, at_finish, least)})},
             {naming(lead, mean, strayed, way.sag())});

  const Triple<Term> between = x.way_from(way.point);
  const Term squared = dot(between, between);
  const Term product = direction.squared() * squared;
  const Formula is_shortened =
      proof.have(product <= squared, {direction.squared() <= 1, proof.have(squared >= 0, {}, {naming(between.at)})},
                 {naming(direction.squared(), squared)});
  proof.conclude({cauchy_schwarz(proof, direction.vector, between), is_shortened, lead >= x.gap, x.gap >= 0},
                 {naming(lead, product, squared)});
}

}  // namespace

Obligations trajectory_obligations() {
  using namespace trajectory;
  const TightMotions tight;
  return {state(bound_survives_a_turn(), tight.turning, by_the_terms_of_a_turn),
          state(bound_survives_a_slide(), tight.sliding, by_the_terms_of_a_slide),
          state(point_stays_near_its_chord(), tight.sagging, by_both_remainders),
          state(ends_apart_stay_apart(), tight.separated, along_the_direction)};
}

}  // namespace solidspec::proofs
