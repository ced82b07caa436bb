#include "proofs/primer/lines.hpp"

#include "proofs/on_a_segment.hpp"

namespace solidspec::proofs {

Formula square_is_positive(Proof& proof, const Vector<Term>& v) {
  return proof.have(v.dot(v) > 0, {!is_zero(v)}, {naming(v)});
}

Formula zero_if_parallel_to_both(Proof& proof, const Vector<Term>& w, const Vector<Term>& u, const Vector<Term>& v) {
  const Vector<Term> normal = u.cross(v);
  const Vector<Term> with_u = w.cross(u);
  const Vector<Term> with_v = w.cross(v);
  const Vector<Term> scaled = w * normal.dot(normal);
  const Vector<Term> sum = normal * with_u.dot(v) + u * with_v.dot(normal) - v * with_u.dot(normal);
  const Formula expanded = proof.have(vdm::equal(scaled, sum), {}, {naming(w, u, v)});
  const Formula no_sum = proof.have(is_zero(sum), {}, {{numbers_of(with_u, with_v), {0, 0, 0, 0, 0, 0}, {}}});
  const Formula vanishes = proof.have(is_zero(scaled), {expanded, no_sum}, {naming(scaled, sum)});
  return proof.have(is_zero(w), {vanishes, square_is_positive(proof, normal)}, {naming(w, normal.dot(normal))});
}

Formula dividing_by(Proof& proof, const std::vector<lines::Segment<Term>>& segments, FunctionRef<Formula()> prove) {
  Formula are_positive = true;
  for (const lines::Segment<Term>& each : segments) {
    proof.have(!is_zero(each.along()), {!vdm::equal(each.from, each.to)});
    are_positive = are_positive && square_is_positive(proof, each.along());
  }
  Formula claim = true;
  const Formula implied = proof.assuming(are_positive, [&] { return claim = prove(); });
  return proof.have(claim, {implied, are_positive});
}

Formula ends_differ(Proof& proof, const Point<Term>& p, const Point<Term>& q, const Point<Term>& r) {
  const Formula absurd = proof.assuming(vdm::equal(q, p), [&] {
    const Vector<Term> back = p - r;
    proof.have(!is_zero(back), {!vdm::equal(p, r)});
    return proof.have(false, {is_convex_combination(p, q, r), square_is_positive(proof, back)},
                      {{numbers_of(q), numbers_of(p), {}}});
  });
  return proof.have(!vdm::equal(p, q), {absurd});
}

Parameter parameter_of(Proof& proof, const Point<Term>& p, const Point<Term>& q, const Point<Term>& r) {
  const OnASegment on = on_a_segment(proof, p, q, r);
  const Vector<Term> offset = on.along * on.weight;
  return {on.weight, on.bounds,
          proof.solve<Point<Term>>(r, p + offset, {vdm::equal<Vector<Term>>(r - p, offset)}, {}, {on.weight})};
}

Formula PointsInLine::between(Proof& proof, const Multiple& p, const Multiple& q, const Multiple& r,
                              const Facts& facts) const {
  const Vector<Term> to_p = p.point - r.point;
  const Vector<Term> to_q = q.point - r.point;
  const Term product = (r.weight - p.weight) * (q.weight - r.weight);
  const Term square = along.dot(along);
  proof.have(parallel(to_p, to_q), {}, rewrites);
  proof.have(to_p.dot(to_q) <= 0,
             {proof.have(to_p.dot(to_q) + product * square == 0, {}, rewrites),
              proof.have(product >= 0, facts, {naming(parameters)}), proof.have(square >= 0, {}, {naming(along)})},
             {naming(to_p.dot(to_q), product, square)});
  return is_convex_combination(p.point, q.point, r.point);
}

}  // namespace solidspec::proofs
