#include "formats/scene/placement_products.hpp"

#include <algorithm>
#include <cmath>

#include "formats/scene/node_transforms.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/numbers/rational_gmp.hpp"

namespace solidspec::formats {
namespace {

/// About ten general rotations within each other.
constexpr std::size_t most_placement_bits = 1024;

bool is_long(const Rational& value) {
  if (value.is_double()) return false;
  const Rational::Big big = value.big();
  return std::max(mpz_sizeinbase(big.value.get_num_mpz_t(), 2), mpz_sizeinbase(big.value.get_den_mpz_t(), 2)) >=
         most_placement_bits;
}

bool is_long(const ExactPoint& p) { return is_long(p[0]) || is_long(p[1]) || is_long(p[2]); }

}  // namespace

AffineMap PlacementProducts::of(const AffineMap& outer, const AffineMap& inner, FunctionRef<std::string()> place) {
  static const AffineMap identity;
  if (are_equal(inner, identity)) return outer;
  AffineMap both = are_equal(outer, identity) ? inner : outer * inner;
  if (!is_long(both.rows[0]) && !is_long(both.rows[1]) && !is_long(both.rows[2]) && !is_long(both.translation))
    return both;
  const int sense = both.determinant().sign();
  for (ExactPoint* each : {both.rows.data(), &both.rows[1], &both.rows[2], &both.translation}) {
    const Vec3 rounded = nearest(*each);
    if (!std::isfinite(max_norm(rounded))) throw InputError(place() + ": its placement is beyond the range of doubles");
    *each = exact(rounded);
  }
  if (both.determinant().sign() != sense) throw InputError(place() + ": its placement flattens space, or very nearly");
  has_rounded_ = true;
  return both;
}

void PlacementProducts::add_note(std::vector<std::string>& notes) const {
  if (has_rounded_)
    notes.emplace_back("the product of many nested transformations was rounded to doubles; the meshes were not");
}

}  // namespace solidspec::formats
