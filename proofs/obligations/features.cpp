#include "solidspec/proofs/engine/stating.hpp"
#include "solidspec/proofs/obligations/obligations.hpp"
#include "solidspec/spec/assembly/mating_theorems.hpp"

namespace solidspec::proofs {

Obligations feature_obligations() {
  using namespace assembly;
  const Rational half = Rational(1) / 2;
  const OnCylinder<Rational> cylinder{5, {3, 4, 0}, {3, 4, 1}, {4, -3, 0}, half};
  const OnCylinder<Rational> at_the_point{5, {3, 4, 0}, {0, 0, 0}, {4, -3, 0}, 0};
  const OnCone<Rational> cone{Rational(9) / 16, Rational(15) / 16, {3, 0, 4}, 2};
  const Combination<Rational> opposite{{1, 0}, {0, 1}, {-1, 0}, -1, 0};
  const Circle<Rational> base{{0, 0, 0}, 1, {0, 0, 0}, {0, 0, 1}};
  const ThreePins<Rational> pins{{1, {1, 1, 1}}};
  return {state(shape_of_plane(), OnPlane<Rational>{{0, 0, 0}, {0, 3, 4}, 5, {1, 0, 0}, {1, 0, 0}}),
          state(shape_of_cylinder(), cylinder),
          state(shape_of_cone(), cone),
          resting_on({"shape.cone"}, state(definition_3_as_printed(), cone)),
          resting_on({"shape.cone"}, state(definition_3(), cone)),
          state(cylinder_as_printed(), CylindricalSurface<Rational>{base, {{0, 0, 1}, 2, {0, 0, 1}, {0, 0, 1}}}),
          state(cone_as_printed(), ConicalSurface<Rational>{base, {1, 0, 1}}),
          state(tangent_as_printed(), at_the_point),
          state(tangent(), cylinder),
          resting_on({"feature.no-natural-span"}, state(span_as_printed(), opposite)),
          state(no_natural_span(), opposite),
          state(span(), opposite),
          state(lemma_1(), OnOneSurface<Rational>{1, -1, 0, -25, 3, {3, 4, 0}, {4, -3, 0}, 10}),
          resting_on({"shape.cylinder"}, state(lemma_2_as_printed(), cone)),
          resting_on({"shape.plane", "shape.cylinder"}, state(lemma_2_for_cylinder(), cylinder)),
          resting_on({"feature.lemma-2.cylinder", "shape.cone"}, state(lemma_2(), cone)),
          state(normal_as_printed(), cylinder),
          state(normal(), cylinder),
          state(hole_as_printed(), cylinder),
          state(hole(), cylinder),
          state(any_frame_as_printed(), at_the_point),
          state(any_frame(), cylinder),
          state(shapes_as_printed(), cylinder),
          state(shapes(), cylinder),
          state(dimensions_as_printed(), TwoCylinders<Rational>{1, 3, 1, 0, {1, 0, 2}}),
          state(dimensions(), TwoCylinders<Rational>{1, 3, 3, 7, {1, 0, 2}}),
          resting_on({"mating.no-mirror"}, state(three_pins_as_printed(), pins)),
          state(no_mirror(), pins),
          state(three_pins(), pins)};
}

}  // namespace solidspec::proofs
