#include "spec/motion/structure.hpp"

#include <algorithm>

namespace solidspec::motion {

Shape::Shape() : Shape(Cube{{1, 1, 1}}) {}
Shape::Shape(Primitive primitive) : primitive_(std::make_shared<const Primitive>(std::move(primitive))) {}
Shape::Shape(Composite composite) : composite_(std::make_shared<const Composite>(std::move(composite))) {}

bool Shape::operator==(const Shape& other) const {
  if (primitive_ == other.primitive_ && composite_ == other.composite_) return true;
  if (composite_ && other.composite_) return static_cast<bool>(vdm::equal(*composite_, *other.composite_));
  return primitive_ && other.primitive_ && to_string(*this) == to_string(other);
}

std::string to_string(const Shape& shape) {
  if (const Composite* const composite = shape.composite()) return vdm::show(*composite);
  constexpr std::array names{"cube", "cylinder", "cone"};
  return fmt::format("{} {}", names.at(shape.primitive()->index()), vdm::show(*shape.primitive()));
}

bool has_proper_primitives(const Shape& shape) {
  if (const Composite* const composite = shape.composite())
    return has_proper_primitives(composite->left.shape) && has_proper_primitives(composite->right.shape);
  const auto is_positive = []<class Kind>(const Kind& primitive) {
    if constexpr (std::same_as<Kind, Cube>) {
      return primitive.sides.x() > 0 && primitive.sides.y() > 0 && primitive.sides.z() > 0;
    } else {
      return primitive.radius > 0 && primitive.height > 0;
    }
  };
  return std::visit(is_positive, *shape.primitive());
}

bool has_proper_composites(const Shape& shape) {
  const Composite* const composite = shape.composite();
  const auto is_part = [](const Structure& part) {
    return static_cast<bool>(vdm::is_valid(part.frame)) && has_proper_composites(part.shape);
  };
  return composite == nullptr || (std::ranges::count(solid::all_operations, composite->operation) > 0 &&
                                  is_part(composite->left) && is_part(composite->right));
}

}  // namespace solidspec::motion
