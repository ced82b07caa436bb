#include "formats/scene/collada_controllers.hpp"

#include "formats/scene/collada_geometry.hpp"
#include "formats/scene/node_graph.hpp"
#include "formats/scene/node_transforms.hpp"

namespace solidspec::formats::collada {
namespace {

using NodesByName = std::map<std::string_view, const XmlElement*>;

void list_nodes(Document& document, const XmlElement& node, const char* attribute, NodesByName& nodes) {
  const std::vector<const XmlElement*> children = children_of(node);
  document.allowance().spend(1 + children.size(), At{node});
  if (tag_of(node) == "node") nodes.emplace(attribute_of(node, attribute), &node);
  for (const XmlElement* child : children) {
    if (tag_of(*child) == "node") list_nodes(document, *child, attribute, nodes);
  }
}

/// A joint is named by its sid within the skeletons. Exporters also use ids and names, and name too few skeletons.
NodesByName joint_candidates(Document& document, const XmlElement& instance, const XmlElement& scene) {
  std::vector<const XmlElement*> roots;
  for (const XmlElement* skeleton : children_of(instance, "skeleton")) {
    if (const XmlElement* root = document.find(*skeleton, document.words(*skeleton).next(), "node"))
      roots.push_back(root);
  }
  roots.push_back(&scene);
  NodesByName nodes;
  for (const char* attribute : {"sid", "id", "name"}) {
    for (const XmlElement* root : roots) list_nodes(document, *root, attribute, nodes);
  }
  return nodes;
}

AffineMap matrix_in(std::span<const double> numbers, const XmlElement& place) {
  const std::optional<AffineMap> matrix = affine_matrix(numbers, MatrixOrder::by_rows);
  if (!matrix) fail_at(place, not_affine);
  return *matrix;
}

/// The joint `joint_count` stands for the bind shape, which the file calls -1.
std::vector<Influence> influences_in(Document& document, const XmlElement& table, std::size_t joint_count,
                                     std::size_t point_count) {
  const XmlElement& weight_input = required_input(table, "WEIGHT");
  const std::vector<double> weights = document.table(weight_input, 1);
  const std::size_t weight_slot = count_in(weight_input, "offset").value_or(0);
  const std::size_t joint_slot = count_in(required_input(table, "JOINT"), "offset").value_or(0);
  const std::size_t stride = indices_to_a_corner(table);
  Words counts = document.words(required_child(table, "vcount"));
  Words indices = document.words(required_child(table, "v"));
  const auto index_below = [&](std::string_view word, std::size_t end) {
    const std::size_t index = indices.whole(word);
    if (index >= end) indices.fail(fmt::format("the index {} is past the {} joints or weights", index, end));
    return index;
  };
  std::vector<Influence> influences;
  for (VertexId point = 0; point < point_count; ++point) {
    const std::string_view count = counts.next();
    if (count.empty()) counts.fail(fmt::format("it has {} counts, but there are {} vertices", point, point_count));
    const std::size_t before = influences.size();
    for (std::size_t left = counts.whole(count); left > 0; --left) {
      Influence influence{point, static_cast<std::uint32_t>(joint_count), 0};
      for (std::size_t slot = 0; slot < stride; ++slot) {
        const std::string_view word = indices.next();
        if (word.empty()) indices.fail("it has fewer indices than <vcount> calls for");
        if (slot == joint_slot && word != "-1")
          influence.joint = static_cast<std::uint32_t>(index_below(word, joint_count));
        if (slot == weight_slot) influence.weight = weights[index_below(word, weights.size())];
      }
      if (influence.weight != 0) influences.push_back(influence);
    }
    if (influences.size() == before) influences.push_back({point, static_cast<std::uint32_t>(joint_count), 1});
  }
  return influences;
}

}  // namespace

Controlled controlled_by(const Document& document, const XmlElement& instance) {
  Controlled found;
  for (const XmlElement* controller = &document.follow(instance, "url", "controller");;) {
    const XmlElement* const skin = child_of(*controller, "skin");
    const XmlElement& step = skin != nullptr ? *skin : required_child(*controller, "morph");
    if (found.morph != nullptr || (skin != nullptr && found.skin != nullptr))
      fail_at(step, "controllers within controllers are not read, only a skin of a morph");
    (skin != nullptr ? found.skin : found.morph) = &step;
    found.geometry = document.find(step, attribute_of(step, "source"), "geometry");
    if (found.geometry != nullptr) return found;
    controller = document.find(step, attribute_of(step, "source"), "controller");
    if (controller == nullptr) controller = &document.follow(step, "source", "geometry");
  }
}

std::vector<const XmlElement*> apply_morph(Document& document, const XmlElement& morph, SceneDraft::Object& object) {
  const XmlElement& targets = required_child(morph, "targets");
  const std::vector<std::string_view> ids = document.names(required_input(targets, "MORPH_TARGET"));
  const std::vector<double> weights = document.table(required_input(targets, "MORPH_WEIGHT"), 1);
  if (ids.size() != weights.size())
    fail_at(targets, fmt::format("there are {} targets, but {} weights", ids.size(), weights.size()));
  const bool is_relative = attribute_of(morph, "method") == "RELATIVE";
  const Buffer<Vec3> base = object.draft.points;
  std::vector<const XmlElement*> geometries;
  for (std::size_t t = 0; t < ids.size(); ++t) {
    const XmlElement* const target = geometries.emplace_back(document.find(targets, ids[t], "geometry"));
    if (weights[t] == 0) continue;
    if (target == nullptr) fail_at(targets, fmt::format("no <geometry> has the id '{}'", shown_name(ids[t])));
    const Buffer<Vec3> points = positions_of(document, *target);
    if (points.size() != base.size())
      fail_at(*target, fmt::format("as a morph target it needs {} vertices, but has {}", base.size(), points.size()));
    for (std::size_t i = 0; i < base.size(); ++i)
      object.draft.points[i] = object.draft.points[i] + (is_relative ? points[i] : points[i] - base[i]) * weights[t];
    add_note(document.notes(), "a mesh with morph targets is judged at its default weights, worked out in doubles");
  }
  require_finite_points(object);
  return geometries;
}

AffineMap apply_skin(Document& document, const XmlElement& instance, const XmlElement& skin, const XmlElement& scene,
                     FunctionRef<AffineMap(const XmlElement&)> world_of, SceneDraft::Object& object) {
  const XmlElement* const shape = child_of(skin, "bind_shape_matrix");
  const AffineMap bind_shape = shape != nullptr ? matrix_in(document.numbers(*shape, 16), *shape) : AffineMap();
  const XmlElement& inputs = required_child(skin, "joints");
  const std::vector<std::string_view> names = document.names(required_input(inputs, "JOINT"));
  const std::vector<double> inverses = document.table(required_input(inputs, "INV_BIND_MATRIX"), 16);
  if (inverses.size() != 16 * names.size())
    fail_at(inputs,
            fmt::format("there are {} joints, but {} inverse bind matrices", names.size(), inverses.size() / 16));
  document.allowance().spend(values_to_a_joint * names.size(), At{skin});

  const std::vector<Influence> influences =
      influences_in(document, required_child(skin, "vertex_weights"), names.size(), object.draft.points.size());
  std::vector<bool> is_used(names.size() + 1);
  for (const Influence& each : influences) is_used[each.joint] = true;
  const NodesByName nodes = joint_candidates(document, instance, scene);
  std::vector<AffineMap> joints(names.size() + 1, bind_shape);
  for (std::size_t j = 0; j < names.size(); ++j) {
    if (!is_used[j]) continue;
    const auto node = nodes.find(names[j]);
    if (node == nodes.end()) {
      fail_at(instance, fmt::format("the skin's joint '{}' is no node of the scene, so its pose is not known",
                                    shown_name(names[j])));
    }
    joints[j] = world_of(*node->second) * matrix_in(std::span(inverses).subspan(16 * j, 16), inputs) * bind_shape;
  }
  return pose_skin(object, joints, influences, document.notes());
}

}  // namespace solidspec::formats::collada
