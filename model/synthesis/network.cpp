#include "model/synthesis/network.hpp"

#include <unordered_map>

namespace solidspec::synthesis {

Network::Id Network::add(std::span<const Cell> cells) {
  newest_ = static_cast<Id>(nodes_.size());
  for (const Cell& each : cells)
    nodes_.push_back({each.name.empty() ? nullptr : &each, newest_, static_cast<Id>(nodes_.size())});
  work += cells.size();
  return newest_;
}

Network::Id Network::add(const End& end) {
  nodes_.push_back({nullptr, 0, static_cast<Id>(nodes_.size()), static_cast<Id>(ends_.size())});
  ends_.push_back(end);
  return nodes_.back().target;
}

Network::Id Network::add(const Rational& number) {
  const Cell& cell = numbers_.try_emplace(number, Cell{to_string(number), {}, number}).first->second;
  nodes_.push_back({&cell, 0, static_cast<Id>(nodes_.size())});
  return nodes_.back().target;
}

Network::Id Network::root(Id id) const {
  for (; nodes_[id].target != id; id = nodes_[id].target) ++work;
  return id;
}

const Network::End* Network::end(Id id) const {
  const Id index = nodes_[root(id)].end;
  return index == no_end ? nullptr : &ends_[index];
}

std::vector<Network::Id> Network::terminals(Id id) const {
  const Node& node = nodes_[root(id)];
  std::vector<Id> all = node.cell == nullptr ? std::vector<Id>() : node.cell->terminals;
  for (Id& each : all) each = root(node.first + each);
  return all;
}

void Network::bind(Id from, Id to) {
  nodes_[from].target = to;
  changes_.push_back(from);
  // A way from the new case into the old network closes no cycle unless there is also another kind.
  if (nodes_[to].cell != nullptr && !nodes_[to].cell->terminals.empty() && (from < newest_ || to >= newest_))
    suspects_.push_back(to);
}

void Network::join(Id a, Id b) {
  const auto [older, younger] = std::ranges::minmax({root(a), root(b)});
  const auto is_bare = [&](Id id) { return nodes_[id].cell == nullptr && nodes_[id].end == no_end; };
  if (older == younger) return;
  if (is_bare(younger)) return bind(younger, older);
  if (is_bare(older)) return bind(older, younger);
  (nodes_[older].cell == nullptr ? meetings : merges).push_back({older, younger});
}

bool Network::merge(const Pair& cells) {
  const auto [older, younger] = std::ranges::minmax({root(cells[0]), root(cells[1])});
  if (older == younger) return true;
  const Node a = nodes_[older];
  const Node b = nodes_[younger];
  if (a.cell->name != b.cell->name || a.cell->terminals.size() != b.cell->terminals.size()) return false;
  bind(younger, older);
  for (std::size_t i = a.cell->terminals.size(); i-- > 0;)
    join(a.first + a.cell->terminals[i], b.first + b.cell->terminals[i]);
  return true;
}

bool Network::has_new_cycle() {
  if (suspects_.empty()) return false;
  std::unordered_map<Id, bool> is_finished;
  std::vector<std::pair<Id, bool>> open;
  for (const Id each : std::exchange(suspects_, {})) open.emplace_back(root(each), false);
  while (!open.empty()) {
    const auto [id, is_leaving] = open.back();
    open.pop_back();
    work += 8;
    const auto [known, is_new] = is_finished.try_emplace(id, false);
    known->second = known->second || is_leaving;
    if (!is_new && !known->second) return true;
    if (!is_new) continue;
    open.emplace_back(id, true);
    for (const Id each : terminals(id)) open.emplace_back(each, false);
  }
  return false;
}

void Network::write(Id id, std::size_t most, std::string& text) const {
  const auto is_list = [&](Id each) { return cell(each) != nullptr && cell(each)->name == list_cell; };
  if (text.size() > most) return;
  if (is_list(id)) {
    for (const char* before = "["; is_list(id) && text.size() <= most; id = terminals(id)[1], before = ", ") {
      text += before;
      write(terminals(id)[0], most, text);
    }
    if (cell(id) == nullptr || cell(id)->name != empty_list) {
      text += " | ";
      write(id, most, text);
    }
    text += ']';
    return;
  }
  text += cell(id) == nullptr ? "_" : cell(id)->name;
  const char* before = "(";
  for (const Id each : terminals(id)) {
    text += std::exchange(before, ", ");
    write(each, most, text);
  }
  if (*before != '(') text += ')';
}

std::string Network::text(Id id, std::size_t most) const {
  std::string made;
  write(id, most, made);
  return made.size() > most ? made.substr(0, most) + "..." : made;
}

void Network::restore(const Mark& mark) {
  for (; changes_.size() > mark.changes; changes_.pop_back()) nodes_[changes_.back()].target = changes_.back();
  nodes_.resize(mark.nodes);
  ends_.resize(mark.ends);
  merges.clear();
  meetings.clear();
  suspects_.clear();
}

bool Network::has_bound_older(const Mark& mark, std::span<const Id> except) const {
  return std::ranges::any_of(std::span(changes_).subspan(mark.changes), [&](Id id) {
    if (id >= mark.nodes || nodes_[id].cell != nullptr) return false;
    return std::ranges::count(except, id) == 0;
  });
}

}  // namespace solidspec::synthesis
