#include "spec/symmetry/schema.hpp"

#include "spec/product/placement_schema.hpp"
#include "spec/symmetry/surface.hpp"

// Plain data elsewhere, where reflection would only slow the build.
BOOST_HANA_ADAPT_ADT(solidspec::symmetry::Group, (canon, SOLIDSPEC_MEMBER(canonical)), (at, SOLIDSPEC_MEMBER(at)),
                     (order, SOLIDSPEC_MEMBER(order)), (pitch, SOLIDSPEC_MEMBER(pitch)),
                     (twist, SOLIDSPEC_MEMBER(twist)));
BOOST_HANA_ADAPT_STRUCT(solidspec::symmetry::Piece, group, through);
BOOST_HANA_ADAPT_STRUCT(solidspec::symmetry::Surface, shape, at, radius, slope, pitch, teeth, is_concave, major);

template <>
inline constexpr std::string_view solidspec::design::class_name<solidspec::symmetry::CanonicalGroup> = "Canon";

namespace solidspec::design {
namespace {

struct Mating {
  BOOST_HANA_DEFINE_STRUCT(Mating, (std::vector<symmetry::Surface>, surfaces), (symmetry::Coset, configurations));
};

}  // namespace

Schema symmetry_schema() {
  return Schema::of<Mating>()
      .operation(vdm::operation("mate").reads({"surfaces"}).writes({"configurations.group", "configurations.through"}))
      .invariant("mate.freedom", {"surfaces", "configurations"});
}

}  // namespace solidspec::design
