#include "formats/scene/object_graph.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "formats/scene/placement_products.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {
namespace {

class GraphExpansion {
 public:
  GraphExpansion(ObjectGraph& graph, SceneDraft& scene) : graph_(graph), scene_(scene), tallies_(graph.nodes.size()) {}

  void run() {
    Tally all;
    for (const ObjectGraph::Link& root : graph_.roots) add(all, count(root.node, 1));
    for (std::size_t i = 0; i < graph_.nodes.size(); ++i) {
      ObjectGraph::Node& node = graph_.nodes[i];
      tallies_[i].first_mesh = scene_.objects.size();
      if (node.is_named_elsewhere && !tallies_[i].is_done) continue;
      if (node.refusal) {
        scene_.skipped.push_back({node.name, "the file places the object nowhere"});
        continue;
      }
      std::ranges::move(node.meshes, std::back_inserter(scene_.objects));
      std::ranges::move(node.skipped, std::back_inserter(scene_.skipped));
    }
    // Links that lead to no mesh would be walked again for each instance of their node.
    for (ObjectGraph::Node& node : graph_.nodes)
      std::erase_if(node.links, [&](const ObjectGraph::Link& link) { return tallies_[link.node].instances == 0; });
    scene_.instances.reserve(all.instances);
    for (const ObjectGraph::Link& root : graph_.roots) expand(root.node, root.placement, graph_.nodes[root.node].name);
    products_.add_note(scene_.notes);
  }

 private:
  struct Tally {
    std::uint64_t instances = 0;
    std::uint64_t placements = 0;
    std::size_t height = 1;
    bool is_begun = false;
    bool is_done = false;
    std::size_t first_mesh = 0;
  };

  static void add(Tally& total, const Tally& part) {
    total.instances += part.instances;
    total.placements += part.placements + part.instances;
    total.height = std::max(total.height, part.height + 1);
    if (total.instances > most_scene_instances)
      throw InputError(fmt::format("its objects are placed more often than the limit of {}", most_scene_instances));
    if (total.placements > most_composed_placements) {
      throw InputError(fmt::format("its instances are made of more nested placements than the limit of {}",
                                   most_composed_placements));
    }
  }

  const Tally& count(std::size_t index, std::size_t depth) {
    const ObjectGraph::Node& node = graph_.nodes[index];
    Tally& tally = tallies_[index];
    if (tally.is_begun && !tally.is_done)
      throw InputError(fmt::format("{} contains itself: the objects form a cycle", formats::quoted(node.name)));
    if (depth + tally.height - 1 > deepest_scene_nesting)
      throw InputError(fmt::format("its objects are nested past the limit of {}", deepest_scene_nesting));
    if (tally.is_done) return tally;
    if (node.refusal) throw InputError(*node.refusal);
    tally.is_begun = true;
    tally.instances = node.meshes.size();
    for (const ObjectGraph::Link& link : node.links) add(tally, count(link.node, depth + 1));
    tally.is_done = true;
    return tally;
  }

  void expand(std::size_t index, const AffineMap& placement, const std::string& root) {
    const ObjectGraph::Node& node = graph_.nodes[index];
    for (std::size_t i = 0; i < node.meshes.size(); ++i)
      scene_.instances.push_back({tallies_[index].first_mesh + i, root, placement});
    for (const ObjectGraph::Link& link : node.links) {
      const auto place = [&] { return formats::quoted(graph_.nodes[link.node].name); };
      expand(link.node, products_.of(placement, link.placement, place), root);
    }
  }

  ObjectGraph& graph_;
  SceneDraft& scene_;
  std::vector<Tally> tallies_;
  PlacementProducts products_;
};

}  // namespace

void ObjectGraph::expand_into(SceneDraft& scene) { GraphExpansion(*this, scene).run(); }

MeshDraft TriangleRuns::cut(std::size_t begin, std::size_t end) {
  const auto corners = std::span(whole_.mesh.corners).subspan(3 * begin, 3 * (end - begin));
  MeshDraft run;
  run.mesh.corners.reserve(corners.size());
  for (const VertexId v : corners) {
    if (renumbered_[v] == unused) {
      renumbered_[v] = static_cast<VertexId>(run.points.size());
      run.points.push_back(whole_.points[v]);
    }
    run.mesh.corners.push_back(renumbered_[v]);
  }
  for (const VertexId v : corners) renumbered_[v] = unused;
  return run;
}

SlicerRole slicer_role(std::string_view word) {
  if (word == "NegativeVolume" || word == "negative_part") return SlicerRole::negative;
  constexpr std::array modifiers{"ParameterModifier", "SupportEnforcer",  "SupportBlocker",
                                 "modifier_part",     "support_enforcer", "support_blocker"};
  return std::ranges::count(modifiers, word) > 0 ? SlicerRole::modifier : SlicerRole::part;
}

void add_in_role(ObjectGraph::Node& node, SceneDraft::Object mesh, SlicerRole role) {
  if (role == SlicerRole::part) {
    node.meshes.push_back(std::move(mesh));
  } else if (role == SlicerRole::modifier) {
    node.skipped.push_back({std::move(mesh.name), "it only marks a region for a slicer's settings or supports"});
  } else if (!node.refusal) {
    node.refusal = fmt::format(
        "{} is a slicer's negative part, which solidspec does not subtract; let the slicer export the finished mesh",
        formats::quoted(mesh.name));
  }
}

}  // namespace solidspec::formats
