#include "formats/scene/node_graph.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "formats/scene/scene_draft.hpp"
#include "solidspec/files/input_error.hpp"
#include "solidspec/support/words.hpp"

namespace solidspec::formats {
namespace {

constexpr std::uint64_t most_visited_nodes = 3 * most_scene_instances;

bool continues_a_letter(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }

std::string too_deep() { return fmt::format("nodes are nested deeper than the limit of {}", deepest_scene_nesting); }

}  // namespace

std::string shown_name(std::string_view name) {
  constexpr std::size_t longest = 100;
  std::size_t cut = name.size() > longest ? name.size() - longest : 0;
  while (cut < name.size() && continues_a_letter(name[cut])) ++cut;
  // Long names are paths, and differ at the end.
  std::string shown = (cut > 0 ? "..." : "") + std::string(name.substr(cut));
  std::ranges::replace_if(shown, [](char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7F'; }, '?');
  return shown;
}

void NodeGraph::refuse(std::size_t node, std::string_view cause) {
  throw InputError(fmt::format("{}: {}", location(node), cause));
}

AffineMap NodeGraph::composed(std::size_t node, const AffineMap& outer, const AffineMap& inner) {
  return products_.of(outer, inner, [&] { return location(node); });
}

const AffineMap& NodeGraph::world_of(std::size_t node, std::size_t level) {
  if (const auto known = worlds_.find(node); known != worlds_.end()) return known->second;
  if (level >= deepest_scene_nesting) refuse(node, too_deep());
  const std::optional<std::size_t> above = parent(node);
  AffineMap world = composed(node, above ? world_of(*above, level + 1) : AffineMap(), transform(node));
  return worlds_.emplace(node, std::move(world)).first->second;
}

void NodeGraph::adopt(Reach& reach, std::size_t child, std::size_t level) {
  Reach& below = measured(child, level);
  reach.depth = std::max(reach.depth, below.depth + 1);
  if (below.shapes == 0) return;
  ++below.parents;
  reach.children.push_back(child);
  reach.shapes += below.shapes;
  reach.nodes += below.nodes;
  if (reach.shapes > most_scene_instances)
    refuse(child, fmt::format("with this node the scene is past the limit of {} instances", most_scene_instances));
  if (reach.nodes > most_visited_nodes)
    refuse(child, fmt::format("with this node the scene is past the limit of {} placed nodes", most_visited_nodes));
}

NodeGraph::Reach& NodeGraph::measured(std::size_t node, std::size_t level) {
  const auto [found, is_new] = reaches_.try_emplace(node);
  Reach& reach = found->second;
  if (!is_new && reach.is_open) refuse(node, "the node contains itself: the nodes form a cycle");
  if (level + reach.depth > deepest_scene_nesting) refuse(node, too_deep());
  if (!is_new) return reach;
  reach.shapes = reach.own_shapes = shape_count(node);
  for (const std::size_t child : children(node)) adopt(reach, child, level + 1);
  reach.is_open = false;
  return reach;
}

void NodeGraph::visit(std::size_t node, const std::string& prefix, const AffineMap& outer) {
  const Reach& reach = reaches_.at(node);
  const auto known = shared_transforms_.find(node);
  const AffineMap own = known != shared_transforms_.end() ? known->second : transform(node);
  if (known == shared_transforms_.end() && (reach.parents > 1 || !prefix.empty()))
    shared_transforms_.emplace(node, own);
  // This is how files hide a node.
  if (own.rows == std::array<ExactPoint, 3>{}) {
    vanished_ += reach.shapes;
    return;
  }
  const AffineMap world = composed(node, outer, own);
  const std::string path = shown_name(prefix + name(node));
  if (reach.own_shapes > 0) place(node, path, world);
  // The instances of a shared node are told apart by the nodes that use it.
  for (const std::size_t child : reach.children)
    visit(child, reaches_.at(child).parents > 1 ? path + '/' : prefix, world);
}

void NodeGraph::place_all(std::span<const std::size_t> roots, std::vector<std::string>& notes) {
  Reach scene;
  for (const std::size_t root : roots) adopt(scene, root, 0);
  for (const std::size_t root : scene.children) visit(root, "", AffineMap());
  if (vanished_ > 0) notes.push_back(fmt::format("not judged: {} with a scale of 0", counted(vanished_, "instance")));
  products_.add_note(notes);
}

}  // namespace solidspec::formats
