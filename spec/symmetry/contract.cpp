#include "spec/symmetry/contract.hpp"

#include <fmt/core.h>

#include "solidspec/vdm/logic.hpp"

namespace solidspec::symmetry {
namespace {

/// One part that certainly does not fit settles the search, whatever else is in doubt.
std::vector<vdm::Witness> doubts_that_matter(const MatingSearch& search) {
  std::vector<vdm::Witness> all;
  for (const auto& [obstacle, doubts] : search.parts) {
    if (obstacle && doubts.empty() && !search.may_have_overlooked) return {};
    all.insert(all.end(), doubts.begin(), doubts.end());
  }
  all.insert(all.end(), search.together.doubts.begin(), search.together.doubts.end());
  all.resize(std::min(all.size(), vdm::Truth::max_witnesses));
  return all;
}

}  // namespace

vdm::Answer all_parts_fit(const MatingSearch& search) {
  const auto fits = [](const MatingSearch::Outcome& each) {
    return vdm::or_else(!each.obstacle, [&] { return each.obstacle.value_or(vdm::Witness()); });
  };
  vdm::Truth truth;
  for (const MatingSearch::Outcome& part : search.parts) truth &= fits(part);
  if (truth) truth = fits(search.together);
  if (!truth && !doubts_that_matter(search).empty())
    return vdm::Answer::undecided(truth.witnesses(), search.tolerances);
  return {truth, search.tolerances};
}

vdm::Answer is_all_decided(const MatingSearch& search) {
  const std::vector<vdm::Witness> doubts = doubts_that_matter(search);
  return doubts.empty() ? vdm::Answer(true, search.tolerances) : vdm::Answer::undecided(doubts, search.tolerances);
}

vdm::Answer can_fit(std::span<const SurfacePair> pairs, const Slack& slack) {
  vdm::Truth truth;
  for (const SurfacePair& pair : pairs) {
    const auto obstacle = obstacle_to_fitting(pair.fixed, pair.moving, slack);
    truth &= vdm::or_else(!obstacle, [&] { return vdm::Witness{pair.names + ": " + obstacle.value_or("")}; });
  }
  return {truth, slack.listed()};
}

vdm::Answer stay_together(std::span<const SurfacePair> pairs, const Piece& piece, const Slack& slack) {
  std::vector<Placement> members = some_members(piece.group, 6, slack.reach);
  members.emplace_back();
  vdm::Truth stay;
  for (const SurfacePair& pair : pairs) {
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
  return vdm::Answer::sampled(stay, members.size(), slack.listed());
}

std::vector<vdm::Verdict> judge_fit(std::span<const SurfacePair> pairs, const Piece& piece, const Slack& slack) {
  return {symmetry_clauses().necessary.judge(pairs, slack), symmetry_clauses().freedom.judge(pairs, piece, slack)};
}

}  // namespace solidspec::symmetry
