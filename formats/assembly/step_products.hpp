#pragma once

#include "formats/assembly/step_links.hpp"

// What a product is called, and which files it names.

namespace solidspec::formats::step {

/// Null if a reference on the way is broken.
const Entity* product_of(const Exchange& file, const Entity& definition);
/// Its name, or else its id, or else "part".
std::string name_of_product(const Exchange& file, const Entity& definition);
/// That of a representation or an item, or else "part".
std::string name_of_item(const Entity& item);

/// A product's shape in another file.
struct Document {
  const Entity* entity;
  std::vector<std::string> names;  ///< The likeliest first, with slashes between folders.
};

/// Those that are STEP, or failing that those that are said to be geometry. Each comes once.
std::vector<Document> documents_of(const Exchange& file, const Links& links, const Entity& definition);

}  // namespace solidspec::formats::step
