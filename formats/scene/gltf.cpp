#include "formats/scene/gltf_mesh.hpp"
#include "formats/scene/node_graph.hpp"
#include "formats/scene/node_transforms.hpp"
#include "formats/scene/scene_draft.hpp"
#include "solidspec/files/encoding.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::formats {
namespace gltf {
namespace {

std::string name_of(const Field& list, std::size_t index, std::string_view kind) {
  const std::string_view name = list.at(index)["name"].text_if_any();
  return name.empty() ? fmt::format("{} {}", kind, index) : shown_name(name);
}

/// A translation, a rotation and a scale, which apply from the last to the first.
struct Trs {
  std::vector<double> translation{0, 0, 0};
  std::vector<double> rotation{0, 0, 0, 1};
  std::vector<double> scale{1, 1, 1};

  AffineMap map(const Field& place_of_rotation) const {
    std::optional<AffineMap> all = quaternion_rotation({rotation[0], rotation[1], rotation[2]}, rotation[3]);
    if (!all) place_of_rotation.fail("a quaternion of four zeros is no rotation");
    for (std::size_t i = 0; i < 3; ++i) {
      for (std::size_t j = 0; j < 3; ++j) {
        if (scale[j] != 1) all->rows[i][j] *= scale[j];
      }
      all->translation[i] = translation[i];
    }
    return *all;
  }
};

class Reader : NodeGraph {
 public:
  explicit Reader(const SceneSource& source)
      : document_(source.bytes),
        accessors_(document_, source.path, allowance_),
        nodes_(document_["nodes"]),
        meshes_(document_["meshes"]),
        likes_(meshes_.size()) {
    allowance_.add_bytes(source.bytes.size());
  }

  SceneDraft read() {
    scene_.unit = 1;
    if (nodes_.size() == 0) {
      place_bare_meshes();
    } else {
      place_all(roots(), scene_.notes);
    }
    for (std::size_t mesh = 0; mesh < likes_.size(); ++mesh) {
      if (!likes_[mesh]) scene_.skipped.push_back({name_of(meshes_, mesh, "mesh"), std::string(unshown_reason)});
    }
    if (!likes_.empty()) require_shown_faces(scene_);
    if (document_["animations"].size() > 0)
      scene_.notes.emplace_back("animations are not played: the scene is judged at rest");
    return std::move(scene_);
  }

 private:
  /// A mesh with the morph weights and the skin that a node gives it.
  struct Shape {
    std::size_t mesh;
    Field skin;
    MeshPlan plan;
    bool is_read = false;
    std::optional<std::size_t> object = {};
    AffineMap placement = {};  ///< Into the node, or with a skin into the scene.
  };

  std::vector<std::size_t> listed_nodes(const Field& list) const {
    std::vector<std::size_t> all(list.size());
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = list.at(i).index_in(nodes_);
    return all;
  }

  std::vector<std::size_t> roots() {
    const Field scenes = document_["scenes"];
    if (document_["scene"] || scenes.size() > 0) {
      const std::size_t shown = document_["scene"] ? document_["scene"].index_in(scenes) : 0;
      if (scenes.size() > 1) {
        scene_.notes.push_back(fmt::format("of the {} scenes, only the {} one is judged: {}", scenes.size(),
                                           document_["scene"] ? "default" : "first", name_of(scenes, shown, "scene")));
      }
      return listed_nodes(scenes.at(shown)["nodes"]);
    }
    scene_.notes.emplace_back("the file has no scene, so all its nodes are judged");
    std::vector<std::size_t> all;
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      if (!parent(node)) all.push_back(node);
    }
    if (all.empty()) nodes_.fail("every node has a parent: the nodes form a cycle");
    return all;
  }

  void place_bare_meshes() {
    MeshDraft::require_within(likes_.size(), most_scene_instances, "instances", meshes_);
    const Field none(nullptr, "");
    for (std::size_t mesh = 0; mesh < likes_.size(); ++mesh) shape_of(mesh, none);
    for (std::size_t mesh = 0; mesh < likes_.size(); ++mesh)
      add_instance(shape_of(mesh, none), 0, name_of(meshes_, mesh, "mesh"), AffineMap());
    if (!likes_.empty()) scene_.notes.emplace_back("the file has no nodes, so each mesh is judged where it is written");
  }

