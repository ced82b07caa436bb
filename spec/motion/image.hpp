#pragma once

#include "solidspec/vdm/operation.hpp"
#include "spec/motion/rigid_solid.hpp"
#include "spec/thesis.hpp"

// The transformation that takes one solid to another (Periyasamy, section 4.2.1).

namespace solidspec::motion {

inline const auto image =
    vdm::operation("motion.image", {{"periyasamy:Image", "4.2.1"}})
        .pre(repaired("rigid", "Image", "4.2.1", "both solids are rigid, and have one shape",
                      "rigid(S₁) ∧ rigid(S₂) ∧ shape(S₁) = shape(S₂)"),
             [](const auto& in) { return vdm::is_valid(in) && in.from.shape == in.to.shape; })
        .post(also_citing("Vector-equal",
                          as_printed("carries", "Image", "4.2.1",
                                     "the transformation takes origin to origin, and each point to the one that stands "
                                     "alike in the second frame",
                                     "T(O₁) = O₂ ∧ ∀ p · vector-equal((O₁p, S₁), (O₂T(p), S₂))")),
              [](const auto& in, const auto& motion) {
                return vdm::is_valid(motion) &&
                       vdm::implies(vdm::is_valid(motion), [&] { return in.are_joined_by(motion); });
              });

}  // namespace solidspec::motion
