#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/scene/scene_draft.hpp"

namespace solidspec::formats {

/// Summed over all instances, the placements that are composed to make them.
constexpr std::uint64_t most_composed_placements = 10'000'000;

/// The objects of a 3MF or AMF file, which hold meshes or place other objects.
struct ObjectGraph {
  struct Link {
    std::size_t node;
    AffineMap placement = {};
  };
  struct Node {
    std::string name;  ///< Short, since each of its volumes and instances gets a copy.
    std::vector<SceneDraft::Object> meshes = {};
    std::vector<Link> links = {};
    std::vector<vdm::Skipped> skipped = {};   ///< What of it is no part of the shape.
    std::optional<std::string> refusal = {};  ///< Why its shape cannot be read, which matters only if it is placed.
    bool is_named_elsewhere = false;          ///< Another node skips it, so it need not be named as unplaced.
  };

  std::vector<Node> nodes;
  std::vector<Link> roots;

  /// Gives up the meshes, with an instance for each way from a root. The instances are counted before they are made.
  /// Throws InputError for a cycle, a limit that is passed, or a refusal.
  void expand_into(SceneDraft& scene);
};

/// Cuts runs of triangles out of one mesh, in time that is proportional to the run.
class TriangleRuns {
 public:
  explicit TriangleRuns(const MeshDraft& whole) : whole_(whole), renumbered_(whole.points.size(), unused) {}

  MeshDraft cut(std::size_t begin, std::size_t end);

 private:
  static constexpr VertexId unused = UINT32_MAX;

  const MeshDraft& whole_;
  std::vector<VertexId> renumbered_;
};

/// What a slicer does with a mesh of its project.
enum class SlicerRole : std::uint8_t { part, negative, modifier };

/// From the word that PrusaSlicer, Bambu Studio or their relatives have for it.
SlicerRole slicer_role(std::string_view word);

/// Adds the mesh to the node's meshes, to what it skips, or to its refusal.
void add_in_role(ObjectGraph::Node& node, SceneDraft::Object mesh, SlicerRole role);

}  // namespace solidspec::formats