  Shape& shape_of(std::size_t mesh, const Field& node) {
    const Field field = meshes_.at(mesh);
    std::optional<std::size_t>& like = likes_[mesh];
    if (!like) like = by_geometry_.try_emplace(geometry_key(field), mesh).first->second;
    // A skin moves only a mesh that is bound to joints.
    const bool is_skinned = node["skin"] && field["primitives"].at(0)["attributes"]["JOINTS_0"];
    const Field skin = is_skinned ? document_.follow(node["skin"], "skins") : Field(nullptr, "");
    const std::string key = fmt::format("{} {} {}", is_skinned ? mesh : *like, skin.path(), node["weights"].spelling());
    if (const auto known = shapes_.find(key); known != shapes_.end()) return known->second;
    MeshPlan plan(field, node["weights"] ? node["weights"] : field["weights"], is_skinned, accessors_, allowance_,
                  scene_.notes);
    MeshDraft::require_within(triangle_count_ += plan.triangle_count(), most_facets, "facets", field);
    allowance_.spend(values_to_a_joint * skin["joints"].size(), skin);
    return shapes_.emplace(key, Shape{mesh, skin, std::move(plan)}).first->second;
  }

  std::vector<AffineMap> joints_of(const Field& skin, const AffineMap& first) {
    const std::vector<std::size_t> nodes = listed_nodes(skin["joints"]);
    const Field matrices = skin["inverseBindMatrices"];
    const Accessor* const inverses = matrices ? &accessors_.get(matrices, "MAT4") : nullptr;
    if (inverses != nullptr && inverses->count() < nodes.size()) matrices.fail("there are fewer than the joints");
    std::vector<AffineMap> joints;
    for (const std::size_t node : nodes) {
      std::optional<AffineMap> inverse = AffineMap();
      if (std::array<double, 16> numbers{}; inverses != nullptr) {
        inverses->read(joints.size(), numbers);
        inverse = affine_matrix(numbers, MatrixOrder::by_columns);
      }
      if (!inverse) matrices.fail(not_affine);
      joints.push_back(composed(node, world_of(node), *inverse * first));
    }
    return joints;
  }

  void read_object(Shape& shape) {
    shape.is_read = true;
    const Rational step = Rational(1) / shape.plan.divisor();
    shape.placement = scaling_by({step, step, step});
    const std::vector<AffineMap> joints = joints_of(shape.skin, shape.placement);
    std::vector<Influence> influences;
    SceneDraft::Object object{name_of(meshes_, shape.mesh, "mesh"), shape.plan.read(joints.size(), influences)};
    if (object.draft.mesh.facet_count() == 0) return;
    if (shape.skin) shape.placement = pose_skin(object, joints, influences, scene_.notes);
    shape.object = scene_.objects.size();
    scene_.objects.push_back(std::move(object));
  }

  void add_instance(Shape& shape, std::size_t node, std::string name, const AffineMap& world) {
    if (!shape.is_read) read_object(shape);
    if (!shape.object) return;
    // The joints alone place a skinned mesh.
    scene_.instances.push_back(
        {*shape.object, std::move(name), composed(node, shape.skin ? AffineMap() : world, shape.placement)});
  }

  /// Those of EXT_mesh_gpu_instancing: translations, rotations and scales, each of which may be absent.
  struct Copies {
    std::array<const Accessor*, 3> parts = {};
    std::optional<std::size_t> count;
  };

  Copies copies_of(const Field& node) {
    const Field attributes = node.extension("EXT_mesh_gpu_instancing")["attributes"];
    Copies copies;
    if (!attributes) return copies;
    constexpr std::array<std::string_view, 3> names{"TRANSLATION", "ROTATION", "SCALE"};
    for (std::size_t i = 0; i < names.size(); ++i) {
      const Field index = attributes[names[i]];
      if (!index) continue;
      const std::string_view type = i == 1 ? "VEC4" : "VEC3";
      if (!copies.count) copies.count = accessors_.get(index, type).count();
      copies.parts[i] = &accessors_.get(index, type, *copies.count);
    }
    return copies;
  }

  bool is_hidden(const Field& node) {
    const bool hidden = !node.extension("KHR_node_visibility")["visible"].truth_or(true);
    if (hidden) add_note(scene_.notes, "not judged: nodes that KHR_node_visibility hides");
    return hidden;
  }

  std::vector<std::size_t> children(std::size_t node) override {
    const Field field = nodes_.at(node);
    return is_hidden(field) ? std::vector<std::size_t>() : listed_nodes(field["children"]);
  }

