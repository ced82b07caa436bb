#include "model/product/curved.hpp"

#include <fmt/core.h>

#include "geometry/mesh/merge_vertices.hpp"
#include "model/product/fold.hpp"
#include "solidspec/files/input_error.hpp"

namespace solidspec::product {
namespace {

void require_resolvable(const Leaf& leaf) {
  const auto& [width, depth, height, radius, top, minor] = leaf.rough.size;
  const auto is_tiny = [](double size) { return size != 0 && size < 1e-4; };
  const double taper = std::abs(top - std::max(width, radius));
  if (std::ranges::any_of(std::array{width, depth, height, radius, top, minor, taper}, is_tiny) ||
      leaf.bounds().magnitude() > 1e7) {
    throw formats::InputError::at_line(
        leaf.line, fmt::format("{} is past the limits for OpenCASCADE: sizes from 1e-4, and coordinates up to 1e7",
                               formats::quoted(leaf.name)));
  }
}

double deviation_of(const Part& part, const curved::Tessellation& mesh) {
  double worst = 0;
  const std::size_t stride = mesh.triangles.size() * part.leaves.size() / 2'000'000 + 1;
  for (std::size_t t = 0; t < mesh.triangles.size(); t += stride) {
    const auto corner = [&](std::size_t i) { return mesh.points[mesh.triangles[t][i]]; };
    const Vec3 sum = corner(0) + corner(1) + corner(2);
    for (const Vec3& p : {sum / 3, (sum - corner(0)) / 2, (sum - corner(1)) / 2, (sum - corner(2)) / 2})
      worst = std::max(worst, std::abs(part.depth(part.depths_at(p))));
  }
  return worst;
}

/// The same solid, turned within itself.
Primitive<double> with_seam_moved(Primitive<double> primitive, int attempt) {
  if (attempt == 0 || is_planar(primitive.form)) return primitive;
  const Vec3 z = primitive.form == Form::sphere ? assembly::unit({0.3, 0.1 * attempt, attempt == 1 ? 0.9 : -0.2})
                                                : primitive.placement.rotation({0, 0, 1});
  const Vec3 start = assembly::perpendicular_to(z);
  const Vec3 x = start * std::cos(0.7 * attempt) + cross(z, start) * std::sin(0.7 * attempt);
  for (std::size_t i = 0; i < 3; ++i) primitive.placement.rotation.rows[i] = {x[i], cross(z, x)[i], z[i]};
  return primitive;
}

}  // namespace

curved::Shape evaluate_curved(const Part& part, int attempt) {
  std::ranges::for_each(part.leaves, require_resolvable);
  const curved::Kernel& kernel = curved::kernel();
  const auto primitive = [&](const Leaf& leaf) { return kernel.primitive(with_seam_moved(leaf.rough, attempt)); };
  return kernel.tidied(
      Fold<curved::Shape>::evaluate(part, {primitive, std::bind_front(&curved::Kernel::combine, &kernel)}));
}

solid::Mesh mesh_of(const curved::Tessellation& tessellation) {
  solid::Mesh mesh;
  for (const Triangle& triangle : tessellation.triangles) mesh.add_facet(triangle);
  solid::merge_vertices(mesh, Buffer<Vec3>(tessellation.points.begin(), tessellation.points.end()));
  return mesh;
}

Faceting faceted(const Part& part, const curved::Shape& shape, double deflection) {
  if (!shape) return {};
  for (double aim = deflection;; aim /= 2) {
    const curved::Tessellation tessellation = shape->tessellation(aim, false);
    const double deviation = deviation_of(part, tessellation);
    if (deviation <= deflection || aim < deflection / 7)
      return {mesh_of(tessellation), tessellation.is_whole, deviation};
  }
}

}  // namespace solidspec::product
