#include "solidspec/prover/symbolic/notation.hpp"

namespace {

using solidspec::proofs::Term;
using solidspec::vdm::named;
using TermVector = solidspec::Vector<Term>;

}  // namespace

template <>
template <>
Term Eigen::MatrixBase<TermVector>::dot(const MatrixBase& other) const {
  return named(
      "dot(u, v)", [](const TermVector& u, const TermVector& v) { return solidspec::exact_dot(u, v); }, derived(),
      other.derived());
}

template <>
template <>
TermVector Eigen::MatrixBase<TermVector>::cross(const MatrixBase& other) const {
  return named(
      "cross(u, v)", [](const TermVector& u, const TermVector& v) { return solidspec::exact_cross(u, v); }, derived(),
      other.derived());
}

template <>
TermVector solidspec::operator+(const TermVector& a, const TermVector& b) {
  return named(
      "plus(u, v)",
      [](const TermVector& u, const TermVector& v) { return TermVector(u.x() + v.x(), u.y() + v.y(), u.z() + v.z()); },
      a, b);
}

template <>
TermVector solidspec::operator-(const TermVector& a, const TermVector& b) {
  return named(
      "minus(u, v)",
      [](const TermVector& u, const TermVector& v) { return TermVector(u.x() - v.x(), u.y() - v.y(), u.z() - v.z()); },
      a, b);
}

template <>
TermVector solidspec::operator-(const TermVector& a) {
  return named("opposite(u)", [](const TermVector& u) { return TermVector(-u.x(), -u.y(), -u.z()); }, a);
}

template <>
TermVector solidspec::operator*(const TermVector& a, const Term& k) {
  return named(
      "times(u, k)", [](const TermVector& u, const Term& f) { return TermVector(u.x() * f, u.y() * f, u.z() * f); }, a,
      k);
}

template <>
TermVector solidspec::operator/(const TermVector& a, const Term& k) {
  return named(
      "over(u, k)", [](const TermVector& u, const Term& f) { return TermVector(u.x() / f, u.y() / f, u.z() / f); }, a,
      k);
}
