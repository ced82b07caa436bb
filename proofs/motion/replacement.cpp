#include "proofs/motion/replacement.hpp"

namespace solidspec::proofs {

Replacement replacing(Proof& proof, const Transformation<Term>& a, const Transformation<Term>& b) {
  const Quaternion<Term> between = a.rotation.conjugate() * b.rotation;
  const Term squared_norm = b.rotation.squared_norm();
  const Term factor = between.w / squared_norm;
  const Quaternion<Term> rest = (b.rotation * Quaternion<Term>{0, -between.v}).scaled(1 / squared_norm);
  const Quaternion<Term> multiple = b.rotation.scaled(factor);
  const Formula split =
      proof.have(vdm::equal(a.rotation, {multiple.w + rest.w, multiple.v + rest.v}), {}, {naming(b.rotation)});
  const Formula no_rest =
      proof.have(vdm::equal(rest, {}), {}, {{numbers_of(between.v), {0, 0, 0}, {}}, naming(b.rotation)});
  return {proof.solve(a, {multiple, b.translation}, {split, no_rest, vdm::equal(a.translation, b.translation)}, {},
                      {factor}),
          factor};
}

}  // namespace solidspec::proofs
