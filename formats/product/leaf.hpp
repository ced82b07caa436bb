#pragma once

#include "formats/product/product.hpp"
#include "spec/product/part.hpp"

namespace solidspec::product {

using Geometry = std::map<std::string, formats::ProductFile::Property>;

/// The primitive that a set's form and sizes describe, not yet placed. `unused` gets the names of the sizes that its
/// form does not have. Throws InputError.
Primitive<Rational> primitive_of(const Name& set, const Geometry& geometry, std::vector<std::string>& unused);

}  // namespace solidspec::product
