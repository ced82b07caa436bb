#include "solidspec/spec/symmetry/contract.hpp"

#include <fmt/core.h>

#include "solidspec/spec/vdm/logic.hpp"

namespace solidspec::symmetry {

std::vector<vdm::Verdict> judge_fit(std::span<const SurfacePair> pairs, const Piece& piece, const Slack& slack) {
  std::vector<Placement> members = some_members(piece.group, 6, slack.reach);
  members.emplace_back();
  vdm::Truth can_fit;
  vdm::Truth stay;
  for (const SurfacePair& pair : pairs) {
    const auto obstacle = obstacle_to_fitting(pair.fixed, pair.moving, slack);
    can_fit &= vdm::or_else(!obstacle, [&] { return vdm::Witness{pair.names + ": " + obstacle.value_or("")}; });
    const auto keeps_them_together = [&](const Placement& member) {
      const Surface moved = pair.moving.complement().placed(member * piece.through);
      // A real thread looks the same from both ends.
      return coincide(pair.fixed, moved, slack) ||
             (moved.shape == Shape::screw &&
              coincide(pair.fixed, moved.placed(assembly::seen_from(moved.at, assembly::half_turn_about_x)), slack));
    };
    stay &= vdm::or_else(std::ranges::all_of(members, keeps_them_together), [&] {
      return vdm::Witness{
          fmt::format("{} come apart; the freedom given is: {}", pair.names, freedom_in_words(piece.group))};
    });
  }
  std::vector verdicts{verdict(symmetry_clauses().necessary, can_fit), verdict(symmetry_clauses().freedom, stay)};
  verdicts[1].samples = members.size();
  return verdicts;
}

}  // namespace solidspec::symmetry
