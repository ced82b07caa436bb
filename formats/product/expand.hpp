#pragma once

#include "formats/product/product.hpp"
#include "spec/product/part.hpp"

namespace solidspec::product {

constexpr std::size_t most_leaves_in_a_part = 2000;

struct Product {
  std::vector<Part> parts;  ///< Each is bounded, and has a name of its own.
  std::vector<std::string> notes;
  Properties properties = {};  ///< Of the main set, if it is an assembly.
};

/// Substitutes equations for names, and applies appended sets ("Product Modelling", section 8.5.1). Throws InputError.
Product expanded(const formats::ProductFile& file);

/// All of a product's parts as one. Throws InputError.
Part whole_of(const Product& product);

}  // namespace solidspec::product
