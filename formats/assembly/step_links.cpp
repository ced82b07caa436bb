#include "formats/assembly/step_links.hpp"

#include <algorithm>

#include "formats/assembly/step_representation.hpp"

namespace solidspec::formats::step {
namespace {

bool is_usage(const Entity& entity) {
  return entity.is("NEXT_ASSEMBLY_USAGE_OCCURRENCE") || entity.type == "ASSEMBLY_COMPONENT_USAGE";
}

bool is_product(const Entity& entity) {
  return entity.is("PRODUCT_DEFINITION") || entity.type == "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS" ||
         entity.type == "COMPOSITE_ASSEMBLY_DEFINITION" || entity.type == "PHYSICALLY_MODELLED_PRODUCT_DEFINITION";
}

/// These go by an entity's references, and not by its parameters, so that no slip in the texts before them matters.
class Linker {
 public:
  Linker(const Exchange& file, Links& links) : file_(file), links_(links) {}

  void add(const Entity& entity) {
    if (is_product(entity)) add_product(entity);
    if (is_usage(entity)) {
      const auto [assembly, component] = ends_of(entity);
      links_.components[file_.follow(entity, assembly).number].push_back({&entity, component});
      if (!is_product(file_.follow(entity, assembly)) || !is_product(file_.follow(entity, component)))
        file_.fail(entity, "expected references to two product definitions");
    } else if (entity.is("SHAPE_DEFINITION_REPRESENTATION")) {
      add_shape(entity);
    } else if (entity.is("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION")) {
      add_placement(entity);
    } else if (entity.is("SHAPE_REPRESENTATION_RELATIONSHIP") ||
               entity.is("REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION") || joins_two_shapes(entity)) {
      relationships_.push_back(&entity);
    } else {
      add_document(entity);
    }
  }

  void finish() {
    for (const Entity* each : relationships_) {
      if (placing_.contains(each->number)) continue;
      const std::span<const std::uint64_t> ends = file_.references(file_.sound(*each));
      if (ends.size() < 2) continue;
      Links::Table& table = each->ends_in("WITH_TRANSFORMATION") ? links_.placed : links_.alike;
      table[ends[0]].push_back({each, ends[1]});
      table[ends[1]].push_back({each, ends[0]});
      for (const std::uint64_t end : ends) reach(*each, end);
    }
    for (const auto& [document, version] : versions_) {
      for (const Links::Link& file : Links::from(files_, version)) {
        links_.equivalents[document].push_back(file);
        links_.documents.erase(file.entity->number);  // This product is only the document, and has no shape.
      }
    }
  }

 private:
  bool joins_two_shapes(const Entity& entity) const {
    return entity.type == "REPRESENTATION_RELATIONSHIP" && entity.fault == nullptr &&
           std::ranges::all_of(file_.references(entity), [&](std::uint64_t number) {
             const Entity* const end = file_.find(number);
             return end != nullptr && is_shape_representation(*end);
           });
  }

  std::pair<std::uint64_t, std::uint64_t> ends_of(const Entity& entity) const {
    const std::span<const std::uint64_t> ends = file_.references(file_.sound(entity));
    if (ends.size() < 2) file_.fail(entity, "expected references to the two entities that it joins");
    return {ends[0], ends[1]};
  }

  const Entity* reach(const Entity& from, std::uint64_t number) {
    const Entity* const found = file_.find(number);
    if (found != nullptr && found->fault == nullptr) return found;
    if (!links_.broken) links_.broken = {&from, number};
    return nullptr;
  }

  /// What a property or an aspect is of.
  const Entity* subject_of(const Entity* entity) {
    return entity == nullptr || entity->reference_count == 0 ? nullptr : reach(*entity, file_.references(*entity)[0]);
  }

  void add_product(const Entity& product) {
    links_.products.push_back(&product);
    const std::span<const std::uint64_t> parts = file_.references(product);
    for (std::size_t i = 2; i < parts.size(); ++i) {
      links_.documents[product.number].push_back({&product, parts[i]});
      files_[parts[0]].push_back({&product, parts[i]});
    }
  }

  void add_shape(const Entity& link) {
    if (file_.sound(link).reference_count < 2) return;
    const auto [property, representation] = ends_of(link);
    const Entity* const definition = reach(link, property);
    const Entity* const subject = subject_of(definition);
    if (subject == nullptr) return;
    if (is_product(*subject) && definition->is("PRODUCT_DEFINITION_SHAPE")) {
      links_.shapes[subject->number].push_back({&link, representation});
      links_.owners[representation].push_back({&link, subject->number});
    } else if (const Entity* const product = subject->is("SHAPE_ASPECT") ? subject_of(subject_of(subject)) : nullptr) {
      links_.aspects[product->number].push_back({&link, representation});
    }
  }

  void add_placement(const Entity& link) {
    const auto [relationship, property] = ends_of(link);
    const Entity& shape = file_.follow(link, property);
    if (shape.reference_count == 0) file_.fail(shape, "expected a reference to the usage of a component");
    const Entity& usage = file_.follow(shape, file_.references(shape)[0]);
    links_.placements[usage.number].push_back({&link, relationship});
    // Under a usage of a rarer kind, the relationship places the component by itself. These two add no component.
    if (is_usage(usage) || usage.is("SPECIFIED_HIGHER_USAGE_OCCURRENCE") || usage.is("MAKE_FROM_USAGE_OPTION"))
      placing_.insert(relationship);
    if (usage.is("SPECIFIED_HIGHER_USAGE_OCCURRENCE")) links_.overrides.push_back(&usage);
  }

  void add_document(const Entity& link) {
    const std::span<const std::uint64_t> ends = file_.references(link);
    if (link.type == "APPLIED_DOCUMENT_REFERENCE" || link.type == "CC_DESIGN_SPECIFICATION_REFERENCE") {
      for (std::size_t i = 1; i < ends.size(); ++i) links_.documents[ends[i]].push_back({&link, ends[0]});
    } else if (link.type == "APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT") {
      for (std::size_t i = 2; i < ends.size(); ++i) links_.locations[ends[i]].push_back({&link, ends[1]});
    } else if (link.type == "DOCUMENT_PRODUCT_EQUIVALENCE" && ends.size() == 2) {
      versions_.emplace_back(ends[0], ends[1]);
    }
  }

  const Exchange& file_;
  Links& links_;
  std::vector<const Entity*> relationships_;
  std::set<std::uint64_t> placing_;
  std::vector<std::pair<std::uint64_t, std::uint64_t>> versions_;  ///< Of documents that are managed as products.
  Links::Table files_;                                             ///< Of such versions.
};

}  // namespace

Links::Links(const Exchange& file) {
  Linker linker(file, *this);
  for (const Entity& each : file.entities()) {
    if (each.type != "CARTESIAN_POINT" && each.type != "DIRECTION") linker.add(each);
  }
  linker.finish();
}

std::span<const Links::Link> Links::from(const Table& table, std::uint64_t number) {
  const auto found = table.find(number);
  return found == table.end() ? std::span<const Link>() : found->second;
}

}  // namespace solidspec::formats::step
