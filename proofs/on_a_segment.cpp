#include "proofs/on_a_segment.hpp"

namespace solidspec::proofs {

Rewrite relative_to(Proof& proof, const Point<Term>& origin, const std::vector<Point<Term>>& points) {
  std::vector<Vector<Term>> offsets;
  std::vector<Point<Term>> sums;
  for (const Point<Term>& p : points) {
    offsets.emplace_back(p - origin);
    sums.emplace_back(origin + offsets.back());
  }
  return proof.solve(points, sums, {}, {}, numbers_of(offsets));
}

Term as_multiple(Proof& proof, const Vector<Term>& v, const Vector<Term>& u) {
  const Vector<Term> across = v.cross(u);
  Term ratio = v.dot(u) / u.dot(u);
  const Vector<Term> rest = u.cross(across) / u.dot(u);
  const Formula split = proof.have(vdm::equal<Vector<Term>>(v, u * ratio + rest), {}, {naming(v, u)});
  const Formula no_rest = proof.have(is_zero(rest), {}, {{numbers_of(across), {0, 0, 0}, {}}});
  proof.have(vdm::equal<Vector<Term>>(v, u * ratio), {split, no_rest});
  return ratio;
}

OnASegment on_a_segment(Proof& proof, const Point<Term>& p, const Point<Term>& q, const Point<Term>& r) {
  const Formula is_between = is_convex_combination(p, q, r);
  const Vector<Term> along = q - p;
  const Vector<Term> offset = r - p;
  proof.have(parallel(offset, along),
             {is_between, proof.have(vdm::equal<Vector<Term>>(offset.cross(along), -(p - r).cross(q - r)))});
  const Term weight = as_multiple(proof, offset, along);
  const Formula rest =
      proof.have(vdm::equal<Vector<Term>>(along * (1 - weight), along - along * weight), {}, {naming(weight)});
  const Rewrite ends = proof.solve<std::vector<Point<Term>>>({p, q}, {r - along * weight, r + along * (1 - weight)},
                                                             {vdm::equal<Vector<Term>>(offset, along * weight), rest},
                                                             {}, numbers_of(weight, along));
  return {weight, along, proof.have(weight >= 0 && weight <= 1, {!vdm::equal(p, q), is_between}, {ends}), ends};
}

}  // namespace solidspec::proofs
