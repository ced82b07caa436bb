#include <algorithm>
#include <deque>
#include <map>

#include <fmt/core.h>

#include "formats/scene/object_graph.hpp"
#include "formats/scene/opc_package.hpp"
#include "formats/scene/scene_draft.hpp"
#include "formats/scene/slicer_project.hpp"
#include "formats/scene/three_mf_model.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {
namespace {

/// Splits the mesh into the volumes that a slicer joined in it. They may overlap, and need not be material.
void add_slicer_volumes(ObjectGraph::Node& node, MeshDraft whole, std::vector<SlicerObject::Piece> volumes) {
  std::ranges::sort(volumes, {}, [](const SlicerObject::Piece& each) { return std::pair(each.first, each.last); });
  const auto count = static_cast<std::int64_t>(whole.mesh.facet_count());
  std::int64_t next = 0;
  for (const SlicerObject::Piece& each : volumes)
    next = each.first == next && each.last >= next - 1 && each.last < count ? each.last + 1 : INT64_MIN / 2;
  if (next != count) {
    node.refusal =
        fmt::format("the slicer's volumes of {} do not match its {} triangles", formats::quoted(node.name), count);
    return;
  }
  if (volumes.size() == 1) return add_in_role(node, {node.name, std::move(whole)}, volumes[0].role);
  TriangleRuns runs(whole);
  for (std::size_t i = 0; i < volumes.size(); ++i) {
    const auto& [name, role, first, last] = volumes[i];
    MeshDraft run = runs.cut(static_cast<std::size_t>(first), static_cast<std::size_t>(last + 1));
    for (std::int64_t t = first; t <= last; ++t) run.mesh.numbers.push_back(static_cast<std::uint32_t>(t + 1));
    add_in_role(node, {node.name + "/" + (name.empty() ? fmt::format("volume {}", i + 1) : name), std::move(run)},
                role);
  }
}

/// Reads the root model, and the other model parts as they are referred to.
class ThreeMfReader {
 public:
  explicit ThreeMfReader(std::string_view bytes) : package_(bytes), root_(package_.root_model(scene_.notes)) {}

  SceneDraft read() {
    for (const std::string_view name : slicer_project_parts) {
      if (const auto part = package_.find(name); part && project_.empty())
        project_ = parsed(*part, read_slicer_project);
    }
    for (const ThreeMfModel::Reference& item : load(root_)) graph_.roots.push_back(link_for(item, root_));
    // The list grows as further parts are read.
    for (std::size_t node = 0; node < origins_.size(); ++node) link_components(node);
    graph_.expand_into(scene_);
    scene_.unit = units_.at(root_);
    return std::move(scene_);
  }

 private:
  struct Origin {
    std::size_t part;
    std::int64_t id;
    std::vector<ThreeMfModel::Reference> components;
    bool has_name;
  };

  template <class Parsed>
  Parsed parsed(std::size_t part, Parsed (*parse)(std::string_view)) {
    const Buffer<char> bytes = package_.unpacked(part);
    return from_file(package_.name_of(part), [&] { return parse({bytes.data(), bytes.size()}); });
  }

  const SlicerObject& settings_of(std::size_t part, std::int64_t id) const {
    static const SlicerObject none;
    const auto found = project_.find(id);
    return part == root_ && found != project_.end() ? found->second : none;
  }

  /// Returns its build items, which count only in the root model.
  std::vector<ThreeMfModel::Reference> load(std::size_t part) {
    ThreeMfModel model = parsed(part, read_3mf_model);
    units_.emplace(part, model.unit);
    if (model.unit != units_.at(root_)) {
      scene_.notes.push_back(fmt::format("{} has another unit than the root model, and was scaled to that",
                                         formats::quoted(package_.name_of(part))));
    }
    for (ThreeMfModel::Object& object : model.objects) {
      if (!nodes_.try_emplace({part, object.id}, graph_.nodes.size()).second)
        throw InputError(fmt::format("{}: two objects have the id {}", package_.name_of(part), object.id));
      const SlicerObject& settings = settings_of(part, object.id);
      if (object.name.empty()) object.name = settings.name;
      origins_.push_back({part, object.id, std::move(object.components), !object.name.empty()});
      graph_.nodes.push_back(node_for(object, settings));
    }
    return std::move(model.build);
  }

