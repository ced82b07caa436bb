#include "spec/synthesis/keys.hpp"

#include "spec/thesis.hpp"

namespace solidspec::synthesis {
namespace {

using Row = std::vector<const Instance*>;

/// The solids from left to right, each bonded by its first open edge to the last of the one before. It is empty unless
/// there is one solution, and all its solids are in the row.
Row row_from(std::string_view leftmost, const std::vector<Solution>& solutions) {
  if (solutions.size() != 1) return {};
  const std::vector<Instance>& solids = solutions[0].instances;
  std::vector<Application> bonds = solutions[0].applications;
  const auto first = std::ranges::find_if(solids, [&](const Instance& each) { return each.family->name == leftmost; });
  if (first == solids.end() || bonds.size() + 1 != solids.size()) return {};
  Row row{&*first};
  const auto is_on_the_end = [&](const Operand& each) {
    return &solids[each.instance] == row.back() && each.terminal + 1 == row.back()->family->terminals.size();
  };
  while (!bonds.empty()) {
    const auto bond = std::ranges::find_if(bonds, [&](const Application& each) {
      return each.operation->name == bonding && std::ranges::any_of(each.operands, is_on_the_end);
    });
    if (bond == bonds.end()) return {};
    const Operand next = bond->operands[is_on_the_end(bond->operands[0]) ? 1 : 0];
    if (next.terminal != 0) return {};
    row.push_back(&solids[next.instance]);
    bonds.erase(bond);
  }
  return row;
}

bool has_solids(const Row& row, const std::vector<std::string>& names) {
  return std::ranges::equal(row, names, {}, [](const Instance* each) { return each->family->name; });
}

Rational height_at(const Instance& solid, std::size_t corner) {
  const Rational rise = solid.corner((corner + 1) % solid.family->corners.size())[1] - solid.corner(corner)[1];
  return rise * rise.sign();
}
Rational left_height(const Instance& solid) { return height_at(solid, solid.family->terminals.front()); }
Rational right_height(const Instance& solid) { return height_at(solid, solid.family->terminals.back()); }

Rational width_between_edges(const Instance& solid) {
  return solid.corner(solid.family->terminals.back())[0] - solid.corner(solid.family->terminals.front())[0];
}

bool is_the_key(const Bitting& sizes, const std::vector<Solution>& solutions) {
  const Row row = row_from("Handle", solutions);
  std::vector<std::string> names{"Handle"};
  for (std::size_t i = 0; i < sizes.size(); ++i) names.insert(names.end(), {"Leveller", "Block"});
  if (row.size() == names.size() + 2) names.emplace_back("Leveller");
  names.emplace_back("Tip");
  if (!has_solids(row, names)) return false;
  const auto bit = [&](std::size_t i) -> const Instance& { return *row[2 * i + 2]; };
  bool holds = true;
  for (std::size_t i = 1; i < row.size(); ++i) holds = holds && left_height(*row[i]) == right_height(*row[i - 1]);
  for (std::size_t i = 1; i + 1 < row.size(); ++i)
    holds = holds && width_between_edges(*row[i]) == width_between_edges(*row[2 - i % 2]);
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    for (std::size_t j = 0; j < sizes.size(); ++j)
      holds = holds && (sizes[i] < sizes[j]) == (left_height(bit(i)) < right_height(bit(j)));
  }
  return holds;
}

/// A pin has a parameter for each level, which is not zero just if it is cut there.
bool is_the_lock(const BittingArray& array, const std::vector<Solution>& solutions) {
  BittingArray chambers = array;
  std::erase_if(chambers, [](const std::set<int>& cuts) { return cuts.empty(); });
  std::vector<std::string> names(chambers.size() + 2, "Pin");
  names.front() = "Front";
  names.back() = "Back";
  const Row row = row_from("Front", solutions);
  if (!has_solids(row, names)) return false;
  BittingArray found(chambers.size());
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (std::size_t level = 1; level <= row[i + 1]->parameters.size(); ++level) {
      if (row[i + 1]->parameters[level - 1] != 0) found[i].insert(static_cast<int>(level));
    }
  }
  return found == chambers;
}

bool succeeds_if_it_opens(const Bitting& key, const BittingArray& lock, const std::vector<Solution>& solutions) {
  const bool opens =
      std::ranges::equal(key, lock, [](int cut, const std::set<int>& cuts) { return cuts.contains(cut); });
  return solutions.empty() != opens &&
         std::ranges::all_of(solutions, [](const Solution& each) { return each.instances.empty(); });
}

}  // namespace

const KeyClauses& key_clauses() {
  static const KeyClauses clauses{
      vdm::rule(as_printed("synthesis.key", "banyasad:Key", "2",
                           "Key bonds a handle, a leveller and a bit for each size, and a tip; bits differ only in "
                           "height, by their sizes, and a leveller or the tip has the height of each neighbour",
                           "Key([b₁ … bₙ]) = handle ~ leveller ~ bit(b₁) ~ … ~ leveller ~ bit(bₙ) ~ [leveller] ~ tip"),
                is_the_key),
      vdm::rule(as_printed("synthesis.lock", "banyasad:Lock", "3.2",
                           "Lock bonds the front shell, a chamber with the cuts of each row of the bitting array, and "
                           "the back shell; an empty row gives a null chamber",
                           "Lock([C₁ … Cₖ]) = front ~ chamber(C₁) ~ … ~ chamber(Cₖ) ~ back"),
                is_the_lock),
      vdm::rule(as_printed("synthesis.open", "banyasad:Open", "3.2",
                           "the literal Open succeeds, with no solid, just if the key opens the lock",
                           "Open(b, C) →* the empty graph ⇔ ∀ i · bᵢ ∈ Cᵢ"),
                succeeds_if_it_opens)};
  return clauses;
}

}  // namespace solidspec::synthesis
