#include "formats/assembly/step_structure.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "solidspec/files/input_error.hpp"

namespace solidspec::formats::step {
namespace {

constexpr std::size_t most_levels = 100;

/// Within the rounding of a file's digits.
bool is_same_placement(const Similarity& a, const Similarity& b) {
  constexpr double rounding = 1e-9;
  double difference = std::abs(a.scale - b.scale) +
                      max_norm(a.motion.translation - b.motion.translation) / (1 + max_norm(a.motion.translation));
  for (std::size_t i = 0; i < 3; ++i) difference += max_norm(a.motion.rotation.rows[i] - b.motion.rotation.rows[i]);
  return difference < rounding;
}

/// A relationship may also lead to a drawing of the shape, or to its properties.
bool may_be_shape(const Exchange& file, std::uint64_t number) {
  const Entity* const entity = file.find(number);
  return entity == nullptr || entity->type.empty() || is_shape_representation(*entity);
}

bool holds_number(const std::vector<const Representation*>& all, std::uint64_t number) {
  return std::ranges::any_of(all, [&](const Representation* each) { return each->entity->number == number; });
}

}  // namespace

void refuse_as_too_many() { throw InputError(fmt::format("it is past the limit of {} parts", most_parts)); }

Structure::Structure(const Exchange& file, Opener open, std::size_t level)
    : file_(file), links_(file), open_(std::move(open)), level_(level) {
  // First, so that no aspect takes a solid that another product has.
  for (const Entity* each : links_.products) {
    for (const Representation* shape : shapes_of(*each)) {
      for (const Body& body : shape->bodies) reached_.insert(&body.entity());
    }
  }
  for (const Entity* each : links_.products) product(*each);
  add_roots();
  add_unowned();
}

const Units& Structure::units(const Entity* context) {
  const auto known = units_.find(context);
  return known != units_.end() ? known->second : units_[context] = units_of(file_, context);
}

const Representation& Structure::representation(const Entity& entity) {
  return representations_.try_emplace(&entity, file_, entity).first->second;
}

std::optional<std::uint64_t> Structure::other_owner(std::uint64_t representation, std::uint64_t product) const {
  const std::span<const Links::Link> owners = Links::from(links_.owners, representation);
  if (owners.empty() || std::ranges::count(owners, product, &Links::Link::to) > 0) return std::nullopt;
  return owners[0].to;
}

/// With all that relationships join to them, short of other products' own.
std::vector<const Representation*> Structure::alike(std::vector<const Entity*> start, std::uint64_t product) {
  std::vector<const Representation*> all;
  std::set<const Entity*> seen;
  for (std::size_t i = 0; i < start.size(); ++i) {
    if (!seen.insert(start[i]).second) continue;
    all.push_back(&representation(*start[i]));
    steps_ += 1 + all.back()->bodies.size();
    if (steps_ > 10 * (file_.entities().size() + most_bodies)) refuse_as_too_many();
    for (const Links::Link& link : Links::from(links_.alike, start[i]->number)) {
      if (may_be_shape(file_, link.to) && !other_owner(link.to, product))
        start.push_back(&file_.follow(*link.entity, link.to));
    }
  }
  return all;
}

std::vector<const Representation*> Structure::shapes_of(const Entity& definition) {
  std::vector<const Entity*> own;
  for (const Links::Link& link : Links::from(links_.shapes, definition.number))
    own.push_back(&file_.follow(*link.entity, link.to));
  return alike(own, definition.number);
}

Structure::Entry& Structure::entry_for(const Entity& entity, const std::function<void(Entry&)>& fill) {
  const auto [place, is_new] = entries_.try_emplace(&entity);
  Entry& entry = place->second;
  if (!is_new && entry.is_open) file_.fail(entity, "this assembly contains itself");
  if (!is_new) return entry;
  const auto refuse_as_too_deep = [&] {
    file_.fail(entity, fmt::format("assemblies are nested past the limit of {} levels", most_levels));
  };
  if (++level_ > most_levels) refuse_as_too_deep();
  fill(entry);
  --level_;
  entry.is_open = false;
  Node& node = entry.node;
  std::erase_if(node.children, [](const Node::Child& each) { return each.node->size == 0; });
  node.size = node.bodies.size();
  for (const Node::Child& each : node.children) {
    node.size += each.node->size;
    node.height = std::max(node.height, each.node->height + 1);
  }
  if (node.height >= most_levels) refuse_as_too_deep();
  if (node.size > most_bodies) refuse_as_too_many();
  return entry;
}

Structure::Entry& Structure::product(const Entity& definition) {
  return entry_for(definition, [&](Entry& entry) {
    entry.node.name = name_of_product(file_, definition);
    entry.representations = shapes_of(definition);
    Placed placed;
    const std::span<const Links::Link> usages = Links::from(links_.components, definition.number);
    for (const Links::Link& usage : usages) add_component(entry, usage, placed);
    add_contents(entry, definition.number, placed);
    // A mapped item may have placed a component that no relationship does.
    std::set<const Node*> mapped;
    for (const Node::Child& each : entry.node.children) mapped.insert(each.node);
    for (const Links::Link& usage : usages) {
      const Node& component = product(*file_.find(usage.to)).node;
      if (links_.placements.contains(usage.entity->number) || mapped.contains(&component)) continue;
      if (component.size > 0) unplaced_.push_back(usage.entity);
      entry.node.children.push_back({&component, {}, true});
    }
    add_aspects(entry.node, definition);
    if (entry.node.bodies.empty() && entry.node.children.empty()) add_foreign_shape(entry, definition);
  });
}

Node::Child Structure::child_for(const Entity& representation, std::uint64_t product) {
  const std::optional<std::uint64_t> owner = other_owner(representation.number, product);
  Entry& entry = owner ? this->product(*file_.find(*owner)) : entry_for(representation, [&](Entry& made) {
    made.representations = links_.owners.contains(representation.number)
                               ? std::vector{&this->representation(representation)}
                               : alike({&representation}, no_product);
    Placed none;
    add_contents(made, product, none);
  });
  entry.is_used = true;
  return {&entry.node, {}, owner.has_value()};
}

/// `placed` has the components that relationships have placed. Some exporters say the same again by a mapped item.
void Structure::add_contents(Entry& entry, std::uint64_t product, Placed& placed) {
  const auto add_if_new = [&](const Node::Child& child) {
    const auto is_same = [&](const Similarity& other) { return is_same_placement(other, child.placement); };
    if (std::ranges::none_of(placed[child.node], is_same)) entry.node.children.push_back(child);
  };
  std::set<const Entity*> done;
  for (const Representation* each : entry.representations) {
    for (const Entity* item : each->mapped_items) {
      if (!done.insert(item).second) continue;
      const Entity& inner = mapped_by(file_, *item);
      done.insert(&inner);
      Node::Child child = child_for(inner, product);
      if (child.node->size == 0) continue;
      child.placement = mapping(*item, *each);
      add_if_new(child);
    }
    for (const Links::Link& link : Links::from(links_.placed, each->entity->number)) {
      // The first is placed in the second, unless only the first is a product's.
      const std::span<const std::uint64_t> ends = file_.references(*link.entity);
      const bool is_reversed =
          links_.owners.contains(ends[0]) && !links_.owners.contains(ends[1]) && !links_.alike.contains(ends[1]);
      if (ends[0] == ends[1] || link.to != ends[is_reversed ? 1 : 0] || !may_be_shape(file_, link.to)) continue;
      Node::Child child = child_for(file_.follow(*link.entity, link.to), product);
      if (child.node->size == 0) continue;
      child.placement = is_reversed ? transformation(*link.entity).inverse() : transformation(*link.entity);
      add_if_new(child);
    }
  }
  for (const Representation* each : entry.representations) {
    if (done.contains(each->entity)) continue;
    for (const Body& body : each->bodies) {
      if (done.insert(&body.entity()).second) entry.node.bodies.push_back(body);
      reached_.insert(body.items.begin(), body.items.end());
    }
  }
}

void Structure::add_component(Entry& assembly, const Links::Link& usage, Placed& placed) {
  Entry& component = product(*file_.find(usage.to));
  component.is_used = true;
  const std::span<const Links::Link> placements = Links::from(links_.placements, usage.entity->number);
  if (placements.empty()) {
    if (component.node.size == 0) shapeless_.push_back(usage.entity);
    return;
  }
  const Entity& relationship = file_.follow(*placements.back().entity, placements.back().to);
  const std::span<const std::uint64_t> ends = file_.references(relationship);
  if (ends.size() < 2) file_.fail(relationship, "expected references to two representations");
  // The first should be the component's, but SolidWorks and others write it second.
  const bool is_in_order =
      holds_number(component.representations, ends[0]) && holds_number(assembly.representations, ends[1]);
  const bool is_reversed = !is_in_order && (holds_number(component.representations, ends[1]) ||
                                            holds_number(assembly.representations, ends[0]));
  Node::Child child{&component.node, {}, true};
  if (const std::uint64_t inner = ends[is_reversed ? 1 : 0]; child.node->size == 0 && !links_.owners.contains(inner)) {
    // Only this relationship tells what the component's shape is.
    const Entity& shape = file_.follow(relationship, inner);
    child.node = child_for(shape, no_product).node;
    entries_.at(&shape).node.name = component.node.name;
  }
  if (child.node->size == 0) return shapeless_.push_back(usage.entity);
  if (relationship.ends_in("WITH_TRANSFORMATION"))
    child.placement = is_reversed ? transformation(relationship).inverse() : transformation(relationship);
  assembly.node.children.push_back(child);
  placed[child.node].push_back(child.placement);
}

/// A product with nothing in it may have its shape in another file, or in another product.
void Structure::add_foreign_shape(Entry& entry, const Entity& definition) {
  for (const Document& document : documents_of(file_, links_, definition)) {
    for (const Node* root : open_(document, level_)) entry.node.children.push_back({root});
  }
  for (const Representation* each : entry.representations) {
    for (const Links::Link& link : Links::from(links_.alike, each->entity->number)) {
      const std::optional<std::uint64_t> owner = other_owner(link.to, definition.number);
      if (!owner || !entry.node.children.empty() || links_.components.contains(*owner)) continue;
      const Entity& other = *file_.find(*owner);
      if (const auto known = entries_.find(&other); known != entries_.end() && known->second.is_open) continue;
      Entry& lender = product(other);
      if (lender.node.bodies.empty()) continue;
      lender.is_used = true;
      entry.node.children.push_back({&lender.node});
    }
  }
}

void Structure::add_aspects(Node& node, const Entity& definition) {
  for (const Links::Link& link : Links::from(links_.aspects, definition.number)) {
    const Entity* const aspect = file_.find(link.to);
    if (aspect == nullptr) continue;
    const auto is_new_solid = [&](std::uint64_t number) {
      const Entity* const item = file_.find(number);
      const auto kind = item == nullptr || reached_.contains(item) ? std::nullopt : kind_of(file_, *item);
      return kind == Body::Kind::solid || kind == Body::Kind::closed_shell;
    };
    if (std::ranges::none_of(file_.references(*aspect), is_new_solid)) continue;
    for (const Body& body : representation(*aspect).bodies) {
      if (body.claims_a_volume() && reached_.insert(&body.entity()).second) node.bodies.push_back(body);
    }
  }
}

Similarity Structure::mapping(const Entity& item, const Representation& outer) {
  const Entity& map = map_of(file_, item);
  const Entity& origin = file_.follow(map, file_.references(map)[0]);
  const Entity& target = file_.follow(item, file_.references(item)[1]);
  if (!is_frame(origin) || !is_frame(target)) file_.fail(item, "expected two placements in space");
  const Representation& inner = representation(mapped_by(file_, item));
  return frame_of(file_, target, units(outer.context(file_)).millimetres) *
         frame_of(file_, origin, units(inner.context(file_)).millimetres).inverse();
}

/// From the coordinates of its first representation to those of its second.
Similarity Structure::transformation(const Entity& relationship) {
  const std::span<const std::uint64_t> ends = file_.references(relationship);
  if (ends.size() != 3) file_.fail(relationship, "expected references to two representations and a transformation");
  const Representation& first = representation(file_.follow(relationship, ends[0]));
  const Representation& second = representation(file_.follow(relationship, ends[1]));
  const Entity& given = file_.follow(relationship, ends[2]);
  if (given.is("CARTESIAN_TRANSFORMATION_OPERATOR_3D"))
    return frame_of(file_, given, units(second.context(file_)).millimetres);
  std::vector<const Entity*> frames;
  for (const std::uint64_t number : file_.references(given)) frames.push_back(&file_.follow(given, number));
  if (!given.is("ITEM_DEFINED_TRANSFORMATION") || frames.size() != 2 || !is_frame(*frames[0]) || !is_frame(*frames[1]))
    file_.fail(given, "expected two placements, each with a point and directions in space");
  const auto are_in = [&](const Representation& a, const Representation& b) {
    return a.frames.contains(frames[0]->number) && b.frames.contains(frames[1]->number);
  };
  // Some exporters swap them, and the representations that list them tell.
  if (!are_in(first, second) && are_in(second, first)) std::swap(frames[0], frames[1]);
  return frame_of(file_, *frames[1], units(second.context(file_)).millimetres) *
         frame_of(file_, *frames[0], units(first.context(file_)).millimetres).inverse();
}

void Structure::add_roots() {
  std::set<std::pair<const Entity*, const Entity*>> shown;
  for (const Entity* definition : links_.products) {
    if (const Entry& entry = entries_.at(definition); entry.is_used) {
      for (const Body& body : entry.node.bodies) shown.emplace(product_of(file_, *definition), &body.entity());
    }
  }
  for (const Entity* definition : links_.products) {
    Entry& entry = entries_.at(definition);
    if (entry.is_used) continue;
    // Several views of one product, such as its design and its analysis, may show the same solid.
    const Entity* const product = product_of(file_, *definition);
    entry.node.size -= std::erase_if(entry.node.bodies, [&](const Body& body) {
      return product != nullptr && !shown.emplace(product, &body.entity()).second;
    });
    if (entry.node.size > 0) roots_.push_back(&entry.node);
  }
}

}  // namespace solidspec::formats::step
