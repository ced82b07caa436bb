#pragma once

#include <map>
#include <set>

#include "formats/assembly/step_exchange.hpp"

namespace solidspec::formats::step {

/// STEP joins products, shapes and documents by entities that point at both. These are they, by the numbers of what
/// they join. Their other ends are followed only when they are needed.
struct Links {
  struct Link {
    const Entity* entity;
    std::uint64_t to;
  };
  using Table = std::map<std::uint64_t, std::vector<Link>>;

  /// Throws InputError for a fault that may hide a component or its placement.
  explicit Links(const Exchange& file);

  static std::span<const Link> from(const Table& table, std::uint64_t number);

  std::vector<const Entity*> products;   ///< Their definitions, in the order of the file.
  Table shapes;                          ///< From a product to its own representations.
  Table aspects;                         ///< From a product to the representations of its shape's aspects.
  Table owners;                          ///< From a representation to the products whose own it is.
  Table components;                      ///< From an assembly to the products in it.
  Table placements;                      ///< From a usage of a component to the relationship that places it.
  Table alike;                           ///< Between representations in the same coordinates, both ways.
  Table placed;                          ///< Between those with a transformation but no usage, both ways.
  Table documents;                       ///< From a product to the documents about it.
  Table locations;                       ///< From a document to what tells where it is.
  Table equivalents;                     ///< From a document to the files that it stands for.
  std::vector<const Entity*> overrides;  ///< Higher usages that place a component anew.
  /// One that may have joined a solid to a product, and the number that it refers to in vain.
  std::optional<Link> broken;
};

}  // namespace solidspec::formats::step
