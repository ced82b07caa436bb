// The part of Structure that finds what no product has.

#include <algorithm>

#include <fmt/core.h>

#include "formats/assembly/step_structure.hpp"

namespace solidspec::formats::step {
namespace {

/// Those that are not an operand of another, as in a tree of Booleans.
std::vector<Body> solids_in(const Exchange& file) {
  std::vector<Body> solids;
  std::set<std::uint64_t> operands;
  for (const Entity& each : file.entities()) {
    if (each.type == "CARTESIAN_POINT" || each.type == "DIRECTION" || each.type == "ORIENTED_EDGE") continue;
    const std::optional<Body::Kind> kind = kind_of(file, each);
    if (!kind) continue;
    if (const Body body{&file, *kind, {&each}}; body.claims_a_volume()) solids.push_back(body);
    if (kind != Body::Kind::other_solid) continue;
    for (const std::uint64_t number : file.references(each)) {
      if (number != each.number) operands.insert(number);
    }
  }
  std::erase_if(solids, [&](const Body& each) { return operands.contains(each.entity().number); });
  return solids;
}

}  // namespace

/// For a file without products: each representation that is placed in no other is a root.
void Structure::add_unowned_representations() {
  std::vector<const Entity*> shapes;
  std::vector<const Entity*> inner;
  for (const Entity& each : file_.entities()) {
    if (!is_shape_representation(each) || links_.owners.contains(each.number)) continue;
    shapes.push_back(&file_.sound(each));
    for (const Entity* item : representation(each).mapped_items) inner.push_back(&mapped_by(file_, *item));
    for (const Links::Link& link : Links::from(links_.placed, each.number)) {
      if (file_.references(*link.entity)[0] == each.number) inner.push_back(&each);
    }
  }
  std::set<const Entity*> done;
  for (const Representation* each : alike(inner, no_product)) done.insert(each->entity);
  for (const Entity* shape : shapes) {
    if (done.contains(shape)) continue;
    Node& root = unowned_nodes_.emplace_back(*child_for(*shape, no_product).node);
    for (const Representation* each : entries_.at(shape).representations) done.insert(each->entity);
    root.size -= std::erase_if(root.bodies, [&](const Body& body) { return !done.insert(&body.entity()).second; });
    root.name = name_of_item(root.bodies.size() == 1 ? root.bodies[0].entity() : *shape);
    if (root.name == "part") root.name = name_of_item(*shape);
    root.has_no_product = true;
    if (root.size == 0) continue;
    roots_.push_back(&root);
    unowned_.push_back(shape);
  }
}

/// For a solid that is in no representation.
const Entity* Structure::common_context(const Entity& solid) {
  const Entity* common = nullptr;
  for (const Entity& each : file_.entities()) {
    if (!each.is("GLOBAL_UNIT_ASSIGNED_CONTEXT") || units(&each).name.empty()) continue;
    if (common == nullptr) common = &each;
    if (units(common).millimetres != units(&each).millimetres || units(common).radians != units(&each).radians)
      file_.fail(solid, "this solid is in no representation, and the file has several units that it may be in");
  }
  return common;
}

void Structure::add_unowned() {
  for (const Entity& each : file_.entities()) {
    if (each.type != "CONSTRUCTIVE_GEOMETRY_REPRESENTATION") continue;
    for (const std::uint64_t number : file_.references(each)) {
      const Entity* const item = file_.find(number);
      if (item != nullptr && kind_of(file_, *item) && reached_.insert(item).second) constructions_.push_back(item);
    }
  }
  std::vector<Body> solids = solids_in(file_);
  const auto is_reached = [&](const Body& each) { return reached_.contains(&each.entity()); };
  std::erase_if(solids, is_reached);
  // The solid may be a component's, which would then be judged in the wrong place.
  if (!solids.empty() && links_.broken && !links_.components.empty())
    file_.follow(*links_.broken->entity, links_.broken->to);
  if (roots_.empty()) add_unowned_representations();
  std::erase_if(solids, is_reached);
  if (solids.empty()) return;

  std::map<std::uint64_t, const Entity*> holders;
  for (const Entity& each : file_.entities()) {
    if (!is_shape_representation(each)) continue;
    for (const std::uint64_t number : file_.references(file_.sound(each))) holders.emplace(number, &each);
  }
  std::optional<const Entity*> common;
  for (Body& solid : solids) {
    const auto holder = holders.find(solid.entity().number);
    if (holder == holders.end() && !common) common = common_context(solid.entity());
    solid.context = holder != holders.end() ? representation(*holder->second).context(file_) : common.value_or(nullptr);
    roots_.push_back(&unowned_nodes_.emplace_back(
        Node{.name = name_of_item(solid.entity()), .bodies = {solid}, .size = 1, .has_no_product = true}));
    unowned_.push_back(&solid.entity());
  }
}

std::vector<std::string> Structure::doubts() const {
  std::vector<std::string> all;
  if (!unowned_.empty() && !shapeless_.empty())
    all.push_back(
        fmt::format("a solid in no product may belong to a component without a shape, and stand elsewhere: {}",
                    some_of(shapeless_)));
  if (!links_.overrides.empty())
    all.push_back(
        fmt::format("a placement for one use of a subassembly is not applied: {}", some_of(links_.overrides)));
  return all;
}

std::vector<std::string> Structure::notes() const {
  std::vector<const Entity*> others;
  for (const auto& [entity, each] : representations_)
    others.insert(others.end(), each.others.begin(), each.others.end());
  std::vector<std::string> all;
  const auto add = [&](std::string_view what, const std::vector<const Entity*>& entities) {
    if (!entities.empty()) all.push_back(fmt::format("{}: {}", what, some_of(entities)));
  };
  add("in no product, and judged where the file has it", unowned_);
  add("components without a placement, judged in the coordinates of their assembly", unplaced_);
  add("components without a shape", shapeless_);
  add("construction geometry is not judged", constructions_);
  add("curves, points and other items without faces are not judged", others);
  return all;
}

}  // namespace solidspec::formats::step
