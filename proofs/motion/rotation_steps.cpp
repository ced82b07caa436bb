#include "proofs/motion/rotation_steps.hpp"

namespace solidspec::proofs {

AboutAxis::AboutAxis(Proof& proof, const motion::Rotation<Term>& rotation) : proof_(proof), rotation_(rotation) {
  const auto& [q, translation] = rotation.motion;
  const auto& [centre, u] = rotation.axis;
  const Rewrite plain = naming(rotation.motion);
  const Formula kept = rotation.is_about_axis();
  const Rewrite placed = proof.solve<Vector<Term>>(translation, centre - q(centre), {kept}, {plain});

  const Formula linear =
      proof.have(vdm::equal<Vector<Term>>(rotation.motion(centre + u) - rotation.motion(centre), q(u)), {}, {plain});
  const Rewrite fixed = proof.solve(q(u), u, {kept, linear}, {plain});
  const Vector<Term> across = q.v.cross(u);
  const Formula sine = proof.have(across.dot(across) * 4 == q.squared_norm() * (q(u) - u).squaredNorm(), {}, {plain});
  const Formula is_parallel = proof.have(is_zero(across), {sine}, {fixed, naming(across, q.squared_norm())});

  ratio_ = q.v.dot(u) / rotation.axis.squared_unit();
  rewrites_ = {plain, placed, proof.solve<Vector<Term>>(q.v, u * ratio_, {is_parallel}, {plain}, {ratio_})};
}

Term AboutAxis::cosine() const {
  const Quaternion<Term>& q = rotation_.motion.rotation;
  return (q.w * q.w - q.v.dot(q.v)) / q.squared_norm();
}

Term AboutAxis::scaled_sine() const {
  const Quaternion<Term>& q = rotation_.motion.rotation;
  return 2 * q.w * q.v.dot(rotation_.axis.direction) / q.squared_norm();
}

Formula AboutAxis::angle_at(const Point<Term>& p) const {
  const Term remoteness = rotation_.axis.remoteness(p);
  return proof_.have(
      rotation_.cosine_at(p) == remoteness * cosine() && rotation_.scaled_sine_at(p) == remoteness * scaled_sine(), {},
      Rewrites{naming(p)} + rewrites_);
}

Formula AboutAxis::measured(const Formula& claim, const Formula& contract, const Point<Term>& origin) const {
  const Axis<Term>& axis = rotation_.axis;
  const auto probes = motion::Rotation<Term>::probes(origin);
  Facts facts{contract};
  Terms measures{cosine(), scaled_sine(), rotation_.angle.cosine(axis), rotation_.angle.scaled_sine(axis)};
  Formula some_is_off = false;
  for (const Point<Term>& p : probes) {
    facts.push_back(angle_at(p));
    measures.insert(measures.end(), {axis.remoteness(p), rotation_.cosine_at(p), rotation_.scaled_sine_at(p)});
    some_is_off = some_is_off || axis.remoteness(p) != 0;
  }
  const Vector<Term> tangent = axis.tangent_at(origin);
  const Rewrite steps = proof_.solve<std::array<Vector<Term>, 2>>(
      {axis.tangent_at(probes[1]), axis.tangent_at(probes[2])},
      {tangent + axis.direction.cross(Vector<Term>::UnitX()), tangent + axis.direction.cross(Vector<Term>::UnitY())},
      {}, {naming(origin)}, numbers_of(tangent));
  facts.push_back(proof_.have(some_is_off, {vdm::is_valid(axis)}, {steps}));
  return proof_.have(claim, facts, {naming(measures)});
}

Formula AboutAxis::cosine_is_given(const Point<Term>& origin) const {
  const Formula contract =
      rotation_.where_measured(origin, [&](const Point<Term>& p) { return rotation_.has_unsigned_angle_at(p); });
  return measured(cosine() == rotation_.angle.cosine(rotation_.axis), contract, origin);
}

AboutAxis::Explicit AboutAxis::made_explicit(const Point<Term>& origin) const {
  const Quaternion<Term>& q = rotation_.motion.rotation;
  const auto& [run, rise] = rotation_.angle;
  const Axis<Term>& axis = rotation_.axis;
  const Term unit = axis.squared_unit();
  const Formula contract =
      rotation_.where_measured(origin, [&](const Point<Term>& p) { return rotation_.has_angle_at(p); });
  const Formula same = measured(
      cosine() == rotation_.angle.cosine(axis) && scaled_sine() == rotation_.angle.scaled_sine(axis), contract, origin);

  const Rewrite scalars = proof_.solve<Terms>({q.v.dot(q.v), q.v.dot(axis.direction)},
                                              {ratio_ * ratio_ * unit, ratio_ * unit}, {}, rewrites_, {ratio_, unit});
  const Formula in_ratio =
      proof_.have(q.w * rise == ratio_ * run, {same, proof_.have(unit > 0, {vdm::is_valid(axis)})}, {scalars});
  const Term factor = (q.w * run + ratio_ * rise) / (run * run + rise * rise);
  const Rewrite scaled =
      proof_.solve<Terms>({q.w, ratio_}, {factor * run, factor * rise}, {in_ratio}, {naming(ratio_)}, {factor});
  const Rewrite whole = proof_.solve(q, rotation_.angle.about(axis).scaled(factor),
                                     {vdm::equal<Vector<Term>>(q.v, axis.direction * ratio_)}, {scaled}, {factor});
  return {{rewrites_[1], whole}, factor};
}

}  // namespace solidspec::proofs
