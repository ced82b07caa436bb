#include "spec/product/part.hpp"

namespace solidspec::product {
namespace {

/// From the slanted side of a trapezium that is `base` wide at the bottom and `top` at the top.
double within_slope(double across, double z, double base, double top, double height) {
  return ((base - across) * height + (top - base) * (z + height / 2)) / std::hypot(height, top - base);
}

}  // namespace

double Leaf::depth(const Vec3& p) const {
  const auto [x, y, z] = rough.placement.apply_inverse(p).at;
  const Dimensions<double>& size = rough.size;
  const double from_ends = size.height / 2 - std::abs(z);
  if (product::is_planar(rough.form)) {
    const double across = x + size.width / 2;
    return std::min(
        {from_ends, size.depth / 2 - std::abs(y), across, within_slope(across, z, size.width, size.top, size.height)});
  }
  const double from_axis = std::sqrt(x * x + y * y);
  if (rough.form == Form::sphere) return size.radius - std::hypot(from_axis, z);
  if (rough.form == Form::torus) return size.minor - std::hypot(from_axis - size.radius, z);
  return std::min(from_ends, within_slope(from_axis, z, size.radius, size.top, size.height));
}

Vec3 Leaf::reach() const {
  const Dimensions<double>& size = rough.size;
  if (product::is_planar(rough.form)) return Vec3{size.width, size.depth, size.height} / 2;
  const double wide = std::max(size.radius, size.top) + size.minor;
  return {wide, wide, rough.form == Form::sphere ? size.radius : size.minor + size.height / 2};
}

Box Leaf::bounds() const {
  const auto& rows = rough.placement.rotation.rows;
  const auto& translation = rough.placement.translation;
  const Vec3 half{dot(abs(rows[0]), reach()), dot(abs(rows[1]), reach()), dot(abs(rows[2]), reach())};
  return {translation - half, translation + half};
}

Placement<double> nearest(const Placement<Rational>& placement) {
  const auto& rows = placement.rotation.rows;
  const auto& translation = placement.translation;
  return {{solidspec::nearest(rows[0]), solidspec::nearest(rows[1]), solidspec::nearest(rows[2])},
          solidspec::nearest(translation)};
}

Primitive<double> nearest(const Primitive<Rational>& primitive) {
  const auto& [width, depth, height, radius, top, minor] = primitive.size;
  return {primitive.form,
          {width.nearest(), depth.nearest(), height.nearest(), radius.nearest(), top.nearest(), minor.nearest()},
          nearest(primitive.placement)};
}

bool Part::is_planar() const {
  return std::ranges::all_of(leaves, [](const Leaf& leaf) { return product::is_planar(leaf.exact.form); });
}

Box Part::bounds() const {
  Box box;
  for (const Leaf& leaf : leaves) box.add(leaf.bounds());
  return box;
}

double Part::depth(const std::vector<double>& of_leaves) const {
  std::vector<double> depths(nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const auto& [sign, operands, leaf] = nodes[i];
    double value = sign == Sign::intersect || sign == Sign::universal ? Box::far : -Box::far;
    for (const std::size_t operand : operands)
      value = sign == Sign::intersect ? std::min(value, depths[operand]) : std::max(value, depths[operand]);
    depths[i] = sign == Sign::symbol ? of_leaves[leaf] : sign == Sign::complement ? -value : value;
  }
  return depths.back();
}

std::vector<double> Part::depths_at(const Vec3& p) const {
  std::vector<double> depths(leaves.size());
  std::ranges::transform(leaves, depths.begin(), [&](const Leaf& leaf) { return leaf.depth(p); });
  return depths;
}

std::size_t Part::append(const Part& other) {
  const std::size_t first_node = nodes.size();
  for (Node node : other.nodes) {
    for (std::size_t& operand : node.operands) operand += first_node;
    node.leaf += leaves.size();
    nodes.push_back(std::move(node));
  }
  leaves.insert(leaves.end(), other.leaves.begin(), other.leaves.end());
  return nodes.size() - 1;
}

}  // namespace solidspec::product
