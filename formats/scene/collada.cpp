#include <set>

#include "formats/scene/collada_bodies.hpp"
#include "formats/scene/collada_controllers.hpp"
#include "formats/scene/collada_frames.hpp"
#include "formats/scene/collada_geometry.hpp"
#include "formats/scene/node_graph.hpp"
#include "formats/scene/node_transforms.hpp"
#include "formats/scene/scene_draft.hpp"
#include "solidspec/files/encoding.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {
namespace collada {
namespace {

bool is_from_sketchup(const XmlElement& root) {
  const XmlElement* const asset = child_of(root, "asset");
  return asset != nullptr && std::ranges::any_of(children_of(*asset, "contributor"), [](const XmlElement* contributor) {
           const XmlElement* const tool = child_of(*contributor, "authoring_tool");
           return tool != nullptr && tool->GetText() != nullptr &&
                  std::string_view(tool->GetText()).find("SketchUp") != std::string_view::npos;
         });
}

class Reader : NodeGraph {
 public:
  explicit Reader(std::string_view bytes)
      : document_(bytes), frames_(document_), is_from_sketchup_(is_from_sketchup(document_.root())) {}

  SceneDraft read() {
    const std::vector<const XmlElement*> geometries = document_.in_libraries("library_geometries", "geometry");
    visual_scene_ = shown_scene();
    if (visual_scene_ != nullptr) {
      place_all(below(*visual_scene_), document_.notes());
    } else {
      place_bare(geometries);
    }
    document_.settle_commas();
    scene_.notes = std::move(document_.notes());
    for (const XmlElement* each : geometries) {
      if (!used_.contains(each)) scene_.skipped.push_back({label_of(*each), std::string(unshown_reason)});
    }
    if (!geometries.empty()) require_shown_faces(scene_);
    if (!document_.in_libraries("library_animations", "animation").empty())
      scene_.notes.emplace_back("animations are not played: the scene is judged at rest");
    scene_.unit = frames_.unit();
    scene_.upright = frames_.upright();
    return std::move(scene_);
  }

 private:
  using Geometries = std::vector<const XmlElement*>;

  struct Shape {
    std::size_t object;
    AffineMap placement = {};  ///< Into the node, or with a skin into the scene.
    bool is_skinned = false;
  };
  struct Piece {
    MeshDraft draft;
    Outline outline;
  };

  const XmlElement* shown_scene() {
    const std::vector<const XmlElement*> all = document_.in_libraries("library_visual_scenes", "visual_scene");
    const XmlElement* const scene = child_of(document_.root(), "scene");
    const XmlElement* const instance = scene != nullptr ? child_of(*scene, "instance_visual_scene") : nullptr;
    if (instance == nullptr && all.empty()) return nullptr;
    const XmlElement& shown = instance != nullptr ? document_.follow(*instance, "url", "visual_scene") : *all[0];
    if (all.size() > 1) {
      document_.notes().push_back(fmt::format("of the {} scenes, only the {} one is judged: {}", all.size(),
                                              instance != nullptr ? "default" : "first", label_of(shown)));
    }
    return &shown;
  }

  void place_bare(const Geometries& geometries) {
    MeshDraft::require_within(geometries.size(), most_scene_instances, "instances", At{document_.root()});
    for (const XmlElement* geometry : geometries) {
      for (const std::size_t object : objects_of({geometry}))
        scene_.instances.push_back(
            {object, label_of(*geometry), frames_.conversion_of(*geometry).value_or(AffineMap())});
    }
    if (!geometries.empty())
      document_.notes().emplace_back("the file has no scene, so each geometry is judged where it is written");
  }

  MeshDraft faces_of(const XmlElement& geometry) {
    used_.insert(&geometry);
    MeshDraft draft = read_geometry(document_, geometry);
    // From any other program, facets that lie back to back are a fault to report.
    std::optional<MeshDraft> fronts = is_from_sketchup_ ? front_sides_of(draft) : std::nullopt;
    if (!fronts) return draft;
    add_note(document_.notes(),
             "SketchUp wrote faces twice, once for each side; only the side that it wrote first is judged");
    return std::move(*fronts);
  }

