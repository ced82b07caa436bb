#include "spec/product/schema.hpp"

#include "spec/product/part.hpp"
#include "spec/product/placement_schema.hpp"

// Plain data elsewhere, where reflection would only slow the build.
BOOST_HANA_ADAPT_STRUCT(solidspec::product::Dimensions<double>, width, depth, height, radius, top, minor);
BOOST_HANA_ADAPT_STRUCT(solidspec::product::Primitive<double>, form, size, placement);
BOOST_HANA_ADAPT_STRUCT(solidspec::product::Leaf, name, rough, properties);
BOOST_HANA_ADAPT_STRUCT(solidspec::product::Part::Node, sign, operands, leaf);
BOOST_HANA_ADAPT_STRUCT(solidspec::product::Part, name, leaves, nodes, properties);

namespace solidspec::design {
namespace {

struct Product {
  BOOST_HANA_DEFINE_STRUCT(Product, (std::vector<product::Part>, parts));
};

}  // namespace

Schema product_schema() {
  return Schema::of<Product>()
      .operation(vdm::operation("evaluate").reads({"parts.nodes", "parts.leaves.rough"}))
      .operation(vdm::operation("simplify").writes({"parts.nodes"}))
      .invariant("product.not-null", {"parts.nodes", "parts.leaves"});
}

}  // namespace solidspec::design
