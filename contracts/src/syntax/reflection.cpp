#include "solidspec/syntax/reflection.hpp"

#include "solidspec/numbers/rational_gmp.hpp"

namespace solidspec::syntax {

std::uint64_t low_bits(const Rational& whole) {
  const std::uint64_t magnitude = whole.big().value.get_num().get_ui();
  return whole.sign() < 0 ? 0 - magnitude : magnitude;
}

template const Type& type_of<bool>();
template const Type& type_of<int>();
template const Type& type_of<std::size_t>();
template const Type& type_of<double>();
template const Type& type_of<Rational>();
template const Type& type_of<vdm::Int>();
template const Type& type_of<vdm::Nat>();
template const Type& type_of<vdm::Nothing>();
template const Type& type_of<std::set<std::size_t>>();

}  // namespace solidspec::syntax