  const Piece& piece_of(const XmlElement& geometry) {
    const auto [found, is_new] = pieces_.try_emplace(&geometry);
    Piece& piece = found->second;
    if (is_new) {
      piece.draft = faces_of(geometry);
      piece.outline = outline_of(piece.draft);
    }
    return piece;
  }

  std::vector<std::size_t> added(SceneDraft::Object object, const XmlElement& place) {
    if (object.draft.mesh.facet_count() == 0) return {};
    MeshDraft::require_within(facet_count_ += object.draft.mesh.facet_count(), most_facets, "facets", At{place});
    scene_.objects.push_back(std::move(object));
    return {scene_.objects.size() - 1};
  }

  std::vector<std::size_t> joined(const Geometries& body) {
    SceneDraft::Object object{label_of(*body[0]), {}};
    object.name += body.size() == 2 ? " and " + label_of(*body[1]) : fmt::format(" and {} more", body.size() - 1);
    for (const XmlElement* geometry : body) {
      const MeshDraft& piece = piece_of(*geometry).draft;
      const At place{*geometry};
      document_.allowance().spend(piece.points.size() + piece.mesh.corners.size(), place);
      MeshDraft::require_within(object.draft.points.size() + piece.points.size(), most_vertices, "vertices", place);
      MeshDraft::require_within(object.draft.mesh.corners.size() + piece.mesh.corners.size(), most_corners, "corners",
                                place);
      append_piece(object.draft, piece);
    }
    add_note(document_.notes(), "geometries of one node that complete each other are judged as one object");
    return added(std::move(object), *body[0]);
  }

  /// The objects that the geometries of one node make.
  const std::vector<std::size_t>& objects_of(const Geometries& geometries) {
    if (const auto known = objects_.find(geometries); known != objects_.end()) return known->second;
    if (geometries.size() == 1) {
      const XmlElement& only = *geometries[0];
      const auto piece = pieces_.find(&only);
      return objects_[geometries] =
                 added({label_of(only), piece != pieces_.end() ? piece->second.draft : faces_of(only)}, only);
    }
    std::vector<const Outline*> outlines;
    for (const XmlElement* geometry : geometries) {
      outlines.push_back(&piece_of(*geometry).outline);
      document_.allowance().spend(outlines.back()->open_edges.size(), At{*geometry});
    }
    const std::vector<std::vector<std::size_t>> bodies = bodies_among(outlines);
    if (bodies.size() == 1) return objects_[geometries] = joined(geometries);
    std::vector<std::size_t> all;
    for (const std::vector<std::size_t>& members : bodies) {
      Geometries body(members.size());
      std::ranges::transform(members, body.begin(), [&](std::size_t member) { return geometries[member]; });
      std::ranges::copy(objects_of(body), std::back_inserter(all));
    }
    return objects_[geometries] = std::move(all);
  }

  void add_controlled(const XmlElement& instance, std::vector<Shape>& shapes) {
    const auto [geometry, morph, skin] = controlled_by(document_, instance);
    SceneDraft::Object object{label_of(*geometry), faces_of(*geometry)};
    if (object.draft.mesh.facet_count() == 0) return;
    if (morph != nullptr) {
      for (const XmlElement* target : apply_morph(document_, *morph, object)) used_.insert(target);
    }
    const std::optional<AffineMap> conversion = frames_.conversion_of(*geometry);
    AffineMap placement = conversion.value_or(AffineMap());
    if (skin != nullptr) {
      if (conversion || frames_.conversion_of(*skin))
        fail_at(*skin, "a skin with a unit or an up axis of its own is not read");
      const auto world = [&](const XmlElement& joint) { return world_of(number_of(joint)); };
      placement = apply_skin(document_, instance, *skin, *visual_scene_, world, object);
    }
    shapes.push_back({added(std::move(object), instance).at(0), placement, skin != nullptr});
  }

