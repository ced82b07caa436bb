#include "spec/product/depth_index.hpp"

#include <ranges>

namespace solidspec::product {
namespace {

/// No greater than the distance; 0 within the box.
double gap_to(const Box& box, const Vec3& p) {
  double gap = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) gap = std::max({gap, box.low[axis] - p[axis], p[axis] - box.high[axis]});
  return gap;
}

/// An intersection is the complement of the union of the complements.
double sense_of(Sign sign) { return sign == Sign::intersect || sign == Sign::universal ? -1 : 1; }

}  // namespace

DepthIndex::DepthIndex(const Part& part) : part_(part), terms_(part.nodes.size()) {
  std::vector<std::size_t> uses(part.nodes.size());
  std::vector<bool> is_absorbed(part.nodes.size());
  for (const Part::Node& node : part.nodes) {
    for (const std::size_t id : node.operands)
      is_absorbed[id] = ++uses[id] == 1 && part.nodes[id].sign == node.sign && node.sign != Sign::complement;
  }
  for (std::size_t id = 0; id < terms_.size(); ++id) {
    const Part::Node& node = part.nodes[id];
    Term& term = terms_[id];
    if (node.sign == Sign::symbol) {
      term.box = part.leaves[node.leaf].bounds();
      symbols_.emplace(node.leaf, id);
    } else if (node.sign == Sign::complement) {
      Term& inner = terms_[node.operands[0]];
      inner.users.push_back(id);
      term.box = inner.box;
      term.holds_outside = !inner.holds_outside;
    } else if (!is_absorbed[id]) {
      add_operands(id, id, is_absorbed);
      term.holds_outside = term.everywhere.empty() == (sense_of(node.sign) < 0);
      std::vector<Vec3> centres;
      centres.reserve(term.local.size());
      for (const std::size_t each : term.local) centres.push_back(terms_[each].box.centre());
      if (!centres.empty()) term.box = fit(term, term.tree.emplace(centres), 0);
      if (!term.everywhere.empty()) term.box = terms_[term.everywhere[0]].box;
    }
  }
}

void DepthIndex::add_operands(std::size_t id, std::size_t inner, const std::vector<bool>& is_absorbed) {
  for (const std::size_t each : part_.nodes[inner].operands) {
    if (is_absorbed[each]) {
      add_operands(id, each, is_absorbed);
      continue;
    }
    Term& operand = terms_[each];
    operand.users.push_back(id);
    if (operand.holds_outside != (sense_of(part_.nodes[id].sign) < 0)) {
      terms_[id].everywhere.push_back(each);
    } else if (!operand.box.empty()) {
      terms_[id].local.push_back(each);
    }
  }
}

Box DepthIndex::fit(Term& term, const PointTree& tree, std::uint32_t index) {
  const PointTree::Node& node = tree.node(index);
  Box box;
  if (node.is_leaf()) {
    for (const PointTree::Member& member : tree.members(node)) box.add(terms_[term.local[member.index]].box);
  } else {
    for (const std::uint32_t child : {node.children, node.children + 1}) box.add(fit(term, tree, child));
  }
  term.boxes.resize(std::max<std::size_t>(term.boxes.size(), index + 1));
  return term.boxes[index] = box;
}

void DepthIndex::raise(std::size_t id, const PointTree& tree, std::uint32_t index, Query& query, double& best) const {
  const Term& term = terms_[id];
  const auto may_raise = [&](const Box& box) {
    const double gap = gap_to(box, query.point);
    return gap == 0 || -gap > best;
  };
  if (!may_raise(term.boxes[index])) return;
  const PointTree::Node& node = tree.node(index);
  if (node.is_leaf()) {
    for (const PointTree::Member& member : tree.members(node)) {
      const std::size_t operand = term.local[member.index];
      if (may_raise(terms_[operand].box))
        best = std::max(best, sense_of(part_.nodes[id].sign) * value_of(operand, query));
    }
    return;
  }
  const std::uint32_t nearer =
      gap_to(term.boxes[node.children + 1], query.point) < gap_to(term.boxes[node.children], query.point) ? 1 : 0;
  raise(id, tree, node.children + nearer, query, best);
  raise(id, tree, node.children + 1 - nearer, query, best);
}

double DepthIndex::value_of(std::size_t id, Query& query) const {
  if (const auto known = query.known.find(id); known != query.known.end()) return known->second;
  const Part::Node& node = part_.nodes[id];
  const Term& term = terms_[id];
  if (node.sign == Sign::symbol) {
    const double depth = part_.leaves[node.leaf].depth(query.point);
    const double gap = gap_to(term.box, query.point);
    return gap > 0 ? std::min(depth, -gap) : depth;
  }
  if (node.sign == Sign::complement) return -value_of(node.operands[0], query);
  const double sense = sense_of(node.sign);
  double best = -Box::far;
  for (auto it = query.changed.lower_bound({id, 0}); it != query.changed.end() && it->first == id; ++it)
    best = std::max(best, sense * value_of(it->second, query));
  for (const std::size_t each : term.everywhere) best = std::max(best, sense * value_of(each, query));
  if (term.tree) raise(id, *term.tree, 0, query, best);
  return query.known[id] = sense * best;
}

double DepthIndex::depth(const Vec3& p) const {
  Query query{p};
  return value_of(terms_.size() - 1, query);
}

double DepthIndex::depth_with(std::size_t leaf, Sign constant, const Vec3& p) const {
  Query query{p};
  std::vector<std::size_t> open;
  for (auto [it, end] = symbols_.equal_range(leaf); it != end; ++it) {
    query.known[it->second] = constant == Sign::universal ? Box::far : -Box::far;
    open.push_back(it->second);
  }
  while (!open.empty()) {
    const std::size_t id = open.back();
    open.pop_back();
    for (const std::size_t user : terms_[id].users) {
      if (query.changed.emplace(user, id).second) open.push_back(user);
    }
  }
  return value_of(terms_.size() - 1, query);
}

}  // namespace solidspec::product
