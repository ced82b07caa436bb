#pragma once

#include "solidspec/vdm/clause_on.hpp"
#include "spec/boolean/derivation.hpp"

namespace solidspec::solid {

/// A clause of chapter 3 on a result and its derivation. The flag says that boolean.point-set holds at tolerance 0.
using Claim = vdm::ClauseOn<Derivation, bool>;

/// The functions of section 3.3.
std::vector<Claim> copied_face_claims();
std::vector<Claim> created_face_claims();
std::vector<Claim> edge_claims();
std::vector<Claim> collinearity_and_id_claims();
/// The invariants and lemmas of sections 3.4 and 3.5.
std::vector<Claim> lemma_claims();

inline vdm::Truth unless(bool holds, const FaceOrigin& origin, std::string_view what) {
  return vdm::or_else(holds, [&] { return fault_in(*origin.face, what); });
}

template <class Predicate>
vdm::Truth for_all_objects(const Derivation& derivation, const Predicate& holds) {
  vdm::Truth all = vdm::Truth::vacuous();
  for (const IndexedObject& object : derivation.objects) all &= holds(object);
  return all;
}

constexpr bool copied = true;
constexpr bool created = false;

template <class Predicate>
vdm::Truth for_all_faces(const Derivation& derivation, bool is_copied, const Predicate& holds) {
  return vdm::for_all(derivation.faces, [&](const FaceOrigin& origin) {
    return vdm::implies(origin.is_copied() == is_copied, [&] { return holds(origin); });
  });
}

}  // namespace solidspec::solid
