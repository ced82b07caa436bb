#include "spec/clearance/theorems.hpp"

#include "proofs/clearance/obligations.hpp"
#include "solidspec/prover/engine/stating.hpp"

namespace solidspec::proofs {

Obligations clearance_obligations() {
  using namespace clearance;
  using Meridian = OnMeridian<Rational>;
  using Vectors = ThreeVectors<Rational>;
  const Meridian level{2, 0, 1, 0, 2, 0, 1, 1, 1};
  Obligations all{state(of_plane(), OnPlane<Rational>{{1, 2, 3}, {0, 0, 1}, 2, -6, 1}),
                  state(of_cylinder(), level),
                  state(of_sphere(), level),
                  state(of_cone_as_printed(), Meridian{1, -1, 0, 0, 0, 0, 0, 1, 1}),
                  state(of_upper_nappe(), Meridian{1, 1, 0, 0, 0, 0, 0, 1, 1}),
                  state(of_cone(), level),
                  state(of_torus_as_printed(), Meridian{12, 0, 1, 0, 4, 10, 2, 1, 1}),
                  state(of_torus(), Meridian{12, 0, 1, 0, 2, 10, 2, 1, 1}),
                  state(of_edge(), Vectors{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, 0}),
                  state(of_multiplier(), Vectors{{1, 2, 0}, {2, 4, 0}, {0, 0, 0}, 0}),
                  state(of_revolution(), Vectors{{1, 0, 0}, {3, 4, 1}, {0, 0, 0}, 5}),
                  state(of_extrusion(), Vectors{{0, 0, 3}, {1, 0, 2}, {1, 1, 1}, 2})};
  std::ranges::move(convolution_obligations(), std::back_inserter(all));
  std::ranges::move(simple_solid_obligations(), std::back_inserter(all));
  return all;
}

}  // namespace solidspec::proofs
