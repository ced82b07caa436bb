#include "spec/motion/clauses.hpp"

#include "spec/motion/image.hpp"
#include "spec/motion/image_theorems.hpp"
#include "spec/motion/rotation_theorems.hpp"
#include "spec/motion/shape_clauses.hpp"
#include "spec/motion/translation_theorems.hpp"

namespace solidspec::motion {

std::vector<vdm::Clause> clauses() {
  return vdm::clauses_of(
      shape_clauses(), part_moves_with_composite, theorem_1_symmetry, theorem_1_transitivity, rigid_as_printed, rigid,
      theorem_2, image, image_keeps_every_point, translate, vdm::Rules(nonzero_distance), translation_keeps_every_line,
      translation_is_unique_as_printed, translation_is_unique, directed_translation_is_unique,
      translation_refines_the_print, theorem_3, theorem_4_as_printed, theorem_4, theorem_4_corollary,
      theorem_5_as_printed, theorem_5_reversed, theorem_5, circle_pt_axis, rotate, vdm::Rules(nonzero_angle),
      rotation_keeps_every_circle, rotation_does_not_slide, rotation_is_unique_as_printed, rotation_is_unique,
      rotation_refines_the_print, theorem_6_as_printed, theorem_6, lemma_1, lemma_2, theorem_7, theorem_8_as_printed,
      theorem_8, half_angle_formula, theorem_8_corollary, theorem_9_as_printed, theorem_9, theorem_9_slide);
}

}  // namespace solidspec::motion
