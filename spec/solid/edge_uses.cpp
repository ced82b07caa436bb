#include "spec/solid/edge_uses.hpp"

#include <algorithm>
#include <bit>

#include "solidspec/support/errors.hpp"
#include "solidspec/support/groups.hpp"

namespace solidspec::solid {

std::uint64_t hash_of_ends(const Edgetype<Rational>& edge) {
  std::uint64_t hash = 0;
  for (const Point<Rational>& p : edge.vertices) hash += hash_of(rough_place(p));
  return hash;
}

EdgeUses::EdgeUses(const Object<Rational>& object) {
  std::vector<Use> all;
  std::vector<std::pair<std::uint64_t, std::size_t>> by_hash;
  for (const auto& face : object.faces) {
    for (const auto& edge : face.edges()) {
      by_hash.emplace_back(hash_of_ends(edge), all.size());
      all.push_back({&face, &edge, false});
    }
  }
  std::ranges::sort(by_hash);
  slots_.resize(std::bit_ceil(2 * all.size() + 1));
  uses_.reserve(2 * all.size());
  for_each_run(
      by_hash, [](const auto& entry) { return entry.first; },
      [&](const auto& run) {
        for (const auto& [hash, asked] : run) {
          const Edgetype<Rational>& edge = *all[asked].edge;
          if (slots_[slot_of(edge)].edge != nullptr) continue;
          // Edges that run the same way share one list.
          const std::size_t begin = uses_.size();
          for (const auto& entry : run) {
            Use use = all[entry.second];
            use.is_reversed = std::ranges::equal(use.edge->vertices, edge.vertices | std::views::reverse);
            if (use.is_reversed || use.edge == &edge || use.edge->vertices == edge.vertices) uses_.push_back(use);
          }
          for (const Use& use : std::span(uses_).subspan(begin)) {
            if (use.edge == &edge || !use.is_reversed) slots_[slot_of(*use.edge)] = {use.edge, begin, uses_.size()};
          }
        }
      });
}

std::size_t EdgeUses::slot_of(const Edgetype<Rational>& edge) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = (std::hash<const void*>()(&edge) * 0x9E3779B97F4A7C15U >> 32U) & mask;
  while (slots_[slot].edge != nullptr && slots_[slot].edge != &edge) slot = (slot + 1) & mask;
  return slot;
}

std::span<const EdgeUses::Use> EdgeUses::along(const Edgetype<Rational>& edge) const {
  const Slot& slot = slots_[slot_of(edge)];
  if (slot.edge == nullptr) throw InternalError("an edge is looked up in an object that does not have it");
  return std::span(uses_).subspan(slot.begin, slot.end - slot.begin);
}

}  // namespace solidspec::solid
