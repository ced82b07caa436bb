#include "geometry/wall/measures.hpp"

#include <algorithm>
#include <bit>

namespace solidspec::solid::wall {
namespace {

/// Of the largest coordinate. Single precision moves each end of a chord by at most √3 · 2^-24 of it.
constexpr double share_if_rounded = 0x1p-22;
/// Only the demand itself was rounded. This much lets floating point pass the walls that are just as thick.
constexpr double share_if_exact = 0x1p-36;
/// So that a part far from the origin is still judged.
constexpr double most_share_of_demand = 1e-3;

/// Rounding a decimal fraction hardly ever leaves a number with 14 significant bits or fewer.
bool looks_rounded(const Vec3& p) {
  constexpr std::uint64_t later_bits = (std::uint64_t{1} << 39U) - 1;
  return std::ranges::any_of(p.at, [](double x) { return (std::bit_cast<std::uint64_t>(x) & later_bits) != 0; });
}

}  // namespace

double rounding_of(const Vertices& vertices, double least) {
  if (vertices.size() == 0) return 0;
  const bool is_rounded = vertices.are_doubles() && std::ranges::any_of(vertices.rounded(), looks_rounded);
  return std::min((is_rounded ? share_if_rounded : share_if_exact) * vertices.bounds().magnitude(),
                  most_share_of_demand * least);
}

}  // namespace solidspec::solid::wall
