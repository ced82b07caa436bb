#include "solidspec/numbers/vector.hpp"

using solidspec::Rational;

template <>
template <>
Rational Eigen::MatrixBase<solidspec::Vector<Rational>>::dot(const MatrixBase& other) const {
  return solidspec::exact_dot(derived(), other.derived());
}

template <>
template <>
solidspec::Vector<Rational> Eigen::MatrixBase<solidspec::Vector<Rational>>::cross(const MatrixBase& other) const {
  return solidspec::exact_cross(derived(), other.derived());
}