  std::optional<std::size_t> parent(std::size_t node) override {
    if (parents_.empty()) {
      parents_.resize(nodes_.size());
      for (std::size_t each = 0; each < parents_.size(); ++each) {
        for (const std::size_t child : listed_nodes(nodes_.at(each)["children"])) parents_[child] = each;
      }
    }
    return parents_[node];
  }

  std::uint64_t shape_count(std::size_t node) override {
    const Field field = nodes_.at(node);
    if (!field["mesh"] || is_hidden(field)) return 0;
    Shape& shape = shape_of(field["mesh"].index_in(meshes_), field);
    node_shapes_[node] = &shape;
    if (shape.plan.triangle_count() == 0) return 0;
    const std::optional<std::size_t> copies = copies_of(field).count;
    if (copies && shape.skin) field.fail("EXT_mesh_gpu_instancing of a skinned mesh is not read");
    return copies.value_or(1);
  }

  AffineMap transform(std::size_t node) override {
    const Field field = nodes_.at(node);
    Trs trs;
    if (field["translation"]) trs.translation = field["translation"].numbers(3);
    if (field["rotation"]) trs.rotation = field["rotation"].numbers(4);
    if (field["scale"]) trs.scale = field["scale"].numbers(3);
    AffineMap by_parts = trs.map(field["rotation"]);
    if (!field["matrix"]) return by_parts;
    const std::optional<AffineMap> matrix = affine_matrix(field["matrix"].numbers(16), MatrixOrder::by_columns);
    if (!matrix) field["matrix"].fail(not_affine);
    if (!are_equal(by_parts, AffineMap()) && !are_equal(by_parts, *matrix))
      add_note(scene_.notes, "a node has both a matrix and a translation, rotation or scale; the matrix is used");
    return *matrix;
  }

  std::string name(std::size_t node) override { return name_of(nodes_, node, "node"); }
  std::string location(std::size_t node) override { return nodes_.at(node).path(); }

  void place(std::size_t node, const std::string& path, const AffineMap& world) override {
    Shape& shape = *node_shapes_.at(node);
    const Field field = nodes_.at(node);
    const Copies copies = copies_of(field);
    if (!copies.count) return add_instance(shape, node, path, world);
    Trs trs;
    for (std::size_t i = 0; i < *copies.count; ++i) {
      if (copies.parts[0] != nullptr) copies.parts[0]->read(i, trs.translation);
      if (copies.parts[1] != nullptr) copies.parts[1]->read(i, trs.rotation);
      if (copies.parts[2] != nullptr) copies.parts[2]->read(i, trs.scale);
      if (max_norm({trs.scale[0], trs.scale[1], trs.scale[2]}) == 0) {
        add_note(scene_.notes, "not judged: copies of EXT_mesh_gpu_instancing with a scale of 0");
        continue;
      }
      const AffineMap own = trs.map(copies.parts[1] != nullptr ? copies.parts[1]->field() : field);
      add_instance(shape, node, fmt::format("{}[{}]", path, i), composed(node, world, own));
    }
  }

  Document document_;
  Allowance allowance_;
  Accessors accessors_;
  Field nodes_;
  Field meshes_;
  std::vector<std::optional<std::size_t>> likes_;  ///< For each mesh in use, the first with the same geometry.
  std::map<std::string, std::size_t> by_geometry_;
  std::map<std::string, Shape> shapes_;
  std::map<std::size_t, Shape*> node_shapes_;
  std::vector<std::optional<std::size_t>> parents_;
  std::uint64_t triangle_count_ = 0;
  SceneDraft scene_;
};

}  // namespace
}  // namespace gltf

SceneDraft read_gltf(const SceneSource& source) { return gltf::Reader(source).read(); }

bool looks_like_gltf(std::string_view bytes) {
  // The header of a binary STL may start with the same word.
  if (bytes.starts_with(gltf::glb_magic))
    return bytes.size() >= 8 && bytes.substr(5, 3) == std::string_view("\0\0\0", 3);
  if (!looks_like_text(bytes)) return false;
  constexpr std::size_t enough = 4096;
  std::string storage;
  const std::string_view start = decoded(bytes.substr(0, std::min(bytes.size() / 4 * 4, enough)), storage);
  const std::size_t first = start.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos || start[first] != '{') return false;
  constexpr std::array<std::string_view, 6> keys{R"("asset")",  R"("accessors")",      R"("bufferViews")",
                                                 R"("scenes")", R"("extensionsUsed")", R"("buffers")"};
  return std::ranges::any_of(keys, [&](std::string_view key) { return start.find(key) != std::string_view::npos; });
}

}  // namespace solidspec::formats
