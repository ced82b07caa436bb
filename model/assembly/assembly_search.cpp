#include "model/assembly/assembly_search.hpp"

#include "model/assembly/contacts.hpp"
#include "model/assembly/part_pairs.hpp"
#include "model/assembly/placements.hpp"

namespace solidspec::assembly {

Scene with_second_at(Scene scene, const Placement& placement) {
  scene.components[1] = scene.components[1].moved_to(placement);
  return scene;
}

void judge_placed(const Scene& scene, std::span<const FeaturePair> mates, Assembled& made) {
  const Component& a = scene.components[0];
  const Component& b = scene.components[1];
  made.assembly = assembly_of(a.object, b.object, mates, contacts_between(a, b, scene.tolerance), scene.tolerance);
  std::ranges::move(judge_assembly(a.object, b.object, mates, *made.assembly, scene.tolerance),
                    std::back_inserter(made.verdicts));
  Scene inexact = scene;
  inexact.has_own_tolerance = true;  // A placement is computed in floating point.
  made.shared = judge_parts(inexact, true, made.verdicts);
}

Assembled assembled(const Scene& scene, std::span<const FeaturePair> mates) {
  constexpr std::size_t most_tried = 30;
  const Object& a = scene.components[0].object;
  const Object& b = scene.components[1].object;
  Assembled unplaced{judge_mates(a, b, mates, scene.tolerance)};
  if (outcome(unplaced.verdicts) != vdm::Outcome::holds) return unplaced;
  const Placements placements = placements_for(a, b, mates, scene.tolerance);
  if (placements.candidates.empty()) {
    const vdm::Clause& can_mate = assembly_clauses().can_mate;
    verdict_for(unplaced.verdicts, can_mate.id) =
        vdm::violated(can_mate, {"each pair could mate by itself, but no rigid motion brings all the pairs together"});
    return unplaced;
  }
  std::vector<Assembled> tried;
  for (const Placement& placement :
       std::span(placements.candidates).first(std::min(most_tried, placements.candidates.size()))) {
    Assembled& made = tried.emplace_back(unplaced);
    judge_placed(with_second_at(scene, placement), mates, made);
    if (outcome(made.verdicts) == vdm::Outcome::holds) return made;
    if (made.assembly && made.assembly->mating.size() < mates.size()) break;
  }
  const auto doubtful =
      std::ranges::find(tried, vdm::Outcome::undecided, [](const Assembled& each) { return outcome(each.verdicts); });
  if (doubtful != tried.end()) return *doubtful;
  for (vdm::Verdict& verdict : tried[0].verdicts) {
    const bool depends_on_placement = verdict.clause.id == assembly_clauses().no_interference.id ||
                                      verdict.clause.id == assembly_clauses().mates_touch.id;
    if (placements.are_all || !depends_on_placement || verdict.status != vdm::Status::violated) continue;
    verdict.status = vdm::Status::undecided;
    verdict.count = 0;
    verdict.witnesses.insert(verdict.witnesses.begin(), {"the mates leave freedom, and no placement that was tried "
                                                         "will do; more mates would decide it. In the best one:"});
  }
  return tried[0];
}

}  // namespace solidspec::assembly
