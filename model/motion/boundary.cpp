#include "model/motion/boundary.hpp"

namespace solidspec::motion {
namespace {

solid::Mesh cube_mesh(const Transformation<Rational>& frame, const Cube& cube) {
  const Vector<Rational> half = cube.sides / Rational(2);
  std::vector<ExactPoint> corners;
  for (const int z : {-1, 1}) {
    for (const int y : {-1, 1}) {
      for (const int x : {-1, 1}) corners.push_back(to_triple(frame({half.x() * x, half.y() * y, half.z() * z})));
    }
  }
  const std::vector<Triangle> triangles{{0, 2, 3}, {0, 3, 1}, {4, 5, 7}, {4, 7, 6}, {0, 1, 5}, {0, 5, 4},
                                        {2, 6, 7}, {2, 7, 3}, {0, 4, 6}, {0, 6, 2}, {1, 3, 7}, {1, 7, 5}};
  return solid::triangle_mesh(corners, triangles);
}

}  // namespace

solid::Solid boundary_of(const Structure& structure, const solid::Modeller& modeller) {
  const Composite* const composite = structure.shape.composite();
  if (composite == nullptr)
    return solid::Solid(cube_mesh(structure.frame, std::get<Cube>(*structure.shape.primitive())));
  const auto placed = [&](const Structure& part) {
    return boundary_of({structure.frame * part.frame, part.shape}, modeller);
  };
  return solid::Solid(solid::joined(modeller(composite->operation, placed(composite->left), placed(composite->right))));
}

}  // namespace solidspec::motion