  std::vector<Shape> shapes_in(const XmlElement& node) {
    std::vector<Shape> shapes;
    Geometries plain;
    for (const XmlElement* instance : children_of(node, "instance_geometry")) {
      const XmlElement& geometry = document_.follow(*instance, "url", "geometry");
      if (const std::optional<AffineMap> conversion = frames_.conversion_of(geometry)) {
        for (const std::size_t object : objects_of({&geometry})) shapes.push_back({object, *conversion});
      } else {
        plain.push_back(&geometry);
      }
    }
    for (const std::size_t object : objects_of(plain)) shapes.push_back({object});
    for (const XmlElement* instance : children_of(node, "instance_controller")) add_controlled(*instance, shapes);
    return shapes;
  }

  std::size_t number_of(const XmlElement& node) {
    const auto [found, is_new] = numbers_.try_emplace(&node, nodes_.size());
    if (is_new) nodes_.push_back(&node);
    return found->second;
  }

  std::vector<std::size_t> below(const XmlElement& element) {
    std::vector<std::size_t> all;
    for (const XmlElement* child : children_of(element)) {
      if (tag_of(*child) == "node") all.push_back(number_of(*child));
      if (tag_of(*child) == "instance_node") all.push_back(number_of(document_.follow(*child, "url", "node")));
    }
    return all;
  }

  std::vector<std::size_t> children(std::size_t node) override { return below(*nodes_[node]); }

  std::optional<std::size_t> parent(std::size_t node) override {
    const XmlElement& above = *nodes_[node]->Parent()->ToElement();
    return tag_of(above) == "node" ? std::optional(number_of(above)) : std::nullopt;
  }

  std::uint64_t shape_count(std::size_t node) override {
    return children_of(*nodes_[node], "instance_geometry").size() +
           children_of(*nodes_[node], "instance_controller").size();
  }

  AffineMap transform(std::size_t node) override {
    AffineMap all;
    for (const XmlElement* child : children_of(*nodes_[node])) {
      if (const std::optional<AffineMap> step = transformation_in(document_, *child)) all = composed(node, all, *step);
    }
    const std::optional<AffineMap> conversion = frames_.conversion_of(*nodes_[node]);
    return conversion ? *conversion * all * inverse_of(*conversion).value_or(AffineMap()) : all;
  }

  std::string name(std::size_t node) override { return label_of(*nodes_[node]); }
  std::string location(std::size_t node) override { return fmt::format("line {}: <node>", line_of(*nodes_[node])); }

  void place(std::size_t node, const std::string& path, const AffineMap& world) override {
    const auto [found, is_new] = shapes_.try_emplace(node);
    if (is_new) found->second = shapes_in(*nodes_[node]);
    for (const Shape& shape : found->second) {
      // The joints alone place a skinned mesh.
      scene_.instances.push_back(
          {shape.object, found->second.size() == 1 ? path : shown_name(path + '/' + scene_.objects[shape.object].name),
           composed(node, shape.is_skinned ? AffineMap() : world, shape.placement)});
    }
  }

  Document document_;
  Frames frames_;
  bool is_from_sketchup_;
  const XmlElement* visual_scene_ = nullptr;
  std::vector<const XmlElement*> nodes_;
  std::map<const XmlElement*, std::size_t> numbers_;
  std::set<const XmlElement*> used_;
  std::map<const XmlElement*, Piece> pieces_;  ///< Of geometries that share a node.
  std::map<Geometries, std::vector<std::size_t>> objects_;
  std::map<std::size_t, std::vector<Shape>> shapes_;
  std::uint64_t facet_count_ = 0;
  SceneDraft scene_;
};

}  // namespace
}  // namespace collada

SceneDraft read_collada(const SceneSource& source) { return collada::Reader(source.bytes).read(); }

bool looks_like_collada(std::string_view bytes) {
  if (!looks_like_text(bytes)) return false;
  constexpr std::size_t enough = 4096;
  std::string storage;
  const std::string_view start = decoded(bytes.substr(0, std::min(bytes.size() / 4 * 4, enough)), storage);
  const std::size_t first = start.find_first_not_of(" \t\r\n");
  return first != std::string_view::npos && start[first] == '<' &&
         (start.find("<COLLADA") != std::string_view::npos || start.find(":COLLADA ") != std::string_view::npos);
}

}  // namespace solidspec::formats
