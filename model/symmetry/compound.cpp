#include "model/symmetry/compound.hpp"

#include "model/symmetry/cosets.hpp"

namespace solidspec::symmetry {
namespace {

using namespace assembly;

/// Faces on one surface are one primitive feature.
void drop_repeats(std::vector<Surface>& surfaces, const Slack& slack, Threads threads) {
  std::vector<Surface> kept;
  for (const Surface& surface : surfaces) {
    const auto is_it = [&](const Surface& other) {
      return contains(carrying(surface, other, slack, threads), {}, slack);
    };
    if (std::ranges::none_of(kept, is_it)) kept.push_back(surface);
  }
  surfaces = std::move(kept);
}

struct Assignment {
  const std::vector<Surface>& from;
  const std::vector<Surface>& to;
  Slack slack;
  Threads threads;
  bool keeps_first;
  std::vector<bool> is_taken = std::vector<bool>(to.size());
  Coset found = {};

  void extend(std::size_t next, const Piece& so_far) {
    if (next == from.size()) return found.push_back(so_far);
    for (std::size_t j = 0; j < (next == 0 && keeps_first ? 1 : to.size()); ++j) {
      if (is_taken[j]) continue;
      const Coset narrowed = intersection({so_far}, carrying(from[next], to[j], slack, threads), slack);
      is_taken[j] = true;
      for (const Piece& piece : narrowed) extend(next + 1, piece);
      is_taken[j] = false;
      if (!narrowed.empty() && so_far.group.canonical == CanonicalGroup::identity) return;
    }
  }
};

}  // namespace

Coset carrying(const Surface& from, const Surface& to, const Slack& slack, Threads threads) {
  if (difference_between(from, to, slack) > slack.length) return {};
  Coset motions = coset_of(group_of(to), to.at * from.at.inverse());
  if (to.shape == Shape::screw && threads == Threads::reversible)
    motions.push_back({motions[0].group, to.at * half_turn_about_x * from.at.inverse()});
  return motions;
}

Coset carrying(std::vector<Surface> from, std::vector<Surface> to, const Slack& slack, Threads threads,
               bool keeps_first) {
  drop_repeats(from, slack, threads);
  drop_repeats(to, slack, threads);
  if (from.size() != to.size()) return {};
  Assignment assignment{from, to, slack, threads, keeps_first};
  assignment.extend(0, {{CanonicalGroup::euclidean}});
  return assignment.found;
}

Congruence congruence_of(const Surface& a, const Surface& b, const Slack& slack) {
  const Coset there = carrying(a, b, slack);
  if (there.empty()) return Congruence::distinct;
  return intersection(there, carrying(b, a, slack), slack).empty() ? Congruence::weak : Congruence::strong;
}

}  // namespace solidspec::symmetry
