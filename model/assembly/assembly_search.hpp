#pragma once

#include "model/assembly/scene.hpp"

namespace solidspec::assembly {

struct Assembled {
  std::vector<vdm::Verdict> verdicts;
  std::optional<Assembly> assembly = {};  ///< None if the precondition fails.
  std::vector<solid::Mesh> shared = {};
};

/// The reference model of Assembly, under its contract. The scene has two parts, of which the second moves.
Assembled assembled(const Scene& scene, std::span<const FeaturePair> mates);

Scene with_second_at(Scene scene, const Placement& placement);

/// Adds the verdicts of the postcondition, on the two parts where they are.
void judge_placed(const Scene& scene, std::span<const FeaturePair> mates, Assembled& made);

}  // namespace solidspec::assembly
