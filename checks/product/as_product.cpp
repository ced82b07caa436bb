#include "checks/product/as_product.hpp"

#include <set>

#include <fmt/core.h>

#include "formats/product/expand.hpp"
#include "geometry/locate.hpp"
#include "model/product/planar.hpp"
#include "model/product/rational_rotation.hpp"
#include "spec/boolean/point_set.hpp"

namespace solidspec::checks {
namespace {

using solid::Solid;

std::string set_of(const std::string& name, std::string_view form, const Vec3& size, const Vec3& centre,
                   std::string_view turns = "") {
  return fmt::format(
      "{} {{\n  form = {}  width = {}  depth = {}  height = {}\n  {}translate_x = {}  translate_y = {}  translate_z = "
      "{}\n}}\n",
      name, form, size[0], size[1], size[2], turns, centre[0], centre[1], centre[2]);
}

/// Whether the sets, read as anybody would read them, give exactly the solid.
bool describes(const std::string& sets, const Solid& solid) {
  const Solid made = evaluate_planar(product::expanded(formats::parse_product("main " + sets)).parts.at(0));
  return judge_point_set(solid::Operation::unite, {solid, Solid()}, made, {.tolerance = 0.0}).verdict.status ==
         vdm::Status::holds;
}

/// The cells of the grid through its corners that lie inside.
std::optional<std::string> as_blocks(const std::string& name, const Solid& solid) {
  std::array<std::vector<double>, 3> cuts;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    std::set<double> used;
    for (const Vec3& p : solid.mesh().vertices.rounded()) used.insert(p[axis]);
    if (used.size() > 5) return std::nullopt;
    cuts[axis].assign(used.begin(), used.end());
  }
  std::string names;
  std::string sets;
  for (std::size_t x = 1; x < cuts[0].size(); ++x) {
    for (std::size_t y = 1; y < cuts[1].size(); ++y) {
      for (std::size_t z = 1; z < cuts[2].size(); ++z) {
        const Box cell{{cuts[0][x - 1], cuts[1][y - 1], cuts[2][z - 1]}, {cuts[0][x], cuts[1][y], cuts[2][z]}};
        if (winding_number(solid.index(), FilteredPoint(cell.centre())) != 1) continue;
        if (cell.size() == solid.mesh().vertices.bounds().size())
          return set_of(name, "BLOCK", cell.size(), cell.centre());
        const std::string own = fmt::format("{}{}{}{}", name, x, y, z);
        names.append(own).append(" ");
        sets += set_of(own, "BLOCK", cell.size(), cell.centre());
      }
    }
  }
  return names.empty() ? std::nullopt
                       : std::optional(fmt::format("{} {{\n  EQUATION: ( + {})\n}}\n{}", name, names, sets));
}

std::optional<std::string> described(const std::string& name, const Solid& solid) {
  if (solid.is_empty()) return name + " {\n  EQUATION: 0\n}\n";
  const Box box = solid.mesh().vertices.bounds();
  for (int way = 0; solid.mesh().vertices.size() == 6 && way < 64; ++way) {
    const std::array degrees{way % 4 * 90, way / 4 % 4 * 90, way / 16 * 90};
    product::Placement<Rational> rotation;
    for (std::size_t axis = 0; axis < 3; ++axis)
      rotation = product::rational_rotation(axis, degrees[axis]).placement * rotation;
    const std::string turns =
        fmt::format("rotate_x = {}  rotate_y = {}  rotate_z = {}\n  ", degrees[0], degrees[1], degrees[2]);
    std::string wedge =
        set_of(name, "WEDGE", abs(product::nearest(rotation).rotation.apply_inverse(box.size())), box.centre(), turns);
    if (describes(wedge, solid)) return wedge;
  }
  const std::optional<std::string> blocks = as_blocks(name, solid);
  return blocks && describes(*blocks, solid) ? blocks : std::nullopt;
}

}  // namespace

std::optional<std::string> as_product(solid::Operation operation, const std::array<Solid, 2>& operands) {
  if (!operands[0].is_valid() || !operands[1].is_valid()) return std::nullopt;
  const auto a = described("A", operands[0]);
  const auto b = a ? described("B", operands[1]) : std::nullopt;
  if (!a || !b) return std::nullopt;
  constexpr std::array equations{"( + A B )", "( & A B )", "( & A ( ~ B ) )"};
  return fmt::format("solidspec-product 1\n\nmain result {{\n  EQUATION: {}\n}}\n{}{}",
                     equations.at(static_cast<std::size_t>(operation)), *a, *b);
}

}  // namespace solidspec::checks