  static ObjectGraph::Node node_for(ThreeMfModel::Object& object, const SlicerObject& settings) {
    ObjectGraph::Node node{object.name.empty() ? fmt::format("object {}", object.id) : object.name};
    if (object.mesh && (object.type == "support" || object.type == "surface" || object.type == "other")) {
      node.skipped.push_back({node.name, fmt::format("an object of type '{}' need not be a solid", object.type)});
    } else if (object.unsupported) {
      node.refusal =
          fmt::format("{} is {}, which solidspec does not read", formats::quoted(node.name), *object.unsupported);
    } else if (object.mesh && !settings.volumes.empty()) {
      add_slicer_volumes(node, std::move(*object.mesh), settings.volumes);
    } else if (object.mesh) {
      add_in_role(node, {node.name, std::move(*object.mesh)},
                  object.is_modifier ? SlicerRole::modifier : SlicerRole::part);
    }
    return node;
  }

  ObjectGraph::Link link_for(const ThreeMfModel::Reference& reference, std::size_t from) {
    const std::optional<std::size_t> part = reference.path.empty() ? from : package_.find(reference.path);
    if (!part) throw InputError(fmt::format("the archive lacks the model part {}", formats::quoted(reference.path)));
    if (!units_.contains(*part)) load(*part);
    const auto found = nodes_.find({*part, reference.id});
    if (found == nodes_.end()) {
      throw InputError(
          fmt::format("{}: there is no object {}, although it is placed", package_.name_of(*part), reference.id));
    }
    ObjectGraph::Link link{found->second, reference.placement};
    if (*part != from) {
      for (ExactPoint& row : link.placement.rows) row = row * (units_.at(*part) / units_.at(from));
    }
    return link;
  }

  void link_components(std::size_t node) {
    const Origin& origin = origins_[node];
    if (!graph_.nodes[node].refusal && origin.components.empty() && graph_.nodes[node].meshes.empty() &&
        graph_.nodes[node].skipped.empty()) {
      graph_.nodes[node].refusal = fmt::format("{} has neither a mesh nor components, so its shape is unknown",
                                               formats::quoted(graph_.nodes[node].name));
    }
    const std::vector<SlicerObject::Piece>& parts = settings_of(origin.part, origin.id).parts;
    std::map<std::int64_t, const SlicerObject::Piece*> by_id;
    for (const SlicerObject::Piece& each : parts) by_id.emplace(each.first, &each);
    for (std::size_t i = 0; i < origin.components.size(); ++i) {
      const ThreeMfModel::Reference& component = origin.components[i];
      const ObjectGraph::Link link = link_for(component, origin.part);
      // Parts with equal meshes share one object, whatever their roles.
      const SlicerObject::Piece* const piece =
          i < parts.size() && parts[i].first == component.id ? &parts[i] : by_id[component.id];
      ObjectGraph::Node& parent = graph_.nodes[node];
      const std::string name = piece == nullptr || piece->name.empty() ? "" : piece->name;
      if (piece != nullptr && piece->role != SlicerRole::part) {
        add_in_role(parent, {name.empty() ? graph_.nodes[link.node].name : name, {}}, piece->role);
        graph_.nodes[link.node].is_named_elsewhere = true;
        continue;
      }
      parent.links.push_back(link);
      if (!name.empty() && !std::exchange(origins_[link.node].has_name, true) &&
          graph_.nodes[link.node].meshes.size() == 1)
        graph_.nodes[link.node].meshes[0].name = name;
    }
  }

  SceneDraft scene_;
  OpcPackage package_;
  std::size_t root_;
  SlicerProject project_;
  ObjectGraph graph_;
  std::deque<Origin> origins_;  ///< Of each node.
  std::map<std::size_t, Rational> units_;
  std::map<std::pair<std::size_t, std::int64_t>, std::size_t> nodes_;
};

}  // namespace

SceneDraft read_3mf(const SceneSource& source) {
  if (!is_zip(source.bytes)) throw InputError("this is no 3MF file, which would be a ZIP archive");
  return ThreeMfReader(source.bytes).read();
}

bool looks_like_3mf(std::string_view bytes) {
  try {
    return is_zip(bytes) && !OpcPackage(bytes).models().empty();
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace solidspec::formats
